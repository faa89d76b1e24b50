/* Feeds a figure to the stroker, cut into dashes if the pen has them. */
#include "shape/stroke.h"

#include <errno.h>

/* Hidden dashes that cannot be skipped make no edges, and must not go on for ever either. */
#define MOST_DASHES (4 * RASTRUM_MAX_EDGES)

struct dasher {
    struct stroker stroker;
    const struct dash *dash;
    struct rastrum_point first, at; /* of this part of the figure */
    struct rastrum_point tangent;   /* at `at`, on a curve */
    double distance;                /* along the part so far */
    struct rastrum_point across;    /* the figure's x axis, which a part of no length faces */
    int dashes;
    bool is_down;

    /* The run that starts the part gets its first cap last, as the part may close onto it. */
    bool starts_down, is_in_opening;
    struct heading opening;
};

static void lift(struct dasher *dasher)
{
    if (!dasher->is_down)
        return;
    stroker_cap_end(&dasher->stroker);
    if (dasher->is_in_opening)
        dasher->opening = dasher->stroker.first;
    else
        stroker_cap_start(&dasher->stroker, dasher->stroker.first);
    dasher->is_down = dasher->is_in_opening = false;
}

struct stretch {
    double from, to;
};

/*
 * The part of a line whose dashes matter: the canvas's shadow on it, and two periods either side.
 * However wide the pen, a dash beyond that covers nothing that a nearer one does not.
 */
static struct stretch visible_stretch(const struct dasher *dasher, struct rastrum_point from,
                                      struct rastrum_point direction)
{
    const struct extent view = dasher->stroker.outline->view;
    struct rastrum_point half_size = point_over(point_minus(view.high, view.low), 2);
    struct rastrum_point to_centre = point_minus(point_along(view.low, half_size, 1), from);
    double radius = point_length(half_size) + 2, along = point_dot(to_centre, direction);
    double reach = radius + 2 * dasher->dash->period;

    if (fabs(point_cross(to_centre, direction)) > radius + dasher->stroker.rim.radius)
        return (struct stretch){0, 0};
    return (struct stretch){along - reach, along + reach};
}

/* Whole periods are skipped, so the place in the pattern stays. The last dashes meet a corner. */
static double skip_hidden(const struct dash *dash, double at, struct stretch visible, double length)
{
    double last = length - dash->period;
    double target = at > visible.to ? last : min_real(visible.from, last);

    return target > at ? at + floor((target - at) / dash->period) * dash->period : at;
}

/* A segment, or a chord of a curve. */
struct leg {
    struct rastrum_point to, direction;
    double length;
    const struct rastrum_point *tangent; /* at `to`; NULL if it is straight */
};

static struct rastrum_point direction_at(const struct dasher *dasher, const struct leg *leg,
                                         double at)
{
    if (!leg->tangent)
        return leg->direction;

    struct rastrum_point turn = point_minus(*leg->tangent, dasher->tangent);
    struct rastrum_point between = point_along(dasher->tangent, turn, at / leg->length);
    double length = point_length(between);
    return length > 0.1 ? point_over(between, length) : leg->direction;
}

static void add_dash(struct dasher *dasher, const struct leg *leg, double start, double end)
{
    struct stroker *stroker = &dasher->stroker;
    struct rastrum_point to =
        end < leg->length ? point_along(dasher->at, leg->direction, end) : leg->to;

    if (!dasher->is_down || !stroker->has_moved)
        stroker_move(stroker, point_along(dasher->at, leg->direction, start),
                     direction_at(dasher, leg, start));
    dasher->is_down = true;
    if (!leg->tangent)
        stroker_lines(stroker, &to, 1);
    else if (end > start)
        stroker_bend(stroker, to, direction_at(dasher, leg, min_real(end, leg->length)));
}

static void add_dashes(struct dasher *dasher, const struct leg *leg)
{
    const struct dash *dash = dasher->dash;
    struct outline *outline = dasher->stroker.outline;
    struct stretch visible = visible_stretch(dasher, dasher->at, leg->direction);
    struct dash_place place = dash_locate(dash, dasher->distance);

    for (double at = -place.into; outline->status == 0;) {
        if (place.entry % 2) {
            lift(dasher);
            at = skip_hidden(dash, at, visible, leg->length);
            if (++dasher->dashes > MOST_DASHES)
                outline->status = -E2BIG;
        }

        double end = at + dash->lengths[place.entry];
        if (at >= leg->length && end > leg->length)
            return;
        if (place.entry % 2 == 0)
            add_dash(dasher, leg, max_real(at, 0), end);
        if (end > leg->length)
            return;
        at = end;
        place.entry = (place.entry + 1) % dash->count;
    }
}

/* Gives the straight distance. */
static double add_leg(struct dasher *dasher, struct rastrum_point to,
                      const struct rastrum_point *tangent)
{
    struct rastrum_point step = point_minus(to, dasher->at);
    double length = point_length(step);

    if (length > 0)
        add_dashes(dasher, &(struct leg){to, point_over(step, length), length, tangent});
    dasher->at = to;
    return length;
}

static void begin(void *data, struct rastrum_point at)
{
    struct dasher *dasher = data;

    dasher->first = dasher->at = at;
    dasher->distance = 0;
    dasher->is_down = dasher->dash->count == 0 || dash_locate(dasher->dash, 0).entry % 2 == 0;
    dasher->starts_down = dasher->is_in_opening = dasher->is_down;
    stroker_move(&dasher->stroker, at, dasher->across);
}

static void add_lines(void *data, const struct rastrum_point *points, size_t count)
{
    struct dasher *dasher = data;

    if (dasher->dash->count == 0 && count > 0) {
        stroker_lines(&dasher->stroker, points, count);
        dasher->at = points[count - 1];
        return;
    }
    for (size_t i = 0; i < count; i++)
        dasher->distance += add_leg(dasher, points[i], NULL);
}

static void add_chord(void *data, const struct chord *chord)
{
    struct dasher *dasher = data;

    if (dasher->dash->count == 0)
        stroker_bend(&dasher->stroker, chord->to, chord->tangent);
    else
        add_leg(dasher, chord->to, &chord->tangent);
    dasher->tangent = chord->tangent;
    dasher->distance += chord->length;
}

static bool stands_still(const struct curve *curve)
{
    const struct rastrum_point *p = curve->control, none = {0, 0};

    if (curve->is_arc)
        return curve->start == curve->end ||
               (point_equals(curve->u, none) && point_equals(curve->v, none));
    return point_equals(p[0], p[1]) && point_equals(p[0], p[2]) && point_equals(p[0], p[3]);
}

static void add_curve(void *data, const struct curve *curve, struct rastrum_point to)
{
    struct dasher *dasher = data;
    struct stroker *stroker = &dasher->stroker;

    if (stands_still(curve) || stroker->outline->status != 0)
        return;
    dasher->tangent = curve_tangent(curve, curve->start);
    if (dasher->is_down)
        stroker_turn(stroker, dasher->tangent);

    /* Where the pen neither counts its way nor folds, the clip may cut across what it hides. */
    const bool is_plain = dasher->dash->count == 0 && curve_is_circular(curve) &&
                          point_length(curve->u) > 2 * stroker->rim.radius;
    curve_flatten(curve, dasher->at, to,
                  is_plain ? stroker->outline->clip_view : stroker->outline->view,
                  stroker->rim.radius, add_chord, dasher);
    dasher->at = to;
}

static void end(void *data, bool is_closed)
{
    struct dasher *dasher = data;
    struct stroker *stroker = &dasher->stroker;

    if (is_closed)
        add_lines(dasher, &dasher->first, 1);
    if (is_closed && dasher->starts_down && dasher->is_down && stroker->has_moved) {
        stroker_join_start(stroker, dasher->is_in_opening ? stroker->first : dasher->opening);
        if (!dasher->is_in_opening)
            stroker_cap_start(stroker, stroker->first);
        return;
    }
    lift(dasher);
    if (dasher->starts_down)
        stroker_cap_start(stroker, dasher->opening);
}

void stroke_figure(struct outline *outline, const struct stroke *stroke,
                   const struct figure *figure, const struct rastrum_transform *transform)
{
    static const struct follower follower = {begin, add_lines, add_curve, end};
    struct dasher dasher;

    dasher.dash = &stroke->dash;
    dasher.dashes = 0;
    dasher.across =
        (struct rastrum_point){transform ? transform->a : 1, transform ? transform->b : 0};
    dasher.across = point_over(dasher.across, point_length(dasher.across));
    stroker_begin(&dasher.stroker, outline, stroke);
    figure_follow(figure, transform, &follower, &dasher);
}
