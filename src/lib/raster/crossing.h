/*
 * Where an edge crosses each row of samples: the first column that is not to its left.
 *
 * exact_column() defines that, at the cost of a division. A straight edge is stepped from row to
 * row in fixed point instead, which gives the same column unless the edge passes within a hair of a
 * sample. Only then is the definition asked.
 */
#ifndef RASTER_CROSSING_H
#define RASTER_CROSSING_H

#include "shape/outline.h"

#define CROSSING_SHIFT 32
#define CROSSING_ONE (INT64_C(1) << CROSSING_SHIFT)

/* What crossing_fixed() can hold. An edge over two rows has no x or slope past |x0| + |x1|. */
#define FARTHEST_STEPPED 0x1p19

/* Twice what a step's rounding, of half a unit, can add up to over the tallest canvas's samples. */
#define CROSSING_DOUBT ((uint32_t)(RASTRUM_MAX_SIZE * MOST_SAMPLES))

struct crossing {
    /* x is held plus one and plus the doubt: its whole part is the column, and a fraction under
     * twice the doubt is doubtful. An edge that is not stepped stays at 0, and so always is. */
    int64_t x, step;
    const struct fine_edge *edge;
    int32_t end, winding; /* the edge's */
};

/* Adding 1.5 * 2^20 leaves the rounded fixed-point value in a double's low bits. */
static inline int64_t crossing_fixed(double value)
{
    const double sums[] = {value + 0x1.8p20, 0x1.8p20};
    int64_t bits[2];

    memcpy(bits, sums, sizeof bits);
    return bits[0] - bits[1];
}

/* At the edge's first row. */
static inline struct crossing crossing_of(const struct fine_edge *edge)
{
    struct crossing crossing = {0, 0, edge, edge->end, edge->winding};

    if (edge->is_half_ellipse || edge->end == edge->first + 1 ||
        !(fabs(edge->x0) + fabs(edge->x1) < FARTHEST_STEPPED))
        return crossing;

    const double slope = (edge->x1 - edge->x0) / (edge->y1 - edge->y0);
    /* An upright edge often runs through samples, and its column is in no doubt. */
    const double x = edge->x0 == edge->x1 ? (double)ceil_int(edge->x0) - 0.5
                                          : edge->x0 + (edge->first - edge->y0) * slope;
    crossing.x = crossing_fixed(x) + CROSSING_ONE + CROSSING_DOUBT;
    crossing.step = crossing_fixed(slope);
    return crossing;
}

static inline int32_t exact_column(const struct fine_edge *edge, double y, int32_t left,
                                   int32_t right)
{
    /* Dividing last is exact when the edge passes through a sample. */
    const double x =
        edge->is_half_ellipse
            ? edge->x0 + edge->x1 * sqrt((y - edge->y0) * (edge->y1 - y))
            : edge->x0 + (y - edge->y0) * (edge->x1 - edge->x0) / (edge->y1 - edge->y0);

    return sample_from(x, left, right);
}

/* Gives the column in row y, kept from `left` to `right`, and moves on to the next row. */
static inline int32_t crossing_take(struct crossing *crossing, int32_t y, int32_t left,
                                    int32_t right)
{
    const int64_t x = crossing->x;

    crossing->x += crossing->step;
    if ((uint32_t)x < 2 * CROSSING_DOUBT)
        return exact_column(crossing->edge, y, left, right);
    return min_int(max_int((int32_t)(x >> CROSSING_SHIFT), left), right);
}

#endif
