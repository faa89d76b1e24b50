#ifndef CHART_CHART_H
#define CHART_CHART_H

#include "chart/axis.h"
#include "chart/series.h"
#include "chart/theme.h"

enum marks {
    MARKS_LINES,
    MARKS_POINTS,
    MARKS_BARS,
    MARKS_AUTO, /* bars along names, else lines */
};

enum panels {
    PANELS_AUTO, /* series of another unit, or of a very different size, are apart */
    PANELS_ONE,
    PANELS_EACH,
};

struct chart_options {
    const char *title, *x_label, *y_label, *unit; /* each may be NULL */
    struct range x, y;                            /* NaN for an end that follows the data */
    bool is_equal;                                /* a unit is as long in x as in y */
    bool is_log, is_log_x;
    enum marks marks;
    enum panels panels;
    enum theme_name theme;
};

struct chart {
    const struct chart_options *options;
    const struct table *table;
    const struct series *series;
    bool is_live; /* the legend shows each series' newest value */
};

/* Fills the sink, at any size. */
void chart_draw(const struct chart *chart, struct sink *sink);

#endif
