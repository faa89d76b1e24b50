#include "seat/seat.h"

#include <rastrum/screen.h>

#include "seat/system.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/vt.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* logind may hear of a switch back a moment after this program does. */
#define TRIES_WHILE_REVOKED 50
#define MICROSECONDS_BETWEEN_TRIES 20000

static bool any_node_is_barred(const char *folder, const char *prefix)
{
    int numbers[MAX_NODES], count = list_nodes(folder, prefix, numbers);

    for (int i = 0; i < count; i++) {
        char path[NODE_PATH_SIZE];

        snprintf(path, sizeof path, "%s/%s%d", folder, prefix, numbers[i]);
        if (access(path, R_OK) != 0 && errno == EACCES)
            return true;
    }
    return false;
}

void seat_init(struct seat *seat)
{
    *seat = (struct seat){
        .console.fd = -1, .switches.fd = -1, .terminal.fd = -1, .guard.socket = -1, .watch_fd = -1};
}

static void read_watch(const struct seat *seat)
{
    char name[16];

    (void)!pread(seat->watch_fd, name, sizeof name, 0);
}

static int watch_console(struct seat *seat, struct failure *failure)
{
    seat->watch_fd = open(CONSOLE_ACTIVE_FILE, O_RDONLY | O_CLOEXEC);
    if (seat->watch_fd < 0)
        return fail_errno(failure, "watch", CONSOLE_ACTIVE_FILE);
    read_watch(seat);
    return 0;
}

int seat_open(struct seat *seat, unsigned flags, bool has_devices, struct failure *failure)
{
    seat_init(seat);
    if (has_devices)
        console_open(&seat->console);
    if (flags & RASTRUM_SCREEN_TERMINAL_KEYS)
        terminal_open(&seat->terminal);
    if (flags & RASTRUM_SCREEN_GUARD) {
        int status = guard_start(&seat->guard, &seat->console, &seat->terminal, failure);

        if (status != 0)
            return status;
    }
    if (has_devices && broker_is_likely() &&
        (any_node_is_barred("/dev/dri", "card") || any_node_is_barred("/dev/input", "event"))) {
        seat_keymap(seat);
        seat->broker = broker_open();
    }
    return seat->broker && broker_misses_switches(seat->broker) && seat->console.number > 0
               ? watch_console(seat, failure)
               : 0;
}

void seat_close(struct seat *seat)
{
    if (seat->broker)
        broker_close(seat->broker);
    console_restore(&seat->console, false);
    switches_stop(&seat->switches);
    terminal_restore(&seat->terminal);
    guard_stop(&seat->guard);
    seat->broker = NULL;
    seat_abandon(seat);
}

void seat_abandon(struct seat *seat)
{
    if (seat->broker)
        close(broker_fd(seat->broker));
    close_fd(&seat->switches.fd);
    close_fd(&seat->guard.socket);
    close_fd(&seat->watch_fd);
    close_fd(&seat->terminal.fd);
    close_fd(&seat->console.fd);
    seat_init(seat);
}

int seat_attach(struct seat *seat, struct failure *failure)
{
    int status = 0;

    if (seat->is_attached || seat->broker || seat->console.number == 0) {
        seat->is_attached = true;
        return 0;
    }
    if (seat->console.fd >= 0) {
        status = console_check_free(&seat->console, failure);
        if (status == 0) {
            guard_tell(&seat->guard, &seat->console, true);
            status = console_take(&seat->console, &seat->switches, failure);
            guard_tell(&seat->guard, &seat->console, seat->console.is_taken);
        }
    }
    if (seat->console.fd < 0 || status == -EPERM)
        status = watch_console(seat, failure);
    seat->is_attached = status == 0;
    return status;
}

int seat_hide_text(struct seat *seat, struct failure *failure)
{
    return seat->console.is_taken ? console_hide_text(&seat->console, failure) : 0;
}

void seat_fds(const struct seat *seat, struct pollfd fds[SEAT_FDS])
{
    fds[0] = (struct pollfd){seat->broker ? broker_fd(seat->broker) : -1, POLLIN, 0};
    fds[1] = (struct pollfd){seat->watch_fd, POLLPRI, 0};
    fds[2] = (struct pollfd){seat->switches.fd, POLLIN, 0};
}

bool seat_dispatch(struct seat *seat)
{
    if (seat->watch_fd >= 0 && poll(&(struct pollfd){seat->watch_fd, POLLPRI, 0}, 1, 0) > 0) {
        read_watch(seat);
        if (seat->broker)
            broker_tell_of_switch(seat->broker);
    }
    return !seat->broker || broker_dispatch(seat->broker);
}

bool seat_is_active(const struct seat *seat)
{
    const bool follows_console = seat->broker ? seat->watch_fd >= 0 : seat->is_attached;

    return (!seat->broker || broker_is_active(seat->broker)) &&
           (!follows_console || console_active(&seat->console) == seat->console.number);
}

void seat_allow_switch(struct seat *seat)
{
    if (seat->broker)
        broker_allow_switch(seat->broker);
    else if (seat->console.is_taken)
        console_allow_switch(&seat->console);
}

bool seat_switch(struct seat *seat, int console)
{
    if (seat->broker)
        broker_switch(seat->broker, console);
    return seat->broker ||
           (seat->console.is_taken && ioctl(seat->console.fd, VT_ACTIVATE, console) == 0);
}

const struct keymap *seat_keymap(struct seat *seat)
{
    if (!seat->keymap.is_read)
        keymap_read(&seat->keymap, seat->console.fd);
    return &seat->keymap;
}

void seat_forget_keymap(struct seat *seat)
{
    seat->keymap.is_read &= seat->broker != NULL;
}

static void open_by_broker(struct seat *seat, const char *path, struct node *node)
{
    for (int tries = 0; tries < TRIES_WHILE_REVOKED; tries++) {
        node->fd = broker_open_device(seat->broker, path, &node->broker_id);

        /* A revoked input device has hung up. */
        if (poll(&(struct pollfd){node->fd, 0, 0}, 1, 0) <= 0 || !seat_is_active(seat))
            return;
        seat_close_node(seat, node);
        usleep(MICROSECONDS_BETWEEN_TRIES);
    }
}

bool seat_open_node(struct seat *seat, const char *path, struct node *node)
{
    const int flags = O_NONBLOCK | O_CLOEXEC | O_NOCTTY;

    *node = (struct node){-1, -1};
    if (seat->broker)
        open_by_broker(seat, path, node);
    if (node->fd < 0)
        node->fd = open(path, O_RDWR | flags);
    return node->fd >= 0;
}

void seat_close_node(struct seat *seat, struct node *node)
{
    if (node->fd >= 0 && node->broker_id >= 0)
        broker_close_device(seat->broker, node->broker_id);
    close_fd(&node->fd);
    node->broker_id = -1;
}

struct rastrum_device survey_blank(enum rastrum_device_kind kind, const char *path)
{
    return (struct rastrum_device){.kind = kind,
                                   .path = path,
                                   .name = "",
                                   .problem = "",
                                   .connector = "",
                                   .formats = "",
                                   .roles = "",
                                   .calibration = ""};
}

void seat_survey(survey_report *report, void *data)
{
    struct failure failure = {""};
    struct console console;

    console_open(&console);
    if (console.number == 0)
        return;
    if (console.fd >= 0)
        console_check_free(&console, &failure);
    else
        fail(&failure, EACCES,
             "this session does not own it; DRM is unaffected, but on fbdev the cursor can show "
             "through, so run from a login on that console or from a service with TTYPath");

    struct rastrum_device device = survey_blank(RASTRUM_DEVICE_CONSOLE, console.path);
    device.problem = failure.text;
    report(data, &device);
    close_fd(&console.fd);
}
