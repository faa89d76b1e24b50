/* A line of type as a path, for when it is turned or large, and for vector files. */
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

/* A rectangle for each run of ink, in 64ths of a pixel of the largest strike. */
static void trace_pixels(struct tracer *tracer, FT_GlyphSlot slot)
{
    const FT_Bitmap *bitmap = &slot->bitmap;

    for (unsigned y = 0; y < bitmap->rows; y++) {
        for (unsigned x = 0; x < bitmap->width; x++) {
            const FT_Pos left = 64 * (slot->bitmap_left + (FT_Pos)x),
                         top = 64 * (slot->bitmap_top - (FT_Pos)y);

            if (!bitmap_has_ink(bitmap, x, y))
                continue;
            while (x < bitmap->width && bitmap_has_ink(bitmap, x, y))
                x++;

            const FT_Pos right = 64 * (slot->bitmap_left + (FT_Pos)x);
            trace_move(&(FT_Vector){left, top}, tracer);
            trace_line(&(FT_Vector){right, top}, tracer);
            trace_line(&(FT_Vector){right, top - 64}, tracer);
            trace_line(&(FT_Vector){left, top - 64}, tracer);
        }
    }
}

static int trace(struct rastrum_font *font, const struct line *line, struct rastrum_point at,
                 double size, struct tracer *tracer)
{
    static const FT_Outline_Funcs steps = {trace_move,  trace_line, trace_quadratic,
                                           trace_cubic, 0,          0};

    for (const struct placed_glyph *glyph = line->glyphs;
         glyph < line->glyphs + line->count && tracer->status == 0; glyph++) {
        struct face *face = &font->faces[glyph->face];
        const FT_GlyphSlot slot = face->outlines->glyph;

        tracer->origin =
            (struct rastrum_point){at.x + glyph->x_offset * size, at.y + glyph->y_offset * size};
        tracer->scale = font->em / face->units_per_em * size;
        at.x += glyph->advance * size;
        if (!face_is_pixels(face)) {
            if (FT_Load_Glyph(face->outlines, glyph->id, FT_LOAD_NO_SCALE) == 0 &&
                slot->format == FT_GLYPH_FORMAT_OUTLINE)
                FT_Outline_Decompose(&slot->outline, &steps, tracer);
        } else if (face_select_largest_strike(face) &&
                   FT_Load_Glyph(face->outlines, glyph->id, 0) == 0 &&
                   slot->bitmap.pixel_mode <= FT_PIXEL_MODE_GRAY) {
            trace_pixels(tracer, slot);
        }
    }
    return tracer->status;
}

static int visit_images(struct rastrum_font *font, const struct line *line, struct rastrum_point at,
                        double size, rastrum_image_visit *visit, void *data)
{
    int status = 0;

    for (const struct placed_glyph *glyph = line->glyphs;
         glyph < line->glyphs + line->count && status == 0; at.x += glyph++->advance * size) {
        const struct colored colored =
            colored_glyph(&font->faces[glyph->face], glyph->id, fmax(size * font->em, 128));
        const double scale = size * font->em / colored.em;
        struct rastrum_image *image = image_of(colored.pixels);

        if (image)
            status = visit(data, image, at.x + glyph->x_offset * size + colored.left * scale + 0.5,
                           at.y + glyph->y_offset * size - colored.top * scale + 0.5,
                           image->width * scale, image->height * scale);
        rastrum_image_destroy(image);
    }
    return status;
}

static const struct line *checked_line(struct rastrum_font *font, const char *text, double size,
                                       double x, double y)
{
    errno = EINVAL;
    return size > 0 && size <= RASTRUM_MAX_WIDTH && fabs(x) + fabs(y) < 1e12 ? line_of(font, text)
                                                                             : NULL;
}

int rastrum_font_write_path(struct rastrum_font *font, const char *text, double size, double x,
                            double y, FILE *file)
{
    const struct line *line = checked_line(font, text, size, x, y);

    return line ? trace(font, line, (struct rastrum_point){x - 0.5, y + 0.5}, size,
                        &(struct tracer){.file = file})
                : -errno;
}

int rastrum_font_visit_images(struct rastrum_font *font, const char *text, double size, double x,
                              double y, rastrum_image_visit *visit, void *data)
{
    const struct line *line = checked_line(font, text, size, x, y);

    return line ? visit_images(font, line, (struct rastrum_point){x - 0.5, y + 0.5}, size, visit,
                               data)
                : -errno;
}

static int draw_image(void *canvas, struct rastrum_image *image, double x, double y, double width,
                      double height)
{
    return rastrum_image_draw(image, canvas, x, y, width, height);
}

int fill_outlines(struct rastrum_font *font, const struct line *line, struct rastrum_canvas *canvas,
                  struct rastrum_point at, double size, bool is_crisp)
{
    struct tracer tracer = {.path = rastrum_path_new()};
    int status = tracer.path ? trace(font, line, at, size, &tracer) : -ENOMEM;

    if (status == 0 && (status = rastrum_save(canvas)) == 0) {
        rastrum_set_antialias(canvas, is_crisp ? RASTRUM_ANTIALIAS_OFF : RASTRUM_ANTIALIAS_FAST);
        rastrum_set_fill_rule(canvas, RASTRUM_FILL_NONZERO);
        rastrum_set_image_filter(canvas, RASTRUM_IMAGE_SMOOTH);
        status = rastrum_fill_path(canvas, tracer.path);
        if (status == 0)
            status = visit_images(font, line, at, size, draw_image, canvas);
        rastrum_restore(canvas);
    }
    rastrum_path_destroy(tracer.path);
    return status;
}
