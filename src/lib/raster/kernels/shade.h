/*
 * A gradient's colours. Each depends on its pixel's place alone, so all paths round alike.
 *
 * A colour is the first stop's, plus each ramp's change times the way, from 0 to 1, that the place
 * has come along that ramp. Neighbouring pixels have passed the same ramps and not begun the same
 * others, so only those between are worked out: usually one. The sum is the same to the last bit.
 */
#ifndef RASTER_KERNELS_SHADE_H
#define RASTER_KERNELS_SHADE_H

#include "raster/kernels/vector.h"
#include "raster/paint.h"

/* Far past the last stop, and small enough to square. */
#define FARTHEST_PLACE 1e12

/* A row is cut into blocks at fixed columns, within which a float is precise. */
#define BLOCK_COLUMNS 64

_Static_assert(LANES <= SPARE_COLORS, "the last vector of a run is stored whole");

/* One coordinate of the gradient's frame, along a block. */
struct axis {
    float start, step;
};

/* Some pixels of a block. Only a radial gradient heeds `aside`. */
struct pixel_stretch {
    struct axis along, aside;
    int32_t column, count;
};

/* The ramps that matter to a stretch, from `first` up to `end`. */
struct ramps {
    const struct ramp *first, *end;
};

ALWAYS_INLINE float bounded_place(double place)
{
    return (float)(fabs(place) < FARTHEST_PLACE ? place
                   : place > 0                  ? FARTHEST_PLACE
                                                : -FARTHEST_PLACE);
}

/* These two serve for one pixel and for a vector of them, which so round alike. */
#define AXIS_AT(axis, column) ((axis).start + (axis).step * (column))
#define WAY_ALONG(ramp, place) (((place) - (ramp)->start) * (ramp)->steepness)

struct range {
    float least, most;
};

/* Rounding keeps numbers in order, so the ends of a stretch bound all of it. */
ALWAYS_INLINE struct range range_of(struct axis axis, const struct pixel_stretch *stretch)
{
    const float first = AXIS_AT(axis, (float)stretch->column);
    const float last = AXIS_AT(axis, (float)(stretch->column + stretch->count - 1));

    return axis.step < 0 ? (struct range){last, first} : (struct range){first, last};
}

ALWAYS_INLINE struct range squared(struct range range)
{
    const float low = range.least * range.least, high = range.most * range.most;

    if (range.least > 0)
        return (struct range){low, high};
    return range.most < 0 ? (struct range){high, low} : (struct range){0, low > high ? low : high};
}

ALWAYS_INLINE struct ramps ramps_within(struct ramps ramps, const struct pixel_stretch *stretch,
                                        bool is_radial)
{
    struct range places = range_of(stretch->along, stretch);

    if (is_radial) {
        const struct range along = squared(places);
        const struct range aside = squared(range_of(stretch->aside, stretch));

        places = (struct range){sqrtf(along.least + aside.least), sqrtf(along.most + aside.most)};
    }
    while (ramps.first < ramps.end && WAY_ALONG(ramps.first, places.least) >= 1)
        ramps.first++;
    while (ramps.first < ramps.end && places.most <= ramps.end[-1].start)
        ramps.end--;
    return ramps;
}

/* Each sum is a mean of the stops' channels, and so needs no clamping. */
ALWAYS_INLINE words pack_sums(const reals sums[4], bool is_opaque)
{
    const words rgb = (words)truncated(sums[0]) | (words)truncated(sums[1]) << 8 |
                      (words)truncated(sums[2]) << 16;

    return is_opaque ? rgb | OPAQUE : rgb | (words)truncated(sums[3]) << 24;
}

ALWAYS_INLINE void shade_stretch(const struct pixel_stretch *stretch, const struct ramp *ramps,
                                 ptrdiff_t ramp_count, uint32_t *restrict argb, bool is_radial,
                                 bool is_opaque)
{
    const uint32_t *const end = argb + stretch->count;
    reals column = to_reals(lane_numbers() + stretch->column);

    for (; argb < end; argb += LANES, column += LANES) {
        reals place = AXIS_AT(stretch->along, column), sums[4];

        if (is_radial) {
            const reals aside = AXIS_AT(stretch->aside, column);

            place = square_root(place * place + aside * aside);
        }
#pragma GCC unroll 4
        for (int i = 0; i < 4; i++)
            sums[i] = splat(ramps->before[i]);
        for (const struct ramp *ramp = ramps; ramp < ramps + ramp_count; ramp++) {
            const reals way = clamped(WAY_ALONG(ramp, place), 0, 1);

#pragma GCC unroll 4
            for (int i = 0; i < 4; i++)
                sums[i] += way * ramp->change[i];
        }
        *(loose_words *)argb = pack_sums(sums, is_opaque);
    }
}

ALWAYS_INLINE void shade_row(const struct shading *shading, int32_t x, int32_t y, int32_t count,
                             uint32_t *argb, bool is_radial, bool is_opaque)
{
    const struct rastrum_transform *frame = &shading->frame;
    const double along = frame->c * y + frame->e, aside = frame->d * y + frame->f;
    struct pixel_stretch stretch = {.along.step = bounded_place(frame->a),
                                    .aside.step = bounded_place(frame->b)};

    for (const int32_t right = x + count; x < right; x += stretch.count, argb += stretch.count) {
        const int32_t block = x & -BLOCK_COLUMNS;
        struct ramps ramps = {shading->ramps, shading->ramps + shading->count};

        stretch.column = x - block;
        stretch.count = min_int(right, block + BLOCK_COLUMNS) - x;
        stretch.along.start = bounded_place(along + frame->a * block);
        stretch.aside.start = bounded_place(aside + frame->b * block);
        if (shading->count > 1 && stretch.count > LANES)
            ramps = ramps_within(ramps, &stretch, is_radial);
        /* With a constant count, the ramp stays in registers. */
        if (ramps.end == ramps.first + 1)
            shade_stretch(&stretch, ramps.first, 1, argb, is_radial, is_opaque);
        else if (ramps.end == ramps.first)
            shade_stretch(&stretch, ramps.first, 0, argb, is_radial, is_opaque);
        else
            shade_stretch(&stretch, ramps.first, ramps.end - ramps.first, argb, is_radial,
                          is_opaque);
    }
}

static void shade(const struct shading *shading, int32_t x, int32_t y, int32_t count,
                  uint32_t *argb)
{
    if (shading->is_radial && shading->is_opaque)
        shade_row(shading, x, y, count, argb, true, true);
    else if (shading->is_radial)
        shade_row(shading, x, y, count, argb, true, false);
    else if (shading->is_opaque)
        shade_row(shading, x, y, count, argb, false, true);
    else
        shade_row(shading, x, y, count, argb, false, false);
}

#endif
