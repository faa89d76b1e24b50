/* Keys, from evdev or a terminal. A grab hides them from the kernel, so its own are here too. */
#include "input/input.h"

#include <string.h>

#define ESCAPE '\033'
#define US_KEYS (KEY_SPACE + 1)

/* The US layout by key code, for when the console's keymap is out of reach. */
static const char us_layout[2][US_KEYS + 1] = {
    "\0\0"
    "1234567890-=\0\0qwertyuiop[]\0\0asdfghjkl;'`\0\\zxcvbnm,./\0*\0 ",
    "\0\0!@#$%^&*()_+\0\0QWERTYUIOP{}\0\0ASDFGHJKL:\"~\0|ZXCVBNM<>?\0*\0 ",
};

static uint32_t character_of(const struct input *input, unsigned key)
{
    bool shifted = input->state.modifiers & RASTRUM_MODIFIER_SHIFT;
    int character = seat_key_character(input->seat, key, shifted);

    if (character >= 0)
        return (uint32_t)character;
    return key < US_KEYS ? (uint32_t)us_layout[shifted][key] : 0;
}

static uint32_t modifier_if_down(const struct device *device, unsigned left, unsigned right,
                                 uint32_t modifier)
{
    bool is_down = libevdev_get_event_value(device->evdev, EV_KEY, left) ||
                   libevdev_get_event_value(device->evdev, EV_KEY, right);

    return device->is_keyboard && is_down ? modifier : 0;
}

void keyboard_update_modifiers(struct input *input)
{
    input->state.modifiers = 0;
    for (const struct device *device = input->devices; device; device = device->next)
        input->state.modifiers |=
            modifier_if_down(device, KEY_LEFTSHIFT, KEY_RIGHTSHIFT, RASTRUM_MODIFIER_SHIFT) |
            modifier_if_down(device, KEY_LEFTCTRL, KEY_RIGHTCTRL, RASTRUM_MODIFIER_CTRL) |
            modifier_if_down(device, KEY_LEFTALT, KEY_RIGHTALT, RASTRUM_MODIFIER_ALT);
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
    bool has_alt = input->state.modifiers & RASTRUM_MODIFIER_ALT;
    bool has_ctrl = input->state.modifiers & RASTRUM_MODIFIER_CTRL;

    if (key == KEY_POWER || key == KEY_SLEEP) {
        if (value == 1)
            device_pass_on(device, &key, 1);
    } else if (has_alt && function_number(key)) {
        if (value == 1 && !seat_switch(input->seat, function_number(key)))
            device_pass_on(device, chord, 3);
    } else if (has_alt && has_ctrl && key == KEY_DELETE) {
        if (value == 1)
            device_pass_on(device, chord, 3);
    } else {
        return false;
    }
    keyboard_update_modifiers(input);
    return true;
}

void keyboard_key(struct input *input, struct device *device, unsigned key, int value)
{
    keyboard_update_modifiers(input);
    if (is_system_key(input, device, key, value))
        return;

    uint32_t character = character_of(input, key);
    if (value != 0 && character == 'c' && input->state.modifiers == RASTRUM_MODIFIER_CTRL) {
        input_emit(input, RASTRUM_EVENT_QUIT);
        return;
    }

    struct rastrum_event *event =
        input_emit(input, value ? RASTRUM_EVENT_KEY_DOWN : RASTRUM_EVENT_KEY_UP);
    event->key = key;
    event->character = character;
    event->repeat = value == 2;
}

/* A terminal tells of no release, so one is made up. */
static void tap(struct input *input, unsigned key, char character, uint32_t modifiers)
{
    for (int is_up = 0; is_up < 2; is_up++) {
        struct rastrum_event *event =
            input_emit(input, is_up ? RASTRUM_EVENT_KEY_UP : RASTRUM_EVENT_KEY_DOWN);

        event->key = key;
        event->character = (uint32_t)character;
        event->modifiers |= modifiers;
    }
}

static void tap_character(struct input *input, char character, uint32_t modifiers)
{
    for (int shifted = 0; shifted < 2; shifted++) {
        const char *place = memchr(us_layout[shifted], character, US_KEYS);

        if (place) {
            tap(input, (unsigned)(place - us_layout[shifted]), character,
                modifiers | (shifted ? RASTRUM_MODIFIER_SHIFT : 0U));
            return;
        }
    }
}

/* ESC [ or ESC O, any parameters, then a final byte. Returns its length. */
static size_t tap_sequence(struct input *input, const char *bytes, size_t count)
{
    static const unsigned arrows[] = {KEY_UP, KEY_DOWN, KEY_RIGHT, KEY_LEFT};
    size_t last = 2;

    while (last < count - 1 && bytes[last] < '@')
        last++;
    if (bytes[last] >= 'A' && bytes[last] <= 'D')
        tap(input, arrows[bytes[last] - 'A'], 0,
            bytes[last - 1] == '2' ? RASTRUM_MODIFIER_SHIFT : 0);
    else if (last == 3 && bytes[2] == '3')
        tap(input, KEY_DELETE, 0, 0);
    return last + 1;
}

void keyboard_type(struct input *input, const char *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char byte = bytes[i];

        if (byte == ESCAPE && count - i >= 3 && (bytes[i + 1] == '[' || bytes[i + 1] == 'O'))
            i += tap_sequence(input, bytes + i, count - i) - 1;
        else if (byte == ESCAPE)
            tap(input, KEY_ESC, 0, 0);
        else if (byte == '\n' || byte == '\r')
            tap(input, KEY_ENTER, 0, 0);
        else if (byte == '\t')
            tap(input, KEY_TAB, 0, 0);
        else if (byte == '\177')
            tap(input, KEY_BACKSPACE, 0, 0);
        else if (byte >= 1 && byte <= 26)
            tap_character(input, (char)('a' + byte - 1), RASTRUM_MODIFIER_CTRL);
        else if (byte >= ' ')
            tap_character(input, byte, 0);
    }
}
