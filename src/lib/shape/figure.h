/* The centre line of any shape, and how a stroke or a fill follows it. */
#ifndef SHAPE_FIGURE_H
#define SHAPE_FIGURE_H

#include "shape/curve.h"

/* Each takes points, of which the last is where it ends. */
enum verb {
    VERB_MOVE,
    VERB_LINE,
    VERB_CUBIC, /* two controls first */
    VERB_ARC,   /* first the centre, u, v, and the range of t as x and y */
    VERB_CLOSE, /* takes none, and a move follows */
};

#define ARC_POINTS 5

static inline size_t verb_point_count(enum verb verb)
{
    static const uint8_t counts[] = {[VERB_MOVE] = 1,
                                     [VERB_LINE] = 1,
                                     [VERB_CUBIC] = 3,
                                     [VERB_ARC] = ARC_POINTS,
                                     [VERB_CLOSE] = 0};

    return counts[verb];
}

struct figure {
    const struct rastrum_point *points;
    size_t count;         /* of verbs if there are any, else of points */
    const uint8_t *verbs; /* NULL for one polyline */
    bool is_closed;       /* that polyline */
};

/* Each part of a figure is one `begin`, any lines and curves, and one `end`. */
struct follower {
    void (*begin)(void *data, struct rastrum_point at);
    void (*lines)(void *data, const struct rastrum_point *points, size_t count);
    void (*curve)(void *data, const struct curve *curve, struct rastrum_point to);
    void (*end)(void *data, bool is_closed);
};

/* A figure of one curve, which lives in `room`. */
struct curve_room {
    struct rastrum_point points[1 + ARC_POINTS];
    uint8_t verbs[3];
};

size_t figure_point_count(const struct figure *figure);

/* Or a lone point. */
static inline bool figure_is_segment(const struct figure *figure)
{
    return !figure->verbs && figure->count <= 2 && !figure->is_closed;
}

/* `points` are the verb's own; the one before them is where it starts. `transform` may be NULL. */
struct curve curve_of_verb(enum verb verb, const struct rastrum_point *points,
                           const struct rastrum_transform *transform);

struct figure figure_of_curve(const struct curve *curve, struct curve_room *room);

/* In these, `transform` may be NULL. Checking is as by check_points(), before it and after. */
int figure_check(const struct figure *figure, const struct rastrum_transform *transform);
void figure_follow(const struct figure *figure, const struct rastrum_transform *transform,
                   const struct follower *follower, void *data);

#endif
