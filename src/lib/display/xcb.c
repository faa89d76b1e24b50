#include "display/xcb.h"

#include <dlfcn.h>
#include <string.h>

#define UNICODE_KEYSYMS 0x01000000U
#define KEYPAD_KEYSYMS 0xFF80U /* plus an ASCII character */

static bool find(void *library, const char *name, void *function)
{
    void *address = library ? dlsym(library, name) : NULL;

    memcpy(function, &address, sizeof address);
    return address != NULL;
}

/* The libraries stay loaded. */
bool xcb_load(struct xcb *xcb)
{
    void *library = dlopen("libxcb.so.1", RTLD_NOW);
    bool has_all = true;

#define XCB_FIND(name) has_all &= find(library, "xcb_" #name, &xcb->name);
    XCB_CALLS(XCB_FIND)
    find(dlopen("libxkbcommon.so.0", RTLD_NOW), "xkb_keysym_to_utf32", &xcb->keysym_to_utf32);
    return has_all;
}

static uint32_t character_of(const struct xcb *xcb, xcb_keysym_t symbol)
{
    const uint32_t character = xcb->keysym_to_utf32 ? xcb->keysym_to_utf32(symbol)
                               : symbol < 0x100     ? symbol
                               : symbol >= KEYPAD_KEYSYMS + '*' && symbol <= KEYPAD_KEYSYMS + '9'
                                   ? symbol - KEYPAD_KEYSYMS
                               : symbol >> 24 == 1 ? symbol - UNICODE_KEYSYMS
                                                   : 0;

    return character < ' ' || (character >= 0x7F && character < 0xA0) ? 0 : character;
}

/* The core protocol lists plain and shifted, those two in a second layout, and those two with
 * AltGr. */
uint32_t xcb_character(const struct xcb *xcb, const xcb_keysym_t *symbols, int count,
                       unsigned state, bool *is_modifier)
{
    const unsigned second_layout = 1 << 13;
    const int wanted = state & XCB_MOD_MASK_5  ? 4
                       : state & second_layout ? 2
                                               : 0,
              first = wanted + 1 < count && symbols[wanted] ? wanted : 0;
    const xcb_keysym_t plain = symbols[first],
                       shifted = count > 1 && symbols[first + 1] ? symbols[first + 1] : plain;
    const uint32_t lower = character_of(xcb, plain), upper = character_of(xcb, shifted);
    const bool is_letter =
        lower >= 'a' && upper >= 'A' && (lower - upper == 0x20 || lower - upper == 1);
    const bool is_keypad = shifted >= KEYPAD_KEYSYMS && shifted <= KEYPAD_KEYSYMS + '9';
    const bool is_locked = state & (is_letter   ? XCB_MOD_MASK_LOCK
                                    : is_keypad ? XCB_MOD_MASK_2
                                                : 0U);

    *is_modifier = (plain >= 0xFFE1 && plain <= 0xFFEE) || plain >> 8 == 0xFE;
    return is_locked != (state & XCB_MOD_MASK_SHIFT) ? upper : lower;
}
