#include "display/window_keys.h"

#include <stdlib.h>

#define NEW_KEYBOARD_OR_MAP 3
#define ALL_PARTS_OF_MAP 0xFF
#define CORE_KEYBOARD 0x100
#define LAYOUT_SHIFT 13

void window_keys_read_layouts(struct window_keys *keys, xcb_connection_t *connection)
{
    const struct xkb *xkb = &keys->xkb;

    if (!keys->context)
        return;
    xkb->state_unref(keys->state);
    xkb->keymap_unref(keys->keymap);
    keys->keymap = xkb->x11_keymap_new_from_device(
        keys->context, connection, xkb->x11_get_core_keyboard_device_id(connection), 0);
    keys->state = keys->keymap ? xkb->state_new(keys->keymap) : NULL;
}

static struct xkb_compose_table *find_compose_table(const struct window_keys *keys)
{
    const char *const locales[] = {getenv("LC_ALL"), getenv("LC_CTYPE"), getenv("LANG"),
                                   "en_US.UTF-8"};
    struct xkb_compose_table *table = NULL;

    for (size_t i = 0; i < sizeof locales / sizeof *locales && !table; i++) {
        if (locales[i] && *locales[i])
            table = keys->xkb.compose_table_new_from_locale(keys->context, locales[i], 0);
    }
    return table;
}

void window_keys_open(struct window_keys *keys, xcb_connection_t *connection)
{
    const struct xkb *xkb = &keys->xkb;

    if (!xkb_load(&keys->xkb) ||
        !xkb->x11_setup_xkb_extension(connection, XKB_X11_MIN_MAJOR_XKB_VERSION,
                                      XKB_X11_MIN_MINOR_XKB_VERSION, 0, NULL, NULL,
                                      &keys->event_type, NULL) ||
        !(keys->context = xkb->context_new(XKB_CONTEXT_NO_DEFAULT_INCLUDES)))
        return;
    xkb->context_set_log_level(keys->context, XKB_LOG_LEVEL_CRITICAL);
    xkb->select_events(connection, CORE_KEYBOARD, NEW_KEYBOARD_OR_MAP, 0, NEW_KEYBOARD_OR_MAP,
                       ALL_PARTS_OF_MAP, ALL_PARTS_OF_MAP, NULL);
    window_keys_read_layouts(keys, connection);

    struct xkb_compose_table *table = find_compose_table(keys);
    keys->compose = table ? xkb->compose_state_new(table, 0) : NULL;
    xkb->compose_table_unref(table);
}

void window_keys_close(struct window_keys *keys)
{
    if (!keys->context)
        return;
    keys->xkb.compose_state_unref(keys->compose);
    keys->xkb.state_unref(keys->state);
    keys->xkb.keymap_unref(keys->keymap);
    keys->xkb.context_unref(keys->context);
}

static xkb_keysym_t symbol_in(const struct window_keys *keys, const xcb_key_press_event_t *key,
                              xkb_layout_index_t layout)
{
    keys->xkb.state_update_mask(keys->state, key->state & 0xFFU, 0, 0, 0, 0, layout);
    return keys->xkb.state_key_get_one_sym(keys->state, key->detail);
}

/* Ctrl-C is the same key in a Russian layout: a shortcut takes its letter from a Latin one. */
static xkb_keysym_t symbol_of(const struct window_keys *keys, const xcb_key_press_event_t *key)
{
    const xkb_keysym_t own = symbol_in(keys, key, key->state >> LAYOUT_SHIFT & 3U);

    if (!(key->state & XCB_MOD_MASK_CONTROL) || keys->xkb.keysym_to_utf32(own) < 0x100)
        return own;
    for (xkb_layout_index_t layout = 0; layout < keys->xkb.keymap_num_layouts(keys->keymap);
         layout++) {
        if (symbol_in(keys, key, layout) < 0x80)
            return symbol_in(keys, key, layout);
    }
    return own;
}

uint32_t window_keys_type(struct window_keys *keys, const xcb_key_press_event_t *key,
                          bool *is_modifier)
{
    const struct xkb *xkb = &keys->xkb;
    xkb_keysym_t symbol = keys->state ? symbol_of(keys, key) : XKB_KEY_NoSymbol;

    *is_modifier = (symbol >= XKB_KEY_Shift_L && symbol <= XKB_KEY_Hyper_R) ||
                   symbol >> 8 == XKB_KEY_dead_grave >> 8;
    if (keys->compose &&
        xkb->compose_state_feed(keys->compose, symbol) == XKB_COMPOSE_FEED_ACCEPTED) {
        const enum xkb_compose_status status = xkb->compose_state_get_status(keys->compose);

        *is_modifier = status == XKB_COMPOSE_COMPOSING;
        if (status == XKB_COMPOSE_COMPOSED)
            symbol = xkb->compose_state_get_one_sym(keys->compose);
        if (status != XKB_COMPOSE_COMPOSING)
            xkb->compose_state_reset(keys->compose);
    }

    const uint32_t character = symbol && !*is_modifier ? xkb->keysym_to_utf32(symbol) : 0;
    return character < ' ' || (character >= 0x7F && character < 0xA0) ? 0 : character;
}
