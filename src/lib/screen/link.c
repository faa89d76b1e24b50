/* A screen's link to its devices, as consoles are switched and monitors come and go. */
#include "screen/screen.h"

#include "display/hotplug.h"
#include "raster/kernels/kernels.h"

#include <errno.h>
#include <sys/epoll.h>

static int watch_seat(struct rastrum_screen *screen, struct failure *failure)
{
    struct pollfd fds[SEAT_FDS];

    seat_fds(&screen->seat, fds);
    for (const struct pollfd *one = fds; one < fds + SEAT_FDS; one++) {
        if (one->fd >= 0 &&
            !watch_fd(screen->devices_fd, one->fd, one->events == POLLIN ? EPOLLIN : EPOLLPRI,
                      SOURCE_SEAT) &&
            errno != EEXIST)
            return fail_errno(failure, "watch the console", "");
    }
    return 0;
}

static int set_of(const struct rastrum_screen *screen, const struct display *display)
{
    return display->is_window ? screen->devices_fd : screen->fd;
}

int screen_rotation(const struct rastrum_screen *screen)
{
    return screen->rotation >= 0 ? screen->rotation : screen->display->rotation;
}

static int start_display(struct rastrum_screen *screen, struct failure *failure)
{
    struct display *display = screen->display;
    const int text_rotation = display->shows_console ? fbcon_rotation() : -1;
    const int status = display->backend->start(display, failure);

    /* What the program may be drawing in has been dealt with, and it knows of no other buffers. */
    display->orphans = NULL;
    screen->is_fitted = false;
    screen->next_frame_time = 0;
    if (status != 0)
        return status;
    if (text_rotation >= 0)
        display->rotation = display->console_rotation = text_rotation;
    display->tell = input_tell;
    display->listener = &screen->input;
    if (display->event_fd >= 0 &&
        !watch_fd(set_of(screen, display), display->event_fd, EPOLLIN,
                  display->is_window ? SOURCE_WINDOW : SOURCE_FLIP) &&
        errno != EEXIST)
        return fail_errno(failure, "watch", display->path);
    return 0;
}

/* A real screen is waited for, whatever else there is. Its card's number may have changed. */
static int open_display(struct rastrum_screen *screen, struct failure *failure)
{
    const struct display_request *request =
        *screen->home.connector ? &screen->home : &screen->display_request;
    const int status = display_open(&screen->display, &screen->seat, request, failure);

    if (!screen->display)
        return status != 0 ? status : -ENODEV;
    if (screen->has_devices && screen->display->standing == STANDING_SCREEN) {
        screen->home = screen->display_request;
        memcpy(screen->home.connector, screen->display->connector, sizeof screen->home.connector);
    }
    return status;
}

int screen_connect(struct rastrum_screen *screen, struct failure *failure)
{
    int status = open_display(screen, failure);

    if (status == 0 && screen->display->shows_console)
        status = seat_attach(&screen->seat, failure);
    if (status == 0)
        status = watch_seat(screen, failure);
    /* A broker's keyboards were read while there was no display, and not yet as the console's. */
    if (status == 0 && screen->input.is_active && screen->display->shows_console &&
        !screen->input.owns_console)
        input_suspend(&screen->input);
    /* The keys are taken before the picture shows, so none meant for it reaches the shell. */
    if (status == 0 && screen->has_devices && !screen->input.is_active)
        status = input_resume(&screen->input, screen->display->shows_console, failure);
    if (status == 0)
        status = start_display(screen, failure);
    if (status != 0)
        screen_disconnect(screen);
    return status;
}

void screen_disconnect(struct rastrum_screen *screen)
{
    if (!screen->display)
        return;
    if (screen->display->event_fd >= 0)
        epoll_ctl(set_of(screen, screen->display), EPOLL_CTL_DEL, screen->display->event_fd, NULL);
    screen->display->backend->close(screen->display);
    screen->display = NULL;
    screen->is_fitted = false;
}

void screen_lose_display(struct rastrum_screen *screen)
{
    screen->retry_time = screen->display->is_lost ? 0 : now_ns() + RETRY_TIME;
    lock_take(&screen->input_lock); /* its node goes back to the seat */
    screen_disconnect(screen);
    lock_give(&screen->input_lock);
    keeper_wake(screen);
}

/* Shows the picture, or black, with no help from the program. */
static void show_whole(struct rastrum_screen *screen, bool is_black)
{
    struct display *display = screen->display;

    screen_wait_until_ready(screen);

    const struct surface *buffer = &display->buffers[display->back];
    for (int32_t y = 0; is_black && y < display->height; y++)
        screen->compositor.picture->target.kernels->sized[buffer->layout.bytes - 1].fill(
            surface_at(buffer, 0, y), buffer->x_step, display->width,
            layout_pack(&buffer->layout, OPAQUE));
    if (!is_black)
        compositor_repaint(&screen->compositor, buffer, display->width, display->height,
                           screen_rotation(screen));
    screen->is_fitted = false;
    if (display->backend->show(
            display,
            &(struct changes){.count = 1, .boxes = {{0, 0, display->width, display->height}}}) != 0)
        screen_lose_display(screen);
}

/* Many drivers cannot switch off, so a black frame goes first. */
void screen_darken(struct rastrum_screen *screen)
{
    if (screen->display)
        show_whole(screen, true);
    if (!screen->display)
        return;
    screen_wait_until_ready(screen);
    if (screen->display->backend->set_power)
        screen->display->backend->set_power(screen->display, false);
}

static void show_again(struct rastrum_screen *screen)
{
    if (screen->is_off)
        screen_darken(screen);
    else
        show_whole(screen, false);
    screen->wants_frame = true;
}

static void reconnect(struct rastrum_screen *screen)
{
    struct failure ignored;

    screen->retry_time = 0;
    if (screen->display || !seat_is_active(&screen->seat))
        return;
    /* With no screen to come back to, the keys must still be able to switch away or quit. */
    if (!screen->input.is_active && screen->has_devices)
        input_resume(&screen->input, screen->input.owns_console, &ignored);
    if (screen_connect(screen, &ignored) == 0)
        show_again(screen);
    else
        screen->retry_time = now_ns() + 2 * RETRY_TIME;
}

void screen_check_display(struct rastrum_screen *screen)
{
    struct display *display = screen->display;
    const enum presence presence =
        display && display->backend->check ? display->backend->check(display) : PRESENCE_SAME;
    struct failure ignored;

    if (presence == PRESENCE_RENEWED) {
        screen_wait_until_ready(screen);
        if (start_display(screen, &ignored) == 0) {
            show_again(screen);
            return;
        }
    }
    if (presence != PRESENCE_SAME ||
        (display && screen->has_devices && display_is_outranked(display)))
        screen_disconnect(screen);
    if (screen->has_devices)
        reconnect(screen);
}

/*
 * One signal serves for leaving and for returning, and several may have merged. So whatever it
 * meant: let go of everything, allow any switch that waits, and look where the console is now.
 */
static void follow_switch(struct rastrum_screen *screen)
{
    input_suspend(&screen->input);
    screen_disconnect(screen);
    seat_allow_switch(&screen->seat);
    reconnect(screen);
}

/* A broker's messages may have been read along with a reply, so this runs after every turn. */
static void read_seat(struct rastrum_screen *screen)
{
    for (int round = 0; round < 4; round++) {
        if (!seat_dispatch(&screen->seat)) {
            epoll_ctl(screen->devices_fd, EPOLL_CTL_DEL, broker_fd(screen->seat.broker), NULL);
            screen_ask_to_quit(screen);
            return;
        }
        if (screen->seat.broker && !screen->input.is_active && !screen->display)
            seat_allow_switch(&screen->seat);
        if (seat_is_active(&screen->seat) == screen->input.is_active)
            return;
        follow_switch(screen);
    }
}

void screen_mind_devices(struct rastrum_screen *screen)
{
    struct epoll_event events[SOURCE_COUNT];
    bool is_ready[SOURCE_COUNT] = {false};
    const int count = epoll_wait(screen->devices_fd, events, SOURCE_COUNT, 0);

    for (int i = 0; i < count; i++)
        is_ready[events[i].data.u64] = true;
    if (is_ready[SOURCE_WINDOW] && screen->display)
        screen->display->backend->dispatch(screen->display);
    if (screen->display && screen->display->is_lost)
        screen_lose_display(screen);
    if (is_ready[SOURCE_SEAT] && switches_read(&screen->seat.switches))
        follow_switch(screen);
    else if (is_ready[SOURCE_SEAT])
        read_seat(screen);
    if (is_ready[SOURCE_HOTPLUG] && hotplug_read(screen->hotplug_fd))
        screen_check_display(screen);
    if (screen->retry_time != 0 && now_ns() >= screen->retry_time)
        reconnect(screen);
    if (screen->input.has_more || poll(&(struct pollfd){screen->input.fd, POLLIN, 0}, 1, 0) > 0)
        input_dispatch(&screen->input);
    if (screen->seat.broker)
        read_seat(screen);
}
