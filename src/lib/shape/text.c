#include "canvas/lines.h"
#include "raster/thin.h"
#include "shape/font.h"
#include "shape/stroke.h"

#define LONGEST_STROKE 64

typedef void stroke_visit(void *data, const struct rastrum_point *points, size_t count);

struct setter {
    struct rastrum_point at; /* on the baseline, left of the next character */
    double scale;
    bool snaps; /* puts each letter on whole pixels, so that it looks the same anywhere */
    const struct box *clip; /* may be NULL */
    stroke_visit *visit;
    void *data;
};

static void set_strokes(const struct setter *setter, const char *strokes,
                        struct rastrum_point origin, int rise)
{
    struct rastrum_point points[LONGEST_STROKE];
    size_t count = 0;

    for (;; strokes += 2) {
        if (*strokes != '\0' && *strokes != ' ') {
            points[count++] = (struct rastrum_point){
                origin.x + (strokes[0] - FONT_ZERO) * setter->scale,
                origin.y + (strokes[1] - FONT_ZERO - FONT_BASELINE - rise) * setter->scale};
            continue;
        }
        if (count > 0)
            setter->visit(setter->data, points, count);
        count = 0;
        if (*strokes == '\0')
            return;
    }
}

static void set_text(struct setter *setter, const char *text, double margin)
{
    while (*text) {
        struct glyph glyph = font_next(&text);
        struct rastrum_point origin = {setter->at.x - (glyph.letter[0] - FONT_ZERO) * setter->scale,
                                       setter->at.y};

        setter->at.x += (glyph.letter[1] - glyph.letter[0]) * setter->scale;
        if (setter->clip && misses_box(origin, origin, margin, setter->clip))
            continue;
        if (setter->snaps)
            origin = (struct rastrum_point){nearest_pixel(origin.x), nearest_pixel(origin.y)};
        set_strokes(setter, glyph.letter + 2, origin, 0);
        set_strokes(setter, glyph.mark, origin, glyph.mark_rise);
    }
}

void rastrum_trace_text(const char *text, double size, stroke_visit *stroke, void *data)
{
    set_text(&(struct setter){.scale = size / FONT_CAP_HEIGHT, .visit = stroke, .data = data}, text,
             0);
}

double rastrum_measure_text(const char *text, double size)
{
    int64_t width = 0;

    while (*text) {
        struct glyph glyph = font_next(&text);

        width += glyph.letter[1] - glyph.letter[0];
    }
    return (double)width * size / FONT_CAP_HEIGHT;
}

static void add_thin(void *thin, const struct rastrum_point *points, size_t count)
{
    thin_polyline(thin, points, count, false);
}

static void add_wide(void *outline, const struct rastrum_point *points, size_t count)
{
    stroke_polyline(outline, points, count, false);
}

static int paint_text(struct rastrum_canvas *canvas, struct rastrum_point at, const char *text)
{
    const struct pen *pen = &canvas->pen;
    double scale = pen->text_size / FONT_CAP_HEIGHT, margin = 2 * pen->text_size + pen->width;
    struct outline outline;
    struct thin thin;

    if (!pen_is_thin(pen)) {
        outline_begin(&outline, canvas);
        set_text(&(struct setter){at, scale, false, &canvas->clip, add_wide, &outline}, text,
                 margin);
        return outline_paint(&outline);
    }

    int status = thin_begin(&thin, canvas);
    if (status == 0) {
        set_text(&(struct setter){at, scale, true, &canvas->clip, add_thin, &thin}, text, margin);
        thin_end(&thin);
    }
    return status;
}

int rastrum_draw_text(struct rastrum_canvas *canvas, double x, double y, const char *text)
{
    struct rastrum_point at = {x, y};
    struct pen pen = canvas->pen;
    int status = check_points(&at, 1);

    if (status != 0)
        return status;
    at.x -= rastrum_measure_text(text, pen.text_size) * (double)pen.text_align /
            (double)RASTRUM_ALIGN_RIGHT;

    canvas->pen.dash.count = 0;
    canvas->pen.cap = RASTRUM_CAP_ROUND;
    canvas->pen.join = RASTRUM_JOIN_ROUND;
    canvas->pen.algorithm = RASTRUM_ALGORITHM_BRESENHAM;
    canvas_refresh(canvas);
    status = paint_text(canvas, at, text);
    canvas->pen = pen;
    canvas_refresh(canvas);
    return status;
}
