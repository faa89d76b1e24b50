/* An area-sampled disc or ring, in closed form. */
#ifndef RASTER_KERNELS_RING_H
#define RASTER_KERNELS_RING_H

#include "raster/kernels/coverage.h"
#include "raster/paint.h"

/*
 * Within one pixel a circle is nearly its tangent. `depth` is how far the pixel's centre is inside
 * that tangent, in steps along the nearer axis, and `run` is the tangent's slope from the other.
 * The curve falls short of the tangent by s^2 / 2r at s along it, so the tangent is moved in by the
 * mean of that over its chord: longest, on a diagonal, when it passes through the centre.
 */
ALWAYS_INLINE reals inside_circle(reals distance, reals stretch, reals run, float radius)
{
    reals depth = (radius - distance) * stretch;
    reals central = greater(1 - magnitude(depth) * 1.5F, splat(0));
    reals bend = (1 + run * run * central) * (1 / (24 * radius));
    reals t = depth - bend * stretch + (run + 1) * 0.5F;
    struct crossed tangent = cross_from(t - 1, run);

    return right_of_edge(&tangent, t);
}

struct ring {
    int32_t column; /* the centre's, and its place in it */
    float fraction;
    float inner, outer;

    /* Quads gather until there is one for each lane. Each is painted left of its `end`. */
    int waiting;
    integers x, y, end;
    reals dy;
    struct queue queue;
};

static void cover_waiting(struct ring *ring)
{
    words alphas = {0};

    for (int i = 0; i < QUAD && (LANES > 1 || ring->x[0] + i < ring->end[0]); i++) {
        reals dx = magnitude(to_reals(ring->x + i - ring->column) - ring->fraction), dy = ring->dy;
        reals distance = square_root(dx * dx + dy * dy);
        reals per_major = 1 / greater(dx, greater(dy, splat(1)));
        reals run = greater(lesser(dx, dy) * per_major, splat(LEAST_RUN_OF_EDGE));
        reals stretch = greater(distance * per_major, splat(1));
        reals coverage = inside_circle(distance, stretch, run, ring->outer);

        if (ring->inner > 0)
            coverage -= inside_circle(distance, stretch, run, ring->inner);
        alphas |= (alpha_of(coverage / run, (float)ring->queue.target->alpha) &
                   (words)(ring->x + i < ring->end))
                  << 8 * i;
    }
    queue_add(&ring->queue, ring->x, ring->y, alphas & (words)(lane_numbers() < ring->waiting));
    ring->waiting = 0;
}

ALWAYS_INLINE void cover_ring_span(struct ring *ring, int32_t y, float dy, int32_t left,
                                   int32_t right)
{
    const struct box *clip = &ring->queue.target->clip;
    int32_t end = (int32_t)min_int(right, clip->right);

    for (int32_t x = (int32_t)max_int(left, clip->left); x < end; x += QUAD) {
        int lane = ring->waiting++;

        ring->x[lane] = x;
        ring->y[lane] = y;
        ring->end[lane] = end;
        ring->dy[lane] = dy;
        if (ring->waiting == LANES)
            cover_waiting(ring);
    }
}

/* Half the chord at dy from the centre, or 0 if there is none. */
ALWAYS_INLINE double half_chord(double radius, double dy)
{
    return sqrt(max_real((radius - dy) * (radius + dy), 0));
}

static void cover_ring(struct target *target, struct rastrum_point centre, double inner,
                       double outer)
{
    const int32_t column = (int32_t)floor_int(centre.x);
    struct ring ring = {column, (float)(centre.x - column), (float)inner, .outer = (float)outer};
    int64_t top = max_int(floor_int(centre.y - outer + 0.5), target->clip.top);
    int64_t bottom = min_int(ceil_int(centre.y + outer + 0.5), target->clip.bottom);

    queue_begin(&ring.queue, target);
    for (int32_t y = (int32_t)top; y < bottom; y++) {
        double dy = fabs(y - centre.y);
        double reach = half_chord(outer, max_real(dy - 0.5, 0)) + 0.5;
        /* Pixels this near the centre are all in the hole or, with no hole, all covered. */
        double core = half_chord(inner > 0 ? inner : outer, dy + 0.5) - 0.5;
        int32_t left = (int32_t)ceil_int(centre.x - reach);
        int32_t right = (int32_t)ceil_int(centre.x + reach);
        int32_t core_left = right, core_right = right;

        if (core > 1) {
            core_left = (int32_t)ceil_int(centre.x - core);
            core_right = (int32_t)ceil_int(centre.x + core);
            if (inner <= 0)
                paint_span(target, y, core_left, core_right);
        }
        cover_ring_span(&ring, y, (float)dy, left, core_left);
        cover_ring_span(&ring, y, (float)dy, core_right, right);
    }
    cover_waiting(&ring);
    queue_flush(&ring.queue);
}

#endif
