/* One evdev device: what it is, and the state that its reports are gathered in. */
#ifndef INPUT_DEVICE_H
#define INPUT_DEVICE_H

#include "input/calibration.h"
#include "input/contacts.h"
#include "input/roles.h"
#include "seat/seat.h"
#include "seat/system.h"

struct device {
    struct device *next;
    char path[NODE_PATH_SIZE];
    dev_t number;
    struct node node;
    struct libevdev *evdev;
    struct roles roles;
    bool is_way_out; /* a keyboard that was not asked for, read only for the keys that escape */
    bool is_grabbed, had_caps_light;
    struct calibration calibration;
    struct calibration
        by_system; /* what udev or the device tree does to its axes, unless it has a file */

    int64_t dx, dy, wheel; /* in this report */
    int knob_position;
    bool has_news, is_made_up;
    struct contacts contacts;
    struct contact followed; /* as the last report left the finger that is the pointer */
    int64_t last_motion_time;
    uint32_t buttons;  /* as the device has them */
    uint32_t reported; /* those whose press was passed on */

    /* A touchpad's touch, while it may still be a tap. */
    int64_t tap_time;
    struct rastrum_point tap_start;
    int tap_fingers;

    struct rastrum_event fingers[MAX_CONTACTS]; /* the last event of each contact that was told */
    unsigned finger_serials[MAX_CONTACTS];
};

/* Opens it whatever it is. The result is freed by device_close(). */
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
void device_light_caps(struct device *device, bool is_lit);
bool device_has_key_down(const struct device *device);

void device_survey(survey_report *report, void *data);

#endif
