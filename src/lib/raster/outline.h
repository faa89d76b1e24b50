/* The boundary of a fill or a wide stroke, as directed edges in any order, and its painting. */
#ifndef RASTER_OUTLINE_H
#define RASTER_OUTLINE_H

#include "canvas/canvas.h"
#include "shape/curve.h"

/*
 * Edges are in the scan converter's own coordinates. For area sampling, pixel k runs from k to
 * k + 1. For point sampling, the samples are the whole numbers, `samples` to a pixel.
 */
struct edge {
    double x0, y0, x1, y1; /* y0 <= y1. Half an ellipse has its centre in x0, its radius in x1 */
    double slope;          /* dx / dy */
    double since;          /* area sampling: from this y on, the edge has had `sign` */
    uint32_t next;         /* the next edge that starts in this step, plus 1 */
    int8_t winding;        /* 1 downwards, -1 upwards */
    int8_t sign;           /* 1 if it has the inside to its right only, -1 to its left only */
    bool is_half_ellipse;
};

struct outline {
    struct rastrum_canvas *canvas;
    int samples; /* 0 for area sampling */
    bool even_odd;
    bool is_simple; /* the winding is known to be 0, or one other value, everywhere */
    struct edge *edges;
    uint32_t count;

    /* The scan goes down in steps: a band for area sampling, else a row. */
    int32_t step_height;            /* in the scan converter's coordinates */
    int32_t first_shown, end_shown; /* the steps that the clip reaches */
    int32_t first_start, end_start; /* those in which edges start */
    uint32_t *heads;                /* for each step, the first edge that starts in it, plus 1 */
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
    struct edge *edge;
};

/* Quick on input that is nearly in order. Ties go by edge, so the clip cannot change the order. */
void crossings_sort(struct crossing *crossings, size_t count);

static inline bool outline_encloses(const struct outline *outline, int winding)
{
    return outline->even_odd ? winding & 1 : winding != 0;
}

/* Each paints one step from the edges that reach it. `active` is followed by room for 2 * count. */
void sample_row(const struct outline *outline, int32_t y, struct crossing *active, size_t count);
void area_band(const struct outline *outline, int32_t top, struct crossing *active, size_t count);

/* The bytes of cells that area_band() needs, which is more than sample_row() does. */
size_t area_memory(const struct rastrum_canvas *canvas);

#endif
