/* Where every shape ends: spans, quads and lines. Each call clips, and records the damage. */
#ifndef RASTER_PAINT_H
#define RASTER_PAINT_H

#include "raster/target.h"

/* How many colours are worked out before they are blended. */
#define COLORS_AT_ONCE 256
#define SPARE_COLORS 8 /* a vector's worth */

/* The pixels of a row with left <= x < right. */
struct span {
    int32_t y, left, right;
};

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

/* The first is a box_visit, for the small pieces of a line. The second suits a box of some size. */
void paint_box(void *target, struct box box);
void paint_whole_box(struct target *target, const struct box *whole);

void paint_quads(struct target *target, const struct quad *quads, size_t count);

/* These are for what is already clipped, and not empty. */
void paint_spans(struct target *target, const struct span *spans, size_t count);
void paint_colors(struct target *target, int32_t x, int32_t y, int32_t count, const uint32_t *argb);
void paint_line(struct target *target, const struct line *line);

#endif
