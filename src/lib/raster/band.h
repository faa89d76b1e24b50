/*
 * The cells in which an area-sampled outline is added up, BAND_ROWS rows at a time. A cell holds
 * the change in coverage from the pixel before. They are integers, so the order of edges is no
 * matter, and all are zero between bands.
 */
#ifndef RASTER_BAND_H
#define RASTER_BAND_H

#include "raster/quad.h"

#include <stddef.h>

#define BAND_ROWS 16
#define BAND_WHOLE (1 << 20) /* a covered pixel. BAND_ROWS times this is exact in a float */
#define BAND_MARGIN QUAD     /* cells left of column 0 */
#define BAND_ALIGNMENT 64

struct band {
    int32_t top;
    size_t columns, touched_words; /* in a row */
    void *cells;                   /* in the order that suits the kernels' vectors */
    uint64_t *touched;             /* a bit for each quad of cells */
};

/* A straight piece of boundary, from the top down, in rows of the band. */
struct boundary {
    int32_t column; /* of cells; x is from there */
    int32_t sign;   /* 1 if the inside is to its right, else -1 */
    float x, slope;
    float top, bottom; /* multiples of 1 / BAND_WHOLE, and not equal */
};

#endif
