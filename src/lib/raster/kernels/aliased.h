/* Opaque lines, spans and circles. `bytes` is a constant in each copy that is compiled. */
#ifndef RASTER_KERNELS_ALIASED_H
#define RASTER_KERNELS_ALIASED_H

#include "raster/kernels/kernels.h"
#include "raster/kernels/vector.h"
#include "raster/paint.h"
#include "walk/ellipse.h"

/* Runs pay once a line is this long and this many times wider than tall. */
#define LEAST_COUNT_FOR_RUNS 24
#define LEAST_RUN 4

#define STORES_AT_ONCE 8

/* Stores `size` bytes at both ends of a run that is from one to two times that long. */
ALWAYS_INLINE void store_ends(uint8_t *at, size_t length, words pattern, size_t size)
{
    memcpy(at, &pattern, size);
    memcpy(at + length - size, &pattern, size);
}

ALWAYS_INLINE words pattern_of(uint32_t pixel, int bytes)
{
    return pixel * (bytes == 1 ? 0x01010101U : bytes == 2 ? 0x10001U : 1U) + (words){0};
}

/* Neighbouring pixels, by stores that overlap rather than by a loop over what is left. */
ALWAYS_INLINE void store_run(uint8_t *at, int32_t count, uint32_t pixel, int bytes)
{
    size_t length = (size_t)count * (size_t)bytes;
    const words pattern = pattern_of(pixel, bytes);

    if (bytes == 3 || length < 4) {
        for (; count > 0; count--, at += bytes)
            pixel_store(at, pixel, bytes);
    } else if (length >= sizeof pattern) {
        uint8_t *last = at + length - sizeof pattern;

        for (; at < last; at += sizeof pattern)
            memcpy(at, &pattern, sizeof pattern);
        memcpy(last, &pattern, sizeof pattern);
    } else if (sizeof pattern > 16 && length >= 16) {
        store_ends(at, length, pattern, sizeof pattern > 16 ? 16 : 4);
    } else if (sizeof pattern > 8 && length >= 8) {
        store_ends(at, length, pattern, sizeof pattern > 8 ? 8 : 4);
    } else {
        store_ends(at, length, pattern, 4);
    }
}

ALWAYS_INLINE void fill(uint8_t *at, ptrdiff_t step, int32_t count, uint32_t pixel, int bytes)
{
    if (step == bytes || step == -bytes) {
        const words pattern = pattern_of(pixel, bytes);
        const int32_t at_once = STORES_AT_ONCE * (int32_t)sizeof pattern / bytes;

        at += step < 0 ? (count - 1) * step : 0;
        for (; bytes != 3 && count > at_once; count -= at_once) {
#pragma GCC unroll 8
            for (int i = 0; i < STORES_AT_ONCE; i++, at += sizeof pattern)
                memcpy(at, &pattern, sizeof pattern);
        }
        store_run(at, count, pixel, bytes);
        return;
    }
    for (int32_t i = 0; i < count; i++)
        pixel_store(at + i * step, pixel, bytes);
}

/* A line in memory. It holds copies, because a store of bytes could alias the target. */
struct walk {
    uint8_t *at;
    ptrdiff_t major_step, minor_step;
    int32_t count;
    uint32_t major, minor;
    uint32_t pixel;
};

/*
 * A shallow line, a row at a time. `remainder` is (i*m + M/2) mod M at the first pixel, and a row
 * ends when it reaches M. So every whole row has M/m pixels or one more, and which of the two is a
 * Bresenham decision of its own.
 */
ALWAYS_INLINE void walk_runs(struct walk walk, uint32_t remainder, int bytes)
{
    if (walk.minor != 0) {
        uint32_t least = walk.major / walk.minor, spare = walk.major % walk.minor;
        uint32_t run = (walk.major - remainder - 1) / walk.minor + 1;

        remainder += run * walk.minor - walk.major;
        while (run < (uint32_t)walk.count) {
            store_run(walk.at, (int32_t)run, walk.pixel, bytes);
            walk.at += (ptrdiff_t)run * bytes + walk.minor_step;
            walk.count -= (int32_t)run;

            uint32_t longer = remainder < spare;
            run = least + longer;
            remainder += (walk.minor & -longer) - spare;
        }
    }
    store_run(walk.at, walk.count, walk.pixel, bytes);
}

ALWAYS_INLINE bool suits_runs(const struct walk *walk, int bytes)
{
    return (walk->count >= LEAST_COUNT_FOR_RUNS) & (walk->major_step == bytes) &
           (walk->minor <= walk->major / LEAST_RUN);
}

/*
 * The fixed-point form of walk/line.h, in which vertical and diagonal lines have a whole slope. The
 * stores set the pace, so finding their addresses in vectors is no quicker.
 */
ALWAYS_INLINE void walk_fixed(struct walk walk, uint64_t position, int bytes)
{
    const uint64_t slope = line_fixed_ratio(walk.minor, walk.major);

    for (ptrdiff_t along = 0; walk.count-- > 0; along += walk.major_step, position += slope) {
        uint8_t *at = walk.at + (along + (ptrdiff_t)(position >> 32) * walk.minor_step);

        /* Stores miss the cache one after another, but prefetches miss together. */
        __builtin_prefetch(at, 1);
        pixel_store(at, walk.pixel, bytes);
    }
}

ALWAYS_INLINE void walk_line(const struct target *target, const struct line *line, int bytes)
{
    const struct surface *surface = &target->surface;
    struct walk walk = {
        .at = surface_at(surface, line->x, line->y),
        .major_step = line->steep ? surface->y_step : surface->x_step,
        .minor_step = (line->steep ? surface->x_step : surface->y_step) * line->minor_sign,
        .count = line->count,
        .major = line->major,
        .minor = line->minor,
        .pixel = target->pixel,
    };

    if (suits_runs(&walk, bytes)) {
        walk_runs(walk, line_remainder(line), bytes);
    } else if (line->major <= LINE_FIXED_MAX_MAJOR) {
        walk_fixed(walk, line_fixed_ratio(line_remainder(line), line->major), bytes);
    } else {
        for (struct line rest = *line; rest.count > 0; line_step(&rest))
            pixel_store(surface_at(surface, rest.x, rest.y), walk.pixel, bytes);
    }
}

static __attribute__((noinline)) void draw_with_care(struct target *target, int32_t x0, int32_t y0,
                                                     int32_t x1, int32_t y1)
{
    struct line line;

    if (line_clip(&line, x0, y0, x1, y1, &target->clip))
        paint_line(target, &line);
}

/* Most of a map or a plot: two ends and the pixel between them, with no loop and no division. */
ALWAYS_INLINE bool draw_if_tiny(const struct surface *surface, const struct box *safe,
                                uint32_t pixel, int32_t x0, int32_t y0, int32_t x1, int32_t y1,
                                int bytes)
{
    /* The middle pixel's offset along one axis, by the distances along the other and along it. */
    static const int8_t middle[5][8] = {
        {-1, 0, 0, 0, 1}, {-1, 0, 0, 0, 1}, {-1, 0, 0, 0, 1}, {-1, 0, 0, 0, 1}, {-1, -1, 0, 1, 1}};
    uint32_t across = (uint32_t)x1 - (uint32_t)x0 + 2, down = (uint32_t)y1 - (uint32_t)y0 + 2;

    if ((across > down ? across : down) > 4 || !box_holds_line(safe, x0, y0, x1, y1))
        return false;

    uint8_t *first = surface_at(surface, x0, y0), *last = surface_at(surface, x1, y1);
    pixel_store(surface_at(surface, x0 + middle[down][across], y0 + middle[across][down]), pixel,
                bytes);
    pixel_store(first, pixel, bytes);
    pixel_store(last, pixel, bytes);
    return true;
}

ALWAYS_INLINE void draw_lines(struct target *target, const struct rastrum_segment *lines,
                              size_t count, line_function *draw_longer, int bytes)
{
    const struct surface surface = target->surface;
    const uint32_t pixel = target->pixel;

    for (const struct rastrum_segment *line = lines; line < lines + count; line++) {
        if (!draw_if_tiny(&surface, &target->safe, pixel, line->x0, line->y0, line->x1, line->y1,
                          bytes))
            draw_longer(target, line->x0, line->y0, line->x1, line->y1);
    }
}

/*
 * A line inside the safe box is walked from (x0, y0) whichever end that is, so that its set-up has
 * no branch to mispredict. Going down the major axis a tie must not step, so it starts a little
 * lower.
 */
ALWAYS_INLINE void draw_line(struct target *target, int32_t x0, int32_t y0, int32_t x1, int32_t y1,
                             int bytes)
{
    const struct surface *surface = &target->surface;

    if (!box_holds_line(&target->safe, x0, y0, x1, y1)) {
        draw_with_care(target, x0, y0, x1, y1);
        return;
    }

    ptrdiff_t dx = x1 - x0, dy = y1 - y0;
    ptrdiff_t left = -(ptrdiff_t)(dx < 0), up = -(ptrdiff_t)(dy < 0);
    ptrdiff_t across = (dx ^ left) - left, down = (dy ^ up) - up;
    ptrdiff_t x_step = (surface->x_step ^ left) - left, y_step = (surface->y_step ^ up) - up;
    ptrdiff_t steep = -(ptrdiff_t)(down > across);
    ptrdiff_t swap_steps = (x_step ^ y_step) & steep, swap_lengths = (across ^ down) & steep;
    ptrdiff_t backwards = left ^ ((left ^ up) & steep);
    struct walk walk = {
        .at = surface_at(surface, x0, y0),
        .major_step = x_step ^ swap_steps,
        .minor_step = y_step ^ swap_steps,
        .count = (int32_t)(across ^ swap_lengths) + 1,
        .major = (uint32_t)(across ^ swap_lengths),
        .minor = (uint32_t)(down ^ swap_lengths),
        .pixel = target->pixel,
    };

    if (walk.count >= LEAST_COUNT_FOR_RUNS && walk.minor <= walk.major / LEAST_RUN &&
        (size_t)(walk.major_step + bytes) <= 2 * (size_t)bytes) {
        /* Runs go up through memory, so a line that goes down it is walked from its other end. */
        ptrdiff_t turns = -(ptrdiff_t)(walk.major_step < 0);

        walk.at += (dx * surface->x_step + dy * surface->y_step) & turns;
        walk.minor_step = (walk.minor_step ^ turns) - turns;
        walk_runs(walk, (walk.major + (uint32_t)(backwards ^ turns)) / 2, bytes);
    } else {
        walk_fixed(walk, LINE_FIXED_HALF - (uint64_t)(walk.count & backwards), bytes);
    }
}

/* Rows dy above and below the centre: the pixels dx either side, or all between them. */
ALWAYS_INLINE void mirror(uint8_t *centre, const struct surface *surface, int32_t dx, int32_t dy,
                          uint32_t pixel, bool filled, int bytes)
{
    ptrdiff_t across = dx * surface->x_step, down = dy * surface->y_step;

    if (filled) {
        fill(centre - down - across, surface->x_step, 2 * dx + 1, pixel, bytes);
        fill(centre + down - across, surface->x_step, 2 * dx + 1, pixel, bytes);
    } else {
        pixel_store(centre - down - across, pixel, bytes);
        pixel_store(centre - down + across, pixel, bytes);
        pixel_store(centre + down - across, pixel, bytes);
        pixel_store(centre + down + across, pixel, bytes);
    }
}

ALWAYS_INLINE void circle(const struct target *target, int32_t x, int32_t y, int32_t radius,
                          bool filled, int bytes)
{
    struct surface surface = target->surface;
    uint8_t *centre = surface_at(&surface, x, y);
    uint32_t pixel = target->pixel;

    /* A circle is its own mirror image, so its rows can be those of the memory. */
    if (filled && surface_is_turned(&surface)) {
        surface.x_step = target->surface.y_step;
        surface.y_step = target->surface.x_step;
    }
    for (struct octant at = octant_start(radius); at.x <= at.y; octant_step(&at)) {
        mirror(centre, &surface, at.y, at.x, pixel, filled, bytes);
        /* A fill needs each flat row only at its widest. */
        if (!filled || at.decision >= 0)
            mirror(centre, &surface, at.x, at.y, pixel, filled, bytes);
    }
}

#endif
