/* Uses what this release added: opacity, stamps, text in boxes, and ways to place an image. */
#include <rastrum/media.h>
#include <rastrum/rastrum.h>

#include <string.h>

static const char words[] = "Pump 2 is running at 21.5 litres a minute";

static void print_sum(const char *name, int status, const struct rastrum_canvas *canvas)
{
    uint32_t sum = 0;

    for (int y = 0; y < rastrum_canvas_height(canvas); y++) {
        for (int x = 0; x < rastrum_canvas_width(canvas); x++)
            sum = sum * 31 + rastrum_canvas_pixel(canvas, x, y);
    }
    printf("%s %d %08x\n", name, status, sum);
}

static int print_line(void *data, double x, double y, const char *line)
{
    (void)data;
    printf("line %.2f %.2f %s\n", x, y, line);
    return 0;
}

static void use_stamp(struct rastrum_canvas *canvas)
{
    static const uint32_t argb[] = {0xFFFF0000, 0x8000FF00, 0x000000FF, 0x40FFFFFF};
    void *pixels;
    struct rastrum_stamp *stamp = rastrum_stamp_new(2, 2, 4, &pixels);

    memcpy(pixels, argb, sizeof argb);
    rastrum_draw_stamp(canvas, 3, 3, stamp);
    rastrum_stamp_destroy(stamp);
    print_sum("stamp", 0, canvas);
}

static void use_text(struct rastrum_canvas *canvas, struct rastrum_font *font)
{
    struct rastrum_text_layout layout;

    rastrum_set_font_size(canvas, 14);
    rastrum_set_text_valign(canvas, RASTRUM_VALIGN_MIDDLE);
    print_sum("cut", rastrum_font_draw_box(font, canvas, 5, 5, 90, 36, words), canvas);
    rastrum_set_text_fit(canvas, RASTRUM_TEXT_SHRINK);
    print_sum("shrunk", rastrum_font_draw_box(font, canvas, 100, 5, 90, 36, words), canvas);
    rastrum_font_measure_box(font, canvas, 90, 36, words, &layout, print_line, NULL);
    printf("%.2f %.2f %.2f %d %d\n", layout.width, layout.height, layout.size, layout.line_count,
           layout.is_cut);

    const struct rastrum_font_metrics metrics = rastrum_font_metrics(font, canvas);
    printf("%.2f %.0f %.0f %.0f %.0f\n", metrics.size, metrics.ascent, metrics.descent,
           metrics.line_height, metrics.em);
    printf("%d %d\n", rastrum_font_set_features(font, ":fontfeatures=-kern"),
           rastrum_font_is_stale(font));
    print_sum("unkerned", rastrum_font_draw(font, canvas, 5, 50, "AVATAR"), canvas);
}

static void use_image(struct rastrum_canvas *canvas, struct rastrum_image *image)
{
    rastrum_set_image_fit(canvas, RASTRUM_IMAGE_COVER);
    print_sum("cover", rastrum_image_draw_rounded(image, canvas, 5, 65, 60, 40, 9), canvas);
    rastrum_set_image_fit(canvas, RASTRUM_IMAGE_CONTAIN);
    rastrum_set_image_filter(canvas, RASTRUM_IMAGE_NEAREST);
    print_sum("contain", rastrum_image_draw(image, canvas, 70, 65, 60, 40), canvas);

    struct rastrum_image *small = rastrum_image_render(image, canvas, 16, 12);
    print_sum("rendered", rastrum_image_draw(small, canvas, 140, 65, 48, 36), canvas);
    rastrum_image_destroy(small);
    printf("%d %.0f %d %s\n", rastrum_image_is_scalable(image), rastrum_image_delay(image),
           rastrum_image_problem(image) != NULL, rastrum_image_format("GIF89a\1\0\1\0\0\0\0", 13));
    rastrum_image_shed(image);
    print_sum("shed", rastrum_image_draw(image, canvas, 0, 0, 7, 7), canvas);
}

int main(void)
{
    struct rastrum_screen *screen = rastrum_screen_new();
    struct rastrum_font *font = rastrum_font_find("DejaVu Sans", NULL);
    struct rastrum_image *image = rastrum_image_open("logo.png", NULL);

    rastrum_screen_set_device(screen, "memory");
    rastrum_screen_set_mode(screen, 200, 120, 0);
    rastrum_screen_set_interlaced(screen, 0);
    if (rastrum_screen_open(screen, RASTRUM_SCREEN_INTERRUPTIBLE) != 0 || !font || !image)
        return 1;
    rastrum_screen_set_patience(screen, 500);

    struct rastrum_canvas *canvas = rastrum_screen_picture(screen);
    rastrum_set_antialias(canvas, RASTRUM_ANTIALIAS_FAST);
    rastrum_set_color(canvas, 0xFF4080C0);
    rastrum_set_opacity(canvas, 0.6);
    print_sum("faded", rastrum_fill_rect(canvas, 2, 2, 196, 116), canvas);
    print_sum("refused", rastrum_set_opacity(canvas, 2), canvas);
    rastrum_set_color(canvas, 0xFFFFE0A0);
    use_stamp(canvas);
    use_text(canvas, font);
    use_image(canvas, image);
    printf("%08x %.0f %d %d %d %d\n", rastrum_get_color(canvas), rastrum_get_font_size(canvas),
           rastrum_get_text_valign(canvas), rastrum_get_text_fit(canvas),
           rastrum_get_image_fit(canvas), rastrum_get_image_filter(canvas));
    printf("%d\n", rastrum_screen_present(screen));
    rastrum_screen_destroy(screen);
}
