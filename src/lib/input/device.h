/* One evdev device: what it is, and the state that its reports are gathered in. */
#ifndef INPUT_DEVICE_H
#define INPUT_DEVICE_H

#include "input/calibration.h"
#include "seat/seat.h"
#include "seat/system.h"

#include <libevdev/libevdev.h>

enum pointing {
    POINTING_NONE,
    POINTING_MOUSE,
    POINTING_TOUCHPAD,
    POINTING_TOUCHSCREEN,
    POINTING_PEN,
    POINTING_ABSOLUTE, /* a virtual machine's or a remote console's pointer */
};

/* The one finger that is followed. */
struct finger {
    int slot, id; /* slot is -1 with none */
    int landed;   /* a slot whose contact began in this report, or -1 */

    /* For a device without slots, which lists its contacts afresh in each report. */
    int x, y;
    bool is_listed, list_is_past_first;
};

struct device {
    struct device *next;
    char path[NODE_PATH_SIZE];
    dev_t number;
    struct node node;
    struct libevdev *evdev;
    enum pointing pointing;
    bool is_keyboard, is_grabbed;
    struct calibration calibration;

    int64_t dx, dy, wheel; /* in this report */
    bool has_news, is_made_up;
    struct finger finger;
    bool was_touching;
    struct rastrum_point last_raw;
    int64_t last_motion_time;
    uint32_t buttons;  /* as the device has them */
    uint32_t reported; /* those whose press was passed on */
};

/*
 * Opens it whatever it is. A device that was `named` by the user counts as a keyboard if it has
 * any keys. The result is freed by device_close().
 */
int device_open(struct device **opened, struct seat *seat, const char *path, bool named,
                struct failure *failure);
void device_close(struct device *device, struct seat *seat);

bool device_is_absolute(const struct device *device);
struct identity device_identity(const struct device *device);

/* -ENOENT if it has none of its own. */
int device_load_calibration(struct device *device, char path[PATH_MAX], struct failure *failure);

/* Keeps its events from the console. The kernel undoes it if the process dies. */
void device_grab(struct device *device);

/* Gives keys, pressed together, to the system as if the device were not grabbed. */
void device_pass_on(struct device *device, const unsigned *keys, int count);
bool device_has_key_down(const struct device *device);

void device_survey(survey_report *report, void *data);

#endif
