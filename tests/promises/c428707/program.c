/* Uses what this release added: paths, transforms, gradients, blocks, a screen, fonts and images.
 */
#include <rastrum/media.h>
#include <rastrum/rastrum.h>

static void print_sum(const char *name, int status, const struct rastrum_canvas *canvas)
{
    uint32_t sum = 0;

    for (int y = 0; y < rastrum_canvas_height(canvas); y++) {
        for (int x = 0; x < rastrum_canvas_width(canvas); x++)
            sum = sum * 31 + rastrum_canvas_pixel(canvas, x, y);
    }
    printf("%s %d %08x\n", name, status, sum);
}

int main(void)
{
    static const struct rastrum_stop stops[] = {{0, 0xFFFF8000}, {1, 0x800080FF}};
    static const uint8_t mask[] = {0, 64, 128, 255, 9, 99};
    struct rastrum_screen *screen = rastrum_screen_new();
    struct rastrum_path *path = rastrum_path_new();
    struct rastrum_font *font = rastrum_font_find("DejaVu Sans", NULL);
    struct rastrum_image *image = rastrum_image_open("logo.png", NULL);
    int stride;

    rastrum_screen_set_device(screen, "memory:RGB565");
    rastrum_screen_set_mode(screen, 200, 120, 0);
    if (rastrum_screen_open(screen, 0) != 0 || !font || !image)
        return 1;

    struct rastrum_canvas *canvas = rastrum_screen_picture(screen);
    rastrum_set_antialias(canvas, RASTRUM_ANTIALIAS_FAST);
    rastrum_set_linear_gradient(canvas, 0, 0, 200, 50, stops, 2);
    print_sum("card", rastrum_fill_rounded_rect(canvas, 5, 5, 190, 110, 14), canvas);
    rastrum_set_color(canvas, 0xC0FFFFFF);
    rastrum_save(canvas);
    rastrum_rotate(canvas, 10);
    rastrum_path_parse(path, "M20 20c30-20 50 40 80 0a20 30 0 0 1 40 40z", NULL);
    print_sum("path", rastrum_draw_path(canvas, path), canvas);
    print_sum("turned image", rastrum_image_draw(image, canvas, 120, 0, 40, 40), canvas);
    rastrum_restore(canvas);
    print_sum("sector", rastrum_fill_sector(canvas, 40, 80, 25, 20, 250), canvas);
    print_sum("mask", rastrum_fill_mask(canvas, 100, 100, mask, 3, 2, 3), canvas);
    print_sum("scroll", rastrum_scroll(canvas, 0, 0, 100, 60, 7, 3), canvas);
    print_sum("image", rastrum_image_draw(image, canvas, 150, 70, 33, 33), canvas);
    print_sum("text", rastrum_font_draw(font, canvas, 70, 90, "Wave 21.5"), canvas);
    print_sum("refused", rastrum_fill_circle(canvas, 0, 0, -1), canvas);
    printf("%.3f %d\n", rastrum_font_measure(font, "Wave", 20), rastrum_image_width(image));
    rastrum_screen_present(screen);

    const uint16_t *shown = rastrum_screen_memory(screen, &stride);
    printf("%s %04x\n", rastrum_screen_describe(screen), shown[60 * stride / 2 + 100]);
    rastrum_screen_destroy(screen);
}
