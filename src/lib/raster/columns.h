/*
 * Fills on a turned surface. Shapes come a row at a time, but there a row has one pixel in each row
 * of the memory, and uncached memory takes a whole burst for each. So a call's spans are gathered
 * in a bitmap, and painted at its end a column at a time.
 */
#ifndef RASTER_COLUMNS_H
#define RASTER_COLUMNS_H

#include "raster/target.h"

/* Sets `gathers_columns`, if the surface is turned and there is memory. */
void columns_begin(struct target *target);

/* Pixels in the clip, to be painted with the target's own paint. Their damage has been recorded. */
void columns_add(struct target *target, struct box box);

void columns_end(struct target *target);

#endif
