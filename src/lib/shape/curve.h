/* Elliptical arcs and cubics as functions of a parameter t. */
#ifndef SHAPE_CURVE_H
#define SHAPE_CURVE_H

#include "shape/geometry.h"

struct curve {
    bool is_arc;
    double start, end; /* of t: degrees for an arc, 0 and 1 for a cubic */
    union {
        struct {
            struct rastrum_point centre, u, v; /* an arc is centre + u cos t + v sin t */
        };
        struct rastrum_point control[4];
    };
};

/* A straight step along a curve. */
struct chord {
    struct rastrum_point from, to;
    struct rastrum_point tangent; /* the curve's unit direction at `to` */
    double length; /* along the curve: more than the chord's where a hidden part was cut across */
};

typedef void chord_visit(void *data, const struct chord *chord);

/* An upright arc, whose sweep is cut to one turn. */
struct curve curve_arc(struct rastrum_point centre, double rx, double ry, double start, double end);

/* `transform` may be NULL. */
struct curve curve_transformed(const struct curve *curve,
                               const struct rastrum_transform *transform);

struct rastrum_point curve_point(const struct curve *curve, double t);

/* A unit vector, the way that the curve is drawn. */
struct rastrum_point curve_tangent(const struct curve *curve, double t);
double curve_length(const struct curve *curve, double from, double to);

static inline bool curve_is_closed(const struct curve *curve)
{
    return curve->is_arc && fabs(curve->end - curve->start) >= 360;
}

/* How many of `control` it uses. */
static inline int curve_point_count(const struct curve *curve)
{
    return curve->is_arc ? 3 : 4;
}

bool curve_is_circular(const struct curve *curve);

/* A rectangle that holds it. */
struct extent curve_extent(const struct curve *curve);

/* Rewrites an arc with u = (rx, 0) and v = (0, ry), neither negative. False if it is tilted. */
bool curve_set_upright(struct curve *curve);

/* A cubic that follows at most 45 degrees of an arc to 5 millionths of its radius. */
struct curve curve_cubic_of_arc(const struct curve *arc, double from, double to);

/*
 * Visits chords that follow the curve closely wherever it can be seen in `view`, and so do the
 * lines that run `half` a width to either side. They start at `from` and end at `to`, the curve's
 * ends.
 */
void curve_flatten(const struct curve *curve, struct rastrum_point from, struct rastrum_point to,
                   struct extent view, double half, chord_visit *visit, void *data);

/* The most that it strays from one chord. From n chords, evenly spread in t, it is this over n^2.
 */
double curve_stray(const struct curve *curve);

/*
 * curve_flatten() halves a chord where the curve strays from it, or where the lines to either side
 * do. The first of these bounds the chords for the one reason. The last bounds them for the other,
 * for any number of curves, given the sum of the second, which is in radians.
 */
double curve_most_chords(const struct curve *curve);
double curve_halved_turning(const struct curve *curve);
double most_chords_for_sides(double curves, double halved_turning, double half);

#endif
