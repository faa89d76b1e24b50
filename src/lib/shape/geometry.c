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
