/* Elliptical arcs and cubics as functions of a parameter t. */
#ifndef SHAPE_CURVE_H
#define SHAPE_CURVE_H

#include "shape/geometry.h"

struct curve {
    bool is_arc;
    double start, end;               /* of t: degrees for an arc, 0 and 1 for a cubic */
    struct rastrum_point centre;     /* arc */
    double rx, ry;                   /* arc */
    struct rastrum_point control[4]; /* cubic */
};

/* `length` is along the curve: more than the chord's where a hidden part was cut across. */
typedef void chord_visit(void *data, struct rastrum_point from, struct rastrum_point to,
                         double length);

struct rastrum_point curve_point(const struct curve *curve, double t);
double curve_length(const struct curve *curve, double from, double to);

static inline bool curve_is_closed(const struct curve *curve)
{
    return curve->is_arc && fabs(curve->end - curve->start) >= 360;
}

/* Visits chords that follow the curve closely wherever it is within `margin` of `bounds`. */
void curve_flatten(const struct curve *curve, const struct box *bounds, double margin,
                   chord_visit *visit, void *data);

#endif
