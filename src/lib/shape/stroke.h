/* Turns a figure into the boundary of the area that the pen's cross-section sweeps along it. */
#ifndef SHAPE_STROKE_H
#define SHAPE_STROKE_H

#include "shape/dash.h"
#include "shape/outline.h"

#define MITER_LIMIT 4.0

BEGIN_UNPADDED
struct stroke {
    double width;
    enum rastrum_cap cap;
    enum rastrum_join join;
    struct dash dash;
};
END_UNPADDED

/* Adds a figure's stroke. `transform`, which may be NULL, moves the figure and not the pen. */
void stroke_figure(struct outline *outline, const struct stroke *stroke,
                   const struct figure *figure, const struct rastrum_transform *transform);

/* The most edges that a join or a cap adds, for a pen of that half width. */
double stroke_most_edges_of_corner(double half);

/* Each side of a chord that folds has its rim, and its hinge twice. */
#define STROKE_MOST_EDGES_OF_CHORD 6

/* A turn of over 60 degrees between chords is joined, and a curve turns by 360 at most. */
#define STROKE_MOST_CUSPS 6

/* The rest is the stroker, which draws one unbroken run at a time for that. */

struct heading {
    struct rastrum_point at, direction;
    double straight; /* the length of the straight segment there; 0 on a curve */
};

struct stroker {
    struct outline *outline;
    struct rim rim; /* of half the width */
    enum rastrum_cap cap;
    enum rastrum_join join;
    double slight_turn; /* 1 + cos of an angle so small that a mitre passes for a round join */

    struct heading first, pen;
    bool has_moved;
    bool is_tight;                 /* the last join used over half of a segment */
    struct rastrum_point side[2];  /* where the left and right boundaries have got to */
    struct rastrum_point hinge[2]; /* of a side that is sweeping backwards */
    bool is_folded[2];
};

void stroker_begin(struct stroker *stroker, struct outline *outline, const struct stroke *stroke);

/* Directions are unit vectors. This one orients the caps if the run turns out to have no length. */
void stroker_move(struct stroker *stroker, struct rastrum_point to, struct rastrum_point direction);
void stroker_lines(struct stroker *stroker, const struct rastrum_point *points, size_t count);

/* A curve is one turn, to its first direction, and then many short bends. */
void stroker_turn(struct stroker *stroker, struct rastrum_point direction);
void stroker_bend(struct stroker *stroker, struct rastrum_point to, struct rastrum_point direction);

/* A run is finished by a cap at each end, or by a join to the start of a run, where it now is. */
void stroker_cap_end(struct stroker *stroker);
void stroker_cap_start(struct stroker *stroker, struct heading start);
void stroker_join_start(struct stroker *stroker, struct heading start);

#endif
