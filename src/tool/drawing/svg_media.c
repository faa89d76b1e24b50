/* Text and images in SVG. The file needs no font or other file to be seen as it was drawn. */
#include "drawing/lettering.h"
#include "drawing/svg.h"
#include "text/line_reader.h"
#include "text/number.h"

#include <errno.h>
#include <math.h>

#define LARGEST_GROWN 4096

/* What XML cannot hold at all becomes U+FFFD. */
static void write_escaped(FILE *file, const char *text)
{
    for (int length; *text; text += length ? length : 1) {
        length = utf8_length(text);
        if (is_one_of(*text, "\r\n"))
            fputc(' ', file);
        else if (length == 0 || (unsigned char)*text < ' ' ||
                 strncmp(text, "\xEF\xBF\xBE", 3) == 0 || strncmp(text, "\xEF\xBF\xBF", 3) == 0)
            fputs("\xEF\xBF\xBD", file);
        else if (is_one_of(*text, "<>&"))
            fputs(*text == '<' ? "&lt;" : *text == '>' ? "&gt;" : "&amp;", file);
        else
            fwrite(text, 1, (size_t)length, file);
    }
}

struct lettering {
    FILE *file;
    struct rastrum_point at;
};

static void write_glyph_stroke(void *data, const struct rastrum_point *points, size_t count)
{
    const struct lettering *lettering = data;

    for (size_t i = 0; i < count; i++)
        fprintf(lettering->file, "%c%.8g %.8g", i ? 'L' : 'M', lettering->at.x + points[i].x,
                lettering->at.y + points[i].y);
}

static void write_base64(FILE *file, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    for (size_t at = 0; at < size; at += 3) {
        uint32_t group = 0;

        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (at + i < size ? bytes[at + i] : 0);
        for (size_t i = 0; i < 4; i++)
            putc(at + i <= size ? digits[group >> (18 - 6 * i) & 63] : '=', file);
    }
}

/* As a PNG, which is upright and in sRGB. `more` is further attributes. */
static int embed(const struct svg *svg, const struct rastrum_image *image, const double box[4],
                 const char *more)
{
    char *png = NULL;
    size_t size = 0;
    FILE *memory = open_memstream(&png, &size);
    const int status = memory ? rastrum_image_write_png(image, memory) : -ENOMEM;

    if (memory && fclose(memory) == 0 && status == 0) {
        fprintf(svg->file, "<image x=\"%.10g\" y=\"%.10g\" width=\"%.10g\" height=\"%.10g\"%s",
                box[0] - 0.5, box[1] - 0.5, box[2], box[3], more);
        if (svg->style.opacity < 1)
            fprintf(svg->file, " opacity=\"%.4g\"", svg->style.opacity);
        fputs(" preserveAspectRatio=\"none\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
              "xlink:href=\"data:image/png;base64,",
              svg->file);
        write_base64(svg->file, (const uint8_t *)png, size);
        fputs("\"/>\n", svg->file);
    }
    free(png);
    return status;
}

static int embed_emoji(void *svg, struct rastrum_image *image, double x, double y, double width,
                       double height)
{
    return embed(svg, image, (double[]){x, y, width, height}, "");
}

/* Unpainted text lies under the glyphs, so that it can be searched. `size` is a capital's. */
static int write_line(struct svg *svg, struct rastrum_point at, double size, const char *text)
{
    struct style style = svg->style;
    FILE *file = svg->file;

    style.is_crisp = style.is_em = false;
    style.text_size = size;

    const double width = text_width(&style, text),
                 share = style.align / (double)RASTRUM_ALIGN_RIGHT;
    struct lettering lettering = {file, {at.x - width * share, at.y}};
    struct rastrum_font *font = font_of(&style);
    fprintf(
        file,
        "<g><text x=\"%.10g\" y=\"%.10g\" stroke=\"none\" font-size=\"%.6g\" textLength=\"%.6g\">",
        lettering.at.x, lettering.at.y, size * 1.4, width);
    write_escaped(file, text);
    fputs("</text><path", file);
    if (font) {
        svg_write_paint(svg, "fill");
        fprintf(file, " stroke=\"none\" shape-rendering=\"%s\" d=\"",
                svg->style.is_crisp ? "crispEdges" : "auto");
        rastrum_font_write_path(font, text, size, lettering.at.x, lettering.at.y, file);
    } else {
        fputs(" stroke-linecap=\"round\" stroke-linejoin=\"round\" stroke-dasharray=\"none\" d=\"",
              file);
        rastrum_trace_text(text, size, write_glyph_stroke, &lettering);
    }
    fputs("\"/>", file);
    if (font)
        rastrum_font_visit_images(font, text, size, lettering.at.x, lettering.at.y, embed_emoji,
                                  svg);
    fputs("</g>\n", file);
    return 0;
}

struct box_row {
    struct rastrum_point at;
    char *text;
};

struct box_rows {
    ARRAY(struct box_row) all;
};

static int keep_row(void *data, double x, double y, const char *text)
{
    struct box_rows *rows = data;
    const struct box_row row = {{x, y}, strdup(text)};

    if (row.text && ARRAY_PUSH(rows->all, row))
        return 0;
    free(row.text);
    return -ENOMEM;
}

/* It is laid out at the size at which it is shown, so that it breaks where the pixels would. */
static int write_box(struct svg *svg, const struct shape *shape)
{
    const double *n = shape->numbers, scale = svg->view.scale, shift = (scale - 1) / 2;
    struct rastrum_text_layout layout;
    struct box_rows rows = {0};
    const int status =
        rastrum_font_measure_box(font_of(&svg->style), measuring_pen(&svg->style, scale),
                                 n[2] * scale, n[3] * scale, shape->text, &layout, keep_row, &rows);

    for (size_t i = 0; i < rows.all.count; i++) {
        const struct box_row *row = &rows.all.items[i];

        write_line(svg,
                   (struct rastrum_point){n[0] + (row->at.x - shift) / scale,
                                          n[1] + (row->at.y - shift) / scale},
                   layout.size / scale, row->text);
        free(row->text);
    }
    free(rows.all.items);
    return status;
}

int svg_write_text(struct svg *svg, const struct shape *shape)
{
    const struct style *style = &svg->style;

    report_missing_characters(style, shape->text);
    if (shape->kind == SHAPE_TEXTBOX)
        return write_box(svg, shape);
    return write_line(
        svg, (struct rastrum_point){shape->numbers[0], shape->numbers[1] + text_drop(style)},
        text_metrics(style).size, shape->text);
}

/* Where the whole of it lies, which for `cover` is past its box. */
static void fit_image(const struct rastrum_image *image, int32_t fit, double box[4])
{
    const double across = box[2] / rastrum_image_width(image),
                 down = box[3] / rastrum_image_height(image);
    const double scale = fit == RASTRUM_IMAGE_COVER ? fmax(across, down) : fmin(across, down);
    const double sides[] = {rastrum_image_width(image) * scale,
                            rastrum_image_height(image) * scale};

    for (int i = 0; i < 2 && fit != RASTRUM_IMAGE_STRETCH; i++) {
        box[i] += (box[2 + i] - sides[i]) / 2;
        box[2 + i] = sides[i];
    }
}

/* With at most twice the pixels that show each way. */
int svg_write_image(struct svg *svg, const struct shape *shape)
{
    const double *n = shape->numbers, most = 2 * svg->view.scale * style_stretch(&svg->style);
    struct problem ignored;
    const struct rastrum_image *image = image_at(shape->text, &ignored, NULL);
    double box[] = {n[0], n[1], n[2], n[3]};
    char clip[40] = "";

    if (!image)
        return -ENOENT;
    fit_image(image, svg->style.image_fit, box);
    if (shape->count > 4 || svg->style.image_fit == RASTRUM_IMAGE_COVER) {
        const double *shown = svg->style.image_fit == RASTRUM_IMAGE_COVER ? n : box;

        snprintf(clip, sizeof clip, " clip-path=\"url(#clip%d)\"", ++svg->clips);
        fprintf(svg->file,
                "<clipPath id=\"clip%d\"><rect x=\"%.10g\" y=\"%.10g\" width=\"%.10g\" "
                "height=\"%.10g\" rx=\"%.10g\" shape-rendering=\"auto\"/></clipPath>\n",
                svg->clips, shown[0] - 0.5, shown[1] - 0.5, shown[2], shown[3],
                shape->count > 4 ? fmin(n[4], fmin(shown[2], shown[3]) / 2) : 0);
    }

    /* One that a viewer would blur by enlarging is enlarged here. */
    const bool may_grow =
        svg->style.image_filter == RASTRUM_IMAGE_NEAREST || rastrum_image_is_scalable(image);
    const int width =
        (int)fmin(may_grow ? LARGEST_GROWN : rastrum_image_width(image), box[2] * most + !may_grow);
    const int height = (int)fmin(may_grow ? LARGEST_GROWN : rastrum_image_height(image),
                                 box[3] * most + !may_grow);
    if (width < 1 || height < 1)
        return 0;

    struct rastrum_image *kept =
        rastrum_image_render(image, measuring_pen(&svg->style, 1), width, height);
    if (!kept && (image = image_afresh(shape->text)))
        kept = rastrum_image_render(image, measuring_pen(&svg->style, 1), width, height);

    const int status = kept ? embed(svg, kept, box, clip) : -ENOMEM;
    rastrum_image_destroy(kept);
    return status;
}
