/*
 * The console is never at the program's mercy. This thread follows switches and monitors, and hears
 * the keys that escape, whatever the program is doing. It sleeps until a device has something.
 */
#include "screen/screen.h"

#include <errno.h>
#include <sys/eventfd.h>

/* A program that has taken no event for this long is elsewhere, and its input must not back up. */
#define ATTENTION (250 * MILLISECOND)

/* The kernel keeps at least 64 events for a device, which is 21 reports of a mouse. */
#define READING_INTERVAL (4 * MILLISECOND)

/* Where SIGINT is ignored the signal is SIGTERM, so a program that can hear of it first should. */
static int64_t patience_of(const struct rastrum_screen *screen)
{
    return max_int(screen->patience, signals_interrupt_is_ignored() ? SECOND : 0);
}

/* A Ctrl-C that the program leaves unread for too long becomes the signal. Gives when that is due.
 */
static int64_t mind_interrupt(struct rastrum_screen *screen)
{
    struct keeper *keeper = &screen->keeper;

    if (!input_find_quit(&screen->input, false) &&
        !(screen->signals.fd >= 0 && signals_has_interrupt()))
        return keeper->interrupt_time = 0;
    if (keeper->interrupt_time == 0)
        keeper->interrupt_time = now_ns();

    const int64_t due = max_int(keeper->interrupt_time, screen->taken_time) + patience_of(screen);
    if (now_ns() < due)
        return due;
    input_find_quit(&screen->input, true);
    signals_interrupt(&screen->signals);
    return keeper->interrupt_time = 0;
}

static int64_t sooner(int64_t a, int64_t b)
{
    return a == 0 || (b != 0 && b < a) ? b : a;
}

/* Gives how many milliseconds may pass before the next turn, or -1. */
static int take_turn(struct rastrum_screen *screen)
{
    struct input *input = &screen->input;

    input->is_unattended = now_ns() >= screen->taken_time + ATTENTION;
    screen_mind_devices(screen);
    screen->keeper.is_held_up = input_is_full(input) && !input->is_unattended;

    int64_t due = sooner(screen->retry_time, mind_interrupt(screen));
    screen_announce(screen);
    if (screen->keeper.is_held_up)
        due = sooner(due, screen->taken_time + ATTENTION);
    else if (input->has_more)
        return 0;
    return due == 0 ? -1 : (int)clamp_int((due - now_ns()) / MILLISECOND + 1, 0, INT32_MAX);
}

/* Takes both locks, and reads the devices for as long as a frame holds the first. */
static void lock_while_reading(struct rastrum_screen *screen)
{
    while (!lock_take_first(&screen->lock, READING_INTERVAL)) {
        lock_take(&screen->input_lock);
        if (screen->has_devices)
            input_dispatch(&screen->input);
        lock_give(&screen->input_lock);
    }
    lock_take(&screen->input_lock);
}

static void *keep(void *data)
{
    struct rastrum_screen *screen = data;
    const struct keeper *keeper = &screen->keeper;
    bool has_seen_signal = false;
    eventfd_t count;

    for (lock_while_reading(screen); !keeper->must_stop; lock_while_reading(screen)) {
        const int timeout = take_turn(screen);
        /* A signal that the program has yet to read would wake it again and again. */
        struct pollfd fds[] = {{has_seen_signal ? -1 : screen->signals.fd, POLLIN, 0},
                               {keeper->wake_fd, POLLIN, 0},
                               {screen->devices_fd, POLLIN, 0},
                               {keeper->is_held_up ? -1 : screen->input.fd, POLLIN, 0}};

        screen_unlock(screen);
        poll(fds, sizeof fds / sizeof *fds, timeout);
        has_seen_signal =
            eventfd_read(keeper->wake_fd, &count) != 0 && (has_seen_signal || fds[0].revents);
    }
    screen_unlock(screen);
    return NULL;
}

int keeper_start(struct rastrum_screen *screen)
{
    struct keeper *keeper = &screen->keeper;

    *keeper = (struct keeper){.wake_fd = eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC)};
    errno = keeper->wake_fd < 0 ? errno
                                : -thread_start(&keeper->thread, "rastrum-keeper", keep, screen);
    if (errno == 0)
        return 0;

    const int status = fail_errno(&screen->failure, "start the screen's thread", "");
    close_fd(&keeper->wake_fd);
    return status;
}

void keeper_wake(const struct rastrum_screen *screen)
{
    if (screen->keeper.wake_fd >= 0)
        eventfd_write(screen->keeper.wake_fd, 1);
}

void keeper_stop(struct rastrum_screen *screen)
{
    if (screen->keeper.wake_fd < 0)
        return;
    lock_take(&screen->lock);
    screen->keeper.must_stop = true;
    lock_give(&screen->lock);
    keeper_wake(screen);
    pthread_join(screen->keeper.thread, NULL);
    close_fd(&screen->keeper.wake_fd);
}
