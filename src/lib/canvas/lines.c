#include "canvas/lines.h"

#include "canvas/call.h"
#include "raster/kernels/kernels.h"

/* One line of a narrower pen is never work enough to share between threads. */
#define LEAST_SHARED_WIDTH 16

static int draw_as_figure(struct target *target, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
    return rastrum_draw_polyline(canvas_of(target), (struct rastrum_point[]){{x0, y0}, {x1, y1}},
                                 2);
}

static int draw_each(struct target *target, const struct rastrum_segment *segments, size_t count)
{
    const struct rastrum_canvas *canvas = canvas_of(target);
    line_function *const draw = canvas->recorder ? canvas->draw_line : draw_as_figure;
    int first_failure = 0;

    for (const struct rastrum_segment *line = segments; line < segments + count; line++) {
        int status = draw(target, line->x0, line->y0, line->x1, line->y1);

        if (first_failure == 0)
            first_failure = status;
    }
    return first_failure;
}

static int draw_as_batch(struct target *target, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
    return rastrum_draw_lines(canvas_of(target), &(struct rastrum_segment){x0, y0, x1, y1}, 1);
}

void lines_choose(struct rastrum_canvas *canvas)
{
    const struct target *target = &canvas->target;
    const struct sized_kernels *sized = sized_kernels_of(target);
    const bool is_shared =
        canvas->pool && !canvas->recorder && canvas->pen.stroke.width > LEAST_SHARED_WIDTH;

    canvas->draw_line = is_shared ? draw_as_batch : draw_as_figure;
    canvas->draw_lines = draw_each;
    if (pen_is_plain(canvas) && canvas->recorder) {
        canvas->draw_line = canvas->recorder->take_line;
    } else if (pen_is_plain(canvas)) {
        canvas->draw_line = sized->draw_line;
        canvas->draw_lines = sized->draw_lines;
    }
}

int rastrum_draw_line(struct rastrum_canvas *canvas, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
    return canvas->draw_line(&canvas->target, x0, y0, x1, y1);
}
