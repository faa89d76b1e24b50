#ifndef CHART_CHART_H
#define CHART_CHART_H

#include "chart/axis.h"
#include "chart/series.h"
#include "drawing/model.h"
#include "table/table.h"

struct chart_options {
    const char *title, *x_label, *y_label, *unit; /* each may be NULL */
    struct range x, y;                            /* NaN for an end that follows the data */
    bool is_equal;                                /* a unit is as long in x as in y */
};

struct chart {
    const struct chart_options *options;
    const struct columns *columns;
    const struct series *series;
    bool is_live; /* the legend shows each series' newest value */
};

/* Fills the sink, at any size. */
void chart_draw(const struct chart *chart, struct sink *sink);

/* Where the data goes on the sink. */
struct plot_area {
    struct area area;
    struct range x, y;
};

double plot_x(const struct plot_area *plot, double x);
double plot_y(const struct plot_area *plot, double y);
bool series_is_dense(const struct series *series, const struct plot_area *plot);
void plot_series(const struct series *series, const struct plot_area *plot, struct style pen,
                 struct sink *sink);

#endif
