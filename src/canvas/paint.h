/* Where every shape ends: spans of the pen's colour. Each call clips, and records the damage. */
#ifndef CANVAS_PAINT_H
#define CANVAS_PAINT_H

#include "canvas/canvas.h"

/* The pixel as 0xFFRRGGBB, from the backdrop if there is one. */
uint32_t paint_read(const struct rastrum_canvas *canvas, int32_t x, int32_t y);

/* Covers left <= x < right. */
void paint_span(struct rastrum_canvas *canvas, int64_t y, int64_t left, int64_t right);

/* paint_span() as a region_visit. */
void paint_visited(void *canvas, int32_t y, int32_t left, int32_t right);

/* Readable bytes that must follow an array of alphas, which is loaded a vector at a time. */
#define ALPHA_PADDING 16

/* Blends `count` pixels from x on. The alphas already include the pen's. */
void paint_alphas(struct rastrum_canvas *canvas, int32_t y, int32_t x, const uint8_t *alphas,
                  int32_t count);

/* Paints a line that is already clipped. */
void paint_line(struct rastrum_canvas *canvas, const struct line *line);

/* The bias keeps a coverage of exactly a half from rounding two ways. */
#define ALPHA_ROUNDING 0.501

static inline uint8_t paint_alpha(const struct rastrum_canvas *canvas, double coverage)
{
    return (uint8_t)((coverage < 1 ? coverage : 1) * canvas->alpha + ALPHA_ROUNDING);
}

#endif
