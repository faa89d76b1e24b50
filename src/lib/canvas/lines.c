#include "canvas/lines.h"

#include "raster/kernels/kernels.h"
#include "raster/stamp.h"
#include "raster/thin.h"
#include "shape/stroke.h"

/* One line of a narrower pen is never work enough to share between threads. */
#define LEAST_SHARED_WIDTH 16

static int draw_wide(struct rastrum_canvas *canvas, struct rastrum_point from,
                     struct rastrum_point to)
{
    const struct rastrum_point ends[] = {from, to};
    struct outline outline;

    if (rectangle_draw(canvas, from, to))
        return 0;
    outline_begin(&outline, canvas);
    outline.is_simple = canvas->pen.cap == RASTRUM_CAP_BUTT; /* even if it is dashed */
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

static int draw_each_by(line_function *draw, struct rastrum_canvas *canvas,
                        const struct rastrum_segment *segments, size_t count)
{
    int first_failure = 0;

    for (const struct rastrum_segment *line = segments; line < segments + count; line++) {
        int status = draw(canvas, line->x0, line->y0, line->x1, line->y1);

        if (first_failure == 0)
            first_failure = status;
    }
    return first_failure;
}

static int draw_each(struct rastrum_canvas *canvas, const struct rastrum_segment *segments,
                     size_t count)
{
    return draw_each_by(canvas->draw_line, canvas, segments, count);
}

static int draw_each_wide(struct rastrum_canvas *canvas, const struct rastrum_segment *segments,
                          size_t count)
{
    return draw_each_by(lines_draw_wide, canvas, segments, count);
}

static int draw_as_batch(struct rastrum_canvas *canvas, int32_t x0, int32_t y0, int32_t x1,
                         int32_t y1)
{
    return rastrum_draw_lines(canvas, &(struct rastrum_segment){x0, y0, x1, y1}, 1);
}

void lines_choose(struct rastrum_canvas *canvas)
{
    const struct pen *pen = &canvas->pen;
    const struct sized_kernels *sized = &canvas->kernels->sized[canvas->surface.layout.bytes - 1];

    canvas->draw_lines = draw_each;
    if (pen->antialias == RASTRUM_ANTIALIAS_AREA && pen->dash.count == 0 &&
        pen->width <= STAMP_MAX_WIDTH) {
        canvas->draw_line = stamp_line;
    } else if (canvas->pool && pen->width > LEAST_SHARED_WIDTH) {
        canvas->draw_line = draw_as_batch;
        canvas->draw_lines = draw_each_wide;
    } else if (!pen_is_thin(pen)) {
        canvas->draw_line = lines_draw_wide;
    } else if (!pen_is_plain(pen) || canvas->damage) {
        canvas->draw_line = thin_line;
    } else {
        canvas->draw_line = sized->draw_line;
        canvas->draw_lines = sized->draw_lines;
    }
}

int rastrum_draw_line(struct rastrum_canvas *canvas, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
    return canvas->draw_line(canvas, x0, y0, x1, y1);
}
