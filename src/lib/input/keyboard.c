/* Keys from evdev. A grab hides them from the kernel, so its own are here too. */
#include "input/input.h"

static bool is_down(const struct input *input, unsigned key)
{
    for (const struct device *device = input->devices; device; device = device->next) {
        if ((device->roles.is_keyboard || device->roles.has_buttons) &&
            libevdev_get_event_value(device->evdev, EV_KEY, key))
            return true;
    }
    return false;
}

void keyboard_update_modifiers(struct input *input)
{
    const bool has_alt = is_down(input, KEY_LEFTALT) ||
                         (is_down(input, KEY_RIGHTALT) &&
                          keymap_entry(seat_keymap(input->seat), 0, KEY_RIGHTALT) != K_ALTGR);

    input->state.modifiers =
        (is_down(input, KEY_LEFTSHIFT) || is_down(input, KEY_RIGHTSHIFT) ? RASTRUM_MODIFIER_SHIFT
                                                                         : 0U) |
        (is_down(input, KEY_LEFTCTRL) || is_down(input, KEY_RIGHTCTRL) ? RASTRUM_MODIFIER_CTRL
                                                                       : 0U) |
        (has_alt ? RASTRUM_MODIFIER_ALT : 0U);
    /* A key can be let go unseen, as when its keyboard is pulled out. */
    for (unsigned key = 0; key < KEYMAP_KEYS; key++) {
        if (input->typing.held[key] && !is_down(input, key))
            input->typing.held[key] = 0;
    }
}

static int function_number(unsigned key)
{
    if (key >= KEY_F1 && key <= KEY_F10)
        return (int)(key - KEY_F1) + 1;
    return key == KEY_F11 ? 11 : key == KEY_F12 ? 12 : 0;
}

/* Acts on a key that is the system's rather than the program's. */
static bool is_system_key(struct input *input, struct device *device, unsigned key, int value)
{
    const unsigned chord[] = {KEY_LEFTCTRL, KEY_LEFTALT, key};
    bool has_alt = is_down(input, KEY_LEFTALT) || is_down(input, KEY_RIGHTALT);
    bool has_ctrl = input->state.modifiers & RASTRUM_MODIFIER_CTRL;

    if (key_is_for_power(key)) {
        if (value == 1)
            device_pass_on(device, &key, 1);
    } else if (has_alt && function_number(key)) {
        if (value == 1 && !seat_switch(input->seat, function_number(key)))
            device_pass_on(device, chord, 3);
    } else if (has_alt && has_ctrl && key == KEY_DELETE) {
        /* A keyboard that is off cannot ask for a reboot, so this gives it back. */
        if (value == 1 && input->seat->broker && !(input->flags & RASTRUM_SCREEN_KIOSK))
            input_emit(input, RASTRUM_EVENT_QUIT);
        else if (value == 1)
            device_pass_on(device, chord, 3);
    } else {
        return false;
    }
    keyboard_update_modifiers(input);
    return true;
}

static struct typed type_key(struct input *input, struct device *device, unsigned key, int value)
{
    const struct keymap *keymap = seat_keymap(input->seat);
    const uint32_t modifiers = input->state.modifiers;
    struct typing *typing = &input->typing;

    if (!input->has_typed)
        typing->has_caps_lock = keymap->has_caps_lock;
    input->has_typed = true;

    struct typed typed = typing_key(typing, keymap, key, value, modifiers & RASTRUM_MODIFIER_SHIFT,
                                    modifiers & (RASTRUM_MODIFIER_CTRL | RASTRUM_MODIFIER_ALT));
    device_light_caps(device, typing->has_caps_lock || typing->locks & 1U << KG_CTRLL);
    return typed;
}

static bool quits(const struct input *input, uint32_t character)
{
    return character == 'c' && input->state.modifiers == RASTRUM_MODIFIER_CTRL &&
           !(input->flags & RASTRUM_SCREEN_KIOSK);
}

void keyboard_check_quit(struct input *input, struct rastrum_event *event)
{
    if (event->type == RASTRUM_EVENT_KEY_DOWN && quits(input, event->character)) {
        event->type = RASTRUM_EVENT_QUIT;
        input->may_hold_quit = true;
    }
}

void keyboard_key(struct input *input, struct device *device, unsigned key, int value)
{
    keyboard_update_modifiers(input);
    if (is_system_key(input, device, key, value))
        return;

    const struct typed typed = type_key(input, device, key, value);
    if (value != 0 && quits(input, typed.character)) {
        input_emit(input, RASTRUM_EVENT_QUIT)->character = 'c';
        return;
    }
    if (device->is_way_out || (typed.is_modifier && value == 2))
        return;
    for (int is_up = 0; typed.stray_accent && is_up < 2; is_up++) {
        struct rastrum_event *accent =
            input_emit(input, is_up ? RASTRUM_EVENT_KEY_UP : RASTRUM_EVENT_KEY_DOWN);

        accent->key = KEY_UNKNOWN;
        accent->character = typed.stray_accent;
    }

    struct rastrum_event *event =
        input_emit(input, value ? RASTRUM_EVENT_KEY_DOWN : RASTRUM_EVENT_KEY_UP);
    event->key = key;
    event->character = typed.character;
    event->modifiers |= typed.ignores_alt_gr ? RASTRUM_MODIFIER_ALT : 0U;
    event->repeat = value == 2;
    event->is_modifier = typed.is_modifier;
}
