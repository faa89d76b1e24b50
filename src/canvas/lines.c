#include "canvas/lines.h"

#include "canvas/kernels/kernels.h"
#include "canvas/stamp.h"
#include "canvas/stroke.h"
#include "canvas/thin.h"

/* A solid area-sampled line with flat ends is a rectangle, whose coverage has a closed form. */
static bool try_rectangle(struct rastrum_canvas *canvas, struct rastrum_point from,
                          struct rastrum_point to)
{
    const struct pen *pen = &canvas->pen;

    if (pen->antialias != RASTRUM_ANTIALIAS_AREA || pen->dash.count ||
        pen->cap == RASTRUM_CAP_ROUND || pen->width > RECTANGLE_MAX_WIDTH)
        return false;

    /* From the top down, so that swapping the ends changes no rounding. */
    bool swap = to.y < from.y || (to.y == from.y && to.x < from.x);
    struct rastrum_point upper = swap ? to : from, lower = swap ? from : to;
    struct rastrum_point step = point_minus(lower, upper);
    double length = point_length(step), half = pen->width / 2;
    if (length < 1e-3 || length > RECTANGLE_MAX_LENGTH)
        return false;

    struct rastrum_point direction = point_over(step, length);
    double overhang = pen->cap == RASTRUM_CAP_SQUARE ? half : 0;
    if (!misses_box(upper, lower, pen->width, &canvas->clip))
        canvas->kernels->rectangle(canvas, point_along(upper, direction, -overhang), direction,
                                   length + 2 * overhang, half);
    return true;
}

static int draw_wide(struct rastrum_canvas *canvas, struct rastrum_point from,
                     struct rastrum_point to)
{
    const struct rastrum_point ends[] = {from, to};
    struct outline outline;

    if (try_rectangle(canvas, from, to))
        return 0;
    outline_begin(&outline, canvas);
    outline.is_simple = canvas->pen.dash.count == 0 || canvas->pen.cap == RASTRUM_CAP_BUTT;
    stroke_polyline(&outline, ends, 2, false);
    return outline_paint(&outline);
}

int lines_draw_wide(struct rastrum_canvas *canvas, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
    return draw_wide(canvas, (struct rastrum_point){x0, y0}, (struct rastrum_point){x1, y1});
}

int lines_draw_segment(struct rastrum_canvas *canvas, struct rastrum_point from,
                       struct rastrum_point to)
{
    struct rastrum_segment whole = {nearest_pixel(from.x), nearest_pixel(from.y),
                                    nearest_pixel(to.x), nearest_pixel(to.y)};

    /* Whole ends go the same way from every call, so that they give the same pixels. */
    if (pen_is_thin(&canvas->pen) ||
        (whole.x0 == from.x && whole.y0 == from.y && whole.x1 == to.x && whole.y1 == to.y))
        return rastrum_draw_line(canvas, whole.x0, whole.y0, whole.x1, whole.y1);
    return draw_wide(canvas, from, to);
}

static int draw_each(struct rastrum_canvas *canvas, const struct rastrum_segment *segments,
                     size_t count)
{
    int first_failure = 0;

    for (const struct rastrum_segment *line = segments; line < segments + count; line++) {
        int status = canvas->draw_line(canvas, line->x0, line->y0, line->x1, line->y1);

        if (first_failure == 0)
            first_failure = status;
    }
    return first_failure;
}

void lines_choose(struct rastrum_canvas *canvas)
{
    const struct pen *pen = &canvas->pen;
    const struct sized_kernels *sized = &canvas->kernels->sized[canvas->surface.layout.bytes - 1];

    canvas->draw_lines = draw_each;
    if (pen->antialias == RASTRUM_ANTIALIAS_AREA && pen->dash.count == 0 &&
        pen->width <= STAMP_MAX_WIDTH) {
        canvas->draw_line = stamp_line;
    } else if (!pen_is_thin(pen)) {
        canvas->draw_line = lines_draw_wide;
    } else if (canvas->alpha != 255 || canvas->damage || pen->dash.count ||
               pen->algorithm != RASTRUM_ALGORITHM_BRESENHAM) {
        canvas->draw_line = thin_line;
    } else {
        canvas->draw_line = sized->draw_line;
        canvas->draw_lines = sized->draw_lines;
    }
}
