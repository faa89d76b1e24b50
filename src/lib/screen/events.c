/* The event loop. Nothing in it wakes unless something has happened, or is due. */
#include "screen/screen.h"

#include "display/hotplug.h"

#include <errno.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>
#include <unistd.h>

void screen_set_timer(struct rastrum_screen *screen)
{
    int64_t time = screen->retry_time;

    if (screen->display && screen->wants_frame)
        time = max_int(screen_ready_time(screen), 1);
    /* A window's events may have been read while a frame was sent. */
    if (screen->display && !screen->has_devices && screen->input.count > 0)
        time = 1;
    if (time == screen->timer_time)
        return;
    screen->timer_time = time;
    timerfd_settime(
        screen->timer_fd, TFD_TIMER_ABSTIME,
        &(struct itimerspec){.it_value = {(time_t)(time / SECOND), (long)(time % SECOND)}}, NULL);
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
    if (screen_connect(screen, &ignored) != 0) {
        screen->retry_time = now_ns() + 2 * RETRY_TIME;
        return;
    }
    if (screen->is_off)
        screen_darken(screen);
    else
        rastrum_screen_present(screen);
    screen->wants_frame = true;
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

static void read_signals(struct rastrum_screen *screen)
{
    for (int signal; (signal = signals_next(&screen->signals)) != 0;) {
        if (signal == CONSOLE_SIGNAL && screen->seat.console.is_taken)
            follow_switch(screen);
        else if (signal == SIGTSTP)
            terminal_keys_type(&screen->input, "\032", 1);
        else if (signal != CONSOLE_SIGNAL && signal != SIGTTIN && signal != SIGTTOU)
            screen->must_quit = true;
    }
}

/* A broker's messages may have been read along with a reply, so this runs after every turn. */
static void read_seat(struct rastrum_screen *screen)
{
    for (int round = 0; round < 4; round++) {
        if (!seat_dispatch(&screen->seat)) {
            epoll_ctl(screen->fd, EPOLL_CTL_DEL, broker_fd(screen->seat.broker), NULL);
            screen->must_quit = true;
            return;
        }
        if (screen->seat.broker && !screen->input.is_active && !screen->display)
            seat_allow_switch(&screen->seat);
        if (seat_is_active(&screen->seat) == screen->input.is_active)
            return;
        follow_switch(screen);
    }
}

static void read_terminal(struct rastrum_screen *screen)
{
    char bytes[64];
    ssize_t count = read(screen->seat.terminal.fd, bytes, sizeof bytes);

    if (count > 0)
        terminal_keys_type(&screen->input, bytes, (size_t)count);
    else if (count == 0 || errno != EAGAIN)
        epoll_ctl(screen->fd, EPOLL_CTL_DEL, screen->seat.terminal.fd, NULL);
}

static void check_display(struct rastrum_screen *screen)
{
    if (screen->display && screen->display->backend->is_current &&
        !screen->display->backend->is_current(screen->display))
        screen_disconnect(screen);
    reconnect(screen);
}

static void read_timer(struct rastrum_screen *screen)
{
    uint64_t expirations;

    if (read(screen->timer_fd, &expirations, sizeof expirations) > 0)
        screen->timer_time = 0;
    if (screen->retry_time != 0 && now_ns() >= screen->retry_time)
        reconnect(screen);
}

static int dispatch(struct rastrum_screen *screen, int timeout_ms)
{
    struct epoll_event events[SOURCE_COUNT];
    bool is_ready[SOURCE_COUNT] = {false};
    int count =
        epoll_wait(screen->fd, events, SOURCE_COUNT, screen->input.has_more ? 0 : timeout_ms);

    if (count < 0 && errno != EINTR)
        return fail_errno(&screen->failure, "wait for events", "");
    for (int i = 0; i < count; i++)
        is_ready[events[i].data.u64] = true;

    /* The display comes first, while it is still the one that was polled. */
    if (is_ready[SOURCE_DISPLAY] && screen->display)
        screen->display->backend->dispatch(screen->display);
    if (is_ready[SOURCE_SIGNALS])
        read_signals(screen);
    if (is_ready[SOURCE_SEAT])
        read_seat(screen);
    if (is_ready[SOURCE_HOTPLUG] && hotplug_read(screen->hotplug_fd))
        check_display(screen);
    if (is_ready[SOURCE_TIMER])
        read_timer(screen);
    if (is_ready[SOURCE_INPUT] || screen->input.has_more)
        input_dispatch(&screen->input);
    if (is_ready[SOURCE_TERMINAL])
        read_terminal(screen);
    if (screen->seat.broker)
        read_seat(screen);
    screen->input_is_fresh = true;
    screen_set_timer(screen);
    return 0;
}

static bool take_flag(struct rastrum_screen *screen, bool *flag, enum rastrum_event_type type,
                      struct rastrum_event *event)
{
    if (!*flag)
        return false;
    *flag = false;
    *event = screen->input.state;
    event->type = type;
    return true;
}

static bool take_event(struct rastrum_screen *screen, struct rastrum_event *event)
{
    if (take_flag(screen, &screen->was_resized, RASTRUM_EVENT_RESIZE, event) ||
        input_next(&screen->input, event) ||
        take_flag(screen, &screen->must_quit, RASTRUM_EVENT_QUIT, event))
        return true;

    /* A frame follows a look at the input, so it has the newest position and starves no key. */
    bool is_due =
        screen->input_is_fresh && screen->display && now_ns() >= screen_ready_time(screen);
    screen->input_is_fresh = false;
    return is_due && take_flag(screen, &screen->wants_frame, RASTRUM_EVENT_FRAME, event);
}

int rastrum_screen_wait(struct rastrum_screen *screen, struct rastrum_event *event, int timeout_ms)
{
    int64_t deadline = now_ns() + timeout_ms * MILLISECOND;

    for (bool has_polled = false; !take_event(screen, event); has_polled = true) {
        int64_t left = max_int(deadline - now_ns() + MILLISECOND - 1, 0) / MILLISECOND;

        if (has_polled && timeout_ms >= 0 && left == 0 && !screen->input.has_more)
            return 0;

        int status = dispatch(screen, timeout_ms < 0 ? -1 : (int)left);
        if (status != 0)
            return status;
    }
    return 1;
}

int rastrum_screen_fd(const struct rastrum_screen *screen)
{
    return screen->fd;
}
