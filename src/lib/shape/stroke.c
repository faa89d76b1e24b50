/*
 * The boundary runs forwards along the left of the path and backwards along the right. It equals
 * the sum of one clockwise piece for each segment, join and cap, so the non-zero rule gives their
 * union however they overlap.
 */
#include "shape/stroke.h"

#define MITER_LIMIT 4.0

/* A corner less straight than this goes back on itself, and only rounding says otherwise. */
#define U_TURN 1e-9

enum side {
    LEFT,
    RIGHT
};

static struct rastrum_point normal_of(struct rastrum_point direction, enum side side)
{
    return side == LEFT ? (struct rastrum_point){direction.y, -direction.x}
                        : (struct rastrum_point){-direction.y, direction.x};
}

static void extend(struct stroker *stroker, enum side side, struct rastrum_point to)
{
    struct rastrum_point from = stroker->side[side];

    if (from.x != to.x || from.y != to.y)
        outline_add_edge(stroker->outline, side == LEFT ? from : to, side == LEFT ? to : from);
    stroker->side[side] = to;
}

/* To the point half a width from the pen, in a unit direction. */
static void extend_to_rim(struct stroker *stroker, enum side side, struct rastrum_point unit)
{
    extend(stroker, side, point_along(stroker->at, unit, stroker->half));
}

/* An arc about the pen between two unit vectors at most a quarter turn apart. */
static void extend_arc(struct stroker *stroker, enum side side, struct rastrum_point from,
                       struct rastrum_point to)
{
    struct rastrum_point sum = point_along(from, to, 1);
    double length = point_length(sum), half = stroker->half;
    double sagitta = half * (1 - length / 2);
    struct rastrum_point middle = point_over(sum, length);

    if (sagitta < 0.001 || misses_box(stroker->side[side], point_along(stroker->at, to, half),
                                      sagitta, &stroker->outline->canvas->bounds)) {
        extend_to_rim(stroker, side, to);
    } else if (arc_suits_triangle(half, sagitta, point_length(point_minus(to, from)))) {
        extend(stroker, side, point_along(stroker->at, middle, half + sagitta / 3));
        extend_to_rim(stroker, side, to);
    } else {
        extend_arc(stroker, side, from, middle);
        extend_arc(stroker, side, middle, to);
    }
}

/* Up to a half turn, by way of `through`. Point sampling takes a true disc in place of chords. */
static void extend_round(struct stroker *stroker, enum side side, struct rastrum_point from,
                         struct rastrum_point through, struct rastrum_point to)
{
    if (point_dot(from, to) > 0 && (stroker->is_smooth || stroker->outline->samples == 0)) {
        extend_arc(stroker, side, from, to);
    } else if (stroker->outline->samples == 0) {
        through = point_over(through, point_length(through));
        extend_arc(stroker, side, from, through);
        extend_arc(stroker, side, through, to);
    } else {
        extend_to_rim(stroker, side, to);
        outline_add_ellipse(stroker->outline, stroker->at, stroker->half, stroker->half, false);
    }
}

/* `room` is how much of both segments the join may use. */
static void add_join(struct stroker *stroker, struct rastrum_point next, double room)
{
    double turn = point_cross(stroker->direction, next);
    double straightness = 1 + point_dot(stroker->direction, next);
    enum side outer = turn >= 0 ? LEFT : RIGHT, inner = turn >= 0 ? RIGHT : LEFT;
    struct rastrum_point before = normal_of(stroker->direction, outer);
    struct rastrum_point after = normal_of(next, outer);
    struct rastrum_point bisector = point_along(before, after, 1);

    if (turn == 0 && straightness > 1)
        return;

    /* The inner sides meet short of the corner if there is room; else they go by way of it. */
    if (straightness > U_TURN && stroker->half * fabs(turn) < room * min_real(straightness, 1)) {
        extend(stroker, inner, point_along(stroker->at, bisector, -stroker->half / straightness));
    } else {
        stroker->has_fold = true;
        extend_to_rim(stroker, inner, normal_of(stroker->direction, inner));
        extend(stroker, inner, stroker->at);
        extend_to_rim(stroker, inner, normal_of(next, inner));
    }

    bool is_mitred =
        stroker->join == RASTRUM_JOIN_MITER && straightness * MITER_LIMIT * MITER_LIMIT >= 2;
    /* A mitre only carries both sides on. Point sampling keeps their ends, which decide ties. */
    bool keeps_ends = !is_mitred || stroker->outline->samples;

    if (keeps_ends)
        extend_to_rim(stroker, outer, before);
    if (is_mitred) {
        extend(stroker, outer, point_along(stroker->at, bisector, stroker->half / straightness));
        stroker->reach = max_real(stroker->reach, stroker->half * sqrt(2 / straightness));
    }
    if (stroker->join == RASTRUM_JOIN_ROUND)
        extend_round(stroker, outer, before, point_minus(stroker->direction, next), after);
    else if (keeps_ends)
        extend_to_rim(stroker, outer, after);
}

static void place(struct stroker *stroker, struct rastrum_point at, struct rastrum_point direction)
{
    stroker->at = at;
    stroker->direction = direction;
    stroker->side[LEFT] = point_along(at, normal_of(direction, LEFT), stroker->half);
    stroker->side[RIGHT] = point_along(at, normal_of(direction, RIGHT), stroker->half);
}

/* Closes the end that the pen faces. */
static void add_cap(struct stroker *stroker)
{
    struct rastrum_point left = normal_of(stroker->direction, LEFT);
    struct rastrum_point right = normal_of(stroker->direction, RIGHT);

    extend_to_rim(stroker, LEFT, left);
    extend_to_rim(stroker, RIGHT, right);
    if (stroker->cap == RASTRUM_CAP_ROUND) {
        extend_round(stroker, LEFT, left, stroker->direction, right);
    } else if (stroker->cap == RASTRUM_CAP_SQUARE) {
        extend(stroker, LEFT, point_along(stroker->side[LEFT], stroker->direction, stroker->half));
        extend(stroker, RIGHT,
               point_along(stroker->side[RIGHT], stroker->direction, stroker->half));
    }
    extend(stroker, LEFT, stroker->side[RIGHT]);
}

void stroker_begin(struct stroker *stroker, struct outline *outline, bool is_smooth)
{
    const struct pen *pen = &outline->canvas->pen;

    *stroker = (struct stroker){
        .outline = outline,
        .half = pen->width / 2,
        .cap = pen->cap,
        .join = is_smooth ? RASTRUM_JOIN_ROUND : pen->join,
        .is_smooth = is_smooth,
        .reach = pen->width * (pen->cap == RASTRUM_CAP_SQUARE ? 0.71 : 0.51),
    };
}

void stroker_move(struct stroker *stroker, struct rastrum_point to, struct rastrum_point direction)
{
    stroker->first = to;
    stroker->first_direction = direction;
    stroker->length = 0;
    place(stroker, to, direction);
}

void stroker_line(struct stroker *stroker, struct rastrum_point to)
{
    struct rastrum_point step = point_minus(to, stroker->at);
    double length = point_length(step);

    if (length < 1e-9)
        return;

    struct rastrum_point direction = point_over(step, length);
    if (stroker->length == 0) {
        stroker_move(stroker, stroker->at, direction);
        stroker->first_length = length;
    } else {
        add_join(stroker, direction, min_real(stroker->length, length) / 2);
    }
    stroker->at = to;
    stroker->direction = direction;
    stroker->length = length;
}

void stroker_end(struct stroker *stroker, bool closed)
{
    struct rastrum_point first = stroker->first_direction;

    if (closed && stroker->length > 0) {
        /* With room, the inner side goes back over its start: areas cancel, but samples may not. */
        double room =
            stroker->outline->samples ? 0 : min_real(stroker->length, stroker->first_length) / 2;

        stroker->at = stroker->first;
        add_join(stroker, first, room);
        extend_to_rim(stroker, LEFT, normal_of(first, LEFT));
        extend_to_rim(stroker, RIGHT, normal_of(first, RIGHT));
        return;
    }
    add_cap(stroker);
    place(stroker, stroker->first, (struct rastrum_point){-first.x, -first.y});
    add_cap(stroker);
}
