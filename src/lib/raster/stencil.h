/*
 * A large batch of thin opaque lines is first marked in a stencil, a bit for each pixel, which fits
 * in the cache. Pressing the stencil then writes each part of the frame once, and in order.
 *
 * A word holds 32 pixels along a line's minor axis, and words follow its major axis, so one vector
 * marks as many pixels as it has lanes. That takes two sheets: for shallow lines and for steep.
 */
#ifndef RASTER_STENCIL_H
#define RASTER_STENCIL_H

#include "raster/target.h"

#define STENCIL_BITS 32

/* The longest line that is marked, and so the widest and tallest clip. */
#define STENCIL_MAX_SIZE 8192

struct stencil_sheet {
    uint32_t *words;
    ptrdiff_t stride; /* from one run of STENCIL_BITS along the minor axis to the next */
};

/* It covers the target's clip. */
struct stencil {
    struct stencil_sheet sheets[2]; /* shallow, steep */
    size_t size;
};

/* Whether the target can use a stencil at all. */
bool stencil_suits(const struct target *target);

/* False if there is no memory for it. */
bool stencil_begin(struct stencil *stencil, struct target *target);

/* Paints what the kernel has marked. */
void stencil_end(struct stencil *stencil, struct target *target);

#endif
