/* Frames, and their pace. */
#include "screen/screen.h"

#include <errno.h>
#include <poll.h>

/* A flip that has not finished by now never will, as on a screen that is switched off. */
#define FLIP_DEADLINE SECOND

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
        record_settle(&screen->compositor.record);
    screen->drawing_time = now_ns() - started;
    screen_wait_until_ready(screen);
    if (display->backend->prepare)
        display->backend->prepare(display);
    started = now_ns();
    screen->next_frame_time = started + frame_interval(display);
    compositor_begin(&screen->compositor, display->back, &display->buffers[display->back]);
    screen->drawing_time += now_ns() - started;
}

struct rastrum_canvas *rastrum_screen_overlay(struct rastrum_screen *screen)
{
    if (screen->display && !screen->is_off && !screen->compositor.current)
        begin_frame(screen);
    return screen->compositor.overlay;
}

/* With nothing to show, a loop that only draws and presents must still keep the display's pace. */
static void skip_frame(struct rastrum_screen *screen)
{
    const struct display *display = screen->display;

    screen->next_frame_time = now_ns() + frame_interval(display) * (display->has_vblank ? 2 : 1);
}

int rastrum_screen_present(struct rastrum_screen *screen)
{
    struct display *display = screen->display;
    struct compositor *compositor = &screen->compositor;

    if (!display || screen->is_off || !(compositor->current || compositor_has_news(compositor))) {
        record_settle(&compositor->record);
        if (display) {
            screen_wait_until_ready(screen);
            skip_frame(screen);
            screen_set_timer(screen);
        }
        return 0;
    }
    rastrum_screen_overlay(screen);

    const struct changes changes = compositor_end(compositor);
    int status = changes.count > 0 ? display->backend->show(display, &changes) : 0;
    if (changes.count == 0)
        skip_frame(screen);
    if (status != 0 && !screen->is_open)
        return fail(&screen->failure, -status, "cannot show a frame on %s: %s", display->path,
                    strerror(-status));
    /* The display was unplugged or taken away. The event loop mends that, not the caller. */
    if (status != 0) {
        screen_disconnect(screen);
        screen->retry_time = now_ns() + RETRY_TIME;
    }
    screen_set_timer(screen);
    status = compositor->record.status;
    compositor->record.status = 0;
    return status == 0 ? 0 : fail(&screen->failure, -status, "no memory to draw all of a frame");
}

void *rastrum_screen_memory(struct rastrum_screen *screen, int *stride_bytes)
{
    const struct display *display = screen->display;

    if (!display || !display->shown)
        return NULL;
    *stride_bytes = display->shown_stride;
    return display->shown;
}

void rastrum_screen_request_frame(struct rastrum_screen *screen)
{
    screen->wants_frame = true;
    screen_set_timer(screen);
}
