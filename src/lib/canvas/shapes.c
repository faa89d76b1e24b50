/* The public shapes: each checks its arguments and picks the way to paint that suits the pen. */
#include "canvas/lines.h"
#include "raster/kernels/kernels.h"
#include "raster/paint.h"
#include "raster/thin.h"
#include "shape/stroke.h"

#include <errno.h>

/* A position, and a size or a pair of radii. */
static int check_extent(double x, double y, double across, double down)
{
    const struct rastrum_point points[] = {{x, y}, {across, down}};

    return across < 0 || down < 0 ? -EINVAL : check_points(points, 2);
}

static int draw_path(struct rastrum_canvas *canvas, const struct rastrum_point *points,
                     size_t count, bool closed)
{
    int status = check_points(points, count);
    struct outline outline;
    struct thin thin;

    if (status != 0 || count == 0)
        return status;
    if (count <= 2 && !closed)
        return lines_draw_segment(canvas, points[0], points[count - 1]);
    if (!pen_is_thin(&canvas->pen)) {
        outline_begin(&outline, canvas);
        stroke_polyline(&outline, points, count, closed);
        return outline_paint(&outline);
    }

    status = thin_check(&canvas->pen, points, count, closed);
    if (status == 0)
        status = thin_begin(&thin, canvas);
    if (status == 0) {
        thin_polyline(&thin, points, count, closed);
        thin_end(&thin);
    }
    return status;
}

void rastrum_clear(struct rastrum_canvas *canvas, uint32_t argb)
{
    uint32_t pen_color = canvas->pen.color;

    rastrum_set_color(canvas, argb);
    for (int32_t y = canvas->clip.top; y < canvas->clip.bottom; y++)
        paint_span(canvas, y, canvas->clip.left, canvas->clip.right);
    rastrum_set_color(canvas, pen_color);
}

int rastrum_draw_polyline(struct rastrum_canvas *canvas, const struct rastrum_point *points,
                          size_t count)
{
    return draw_path(canvas, points, count, false);
}

int rastrum_draw_polygon(struct rastrum_canvas *canvas, const struct rastrum_point *points,
                         size_t count)
{
    return draw_path(canvas, points, count, true);
}

int rastrum_draw_point(struct rastrum_canvas *canvas, double x, double y)
{
    struct pen pen = canvas->pen;

    canvas->pen.dash.count = 0;
    if (pen.cap == RASTRUM_CAP_BUTT)
        canvas->pen.cap = RASTRUM_CAP_SQUARE;

    int status = draw_path(canvas, &(struct rastrum_point){x, y}, 1, false);
    canvas->pen = pen;
    return status;
}

static int fill_points(struct rastrum_canvas *canvas, const struct rastrum_point *points,
                       size_t count, bool is_simple)
{
    struct outline outline;

    outline_begin(&outline, canvas);
    outline.even_odd = canvas->pen.fill_rule == RASTRUM_FILL_EVENODD;
    outline.is_simple = is_simple;
    for (size_t i = 0; i < count; i++)
        outline_add_edge(&outline, points[i], points[i + 1 < count ? i + 1 : 0]);
    return outline_paint(&outline);
}

int rastrum_fill_polygon(struct rastrum_canvas *canvas, const struct rastrum_point *points,
                         size_t count)
{
    int status = check_points(points, count);

    return status != 0 ? status : fill_points(canvas, points, count, count == 3);
}

int rastrum_draw_rect(struct rastrum_canvas *canvas, double x, double y, double width,
                      double height)
{
    int status = check_extent(x, y, width, height);

    if (status != 0 || width == 0 || height == 0)
        return status;

    double right = x + max_real(width - 1, 0), bottom = y + max_real(height - 1, 0);
    const struct rastrum_point corners[] = {{x, y}, {right, y}, {right, bottom}, {x, bottom}};
    return draw_path(canvas, corners, 4, true);
}

int rastrum_fill_rect(struct rastrum_canvas *canvas, double x, double y, double width,
                      double height)
{
    int status = check_extent(x, y, width, height);
    double left = x - 0.5, top = y - 0.5, right = left + width, bottom = top + height;
    const struct rastrum_point corners[] = {
        {left, top}, {right, top}, {right, bottom}, {left, bottom}};

    return status != 0 ? status : fill_points(canvas, corners, 4, true);
}

/* The area between two circles. An inner radius of 0 or less leaves no hole. */
static int fill_ring(struct rastrum_canvas *canvas, struct rastrum_point centre, double inner,
                     double outer)
{
    struct outline outline;

    if (canvas->pen.antialias == RASTRUM_ANTIALIAS_AREA && outer <= RING_MAX_RADIUS &&
        (inner > 0 ? inner : outer) >= RING_MIN_RADIUS) {
        if (!misses_box(centre, centre, outer, &canvas->clip))
            canvas->kernels->ring(canvas, centre, inner, outer);
        return 0;
    }
    outline_begin(&outline, canvas);
    outline.is_simple = true;
    outline_add_ellipse(&outline, centre, outer, outer, false);
    outline_add_ellipse(&outline, centre, inner, inner, true);
    return outline_paint(&outline);
}

static int draw_curve(struct rastrum_canvas *canvas, const struct curve *curve)
{
    const struct pen *pen = &canvas->pen;
    struct outline outline;

    if (pen_is_thin(pen))
        return thin_curve(canvas, curve);
    if (curve_is_closed(curve) && curve->rx == curve->ry && pen->dash.count == 0)
        return fill_ring(canvas, curve->centre, curve->rx - pen->width / 2,
                         curve->rx + pen->width / 2);
    outline_begin(&outline, canvas);
    stroke_curve(&outline, curve);
    return outline_paint(&outline);
}

int rastrum_draw_arc(struct rastrum_canvas *canvas, double x, double y, double rx, double ry,
                     double start, double end)
{
    int status = isfinite(start) && isfinite(end) ? check_extent(x, y, rx, ry) : -EINVAL;

    if (status != 0)
        return status;

    double from = fabs(start) < 360 ? start : fmod(start, 360);
    double sweep = end - start;
    /* A start rounded to 1/1024 degree lets a full turn survive the addition exactly. */
    if (fabs(sweep) >= 360) {
        from = (double)floor_int(from * 1024) / 1024;
        sweep = sweep > 0 ? 360 : -360;
    }
    return draw_curve(canvas, &(struct curve){true, from, from + sweep, {x, y}, rx, ry, {{0, 0}}});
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
    struct curve ellipse = {true, 0, 360, {x, y}, rx, ry, {{0, 0}}};
    int status = check_extent(x, y, rx, ry);
    struct outline outline;

    if (status != 0)
        return status;
    if (canvas->pen.antialias == RASTRUM_ANTIALIAS_OFF) {
        thin_fill_ellipse(canvas, &ellipse);
        return 0;
    }
    if (rx == ry)
        return fill_ring(canvas, ellipse.centre, 0, rx);
    outline_begin(&outline, canvas);
    outline.is_simple = true;
    outline_add_ellipse(&outline, ellipse.centre, rx, ry, false);
    return outline_paint(&outline);
}

int rastrum_fill_circle(struct rastrum_canvas *canvas, double x, double y, double radius)
{
    return rastrum_fill_ellipse(canvas, x, y, radius, radius);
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
    return draw_curve(canvas, &cubic);
}
