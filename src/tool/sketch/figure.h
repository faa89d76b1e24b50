/* The geometry of a shape that is being picked or changed. All of it is on the page. */
#ifndef SKETCH_FIGURE_H
#define SKETCH_FIGURE_H

#include "sketch/index.h"

/* Everything that it may paint. */
struct bounds figure_bounds(const struct style *style, const struct shape *shape);

/* A path, or a shape under a transform, cannot be moved or reshaped. */
static inline bool figure_is_fixed(const struct style *style, const struct shape *shape)
{
    return shape->kind == SHAPE_PATH || style_is_transformed(style);
}

/* The points by which it can be reshaped. */
size_t figure_handle_count(const struct shape *shape);
struct rastrum_point figure_handle(const struct shape *shape, size_t handle);

/* Each writes the changed shape's numbers, as many as it had. */
void figure_move(const struct shape *shape, struct rastrum_point by, double *numbers);
void figure_drag_handle(const struct shape *shape, size_t handle, struct rastrum_point to,
                        double *numbers);

/* A rectangle with those corner pixels, or an ellipse within them. */
void figure_span(enum shape_kind kind, struct rastrum_point a, struct rastrum_point b,
                 double numbers[4]);

/* To thousandths, so that files stay readable. */
double figure_round(double value);

#endif
