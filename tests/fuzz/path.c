#include <rastrum/rastrum.h>

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static uint32_t pixels[40 * 30];
    struct rastrum_canvas *canvas =
        rastrum_canvas_wrap(pixels, 40, 30, 160, RASTRUM_FORMAT_XRGB8888);
    struct rastrum_path *path = rastrum_path_new();
    struct rastrum_path_error error;
    struct rastrum_point corners[2];
    char *data = strndup((const char *)bytes, size);

    if (rastrum_path_parse(path, data, &error) != 0 &&
        (error.offset > strlen(data) || rastrum_path_bounds(path, corners)))
        abort();
    rastrum_set_antialias(canvas, size % 4);
    rastrum_set_width(canvas, 1 + (double)(size % 5));
    rastrum_fill_path(canvas, path);
    rastrum_draw_path(canvas, path);
    free(data);
    rastrum_path_destroy(path);
    rastrum_canvas_destroy(canvas);
    return 0;
}
