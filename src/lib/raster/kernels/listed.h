/*
 * Recorded lines, into a band that is in the cache. Their ends have 16 bits, so clipping them needs
 * no more than 32.
 */
#ifndef RASTER_KERNELS_LISTED_H
#define RASTER_KERNELS_LISTED_H

#include "raster/kernels/aliased.h"
#include "raster/line.h"

/* How many lines ahead each is fetched: a band's lines lie far apart in the record. */
#define LINES_AHEAD 8

/* As line_fixed_ratio(), by a reciprocal: the error of that is far under 1/M. */
ALWAYS_INLINE uint32_t fraction_of(uint32_t numerator, double reciprocal)
{
    return (uint32_t)((double)numerator * reciprocal) + 1;
}

/*
 * The fixed-point walk in 32 bits, where a minor step is a carry. The slope is under 1. The carry
 * is made a mask, since a compiler turns a choice into a branch, which is often mispredicted.
 */
ALWAYS_INLINE void step_by_carry(struct walk *walk, uint32_t *position, uint32_t slope)
{
    pixel_store(walk->at, walk->pixel, 4);
    *position += slope;
    walk->at += walk->major_step + (walk->minor_step & -(ptrdiff_t)(*position < slope));
}

ALWAYS_INLINE void walk_carries(struct walk walk, uint32_t position, uint32_t slope)
{
#pragma GCC unroll 1
    for (; walk.count >= 2; walk.count -= 2) {
        step_by_carry(&walk, &position, slope);
        step_by_carry(&walk, &position, slope);
    }
    store_unless_clear(walk.at, walk.pixel, (uint32_t)walk.count, 4);
}

/* `remainder` is (i*m + M/2) mod M at the first pixel. */
ALWAYS_INLINE void walk_cached(struct walk walk, uint32_t remainder)
{
    if (suits_runs(&walk, 4)) {
        walk_runs(walk, remainder, 4);
        return;
    }

    const double reciprocal = 0x1p32 / (int32_t)(walk.major + (walk.major == 0));
    const ptrdiff_t is_diagonal = -(ptrdiff_t)(walk.minor == walk.major);

    walk.major_step += walk.minor_step & is_diagonal;
    walk_carries(walk, fraction_of(remainder, reciprocal),
                 fraction_of(walk.minor & ~(uint32_t)is_diagonal, reciprocal));
}

#define RECIPROCAL(n) (UINT32_MAX / ((n) < 2 ? 2 : (n)) + 1)
#define FOUR_RECIPROCALS(n)                                                                        \
    RECIPROCAL(n), RECIPROCAL((n) + 1), RECIPROCAL((n) + 2), RECIPROCAL((n) + 3)

/* A whole line that is too short for a division to be worth waiting for. */
ALWAYS_INLINE void walk_short(struct walk walk)
{
    static const uint32_t reciprocals[LEAST_COUNT_FOR_RUNS] = {
        FOUR_RECIPROCALS(0),  FOUR_RECIPROCALS(4),  FOUR_RECIPROCALS(8),
        FOUR_RECIPROCALS(12), FOUR_RECIPROCALS(16), FOUR_RECIPROCALS(20)};
    const ptrdiff_t is_diagonal = -(ptrdiff_t)(walk.minor == walk.major);

    walk.major_step += walk.minor_step & is_diagonal;
    walk_carries(walk, (uint32_t)LINE_FIXED_HALF,
                 (walk.minor & ~(uint32_t)is_diagonal) * reciprocals[walk.major]);
}

/* From the end with the smaller major coordinate. Its choices are as good as random: no branches.
 */
struct oriented {
    struct walk walk;
    int32_t x, y;
    int32_t steep, falls; /* all ones if y is the major axis, and if the minor coordinate falls */
};

ALWAYS_INLINE struct oriented orient(const struct surface *surface, const struct short_line *line)
{
    const int32_t dx = line->x1 - line->x0, dy = line->y1 - line->y0;
    const int32_t steep = (abs(dx) - abs(dy)) >> 31, swap = (dx ^ dy) & steep;
    const int32_t along = dx ^ swap, across = dy ^ swap, reversed = along >> 31;
    const int32_t falls = (across ^ along) >> 31;
    const ptrdiff_t swap_steps = (4 ^ surface->y_step) & steep;

    return (struct oriented){
        .walk = {.major_step = 4 ^ swap_steps,
                 .minor_step = ((surface->y_step ^ swap_steps) ^ falls) - falls,
                 .count = abs(along) + 1,
                 .major = (uint32_t)abs(along),
                 .minor = (uint32_t)abs(across),
                 .pixel = line->pixel},
        .x = line->x0 + (dx & reversed),
        .y = line->y0 + (dy & reversed),
        .steep = steep,
        .falls = falls,
    };
}

/* The first i with at least `offset` minor steps, as in walk/line.c. */
ALWAYS_INLINE int32_t index_at(const struct walk *walk, int32_t offset)
{
    return (int32_t)(((uint32_t)offset * walk->major - walk->major / 2 - 1) / walk->minor) + 1;
}

static __attribute__((noinline)) void
draw_cut(const struct surface *surface, const struct box *clip, const struct short_line *whole)
{
    const struct oriented line = orient(surface, whole);
    struct walk walk = line.walk;

    /* How far the clip's sides are from the start, along x and y. */
    const int32_t low[] = {clip->left - line.x, clip->top - line.y};
    const int32_t high[] = {clip->right - 1 - line.x, clip->bottom - 1 - line.y};
    const int major = -line.steep, minor = 1 - major;
    const int32_t swap = (low[minor] ^ -high[minor]) & line.falls, enter = low[minor] ^ swap;
    const int32_t leave = high[minor] - low[minor] + enter;
    int32_t first = max_int(low[major], 0), last = min_int(high[major], (int32_t)walk.major);

    if (enter > (int32_t)walk.minor || leave < 0)
        return;
    if (enter > 0)
        first = max_int(first, index_at(&walk, enter));
    if (leave < (int32_t)walk.minor)
        last = min_int(last, index_at(&walk, leave + 1) - 1);
    if (first > last)
        return;

    const uint32_t sum = (uint32_t)first * walk.minor + walk.major / 2;
    const int32_t offset = (int32_t)(sum / (walk.major + (walk.major == 0)));
    const int32_t aside = (offset ^ line.falls) - line.falls, turn = (first ^ aside) & line.steep;

    walk.at = surface_at(surface, line.x + (first ^ turn), line.y + (aside ^ turn));
    walk.count = last - first + 1;
    walk_cached(walk, sum - (uint32_t)offset * walk.major);
}

static size_t draw_listed(const struct surface *picture, const struct box *within,
                          const struct short_line *lines, const uint32_t *listed, size_t count)
{
    const struct surface surface = {picture->origin, 4, .y_step = picture->y_step};
    const struct box clip = *within;

    for (size_t i = 0; i < count; i++) {
        const struct short_line *line = &lines[listed[i]];

        if (line->pixel < OPAQUE)
            return i;
        if (i + LINES_AHEAD < count)
            __builtin_prefetch(&lines[listed[i + LINES_AHEAD]]);
        if (!box_holds_line(&clip, line->x0, line->y0, line->x1, line->y1)) {
            draw_cut(picture, within, line);
        } else if (!draw_if_tiny(&surface, &clip, line->pixel, line->x0, line->y0, line->x1,
                                 line->y1, 4)) {
            struct oriented whole = orient(&surface, line);

            whole.walk.at = surface_at(&surface, whole.x, whole.y);
            if (whole.walk.count < LEAST_COUNT_FOR_RUNS)
                walk_short(whole.walk);
            else
                walk_cached(whole.walk, whole.walk.major / 2);
        }
    }
    return count;
}

#endif
