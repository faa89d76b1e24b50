/* The public shapes: each checks its arguments and becomes a call. */
#include "canvas/call.h"

#include <errno.h>

/* A position, and a size or a pair of radii. */
static int check_extent(double x, double y, double across, double down)
{
    const struct rastrum_point points[] = {{x, y}, {across, down}};

    return across < 0 || down < 0 ? -EINVAL : check_points(points, 2);
}

static int check_arc(double x, double y, double rx, double ry, double start, double end)
{
    return isfinite(start) && isfinite(end) ? check_extent(x, y, rx, ry) : -EINVAL;
}

static int paint_figure(struct rastrum_canvas *canvas, enum call_kind kind, struct figure figure,
                        const struct extent *inside)
{
    struct call call;

    call.kind = kind;
    call.figure = figure;
    call.inside = inside;
    return call_make(canvas, &call);
}

static int paint_curve(struct rastrum_canvas *canvas, enum call_kind kind,
                       const struct curve *curve)
{
    return call_make(canvas, &(struct call){kind, .curve = curve});
}

void rastrum_clear(struct rastrum_canvas *canvas, uint32_t argb)
{
    call_make(canvas, &(struct call){CALL_CLEAR, .argb = argb});
}

int rastrum_draw_text(struct rastrum_canvas *canvas, double x, double y, const char *text)
{
    static const double drops[] = {[RASTRUM_VALIGN_TOP] = RASTRUM_BUILTIN_ASCENT,
                                   [RASTRUM_VALIGN_MIDDLE] =
                                       (RASTRUM_BUILTIN_ASCENT - RASTRUM_BUILTIN_DESCENT) / 2,
                                   [RASTRUM_VALIGN_BOTTOM] = -RASTRUM_BUILTIN_DESCENT};

    if (canvas->pen.media.text_valign != RASTRUM_VALIGN_BASELINE)
        y += drops[canvas->pen.media.text_valign] * canvas->pen.text_size - 1;
    return call_make(canvas, &(struct call){CALL_TEXT, .text = text, .at = {x, y}});
}

int rastrum_draw_polyline(struct rastrum_canvas *canvas, const struct rastrum_point *points,
                          size_t count)
{
    return paint_figure(canvas, CALL_STROKE, (struct figure){points, count, NULL, false}, NULL);
}

int rastrum_draw_polygon(struct rastrum_canvas *canvas, const struct rastrum_point *points,
                         size_t count)
{
    return paint_figure(canvas, CALL_STROKE, (struct figure){points, count, NULL, true}, NULL);
}

int rastrum_fill_polygon(struct rastrum_canvas *canvas, const struct rastrum_point *points,
                         size_t count)
{
    return paint_figure(canvas, count == 3 ? CALL_SIMPLE_FILL : CALL_FILL,
                        (struct figure){points, count, NULL, true}, NULL);
}

int rastrum_draw_point(struct rastrum_canvas *canvas, double x, double y)
{
    return paint_figure(canvas, CALL_DOT,
                        (struct figure){&(struct rastrum_point){x, y}, 1, NULL, false}, NULL);
}

int rastrum_draw_path(struct rastrum_canvas *canvas, const struct rastrum_path *path)
{
    return paint_figure(canvas, CALL_STROKE, path_figure(path), NULL);
}

int rastrum_fill_path(struct rastrum_canvas *canvas, const struct rastrum_path *path)
{
    return paint_figure(canvas, CALL_FILL, path_figure(path), NULL);
}

/* `status` is that of building it. It does not cross itself. */
static int paint_spare_path(struct rastrum_canvas *canvas, int status, bool filled,
                            const struct extent *inside)
{
    if (status == 0)
        status = rastrum_path_close(&canvas->spare_path);
    if (status == 0)
        status = paint_figure(canvas, filled ? CALL_SIMPLE_FILL : CALL_STROKE,
                              path_figure(&canvas->spare_path), filled ? inside : NULL);
    rastrum_path_clear(&canvas->spare_path);
    return status;
}

/* A line to the arc's start, and then the arc. */
static int add_arc(struct rastrum_path *path, struct curve arc)
{
    const struct rastrum_point first = curve_point(&arc, arc.start);
    int status = (path->is_open ? rastrum_path_line : rastrum_path_move)(path, first.x, first.y);

    return status != 0 ? status : path_add_arc(path, &arc, curve_point(&arc, arc.end));
}

/* Clockwise from the top left, as in SVG, which matters to dashes. */
static int paint_rect(struct rastrum_canvas *canvas, struct extent rect, double radius, bool filled)
{
    const struct rastrum_point corners[] = {
        rect.low, {rect.high.x, rect.low.y}, rect.high, {rect.low.x, rect.high.y}};
    const struct figure figure = {corners, 4, NULL, true};

    radius = min_real(radius, min_real(rect.high.x - rect.low.x, rect.high.y - rect.low.y) / 2);
    if (radius <= 0)
        return paint_figure(canvas, filled ? CALL_SIMPLE_FILL : CALL_STROKE, figure,
                            filled ? &rect : NULL);

    const struct extent between_corners = {{rect.low.x + radius, rect.low.y},
                                           {rect.high.x - radius, rect.high.y}};
    int status = rastrum_path_move(&canvas->spare_path, rect.low.x + radius, rect.low.y);
    for (int i = 1; i <= 4 && status == 0; i++) {
        struct rastrum_point inwards = {i < 3 ? -1 : 1, i == 2 || i == 3 ? -1 : 1};

        status =
            add_arc(&canvas->spare_path, curve_arc(point_along(corners[i % 4], inwards, radius),
                                                   radius, radius, 90 * i - 180, 90 * i - 90));
    }
    return paint_spare_path(canvas, status, filled, &between_corners);
}

static int check_rect(double x, double y, double width, double height, double radius)
{
    int status = check_extent(x, y, width, height);

    return status != 0 ? status : check_extent(0, 0, radius, radius);
}

int rastrum_draw_rounded_rect(struct rastrum_canvas *canvas, double x, double y, double width,
                              double height, double radius)
{
    const struct extent rect = {{x, y}, {x + max_real(width - 1, 0), y + max_real(height - 1, 0)}};
    int status = check_rect(x, y, width, height, radius);

    return status != 0 || width == 0 || height == 0 ? status
                                                    : paint_rect(canvas, rect, radius, false);
}

int rastrum_fill_rounded_rect(struct rastrum_canvas *canvas, double x, double y, double width,
                              double height, double radius)
{
    struct extent rect = {{x - 0.5, y - 0.5}, {x - 0.5 + width, y - 0.5 + height}};
    int status = check_rect(x, y, width, height, radius);

    /* Its corner and its size are within the limits, but its far sides may not be. */
    if (canvas->placement.is_identity)
        rect =
            (struct extent){{max_real(rect.low.x, INT32_MIN), max_real(rect.low.y, INT32_MIN)},
                            {min_real(rect.high.x, INT32_MAX), min_real(rect.high.y, INT32_MAX)}};
    return status != 0 || width == 0 || height == 0 ? status
                                                    : paint_rect(canvas, rect, radius, true);
}

int rastrum_draw_rect(struct rastrum_canvas *canvas, double x, double y, double width,
                      double height)
{
    return rastrum_draw_rounded_rect(canvas, x, y, width, height, 0);
}

int rastrum_fill_rect(struct rastrum_canvas *canvas, double x, double y, double width,
                      double height)
{
    return rastrum_fill_rounded_rect(canvas, x, y, width, height, 0);
}

/*
 * A large smooth arc is drawn as short ones, counted from its start. So when only its end moves, as
 * a gauge's does, a screen paints only the last of them again.
 */
#define SHORT_ARC_PIXELS 64
#define MOST_SHORT_ARCS 64

static double radius_on_canvas(const struct rastrum_canvas *canvas, const struct curve *arc)
{
    return max_real(arc->u.x, arc->v.y) * canvas->placement.scale;
}

static bool suits_short_arcs(const struct rastrum_canvas *canvas, const struct curve *arc)
{
    /* A flat ellipse turns back at its tips, which the pen's join must not see. */
    const bool is_flat = arc->u.x == 0 || arc->v.y == 0;

    return pen_is_smooth(&canvas->pen) && !curve_is_closed(arc) && arc->start != arc->end &&
           !is_flat && radius_on_canvas(canvas, arc) >= SHORT_ARC_PIXELS;
}

static int paint_short_arcs(struct rastrum_canvas *canvas, const struct curve *arc)
{
    const double pixels_per_degree = radius_on_canvas(canvas, arc) * RADIANS_PER_DEGREE;
    const double sweep = fabs(arc->end - arc->start), way = arc->end > arc->start ? 1 : -1;
    struct rastrum_point points[1 + MOST_SHORT_ARCS * ARC_POINTS], *next = points;
    uint8_t verbs[1 + MOST_SHORT_ARCS] = {VERB_MOVE};
    size_t count = 1;
    double step = 360;

    while (step * pixels_per_degree > SHORT_ARC_PIXELS && step > 360.0 / MOST_SHORT_ARCS)
        step /= 2;
    *next++ = curve_point(arc, arc->start);
    for (int i = 0; i * step < sweep; i++) {
        const double from = arc->start + way * i * step;
        const double to = (i + 1) * step < sweep ? arc->start + way * (i + 1) * step : arc->end;

        verbs[count++] = VERB_ARC;
        *next++ = arc->centre;
        *next++ = arc->u;
        *next++ = arc->v;
        *next++ = (struct rastrum_point){from, to};
        *next++ = curve_point(arc, to);
    }
    return paint_figure(canvas, CALL_STROKE, (struct figure){points, count, verbs, false}, NULL);
}

int rastrum_draw_arc(struct rastrum_canvas *canvas, double x, double y, double rx, double ry,
                     double start, double end)
{
    int status = check_arc(x, y, rx, ry, start, end);

    if (status != 0)
        return status;

    const struct curve arc = curve_arc((struct rastrum_point){x, y}, rx, ry, start, end);
    return suits_short_arcs(canvas, &arc) ? paint_short_arcs(canvas, &arc)
                                          : paint_curve(canvas, CALL_CURVE, &arc);
}

int rastrum_draw_ellipse(struct rastrum_canvas *canvas, double x, double y, double rx, double ry)
{
    return rastrum_draw_arc(canvas, x, y, rx, ry, 0, 360);
}

int rastrum_draw_circle(struct rastrum_canvas *canvas, double x, double y, double radius)
{
    return rastrum_draw_arc(canvas, x, y, radius, radius, 0, 360);
}

int rastrum_fill_ellipse(struct rastrum_canvas *canvas, double x, double y, double rx, double ry)
{
    const struct curve ellipse = {true, 0, 360, .centre = {x, y}, .u = {rx, 0}, .v = {0, ry}};
    int status = check_extent(x, y, rx, ry);

    return status != 0 ? status : paint_curve(canvas, CALL_ELLIPSE, &ellipse);
}

int rastrum_fill_circle(struct rastrum_canvas *canvas, double x, double y, double radius)
{
    return rastrum_fill_ellipse(canvas, x, y, radius, radius);
}

static int paint_sector(struct rastrum_canvas *canvas, double x, double y, double radius,
                        double start, double end, bool filled)
{
    int status = check_arc(x, y, radius, radius, start, end);

    if (status != 0)
        return status;

    const struct curve arc = curve_arc((struct rastrum_point){x, y}, radius, radius, start, end);
    if (!curve_is_closed(&arc))
        status = rastrum_path_move(&canvas->spare_path, x, y);
    return paint_spare_path(canvas, status != 0 ? status : add_arc(&canvas->spare_path, arc),
                            filled, NULL);
}

int rastrum_draw_sector(struct rastrum_canvas *canvas, double x, double y, double radius,
                        double start, double end)
{
    return paint_sector(canvas, x, y, radius, start, end, false);
}

int rastrum_fill_sector(struct rastrum_canvas *canvas, double x, double y, double radius,
                        double start, double end)
{
    return paint_sector(canvas, x, y, radius, start, end, true);
}

int rastrum_draw_curve(struct rastrum_canvas *canvas, const struct rastrum_point *points,
                       size_t count)
{
    int status = count == 3 || count == 4 ? check_points(points, count) : -EINVAL;

    if (status != 0)
        return status;

    struct curve cubic = {.end = 1,
                          .control = {points[0], points[1], points[count - 2], points[count - 1]}};
    if (count == 3) {
        cubic.control[1] = point_over(point_along(points[0], points[1], 2), 3);
        cubic.control[2] = point_over(point_along(points[2], points[1], 2), 3);
    }
    return paint_curve(canvas, CALL_CURVE, &cubic);
}
