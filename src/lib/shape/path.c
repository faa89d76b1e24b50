#include "shape/path.h"

#include "shape/transform.h"

#include <errno.h>

struct rastrum_path *rastrum_path_new(void)
{
    return calloc(1, sizeof(struct rastrum_path));
}

void path_finish(struct rastrum_path *path)
{
    free(path->verbs.data);
    free(path->points.data);
}

void rastrum_path_destroy(struct rastrum_path *path)
{
    if (path)
        path_finish(path);
    free(path);
}

void rastrum_path_clear(struct rastrum_path *path)
{
    *path = (struct rastrum_path){.verbs = path->verbs, .points = path->points};
}

static void append(struct rastrum_path *path, enum verb verb, const struct rastrum_point *points,
                   size_t count)
{
    ((uint8_t *)path->verbs.data)[path->verb_count++] = (uint8_t)verb;
    for (size_t i = 0; i < count; i++)
        ((struct rastrum_point *)path->points.data)[path->point_count++] = points[i];
    path->at = count > 0 ? points[count - 1] : path->first;
    if (verb == VERB_MOVE)
        path->first = path->at;
    path->is_open = verb != VERB_CLOSE;
}

static int add(struct rastrum_path *path, enum verb verb, const struct rastrum_point *points,
               size_t count)
{
    const struct rastrum_point at = path->at;
    bool needs_move = verb != VERB_MOVE && !path->is_open;
    int status = check_points(points, count);

    if (status != 0)
        return status;
    if (path->verb_count + needs_move >= RASTRUM_MAX_PATH_STEPS)
        return -E2BIG;
    if (!storage_reserve(&path->verbs, path->verb_count + 2) ||
        !storage_reserve(&path->points, (path->point_count + count + 1) * sizeof *points))
        return -ENOMEM;
    if (needs_move)
        append(path, VERB_MOVE, &at, 1);
    append(path, verb, points, count);
    return 0;
}

int rastrum_path_move(struct rastrum_path *path, double x, double y)
{
    return add(path, VERB_MOVE, &(struct rastrum_point){x, y}, 1);
}

int rastrum_path_line(struct rastrum_path *path, double x, double y)
{
    return add(path, VERB_LINE, &(struct rastrum_point){x, y}, 1);
}

int rastrum_path_cubic(struct rastrum_path *path, double x1, double y1, double x2, double y2,
                       double x, double y)
{
    return add(path, VERB_CUBIC, (struct rastrum_point[]){{x1, y1}, {x2, y2}, {x, y}}, 3);
}

int rastrum_path_quadratic(struct rastrum_path *path, double x1, double y1, double x, double y)
{
    return rastrum_path_cubic(path, (path->at.x + 2 * x1) / 3, (path->at.y + 2 * y1) / 3,
                              (x + 2 * x1) / 3, (y + 2 * y1) / 3, x, y);
}

int rastrum_path_close(struct rastrum_path *path)
{
    return path->is_open ? add(path, VERB_CLOSE, NULL, 0) : 0;
}

int path_add_arc(struct rastrum_path *path, const struct curve *arc, struct rastrum_point to)
{
    const struct rastrum_point points[ARC_POINTS] = {
        arc->centre, arc->u, arc->v, {arc->start, arc->end}, to};

    return add(path, VERB_ARC, points, ARC_POINTS);
}

/* Worked out where the ellipse is a unit circle and the chord's middle is the origin. */
int rastrum_path_arc(struct rastrum_path *path, double rx, double ry, double tilt, bool is_large,
                     bool is_clockwise, double x, double y)
{
    const struct rastrum_point to = {x, y};
    int status = isfinite(tilt) ? check_points((struct rastrum_point[]){{rx, ry}, to}, 2) : -EINVAL;

    if (status != 0 || point_equals(to, path->at))
        return status;

    struct rastrum_point axis = direction_of(fmod(tilt, 360));
    struct rastrum_point half = point_over(point_minus(path->at, to), 2);
    struct rastrum_point start = {point_dot(half, axis) / fabs(rx),
                                  point_cross(axis, half) / fabs(ry)};
    double reach = point_length(start), growth = max_real(reach, 1);
    if (!(reach > 1e-100 && reach < 1e100))
        return rastrum_path_line(path, x, y);

    double aside = sqrt(max_real(1 - reach * reach, 0)) / reach;
    start = point_over(start, growth);
    aside = is_large != is_clockwise ? aside : -aside;

    struct rastrum_point centre = {start.y * aside, -start.x * aside};
    struct curve arc = {true, degrees_of(point_minus(start, centre)),
                        .u = point_turned((struct rastrum_point){fabs(rx) * growth, 0}, axis),
                        .v = point_turned((struct rastrum_point){0, fabs(ry) * growth}, axis)};
    double sweep = 2 * degrees_of((struct rastrum_point){point_length(centre), reach / growth});

    arc.end = arc.start + (is_large ? 360 - sweep : sweep) * (is_clockwise ? 1 : -1);
    arc.centre =
        point_along(point_along(point_along(to, half, 1), arc.u, centre.x), arc.v, centre.y);
    return path_add_arc(path, &arc, to);
}

int rastrum_path_transform(struct rastrum_path *path, const struct rastrum_transform *transform)
{
    const struct figure figure = path_figure(path);
    const struct rastrum_point ends[] = {transform_point(transform, path->at),
                                         transform_point(transform, path->first)};
    struct rastrum_point *point = path->points.data;
    int status = check_points(ends, 2);

    if (status != 0 || (status = figure_check(&figure, transform)) != 0)
        return status;
    for (size_t i = 0; i < figure.count; i++) {
        const uint8_t verb = figure.verbs[i];
        size_t count = verb == VERB_ARC ? 1 : verb_point_count(verb); /* that are places */

        if (verb == VERB_ARC) {
            point[0] = transform_point(transform, point[0]);
            point[1] = transform_step(transform, point[1]);
            point[2] = transform_step(transform, point[2]);
            point += ARC_POINTS - 1;
        }
        for (; count > 0; count--, point++)
            *point = transform_point(transform, *point);
    }
    path->at = ends[0];
    path->first = ends[1];
    return 0;
}

static void bound_lines(void *extent, const struct rastrum_point *points, size_t count)
{
    for (size_t i = 0; i < count; i++)
        extent_include(extent, points[i]);
}

static void bound_begin(void *extent, struct rastrum_point at)
{
    extent_include(extent, at);
}

/* A cubic stays among its controls. */
static void bound_curve(void *extent, const struct curve *curve, struct rastrum_point to)
{
    const double step = (curve->end - curve->start) / 8;

    for (int i = 0; i < (curve->is_arc ? 8 : 1); i++) {
        double from = curve->start + i * step;
        struct curve cubic = curve->is_arc ? curve_cubic_of_arc(curve, from, from + step) : *curve;

        bound_lines(extent, cubic.control, 4);
    }
    extent_include(extent, to);
}

static void bound_end(void *extent, bool is_closed)
{
    (void)extent, (void)is_closed;
}

bool rastrum_path_bounds(const struct rastrum_path *path, struct rastrum_point corners[2])
{
    static const struct follower bounder = {bound_begin, bound_lines, bound_curve, bound_end};
    struct extent extent = NO_POINTS;
    struct figure figure = path_figure(path);

    figure_follow(&figure, NULL, &bounder, &extent);
    if (extent.low.x > extent.high.x)
        return false;
    corners[0] = extent.low;
    corners[1] = extent.high;
    return true;
}
