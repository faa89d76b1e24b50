#include "shape/text.h"

#include "shape/font.h"

#define LONGEST_STROKE 64

static void set_strokes(const struct setter *setter, const char *strokes,
                        struct rastrum_point origin, int rise)
{
    struct rastrum_point points[LONGEST_STROKE];
    const double scale = setter->size / FONT_CAP_HEIGHT;
    size_t count = 0;

    for (;; strokes += 2) {
        if (*strokes != '\0' && *strokes != ' ') {
            points[count++] = (struct rastrum_point){
                origin.x + (strokes[0] - FONT_ZERO) * scale,
                origin.y + (strokes[1] - FONT_ZERO - FONT_BASELINE - rise) * scale};
            continue;
        }
        if (count > 0)
            setter->visit(setter->data, points, count);
        count = 0;
        if (*strokes == '\0')
            return;
    }
}

void text_set(struct setter *setter, const char *text)
{
    const double scale = setter->size / FONT_CAP_HEIGHT;

    while (*text) {
        struct glyph glyph = font_next(&text);
        struct rastrum_point origin = {setter->at.x - (glyph.letter[0] - FONT_ZERO) * scale,
                                       setter->at.y};

        setter->at.x += (glyph.letter[1] - glyph.letter[0]) * scale;
        if (setter->view && misses(origin, origin, setter->margin, *setter->view))
            continue;
        if (setter->snaps)
            origin = (struct rastrum_point){nearest_pixel(origin.x), nearest_pixel(origin.y)};
        set_strokes(setter, glyph.letter + 2, origin, 0);
        set_strokes(setter, glyph.mark, origin, glyph.mark_rise);
    }
}

void rastrum_trace_text(const char *text, double size, stroke_visit *stroke, void *data)
{
    text_set(&(struct setter){.size = size, .visit = stroke, .data = data}, text);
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
