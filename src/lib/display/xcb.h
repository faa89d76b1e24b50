/* The calls of libxcb that a window needs. It is loaded when one is asked for, and not before. */
#ifndef DISPLAY_XCB_H
#define DISPLAY_XCB_H

#include <xcb/xcb.h>

#include <stdbool.h>

// clang-format off
#define XCB_CALLS(X) \
    X(connect) X(disconnect) X(connection_has_error) X(get_file_descriptor) X(get_setup) \
    X(setup_roots_iterator) X(screen_next) X(generate_id) X(create_window) X(create_gc) \
    X(change_property) X(map_window) X(put_image) X(flush) X(poll_for_event) X(intern_atom) \
    X(intern_atom_reply) X(get_keyboard_mapping) X(get_keyboard_mapping_reply) \
    X(get_keyboard_mapping_keysyms) X(get_keyboard_mapping_keysyms_length)
// clang-format on

#define XCB_MEMBER(name) __typeof__(xcb_##name) *(name);

struct xcb {
    XCB_CALLS(XCB_MEMBER)
    uint32_t (*keysym_to_utf32)(uint32_t keysym); /* libxkbcommon's, or NULL */
};

bool xcb_load(struct xcb *xcb);

/* The character that a key gives with those modifiers, or 0. */
uint32_t xcb_character(const struct xcb *xcb, const xcb_keysym_t *symbols, int count,
                       unsigned state, bool *is_modifier);

#endif
