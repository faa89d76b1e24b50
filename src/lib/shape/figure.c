#include "shape/figure.h"

#include "shape/transform.h"

#include <string.h>

#define POINTS_AT_ONCE 64

size_t figure_point_count(const struct figure *figure)
{
    size_t count = 0;

    for (size_t i = 0; figure->verbs && i < figure->count; i++)
        count += verb_point_count(figure->verbs[i]);
    return figure->verbs ? count : figure->count;
}

struct figure figure_of_curve(const struct curve *curve, struct curve_room *room)
{
    if (!curve->is_arc) {
        *room = (struct curve_room){.verbs = {VERB_MOVE, VERB_CUBIC}};
        memcpy(room->points, curve->control, sizeof curve->control);
        return (struct figure){room->points, 2, room->verbs, false};
    }

    bool is_closed = curve_is_closed(curve);
    struct rastrum_point first = curve_point(curve, curve->start);
    *room = (struct curve_room){{first,
                                 curve->centre,
                                 curve->u,
                                 curve->v,
                                 {curve->start, curve->end},
                                 is_closed ? first : curve_point(curve, curve->end)},
                                {VERB_MOVE, VERB_ARC, VERB_CLOSE}};
    return (struct figure){room->points, 2 + (size_t)is_closed, room->verbs, false};
}

static void follow_lines(const struct rastrum_point *points, size_t count,
                         const struct rastrum_transform *transform, const struct follower *follower,
                         void *data)
{
    struct rastrum_point moved[POINTS_AT_ONCE];

    if (!transform) {
        follower->lines(data, points, count);
        return;
    }
    for (size_t done = 0, some; done < count; done += some) {
        for (some = 0; some < POINTS_AT_ONCE && done + some < count; some++)
            moved[some] = transform_point(transform, points[done + some]);
        follower->lines(data, moved, some);
    }
}

struct curve curve_of_verb(enum verb verb, const struct rastrum_point *points,
                           const struct rastrum_transform *transform)
{
    const struct curve curve =
        verb == VERB_CUBIC
            ? (struct curve){.end = 1, .control = {points[-1], points[0], points[1], points[2]}}
            : (struct curve){true,           points[3].x,   points[3].y, .centre = points[0],
                             .u = points[1], .v = points[2]};

    return transform ? curve_transformed(&curve, transform) : curve;
}

/* Follows the verbs after a move, up to the next one, and moves both cursors on. */
static void follow_part(const uint8_t **verbs, const uint8_t *end,
                        const struct rastrum_point **points,
                        const struct rastrum_transform *transform, const struct follower *follower,
                        void *data)
{
    const uint8_t *verb = *verbs;
    const struct rastrum_point *point = *points;

    follower->begin(data, transform_if_any(transform, point[-1]));
    while (verb < end && *verb != VERB_MOVE && *verb != VERB_CLOSE) {
        size_t count = 0;

        if (*verb == VERB_LINE) {
            for (; verb < end && *verb == VERB_LINE; verb++)
                count++;
            follow_lines(point, count, transform, follower, data);
        } else {
            struct curve curve = curve_of_verb(*verb, point, transform);

            count = verb_point_count(*verb++);
            follower->curve(data, &curve, transform_if_any(transform, point[count - 1]));
        }
        point += count;
    }

    bool is_closed = verb < end && *verb == VERB_CLOSE;
    follower->end(data, is_closed);
    *verbs = verb + is_closed;
    *points = point;
}

void figure_follow(const struct figure *figure, const struct rastrum_transform *transform,
                   const struct follower *follower, void *data)
{
    const struct rastrum_point *point = figure->points;

    if (figure->count == 0)
        return;
    if (!figure->verbs) {
        follower->begin(data, transform_if_any(transform, point[0]));
        follow_lines(point + 1, figure->count - 1, transform, follower, data);
        follower->end(data, figure->is_closed);
        return;
    }
    for (const uint8_t *verb = figure->verbs, *end = verb + figure->count; verb < end;) {
        verb++;
        point++;
        /* As in SVG, a move by itself draws nothing. */
        if (verb < end && *verb != VERB_MOVE)
            follow_part(&verb, end, &point, transform, follower, data);
    }
}

static void check_lines(void *status, const struct rastrum_point *points, size_t count)
{
    if (*(int *)status == 0)
        *(int *)status = check_points(points, count);
}

static void check_begin(void *status, struct rastrum_point at)
{
    check_lines(status, &at, 1);
}

static void check_curve(void *status, const struct curve *curve, struct rastrum_point to)
{
    (void)to;
    check_lines(status, curve->control, (size_t)curve_point_count(curve));
}

static void check_end(void *status, bool is_closed)
{
    (void)status, (void)is_closed;
}

int figure_check(const struct figure *figure, const struct rastrum_transform *transform)
{
    static const struct follower checker = {check_begin, check_lines, check_curve, check_end};
    /* Verbs come from calls that have checked their own numbers. */
    int status = figure->verbs ? 0 : check_points(figure->points, figure->count);

    if (status == 0 && transform)
        figure_follow(figure, transform, &checker, &status);
    return status;
}
