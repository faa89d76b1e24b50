/* The set of devices, as they come and go. */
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

/* One device's turn, so that a flood cannot keep frames and other devices waiting. */
#define EVENTS_PER_TURN 16384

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

    for (int turn = 0; turn < EVENTS_PER_TURN && input_make_room(input); turn++) {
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
