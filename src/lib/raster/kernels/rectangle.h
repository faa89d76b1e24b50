/* Every row of a rectangle has the same number of quads, so no branch depends on the row. */
#ifndef RASTER_KERNELS_RECTANGLE_H
#define RASTER_KERNELS_RECTANGLE_H

#include "raster/kernels/coverage.h"
#include "raster/rectangle.h"

/* Rows that only the two long sides cross. The left one's piece of the row begins at `start`. */
ALWAYS_INLINE words middle_alphas(const struct rectangle *shape, reals column, reals start,
                                  float pen_alpha)
{
    const reals run = greater(magnitude(splat(shape->sides[0].slope)), splat(LEAST_RUN_OF_EDGE));
    const float weight = 1 / run[0];
    struct crossed left = cross_from(column - start, run);
    struct crossed right = cross_from(column - start - shape->apart, run);
    words alphas = {0};

#pragma GCC unroll 4
    for (int i = 0; i < QUAD; i++) {
        reals t = column + (float)(i + 1) - start;
        reals between = right_of_edge(&left, t) - right_of_edge(&right, t - shape->apart);

        alphas |= alpha_of(between * weight, pen_alpha) << 8 * i;
        if (LANES == 1 && t[0] - shape->apart >= run[0])
            break; /* past the right side */
    }
    return alphas;
}

/* Rows that an end reaches: the sum over all four sides. */
ALWAYS_INLINE words end_alphas(const struct rectangle *shape, reals column, reals row,
                               float pen_alpha)
{
    reals coverage[QUAD] = {{0}};
    words alphas = {0};

    for (const struct rectangle_side *side = shape->sides; side < shape->sides + shape->side_count;
         side++) {
        reals top = clamped(row, side->top, side->bottom);
        reals height = clamped(row + 1, side->top, side->bottom) - top;

        /* A side of one end has no part in the rows of the other. */
        if (lanes_set(height > 0) == 0)
            continue;

        reals shift = height * side->slope;
        reals start = side->x + (top - side->top) * side->slope + lesser(shift, splat(0));
        reals run = greater(magnitude(shift), splat(LEAST_RUN_OF_EDGE));
        reals weight = side->sign * height / run;
        struct crossed edge = cross_from(column - start, run);

#pragma GCC unroll 4
        for (int i = 0; i < QUAD; i++) {
            const reals t = column + (float)(i + 1) - start;

            if (LANES > 1 || t[0] > 0)
                coverage[i] += right_of_edge(&edge, t) * weight;
        }
    }
#pragma GCC unroll 4
    for (int i = 0; i < QUAD; i++)
        alphas |= alpha_of(coverage[i], pen_alpha) << 8 * i;
    return alphas;
}

/* The middle rows, or those above and below them. */
ALWAYS_INLINE void cover_rows(struct queue *queue, const struct rectangle *shape, bool is_middle)
{
    const struct rectangle_side *left = &shape->sides[0];
    const struct box reach = shape->reach;
    const int32_t per_row = shape->quads_per_row, middle_rows = shape->middle_end - shape->middle;
    const int32_t count =
        (is_middle ? middle_rows : reach.bottom - reach.top - middle_rows) * per_row;
    const float share = 1 / (float)per_row, pen_alpha = (float)queue->target->alpha;
    const float first = left->x + lesser(splat(left->slope), splat(0))[0];
    const float most_indent = (float)max_int(reach.right - reach.left - QUAD * per_row, 0);

    for (integers n = lane_numbers(); n[0] < count; n += LANES) {
        integers nth_row = truncated((to_reals(n) + 0.5F) * share);
        integers row = nth_row + (is_middle ? shape->middle : reach.top);

        if (!is_middle)
            row += (row >= shape->middle) & middle_rows;

        reals start = first + (to_reals(row) - left->top) * left->slope;
        integers indent = truncated(clamped(start - (float)reach.left, 0, most_indent));
        integers column = reach.left + indent + QUAD * (n - nth_row * per_row);

        prefetch_quads(queue->target, column + shape->x, row + shape->y);

        words alphas = is_middle ? middle_alphas(shape, to_reals(column), start, pen_alpha)
                                 : end_alphas(shape, to_reals(column), to_reals(row), pen_alpha);

        queue_add(queue, column + shape->x, row + shape->y, alphas & (words)(n < count));
    }
}

static void cover_rectangle(struct target *target, const struct rectangle *shape)
{
    struct queue queue;

    queue_begin(&queue, target);
    cover_rows(&queue, shape, false);
    cover_rows(&queue, shape, true);
    queue_flush(&queue);
}

#endif
