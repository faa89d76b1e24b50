/*
 * Every kind of anti-aliasing ends in quads: four neighbouring pixels of a row, and an alpha for
 * each. Four is enough for most rows of an edge, and is blended without a loop.
 */
#ifndef RASTER_QUAD_H
#define RASTER_QUAD_H

#include <stdint.h>

#define QUAD 4

struct quad {
    int16_t x, y;
    uint32_t alphas; /* the first pixel's is the low byte; they include the pen's */
};

/* The bias keeps a coverage of exactly a half from rounding two ways. */
#define ALPHA_ROUNDING 0.501

static inline uint32_t quad_alpha(uint32_t alphas, int pixel)
{
    return alphas >> 8 * pixel & 0xFF;
}

#endif
