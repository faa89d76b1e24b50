/* What a desktop's keys type: its layouts and its dead keys, through xkbcommon. */
#ifndef DISPLAY_WINDOW_KEYS_H
#define DISPLAY_WINDOW_KEYS_H

#include "display/xcb.h"

/* Starts as {0}. Without the library, keys have their codes and no characters. */
struct window_keys {
    struct xkb xkb;
    struct xkb_context *context;
    struct xkb_keymap *keymap;
    struct xkb_state *state;
    struct xkb_compose_state *compose;
    uint8_t event_type; /* of the server's news that the layouts have changed */
};

void window_keys_open(struct window_keys *keys, xcb_connection_t *connection);
void window_keys_read_layouts(struct window_keys *keys, xcb_connection_t *connection);
void window_keys_close(struct window_keys *keys);

/* The character of a key that is pressed, or 0. */
uint32_t window_keys_type(struct window_keys *keys, const xcb_key_press_event_t *key,
                          bool *is_modifier);

#endif
