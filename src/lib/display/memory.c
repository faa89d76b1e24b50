/* A display that is only memory: two buffers, laid out and flipped as a card's would be. */
#include "display/display.h"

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

bool display_is_memory(const char *name)
{
    return strncmp(name, NAME, strlen(NAME)) == 0 && strchr(":", name[strlen(NAME)]);
}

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

static int show(struct display *display, const struct changes *changes)
{
    (void)changes;
    display->back = 1 - display->back;
    return 0;
}

static bool is_current(struct display *display)
{
    (void)display;
    return true;
}

static void close_display(struct display *display)
{
    for (int i = 0; i < 2; i++) {
        if (display->buffers[i].origin)
            munmap(display->buffers[i].origin, buffer_size(display));
    }
    free(display);
}

static const struct display_backend backend = {start, NULL, show, NULL, is_current, close_display};

int memory_open(struct display **opened, const struct display_request *request,
                struct failure *failure)
{
    const char *name = strchr(request->device, ':');
    enum rastrum_format format = RASTRUM_FORMAT_XRGB8888;

    while (name && layout_of(format) && strcasecmp(name + 1, format_names[format]) != 0)
        format++;
    if (!layout_of(format))
        return fail(failure, EINVAL,
                    "%s names no format; give XRGB8888, XBGR8888, RGB888, BGR888, RGB565, BGR565, "
                    "RGB332 or GREY8",
                    request->device);
    if (*request->connector)
        return fail(failure, EINVAL, NAME " has no connectors; name none");
    if (request->width > RASTRUM_MAX_SIZE || request->height > RASTRUM_MAX_SIZE ||
        (int64_t)request->width * request->height > INT32_MAX / 8)
        return fail(failure, ERANGE, "%dx%d is too large; a side is at most %d, and the whole %d",
                    request->width, request->height, RASTRUM_MAX_SIZE, INT32_MAX / 8);

    struct display *display = malloc(sizeof *display);
    if (!display)
        return fail_errno(failure, "open", NAME);
    *display = (struct display){
        .backend = &backend,
        .request = request,
        .path = NAME,
        .width = request->width ? request->width : 1280,
        .height = request->width ? request->height : 720,
        .hz = request->hz,
        .is_unpaced = request->hz == 0,
        .event_fd = -1,
        .buffer_count = 2,
    };

    const struct layout *layout = layout_of(format);
    const int row = (display->width * layout->bytes + ROW_ALIGNMENT - 1) & -ROW_ALIGNMENT;
    display->buffers[0] = display->buffers[1] = (struct surface){NULL, layout->bytes, row, *layout};
    snprintf(display->format, sizeof display->format, "%s", format_names[format]);
    *opened = display;
    return 0;
}
