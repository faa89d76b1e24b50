#ifndef RASTER_LINE_H
#define RASTER_LINE_H

#include <stdint.h>

/* A thin opaque line, in the least room. */
struct short_line {
    int16_t x0, y0, x1, y1;
    uint32_t pixel;
};

/* In a list of places in memory, this bit marks those of such lines. */
#define IS_LINE 1U

#endif
