/* Where every shape ends: spans and quads. Each call clips, and records the damage. */
#ifndef RASTER_PAINT_H
#define RASTER_PAINT_H

#include "canvas/canvas.h"

/* The pixel as 0xFFRRGGBB, from the backdrop if there is one. */
uint32_t paint_read(const struct rastrum_canvas *canvas, int32_t x, int32_t y);

/* Sets the canvas's paint_quads. */
void paint_choose(struct rastrum_canvas *canvas);

/* Covers left <= x < right. */
void paint_span_with(struct rastrum_canvas *canvas, int64_t y, int64_t left, int64_t right,
                     uint32_t alpha);

static inline void paint_span(struct rastrum_canvas *canvas, int64_t y, int64_t left, int64_t right)
{
    paint_span_with(canvas, y, left, right, canvas->alpha);
}

/* paint_span() as a region_visit. */
void paint_visited(void *canvas, int32_t y, int32_t left, int32_t right);

/* A quads_function for any canvas, and for quads that the clip cuts. */
void paint_quads_with_care(struct rastrum_canvas *canvas, int32_t x, int32_t y,
                           const struct quad *quads, size_t count);

/* Paints a line that is already clipped. */
void paint_line(struct rastrum_canvas *canvas, const struct line *line);

#endif
