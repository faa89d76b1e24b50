/* The set of devices, as they come and go, and the queue of their events. */
#include "input/input.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#define FOLDER "/dev/input"
#define NODE_CHANGES (IN_CREATE | IN_ATTRIB | IN_MOVED_TO)

#define MOST_OF_ONE_REPORT 128
#define FULL_QUEUE (INPUT_QUEUE_SIZE - MOST_OF_ONE_REPORT)

/* A program that is slower than its mouse can only lose positions or fall ever further behind. */
#define LONGEST_LAG (2 * SECOND)

/* A short stroke is worth waiting for, however slow the program: this much of one is kept whole. */
#define SHORT_BACKLOG 256

/* One device's turn, so that a flood cannot keep frames and other devices waiting. */
#define EVENTS_PER_TURN 16384

static struct queued_event *queued(const struct input *input, int index)
{
    return &input->queue[(input->first + index) % INPUT_QUEUE_SIZE];
}

static bool is_quit(const struct input *input, int index)
{
    return queued(input, index)->event.type == RASTRUM_EVENT_QUIT;
}

static bool is_not_quit(const struct input *input, int index)
{
    return !is_quit(input, index);
}

static bool is_motion_or_repeat(const struct rastrum_event *event)
{
    return event->type == RASTRUM_EVENT_MOTION || event->type == RASTRUM_EVENT_FINGER_MOTION ||
           event->repeat;
}

/* Whether the same pointer or finger moves again, or key repeats, before anything else happens. */
static bool is_superseded(const struct input *input, int index)
{
    const struct rastrum_event *event = &queued(input, index)->event;

    if (!is_motion_or_repeat(event))
        return false;
    for (int i = index + 1; i < input->count; i++) {
        const struct rastrum_event *later = &queued(input, i)->event;

        if (!is_motion_or_repeat(later))
            return false;
        if (later->type == event->type && later->finger == event->finger &&
            later->key == event->key)
            return true;
    }
    return false;
}

/* The oldest go first. */
static void drop_events(struct input *input, bool (*may_go)(const struct input *, int index),
                        int most)
{
    int kept = 0;

    for (int i = 0; i < input->count; i++) {
        if (i - kept >= most || !may_go(input, i))
            *queued(input, kept++) = *queued(input, i);
    }
    input->count = kept;
}

bool input_find_quit(struct input *input, bool takes)
{
    bool is_found = false;

    for (int i = 0; input->may_hold_quit && i < input->count; i++)
        is_found |= is_quit(input, i);
    input->may_hold_quit = is_found;
    if (takes)
        drop_events(input, is_quit, input->count);
    return is_found;
}

bool input_is_full(const struct input *input)
{
    return input->count >= FULL_QUEUE;
}

static bool make_room(struct input *input)
{
    if (input_is_full(input) && input->is_unattended) {
        drop_events(input, is_not_quit, input->count - INPUT_QUEUE_SIZE / 2);
        drop_events(input, is_quit, input->count - INPUT_QUEUE_SIZE / 2);
    }
    return !input_is_full(input);
}

struct rastrum_event *input_emit(struct input *input, enum rastrum_event_type type)
{
    const bool merges = type == RASTRUM_EVENT_MOTION && input->count > 0 &&
                        queued(input, input->count - 1)->event.type == type &&
                        !(input->flags & RASTRUM_SCREEN_EVERY_MOTION);

    /* Motions never fill the queue, or the kernel would drop clicks and keys to make room. */
    if (input->count + 1 >= FULL_QUEUE)
        drop_events(input, is_superseded, INPUT_QUEUE_SIZE / 8);
    if (!merges && input->count < INPUT_QUEUE_SIZE)
        input->count++;

    struct queued_event *last = queued(input, input->count - 1);
    *last = (struct queued_event){input->state, now_ns()};
    last->event.type = type;
    input->may_hold_quit |= type == RASTRUM_EVENT_QUIT;
    return &last->event;
}

bool input_has_older(const struct input *input, int64_t time)
{
    return input->count > 0 && queued(input, 0)->time <= time;
}

static void remove_oldest(struct input *input)
{
    input->count--;
    /* So a program that keeps up touches only the ring's first page. */
    input->first = input->count == 0 ? 0 : (input->first + 1) % INPUT_QUEUE_SIZE;
}

static struct rastrum_event state_after(const struct rastrum_event *event)
{
    return (struct rastrum_event){.x = event->x,
                                  .y = event->y,
                                  .pointer = event->pointer,
                                  .buttons = event->buttons,
                                  .modifiers = event->modifiers,
                                  .raw_x = event->raw_x,
                                  .raw_y = event->raw_y,
                                  .pressure = event->pressure};
}

bool input_next(struct input *input, struct rastrum_event *event)
{
    const int kept = input->flags & RASTRUM_SCREEN_EVERY_MOTION ? SHORT_BACKLOG : 0;

    if (input->count == 0) {
        input->reported = input->state;
        return false;
    }

    const int64_t too_old = now_ns() - LONGEST_LAG;
    while (input->count > kept && input_has_older(input, too_old) && is_superseded(input, 0))
        remove_oldest(input);
    *event = queued(input, 0)->event;
    remove_oldest(input);
    if (!event->finger)
        input->reported = state_after(event);
    return true;
}

/* The folder may not exist until the first device does; udev adds the links a moment later. */
static void watch_folders(const struct input *input)
{
    if (inotify_add_watch(input->inotify_fd, FOLDER, NODE_CHANGES) < 0)
        inotify_add_watch(input->inotify_fd, "/dev", IN_CREATE);
    inotify_add_watch(input->inotify_fd, FOLDER "/by-id", NODE_CHANGES);
    inotify_add_watch(input->inotify_fd, FOLDER "/by-path", NODE_CHANGES);
}

static bool is_open(const struct input *input, const char *path)
{
    struct stat node;

    if (stat(path, &node) != 0)
        return false;
    for (const struct device *device = input->devices; device; device = device->next) {
        if (device->number == node.st_rdev)
            return true;
    }
    return false;
}

enum reason {
    IS_THERE,
    IS_NAMED,
    /* A broker turns the console's keyboard off, so nothing else hears Ctrl-C or Ctrl-Alt-Fn. */
    IS_WAY_OUT,
};

static int add_device(struct input *input, const char *path, enum reason reason)
{
    const bool named = reason == IS_NAMED, owns_keys = input->owns_console || input->seat->broker;
    struct device *device = NULL;
    char file[PATH_MAX];
    int status =
        is_open(input, path) ? 0 : device_open(&device, input->seat, path, named, &input->problem);

    if (!device)
        return status;

    struct roles *roles = &device->roles;
    device->is_way_out = reason == IS_WAY_OUT;
    if (device->is_way_out)
        *roles = (struct roles){.is_keyboard = roles->is_keyboard};
    roles->is_keyboard &= owns_keys || named;
    if ((!roles->pointing && !roles->is_keyboard && !roles->has_buttons && !roles->is_knob) ||
        !watch_fd(input->fd, device->node.fd, EPOLLIN, (uintptr_t)device)) {
        device_close(device, input->seat);
        return named ? fail(&input->problem, EINVAL,
                            "%s is no pointer, keyboard or knob; `rastrum info` lists those", path)
                     : 0;
    }

    struct failure failure;
    status = device_load_calibration(device, file, &failure);
    if (status != 0 && status != -ENOENT)
        input->calibration_problem = failure;
    /* A grab would hide a lid's switch from the system, along with the buttons beside it. */
    if (roles->is_keyboard ||
        (input->owns_console && !libevdev_has_event_type(device->evdev, EV_SW)))
        device_grab(device);
    device->next = input->devices;
    input->devices = device;
    return 0;
}

static int add_devices(struct input *input)
{
    int numbers[MAX_NODES], first_failure = 0;

    watch_folders(input);
    for (int i = 0; i < input->request->count; i++) {
        int status = add_device(input, input->request->paths[i], IS_NAMED);

        if (first_failure == 0 && status != -ENOENT)
            first_failure = status;
    }
    for (int i = 0, count = list_nodes(FOLDER, "event", numbers);
         i < count && (input->request->count == 0 || input->seat->broker); i++) {
        char path[NODE_PATH_SIZE];

        snprintf(path, sizeof path, FOLDER "/event%d", numbers[i]);
        add_device(input, path, input->request->count ? IS_WAY_OUT : IS_THERE);
    }
    return first_failure;
}

static void remove_device(struct input *input, struct device *device)
{
    struct device **link = &input->devices;

    while (*link != device)
        link = &(*link)->next;
    *link = device->next;
    pointer_cancel(input, device);
    fingers_report(input, device, true);
    keyboard_update_modifiers(input);
    if (input->last_pressed == device)
        input->last_pressed = NULL;
    /* A broker holds the file open too, so closing alone would leave it in the set. */
    epoll_ctl(input->fd, EPOLL_CTL_DEL, device->node.fd, NULL);
    device_close(device, input->seat);
}

static void handle(struct input *input, struct device *device, const struct input_event *event)
{
    if (event->type == EV_KEY &&
        (event->code < BTN_MISC || event->code >= KEY_OK || !device->roles.pointing)) {
        if (device->roles.is_keyboard || device->roles.has_buttons)
            keyboard_key(input, device, event->code, event->value);
    } else if (event->type == EV_SYN && event->code == SYN_REPORT) {
        /* The kernel marks with a 1 the releases that it makes up for a device being unplugged. */
        device->is_made_up = event->value == 1;
        pointer_report(input, device,
                       event->input_event_sec * SECOND + event->input_event_usec * INT64_C(1000));
    } else {
        pointer_gather(device, event);
    }
}

/* False if the device has gone. Sets `has_more` if it stopped early. */
static bool read_device(struct input *input, struct device *device)
{
    struct input_event event;

    for (int turn = 0; turn < EVENTS_PER_TURN && make_room(input); turn++) {
        int status = libevdev_next_event(device->evdev, LIBEVDEV_READ_FLAG_NORMAL, &event);

        if (status < 0)
            return status == -EAGAIN || status == -EINTR;
        if (status == LIBEVDEV_READ_STATUS_SUCCESS) {
            handle(input, device, &event);
            continue;
        }
        /* The kernel dropped events. libevdev makes up those that lead to the true state. */
        while (libevdev_next_event(device->evdev, LIBEVDEV_READ_FLAG_SYNC, &event) ==
               LIBEVDEV_READ_STATUS_SYNC)
            handle(input, device, &event);
    }
    input->has_more = true;
    return true;
}

void input_dispatch(struct input *input)
{
    char notices[4096];
    bool nodes_changed = false;

    input->has_more = false;
    for (struct device *device = input->devices, *next; device; device = next) {
        next = device->next;
        if (!read_device(input, device))
            remove_device(input, device);
    }
    while (read(input->inotify_fd, notices, sizeof notices) > 0)
        nodes_changed = true;
    if (nodes_changed && input->is_active)
        add_devices(input);
}

int input_open(struct input *input, struct seat *seat, const struct input_request *request,
               struct failure *failure)
{
    *input = (struct input){.seat = seat, .request = request};
    input->fd = epoll_create1(EPOLL_CLOEXEC);
    input->inotify_fd = input->fd < 0 ? -1 : inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    if (!watch_fd(input->fd, input->inotify_fd, EPOLLIN, 0))
        return fail_errno(failure, "watch for input devices", "");
    input->queue = malloc(INPUT_QUEUE_SIZE * sizeof *input->queue);
    return input->queue ? 0 : fail(failure, ENOMEM, "no memory for a queue of events");
}

int input_resume(struct input *input, bool owns_console, struct failure *failure)
{
    input->is_active = true;
    input->owns_console = owns_console;
    seat_forget_keymap(input->seat);

    int status = add_devices(input);
    if (status != 0)
        *failure = input->problem;
    return status;
}

void input_suspend(struct input *input)
{
    input->is_active = false;
    while (input->devices)
        remove_device(input, input->devices);
}

void input_close(struct input *input)
{
    int64_t deadline = now_ns() + SECOND;

    for (const struct device *device = input->devices; device; device = device->next) {
        while (device->is_grabbed && device_has_key_down(device) && now_ns() < deadline)
            poll(NULL, 0, 10);
    }
    input_suspend(input);
    free(input->queue);
    input->queue = NULL;
    input->count = 0;
    close_fd(&input->inotify_fd);
    close_fd(&input->fd);
}

void input_abandon(struct input *input)
{
    for (struct device *device = input->devices; device; device = device->next)
        close_fd(&device->node.fd);
    close_fd(&input->inotify_fd);
    close_fd(&input->fd);
}

const char *input_pointer_problem(struct input *input)
{
    for (const struct device *device = input->devices; device; device = device->next) {
        if (device->roles.pointing)
            return *input->calibration_problem.text ? input->calibration_problem.text : NULL;
    }
    return *input->problem.text ? input->problem.text
                                : "no pointer: found no mouse, touchscreen or pen; plug one in, "
                                  "and it works at once";
}
