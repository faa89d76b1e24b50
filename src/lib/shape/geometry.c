#include "shape/geometry.h"

#include <errno.h>

int check_points(const struct rastrum_point *points, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        double x = points[i].x, y = points[i].y;

        if (!(x >= INT32_MIN && x <= INT32_MAX && y >= INT32_MIN && y <= INT32_MAX))
            return isnan(x) || isnan(y) ? -EINVAL : -ERANGE;
    }
    return 0;
}

struct rastrum_point direction_of(double degrees)
{
    int64_t quarters = floor_int(degrees / 90 + 0.5);
    double angle = (degrees - 90 * (double)quarters) * RADIANS_PER_DEGREE;
    double square = angle * angle, cosine = 1, sine = 1;

    /* Within 45 degrees, eight terms of each Taylor series reach the last bit. */
#pragma GCC unroll 8
    for (int n = 16; n > 0; n -= 2) {
        cosine = 1 - cosine * square * (1.0 / (n * (n - 1)));
        sine = 1 - sine * square * (1.0 / (n * (n + 1)));
    }
    sine *= angle;

    struct rastrum_point turned = {quarters & 1 ? -sine : cosine, quarters & 1 ? cosine : sine};
    return quarters & 2 ? (struct rastrum_point){-turned.x, -turned.y} : turned;
}

/* For 0 <= tangent <= 1. Halving the angle twice makes the series short. */
static double arctangent(double tangent)
{
    double sum = 0;

    for (int i = 0; i < 2; i++)
        tangent /= 1 + sqrt(1 + tangent * tangent);
    for (int n = 21; n > 0; n -= 2)
        sum = 1.0 / n - sum * tangent * tangent;
    return 4 * tangent * sum / RADIANS_PER_DEGREE;
}

double degrees_of(struct rastrum_point direction)
{
    double x = fabs(direction.x), y = fabs(direction.y);

    if (y == 0)
        return direction.x < 0 ? 180 : 0;

    double angle = y <= x ? arctangent(y / x) : 90 - arctangent(x / y);
    if (direction.x < 0)
        angle = 180 - angle;
    return direction.y < 0 ? 360 - angle : angle;
}

static bool boxes_are_apart(const struct rastrum_point a[2], const struct rastrum_point b[2],
                            double gap)
{
    double across = max_real(min_real(a[0].x, a[1].x) - max_real(b[0].x, b[1].x),
                             min_real(b[0].x, b[1].x) - max_real(a[0].x, a[1].x));
    double down = max_real(min_real(a[0].y, a[1].y) - max_real(b[0].y, b[1].y),
                           min_real(b[0].y, b[1].y) - max_real(a[0].y, a[1].y));

    return max_real(across, down) > gap;
}

static bool is_beside(const struct rastrum_point side[2], const struct rastrum_point line[2],
                      double gap)
{
    struct rastrum_point step = point_minus(line[1], line[0]);
    double first = point_cross(step, point_minus(side[0], line[0]));
    double second = point_cross(step, point_minus(side[1], line[0]));

    return max_real(min_real(first, second), -max_real(first, second)) > gap * point_length(step);
}

bool path_keeps_apart(const struct rastrum_point *points, size_t count, bool closed, double gap)
{
    for (size_t i = 2; i + 1 < count + closed; i++) {
        const struct rastrum_point side[] = {points[i], points[i + 1 < count ? i + 1 : 0]};

        for (const struct rastrum_point *other = points + (i + 1 == count); other + 1 < points + i;
             other++) {
            if (!boxes_are_apart(side, other, gap) && !is_beside(side, other, gap) &&
                !is_beside(other, side, gap))
                return false;
        }
    }
    return true;
}
