/*
 * Circles and ellipses. One quadrant runs from (0, ry) to (rx, 0). With f the ellipse's equation,
 * negative inside, the pixel after (x, y) is
 *
 *     (x + 1, y)      if f(x + 1, y - 1/2) < 0
 *     (x + 1, y - 1)  else if f(x + 1/2, y - 1) < 0
 *     (x, y - 1)      else
 *
 * and row 0 runs on to the tip. Each pixel is within half a pixel of the curve along one axis.
 */
#ifndef WALK_ELLIPSE_H
#define WALK_ELLIPSE_H

#include "walk/box.h"

/* The same pixels a row at a time, starting at any row: a huge ellipse costs its visible rows. */
struct ellipse_rows {
    int64_t rx, ry;
    int64_t y;           /* the current row, from 0 to ry */
    int64_t first, last; /* its pixels, both included */
    int64_t edge;        /* the last whole x inside the curve at y - 1/2 */
};

void ellipse_rows_seek(struct ellipse_rows *rows, int32_t rx, int32_t ry, int32_t y);

/* Moves to row y - 1, for y > 0. */
void ellipse_rows_step(struct ellipse_rows *rows);

/* The classic midpoint circle, which gives the same pixels: one octant, while x <= y. */
struct octant {
    int32_t x, y, decision;
};

static inline struct octant octant_start(int32_t radius)
{
    return (struct octant){0, radius, 1 - radius};
}

static inline void octant_step(struct octant *octant)
{
    int32_t falls = octant->decision >= 0;

    octant->x++;
    octant->y -= falls;
    octant->decision += 2 * octant->x + 1 - 2 * falls * octant->y;
}

#endif
