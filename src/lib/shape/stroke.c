/*
 * The boundary runs forwards along the left of the path and backwards along the right. It equals
 * the sum of one clockwise piece for each segment, join and cap, so the non-zero rule gives their
 * union however they overlap.
 */
#include "shape/stroke.h"

/* A corner less straight than this goes back on itself, and only rounding says otherwise. */
#define U_TURN 1e-9

enum side {
    LEFT,
    RIGHT
};

static inline struct rastrum_point normal_of(struct rastrum_point direction, enum side side)
{
    double sign = 1 - 2 * (int)side;

    return (struct rastrum_point){sign * direction.y, -sign * direction.x};
}

static inline void add_edge(struct stroker *stroker, enum side side, struct rastrum_point from,
                            struct rastrum_point to)
{
    outline_add_edge_either_way(stroker->outline, from, to, side == RIGHT);
}

static void extend(struct stroker *stroker, enum side side, struct rastrum_point to)
{
    const struct rastrum_point from = stroker->side[side];

    stroker->side[side] = to;
    if (!point_equals(from, to))
        outline_add_edge_either_way(stroker->outline, from, to, side == RIGHT);
}

/* The point half a width from the pen, in a unit direction. */
static inline struct rastrum_point on_rim(const struct stroker *stroker, struct rastrum_point unit)
{
    return point_along(stroker->pen.at, unit, stroker->rim.radius);
}

static void extend_to_rim(struct stroker *stroker, enum side side, struct rastrum_point direction)
{
    extend(stroker, side, on_rim(stroker, normal_of(direction, side)));
}

/* Abramowitz and Stegun's 4.4.45. Its error of 0.00007 only slides corners along their arc. */
static double rough_arccosine(double cosine)
{
    double x = min_real(fabs(cosine), 1);
    double angle = sqrt(1 - x) * (1.5707288 - x * (0.2121144 - x * (0.0742610 - x * 0.0187293)));

    return PI / 2 - copysign(PI / 2 - angle, cosine);
}

/* About the pen, between two unit vectors. Point sampling takes a true disc in place of chords. */
static void extend_round(struct stroker *stroker, enum side side, struct rastrum_point from,
                         struct rastrum_point to)
{
    const struct rastrum_point ends[] = {from, to};

    if (stroker->outline->samples && !stroker->outline->skew) {
        extend(stroker, side, on_rim(stroker, to));
        outline_add_ellipse(stroker->outline, stroker->pen.at, stroker->rim.radius,
                            stroker->rim.radius, false);
    } else {
        outline_add_arc(stroker->outline, stroker->pen.at, &stroker->rim, ends[side], ends[!side],
                        rough_arccosine(point_dot(from, to)));
        stroker->side[side] = on_rim(stroker, to);
    }
}

struct corner {
    struct rastrum_point next; /* the direction after it */
    double sine;               /* of the turn, unsigned */
    double straightness;       /* 1 + its cosine */
    enum side outer;
    struct rastrum_point bisector; /* outwards: the sum of both normals */
};

/*
 * Two segments overlap in a kite on the inner side. What both cover of it can be counted once less,
 * which takes a short cut: to where the sides meet, or straight across. Else they go by the corner.
 */
static inline void join_inside(struct stroker *stroker, const struct corner *corner, double room)
{
    const enum side inner = corner->outer == LEFT ? RIGHT : LEFT;
    const double half = stroker->rim.radius, needed = half * corner->sine;
    const double kite_room = room * min_real(corner->straightness, 1);

    stroker->is_tight = 2 * needed >= kite_room;
    if (corner->straightness > U_TURN && needed < kite_room) {
        extend(stroker, inner,
               point_along(stroker->pen.at, corner->bisector, -half / corner->straightness));
        return;
    }
    extend_to_rim(stroker, inner, stroker->pen.direction);
    /* Within a pixel, what the short cut leaves out is less than the corner would count twice. */
    if (stroker->outline->samples ||
        (needed >= room && !(stroker->outline->counts_overlaps && half <= 1)))
        extend(stroker, inner, stroker->pen.at);
    extend_to_rim(stroker, inner, corner->next);
}

static inline void join_outside(struct stroker *stroker, const struct corner *corner,
                                enum rastrum_join join)
{
    const enum side outer = corner->outer;
    bool is_mitred =
        join == RASTRUM_JOIN_MITER
            ? corner->straightness * MITER_LIMIT * MITER_LIMIT >= 2
            : join == RASTRUM_JOIN_ROUND && corner->straightness > stroker->slight_turn;
    /* A mitre only carries both sides on. Point sampling keeps their ends, which decide ties. */
    bool keeps_ends = !is_mitred || stroker->outline->samples;

    if (keeps_ends)
        extend_to_rim(stroker, outer, stroker->pen.direction);
    if (is_mitred)
        extend(stroker, outer,
               point_along(stroker->pen.at, corner->bisector,
                           stroker->rim.radius / corner->straightness));
    if (join == RASTRUM_JOIN_ROUND && !is_mitred)
        extend_round(stroker, outer, normal_of(stroker->pen.direction, outer),
                     normal_of(corner->next, outer));
    else if (keeps_ends)
        extend_to_rim(stroker, outer, corner->next);
}

/* `room` is how much of both segments the join may use. */
static void add_join(struct stroker *stroker, struct rastrum_point next, double room,
                     enum rastrum_join join)
{
    const struct rastrum_point direction = stroker->pen.direction;
    const double turn = point_cross(direction, next);
    const enum side outer = turn >= 0 ? LEFT : RIGHT;
    const struct corner corner = {next, fabs(turn), 1 + point_dot(direction, next), outer,
                                  normal_of(point_along(direction, next, 1), outer)};

    if (corner.straightness > 1 && (turn == 0 || (room == 0 && corner.sine < 1e-9))) {
        stroker->is_tight = false;
        return;
    }
    join_inside(stroker, &corner, room);
    join_outside(stroker, &corner, join);
}

double stroke_most_edges_of_corner(double half)
{
    const double inner_side = 3, up_to_arc = 1;

    return inner_side + up_to_arc + rim_most_edges(rim_of(half), PI);
}

/* See stroker_bend(). */
static void move_hinge(struct stroker *stroker, enum side side, struct rastrum_point to)
{
    struct rastrum_point from =
        stroker->is_folded[side] ? stroker->hinge[side] : stroker->side[side];

    add_edge(stroker, side, from, to);
    add_edge(stroker, side, from, to);
    stroker->hinge[side] = to;
}

static void unfold(struct stroker *stroker, enum side side)
{
    if (stroker->is_folded[side])
        move_hinge(stroker, side, stroker->side[side]);
    stroker->is_folded[side] = false;
}

static void unfold_both(struct stroker *stroker)
{
    unfold(stroker, LEFT);
    unfold(stroker, RIGHT);
}

static void square_up(struct stroker *stroker, struct rastrum_point direction)
{
    extend_to_rim(stroker, LEFT, direction);
    extend_to_rim(stroker, RIGHT, direction);
    stroker->pen.direction = direction;
}

void stroker_begin(struct stroker *stroker, struct outline *outline, const struct stroke *stroke)
{
    stroker->outline = outline;
    stroker->rim = rim_of(stroke->width / 2);
    stroker->cap = stroke->cap;
    stroker->join = stroke->join;

    double slight = outline->samples ? 0 : 0.45 / stroker->rim.chords_per_radian;
    stroker->slight_turn = slight > 0 ? 2 - slight * slight / 2 : INFINITY;
}

void stroker_move(struct stroker *stroker, struct rastrum_point to, struct rastrum_point direction)
{
    stroker->first = stroker->pen = (struct heading){to, direction, 0};
    stroker->has_moved = stroker->is_tight = false;
    for (enum side side = LEFT; side <= RIGHT; side++) {
        stroker->side[side] = on_rim(stroker, normal_of(direction, side));
        stroker->is_folded[side] = false;
    }
}

void stroker_lines(struct stroker *stroker, const struct rastrum_point *points, size_t count)
{
    /* Point sampling never lets two joins share any of a segment. */
    const double share = stroker->outline->samples ? 0.5 : 1;

    unfold_both(stroker);
    for (const struct rastrum_point *to = points; to < points + count; to++) {
        struct rastrum_point step = point_minus(*to, stroker->pen.at);
        double length = point_length(step);

        if (length < 1e-9)
            continue;

        struct rastrum_point direction = point_over(step, length);
        if (stroker->has_moved) {
            add_join(stroker, direction, min_real(stroker->pen.straight, length) * share,
                     stroker->join);
        } else {
            stroker_move(stroker, stroker->pen.at, direction);
            stroker->first.straight = length;
            stroker->has_moved = true;
        }
        stroker->pen = (struct heading){*to, direction, length};
    }
}

static void turn_with(struct stroker *stroker, struct rastrum_point direction,
                      enum rastrum_join join)
{
    unfold_both(stroker);
    if (stroker->has_moved)
        add_join(stroker, direction, 0, join);
    else
        stroker_move(stroker, stroker->pen.at, direction);
    square_up(stroker, direction);
}

void stroker_turn(struct stroker *stroker, struct rastrum_point direction)
{
    turn_with(stroker, direction, stroker->join);
}

/*
 * Where the pen is wider than the bend, two cross-sections meet at a hinge, and the part beyond it
 * sweeps backwards. Its boundary is turned round, so that it adds to the rest and does not cancel
 * it: the rim is walked backwards, and the line of hinges twice forwards.
 */
void stroker_bend(struct stroker *stroker, struct rastrum_point to, struct rastrum_point direction)
{
    if (point_dot(stroker->pen.direction, direction) < 0.5)
        turn_with(stroker, direction, RASTRUM_JOIN_ROUND); /* a cusp */

    const struct heading from = stroker->pen;
    const double advance = point_dot(point_minus(to, from.at), direction);
    stroker->pen = (struct heading){to, direction, 0};
    stroker->has_moved = true;
    for (enum side side = LEFT; side <= RIGHT; side++) {
        struct rastrum_point normal = normal_of(from.direction, side);
        struct rastrum_point rim = on_rim(stroker, normal_of(direction, side));
        double closing = point_dot(normal, direction);

        if (closing > 0 && advance < closing * stroker->rim.radius) {
            move_hinge(stroker, side, point_along(from.at, normal, max_real(advance, 0) / closing));
            add_edge(stroker, side, rim, stroker->side[side]);
            stroker->side[side] = rim;
            stroker->is_folded[side] = true;
        } else {
            unfold(stroker, side);
            extend(stroker, side, rim);
        }
    }
}

void stroker_cap_end(struct stroker *stroker)
{
    const struct rastrum_point direction = stroker->pen.direction;

    unfold_both(stroker);
    square_up(stroker, direction);
    if (stroker->cap == RASTRUM_CAP_ROUND)
        extend_round(stroker, LEFT, normal_of(direction, LEFT), normal_of(direction, RIGHT));
    for (enum side side = LEFT; side <= RIGHT && stroker->cap == RASTRUM_CAP_SQUARE; side++)
        extend(stroker, side, point_along(stroker->side[side], direction, stroker->rim.radius));
    extend(stroker, LEFT, stroker->side[RIGHT]);
}

void stroker_cap_start(struct stroker *stroker, struct heading start)
{
    stroker_move(stroker, start.at, (struct rastrum_point){-start.direction.x, -start.direction.y});
    stroker_cap_end(stroker);
}

/*
 * With room, the inner side goes back over its start: areas cancel, but samples may not. And if
 * every corner of a tight loop took a short cut, its middle would be counted once too few. That
 * cannot be if this corner and the last each keep to their own half of the segment between them.
 */
void stroker_join_start(struct stroker *stroker, struct heading start)
{
    bool has_room = !stroker->outline->samples && !stroker->is_tight;

    unfold_both(stroker);
    stroker->pen.at = start.at;
    add_join(stroker, start.direction,
             has_room ? min_real(stroker->pen.straight, start.straight) / 2 : 0, stroker->join);
    square_up(stroker, start.direction);
}
