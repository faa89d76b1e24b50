#include "shape/transform.h"

struct rastrum_transform transform_product(const struct rastrum_transform *outer,
                                           const struct rastrum_transform *inner)
{
    struct rastrum_point x = transform_step(outer, (struct rastrum_point){inner->a, inner->b});
    struct rastrum_point y = transform_step(outer, (struct rastrum_point){inner->c, inner->d});
    struct rastrum_point origin =
        transform_point(outer, (struct rastrum_point){inner->e, inner->f});

    return (struct rastrum_transform){x.x, x.y, y.x, y.y, origin.x, origin.y};
}

struct rastrum_transform transform_inverse(const struct rastrum_transform *t)
{
    double scale = 1 / transform_determinant(t);
    struct rastrum_transform inverse = {
        t->d * scale, -t->b * scale, -t->c * scale, t->a * scale, 0, 0};
    struct rastrum_point origin = transform_step(&inverse, (struct rastrum_point){-t->e, -t->f});

    inverse.e = origin.x;
    inverse.f = origin.y;
    return inverse;
}

/* Any transform is the sum of one that turns and one that mirrors. These are their scales. */
static double turning_part(const struct rastrum_transform *t)
{
    return point_length((struct rastrum_point){t->a + t->d, t->b - t->c}) / 2;
}

static double mirroring_part(const struct rastrum_transform *t)
{
    return point_length((struct rastrum_point){t->a - t->d, t->b + t->c}) / 2;
}

double transform_stretch(const struct rastrum_transform *t)
{
    double stretch = turning_part(t) + mirroring_part(t);
    double round = (double)floor_int(stretch * 1024 + 0.5) / 1024;

    if (t->b == 0 && t->c == 0)
        return max_real(fabs(t->a), fabs(t->d));
    return fabs(stretch - round) < 1e-12 * stretch ? round : stretch;
}

bool transform_keeps_shapes(const struct rastrum_transform *t)
{
    double turning = turning_part(t), mirroring = mirroring_part(t);

    return min_real(turning, mirroring) <= 1e-12 * max_real(turning, mirroring);
}

struct extent transform_extent(const struct rastrum_transform *t, struct extent extent)
{
    struct rastrum_point first = transform_point(t, extent.low);
    struct extent moved = {first, first};

    extent_include(&moved, transform_point(t, extent.high));
    extent_include(&moved, transform_point(t, (struct rastrum_point){extent.low.x, extent.high.y}));
    extent_include(&moved, transform_point(t, (struct rastrum_point){extent.high.x, extent.low.y}));
    return moved;
}
