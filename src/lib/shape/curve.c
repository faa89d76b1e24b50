#include "shape/curve.h"

#include "shape/transform.h"

/* In pixels. It costs a pixel's coverage at most 0.7/255. */
#define TOLERANCE 0.003

/* At a cusp the tangent turns round at once, however short the chord. */
#define MOST_HALVINGS 26

/* An arc this small is not worth a closer bound than its whole ellipse. */
#define SMALL_RADII 100

struct curve curve_arc(struct rastrum_point centre, double rx, double ry, double start, double end)
{
    double from = fabs(start) < 360 ? start : fmod(start, 360);
    double sweep = end - start;

    /* A start rounded to 1/1024 degree lets a full turn survive the addition exactly. */
    if (fabs(sweep) >= 360) {
        from = (double)floor_int(from * 1024) / 1024;
        sweep = sweep > 0 ? 360 : -360;
    }
    return (struct curve){true, from, from + sweep, .centre = centre, .u = {rx, 0}, .v = {0, ry}};
}

struct curve curve_transformed(const struct curve *curve, const struct rastrum_transform *transform)
{
    struct curve moved = *curve;

    for (int i = 0; transform && i < curve_point_count(curve); i++) {
        const bool is_radius = curve->is_arc && i > 0;

        moved.control[i] = is_radius ? transform_step(transform, curve->control[i])
                                     : transform_point(transform, curve->control[i]);
    }
    return moved;
}

static struct rastrum_point weigh(const struct rastrum_point p[4], double a, double b, double c,
                                  double d)
{
    return (struct rastrum_point){a * p[0].x + b * p[1].x + c * p[2].x + d * p[3].x,
                                  a * p[0].y + b * p[1].y + c * p[2].y + d * p[3].y};
}

/* The transform that makes the arc from a unit circle. */
static struct rastrum_transform frame_of(const struct curve *arc)
{
    return (struct rastrum_transform){arc->u.x, arc->u.y,      arc->v.x,
                                      arc->v.y, arc->centre.x, arc->centre.y};
}

struct rastrum_point curve_point(const struct curve *curve, double t)
{
    double s = 1 - t;

    if (!curve->is_arc)
        return weigh(curve->control, s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t);

    struct rastrum_transform frame = frame_of(curve);
    return transform_point(&frame, direction_of(t));
}

static struct rastrum_point arc_velocity(const struct curve *arc, struct rastrum_point unit)
{
    const struct rastrum_transform frame = frame_of(arc);

    return transform_step(
        &frame, (struct rastrum_point){-unit.y * RADIANS_PER_DEGREE, unit.x * RADIANS_PER_DEGREE});
}

/* The derivative by t. */
static struct rastrum_point velocity(const struct curve *curve, double t)
{
    if (curve->is_arc)
        return arc_velocity(curve, direction_of(t));

    const struct rastrum_point *p = curve->control;
    const struct rastrum_point steps[4] = {point_minus(p[1], p[0]), point_minus(p[2], p[1]),
                                           point_minus(p[3], p[2])};
    return weigh(steps, 3 * (1 - t) * (1 - t), 6 * (1 - t) * t, 3 * t * t, 0);
}

/* `step` is the velocity there. */
static struct rastrum_point tangent_of(const struct curve *curve, double t,
                                       struct rastrum_point step)
{
    double sweep = curve->end - curve->start, middle = curve->start + sweep * 0.49;
    double speed = point_length(step);

    /* Where the curve stands still, its direction is that of a moment nearer its middle. */
    if (speed == 0) {
        step = velocity(curve, t + (middle - t) * 1e-7);
        speed = point_length(step);
    }
    return speed > 0 ? point_over(step, sweep < 0 ? -speed : speed) : (struct rastrum_point){1, 0};
}

struct rastrum_point curve_tangent(const struct curve *curve, double t)
{
    return tangent_of(curve, t, velocity(curve, t));
}

struct extent curve_extent(const struct curve *curve)
{
    const struct rastrum_point u = curve->u, v = curve->v;
    struct extent hull = {curve->control[0], curve->control[0]};

    if (!curve->is_arc) {
        for (int i = 1; i < 4; i++)
            extent_include(&hull, curve->control[i]);
        return hull;
    }

    const struct rastrum_point radii = {sqrt(u.x * u.x + v.x * v.x), sqrt(u.y * u.y + v.y * v.y)};
    if (u.y != 0 || v.x != 0 || radii.x + radii.y < SMALL_RADII || curve_is_closed(curve))
        return (struct extent){point_minus(curve->centre, radii),
                               point_along(curve->centre, radii, 1)};

    /* An upright arc is farthest out at its ends, or at a quarter turn between them. */
    const double first = min_real(curve->start, curve->end),
                 last = max_real(curve->start, curve->end);
    hull.low = hull.high = curve_point(curve, first);
    extent_include(&hull, curve_point(curve, last));
    for (int64_t quarter = ceil_int(first / 90); 90 * (double)quarter < last; quarter++)
        extent_include(&hull,
                       point_along(curve->centre, quarter & 1 ? v : u, quarter & 2 ? -1 : 1));
    return hull;
}

bool curve_is_circular(const struct curve *curve)
{
    struct rastrum_transform frame = frame_of(curve);

    return curve->is_arc && transform_keeps_shapes(&frame);
}

/* Three-point Gauss-Legendre quadrature on each of several panels. */
double curve_length(const struct curve *curve, double from, double to)
{
    const int panels = 12;
    double step = (to - from) / panels, node = step / 2 * sqrt(0.6), sum = 0;

    if (curve_is_circular(curve))
        return fabs(to - from) * RADIANS_PER_DEGREE * point_length(curve->u);
    for (int i = 0; i < panels; i++) {
        double t = from + (i + 0.5) * step;

        sum += 5 * point_length(velocity(curve, t - node)) + 8 * point_length(velocity(curve, t)) +
               5 * point_length(velocity(curve, t + node));
    }
    return sum * fabs(step) / 18;
}

bool curve_set_upright(struct curve *curve)
{
    const struct rastrum_point u = curve->u, v = curve->v;
    double rx = fabs(u.x + v.x), ry = fabs(u.y + v.y);

    if (!curve->is_arc)
        return false;
    if (u.y == 0 && v.x == 0 && u.x >= 0 && v.y >= 0)
        return true;
    if (curve_is_circular(curve)) {
        struct rastrum_transform frame = frame_of(curve);

        rx = ry = transform_stretch(&frame);
    } else if (!(u.y == 0 && v.x == 0) && !(u.x == 0 && v.y == 0)) {
        return false;
    }
    if (rx == 0 || ry == 0)
        return false;

    double way = point_cross(u, v) < 0 ? -1 : 1;
    double start = degrees_of((struct rastrum_point){u.x / rx, u.y / ry}) + way * curve->start;
    *curve = curve_arc(curve->centre, rx, ry, start,
                       start + way * (curve->end - curve->start) * (1 + curve_is_closed(curve)));
    return true;
}

struct curve curve_cubic_of_arc(const struct curve *arc, double from, double to)
{
    struct rastrum_point first = curve_point(arc, from), last = curve_point(arc, to);
    struct rastrum_point quarter = direction_of((to - from) / 4);
    double reach = 4 * quarter.y / (3 * quarter.x * RADIANS_PER_DEGREE);

    return (struct curve){.end = 1,
                          .control = {first, point_along(first, velocity(arc, from), reach),
                                      point_along(last, velocity(arc, to), -reach), last}};
}

struct flattener {
    const struct curve *curve;
    struct extent view;
    double half;
    double acceleration; /* of an arc, at most */
    chord_visit *visit;
    void *data;
};

struct station {
    double t;
    struct rastrum_point at, tangent;
};

static double cubic_acceleration(const struct curve *curve, double t)
{
    return 6 * point_length(weigh(curve->control, 1 - t, 3 * t - 2, 1 - 3 * t, t));
}

/* A curve strays from a chord by at most its greatest second derivative times dt^2 / 8. */
static double deviation(const struct flattener *job, double from, double to)
{
    double acceleration = job->curve->is_arc ? job->acceleration
                                             : max_real(cubic_acceleration(job->curve, from),
                                                        cubic_acceleration(job->curve, to));

    return acceleration * (to - from) * (to - from) / 8;
}

static struct station station_at(const struct flattener *job, double t, struct rastrum_point at)
{
    return (struct station){t, at, job->half > 0 ? curve_tangent(job->curve, t) : at};
}

/* An arc's point and tangent share their sine and cosine. */
static struct station station_on(const struct flattener *job, double t)
{
    const struct curve *curve = job->curve;

    if (!curve->is_arc || job->half == 0)
        return station_at(job, t, curve_point(curve, t));

    const struct rastrum_transform frame = frame_of(curve);
    const struct rastrum_point unit = direction_of(t);
    return (struct station){t, transform_point(&frame, unit),
                            tangent_of(curve, t, arc_velocity(curve, unit))};
}

static void flatten(const struct flattener *job, const struct station *from,
                    const struct station *to, int halvings)
{
    struct rastrum_point turn = point_minus(to->tangent, from->tangent);
    struct chord chord = {from->at, to->at, to->tangent, 0};
    double stray = deviation(job, from->t, to->t);
    /* A whole turn, or an S, ends in the direction that it started in. */
    bool sides_stray = job->half > 0 && halvings < MOST_HALVINGS &&
                       (halvings < 2 || job->half * point_dot(turn, turn) > 8 * TOLERANCE);

    if (stray <= TOLERANCE && !sides_stray) {
        chord.length = point_length(point_minus(to->at, from->at));
    } else if (misses(from->at, to->at, stray + 1.42 * job->half, job->view)) {
        chord.length = curve_length(job->curve, from->t, to->t);
    } else {
        struct station middle = station_on(job, (from->t + to->t) / 2);

        flatten(job, from, &middle, halvings + 1);
        flatten(job, &middle, to, halvings + 1);
        return;
    }
    job->visit(job->data, &chord);
}

void curve_flatten(const struct curve *curve, struct rastrum_point from, struct rastrum_point to,
                   struct extent view, double half, chord_visit *visit, void *data)
{
    struct rastrum_transform frame = frame_of(curve);
    double radius = curve->is_arc ? transform_stretch(&frame) : 0;
    const struct flattener job = {
        curve, view, half, radius * RADIANS_PER_DEGREE * RADIANS_PER_DEGREE, visit, data};
    const struct station first = station_at(&job, curve->start, from);
    const struct station last = station_at(&job, curve->end, to);

    flatten(&job, &first, &last, 0);
}

double curve_stray(const struct curve *curve)
{
    /* No radius of an ellipse is longer than this. */
    const double radius =
        curve->is_arc ? sqrt(point_dot(curve->u, curve->u) + point_dot(curve->v, curve->v)) : 0;
    const struct flattener job = {curve,
                                  .acceleration = radius * RADIANS_PER_DEGREE * RADIANS_PER_DEGREE};

    return deviation(&job, curve->start, curve->end);
}

/* Halving may make twice as many as would do. */
double curve_most_chords(const struct curve *curve)
{
    return 2 * sqrt(curve_stray(curve) * (1 / TOLERANCE)) + 1;
}

/*
 * A chord is halved while it turns by more than some angle. A circle's turn evenly, so they end up
 * no less than half of that. Any other curve turns by a full circle at most, at each level.
 */
double curve_halved_turning(const struct curve *curve)
{
    if (curve_is_circular(curve))
        return 2 * fabs(curve->end - curve->start) * RADIANS_PER_DEGREE;
    return MOST_HALVINGS * 2 * PI;
}

double most_chords_for_sides(double curves, double halved_turning, double half)
{
    const double least_turn = sqrt(8 * TOLERANCE / half); /* of a chord that is halved */

    return 4 * curves + halved_turning / least_turn; /* the first two levels always are */
}
