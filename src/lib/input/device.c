#include "input/device.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static bool has_key(const struct libevdev *evdev, unsigned code)
{
    return libevdev_has_event_code(evdev, EV_KEY, code);
}

static bool has_axes(const struct libevdev *evdev, unsigned type, unsigned x, unsigned y)
{
    return libevdev_has_event_code(evdev, type, x) && libevdev_has_event_code(evdev, type, y);
}

static enum pointing classify(const struct libevdev *evdev)
{
    bool is_direct = libevdev_has_property(evdev, INPUT_PROP_DIRECT);
    bool has_position = has_axes(evdev, EV_ABS, ABS_X, ABS_Y);
    bool has_fingers = has_axes(evdev, EV_ABS, ABS_MT_POSITION_X, ABS_MT_POSITION_Y);

    if (libevdev_has_property(evdev, INPUT_PROP_ACCELEROMETER))
        return POINTING_NONE;
    if (has_position && (has_key(evdev, BTN_TOOL_PEN) || has_key(evdev, BTN_STYLUS)) &&
        !has_fingers)
        return POINTING_PEN;
    if (has_fingers || (has_position && has_key(evdev, BTN_TOUCH))) {
        bool is_pad =
            has_key(evdev, BTN_TOOL_FINGER) || libevdev_has_property(evdev, INPUT_PROP_POINTER);

        /* A virtual machine's tablet has BTN_TOUCH among its mouse buttons. */
        if (!is_direct && !has_fingers && !has_key(evdev, BTN_TOOL_FINGER) &&
            has_key(evdev, BTN_LEFT))
            return POINTING_ABSOLUTE;
        return is_pad && !is_direct ? POINTING_TOUCHPAD : POINTING_TOUCHSCREEN;
    }
    /* Remote controls have axes but no button, and joysticks have other buttons. */
    if (!has_key(evdev, BTN_LEFT))
        return POINTING_NONE;
    if (has_position)
        return is_direct ? POINTING_TOUCHSCREEN : POINTING_ABSOLUTE;
    return has_axes(evdev, EV_REL, REL_X, REL_Y) ? POINTING_MOUSE : POINTING_NONE;
}

/* A power button or a remote control has keys, but neither letters nor a number pad. */
static bool can_type(const struct libevdev *evdev)
{
    return has_key(evdev, KEY_Q) || has_key(evdev, KEY_A) ||
           (has_key(evdev, KEY_KP0) && has_key(evdev, KEY_KPENTER));
}

int device_open(struct device **opened, struct seat *seat, const char *path, bool named,
                struct failure *failure)
{
    struct device *device = calloc(1, sizeof *device);
    struct stat node;

    if (!device)
        return fail_errno(failure, "open", path);
    if (!seat_open_node(seat, path, &device->node) || fstat(device->node.fd, &node) != 0) {
        int status = fail_open(failure, path, "input");

        device_close(device, seat);
        return status;
    }

    int status = libevdev_new_from_fd(device->node.fd, &device->evdev);
    if (status != 0) {
        device_close(device, seat);
        if (status == -ENOTTY || status == -EINVAL)
            return fail(failure, EINVAL, "%s is not an input device; `rastrum info` lists them",
                        path);
        return fail(failure, -status, "cannot query %s: %s", path, strerror(-status));
    }
    libevdev_set_clock_id(device->evdev, CLOCK_MONOTONIC);
    snprintf(device->path, sizeof device->path, "%s", path);
    device->number = node.st_rdev;
    device->pointing = classify(device->evdev);
    device->is_keyboard =
        can_type(device->evdev) || (named && device->pointing == POINTING_NONE &&
                                    libevdev_has_event_type(device->evdev, EV_KEY));
    device->calibration = CALIBRATION_IDENTITY;
    device->finger = (struct finger){.slot = -1, .landed = -1};
    *opened = device;
    return 0;
}

static void inject(const struct device *device, unsigned key, int value)
{
    const struct input_event events[] = {{.type = EV_KEY, .code = (uint16_t)key, .value = value},
                                         {.type = EV_SYN, .code = SYN_REPORT}};

    /* It fails only for a device that has gone, and then no key is left to mind. */
    if (write(device->node.fd, events, sizeof events) < 0)
        return;
}

/* The first key from `key` on that the kernel has as down, or BTN_MISC. */
static unsigned next_key_down(const struct device *device, unsigned key)
{
    uint8_t down[BTN_MISC / 8] = {0};

    ioctl(device->node.fd, EVIOCGKEY(sizeof down), down);
    while (key < BTN_MISC && !(down[key / 8] & 1 << key % 8))
        key++;
    return key;
}

bool device_has_key_down(const struct device *device)
{
    return next_key_down(device, 0) < BTN_MISC;
}

/* A key that is down when a grab begins or ends would stick, or repeat, on the other side of it. */
static void release_keys(const struct device *device)
{
    for (unsigned key = next_key_down(device, 0); key < BTN_MISC;
         key = next_key_down(device, key + 1))
        inject(device, key, 0);
}

/*
 * Asking the kernel which keys are down drops the key events that wait, so libevdev would hold such
 * a key down for good. This has it ask too, and skip all that waits, passed-on keys included.
 */
static void catch_up(const struct device *device)
{
    struct input_event event;

    libevdev_next_event(device->evdev, LIBEVDEV_READ_FLAG_FORCE_SYNC, &event);
    while (libevdev_next_event(device->evdev, LIBEVDEV_READ_FLAG_SYNC, &event) ==
           LIBEVDEV_READ_STATUS_SYNC)
        continue;
}

void device_grab(struct device *device)
{
    release_keys(device);
    device->is_grabbed = libevdev_grab(device->evdev, LIBEVDEV_GRAB) == 0;
    catch_up(device);
}

void device_pass_on(struct device *device, const unsigned *keys, int count)
{
    if (!device->is_grabbed)
        return;
    release_keys(device);
    libevdev_grab(device->evdev, LIBEVDEV_UNGRAB);
    for (int i = 0; i < count; i++)
        inject(device, keys[i], 1);
    device_grab(device);
}

void device_close(struct device *device, struct seat *seat)
{
    if (device->is_grabbed) {
        release_keys(device);
        libevdev_grab(device->evdev, LIBEVDEV_UNGRAB);
    }
    libevdev_free(device->evdev);
    seat_close_node(seat, &device->node);
    free(device);
}

bool device_is_absolute(const struct device *device)
{
    return device->pointing >= POINTING_TOUCHSCREEN;
}

struct identity device_identity(const struct device *device)
{
    return (struct identity){libevdev_get_name(device->evdev),
                             (unsigned)libevdev_get_id_vendor(device->evdev),
                             (unsigned)libevdev_get_id_product(device->evdev)};
}

int device_load_calibration(struct device *device, char path[PATH_MAX], struct failure *failure)
{
    struct identity identity = device_identity(device);

    if (!device_is_absolute(device))
        return -ENOENT;
    calibration_from_udev(&device->calibration, device->node.fd);
    return calibration_load(&device->calibration, &identity, path, failure);
}

void device_survey(survey_report *report, void *data)
{
    static const char *const names[] = {"", "mouse", "touchpad", "touchscreen", "pen", "absolute"};
    int numbers[MAX_NODES], count = list_nodes("/dev/input", "event", numbers);
    struct seat seat;

    seat_init(&seat);
    for (int i = 0; i < count; i++) {
        char path[NODE_PATH_SIZE], roles[32], file[PATH_MAX];
        struct rastrum_device record = survey_blank(RASTRUM_DEVICE_INPUT, path);
        struct failure failure = {""};
        struct device *device = NULL;

        snprintf(path, sizeof path, "/dev/input/event%d", numbers[i]);
        record.problem = failure.text;
        if (device_open(&device, &seat, path, false, &failure) == 0 && device) {
            snprintf(roles, sizeof roles, "%s%s%s", device->is_keyboard ? "keyboard" : "",
                     device->is_keyboard && device->pointing ? " " : "", names[device->pointing]);
            record.name = libevdev_get_name(device->evdev);
            record.roles = roles;
            if (device_load_calibration(device, file, &failure) == 0)
                record.calibration = file;
        }
        report(data, &record);
        if (device)
            device_close(device, &seat);
    }
}
