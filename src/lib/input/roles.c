#include "input/roles.h"

#include <string.h>

/* An infrared remote or a laptop's row of hot keys has more. */
#define MOST_BUTTONS 32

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
    bool has_position = has_axes(evdev, EV_ABS, ABS_X, ABS_Y) ||
                        (has_axes(evdev, EV_ABS, ABS_Z, ABS_RX) && has_key(evdev, BTN_TOUCH));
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

bool key_is_for_power(unsigned key)
{
    return key == KEY_POWER || key == KEY_POWER2 || key == KEY_SLEEP || key == KEY_SUSPEND ||
           key == KEY_WAKEUP || key == KEY_RESTART;
}

/* Such keys come from a laptop's firmware, for the system to act on. */
static bool is_hot_key(unsigned key)
{
    return key == KEY_BRIGHTNESSDOWN || key == KEY_BRIGHTNESSUP || key == KEY_SWITCHVIDEOMODE ||
           key == KEY_RFKILL || key == KEY_WLAN;
}

static int count_buttons(const struct libevdev *evdev)
{
    int count = 0;

    for (unsigned key = 1; key <= KEY_MAX; key++) {
        if (has_key(evdev, key) && is_hot_key(key))
            return MOST_BUTTONS + 1;
        count += has_key(evdev, key) && !key_is_for_power(key);
    }
    return count;
}

/* Notes the last that it finds as the knob's. */
static int count_axes(const struct libevdev *evdev, struct roles *roles)
{
    int count = 0;

    for (unsigned type = EV_REL; type <= EV_ABS; type++) {
        for (unsigned code = 0; code <= (type == EV_REL ? REL_MAX : ABS_MAX); code++) {
            if (!libevdev_has_event_code(evdev, type, code) ||
                (type == EV_REL && code >= REL_WHEEL_HI_RES))
                continue;
            /* The later absolute axes are of sensors: pressure, distance, light. */
            count += type == EV_ABS && code > ABS_BRAKE && code != ABS_VOLUME ? 2 : 1;
            roles->knob_type = type;
            roles->knob_code = code;
        }
    }
    return count;
}

/* A television's, by HDMI-CEC. It has many keys, and two axes that it never moves. */
static bool is_remote(const struct libevdev *evdev)
{
    static const char pi[] = "vc4-hdmi";

    return has_key(evdev, KEY_UP) && (libevdev_get_id_bustype(evdev) == BUS_CEC ||
                                      strncmp(libevdev_get_name(evdev), pi, strlen(pi)) == 0);
}

struct roles roles_of(const struct libevdev *evdev, bool named)
{
    struct roles roles = {classify(evdev), .is_keyboard = can_type(evdev)};

    if (is_remote(evdev))
        return (struct roles){.has_buttons = true};
    if (roles.pointing || roles.is_keyboard ||
        libevdev_has_property(evdev, INPUT_PROP_ACCELEROMETER))
        return roles;

    const int axes = count_axes(evdev, &roles), buttons = count_buttons(evdev);
    roles.is_knob = axes == 1 && buttons <= MOST_BUTTONS;
    roles.has_buttons = axes <= 1 && buttons >= 1 && buttons <= MOST_BUTTONS;
    roles.is_keyboard = named && libevdev_has_event_type(evdev, EV_KEY);
    return roles;
}
