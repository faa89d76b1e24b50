/*
 * What the area-sampling kernels share. Each lane works on a quad of its own. A pixel's value
 * depends on its place in the shape alone, never on its lane or the clip, so all paths round alike.
 */
#ifndef RASTER_KERNELS_COVERAGE_H
#define RASTER_KERNELS_COVERAGE_H

#include "raster/kernels/kernels.h"
#include "raster/kernels/vector.h"
#include "raster/paint.h"

/* A vertical edge is given this much run, so that nothing divides by 0. */
#define LEAST_RUN_OF_EDGE (1.0F / 4096)

/* An edge that crosses a row from x = 0 to x = run, and how much of that the pixels so far span. */
struct crossed {
    reals run, reached;
};

/* The first pixel's left side is at x = t. */
ALWAYS_INLINE struct crossed cross_from(reals t, reals run)
{
    return (struct crossed){run, lesser(greater(t, splat(0)), run)};
}

/*
 * For the next pixel, whose right side is at x = t, the share that lies right of the edge, times
 * `run`. It is the integral of clamp(t - x, 0, 1) over the edge, which is 1 up to x = t - 1 and
 * then falls evenly to 0 at x = t.
 */
ALWAYS_INLINE reals right_of_edge(struct crossed *edge, reals t)
{
    reals whole = edge->reached;

    edge->reached = lesser(greater(t, splat(0)), edge->run);
    return whole + (edge->reached - whole) * (t - (whole + edge->reached) * 0.5F);
}

ALWAYS_INLINE words alpha_of(reals coverage, float pen_alpha)
{
    return (words)truncated(clamped(coverage * pen_alpha + (float)ALPHA_ROUNDING, 0, 255));
}

/* Quads wait here, so that blending is a tight loop with many cache misses under way at once. */
#define QUEUED_QUADS 128

struct queue {
    struct target *target;
    size_t count;
    struct quad quads[QUEUED_QUADS + LANES];
};

ALWAYS_INLINE void queue_begin(struct queue *queue, struct target *target)
{
    queue->target = target;
    queue->count = 0;
}

ALWAYS_INLINE void queue_flush(struct queue *queue)
{
    paint_quads(queue->target, queue->quads, queue->count);
    queue->count = 0;
}

ALWAYS_INLINE void prefetch_lanes(const struct surface *surface, integers x, integers y)
{
    int32_t spilled[LANES];

    spill(spilled,
          (integers)((words)x * (uint32_t)surface->x_step + (words)y * (uint32_t)surface->y_step));
#pragma GCC unroll 8
    for (int lane = 0; lane < LANES; lane++)
        __builtin_prefetch(surface->origin + spilled[lane], 1);
}

/* Starts the cache misses of each lane's quad, to run while its coverage is worked out. */
ALWAYS_INLINE void prefetch_quads(const struct target *target, integers x, integers y)
{
    if (LANES > 1)
        prefetch_lanes(&target->surface, x, y);
    if (LANES > 1 && target->backdrop)
        prefetch_lanes(target->backdrop, x, y);
}

/* Adds each lane's quad, unless it is blank. */
ALWAYS_INLINE void queue_add(struct queue *queue, integers x, integers y, words alphas)
{
    words places = (words)x | (words)y << 16;
    struct quad *next = queue->quads + queue->count;

    for (int lane = 0; lane < LANES; lane++) {
        *next = (struct quad){(int16_t)places[lane], (int16_t)(places[lane] >> 16), alphas[lane]};
        next += alphas[lane] != 0;
    }
    queue->count = (size_t)(next - queue->quads);
    if (queue->count >= QUEUED_QUADS)
        queue_flush(queue);
}

#endif
