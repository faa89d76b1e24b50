#ifndef SHAPE_TRANSFORM_H
#define SHAPE_TRANSFORM_H

#include "shape/geometry.h"

#define IDENTITY ((struct rastrum_transform){1, 0, 0, 1, 0, 0})

static inline struct rastrum_point transform_step(const struct rastrum_transform *t,
                                                  struct rastrum_point step)
{
    return (struct rastrum_point){t->a * step.x + t->c * step.y, t->b * step.x + t->d * step.y};
}

static inline struct rastrum_point transform_point(const struct rastrum_transform *t,
                                                   struct rastrum_point point)
{
    point = transform_step(t, point);
    return (struct rastrum_point){point.x + t->e, point.y + t->f};
}

/* `t` may be NULL. */
static inline struct rastrum_point transform_if_any(const struct rastrum_transform *t,
                                                    struct rastrum_point point)
{
    return t ? transform_point(t, point) : point;
}

static inline double transform_determinant(const struct rastrum_transform *t)
{
    return t->a * t->d - t->b * t->c;
}

/* `inner` acts first. */
struct rastrum_transform transform_product(const struct rastrum_transform *outer,
                                           const struct rastrum_transform *inner);

/* For a determinant that is not 0. */
struct rastrum_transform transform_inverse(const struct rastrum_transform *t);

/* The most that it lengthens any line. A rotation gives exactly 1. */
double transform_stretch(const struct rastrum_transform *t);

/* Whether circles stay circles. */
bool transform_keeps_shapes(const struct rastrum_transform *t);

/* The least extent that holds the transformed one. */
struct extent transform_extent(const struct rastrum_transform *t, struct extent extent);

#endif
