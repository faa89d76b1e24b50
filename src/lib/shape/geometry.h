/*
 * Plane geometry from + - * / and sqrt alone. IEEE 754 fixes their results, whereas libm's sin and
 * atan differ between processors, and a drawing must not.
 */
#ifndef SHAPE_GEOMETRY_H
#define SHAPE_GEOMETRY_H

#include <rastrum/canvas.h>

#include "walk/box.h"

#include <math.h>

#define PI 3.141592653589793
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
    /* A 32-bit processor converts to 64 bits by a long routine. */
    if (sizeof(long) < sizeof(int64_t) && fabs(value) < INT32_MAX)
        return (int32_t)value - ((double)(int32_t)value > value);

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

static inline bool point_equals(struct rastrum_point a, struct rastrum_point b)
{
    return a.x == b.x && a.y == b.y;
}

/* `a`, turned clockwise by the angle of the unit vector `turn`. */
static inline struct rastrum_point point_turned(struct rastrum_point a, struct rastrum_point turn)
{
    return (struct rastrum_point){a.x * turn.x - a.y * turn.y, a.x * turn.y + a.y * turn.x};
}

/* A rectangle, by its least and greatest coordinates. */
struct extent {
    struct rastrum_point low, high;
};

#define NO_POINTS ((struct extent){{INFINITY, INFINITY}, {-(double)INFINITY, -(double)INFINITY}})

static inline void extent_include(struct extent *extent, struct rastrum_point point)
{
    extent->low =
        (struct rastrum_point){min_real(extent->low.x, point.x), min_real(extent->low.y, point.y)};
    extent->high = (struct rastrum_point){max_real(extent->high.x, point.x),
                                          max_real(extent->high.y, point.y)};
}

/* Nothing outside it touches a pixel of `box`. */
static inline struct extent extent_of_box(const struct box *box)
{
    return (struct extent){{box->left - 1, box->top - 1}, {box->right, box->bottom}};
}

/* Whether the rectangle with corners a and b, grown by `margin`, lies outside `extent`. */
static inline bool misses(struct rastrum_point a, struct rastrum_point b, double margin,
                          struct extent extent)
{
    return max_real(a.x, b.x) + margin < extent.low.x ||
           min_real(a.x, b.x) - margin > extent.high.x ||
           max_real(a.y, b.y) + margin < extent.low.y ||
           min_real(a.y, b.y) - margin > extent.high.y;
}

/* -EINVAL for NaN, -ERANGE for a coordinate outside int32_t. */
int check_points(const struct rastrum_point *points, size_t count);

/* (cos, sin), exact at multiples of 90 degrees. */
struct rastrum_point direction_of(double degrees);

/* The inverse, from 0 up to 360. */
double degrees_of(struct rastrum_point direction);

#endif
