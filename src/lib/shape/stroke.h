/* Turns a path into the boundary of the area that the pen sweeps along it. */
#ifndef SHAPE_STROKE_H
#define SHAPE_STROKE_H

#include "raster/outline.h"

struct stroker {
    struct outline *outline;
    double half; /* of the width */
    enum rastrum_cap cap;
    enum rastrum_join join;
    bool is_smooth; /* the corners are those of a flattened curve */

    struct rastrum_point first, first_direction;
    double first_length;
    struct rastrum_point at, direction;
    double length;                /* of the last segment; 0 before the first */
    struct rastrum_point side[2]; /* where the left and right boundaries have got to */

    double reach;  /* the boundary's greatest distance from the path */
    bool has_fold; /* the two sides of some corner overlap */
};

void stroker_begin(struct stroker *stroker, struct outline *outline, bool is_smooth);

/* `direction` is a unit vector. It orients the caps if the path turns out to have no length. */
void stroker_move(struct stroker *stroker, struct rastrum_point to, struct rastrum_point direction);
void stroker_line(struct stroker *stroker, struct rastrum_point to);

/* A closed path has already returned to its first point. */
void stroker_end(struct stroker *stroker, bool closed);

/* Whether two chords that meet a third beyond an arc's sagitta, and so have its area, will do. */
static inline bool arc_suits_triangle(double radius, double sagitta, double unit_chord)
{
    return sagitta < 0.01 || sagitta * radius * unit_chord < 0.015;
}

/* These add a path in the canvas's pen, dashes included. */
void stroke_polyline(struct outline *outline, const struct rastrum_point *points, size_t count,
                     bool closed);
void stroke_curve(struct outline *outline, const struct curve *curve);

#endif
