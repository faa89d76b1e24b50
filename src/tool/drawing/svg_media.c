/* Text and images in SVG. The file needs no font or other file to be seen as it was drawn. */
#include "drawing/assets.h"
#include "drawing/svg.h"
#include "text/line_reader.h"
#include "text/number.h"

#include <errno.h>
#include <math.h>

/* What XML cannot hold at all becomes U+FFFD. */
static void write_escaped(FILE *file, const char *text)
{
    for (int length; *text; text += length ? length : 1) {
        length = utf8_length(text);
        if (length == 0 || (unsigned char)*text < ' ' || strncmp(text, "\xEF\xBF\xBE", 3) == 0 ||
            strncmp(text, "\xEF\xBF\xBF", 3) == 0)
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

/* Unpainted text lies under the glyphs, so that it can be searched. */
void svg_write_text(const struct svg *svg, const struct shape *shape)
{
    struct style style = svg->style;
    FILE *file = svg->file;

    style.is_crisp = false;
    report_missing_characters(&style, shape->text);

    const double size = style.text_size, width = text_width(&style, shape->text),
                 share = style.align / (double)RASTRUM_ALIGN_RIGHT;
    struct lettering lettering = {file, {shape->numbers[0] - width * share, shape->numbers[1]}};
    struct rastrum_font *font = font_of(&style);
    fprintf(
        file,
        "<g><text x=\"%.10g\" y=\"%.10g\" stroke=\"none\" font-size=\"%.6g\" textLength=\"%.6g\">",
        lettering.at.x, lettering.at.y, size * 1.4, width);
    write_escaped(file, shape->text);
    fputs("</text><path", file);
    if (font) {
        svg_write_paint(svg, "fill");
        fprintf(file, " stroke=\"none\" shape-rendering=\"%s\" d=\"",
                svg->style.is_crisp ? "crispEdges" : "auto");
        rastrum_font_write_path(font, shape->text, size, lettering.at.x, lettering.at.y, file);
    } else {
        fputs(" stroke-linecap=\"round\" stroke-linejoin=\"round\" stroke-dasharray=\"none\" d=\"",
              file);
        rastrum_trace_text(shape->text, size, write_glyph_stroke, &lettering);
    }
    fputs("\"/></g>\n", file);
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

/* As a PNG, which is upright and in RGB; and with at most twice the pixels that show each way. */
int svg_write_image(const struct svg *svg, const struct shape *shape)
{
    const double *n = shape->numbers, most = 2 * svg->view.scale * style_stretch(&svg->style);
    struct problem ignored;
    const struct rastrum_image *image = image_at(shape->text, &ignored);
    char *png = NULL;
    size_t size = 0;

    if (!image)
        return -ENOENT;

    struct rastrum_image *kept =
        rastrum_image_scale(image, (int)fmin(rastrum_image_width(image), n[2] * most + 1),
                            (int)fmin(rastrum_image_height(image), n[3] * most + 1));
    FILE *memory = kept ? open_memstream(&png, &size) : NULL;
    const int status = memory ? rastrum_image_write_png(kept, memory) : -ENOMEM;
    if (memory && fclose(memory) == 0 && status == 0) {
        fprintf(svg->file,
                "<image x=\"%.10g\" y=\"%.10g\" width=\"%.10g\" height=\"%.10g\" "
                "preserveAspectRatio=\"none\" "
                "xmlns:xlink=\"http://www.w3.org/1999/xlink\" xlink:href=\"data:image/png;base64,",
                n[0] - 0.5, n[1] - 0.5, n[2], n[3]);
        write_base64(svg->file, (const uint8_t *)png, size);
        fputs("\"/>\n", svg->file);
    }
    free(png);
    rastrum_image_destroy(kept);
    return status;
}
