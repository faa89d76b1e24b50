/* A line of type onto a canvas: as masks if it is upright and not too large, and else as a path. */
#include "type/font.h"

#include FT_OUTLINE_H
#include <errno.h>
#include <math.h>

/* Outlines go to a path, or to a file as path data. */
struct tracer {
    struct rastrum_path *path;
    FILE *file;
    struct rastrum_point origin;
    double scale;
    int status;
};

static int trace_step(struct tracer *tracer, char verb, const FT_Vector *const *points, int count)
{
    double n[6];

    for (ptrdiff_t i = 0; i < count; i++) {
        n[2 * i] = tracer->origin.x + (double)points[i]->x * tracer->scale;
        n[2 * i + 1] = tracer->origin.y - (double)points[i]->y * tracer->scale;
    }
    /* In thousandths with an exponent, as a locale could make a comma of a point. */
    for (int i = 0; tracer->file && i < 2 * count; i++)
        fprintf(tracer->file, "%c%llde-3", i ? ' ' : verb, llround(n[i] * 1000));
    if (tracer->path)
        tracer->status = verb == 'M'   ? rastrum_path_move(tracer->path, n[0], n[1])
                         : verb == 'L' ? rastrum_path_line(tracer->path, n[0], n[1])
                         : verb == 'Q'
                             ? rastrum_path_quadratic(tracer->path, n[0], n[1], n[2], n[3])
                             : rastrum_path_cubic(tracer->path, n[0], n[1], n[2], n[3], n[4], n[5]);
    return tracer->status;
}

static int trace_move(const FT_Vector *to, void *tracer)
{
    return trace_step(tracer, 'M', &to, 1);
}

static int trace_line(const FT_Vector *to, void *tracer)
{
    return trace_step(tracer, 'L', &to, 1);
}

static int trace_quadratic(const FT_Vector *control, const FT_Vector *to, void *tracer)
{
    return trace_step(tracer, 'Q', (const FT_Vector *[]){control, to}, 2);
}

static int trace_cubic(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to,
                       void *tracer)
{
    return trace_step(tracer, 'C', (const FT_Vector *[]){first, second, to}, 3);
}

static int trace(const struct rastrum_font *font, const struct line *line, struct rastrum_point at,
                 double size, struct tracer *tracer)
{
    static const FT_Outline_Funcs steps = {trace_move,  trace_line, trace_quadratic,
                                           trace_cubic, 0,          0};

    for (const struct placed_glyph *glyph = line->glyphs;
         glyph < line->glyphs + line->count && tracer->status == 0; glyph++) {
        const struct face *face = &font->faces[glyph->face];

        tracer->origin =
            (struct rastrum_point){at.x + glyph->x_offset * size, at.y + glyph->y_offset * size};
        tracer->scale = face->unit * size;
        if (FT_Load_Glyph(face->outlines, glyph->id, FT_LOAD_NO_SCALE) == 0 &&
            face->outlines->glyph->format == FT_GLYPH_FORMAT_OUTLINE)
            FT_Outline_Decompose(&face->outlines->glyph->outline, &steps, tracer);
        at.x += glyph->advance * size;
    }
    return tracer->status;
}

int rastrum_font_write_path(struct rastrum_font *font, const char *text, double size, double x,
                            double y, FILE *file)
{
    if (!(size > 0 && size <= RASTRUM_MAX_WIDTH && fabs(x) + fabs(y) < 1e12))
        return -EINVAL;

    const struct line *line = line_of(font, text);
    return line ? trace(font, line, (struct rastrum_point){x - 0.5, y + 0.5}, size,
                        &(struct tracer){.file = file})
                : -errno;
}

static int fill_outlines(const struct rastrum_font *font, const struct line *line,
                         struct rastrum_canvas *canvas, struct rastrum_point at, bool is_crisp)
{
    struct tracer tracer = {.path = rastrum_path_new()};
    int status =
        tracer.path ? trace(font, line, at, rastrum_get_text_size(canvas), &tracer) : -ENOMEM;

    if (status == 0 && (status = rastrum_save(canvas)) == 0) {
        rastrum_set_antialias(canvas, is_crisp ? RASTRUM_ANTIALIAS_OFF : RASTRUM_ANTIALIAS_FAST);
        rastrum_set_fill_rule(canvas, RASTRUM_FILL_NONZERO);
        status = rastrum_fill_path(canvas, tracer.path);
        rastrum_restore(canvas);
    }
    rastrum_path_destroy(tracer.path);
    return status;
}

static double crisp_advance(struct rastrum_font *font, const struct placed_glyph *placed,
                            double size)
{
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
        width += crisp_advance(font, &line->glyphs[i], size);
    return width;
}

/* `at` is measured from the canvas's corner, not from its first pixel's centre. */
static void paint_masks(struct rastrum_font *font, const struct line *line,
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

            rastrum_fill_mask(canvas, (is_crisp ? x : x / PHASES) - far + glyph->left,
                              y - glyph->top, font->masks + glyph->mask, glyph->width,
                              glyph->height, glyph->width);
        }
        at.x += is_crisp ? crisp_advance(font, placed, size) : placed->advance * size;
    }
}

int rastrum_font_draw(struct rastrum_font *font, struct rastrum_canvas *canvas, double x, double y,
                      const char *text)
{
    const struct rastrum_transform t = rastrum_get_transform(canvas);
    const double size = rastrum_get_text_size(canvas), shown = size * t.a;
    const double share = (double)rastrum_get_text_align(canvas) / (double)RASTRUM_ALIGN_RIGHT;
    const bool is_crisp = font->is_crisp || rastrum_canvas_is_monochrome(canvas);

    if (isnan(x) || isnan(y))
        return -EINVAL;
    if (fmax(fabs(x), fabs(y)) > INT32_MAX)
        return -ERANGE;

    const struct line *line = line_of(font, text);
    if (!line)
        return -errno;
    /* Capitals start in column x, and stand on row y. */
    if (t.b != 0 || t.c != 0 || t.a != t.d || shown < 1 || shown > LARGEST_KEPT)
        return fill_outlines(font, line, canvas,
                             (struct rastrum_point){x - 0.5 - line->width * size * share, y + 0.5},
                             is_crisp);
    paint_masks(font, line, canvas,
                (struct rastrum_point){x * t.a + t.e + share -
                                           width_of(font, line, shown, is_crisp) * share,
                                       y * t.d + t.f + 1},
                shown, is_crisp);
    return 0;
}

double rastrum_font_measure(struct rastrum_font *font, const char *text, double size)
{
    const struct line *line = line_of(font, text);

    return line && size > 0 ? width_of(font, line, size, font->is_crisp) : 0;
}

void rastrum_font_set_crisp(struct rastrum_font *font, bool is_crisp)
{
    font->is_crisp = is_crisp;
}
