/*
 * Recorded lines, into a band that is in the cache. Their ends have 16 bits, so clipping needs no
 * more than 32, and they are walked by Bresenham's own sum, which needs no division to start.
 */
#ifndef RASTER_KERNELS_LISTED_H
#define RASTER_KERNELS_LISTED_H

#include "raster/kernels/aliased.h"
#include "raster/line.h"

/* One axis of a line: where it starts, how far it goes, and the steps that the clip allows. */
struct listed_axis {
    uint32_t length;
    int32_t enter, leave; /* the first and the last */
    ptrdiff_t step;
};

ALWAYS_INLINE struct listed_axis listed_axis_of(int32_t from, int32_t to, int32_t low, int32_t high,
                                                ptrdiff_t step)
{
    const bool falls = to < from;

    return (struct listed_axis){(uint32_t)(falls ? from - to : to - from),
                                falls ? from - (high - 1) : low - from,
                                falls ? from - low : high - 1 - from, falls ? -step : step};
}

/* `remainder` is (i*m + M/2) mod M at the first pixel. */
ALWAYS_INLINE void walk_cached(struct walk walk, uint32_t remainder)
{
    if (walk.count >= LEAST_COUNT_FOR_RUNS && walk.major_step == 4 &&
        walk.minor <= walk.major / LEAST_RUN) {
        walk_runs(walk, remainder, 4);
        return;
    }

    int32_t error = (int32_t)remainder - (int32_t)walk.major;
    do {
        pixel_store(walk.at, walk.pixel, 4);
        error += (int32_t)walk.minor;

        const int32_t stays = error >> 31;
        error -= (int32_t)walk.major & ~stays;
        walk.at += walk.major_step + (walk.minor_step & ~(ptrdiff_t)stays);
    } while (--walk.count > 0);
}

/* As line_clip(), from the end with the smaller major coordinate. */
ALWAYS_INLINE void draw_short_line(uint8_t *origin, ptrdiff_t stride, const struct box *clip,
                                   const struct short_line *line)
{
    const int32_t dx = line->x1 - line->x0, dy = line->y1 - line->y0;
    const bool is_steep = abs(dy) > abs(dx), is_reversed = (is_steep ? dy : dx) < 0;
    const int32_t x = is_reversed ? line->x1 : line->x0, y = is_reversed ? line->y1 : line->y0;
    const struct listed_axis across =
        listed_axis_of(x, line->x0 + line->x1 - x, clip->left, clip->right, 4);
    const struct listed_axis down =
        listed_axis_of(y, line->y0 + line->y1 - y, clip->top, clip->bottom, stride);
    const struct listed_axis major = is_steep ? down : across, minor = is_steep ? across : down;
    const uint32_t half = major.length / 2;
    int32_t first = max_int(major.enter, 0), last = min_int(major.leave, (int32_t)major.length);

    if (minor.enter > (int32_t)minor.length || minor.leave < 0)
        return;
    if (minor.enter > 0)
        first = max_int(
            first, (int32_t)(((uint32_t)minor.enter * major.length - half - 1) / minor.length) + 1);
    if (minor.leave < (int32_t)minor.length)
        last = min_int(last, (int32_t)(((uint32_t)(minor.leave + 1) * major.length - half - 1) /
                                       minor.length));
    if (first > last)
        return;

    const uint32_t sum = (uint32_t)first * minor.length + half;
    const uint32_t offset = first == 0 ? 0 : sum / major.length;
    const int32_t row = y + (is_steep         ? first
                             : minor.step < 0 ? -(int32_t)offset
                                              : (int32_t)offset);
    const int32_t column = x + (!is_steep        ? first
                                : minor.step < 0 ? -(int32_t)offset
                                                 : (int32_t)offset);
    walk_cached((struct walk){origin + (row * stride + (ptrdiff_t)column * 4), major.step,
                              minor.step, last - first + 1, major.length, minor.length,
                              line->pixel},
                sum - offset * major.length);
}

static void draw_listed(const struct surface *picture, const struct box *within,
                        const uint8_t *base, const uint32_t *places, size_t count)
{
    const struct surface surface = {picture->origin, 4, .y_step = picture->y_step};
    const struct box clip = *within;

    for (const uint32_t *place = places; place < places + count; place++) {
        const struct short_line *line = (const void *)(base + (*place - IS_LINE));

        if (!draw_if_tiny(&surface, &clip, line->pixel, line->x0, line->y0, line->x1, line->y1, 4))
            draw_short_line(surface.origin, surface.y_step, &clip, line);
    }
}

#endif
