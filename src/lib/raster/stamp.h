/*
 * Short area-sampled lines between whole pixels. Their coverage depends only on the pen and on
 * (dx, dy), so it is worked out once and kept, as a font's glyphs are.
 */
#ifndef RASTER_STAMP_H
#define RASTER_STAMP_H

#include "canvas/canvas.h"

#define STAMP_MAX_WIDTH 6

/* A line_function for a solid area-sampling pen up to STAMP_MAX_WIDTH, and a line of any length. */
int stamp_line(struct rastrum_canvas *canvas, int32_t x0, int32_t y0, int32_t x1, int32_t y1);

#endif
