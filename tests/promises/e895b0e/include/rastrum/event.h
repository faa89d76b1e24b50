/* What rastrum_screen_wait() reports. Ignore a type that you do not know: more may be added. */
#ifndef RASTRUM_EVENT_H
#define RASTRUM_EVENT_H

#include <stdint.h>

enum rastrum_event_type {
    RASTRUM_EVENT_QUIT = 1, /* Ctrl-C (its character is then 'c'), a signal, or a closed window */
    RASTRUM_EVENT_FRAME,    /* a frame can be shown now; see rastrum_screen_request_frame() */
    RASTRUM_EVENT_RESIZE,   /* the screen has a new size, and the picture was scaled to fit it */
    RASTRUM_EVENT_MOTION,
    RASTRUM_EVENT_PRESS, /* a touch, or a pen's tip, is the left button */
    RASTRUM_EVENT_RELEASE,
    RASTRUM_EVENT_CANCEL,   /* a drag ended with no release: unplugged, or switched away */
    RASTRUM_EVENT_WHEEL,    /* or a rotary encoder */
    RASTRUM_EVENT_KEY_DOWN, /* again and again while the key is held */
    RASTRUM_EVENT_KEY_UP,

    /* Under RASTRUM_SCREEN_FINGERS, besides the pointer's events. x and y are the finger's. */
    RASTRUM_EVENT_FINGER_DOWN,
    RASTRUM_EVENT_FINGER_MOTION,
    RASTRUM_EVENT_FINGER_UP,
    RASTRUM_EVENT_FINGER_CANCEL, /* it was a palm, or its device has gone */
};

enum rastrum_button {
    RASTRUM_BUTTON_LEFT = 1 << 0,
    RASTRUM_BUTTON_RIGHT = 1 << 1,
    RASTRUM_BUTTON_MIDDLE = 1 << 2,
};

enum rastrum_modifier {
    RASTRUM_MODIFIER_SHIFT = 1 << 0,
    RASTRUM_MODIFIER_CTRL = 1 << 1,
    RASTRUM_MODIFIER_ALT = 1 << 2, /* AltGr is Alt only with a key that it gives no character */
};

enum rastrum_pointer {
    RASTRUM_POINTER_NONE,  /* no device has moved it yet */
    RASTRUM_POINTER_MOUSE, /* or a touchpad */
    RASTRUM_POINTER_TOUCH,
    RASTRUM_POINTER_PEN,
};

/* Its size is final. */
struct rastrum_event {
    enum rastrum_event_type type;

    /* In every event: the state just after it. */
    int32_t x, y; /* the pointer, in the picture's pixels */
    enum rastrum_pointer pointer;
    uint32_t buttons;   /* those held */
    uint32_t modifiers; /* those held */
    float raw_x, raw_y; /* an absolute device's position before calibration; 0 to 1 as declared */

    uint32_t button;    /* PRESS, RELEASE: the one that changed */
    int32_t wheel;      /* WHEEL: clicks, positive away from the user */
    uint32_t key;       /* KEY_*: a KEY_ or BTN_ code of <linux/input-event-codes.h> */
    uint32_t character; /* KEY_*: printable Unicode by the console's keymap, ignoring Ctrl; or 0 */
    uint32_t repeat;    /* KEY_DOWN: 1 if the key was already down */
    uint32_t is_modifier; /* KEY_*: 1 for one that only changes others, as Shift and dead keys do */
    uint32_t finger;      /* FINGER_*: the same from down to up, never 0, and never used again */
    float pressure;       /* under RASTRUM_SCREEN_PRESSURE, in every event: a pen's, from 0 to 1 */
    uint32_t reserved[4];
};

#endif
