/*
 * One pixel of an outline: the pieces of edge in it, and the share of it that they enclose.
 *
 * The winding at a point is a whole number for the pixel, the `base`, plus a term for each piece:
 * its sign if the point is to its right, and, if the piece comes through the pixel's left side, a
 * step for all that is below that place. So each term is 0 in one part and 1 or -1 in the other.
 */
#ifndef RASTER_PIECE_H
#define RASTER_PIECE_H

#include "raster/band.h"

/* Up to this many pieces are taken at once. A pixel with more is halved until they are so few. */
#define FEW_PIECES 12

/* From the top down, in a square of EDGE_ONE. */
struct piece {
    uint16_t x0, y0, x1, y1;
    uint16_t step_y; /* where it meets the left side, if `step` is not 0 */
    int8_t sign, step;
};

/* The area to its left, signed. */
static inline int32_t piece_left(const struct piece *piece)
{
    return (int32_t)((int64_t)((piece->y1 - piece->y0) * piece->sign) * (piece->x0 + piece->x1) >>
                     (EDGE_SHIFT + 1));
}

/* The mean of its term over the pixel. */
static inline int32_t piece_term(const struct piece *piece)
{
    return (piece->y1 - piece->y0) * piece->sign - piece_left(piece) +
           piece->step * (EDGE_ONE - piece->step_y);
}

/* The share that is inside, if the winding takes two neighbouring values at most. */
static inline int32_t share_of_winding(int32_t mean, bool even_odd)
{
    int32_t folded = mean & (2 * EDGE_ONE - 1);

    return (int32_t)(even_odd ? min_int(folded, 2 * EDGE_ONE - folded)
                              : min_int(abs_int(mean), EDGE_ONE));
}

#endif
