#include "frame/reach.h"

#include "canvas/figures.h"
#include "canvas/stamp.h"
#include "shape/transform.h"

/* A curve within this of the origin is far from every limit. */
#define NEAR 1e8

/* A DDA within this of the origin strays by two pixels at most. */
#define NEAR_FOR_DDA 4096

#define MOST_POINTS_OF_LETTER 200
#define USUAL_POINTS_OF_LETTER 12

/* A call's centre lines, on the canvas. */
struct survey {
    struct extent extent;
    double points, curves;
    double curve_roots; /* the sum of the square root of each curve's size */
    double length;      /* at most */
};

static void add_points(struct survey *survey, const struct rastrum_point *points, size_t count)
{
    struct extent extent = survey->extent;

    for (size_t i = 0; i < count; i++)
        extent_include(&extent, points[i]);
    survey->extent = extent;
    survey->points += (double)count;
}

static void add_lines(void *survey, const struct rastrum_point *points, size_t count)
{
    add_points(survey, points, count);
}

static void add_start(void *survey, struct rastrum_point at)
{
    add_points(survey, &at, 1);
}

static double size_of(struct extent extent)
{
    return extent.high.x - extent.low.x + extent.high.y - extent.low.y;
}

static void add_curve(void *data, const struct curve *curve, struct rastrum_point to)
{
    struct survey *survey = data;
    const struct extent hull = curve_extent(curve);

    add_points(survey, (struct rastrum_point[]){hull.low, hull.high, to}, 3);
    survey->curves++;
    survey->curve_roots += sqrt(size_of(hull));
    survey->length += 3 * size_of(hull);
}

static void add_end(void *survey, bool is_closed)
{
    (void)survey, (void)is_closed;
}

static void survey_figure(struct survey *survey, const struct figure *figure,
                          const struct rastrum_transform *transform)
{
    static const struct follower follower = {add_start, add_lines, add_curve, add_end};

    if (figure->verbs || transform)
        figure_follow(figure, transform, &follower, survey);
    else
        add_points(survey, figure->points, figure->count);
    survey->length += survey->points * size_of(survey->extent);
}

static bool is_near(struct extent extent, double limit)
{
    return extent.low.x > -limit && extent.low.y > -limit && extent.high.x < limit &&
           extent.high.y < limit;
}

/* False if it is so far out that it may be refused. */
static bool survey_curve(struct survey *survey, struct curve curve,
                         const struct rastrum_transform *transform)
{
    for (int i = 0; i < (curve.is_arc ? 3 : 4); i++) {
        const bool is_step = curve.is_arc && i > 0;

        if (!is_near((struct extent){curve.control[i], curve.control[i]}, NEAR))
            return false;
        if (transform)
            curve.control[i] = is_step ? transform_step(transform, curve.control[i])
                                       : transform_point(transform, curve.control[i]);
    }
    add_curve(survey, &curve, curve_point(&curve, curve.end));
    return is_near(survey->extent, NEAR);
}

static void survey_text(struct survey *survey, const struct pen *pen, const struct call *call)
{
    const double size = pen->text_size, width = rastrum_measure_text(call->text, size);
    const double left = call->at.x - width * (double)pen->text_align / (double)RASTRUM_ALIGN_RIGHT;
    const struct extent box = {{left - size, call->at.y - 2 * size},
                               {left + width + size, call->at.y + size}};

    survey->extent = transform_extent(&pen->transform, box);
    survey->points = (double)strlen(call->text) * USUAL_POINTS_OF_LETTER;
}

/* No fewer than the edges of its outline. Each is cut in three at most by the canvas's sides. */
static double most_edges(const struct rastrum_canvas *canvas, const struct call *call,
                         const struct survey *survey, double half)
{
    const struct dash *dash = &canvas->pen.stroke.dash;
    const double chords = 64 * survey->curve_roots + 2 * survey->curves;
    double corners = survey->points + 2;

    if (!call_strokes(call->kind))
        return 3 * (corners + chords);
    if (call->kind == CALL_TEXT)
        corners = survey->points * MOST_POINTS_OF_LETTER / USUAL_POINTS_OF_LETTER;
    else if (dash->count > 0)
        corners +=
            dash->count * (corners + survey->length / canvas->placement.scale / dash->period);

    /* A curve is also halved, to 26 levels, wherever its sides turn much. */
    const double root = sqrt(half), bends = survey->curves * (1200 * root + 100);
    return 3 * (corners * 2 * (12 + 16 * root) + 6 * (chords + bends));
}

static float setup_of(const struct rastrum_canvas *canvas, const struct call *call,
                      const struct survey *survey)
{
    const bool strokes = call_strokes(call->kind), is_wide = strokes && !pen_is_thin(canvas);
    const double chords = 6 * survey->curve_roots;
    const double dashing = strokes && canvas->pen.stroke.dash.count > 0 ? 4 : 1;

    return (float)(60 + (survey->points + chords) * (is_wide ? 50 : 12) * dashing);
}

static struct box box_within(const struct box *clip, struct extent extent, double margin)
{
    const double far = 2 * RASTRUM_MAX_SIZE;

    /* Moved right of zero, where a cast rounds down. */
    return box_cut(clip, (int32_t)(clamp_real(extent.low.x - margin, -1, far) + 1) - 1,
                   (int32_t)(clamp_real(extent.low.y - margin, -1, far) + 1) - 1,
                   (int32_t)(clamp_real(extent.high.x + margin, -1, far) + 1),
                   (int32_t)(clamp_real(extent.high.y + margin, -1, far) + 1));
}

static bool paint_is_opaque(const struct pen *pen)
{
    for (int i = 0; i < pen->gradient.count; i++) {
        if (pen->gradient.colors[i] < OPAQUE)
            return false;
    }
    return pen->opacity == 1 && (pen->gradient.count > 0 || pen->color >= OPAQUE);
}

/* The pixels whose whole squares are inside. */
static struct box solid_of(const struct rastrum_canvas *canvas, const struct extent *inside)
{
    const struct rastrum_transform *t = &canvas->pen.transform;
    const double far = 2 * RASTRUM_MAX_SIZE;

    if (!inside || t->b != 0 || t->c != 0 || !paint_is_opaque(&canvas->pen))
        return (struct box){0};

    const struct extent placed = transform_extent(t, *inside);
    return box_cut(&canvas->target.clip, ceil_int(clamp_real(placed.low.x + 0.5, 0, far)),
                   ceil_int(clamp_real(placed.low.y + 0.5, 0, far)),
                   floor_int(clamp_real(placed.high.x + 0.5, 0, far)),
                   floor_int(clamp_real(placed.high.y + 0.5, 0, far)));
}

static int rehearse(struct rastrum_canvas *canvas, const struct call *call)
{
    canvas->is_dry = true;

    const int status = call_draw(canvas, call);
    canvas->is_dry = false;
    return status;
}

static int reach_of_shape(struct rastrum_canvas *canvas, const struct call *call,
                          struct reach *reach)
{
    const struct pen *pen = &canvas->pen;
    const bool strokes = call_strokes(call->kind), is_thin = strokes && pen_is_thin(canvas);
    const double half = strokes ? pen->stroke.width * canvas->placement.scale / 2 : 0;
    struct survey survey = {
        .extent = {{INFINITY, INFINITY}, {-(double)INFINITY, -(double)INFINITY}}};
    int status = 0;

    if (call_has_curve(call->kind))
        reach->must_not_wait = !survey_curve(&survey, *call->curve, canvas_transform(canvas));
    else if (call->kind == CALL_TEXT)
        status = check_figure(canvas, &(struct figure){&call->at, 1, NULL, false});
    else
        status = check_figure(canvas, &call->figure);
    if (status != 0)
        return status;
    if (call->kind == CALL_TEXT)
        survey_text(&survey, pen, call);
    else if (call_has_figure(call->kind))
        survey_figure(&survey, &call->figure, canvas_transform(canvas));

    const bool is_dda = is_thin && pen->algorithm == RASTRUM_ALGORITHM_DDA;
    reach->must_not_wait |= 2 * half > RASTRUM_MAX_WIDTH || canvas->placement.is_flat ||
                            (is_dda && !is_near(survey.extent, NEAR_FOR_DDA));
    if (reach->must_not_wait)
        return 0;

    /* A mitre reaches four half widths, a square cap 1.42, and the corners of a round one 1.1. */
    const bool is_square = pen->stroke.cap == RASTRUM_CAP_SQUARE || call->kind == CALL_DOT;
    const double margin = half * (pen->stroke.join == RASTRUM_JOIN_MITER ? 4
                                  : is_square                            ? 1.5
                                                                         : 1.125);
    reach->box = box_within(&canvas->target.clip, survey.extent, margin + (is_dda ? 4 : 2));
    reach->setup = setup_of(canvas, call, &survey);
    if (call_has_figure(call->kind))
        reach->solid = solid_of(canvas, call->inside);

    const bool is_walked =
        is_thin || (call->kind == CALL_ELLIPSE && pen->antialias == RASTRUM_ANTIALIAS_OFF);
    return !is_walked && most_edges(canvas, call, &survey, half) >= RASTRUM_MAX_EDGES
               ? rehearse(canvas, call)
               : 0;
}

int reach_of(struct rastrum_canvas *canvas, const struct call *call, struct reach *reach)
{
    *reach = (struct reach){.box = canvas->target.clip};
    if (call->kind == CALL_CLEAR) {
        if (call->argb >= OPAQUE)
            reach->solid = reach->box;
    } else if (call->kind == CALL_SCROLL) {
        reach->box = call->scroll.to;
        reach->must_not_wait = true;
    } else if (call_has_block(call->kind)) {
        reach->box = call->block.box;
        if (call->kind == CALL_COPY ||
            (call->stamp && call->stamp->is_opaque && canvas->pen.opacity == 1))
            reach->solid = reach->box;
    } else {
        return reach_of_shape(canvas, call, reach);
    }
    return 0;
}
