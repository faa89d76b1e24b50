/* The libraries that a window needs. They are loaded when one is asked for, and not before. */
#ifndef DISPLAY_XCB_H
#define DISPLAY_XCB_H

#include <xcb/xcb.h>
#include <xkbcommon/xkbcommon-compose.h>
#include <xkbcommon/xkbcommon-x11.h>

#include <stdbool.h>

// clang-format off
#define XCB_CALLS(X) \
    X(connect) X(disconnect) X(connection_has_error) X(get_file_descriptor) X(get_setup) \
    X(setup_roots_iterator) X(screen_next) X(generate_id) X(create_window) X(create_gc) \
    X(change_property) X(map_window) X(put_image) X(flush) X(poll_for_event) X(intern_atom) \
    X(intern_atom_reply)

#define XKB_CALLS(X) \
    X(context_new) X(context_unref) X(x11_setup_xkb_extension) X(x11_get_core_keyboard_device_id) \
    X(x11_keymap_new_from_device) X(keymap_unref) X(keymap_num_layouts) X(state_new) \
    X(state_unref) X(state_update_mask) X(state_key_get_one_sym) X(keysym_to_utf32) \
    X(compose_table_new_from_locale) X(compose_table_unref) X(compose_state_new) \
    X(compose_state_unref) X(compose_state_feed) X(compose_state_get_status) \
    X(compose_state_get_one_sym) X(compose_state_reset) X(context_set_log_level)
// clang-format on

#define XCB_MEMBER(name) __typeof__(xcb_##name) *(name);
#define XKB_MEMBER(name) __typeof__(xkb_##name) *(name);

struct xcb {
    XCB_CALLS(XCB_MEMBER)
};

struct xkb {
    XKB_CALLS(XKB_MEMBER)
    /* From libxcb-xkb, which comes with it. */
    xcb_void_cookie_t (*select_events)(xcb_connection_t *connection, uint16_t device,
                                       uint16_t affected, uint16_t cleared, uint16_t selected,
                                       uint16_t affected_parts, uint16_t parts,
                                       const void *details);
};

bool xcb_load(struct xcb *xcb);
bool xkb_load(struct xkb *xkb);

#endif
