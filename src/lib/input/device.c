#include "input/device.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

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
    device->roles = roles_of(device->evdev, named);
    device->knob_position =
        libevdev_get_event_value(device->evdev, EV_ABS, device->roles.knob_code);
    device->had_caps_light = libevdev_get_event_value(device->evdev, EV_LED, LED_CAPSL);
    device->calibration = device->by_system = CALIBRATION_IDENTITY;
    contacts_init(&device->contacts, device->evdev);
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

void device_light_caps(struct device *device, bool is_lit)
{
    if (device->is_grabbed && libevdev_has_event_code(device->evdev, EV_LED, LED_CAPSL) &&
        libevdev_get_event_value(device->evdev, EV_LED, LED_CAPSL) != is_lit)
        libevdev_kernel_set_led_value(device->evdev, LED_CAPSL,
                                      is_lit ? LIBEVDEV_LED_ON : LIBEVDEV_LED_OFF);
}

void device_close(struct device *device, struct seat *seat)
{
    if (device->is_grabbed) {
        device_light_caps(device, device->had_caps_light);
        release_keys(device);
        libevdev_grab(device->evdev, LIBEVDEV_UNGRAB);
    }
    libevdev_free(device->evdev);
    seat_close_node(seat, &device->node);
    free(device);
}

bool device_is_absolute(const struct device *device)
{
    return device->roles.pointing >= POINTING_TOUCHSCREEN;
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

    bool is_from_udev = calibration_from_udev(&device->calibration, device->node.fd);
    int status = calibration_load(&device->calibration, &identity, path, failure);
    if (status != 0)
        device->by_system =
            is_from_udev ? device->calibration : calibration_of_device_tree(device->node.fd);
    else
        device->by_system = CALIBRATION_IDENTITY;
    return status;
}

static void name_roles(const struct roles *roles, char *words, size_t size)
{
    static const char *const names[] = {"",     " mouse",   " touchpad", " touchscreen",
                                        " pen", " absolute"};

    snprintf(words, size, "%s%s%s%s", roles->is_keyboard ? " keyboard" : "", names[roles->pointing],
             roles->has_buttons ? " buttons" : "", roles->is_knob ? " knob" : "");
}

void device_survey(survey_report *report, void *data)
{
    int numbers[MAX_NODES], count = list_nodes("/dev/input", "event", numbers);
    struct seat seat;

    seat_init(&seat);
    for (int i = 0; i < count; i++) {
        char path[NODE_PATH_SIZE], roles[48], name[256], file[PATH_MAX];
        struct rastrum_device record = survey_blank(RASTRUM_DEVICE_INPUT, path);
        struct failure failure = {""};
        struct device *device = NULL;

        snprintf(path, sizeof path, "/dev/input/event%d", numbers[i]);
        record.problem = failure.text;
        if (device_open(&device, &seat, path, false, &failure) == 0 && device) {
            name_roles(&device->roles, roles, sizeof roles);
            snprintf(name, sizeof name, "%s", libevdev_get_name(device->evdev));
            record.name = make_printable(name);
            record.roles = roles + (*roles == ' ');
            if (device_load_calibration(device, file, &failure) == 0)
                record.calibration = file;
        }
        report(data, &record);
        if (device)
            device_close(device, &seat);
    }
}
