/* What an evdev device is for, by what it can send. */
#ifndef INPUT_ROLES_H
#define INPUT_ROLES_H

#include <libevdev/libevdev.h>
#include <stdbool.h>

enum pointing {
    POINTING_NONE,
    POINTING_MOUSE,
    POINTING_TOUCHPAD,
    POINTING_TOUCHSCREEN,
    POINTING_PEN,
    POINTING_ABSOLUTE, /* a virtual machine's or a remote console's pointer */
};

struct roles {
    enum pointing pointing;
    bool is_keyboard;
    bool has_buttons; /* a few keys of no keyboard, such as a kiosk has beside its panel */
    bool is_knob;     /* a rotary encoder, on this one axis */
    unsigned knob_type, knob_code;
};

/* A device that was `named` by the user counts as a keyboard if it has any keys. */
struct roles roles_of(const struct libevdev *evdev, bool named);

/* Whether the system, and no program, should act on it. */
bool key_is_for_power(unsigned key);

#endif
