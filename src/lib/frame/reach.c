#include "frame/reach.h"

#include "canvas/figures.h"
#include "canvas/stamp.h"
#include "frame/edge_limit.h"
#include "frame/excerpt.h"
#include "shape/transform.h"

/* Rounding moves a thin shape's pixels by less than this, and so does anti-aliasing any other's. */
#define ROUNDING 2

/* A DDA within this of the origin strays by no more than that again. */
#define NEAR_FOR_DDA 4096

#define FEW_POINTS 16
#define USUAL_POINTS_OF_LETTER 12
#define USUAL_SHARE_OF_CHORDS 0.15 /* of the most that there can be */

/* See struct cost. */
#define COST_OF_CALL 60
#define COST_OF_POINT 12
#define COST_OF_WIDE_POINT 50
#define COST_OF_DASHING 4 /* times as much */
#define COST_OF_SKIPPED_SECTION 6

static double half_width_of(const struct rastrum_canvas *canvas, const struct call *call)
{
    return call_strokes(call->kind) ? canvas->pen.stroke.width * canvas->placement.scale / 2 : 0;
}

static bool is_by_dda(const struct rastrum_canvas *canvas, const struct call *call)
{
    return canvas->pen.algorithm == RASTRUM_ALGORITHM_DDA && call_strokes(call->kind) &&
           pen_is_thin(canvas);
}

static double margin_of(const struct rastrum_canvas *canvas, const struct call *call)
{
    const struct stroke *stroke = &canvas->pen.stroke;
    const bool is_square = stroke->cap == RASTRUM_CAP_SQUARE || call->kind == CALL_DOT;
    /* In half widths. A square's corner is at 1.42, and a round cap's chords meet within 1.1. */
    const double farthest = stroke->join == RASTRUM_JOIN_MITER ? MITER_LIMIT
                            : is_square                        ? 1.5
                                                               : 1.125;

    return half_width_of(canvas, call) * farthest + (is_by_dda(canvas, call) ? 2 : 1) * ROUNDING;
}

struct curve placed_curve(const struct rastrum_canvas *canvas, const struct curve *curve)
{
    struct curve placed = curve_transformed(curve, canvas_transform(canvas));

    /* A thin arc picks its pixels by their angles, which on a flat ellipse are far from exact. */
    if (curve->is_arc && !curve_is_closed(curve) && pen_is_thin(canvas) &&
        !curve_is_circular(&placed)) {
        placed.start = 0;
        placed.end = 360;
    }
    return placed;
}

/* `sections` is NULL for a call that has no figure. */
static struct cost cost_of(const struct rastrum_canvas *canvas, const struct call *call,
                           const struct totals *totals, const struct sections *sections)
{
    const bool strokes = call_strokes(call->kind);
    const bool is_dashed = strokes && canvas->pen.stroke.dash.count > 0;
    const int per_point = (strokes && !pen_is_thin(canvas) ? COST_OF_WIDE_POINT : COST_OF_POINT) *
                          (is_dashed ? COST_OF_DASHING : 1);
    const float outline =
        (float)((totals->points + totals->chords * USUAL_SHARE_OF_CHORDS) * per_point);

    if (!sections || sections->count <= SECTIONS_OF_LEAST_EXCERPT || is_dashed)
        return (struct cost){outline, COST_OF_CALL + outline, 0};

    const struct section *const first = sections_first(sections);
    const float per_section = outline / (float)sections->count;
    int64_t rows = 0;

    for (const struct section *section = first; section < first + sections->count; section++)
        rows += section->box.bottom - section->box.top;

    const double sections_on_a_row =
        (double)rows / (totals->extent.high.y - totals->extent.low.y + 1);
    return (struct cost){
        outline,
        (float)(COST_OF_SKIPPED_SECTION * sections->count) +
            SECTIONS_OF_LEAST_EXCERPT * per_section,
        (float)min_real(outline,
                        3 * per_section * sections_on_a_row), /* each with its two neighbours */
    };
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

/* `sections` is NULL for a call that has no figure. */
static void reach_of_shape(const struct rastrum_canvas *canvas, const struct call *call,
                           const struct totals *totals, const struct sections *sections,
                           struct reach *reach)
{
    const struct box box = box_round_extent(totals->extent, reach->margin);
    const double half = half_width_of(canvas, call);

    reach->must_not_wait |= 2 * half > RASTRUM_MAX_WIDTH || canvas->placement.is_flat ||
                            (is_by_dda(canvas, call) && !is_within(totals->extent, NEAR_FOR_DDA));
    if (reach->must_not_wait)
        return;
    reach->box = box_common(&canvas->target.clip, &box);
    reach->is_long = max_int(reach->box.right - reach->box.left,
                             reach->box.bottom - reach->box.top) >= SMALL_SIDE;
    reach->cost = cost_of(canvas, call, totals, sections);
    reach->may_be_too_big = may_pass_edge_limit(canvas, call, half, totals, sections);
}

static int reach_of_figure(const struct rastrum_canvas *canvas, const struct call *call,
                           struct sections *sections, struct reach *reach)
{
    const bool strokes = call_strokes(call->kind);
    const struct manner manner = {canvas_transform(canvas), reach->margin, !strokes,
                                  strokes && !pen_is_thin(canvas)};
    /* Cutting sees the points only after the transform, which may hide that they were far. */
    int status = manner.transform ? figure_check(&call->figure, NULL) : 0;

    if (status != 0)
        return status;
    if (!sections_cut(sections, &call->figure, &manner)) {
        reach->must_not_wait = true;
        return 0;
    }
    if (sections->totals.is_far && (status = check_figure(canvas, &call->figure)) != 0)
        return status;
    reach_of_shape(canvas, call, &sections->totals, sections, reach);
    if (!reach->must_not_wait)
        reach->solid = solid_of(canvas, call->inside);
    return 0;
}

static int reach_of_lone_curve(const struct rastrum_canvas *canvas, const struct call *call,
                               struct reach *reach)
{
    const struct curve placed = placed_curve(canvas, call->curve);
    struct totals totals = {.extent = curve_extent(&placed), .points = 2, .parts = 1};

    totals_add_curve(&totals, &placed, totals.extent);
    reach->must_not_wait = totals.is_far || curve_is_far(call->curve);
    reach_of_shape(canvas, call, &totals, NULL, reach);
    return 0;
}

static int reach_of_text(const struct rastrum_canvas *canvas, const struct call *call,
                         struct reach *reach)
{
    const struct pen *pen = &canvas->pen;
    const int status = check_figure(canvas, &(struct figure){&call->at, 1, NULL, false});

    if (status != 0)
        return status;

    const double size = pen->text_size, width = rastrum_measure_text(call->text, size);
    const double left = call->at.x - width * (double)pen->text_align / (double)RASTRUM_ALIGN_RIGHT;
    const struct extent box = {{left - size, call->at.y - 2 * size},
                               {left + width + size, call->at.y + size}};
    const struct totals totals = {.extent = transform_extent(&pen->transform, box),
                                  .points = (double)strlen(call->text) * USUAL_POINTS_OF_LETTER};

    reach_of_shape(canvas, call, &totals, NULL, reach);
    return 0;
}

/* Round the whole of an ellipse, or a cubic's controls. */
static struct extent hull_of(const struct curve *curve)
{
    if (!curve->is_arc)
        return curve_extent(curve);

    const struct rastrum_point radii = {fabs(curve->u.x) + fabs(curve->v.x),
                                        fabs(curve->u.y) + fabs(curve->v.y)};
    return (struct extent){point_minus(curve->centre, radii), point_along(curve->centre, radii, 1)};
}

/*
 * Most shapes are a few points or one curve, in a small box near the canvas. They can pass no limit
 * and need no sections, so their box is all that is worked out. False for any other call.
 */
static bool reach_of_small(const struct rastrum_canvas *canvas, const struct call *call,
                           struct reach *reach)
{
    const struct placement *placement = &canvas->placement;
    const struct figure *figure = &call->figure;
    struct extent extent = NO_POINTS;

    if (call_has_curve(call->kind)) {
        extent = hull_of(call->curve);
    } else if (call_has_figure(call->kind) && !figure->verbs && figure->count <= FEW_POINTS &&
               figure->count > 0 && check_points(figure->points, figure->count) == 0) {
        for (size_t i = 0; i < figure->count; i++)
            extent_include(&extent, figure->points[i]);
    } else {
        return false;
    }
    if (!placement->is_identity) {
        if (placement->is_skewed || placement->is_flat || !is_within(extent, NEAR))
            return false;
        extent = transform_extent(&canvas->pen.transform, extent);
    }

    const double side = max_real(extent.high.x - extent.low.x, extent.high.y - extent.low.y);
    if (side + 2 * reach->margin >= SMALL_SIDE || !is_within(extent, NEAR_FOR_DDA) ||
        (canvas->pen.stroke.dash.count > 0 && call_strokes(call->kind)))
        return false;

    const struct box box = box_round_extent(extent, reach->margin);
    reach->box = box_common(&canvas->target.clip, &box);
    reach->cost = SMALL_COST;
    if (call_fills_figure(call->kind))
        reach->solid = solid_of(canvas, call->inside);
    return true;
}

int reach_of(const struct rastrum_canvas *canvas, const struct call *call,
             struct sections *sections, struct reach *reach)
{
    *reach = (struct reach){.box = canvas->target.clip};
    sections->count = 0;
    if (call_has_block(call->kind)) {
        reach->box = call->block.box;
        if (call->kind == CALL_COPY ||
            (call->stamp && call->stamp->is_opaque && canvas->pen.opacity == 1))
            reach->solid = reach->box;
        return 0;
    }
    if (call->kind == CALL_CLEAR) {
        if (call->argb >= OPAQUE)
            reach->solid = reach->box;
        return 0;
    }
    if (call->kind == CALL_SCROLL) {
        reach->box = call->scroll.to;
        reach->must_not_wait = true;
        return 0;
    }
    reach->margin = margin_of(canvas, call);
    if (reach_of_small(canvas, call, reach))
        return 0;
    if (call_has_figure(call->kind))
        return reach_of_figure(canvas, call, sections, reach);
    return call->kind == CALL_TEXT ? reach_of_text(canvas, call, reach)
                                   : reach_of_lone_curve(canvas, call, reach);
}
