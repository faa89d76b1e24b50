/* A chart as it is being laid out and drawn. */
#ifndef CHART_FRAME_H
#define CHART_FRAME_H

#include "chart/chart.h"

struct panel {
    int members[MAX_SERIES], count; /* its series */
    struct axis y;
    struct area area; /* for the data */
    int legend_top, legend_rows;
    struct ticks ticks;
};

struct frame {
    const struct chart *chart;
    struct sink *sink;
    const struct theme *theme;
    enum marks marks;
    int size, margin; /* a capital's height; the room at the edges */
    int line;         /* from one row of text to the next */

    struct axis x;
    double x_gap;                   /* the least, between neighbours in a series */
    struct axis values[MAX_SERIES]; /* of each series alone */
    struct panel panels[MAX_SERIES];
    int panel_count;
};

/* From panels.c. The first finds the ranges of the data, and the second goes by them. */
void measure_series(struct frame *frame);
void group_series(struct frame *frame, int most_panels);

/* From legend.c. The first gives how many rows it would like. */
int legend_rows(const struct frame *frame, const struct panel *panel);
void draw_legend(const struct frame *frame, const struct panel *panel);

/* A lone live series' newest value, large. Returns the y below it. */
int draw_reading(const struct frame *frame, int top);

/* From marks.c. */
double frame_x(const struct frame *frame, const struct panel *panel, double x);
double frame_y(const struct panel *panel, double y);
void draw_marks(const struct frame *frame, const struct panel *panel, int place);

/* What stands for a series in the legend, two capitals wide and one high. */
void draw_key(const struct frame *frame, const struct panel *panel, int place, int x, int y);

#endif
