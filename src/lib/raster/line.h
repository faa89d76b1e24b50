#ifndef RASTER_LINE_H
#define RASTER_LINE_H

#include <stdint.h>

/* A thin opaque line on an XRGB8888 picture, in the least room. */
struct short_line {
    int16_t x0, y0, x1, y1;
    uint32_t pixel;
};

#endif
