#include "shape/text.h"
#include "canvas/figures.h"
#include "shape/transform.h"

struct lettering {
    struct strokes strokes;
    bool is_placed;
};

static void add_stroke(void *data, const struct rastrum_point *points, size_t count)
{
    struct lettering *lettering = data;
    const struct figure figure = {points, count, NULL, false};

    if (lettering->is_placed || check_figure(lettering->strokes.canvas, &figure) == 0)
        strokes_add(&lettering->strokes, &figure, lettering->is_placed);
}

int draw_text(struct rastrum_canvas *canvas, struct rastrum_point at, const char *text)
{
    const struct pen *pen = &canvas->pen;
    const struct rastrum_transform *t = &pen->transform;
    const struct stroke stroke = {pen->stroke.width, RASTRUM_CAP_ROUND, .join = RASTRUM_JOIN_ROUND};
    struct extent view = extent_of_box(&canvas->target.clip);
    struct lettering lettering;
    struct setter setter = {at, pen->text_size, .view = &view, .visit = add_stroke, &lettering};
    int status = check_figure(canvas, &(struct figure){&setter.at, 1, NULL, false});

    if (status != 0 || canvas->placement.is_flat)
        return status;
    status = strokes_begin(&lettering.strokes, canvas, &stroke, RASTRUM_ALGORITHM_BRESENHAM);
    if (status != 0)
        return status;

    /* Upright text is set on the canvas itself, where thin letters can stand on whole pixels. */
    lettering.is_placed = t->b == 0 && t->c == 0 && t->a == t->d && t->a > 0 &&
                          setter.size * t->a <= RASTRUM_MAX_WIDTH;
    if (lettering.is_placed) {
        setter.at = transform_point(t, setter.at);
        setter.size *= t->a;
        setter.snaps = lettering.strokes.is_thin;
        setter.margin = 2 * setter.size + lettering.strokes.stroke.width;
    } else {
        const struct rastrum_transform inverse = transform_inverse(t);

        view = transform_extent(&inverse, view);
        setter.margin = 2 * setter.size + stroke.width;
    }
    setter.at.x -= rastrum_measure_text(text, setter.size) * (double)pen->text_align /
                   (double)RASTRUM_ALIGN_RIGHT;
    text_set(&setter, text);
    return strokes_end(&lettering.strokes);
}
