/* A solid area-sampled line: a rectangle, perhaps with round ends, covered in closed form. */
#ifndef RASTER_RECTANGLE_H
#define RASTER_RECTANGLE_H

#include "raster/target.h"

#define RECTANGLE_MAX_CAP_SIDES 16

/* From the top down, in a frame where pixel k runs from k to k + 1. */
struct rectangle_side {
    float x, top, bottom, slope;
    float sign; /* 1 if the inside is to its right */
};

struct rectangle {
    int32_t x, y; /* the frame's origin on the canvas */

    float apart;                /* the long sides, along a row */
    struct box reach;           /* in the frame, and within the clip */
    int32_t middle, middle_end; /* the rows of `reach` that neither end touches */
    int32_t quads_per_row;
    int32_t side_count;
    struct rectangle_side sides[2 + 2 * RECTANGLE_MAX_CAP_SIDES]; /* left, right, then the ends' */
};

/* False, with nothing drawn, if the line does not suit. */
bool rectangle_draw(struct target *target, struct rastrum_point from, struct rastrum_point to,
                    double width, enum rastrum_cap cap);

#endif
