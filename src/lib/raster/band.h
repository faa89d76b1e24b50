/*
 * The cells in which an outline's coverage is added up, some rows at a time. A cell holds the
 * change in signed coverage from the pixel before, with EDGE_ONE for a whole pixel. They are
 * integers, so the order of edges is no matter, and each row's sum is 0. All is zero between bands.
 */
#ifndef RASTER_BAND_H
#define RASTER_BAND_H

#include "raster/quad.h"
#include "shape/outline.h"

#define EDGE_FRACTION (EDGE_ONE - 1)
#define MARKS_AT_ONCE 64

/* Slopes have this many bits of fraction. */
#define SLOPE_SHIFT 30

struct band {
    int32_t left; /* the first cell's column, as edges count them */
    int32_t top, rows;
    int32_t *cells;
    size_t stride;
    uint8_t *marks; /* a byte for each quad of cells: 0xFF if any may be set */
    int mark_shift; /* a row has 2 to the power of this */
    bool even_odd;
};

/* An edge from the top down, with x from the band's left. */
struct descent {
    int32_t x0, y0, x1, y1;
    int32_t sign;
    int64_t slope, flatness; /* dx / dy, and dy / |dx| */
};

static inline struct descent descent_of(const struct edge *edge, const struct band *band)
{
    const int32_t left = band->left * EDGE_ONE, up = (edge->y1 - edge->y0) >> 31;
    const int32_t swap_x = (edge->x0 ^ edge->x1) & up, swap_y = (edge->y0 ^ edge->y1) & up;
    struct descent descent = {(edge->x0 ^ swap_x) - left, edge->y0 ^ swap_y,
                              (edge->x1 ^ swap_x) - left, edge->y1 ^ swap_y, .sign = up | 1};
    const int32_t dx = descent.x1 - descent.x0, dy = descent.y1 - descent.y0;

    descent.slope = (int64_t)((double)dx * (1 << SLOPE_SHIFT) / (dy + (dy == 0)));
    descent.flatness = (int64_t)((double)dy * (1 << SLOPE_SHIFT) / (abs(dx) + (dx == 0)));
    return descent;
}

/* It depends on y alone, so where a band starts cannot move an edge. */
static inline int32_t descent_x(const struct descent *descent, int32_t y)
{
    return descent->x0 +
           (int32_t)(((y - descent->y0) * descent->slope + (1 << (SLOPE_SHIFT - 1))) >>
                     SLOPE_SHIFT);
}

#endif
