#include "input/calibration.h"

#include <math.h>

#define WORST_MISS 0.04

struct rastrum_point calibration_apply(const struct calibration *calibration,
                                       struct rastrum_point raw)
{
    const double *m = calibration->m;

    return (struct rastrum_point){m[0] * raw.x + m[1] * raw.y + m[2],
                                  m[3] * raw.x + m[4] * raw.y + m[5]};
}

bool calibration_is_usable(const struct calibration *calibration)
{
    const double *m = calibration->m;

    for (int i = 0; i < 6; i++) {
        if (!(fabs(m[i]) < 1e9))
            return false;
    }
    return m[0] * m[4] != m[1] * m[3];
}

bool calibration_fit(struct calibration *calibration, const struct rastrum_tap *taps, size_t count)
{
    struct rastrum_tap mean = {0};
    double uu = 0, uv = 0, vv = 0, along[2][2] = {{0}};

    for (size_t i = 0; i < count; i++) {
        mean.x += taps[i].x / (double)count;
        mean.y += taps[i].y / (double)count;
        mean.raw_x += taps[i].raw_x / (double)count;
        mean.raw_y += taps[i].raw_y / (double)count;
    }
    for (size_t i = 0; i < count; i++) {
        double u = taps[i].raw_x - mean.raw_x, v = taps[i].raw_y - mean.raw_y;

        uu += u * u;
        uv += u * v;
        vv += v * v;
        along[0][0] += u * (taps[i].x - mean.x);
        along[0][1] += v * (taps[i].x - mean.x);
        along[1][0] += u * (taps[i].y - mean.y);
        along[1][1] += v * (taps[i].y - mean.y);
    }

    /* Taps in one line say nothing of the other direction. */
    double determinant = uu * vv - uv * uv;
    if (count < 3 || !(determinant > 1e-4 * uu * vv))
        return false;
    for (size_t axis = 0; axis < 2; axis++) {
        double *row = calibration->m + 3 * axis;

        row[0] = (along[axis][0] * vv - along[axis][1] * uv) / determinant;
        row[1] = (along[axis][1] * uu - along[axis][0] * uv) / determinant;
        row[2] = (axis ? mean.y : mean.x) - row[0] * mean.raw_x - row[1] * mean.raw_y;
    }
    for (size_t i = 0; i < count; i++) {
        struct rastrum_point hit =
            calibration_apply(calibration, (struct rastrum_point){taps[i].raw_x, taps[i].raw_y});

        if (fabs(hit.x - taps[i].x) > WORST_MISS || fabs(hit.y - taps[i].y) > WORST_MISS)
            return false;
    }
    return calibration_is_usable(calibration);
}
