#include "drawing/lettering.h"

#include "text/line_reader.h"

#include <math.h>

#define MOST_MISSING 32

void set_placing(struct rastrum_canvas *canvas, const struct style *style, double scale)
{
    (style->is_em ? rastrum_set_font_size : rastrum_set_text_size)(
        canvas, fmin(fmax(style->text_size * scale, 1e-6), RASTRUM_MAX_WIDTH));
    rastrum_set_text_align(canvas, (enum rastrum_align)style->align);
    rastrum_set_text_valign(canvas, (enum rastrum_valign)style->valign);
    rastrum_set_text_fit(canvas, (enum rastrum_text_fit)style->text_fit);
    rastrum_set_image_fit(canvas, (enum rastrum_image_fit)style->image_fit);
    rastrum_set_image_filter(canvas, (enum rastrum_image_filter)style->image_filter);
}

struct rastrum_canvas *measuring_pen(const struct style *style, double scale)
{
    static uint8_t pixel;
    static struct rastrum_canvas *pen;

    if (!pen && !(pen = rastrum_canvas_wrap(&pixel, 1, 1, 1, RASTRUM_FORMAT_GREY8))) {
        print_line(stderr, "rastrum: out of memory");
        exit(EXIT_FAILURE);
    }
    set_placing(pen, style, scale);
    rastrum_set_color(pen, style->color);
    return pen;
}

struct rastrum_font_metrics text_metrics(const struct style *style)
{
    return rastrum_font_metrics(font_of(style), measuring_pen(style, 1));
}

double text_width(const struct style *style, const char *text)
{
    const double size = style->is_em ? text_metrics(style).size : style->text_size;
    struct rastrum_font *font = font_of(style);

    return font ? rastrum_font_measure(font, text, size) : rastrum_measure_text(text, size);
}

double text_drop(const struct style *style)
{
    if (style->valign == RASTRUM_VALIGN_BASELINE)
        return 0;

    struct rastrum_font_metrics metrics = text_metrics(style);
    if (!font_of(style)) {
        metrics.ascent = metrics.size * RASTRUM_BUILTIN_ASCENT;
        metrics.descent = metrics.size * RASTRUM_BUILTIN_DESCENT;
    }
    return (style->valign == RASTRUM_VALIGN_TOP      ? metrics.ascent
            : style->valign == RASTRUM_VALIGN_MIDDLE ? (metrics.ascent - metrics.descent) / 2
                                                     : -metrics.descent) -
           1;
}

static void sum_stroke(void *sum, const struct rastrum_point *points, size_t count)
{
    for (size_t i = 0; i < count; i++)
        *(double *)sum = *(double *)sum * 1.25 + points[i].x + 7 * points[i].y;
}

static bool builtin_has(const char *character)
{
    double strokes = 0, box = 0;

    rastrum_trace_text(character, 1, sum_stroke, &strokes);
    rastrum_trace_text("\xEF\xBF\xBF", 1, sum_stroke, &box);
    return strokes != box;
}

void report_missing_characters(const struct style *style, const char *text)
{
    static uint32_t reported[MOST_MISSING];
    static size_t count;

    for (int length; *text && count < MOST_MISSING; text += length ? length : 1) {
        char character[5] = "";
        size_t i = 0;

        length = *text & 0x80 ? utf8_length(text) : 0;
        if (length == 0)
            continue;

        struct rastrum_font *font = font_of(style);
        const uint32_t code = utf8_code(memcpy(character, text, (size_t)length));
        while (i < count && reported[i] != code)
            i++;
        if (i < count || (font ? rastrum_font_has(font, code) : builtin_has(character)))
            continue;
        reported[count++] = code;
        print_line(stderr, "rastrum: %s %s (U+%04X), so it shows as a box; %s",
                   font ? "no font has" : "the built-in font lacks", character, code,
                   font ? "install one that has it, such as from fonts-noto"
                        : "install fonts-dejavu-core, and in a drawing say `font sans`");
    }
}
