/* A line of type onto a canvas: as stamps if it is upright and not too large, and else as a path.
 */
#include "type/font.h"

#include <errno.h>
#include <math.h>

#define BUILTIN_EM (RASTRUM_BUILTIN_ASCENT + RASTRUM_BUILTIN_DESCENT)
#define BUILTIN_LEADING 1.15

/* A size that is meant to be whole may be a little over. */
#define SLACK 1e-4

bool is_crisp_at(const struct rastrum_font *font, const struct rastrum_canvas *canvas, double size)
{
    return font->is_crisp || (canvas && rastrum_canvas_is_monochrome(canvas)) ||
           strike_for(font->faces, size * font->em, false).index >= 0;
}

double advance_of(struct rastrum_font *font, const struct placed_glyph *placed, double size,
                  bool is_crisp)
{
    if (!is_crisp || size > LARGEST_KEPT)
        return placed->advance * size;
    return placed->advance > 0
               ? round(placed->advance * size + glyph_of(font, placed, size, CRISP)->slack)
               : 0;
}

static double width_of(struct rastrum_font *font, const struct line *line, double size,
                       bool is_crisp)
{
    double width = 0;

    if (!is_crisp || size > LARGEST_KEPT)
        return line->width * size;
    for (size_t i = 0; i < line->count; i++)
        width += advance_of(font, &line->glyphs[i], size, true);
    return width;
}

/* `at` is measured from the canvas's corner, not from its first pixel's centre. */
static void paint_stamps(struct rastrum_font *font, const struct line *line,
                         struct rastrum_canvas *canvas, struct rastrum_point at, double size,
                         bool is_crisp)
{
    const double reach = 8 * size + 2;
    const int steps = is_crisp ? 1 : PHASES;
    int32_t clip[4];

    rastrum_get_clip(canvas, clip);
    if (at.y < clip[1] - reach || at.y > clip[1] + clip[3] + reach)
        return;
    for (const struct placed_glyph *placed = line->glyphs; placed < line->glyphs + line->count;
         placed++) {
        if (at.x > clip[0] - reach && at.x < clip[0] + clip[2] + reach) {
            /* Moved right of zero, where a cast rounds down. */
            const int32_t far = 1 << 20,
                          x = (int32_t)((at.x + placed->x_offset * size + far) * steps + 0.5);
            const int32_t y = (int32_t)(at.y + placed->y_offset * size + far + 0.5) - far;
            const struct glyph *glyph = glyph_of(font, placed, size, is_crisp ? CRISP : x % PHASES);

            if (glyph->stamp)
                rastrum_draw_stamp(canvas, (is_crisp ? x : x / PHASES) - far + glyph->left,
                                   y - glyph->top, glyph->stamp);
        }
        at.x += advance_of(font, placed, size, is_crisp);
    }
}

static bool is_upright(const struct rastrum_transform *t)
{
    return t->b == 0 && t->c == 0 && t->a == t->d && t->a > 0;
}

double pixel_scale(const struct rastrum_canvas *canvas)
{
    const struct rastrum_transform t = rastrum_get_transform(canvas);

    return is_upright(&t) ? t.a : 1;
}

int draw_line(struct rastrum_font *font, struct rastrum_canvas *canvas, struct rastrum_point at,
              double size, const char *text)
{
    const struct rastrum_transform t = rastrum_get_transform(canvas);
    const double shown = size * t.a;
    const double share = (double)rastrum_get_text_align(canvas) / (double)RASTRUM_ALIGN_RIGHT;
    const bool is_crisp = is_crisp_at(font, canvas, shown);

    if (isnan(at.x) || isnan(at.y))
        return -EINVAL;
    if (fmax(fabs(at.x), fabs(at.y)) > INT32_MAX)
        return -ERANGE;

    const struct line *line = line_of(font, text);
    if (!line)
        return -errno;
    /* Capitals start in column x, and stand on row y. */
    if (!is_upright(&t) || shown < 1 || shown > LARGEST_KEPT)
        return fill_outlines(
            font, line, canvas,
            (struct rastrum_point){at.x - 0.5 - line->width * size * share, at.y + 0.5}, size,
            is_crisp);
    paint_stamps(font, line, canvas,
                 (struct rastrum_point){at.x * t.a + t.e + share -
                                            width_of(font, line, shown, is_crisp) * share,
                                        at.y * t.d + t.f + 1},
                 shown, is_crisp);
    return 0;
}

double pen_size(const struct rastrum_font *font, const struct rastrum_canvas *pen)
{
    const double em = rastrum_get_font_size(pen);

    return font && em > 0 ? em / font->em : rastrum_get_text_size(pen);
}

static struct rastrum_font_metrics metrics_of_face(struct face *face, double em, bool is_crisp)
{
    const struct strike strike = strike_for(face, em, is_crisp);
    const FT_Face own = face->outlines;
    double scale = em / face->units_per_em;

    if (strike.index < 0 && FT_IS_SCALABLE(own))
        return (struct rastrum_font_metrics){.ascent = own->ascender * scale,
                                             .descent = -own->descender * scale,
                                             .line_height = own->height * scale};
    if (!(strike.index >= 0 ? face_select(face, -1 - strike.index)
                            : face_select_largest_strike(face)))
        return (struct rastrum_font_metrics){.ascent = em};

    const FT_Size_Metrics *sized = &own->size->metrics;
    scale =
        (strike.index >= 0 ? strike.times : em / face_strike_em(face, (int)(-1 - face->size))) / 64;
    return (struct rastrum_font_metrics){.ascent = (double)sized->ascender * scale,
                                         .descent = (double)-sized->descender * scale,
                                         .line_height = (double)sized->height * scale};
}

struct rastrum_font_metrics metrics_at(struct rastrum_font *font,
                                       const struct rastrum_canvas *canvas, double size,
                                       double scale)
{
    const double em = size * (font ? font->em : BUILTIN_EM), shown = size * scale;
    const struct rastrum_font_metrics exact =
        font ? metrics_of_face(font->faces, em * scale, is_crisp_at(font, canvas, shown))
             : (struct rastrum_font_metrics){.ascent = shown * RASTRUM_BUILTIN_ASCENT,
                                             .descent = shown * RASTRUM_BUILTIN_DESCENT,
                                             .line_height = em * scale * BUILTIN_LEADING};

    return (struct rastrum_font_metrics){
        size, ceil(exact.ascent - SLACK) / scale, ceil(exact.descent - SLACK) / scale,
        fmax(round(fmax(exact.line_height, exact.ascent + exact.descent)), 1) / scale, em};
}

struct rastrum_font_metrics rastrum_font_metrics(struct rastrum_font *font,
                                                 const struct rastrum_canvas *pen)
{
    return metrics_at(font, pen, pen_size(font, pen), 1);
}

int rastrum_font_draw(struct rastrum_font *font, struct rastrum_canvas *canvas, double x, double y,
                      const char *text)
{
    if (!font)
        return rastrum_draw_text(canvas, x, y, text);

    const enum rastrum_valign valign = rastrum_get_text_valign(canvas);
    const double size = pen_size(font, canvas);

    if (valign != RASTRUM_VALIGN_BASELINE) {
        const double scale = pixel_scale(canvas);
        const struct rastrum_font_metrics metrics = metrics_at(font, canvas, size, scale);

        /* Letters stand on the row above their baseline. */
        y += (valign == RASTRUM_VALIGN_TOP      ? metrics.ascent
              : valign == RASTRUM_VALIGN_MIDDLE ? (metrics.ascent - metrics.descent) / 2
                                                : -metrics.descent) -
             1 / scale;
    }
    return draw_line(font, canvas, (struct rastrum_point){x, y}, size, text);
}

double rastrum_font_measure(struct rastrum_font *font, const char *text, double size)
{
    const struct line *line = line_of(font, text);

    return line && size > 0 ? width_of(font, line, size, is_crisp_at(font, NULL, size)) : 0;
}

void rastrum_font_set_crisp(struct rastrum_font *font, bool is_crisp)
{
    font->is_crisp = is_crisp;
}
