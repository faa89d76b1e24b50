/* A display that is only memory: two buffers, laid out and flipped as a card's would be. */
#include "display/display.h"
#include "display/packed.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/mman.h>

#define NAME "memory"
#define ROW_ALIGNMENT 64

static const char *const format_names[] = {
    [RASTRUM_FORMAT_XRGB8888] = "XRGB8888", [RASTRUM_FORMAT_XBGR8888] = "XBGR8888",
    [RASTRUM_FORMAT_RGB888] = "RGB888",     [RASTRUM_FORMAT_BGR888] = "BGR888",
    [RASTRUM_FORMAT_RGB565] = "RGB565",     [RASTRUM_FORMAT_BGR565] = "BGR565",
    [RASTRUM_FORMAT_RGB332] = "RGB332",     [RASTRUM_FORMAT_GREY8] = "GREY8",
};

static size_t buffer_size(const struct display *display)
{
    return (size_t)display->buffers[0].y_step * (size_t)display->height;
}

static int start(struct display *display, struct failure *failure)
{
    for (int i = 0; i < 2; i++) {
        void *pixels = mmap(NULL, buffer_size(display), PROT_READ | PROT_WRITE,
                            MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

        if (pixels == MAP_FAILED)
            return fail_errno(failure, "make a buffer in", NAME);
        madvise(pixels, buffer_size(display), MADV_NOHUGEPAGE); /* as scanout memory is */
        display->buffers[i].origin = pixels;
    }
    return 0;
}

/* With packed pixels, one buffer is drawn in as grey, and the other is shown. */
static int show(struct display *display, const struct changes *changes)
{
    const struct surface *buffers = display->buffers;
    const struct packed packed = {buffers[1].origin, (size_t)buffers[1].y_step, display->grey_bits,
                                  .width = display->width};

    for (int i = 0; display->grey_bits && i < changes->count; i++)
        packed_write(&packed, buffers[0].origin, &changes->boxes[i]);
    display->shown = buffers[display->grey_bits ? 1 : display->back].origin;
    display->shown_stride = (int)buffers[1].y_step;
    display->back = display->buffer_count - 1 - display->back;
    return 0;
}

static void close_display(struct display *display)
{
    for (int i = 0; i < 2; i++) {
        if (display->buffers[i].origin)
            munmap(display->buffers[i].origin, buffer_size(display));
    }
    free(display);
}

static const struct display_backend backend = {
    .start = start, .show = show, .close = close_display};

int memory_open(struct display **opened, const struct display_request *request,
                struct failure *failure)
{
    const char *name = strchr(request->device, ':');
    const int grey_bits = !name                             ? 0
                          : strcasecmp(name, ":MONO1") == 0 ? 1
                          : strcasecmp(name, ":GREY4") == 0 ? 4
                                                            : 0;
    enum rastrum_format format = grey_bits ? RASTRUM_FORMAT_GREY8 : RASTRUM_FORMAT_XRGB8888;
    struct display display = {.backend = &backend,
                              .path = NAME,
                              .is_unpaced = request->hz == 0,
                              .grey_bits = grey_bits,
                              .event_fd = -1,
                              .buffer_count = grey_bits ? 1 : 2};

    while (name && !grey_bits && layout_of(format) &&
           strcasecmp(name + 1, format_names[format]) != 0)
        format++;
    if (!layout_of(format))
        return fail(failure, EINVAL,
                    "%s names no format; give XRGB8888, XBGR8888, RGB888, BGR888, RGB565, BGR565, "
                    "RGB332, GREY8, GREY4 or MONO1",
                    request->device);

    const int status = display_size_virtual(&display, request, failure);
    if (status != 0)
        return status;

    const struct layout *layout = layout_of(format);
    const int row = grey_bits
                        ? display.width
                        : (display.width * layout->bytes + ROW_ALIGNMENT - 1) & -ROW_ALIGNMENT;
    display.buffers[0] = display.buffers[1] = (struct surface){NULL, layout->bytes, row, *layout};
    if (grey_bits)
        display.buffers[1].y_step = (display.width * grey_bits + 7) / 8;
    snprintf(display.format, sizeof display.format, "%s",
             grey_bits == 1 ? "MONO1"
             : grey_bits    ? "GREY4"
                            : format_names[format]);
    *opened = malloc(sizeof display);
    if (!*opened)
        return fail_errno(failure, "open", NAME);
    **opened = display;
    return 0;
}
