/* A gradient's colours. Each depends on its pixel's place alone, so all paths round alike. */
#ifndef RASTER_KERNELS_SHADE_H
#define RASTER_KERNELS_SHADE_H

#include "raster/kernels/vector.h"
#include "raster/paint.h"

/* Far past the last stop, and small enough to square. */
#define FARTHEST_PLACE 1e12

/* One coordinate of the frame. A row is cut at fixed columns, within which a float is precise. */
ALWAYS_INLINE reals place_of(double per_column, double at_row, int32_t block, reals column)
{
    return (float)clamp_real(at_row + per_column * block, -FARTHEST_PLACE, FARTHEST_PLACE) +
           (float)clamp_real(per_column, -FARTHEST_PLACE, FARTHEST_PLACE) * column;
}

ALWAYS_INLINE words shade_lanes(const struct shading *shading, int32_t x, int32_t y)
{
    const struct rastrum_transform *frame = &shading->frame;
    const int32_t block = x & ~63;
    const reals column = to_reals(lane_numbers() + (x - block));
    reals place = place_of(frame->a, frame->c * y + frame->e, block, column), sums[4];
    words argb = {0};

    if (shading->is_radial) {
        reals aside = place_of(frame->b, frame->d * y + frame->f, block, column);

        place = square_root(place * place + aside * aside);
    }
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        sums[i] = splat(shading->first[i] + 0.5F);
    for (const struct ramp *ramp = shading->ramps; ramp < shading->ramps + shading->count; ramp++) {
        reals way = clamped((place - ramp->start) * ramp->steepness, 0, 1);

#pragma GCC unroll 4
        for (int i = 0; i < 4; i++)
            sums[i] += way * ramp->change[i];
    }
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        argb |= (words)truncated(clamped(sums[i], 0, 255)) << 8 * i;
    return argb;
}

static void shade(const struct shading *shading, int32_t x, int32_t y, int32_t count,
                  uint32_t *argb)
{
    uint32_t colors[COLORS_AT_ONCE + 2 * LANES];
    const int32_t before = x % LANES;

    for (int32_t i = 0; i < before + count; i += LANES) {
        words some = shade_lanes(shading, x - before + i, y);

        memcpy(colors + i, &some, sizeof some);
    }
    memcpy(argb, colors + before, (size_t)count * sizeof *argb);
}

#endif
