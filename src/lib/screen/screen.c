/* A screen's life: choices, opening, and giving everything back. */
#include "screen/screen.h"

#include "display/hotplug.h"
#include "display/shot.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>

struct rastrum_screen *rastrum_screen_new(void)
{
    struct rastrum_screen *screen = calloc(1, sizeof *screen);

    if (screen)
        *screen =
            (struct rastrum_screen){.rotation = -1, .lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP};
    return screen;
}

static int copy_name(struct rastrum_screen *screen, char *to, size_t size, const char *name)
{
    if (strlen(name) >= size)
        return fail(&screen->failure, ENAMETOOLONG, "%.40s... is longer than %zu bytes", name,
                    size - 1);
    memcpy(to, name, strlen(name) + 1);
    return 0;
}

int rastrum_screen_set_device(struct rastrum_screen *screen, const char *path)
{
    return copy_name(screen, screen->display_request.device, sizeof screen->display_request.device,
                     path);
}

int rastrum_screen_set_connector(struct rastrum_screen *screen, const char *name)
{
    return copy_name(screen, screen->display_request.connector,
                     sizeof screen->display_request.connector, name);
}

int rastrum_screen_set_mode(struct rastrum_screen *screen, int width, int height, int hz)
{
    if (width < 1 || height < 1 || hz < 0)
        return fail(&screen->failure, EINVAL, "%dx%d@%d is not a mode", width, height, hz);
    screen->display_request.width = width;
    screen->display_request.height = height;
    screen->display_request.hz = hz;
    return 0;
}

int rastrum_screen_set_rotation(struct rastrum_screen *screen, int degrees)
{
    if (degrees < 0 || degrees > 270 || degrees % 90 != 0)
        return fail(&screen->failure, EINVAL, "a rotation is 0, 90, 180 or 270, not %d", degrees);
    screen->rotation = degrees;
    return 0;
}

int rastrum_screen_add_input(struct rastrum_screen *screen, const char *path)
{
    struct input_request *request = &screen->input_request;

    if (request->count == INPUT_MAX_NAMED)
        return fail(&screen->failure, E2BIG, "at most %d input devices can be named",
                    INPUT_MAX_NAMED);

    int status = copy_name(screen, request->paths[request->count], NODE_PATH_SIZE, path);
    request->count += status == 0;
    return status;
}

static int watch_seat(struct rastrum_screen *screen, struct failure *failure)
{
    struct pollfd fds[SEAT_FDS];

    seat_fds(&screen->seat, fds);
    for (const struct pollfd *one = fds; one < fds + SEAT_FDS; one++) {
        if (one->fd >= 0 &&
            !watch_fd(screen->fd, one->fd, one->events == POLLIN ? EPOLLIN : EPOLLPRI,
                      SOURCE_SEAT) &&
            errno != EEXIST)
            return fail_errno(failure, "watch the console", "");
    }
    return 0;
}

static int start_display(struct rastrum_screen *screen, struct failure *failure)
{
    struct display *display = screen->display;
    struct compositor *compositor = &screen->compositor;
    int rotation = screen->rotation >= 0 ? screen->rotation : display->rotation;
    int32_t width = compositor->width, height = compositor->height;
    int status = display->backend->start(display, failure);

    if (status != 0)
        return status;
    if (compositor_fit(compositor, display->width, display->height, rotation,
                       display->buffer_count) != 0)
        return fail(failure, ENOMEM, "no memory for a picture of %dx%d", display->width,
                    display->height);
    compositor->dithers =
        screen->input.flags & RASTRUM_SCREEN_DITHER &&
        dither_init(&compositor->dither, &display->buffers[0].layout, display->grey_bits);
    compositor->overlay->is_monochrome = display->grey_bits == 1;
    compositor->picture->is_monochrome = display->grey_bits == 1;
    display->tell = input_tell;
    display->listener = &screen->input;
    screen->was_resized |=
        width != 0 && (width != compositor->width || height != compositor->height);
    input_set_geometry(&screen->input, compositor->width, compositor->height, rotation,
                       display->console_rotation);
    if (display->event_fd >= 0 && !watch_fd(screen->fd, display->event_fd, EPOLLIN, SOURCE_DISPLAY))
        return fail_errno(failure, "watch", display->path);

    snprintf(screen->description, sizeof screen->description, "%s%s%s %dx%d%s%.0d %s%s%.0d",
             display->path, *display->connector ? " " : "", display->connector, display->width,
             display->height, display->hz ? "@" : "", display->hz, display->format,
             rotation ? " rotated " : "", rotation);
    make_printable(screen->description);
    screen->next_frame_time = 0;
    return 0;
}

int screen_connect(struct rastrum_screen *screen, struct failure *failure)
{
    int status = display_open(&screen->display, &screen->seat, &screen->display_request, failure);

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
    compositor_end(&screen->compositor);
    if (screen->display->event_fd >= 0)
        epoll_ctl(screen->fd, EPOLL_CTL_DEL, screen->display->event_fd, NULL);
    screen->display->backend->close(screen->display);
    screen->display = NULL;
}

static void close_screen(struct rastrum_screen *screen)
{
    backlight_restore(&screen->backlight);
    input_close(&screen->input);
    screen_disconnect(screen);
    compositor_finish(&screen->compositor);
    seat_close(&screen->seat);
    close_fd(&screen->hotplug_fd);
    close_fd(&screen->timer_fd);
    close_fd(&screen->fd);
    signals_close(&screen->signals);
    screen->is_open = false;
}

static int open_parts(struct rastrum_screen *screen, unsigned flags)
{
    struct failure *failure = &screen->failure;
    int status = signals_open(&screen->signals, flags & RASTRUM_SCREEN_SIGNALS, failure);

    if (status == 0)
        status = seat_open(&screen->seat, flags, screen->has_devices, failure);
    if (status == 0)
        status = input_open(&screen->input, &screen->seat, &screen->input_request, failure);
    if (status != 0)
        return status;
    if (compositor_init(&screen->compositor, &screen->lock) != 0)
        return fail(failure, ENOMEM, "no memory for a canvas");

    screen->input.flags = flags;
    screen->hotplug_fd = screen->has_devices ? hotplug_open() : -1;
    screen->fd = epoll_create1(EPOLL_CLOEXEC);
    if (screen->fd >= 0)
        screen->timer_fd = timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC);

    const int terminal = screen->seat.terminal.fd;
    if (!watch_fd(screen->fd, screen->timer_fd, EPOLLIN, SOURCE_TIMER) ||
        !watch_fd(screen->fd, screen->signals.fd, EPOLLIN, SOURCE_SIGNALS) ||
        !watch_fd(screen->fd, screen->input.fd, EPOLLIN, SOURCE_INPUT) ||
        (screen->hotplug_fd >= 0 &&
         !watch_fd(screen->fd, screen->hotplug_fd, EPOLLIN, SOURCE_HOTPLUG)) ||
        (terminal >= 0 && !watch_fd(screen->fd, terminal, EPOLLIN, SOURCE_TERMINAL)))
        return fail_errno(failure, "make the event loop", "");
    return 0;
}

/* Under a broker the keys are a way out only if they are read. False if they ask for one. */
static bool wait_a_while(struct rastrum_screen *screen)
{
    struct seat *seat = &screen->seat;
    struct rastrum_event event;
    struct failure ignored;
    bool goes_on = true;

    if (!seat->broker || !seat_is_active(seat))
        input_suspend(&screen->input);
    else if (!screen->input.is_active)
        input_resume(&screen->input, false, &ignored);
    if (seat->broker)
        seat_allow_switch(seat);

    struct pollfd fds[2 + SEAT_FDS] = {
        {screen->signals.fd, POLLIN, 0},
        {screen->input.is_active ? screen->input.fd : -1, POLLIN, 0}};
    seat_fds(seat, fds + 2);
    poll(fds, 2 + SEAT_FDS, RETRY_TIME / MILLISECOND);
    input_dispatch(&screen->input);
    while (input_next(&screen->input, &event))
        goes_on &= event.type != RASTRUM_EVENT_QUIT;
    return goes_on && seat_dispatch(seat);
}

/* A node that has just appeared may not have its permissions yet, so -EACCES is waited out too. */
static int wait_for_display(struct rastrum_screen *screen, int status)
{
    int64_t barred_since = 0;

    while (status == -ENODEV || status == -ENOENT || status == -EBUSY || status == -EACCES) {
        barred_since = status != -EACCES ? 0 : barred_since ? barred_since : now_ns();
        if (barred_since && now_ns() > barred_since + 3 * SECOND)
            break;

        int signal = wait_a_while(screen) ? signals_next(&screen->signals) : SIGINT;
        if (signal == CONSOLE_SIGNAL)
            seat_allow_switch(&screen->seat);
        else if (signal != 0)
            return fail(&screen->failure, EINTR, "interrupted while waiting for a display");
        if (seat_is_active(&screen->seat))
            status = screen_connect(screen, &screen->failure);
    }
    return status;
}

int rastrum_screen_open(struct rastrum_screen *screen, unsigned flags)
{
    if (!screen)
        return -ENOMEM;
    if (screen->is_open)
        return fail(&screen->failure, EALREADY, "the screen is already open");
    if (!(flags & RASTRUM_SCREEN_WAIT) && !*screen->display_request.device && !display_may_exist())
        return fail_no_display(&screen->failure);

    screen->fd = screen->timer_fd = screen->hotplug_fd = screen->signals.fd = -1;
    screen->input.fd = screen->input.inotify_fd = -1;
    screen->has_devices = !display_is_virtual(screen->display_request.device);
    seat_init(&screen->seat);

    int status = open_parts(screen, flags);
    if (status == 0) {
        status = screen_connect(screen, &screen->failure);
        if (flags & RASTRUM_SCREEN_WAIT)
            status = wait_for_display(screen, status);
    }
    if (status == 0)
        status = rastrum_screen_present(screen);
    if (status != 0) {
        close_screen(screen);
        return status;
    }
    terminal_take(&screen->seat.terminal);
    screen->is_open = true;
    return 0;
}

void rastrum_screen_destroy(struct rastrum_screen *screen)
{
    if (screen && screen->is_open)
        close_screen(screen);
    free(screen);
}

const char *rastrum_screen_error(const struct rastrum_screen *screen)
{
    return screen ? screen->failure.text : "no memory for a screen";
}

int rastrum_screen_shot(struct rastrum_screen *screen, uint32_t **pixels, int *width, int *height)
{
    struct shot shot = {.rotation = screen->rotation};
    const int status = display_shoot(&shot, &screen->display_request, &screen->failure);

    *pixels = shot.pixels;
    *width = shot.width;
    *height = shot.height;
    return status;
}

const char *rastrum_screen_pointer_problem(struct rastrum_screen *screen)
{
    if (!screen->has_devices)
        return *screen->display_request.device == 'w'
                   ? NULL
                   : "no pointer: a memory display takes no input";
    return input_pointer_problem(&screen->input);
}

int rastrum_screen_has_keyboard(const struct rastrum_screen *screen)
{
    if (!screen->has_devices)
        return *screen->display_request.device == 'w';
    for (const struct device *device = screen->input.devices; device; device = device->next) {
        if (device->roles.is_keyboard && libevdev_has_event_code(device->evdev, EV_KEY, KEY_A))
            return 1;
    }
    return 0;
}

const char *rastrum_screen_describe(const struct rastrum_screen *screen)
{
    return screen->description;
}

void rastrum_survey(void (*report)(void *data, const struct rastrum_device *device), void *data)
{
    display_survey(report, data);
    device_survey(report, data);
    if (display_may_exist())
        seat_survey(report, data);
}
