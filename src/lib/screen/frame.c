/* Frames, and their pace. */
#include "screen/screen.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>

/* A flip that has not finished by now never will, as on a screen that is switched off. */
#define FLIP_DEADLINE SECOND

/* A loop that draws and presents must not spin while its console is switched away. */
#define PACE_OF_NO_DISPLAY (SECOND / 60)

static int64_t frame_interval(const struct display *display)
{
    int64_t period = SECOND / (display->hz >= 20 && display->hz <= 360 ? display->hz : 60);

    if (display->is_unpaced)
        return 0;
    /* With a vblank the flip sets the pace, and this only stops a false one from spinning. */
    return display->has_vblank ? period / 2 : period;
}

int64_t screen_ready_time(const struct rastrum_screen *screen)
{
    const struct display *display = screen->display;

    return display->is_flipping ? display->flip_time + FLIP_DEADLINE : screen->next_frame_time;
}

void screen_wait_until_ready(struct rastrum_screen *screen)
{
    struct display *display = screen->display;

    /* An old flip's news, left unread, would be taken for the next one's. */
    if (display->is_flipping && poll(&(struct pollfd){display->event_fd, POLLIN, 0}, 1, 0) > 0)
        display->backend->dispatch(display);
    for (int64_t left; (left = screen_ready_time(screen) - now_ns()) > 0;) {
        struct pollfd flip = {display->is_flipping ? display->event_fd : -1, POLLIN, 0};

        if (poll(&flip, 1, (int)(left / MILLISECOND) + 1) <= 0)
            continue;
        if (!(flip.revents & POLLIN))
            break;
        display->backend->dispatch(display);
    }
    display->is_flipping = false;
}

static void describe(struct rastrum_screen *screen, int rotation)
{
    const struct display *display = screen->display;

    snprintf(screen->description, sizeof screen->description, "%s%s%s %dx%d%s%s%.0d %s%s%.0d",
             display->path, *display->connector ? " " : "", display->connector, display->width,
             display->height, display->is_interlaced ? "i" : "", display->hz ? "@" : "",
             display->hz, display->format, rotation ? " rotated " : "", rotation);
    make_printable(screen->description);
}

int screen_fit(struct rastrum_screen *screen, struct failure *failure)
{
    const struct display *display = screen->display;
    struct compositor *compositor = &screen->compositor;
    const int32_t width = compositor->width, height = compositor->height;

    if (!display || screen->is_fitted || compositor->current)
        return 0;

    const int rotation = screen_rotation(screen);
    if (compositor_fit(compositor, display->width, display->height, rotation,
                       display->buffer_count) != 0) {
        const int status = fail(failure, ENOMEM, "no memory for a picture of %dx%d", display->width,
                                display->height);

        screen_lose_display(screen);
        return status;
    }
    compositor->dithers =
        screen->input.flags & RASTRUM_SCREEN_DITHER &&
        dither_init(&compositor->dither, &display->buffers[0].layout, display->grey_bits);
    compositor->overlay->is_monochrome = compositor->picture->is_monochrome =
        display->grey_bits == 1;
    screen->was_resized |=
        width != 0 && (width != compositor->width || height != compositor->height);
    screen->is_fitted = true;
    lock_take(&screen->input_lock);
    input_set_geometry(&screen->input, compositor->width, compositor->height, rotation,
                       display->console_rotation);
    lock_give(&screen->input_lock);
    describe(screen, rotation);
    return 0;
}

struct rastrum_canvas *rastrum_screen_picture(struct rastrum_screen *screen)
{
    return screen->compositor.picture;
}

static void begin_frame(struct rastrum_screen *screen)
{
    struct display *display = screen->display;
    int64_t started = now_ns();

    /* A band is best copied as it is drawn, but a slow frame must use the wait for the buffer. */
    if (screen->drawing_time > frame_interval(display) && started < screen_ready_time(screen))
        tracker_settle(&screen->compositor.tracker);
    screen->drawing_time = now_ns() - started;
    screen_wait_until_ready(screen);
    if (display->backend->prepare)
        display->backend->prepare(display);
    started = now_ns();
    screen->next_frame_time = started + frame_interval(display);
    compositor_begin(&screen->compositor, display->back, &display->buffers[display->back]);
    screen->drawing_time += now_ns() - started;
    display->orphans = &screen->orphans;
}

/* Gives whether a frame can be begun on the display. */
static bool get_ready(struct rastrum_screen *screen)
{
    struct failure ignored;

    screen_fit(screen, &ignored);
    return screen->is_fitted && !screen->is_off && !screen->compositor.current;
}

struct rastrum_canvas *rastrum_screen_overlay(struct rastrum_screen *screen)
{
    lock_take(&screen->lock);
    if (get_ready(screen))
        begin_frame(screen);
    lock_give(&screen->lock);
    return screen->compositor.overlay;
}

struct changes screen_end_frame(struct rastrum_screen *screen)
{
    if (screen->display)
        screen->display->orphans = NULL;
    orphans_free(&screen->orphans);
    return compositor_end(&screen->compositor);
}

/* With nothing to show, a loop that only draws and presents must still keep the display's pace. */
static void skip_frame(struct rastrum_screen *screen)
{
    const struct display *display = screen->display;

    screen->next_frame_time = now_ns() + frame_interval(display) * (display->has_vblank ? 2 : 1);
}

static int present(struct rastrum_screen *screen)
{
    struct compositor *compositor = &screen->compositor;

    /* The display has changed under a frame that had begun, so its overlay is lost. */
    if (compositor->current && !screen->is_fitted)
        screen_end_frame(screen);
    if (get_ready(screen) && compositor_has_news(compositor)) {
        begin_frame(screen);
    } else if (!compositor->current) {
        tracker_settle(&compositor->tracker);
        if (screen->display)
            screen_wait_until_ready(screen);
    }

    const struct changes changes = screen_end_frame(screen);
    struct display *display = screen->display;
    if (display && changes.count == 0)
        skip_frame(screen);

    const int status = display && changes.count > 0 ? display->backend->show(display, &changes) : 0;
    if (status != 0 && !screen->is_open)
        return fail(&screen->failure, -status, "cannot show a frame on %s: %s", display->path,
                    strerror(-status));
    /* The display was unplugged or taken away. That is mended here, not by the caller. */
    if (status != 0)
        screen_lose_display(screen);
    return 0;
}

int rastrum_screen_present(struct rastrum_screen *screen)
{
    struct tracker *tracker = &screen->compositor.tracker;

    lock_take(&screen->lock);

    int status = present(screen);
    if (status == 0 && tracker->status != 0)
        status = fail(&screen->failure, -tracker->status, "no memory to draw all of a frame");
    tracker->status = 0;
    screen->turn_start = screen->events_in_a_row = 0; /* the input has starved no frame */
    screen_announce(screen);

    const bool has_no_pace = !screen->display;
    lock_give(&screen->lock);
    if (has_no_pace)
        poll(NULL, 0, PACE_OF_NO_DISPLAY / MILLISECOND);
    return status;
}

void *rastrum_screen_memory(struct rastrum_screen *screen, int *stride_bytes)
{
    const struct display *display = screen->keeper.wake_fd < 0 ? screen->display : NULL;

    if (!display || !display->shown)
        return NULL;
    *stride_bytes = display->shown_stride;
    return display->shown;
}

void rastrum_screen_request_frame(struct rastrum_screen *screen)
{
    lock_take(&screen->lock);
    screen->wants_frame = true;
    screen_announce(screen);
    lock_give(&screen->lock);
}
