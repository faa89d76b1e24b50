#include "canvas/figures.h"

#include "raster/cover.h"
#include "raster/paint.h"
#include "raster/rectangle.h"
#include "shape/transform.h"

#include <errno.h>

static void begin_outline(struct outline *outline, struct rastrum_canvas *canvas, bool is_skewed)
{
    const struct pen *pen = &canvas->pen;
    struct target *target = &canvas->target;
    int samples = pen->antialias == RASTRUM_ANTIALIAS_SUPER
                      ? pen->samples
                      : pen->antialias == RASTRUM_ANTIALIAS_OFF;

    outline_begin(outline, &target->scratch->edges, &target->bounds, &target->clip, samples,
                  is_skewed ? &canvas->placement.skew : NULL);
    outline->counts_overlaps = pen->antialias == RASTRUM_ANTIALIAS_FAST;
}

static int paint_outline(struct rastrum_canvas *canvas, const struct outline *outline)
{
    if (canvas->is_dry)
        return outline->status;
    if (outline->samples)
        return sample_outline(&canvas->target, outline);
    return cover_outline(&canvas->target, outline);
}

static const struct rastrum_transform *before_skew(const struct rastrum_canvas *canvas)
{
    return canvas->placement.is_identity ? NULL : &canvas->placement.before_skew;
}

static struct thin thin_of(struct rastrum_canvas *canvas, const struct dash *dash,
                           enum rastrum_algorithm algorithm)
{
    return (struct thin){.target = &canvas->target, .dash = dash, .algorithm = algorithm};
}

int strokes_begin(struct strokes *strokes, struct rastrum_canvas *canvas,
                  const struct stroke *stroke, enum rastrum_algorithm algorithm)
{
    strokes->canvas = canvas;
    strokes->is_thin = pen_is_thin(canvas);
    strokes->stroke = *stroke;
    if (!canvas->placement.is_identity) {
        strokes->stroke.width *= canvas->placement.scale;
        dash_scale(&strokes->stroke.dash, canvas->placement.scale);
    }
    if (strokes->stroke.width > RASTRUM_MAX_WIDTH)
        return -ERANGE;
    if (!strokes->is_thin) {
        begin_outline(&strokes->outline, canvas, canvas->placement.is_skewed);
        return 0;
    }
    strokes->thin = thin_of(canvas, &strokes->stroke.dash, algorithm);
    return thin_begin(&strokes->thin, true);
}

void strokes_add(struct strokes *strokes, const struct figure *figure, bool is_placed)
{
    if (strokes->is_thin)
        thin_figure(&strokes->thin, figure, is_placed ? NULL : canvas_transform(strokes->canvas));
    else
        stroke_figure(&strokes->outline, &strokes->stroke, figure,
                      is_placed ? NULL : before_skew(strokes->canvas));
}

int strokes_end(struct strokes *strokes)
{
    if (!strokes->is_thin)
        return paint_outline(strokes->canvas, &strokes->outline);
    thin_end(&strokes->thin);
    return 0;
}

int check_figure(const struct rastrum_canvas *canvas, const struct figure *figure)
{
    return figure_check(figure, canvas_transform(canvas));
}

static struct rastrum_point placed(const struct rastrum_canvas *canvas, struct rastrum_point point)
{
    return transform_if_any(canvas_transform(canvas), point);
}

/* A lone segment cannot overlap itself, and may have a closed form. False if it needs an outline.
 */
static bool draw_segment(struct rastrum_canvas *canvas, const struct stroke *stroke,
                         const struct figure *figure, int *status)
{
    const struct rastrum_point from = placed(canvas, figure->points[0]);
    const struct rastrum_point to = placed(canvas, figure->points[figure->count - 1]);

    if (pen_is_thin(canvas)) {
        struct dash dash = stroke->dash;
        struct thin thin = thin_of(canvas, &dash, canvas->pen.algorithm);

        dash_scale(&dash, canvas->placement.scale);
        *status =
            thin_line(&thin, (struct rastrum_segment){nearest_pixel(from.x), nearest_pixel(from.y),
                                                      nearest_pixel(to.x), nearest_pixel(to.y)});
        return true;
    }
    return pen_is_smooth(&canvas->pen) && stroke->dash.count == 0 && !canvas->placement.is_skewed &&
           rectangle_draw(&canvas->target, from, to, stroke->width * canvas->placement.scale,
                          stroke->cap);
}

int draw_figure(struct rastrum_canvas *canvas, const struct stroke *stroke,
                const struct figure *figure)
{
    const bool is_segment = figure_is_segment(figure);
    int status = check_figure(canvas, figure);
    struct strokes strokes;

    if (status != 0 || figure->count == 0 || canvas->placement.is_flat ||
        (is_segment && draw_segment(canvas, stroke, figure, &status)))
        return status;
    status = strokes_begin(&strokes, canvas, stroke, canvas->pen.algorithm);
    if (status == 0 && strokes.is_thin)
        status = thin_check(&strokes.thin, figure, canvas_transform(canvas));
    if (status != 0)
        return status;
    strokes.outline.is_simple =
        is_segment && (stroke->dash.count == 0 || stroke->cap == RASTRUM_CAP_BUTT);
    strokes_add(&strokes, figure, false);
    return strokes_end(&strokes);
}

/* Whether a coordinate, as an outline rounds it, lies between two pixels. */
static inline bool is_pixel_border(double coordinate)
{
    return fixed_of(coordinate, 0.5) % EDGE_ONE == 0;
}

static inline int32_t pixel_after(double border)
{
    return (int32_t)clamp_int(fixed_of(border, 0.5) >> EDGE_SHIFT, 0, RASTRUM_MAX_SIZE);
}

/* Whether it is an upright rectangle of whole pixels, which every way of filling paints alike. */
static bool find_whole_pixels(const struct rastrum_canvas *canvas, const struct figure *figure,
                              struct box *box)
{
    if (figure->verbs || figure->count != 4)
        return false;

    const struct rastrum_point a = placed(canvas, figure->points[0]);
    if (!is_pixel_border(a.x) || !is_pixel_border(a.y))
        return false;

    const struct rastrum_point b = placed(canvas, figure->points[1]);
    const struct rastrum_point c = placed(canvas, figure->points[2]);
    const struct rastrum_point d = placed(canvas, figure->points[3]);
    const bool is_upright = (a.y == b.y && b.x == c.x && c.y == d.y && d.x == a.x) ||
                            (a.x == b.x && b.y == c.y && c.x == d.x && d.y == a.y);
    if (!is_upright || !is_pixel_border(c.x) || !is_pixel_border(c.y))
        return false;
    *box = (struct box){pixel_after(min_real(a.x, c.x)), pixel_after(min_real(a.y, c.y)),
                        pixel_after(max_real(a.x, c.x)), pixel_after(max_real(a.y, c.y))};
    return true;
}

int fill_figure(struct rastrum_canvas *canvas, const struct figure *figure, bool is_simple)
{
    int status = check_figure(canvas, figure);
    struct outline outline;
    struct box box;

    if (status != 0 || canvas->placement.is_flat)
        return status;
    if (find_whole_pixels(canvas, figure, &box)) {
        if (!canvas->is_dry)
            paint_whole_box(&canvas->target, &box);
        return 0;
    }
    begin_outline(&outline, canvas, false);
    outline.even_odd = !is_simple && canvas->pen.fill_rule == RASTRUM_FILL_EVENODD;
    outline.is_simple = is_simple;
    outline_add_figure(&outline, figure, canvas_transform(canvas));
    return paint_outline(canvas, &outline);
}

/* An upright ellipse, with a round hole if `inner` is over 0. */
static int fill_ring(struct rastrum_canvas *canvas, struct rastrum_point centre, double inner,
                     double rx, double ry)
{
    struct outline outline;

    if (misses(centre, centre, max_real(rx, ry), extent_of_box(&canvas->target.clip)))
        return 0;
    begin_outline(&outline, canvas, false);
    outline.is_simple = true;
    outline_add_ellipse(&outline, centre, rx, ry, false);
    outline_add_ellipse(&outline, centre, inner, inner, true);
    return paint_outline(canvas, &outline);
}

/* False if the arc is tilted on the canvas, or is past its limits there. */
static bool place_upright(const struct rastrum_canvas *canvas, struct curve *arc)
{
    if (!arc->is_arc || canvas->placement.is_identity)
        return arc->is_arc;
    *arc = curve_transformed(arc, &canvas->pen.transform);
    return !canvas->placement.is_flat && check_points(arc->control, 3) == 0 &&
           curve_set_upright(arc);
}

int draw_curve(struct rastrum_canvas *canvas, const struct curve *curve)
{
    struct stroke stroke = canvas->pen.stroke;
    const double half = stroke.width * canvas->placement.scale / 2;
    struct curve arc = *curve;
    const bool is_upright = place_upright(canvas, &arc);

    if (is_upright && pen_is_thin(canvas)) {
        struct thin thin = thin_of(canvas, &stroke.dash, canvas->pen.algorithm);

        dash_scale(&stroke.dash, canvas->placement.scale);
        thin_curve(&thin, &arc, true);
        return 0;
    }
    if (is_upright && curve_is_closed(&arc) && arc.u.x == arc.v.y && stroke.dash.count == 0 &&
        !canvas->placement.is_skewed && 2 * half <= RASTRUM_MAX_WIDTH)
        return fill_ring(canvas, arc.centre, arc.u.x - half, arc.u.x + half, arc.u.x + half);

    struct curve_room room;
    const struct figure figure = figure_of_curve(curve, &room);
    stroke.join = RASTRUM_JOIN_ROUND;
    return draw_figure(canvas, &stroke, &figure);
}

int fill_ellipse(struct rastrum_canvas *canvas, const struct curve *ellipse)
{
    struct curve upright = *ellipse;
    struct curve_room room;

    if (!place_upright(canvas, &upright)) {
        const struct figure figure = figure_of_curve(ellipse, &room);

        return fill_figure(canvas, &figure, true);
    }
    if (canvas->pen.antialias != RASTRUM_ANTIALIAS_OFF)
        return fill_ring(canvas, upright.centre, 0, upright.u.x, upright.v.y);
    thin_fill_ellipse(&canvas->target, &upright);
    return 0;
}
