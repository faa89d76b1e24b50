/*
 * The program's side of the event loop. Nothing in it wakes unless something has happened, or is
 * due.
 *
 * Input and frames take turns. A frame waits for the queue to empty, so that it has the newest
 * position. But a program that is slower than its input never empties it, so the input's turn also
 * ends when it has lasted as long as the last frame did. Each then has half of the program's time.
 */
#include "screen/screen.h"

#include <errno.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/timerfd.h>
#include <unistd.h>

#define USUAL_PATIENCE (3 * SECOND)

/* A quicker frame could not be shown any sooner, and a slower one was likely a pause. */
#define SHORTEST_TURN (SECOND / 60)
#define LONGEST_TURN SECOND

/* Fewer events in a row may be chance, for a program that looks for one now and then. */
#define LEAST_FLOOD 3

void screen_announce(struct rastrum_screen *screen)
{
    const int64_t time =
        screen->display && screen->wants_frame ? max_int(screen_ready_time(screen), 1) : 0;
    eventfd_t count;

    lock_take(&screen->input_lock);
    const bool has_news = screen->input.count > 0 || screen->was_resized || screen->quit_time != 0;
    lock_give(&screen->input_lock);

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

void screen_ask_to_quit(struct rastrum_screen *screen)
{
    if (screen->quit_time == 0)
        screen->quit_time = now_ns();
}

static void read_signals(struct rastrum_screen *screen)
{
    for (int signal; (signal = signals_next(&screen->signals)) != 0;) {
        if (signal == SIGTSTP)
            terminal_keys_type(&screen->input, "\032", 1);
        else if (signal != SIGTTIN && signal != SIGTTOU)
            screen_ask_to_quit(screen);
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
    bool has_signals = false;
    uint64_t expirations;

    if (count < 0 && errno != EINTR)
        return fail_errno(&screen->failure, "wait for events", "");
    for (int i = 0; i < count; i++) {
        const uint64_t source = events[i].data.u64;

        if (source == SOURCE_FLIP && screen->display)
            screen->display->backend->dispatch(screen->display);
        else if (source == SOURCE_SIGNALS)
            has_signals = true;
        else if (source == SOURCE_TERMINAL)
            read_terminal(screen);
        else if (source == SOURCE_TIMER &&
                 read(screen->timer_fd, &expirations, sizeof expirations) > 0)
            screen->timer_time = 0;
    }
    screen->input.is_unattended = false;
    screen_mind_devices(screen);
    screen->input_is_fresh = true;
    if (has_signals) /* last, so that a QUIT follows the input that came before its signal */
        read_signals(screen);

    /* What this thread has read, the keeper will not be woken by. */
    if (screen->retry_time != retry_time || screen->keeper.is_held_up || screen->input.has_more ||
        input_find_quit(&screen->input, false))
        keeper_wake(screen);
    return 0;
}

static void give(const struct rastrum_screen *screen, enum rastrum_event_type type,
                 struct rastrum_event *event)
{
    /* It tells of no press or motion that the program has yet to hear of. */
    *event = screen->input.count > 0 ? screen->input.reported : screen->input.state;
    event->type = type;
}

static bool take_resize(struct rastrum_screen *screen, struct rastrum_event *event)
{
    struct failure ignored;

    screen_fit(screen, &ignored);
    if (!screen->was_resized)
        return false;
    screen->was_resized = false;
    give(screen, RASTRUM_EVENT_RESIZE, event);
    return true;
}

static bool take_quit(struct rastrum_screen *screen, struct rastrum_event *event)
{
    if (screen->quit_time == 0 || input_has_older(&screen->input, screen->quit_time))
        return false;
    screen->quit_time = 0;
    give(screen, RASTRUM_EVENT_QUIT, event);
    return true;
}

/* The time until the program next asks for an event sets the length of the input's next turn. */
static void end_input_turn(struct rastrum_screen *screen)
{
    screen->is_drawing = true;
    screen->turn_start = screen->events_in_a_row = 0;
}

/* A frame follows a look at the devices, so that a stream of frames starves no key. */
static bool take_frame(struct rastrum_screen *screen, struct rastrum_event *event)
{
    const bool is_due = screen->wants_frame && screen->input_is_fresh && screen->display &&
                        now_ns() >= screen_ready_time(screen);

    screen->input_is_fresh = false;
    if (!is_due)
        return false;
    screen->wants_frame = false;
    end_input_turn(screen);
    give(screen, RASTRUM_EVENT_FRAME, event);
    return true;
}

static bool turn_is_over(const struct rastrum_screen *screen)
{
    return screen->turn_start != 0 &&
           screen->taken_time - screen->turn_start >= max_int(screen->turn_length, SHORTEST_TURN);
}

static bool take_event(struct rastrum_screen *screen, struct rastrum_event *event)
{
    if (take_resize(screen, event) || take_quit(screen, event) ||
        (turn_is_over(screen) && take_frame(screen, event)))
        return true;
    if (!input_next(&screen->input, event, screen->quit_time != 0))
        return take_frame(screen, event);
    screen->events_in_a_row++;
    /* With no frame to wait for, one turn of the input follows another. */
    if (screen->turn_start == 0 || (turn_is_over(screen) && !screen->wants_frame))
        screen->turn_start = screen->taken_time;
    return true;
}

/*
 * A program may ask for no frames, and instead draw when it has taken all the events that wait. Its
 * turn comes by being told that there are none.
 */
static bool is_starved_by_draining(const struct rastrum_screen *screen)
{
    return !screen->wants_frame && turn_is_over(screen) && screen->events_in_a_row >= LEAST_FLOOD &&
           input_next_is_passing(&screen->input);
}

static int pause_input(struct rastrum_screen *screen)
{
    end_input_turn(screen);
    /* So that the descriptor is signalled anew, for a loop that waits for an edge. */
    screen->has_news = false;
    return dispatch(screen);
}

/* Gives 1 with an event, 0 with none, or an error. */
static int find_event(struct rastrum_screen *screen, struct rastrum_event *event)
{
    /* Flips and signals are heard of only by dispatching, so a long queue must not put that off. */
    if (!turn_is_over(screen) && take_event(screen, event))
        return 1;
    do {
        const int status = dispatch(screen);

        if (status != 0 || take_event(screen, event))
            return status != 0 ? status : 1;
    } while (screen->input.has_more);
    screen->turn_start = screen->events_in_a_row = 0;
    return 0;
}

static int look(struct rastrum_screen *screen, struct rastrum_event *event, bool is_polling)
{
    screen_lock(screen);
    if (screen->patience < 0)
        screen->patience = USUAL_PATIENCE;

    const int64_t now = now_ns();
    if (screen->is_drawing)
        screen->turn_length = min_int(now - screen->taken_time, LONGEST_TURN);
    screen->is_drawing = false;
    screen->taken_time = now;

    const bool must_pause = is_polling && is_starved_by_draining(screen);
    const int status = must_pause ? pause_input(screen) : find_event(screen, event);
    screen_announce(screen);
    screen_unlock(screen);
    return status;
}

int rastrum_screen_wait(struct rastrum_screen *screen, struct rastrum_event *event, int timeout_ms)
{
    const int64_t deadline = now_ns() + timeout_ms * MILLISECOND;

    for (;;) {
        const int status = look(screen, event, timeout_ms == 0);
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
