/* One-pixel circles, ellipses, arcs and Bezier curves, and the aliased fills of the closed ones. */
#include "raster/thin.h"

#include "raster/kernels/kernels.h"
#include "raster/paint.h"
#include "walk/bezier.h"
#include "walk/ellipse.h"

struct curve_job {
    struct thin *thin;
    const struct curve *curve;
    bool filled;
};

/* An ellipse on whole pixels. */
struct whole_ellipse {
    int64_t x, y;
    int32_t rx, ry;
};

static struct whole_ellipse round_ellipse(const struct curve *curve)
{
    return (struct whole_ellipse){nearest_pixel(curve->centre.x), nearest_pixel(curve->centre.y),
                                  nearest_pixel(curve->u.x), nearest_pixel(curve->v.y)};
}

static bool dash_shows_at(const struct curve_job *job, double t)
{
    const struct dash *dash = job->thin->dash;

    return dash->count == 0 ||
           dash_shows_pixel(
               dash, job->thin->distance + curve_length(job->curve, job->curve->start, t), 1);
}

static bool arc_has_angle(const struct curve_job *job, double degrees)
{
    const double slack = 1e-9; /* keeps a pixel that lies exactly on either end */
    const struct curve *arc = job->curve;
    double sign = arc->end >= arc->start ? 1 : -1;
    double turned = fmod((degrees - arc->start) * sign + 720 + slack, 360) - slack;

    return turned <= fabs(arc->end - arc->start) + slack &&
           dash_shows_at(job, arc->start + sign * turned);
}

static bool arc_has_pixel(const struct curve_job *job, const struct whole_ellipse *ellipse,
                          int64_t dx, int64_t dy)
{
    struct rastrum_point unit = {(double)dx / max_real(ellipse->rx, 1),
                                 (double)dy / max_real(ellipse->ry, 1)};

    if (ellipse->rx > 0 && ellipse->ry > 0)
        return arc_has_angle(job, degrees_of(unit));
    if (ellipse->rx == 0 && ellipse->ry == 0)
        return true;

    /* A flat ellipse passes each pixel twice, going and returning. */
    double hidden = sqrt(1 - point_dot(unit, unit));
    struct rastrum_point aside = {ellipse->rx == 0, ellipse->ry == 0};
    return arc_has_angle(job, degrees_of(point_along(unit, aside, hidden))) ||
           arc_has_angle(job, degrees_of(point_along(unit, aside, -hidden)));
}

/* Pixels `first` to `last` of row dy, all measured from the centre. */
static void ellipse_span(struct curve_job *job, const struct whole_ellipse *ellipse, int64_t dy,
                         int64_t first, int64_t last)
{
    const struct target *target = job->thin->target;
    int64_t y = ellipse->y + dy;
    int64_t left = max_int(ellipse->x + first, target->clip.left);
    int64_t right = min_int(ellipse->x + last + 1, target->clip.right);

    if (job->filled || (curve_is_closed(job->curve) && job->thin->dash->count == 0)) {
        thin_span(job->thin, y, left, right);
    } else if (y >= target->clip.top && y < target->clip.bottom) {
        for (int64_t x = left; x < right; x++) {
            if (arc_has_pixel(job, ellipse, x - ellipse->x, dy))
                thin_span(job->thin, y, x, x + 1);
        }
    }
}

static void ellipse_row(struct curve_job *job, const struct whole_ellipse *ellipse, int64_t dy,
                        const struct ellipse_rows *rows)
{
    if (job->filled || rows->first == 0) {
        ellipse_span(job, ellipse, dy, -rows->last, rows->last);
    } else {
        ellipse_span(job, ellipse, dy, -rows->last, -rows->first);
        ellipse_span(job, ellipse, dy, rows->first, rows->last);
    }
}

static void walk_ellipse(struct curve_job *job, const struct whole_ellipse *ellipse)
{
    const struct box *clip = &job->thin->target->clip;
    int64_t top = clip->top - ellipse->y, bottom = clip->bottom - 1 - ellipse->y;
    int64_t farthest = min_int(max_int(-top, bottom), ellipse->ry);
    int64_t nearest = max_int(max_int(top, -bottom), 0);
    struct ellipse_rows rows;

    if (nearest > farthest)
        return;
    ellipse_rows_seek(&rows, ellipse->rx, ellipse->ry, (int32_t)farthest);
    for (;; ellipse_rows_step(&rows)) {
        ellipse_row(job, ellipse, rows.y, &rows);
        if (rows.y != 0)
            ellipse_row(job, ellipse, -rows.y, &rows);
        if (rows.y == nearest)
            return;
    }
}

/* An opaque circle that needs no clipping goes straight to memory, eight ways at once. */
static bool try_whole_circle(const struct curve_job *job, const struct whole_ellipse *circle)
{
    struct target *target = job->thin->target;

    const struct box box = box_cut(&target->clip, circle->x - circle->rx, circle->y - circle->ry,
                                   circle->x + circle->rx + 1, circle->y + circle->ry + 1);
    const int64_t side = 2 * (int64_t)circle->rx + 1;

    if (circle->rx != circle->ry || !target_is_opaque(target) || box.right - box.left != side ||
        box.bottom - box.top != side ||
        (!job->filled && (job->thin->dash->count || !curve_is_closed(job->curve))))
        return false;
    if (job->filled && !target_claim(target, box))
        return false;
    if (!job->filled)
        target_record_circle(target,
                             (struct circle){(int32_t)circle->x, (int32_t)circle->y, circle->rx});
    sized_kernels_of(target)->circle(target, (int32_t)circle->x, (int32_t)circle->y, circle->rx,
                                     job->filled);
    return true;
}

static void paint_ellipse(struct thin *thin, const struct curve *curve, bool filled)
{
    struct curve_job job = {thin, curve, filled};
    struct whole_ellipse ellipse = round_ellipse(curve);

    if (!try_whole_circle(&job, &ellipse))
        walk_ellipse(&job, &ellipse);
}

void thin_fill_ellipse(struct target *target, const struct curve *ellipse)
{
    paint_ellipse(&(struct thin){.target = target}, ellipse, true);
}

static void bezier_pixel(void *data, int32_t x, int32_t y, int64_t parameter)
{
    struct curve_job *job = data;

    if (dash_shows_at(job, (double)parameter / (double)BEZIER_END))
        thin_span(job->thin, y, x, x + 1);
}

static void move_along(struct thin *thin, const struct curve *curve)
{
    if (thin->dash->count)
        thin->distance += curve_length(curve, curve->start, curve->end);
}

static void paint_cubic(struct thin *thin, const struct curve *curve)
{
    struct bezier fixed;

    for (int i = 0; i < 4; i++) {
        fixed.x[i] = floor_int(clamp_real(curve->control[i].x, INT32_MIN, INT32_MAX) * BEZIER_ONE);
        fixed.y[i] = floor_int(clamp_real(curve->control[i].y, INT32_MIN, INT32_MAX) * BEZIER_ONE);
    }
    bezier_walk(&fixed, &thin->target->bounds, bezier_pixel,
                &(struct curve_job){thin, curve, false});
    move_along(thin, curve);
}

/* Rounding its centre and radii then moves neither end, so it meets its neighbours in a path. */
static bool lies_on_pixels(const struct curve *arc)
{
    const struct whole_ellipse whole = round_ellipse(arc);

    return point_equals(arc->centre, (struct rastrum_point){(double)whole.x, (double)whole.y}) &&
           whole.rx == arc->u.x && whole.ry == arc->v.y && fmod(arc->start, 90) == 0 &&
           fmod(arc->end, 90) == 0;
}

void thin_curve(struct thin *thin, const struct curve *curve, bool is_alone)
{
    const double sweep = curve->end - curve->start;
    struct curve upright = *curve;

    if (!curve->is_arc) {
        paint_cubic(thin, curve);
    } else if (curve_set_upright(&upright) && (is_alone || lies_on_pixels(&upright))) {
        paint_ellipse(thin, &upright, false);
        move_along(thin, &upright);
    } else {
        /* A cubic's error falls with the sixth power of its angle. */
        double radius = point_length(curve->u) + point_length(curve->v);
        int parts = 1 + (int)(fabs(sweep) / (radius < 1e4 ? 45 : 5));

        for (int i = 0; i < parts; i++) {
            struct curve cubic = curve_cubic_of_arc(curve, curve->start + sweep * i / parts,
                                                    curve->start + sweep * (i + 1) / parts);

            paint_cubic(thin, &cubic);
        }
    }
}
