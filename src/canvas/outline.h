/* The boundary of a fill or a wide stroke, as directed edges in any order, and its painting. */
#ifndef CANVAS_OUTLINE_H
#define CANVAS_OUTLINE_H

#include "canvas/canvas.h"
#include "canvas/curve.h"

/*
 * Edges are in the scan converter's own coordinates. For area sampling, pixel k runs from k to
 * k + 1. For point sampling, the samples are the whole numbers, `samples` to a pixel.
 */
struct edge {
    double x0, y0, x1, y1; /* y0 <= y1. Half an ellipse has its centre in x0, its radius in x1 */
    double slope;          /* dx / dy */
    uint32_t next;         /* the next edge that starts in this row, plus 1 */
    int16_t winding;       /* 1 downwards, -1 upwards */
    bool is_half_ellipse;
};

struct outline {
    struct rastrum_canvas *canvas;
    int samples; /* 0 for area sampling */
    bool even_odd;
    bool is_simple; /* the winding is known to be 0, or one other value, everywhere */
    struct edge *edges;
    uint32_t count;
    uint32_t *row_heads; /* for each row, the first edge that starts in it, plus 1 */
    int32_t top, bottom; /* the rows in which edges start */
    int status;
};

void outline_begin(struct outline *outline, struct rastrum_canvas *canvas);
void outline_add_edge(struct outline *outline, struct rastrum_point from, struct rastrum_point to);

/* A whole ellipse, clockwise like a stroke's boundary; a hole runs the other way. */
void outline_add_ellipse(struct outline *outline, struct rastrum_point centre, double rx, double ry,
                         bool is_hole);

/* Paints the inside, or reports the first failure since outline_begin(). */
int outline_paint(struct outline *outline);

/* What the two scan converters share. */

struct crossing {
    double key;
    const struct edge *edge;
};

/* Quick on input that is nearly in order, as from one row to the next. */
void crossings_sort(struct crossing *crossings, size_t count);

static inline bool outline_encloses(const struct outline *outline, int winding)
{
    return outline->even_odd ? winding & 1 : winding != 0;
}

/* Each paints row y from the edges that reach it. `active` is followed by room for 2 * count. */
void sample_row(const struct outline *outline, int32_t y, struct crossing *active, size_t count);
void area_row(const struct outline *outline, int32_t y, struct crossing *active, size_t count);

#endif
