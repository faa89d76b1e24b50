#include "shape/curve.h"

/* In pixels. It costs a pixel's coverage at most 0.7/255. */
#define TOLERANCE 0.003

/* The first and last chords set the direction of the caps, so they are kept much shorter. */
#define END_TOLERANCE 1e-6

static struct rastrum_point weigh(const struct rastrum_point p[4], double a, double b, double c,
                                  double d)
{
    return (struct rastrum_point){a * p[0].x + b * p[1].x + c * p[2].x + d * p[3].x,
                                  a * p[0].y + b * p[1].y + c * p[2].y + d * p[3].y};
}

struct rastrum_point curve_point(const struct curve *curve, double t)
{
    double s = 1 - t;

    if (!curve->is_arc)
        return weigh(curve->control, s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t);

    struct rastrum_point unit = direction_of(t);
    return (struct rastrum_point){curve->centre.x + curve->rx * unit.x,
                                  curve->centre.y + curve->ry * unit.y};
}

static double speed(const struct curve *curve, double t)
{
    double s = 1 - t;

    if (!curve->is_arc)
        return 3 *
               point_length(weigh(curve->control, -s * s, s * (s - 2 * t), t * (2 * s - t), t * t));

    struct rastrum_point unit = direction_of(t);
    return RADIANS_PER_DEGREE *
           point_length((struct rastrum_point){curve->rx * unit.y, curve->ry * unit.x});
}

/* Three-point Gauss-Legendre quadrature on each of several panels. */
double curve_length(const struct curve *curve, double from, double to)
{
    const int panels = 12;
    double step = (to - from) / panels, node = step / 2 * sqrt(0.6), sum = 0;

    if (curve->is_arc && curve->rx == curve->ry)
        return fabs(to - from) * RADIANS_PER_DEGREE * curve->rx;
    for (int i = 0; i < panels; i++) {
        double t = from + (i + 0.5) * step;

        sum += 5 * speed(curve, t - node) + 8 * speed(curve, t) + 5 * speed(curve, t + node);
    }
    return sum * fabs(step) / 18;
}

static double cubic_acceleration(const struct curve *curve, double t)
{
    return 6 * point_length(weigh(curve->control, 1 - t, 3 * t - 2, 1 - 3 * t, t));
}

/* A curve strays from a chord by at most its greatest second derivative times dt^2 / 8. */
static double deviation(const struct curve *curve, double from, double to)
{
    double acceleration =
        curve->is_arc ? max_real(curve->rx, curve->ry) * RADIANS_PER_DEGREE * RADIANS_PER_DEGREE
                      : max_real(cubic_acceleration(curve, from), cubic_acceleration(curve, to));

    return acceleration * (to - from) * (to - from) / 8;
}

struct flattener {
    const struct curve *curve;
    const struct box *bounds;
    double margin;
    chord_visit *visit;
    void *data;
};

static void flatten(const struct flattener *job, double from, struct rastrum_point a, double to,
                    struct rastrum_point b)
{
    const struct curve *curve = job->curve;
    bool at_end = !curve_is_closed(curve) && (from == curve->start || to == curve->end);
    double stray = deviation(curve, from, to);

    if (stray <= (at_end ? END_TOLERANCE : TOLERANCE)) {
        job->visit(job->data, a, b, point_length(point_minus(b, a)));
    } else if (misses_box(a, b, stray + job->margin, job->bounds)) {
        job->visit(job->data, a, b, curve_length(curve, from, to));
    } else {
        double middle = (from + to) / 2;
        struct rastrum_point point = curve_point(curve, middle);

        flatten(job, from, a, middle, point);
        flatten(job, middle, point, to, b);
    }
}

void curve_flatten(const struct curve *curve, const struct box *bounds, double margin,
                   chord_visit *visit, void *data)
{
    struct flattener job = {curve, bounds, margin, visit, data};
    struct rastrum_point first = curve_point(curve, curve->start);

    flatten(&job, curve->start, first, curve->end,
            curve_is_closed(curve) ? first : curve_point(curve, curve->end));
}
