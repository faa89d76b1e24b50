/* The console's keymap, as far as it gives characters. */
#ifndef SEAT_KEYMAP_H
#define SEAT_KEYMAP_H

#include <linux/kd.h>
#include <linux/keyboard.h>
#include <stdbool.h>
#include <stdint.h>

#define KEYMAP_KEYS 128

/* Shift and AltGr, and the three that console-setup locks for Caps Lock and for a second layout. */
#define KEYMAP_SHIFTS                                                                              \
    (1U << KG_SHIFT | 1U << KG_ALTGR | 1U << KG_SHIFTL | 1U << KG_SHIFTR | 1U << KG_CTRLL)

struct keymap {
    bool is_read; /* an attempt was made */
    bool is_known;
    bool has_caps_lock; /* when it was read */
    uint16_t entries[32][KEYMAP_KEYS];
    struct kbdiacrsuc accents;
};

/* A console whose keyboard is off hides every character past Latin-1, so read it before that. */
void keymap_read(struct keymap *keymap, int console_fd);

/* As KDGKBENT gives it, for a set of KG_ bits. K_HOLE if there is none. */
unsigned keymap_entry(const struct keymap *keymap, unsigned shifts, unsigned key);

/* The printable character of an entry, or 0. */
uint32_t keymap_character(unsigned entry);

/* The accent of a dead key's entry, or 0. */
uint32_t keymap_accent(unsigned entry);

/* The character with that accent, or 0. */
uint32_t keymap_compose(const struct keymap *keymap, uint32_t accent, uint32_t character);

#endif
