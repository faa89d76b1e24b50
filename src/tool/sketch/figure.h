/* The geometry of a shape that is being picked or changed. All of it is on the page. */
#ifndef SKETCH_FIGURE_H
#define SKETCH_FIGURE_H

#include "sketch/index.h"

#include <math.h>

/* A rectangle, by its top left and bottom right. */
struct extent {
    struct rastrum_point corners[2];
};

#define NO_EXTENT ((struct extent){{{INFINITY, INFINITY}, {-INFINITY, -INFINITY}}})

static inline struct extent extent_of(struct rastrum_point point)
{
    return (struct extent){{point, point}};
}

struct extent extent_union(struct extent a, struct extent b);
struct rastrum_point extent_middle(struct extent extent);
bool extent_has(struct extent extent, struct rastrum_point point, double margin);
struct bounds extent_bounds(struct extent extent, double margin);

/* Round its points, or a text's capitals. */
struct extent figure_extent(const struct style *style, const struct shape *shape);

/* Everything that it may paint. */
struct bounds figure_bounds(const struct style *style, const struct shape *shape);

/* A path, or a shape under a transform, cannot be moved or reshaped. */
static inline bool figure_is_fixed(const struct style *style, const struct shape *shape)
{
    return shape->kind == SHAPE_PATH || style_is_transformed(style);
}

/* A rectangle's corners, or the tips of an ellipse, clockwise. */
struct rastrum_point figure_corner(const struct shape *shape, size_t corner);

/* The points by which it can be reshaped. */
static inline size_t figure_handle_count(const struct shape *shape)
{
    return shape_has_size(shape->kind) ? 4 : shape->count / 2;
}

static inline struct rastrum_point figure_handle(const struct shape *shape, size_t handle)
{
    if (shape_has_size(shape->kind))
        return figure_corner(shape, handle);
    return (struct rastrum_point){shape->numbers[2 * handle], shape->numbers[2 * handle + 1]};
}

/* The shape's numbers are `numbers` from then on, and its gradient goes with it. */
void figure_move(struct style *style, struct shape *shape, struct rastrum_point by,
                 double *numbers);

/* Writes the changed shape's numbers, as many as it had. */
void figure_drag_handle(const struct shape *shape, size_t handle, struct rastrum_point to,
                        double *numbers);

/* A rectangle with those corner pixels, or an ellipse within them. */
void figure_span(enum shape_kind kind, struct rastrum_point a, struct rastrum_point b,
                 double numbers[4]);

/* To thousandths, so that files stay readable. */
double figure_round(double value);

#endif
