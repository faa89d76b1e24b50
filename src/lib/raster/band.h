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
    int32_t top, rows, columns;
    int32_t *cells;
    size_t stride;
    uint8_t *marks; /* a byte for each quad of cells: 0xFF if any may be set. One before is spare */
    int mark_shift; /* a row has 2 to the power of this */
    bool even_odd;
};

#endif
