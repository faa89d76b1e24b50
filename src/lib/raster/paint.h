/* Where every shape ends: spans, quads and lines. Each call clips, and records the damage. */
#ifndef RASTER_PAINT_H
#define RASTER_PAINT_H

#include "raster/target.h"

/* How many colours are worked out before they are blended. */
#define COLORS_AT_ONCE 256

/* For any layout and rotation, a pixel at a time. The kernels' blenders give the same pixels. */
extern const struct blender plain_blender;

/* The pixel as 0xFFRRGGBB, from the backdrop if there is one. */
uint32_t paint_read(const struct target *target, int32_t x, int32_t y);

/* Covers left <= x < right. */
void paint_span_with(struct target *target, int64_t y, int64_t left, int64_t right, uint32_t alpha);

static inline void paint_span(struct target *target, int64_t y, int64_t left, int64_t right)
{
    paint_span_with(target, y, left, right, target->alpha);
}

/* A box_visit. */
void paint_box(void *target, struct box box);
void paint_quads(struct target *target, const struct quad *quads, size_t count);

/* These two are for what is already clipped. */
void paint_colors(struct target *target, int32_t x, int32_t y, int32_t count, const uint32_t *argb);
void paint_line(struct target *target, const struct line *line);

#endif
