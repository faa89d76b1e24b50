/*
 * Plane geometry from + - * / and sqrt alone. IEEE 754 fixes their results, whereas libm's sin and
 * atan differ between processors, and a drawing must not.
 */
#ifndef SHAPE_GEOMETRY_H
#define SHAPE_GEOMETRY_H

#include <rastrum/canvas.h>

#include "walk/box.h"

#include <math.h>

#define RADIANS_PER_DEGREE 0.017453292519943295

static inline double min_real(double a, double b)
{
    return a < b ? a : b;
}

static inline double max_real(double a, double b)
{
    return a > b ? a : b;
}

static inline double clamp_real(double value, double low, double high)
{
    return min_real(max_real(value, low), high);
}

/* These three are inline where libm's would be a call. */
static inline int64_t floor_int(double value)
{
    int64_t whole = (int64_t)value;

    return whole - ((double)whole > value);
}

static inline int64_t ceil_int(double value)
{
    return -floor_int(-value);
}

static inline int32_t nearest_pixel(double value)
{
    return (int32_t)clamp_int(floor_int(value + 0.5), INT32_MIN, INT32_MAX);
}

/* from + direction * distance */
static inline struct rastrum_point point_along(struct rastrum_point from,
                                               struct rastrum_point direction, double distance)
{
    return (struct rastrum_point){from.x + direction.x * distance, from.y + direction.y * distance};
}

static inline struct rastrum_point point_minus(struct rastrum_point a, struct rastrum_point b)
{
    return (struct rastrum_point){a.x - b.x, a.y - b.y};
}

static inline struct rastrum_point point_over(struct rastrum_point a, double divisor)
{
    return (struct rastrum_point){a.x / divisor, a.y / divisor};
}

static inline double point_dot(struct rastrum_point a, struct rastrum_point b)
{
    return a.x * b.x + a.y * b.y;
}

/* Positive when b is clockwise from a on the screen. */
static inline double point_cross(struct rastrum_point a, struct rastrum_point b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double point_length(struct rastrum_point a)
{
    return sqrt(point_dot(a, a));
}

/* Whether the rectangle with corners a and b, grown by `margin`, touches no pixel of `box`. */
static inline bool misses_box(struct rastrum_point a, struct rastrum_point b, double margin,
                              const struct box *box)
{
    return max_real(a.x, b.x) + margin < box->left - 1 ||
           min_real(a.x, b.x) - margin > box->right || max_real(a.y, b.y) + margin < box->top - 1 ||
           min_real(a.y, b.y) - margin > box->bottom;
}

/* -EINVAL for NaN, -ERANGE for a coordinate outside int32_t. */
int check_points(const struct rastrum_point *points, size_t count);

/* True only if all sides that are not neighbours are more than `gap` apart. */
bool path_keeps_apart(const struct rastrum_point *points, size_t count, bool closed, double gap);

/* (cos, sin), exact at multiples of 90 degrees. */
struct rastrum_point direction_of(double degrees);

/* The inverse, from 0 up to 360. */
double degrees_of(struct rastrum_point direction);

#endif
