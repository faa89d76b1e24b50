/* A small keyboard on the screen, for where there is no other. */
#ifndef SKETCH_KEYPAD_H
#define SKETCH_KEYPAD_H

#include <rastrum/event.h>

#include "drawing/model.h"

struct keypad {
    bool is_shown, is_shifted, has_symbols;
    struct area area;
};

/* It stands on `foot`. */
void keypad_arrange(struct keypad *keypad, struct size screen, int foot);
void keypad_draw(const struct keypad *keypad, struct sink *sink);

/* The event of the key there. It has no key and no character if it only changed the keypad. */
struct rastrum_event keypad_tap(struct keypad *keypad, int x, int y);

#endif
