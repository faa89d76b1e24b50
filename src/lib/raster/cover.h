/* The scan converters. Each paints the inside of an outline, or gives the outline's failure. */
#ifndef RASTER_COVER_H
#define RASTER_COVER_H

#include "raster/target.h"
#include "shape/outline.h"

/* By each pixel's share. */
int cover_outline(struct target *target, const struct outline *outline);

/* By the outline's `samples`, which is 1 for no anti-aliasing. */
int sample_outline(struct target *target, const struct outline *outline);

#endif
