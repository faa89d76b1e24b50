/* A screen's life: choices, opening, and giving everything back. */
#include "screen/screen.h"

#include "display/hotplug.h"
#include "display/shot.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/timerfd.h>
#include <unistd.h>

struct rastrum_screen *rastrum_screen_new(void)
{
    struct rastrum_screen *screen = calloc(1, sizeof *screen);

    if (screen)
        *screen = (struct rastrum_screen){
            .rotation = -1, .patience = -1, .lock = LOCK_INIT, .input_lock = LOCK_INIT};
    return screen;
}

void screen_lock(struct rastrum_screen *screen)
{
    lock_take(&screen->lock);
    lock_take(&screen->input_lock);
}

void screen_unlock(struct rastrum_screen *screen)
{
    lock_give(&screen->input_lock);
    lock_give(&screen->lock);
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

void rastrum_screen_set_interlaced(struct rastrum_screen *screen, int is_interlaced)
{
    screen->display_request.is_interlaced = is_interlaced;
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

static void close_descriptors(struct rastrum_screen *screen)
{
    close_fd(&screen->hotplug_fd);
    close_fd(&screen->devices_fd);
    close_fd(&screen->timer_fd);
    close_fd(&screen->news_fd);
    close_fd(&screen->fd);
}

static void close_screen(struct rastrum_screen *screen)
{
    keeper_stop(screen);
    if (screen->compositor.width > 0)
        screen_end_frame(screen);
    backlight_restore(&screen->backlight);
    input_close(&screen->input);
    screen_disconnect(screen);
    compositor_finish(&screen->compositor);
    seat_close(&screen->seat);
    close_descriptors(screen);
    signals_close(&screen->signals);
    screen->is_open = screen->has_news = false;
    screen->home.connector[0] = '\0';
    screen->timer_time = 0;
}

/* A forked child must not hold the keyboard and the card after its parent has gone. */
static void abandon_screen(struct rastrum_screen *screen)
{
    if (screen->display)
        close_fd(&screen->display->event_fd);
    input_abandon(&screen->input);
    seat_abandon(&screen->seat);
    close_descriptors(screen);
    close_fd(&screen->keeper.wake_fd);
    signals_close(&screen->signals);
}

static int open_parts(struct rastrum_screen *screen, unsigned flags)
{
    struct failure *failure = &screen->failure;
    int status = flags & RASTRUM_SCREEN_SIGNALS ? signals_open(&screen->signals, failure) : 0;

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

    const int terminal = screen->seat.terminal.fd;
    if ((screen->fd = epoll_create1(EPOLL_CLOEXEC)) < 0 ||
        (screen->devices_fd = epoll_create1(EPOLL_CLOEXEC)) < 0 ||
        (screen->timer_fd = timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC)) < 0 ||
        (screen->news_fd = eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC)) < 0 ||
        !watch_fd(screen->fd, screen->timer_fd, EPOLLIN, SOURCE_TIMER) ||
        !watch_fd(screen->fd, screen->news_fd, EPOLLIN, SOURCE_NEWS) ||
        (screen->signals.fd >= 0 &&
         !watch_fd(screen->fd, screen->signals.fd, EPOLLIN, SOURCE_SIGNALS)) ||
        (terminal >= 0 && !watch_fd(screen->fd, terminal, EPOLLIN, SOURCE_TERMINAL)) ||
        (screen->hotplug_fd >= 0 &&
         !watch_fd(screen->devices_fd, screen->hotplug_fd, EPOLLIN, SOURCE_HOTPLUG)))
        return fail_errno(failure, "make the event loop", "");
    return 0;
}

/* Under a broker the keys are a way out only if they are read. False if they ask for one. */
static bool wait_a_while(struct rastrum_screen *screen, const sigset_t *program_mask)
{
    const struct timespec pause = {.tv_nsec = RETRY_TIME};
    struct seat *seat = &screen->seat;
    struct rastrum_event event;
    struct failure ignored;

    if (!seat->broker || !seat_is_active(seat))
        input_suspend(&screen->input);
    else if (!screen->input.is_active)
        input_resume(&screen->input, false, &ignored);
    if (seat->broker || switches_read(&seat->switches))
        seat_allow_switch(seat);

    struct pollfd fds[2 + SEAT_FDS] = {
        {screen->signals.fd, POLLIN, 0},
        {screen->input.is_active ? screen->input.fd : -1, POLLIN, 0}};
    seat_fds(seat, fds + 2);

    /* A signal that has a handler ends the wait, as it would end a sleep. */
    bool goes_on = ppoll(fds, 2 + SEAT_FDS, &pause, program_mask) >= 0 || errno != EINTR ||
                   !(screen->input.flags & RASTRUM_SCREEN_INTERRUPTIBLE);
    input_dispatch(&screen->input);
    while (input_next(&screen->input, &event, false))
        goes_on &= event.type != RASTRUM_EVENT_QUIT;
    return goes_on && seat_dispatch(seat);
}

/* A node that has just appeared may not have its permissions yet, so -EACCES is waited out too. */
static int wait_for_display(struct rastrum_screen *screen, const sigset_t *program_mask)
{
    int status = screen_connect(screen, &screen->failure);
    int64_t barred_since = 0;

    while (status == -ENODEV || status == -ENOENT || status == -EBUSY || status == -EACCES) {
        barred_since = status != -EACCES ? 0 : barred_since ? barred_since : now_ns();
        if (barred_since && now_ns() > barred_since + 3 * SECOND)
            break;

        if (!wait_a_while(screen, program_mask) || signals_next(&screen->signals) != 0)
            return fail(&screen->failure, EINTR, "interrupted while waiting for a display");
        if (seat_is_active(&screen->seat))
            status = screen_connect(screen, &screen->failure);
    }
    return status;
}

static int connect_when_there_is_a_display(struct rastrum_screen *screen)
{
    sigset_t program_mask;

    /* Signals are let in only during the sleeps. One handled between two would go unnoticed. */
    pthread_sigmask(SIG_BLOCK, NULL, &program_mask);
    if (screen->input.flags & RASTRUM_SCREEN_INTERRUPTIBLE)
        signals_hold();

    const int status = wait_for_display(screen, &program_mask);
    pthread_sigmask(SIG_SETMASK, &program_mask, NULL);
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
    screen->news_fd = screen->devices_fd = screen->keeper.wake_fd = -1;
    screen->process = getpid();
    screen->input.fd = screen->input.inotify_fd = -1;
    screen->has_devices = !display_is_virtual(screen->display_request.device);
    seat_init(&screen->seat);

    int status = open_parts(screen, flags);
    if (status == 0) {
        status = flags & RASTRUM_SCREEN_WAIT ? connect_when_there_is_a_display(screen)
                                             : screen_connect(screen, &screen->failure);
    }
    if (status == 0)
        status = screen_fit(screen, &screen->failure);
    if (status == 0 && !screen->display->is_paper)
        status = rastrum_screen_present(screen);
    if (status == 0 && (screen->has_devices || screen->display->is_window))
        status = keeper_start(screen);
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
        (screen->process == getpid() ? close_screen : abandon_screen)(screen);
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
        return display_is_window(screen->display_request.device)
                   ? NULL
                   : "no pointer: a memory display takes no input";
    screen_lock(screen);

    const char *problem = input_pointer_problem(&screen->input);
    if (problem)
        fail(&screen->pointer_problem, 0, "%s", problem);
    screen_unlock(screen);
    return problem ? screen->pointer_problem.text : NULL;
}

int rastrum_screen_has_keyboard(const struct rastrum_screen *screen)
{
    struct lock *lock = (struct lock *)&screen->input_lock;
    bool has_letters = display_is_window(screen->display_request.device);

    lock_take(lock);
    for (const struct device *device = screen->input.devices; device; device = device->next)
        has_letters |=
            device->roles.is_keyboard && libevdev_has_event_code(device->evdev, EV_KEY, KEY_A);
    lock_give(lock);
    return has_letters;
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
