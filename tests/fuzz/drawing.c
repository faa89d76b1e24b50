#include "feed.h"

#include "drawing/stream.h"

static bool add(void *stream, char *line, struct problem *problem)
{
    return stream_add(stream, line, &(struct statement){0}, problem);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static uint32_t pixels[40 * 30];
    struct rastrum_canvas *canvas =
        rastrum_canvas_wrap(pixels, 40, 30, 160, RASTRUM_FORMAT_XRGB8888);
    struct buttons buttons = {0};
    struct stream stream;

    stream_init(&stream, "fuzz");
    stream.parser.is_confined = true;
    stream.buttons = &buttons;
    feed(bytes, size, add, &stream);
    stream_paint(&stream, canvas, stream.shapes.count);
    stream_finish(&stream);
    free(buttons.all.items);
    rastrum_canvas_destroy(canvas);
    return 0;
}
