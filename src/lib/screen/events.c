/* The program's side of the event loop. Nothing in it wakes unless something has happened, or is
 * due. */
#include "screen/screen.h"

#include <errno.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/timerfd.h>
#include <unistd.h>

#define USUAL_PATIENCE (3 * SECOND)

void screen_announce(struct rastrum_screen *screen)
{
    const int64_t time =
        screen->display && screen->wants_frame ? max_int(screen_ready_time(screen), 1) : 0;
    const bool has_news = screen->input.count > 0 || screen->was_resized || screen->must_quit;
    eventfd_t count;

    if (has_news && !screen->has_news)
        eventfd_write(screen->news_fd, 1);
    else if (!has_news && screen->has_news)
        eventfd_read(screen->news_fd, &count);
    screen->has_news = has_news;
    if (time == screen->timer_time)
        return;
    screen->timer_time = time;
    timerfd_settime(
        screen->timer_fd, TFD_TIMER_ABSTIME,
        &(struct itimerspec){.it_value = {(time_t)(time / SECOND), (long)(time % SECOND)}}, NULL);
}

static void read_signals(struct rastrum_screen *screen)
{
    for (int signal; (signal = signals_next(&screen->signals)) != 0;) {
        if (signal == SIGTSTP)
            terminal_keys_type(&screen->input, "\032", 1);
        else if (signal != SIGTTIN && signal != SIGTTOU)
            screen->must_quit = true;
    }
    keeper_wake(screen);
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

static int dispatch(struct rastrum_screen *screen)
{
    struct epoll_event events[SOURCE_COUNT];
    const int count = epoll_wait(screen->fd, events, SOURCE_COUNT, 0);
    const int64_t retry_time = screen->retry_time;
    uint64_t expirations;

    if (count < 0 && errno != EINTR)
        return fail_errno(&screen->failure, "wait for events", "");
    for (int i = 0; i < count; i++) {
        const uint64_t source = events[i].data.u64;

        if (source == SOURCE_FLIP && screen->display)
            screen->display->backend->dispatch(screen->display);
        else if (source == SOURCE_SIGNALS)
            read_signals(screen);
        else if (source == SOURCE_TERMINAL)
            read_terminal(screen);
        else if (source == SOURCE_TIMER &&
                 read(screen->timer_fd, &expirations, sizeof expirations) > 0)
            screen->timer_time = 0;
    }
    screen->input.is_unattended = false;
    screen_mind_devices(screen);
    screen->input_is_fresh = true;

    /* What this thread has read, the keeper will not be woken by. */
    if (screen->retry_time != retry_time || screen->keeper.is_held_up || screen->input.has_more ||
        input_find_quit(&screen->input, false))
        keeper_wake(screen);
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
    struct failure ignored;

    screen->taken_time = now_ns();
    screen_fit(screen, &ignored);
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

/* Gives 1 with an event, 0 with none, or an error. */
static int look(struct rastrum_screen *screen, struct rastrum_event *event)
{
    int status = 1;

    lock_take(&screen->lock);
    if (screen->patience < 0)
        screen->patience = USUAL_PATIENCE;
    if (!take_event(screen, event)) {
        do
            status = dispatch(screen);
        while (status == 0 && !(status = take_event(screen, event)) && screen->input.has_more);
    }
    screen_announce(screen);
    lock_give(&screen->lock);
    return status;
}

int rastrum_screen_wait(struct rastrum_screen *screen, struct rastrum_event *event, int timeout_ms)
{
    const int64_t deadline = now_ns() + timeout_ms * MILLISECOND;

    for (;;) {
        const int status = look(screen, event);
        const int64_t left = max_int(deadline - now_ns() + MILLISECOND - 1, 0) / MILLISECOND;

        if (status != 0 || (timeout_ms >= 0 && left == 0))
            return status;
        poll(&(struct pollfd){screen->fd, POLLIN, 0}, 1, timeout_ms < 0 ? -1 : (int)left);
    }
}

void rastrum_screen_set_patience(struct rastrum_screen *screen, int milliseconds)
{
    lock_take(&screen->lock);
    screen->patience = max_int(milliseconds, 0) * MILLISECOND;
    lock_give(&screen->lock);
}

int rastrum_screen_fd(const struct rastrum_screen *screen)
{
    return screen->fd;
}
