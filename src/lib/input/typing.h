/* From keys to characters, as the console would: by its keymap, with its locks and dead keys. */
#ifndef INPUT_TYPING_H
#define INPUT_TYPING_H

#include "seat/keymap.h"

struct typing {
    uint8_t held[KEYMAP_KEYS]; /* for each key that is down, the KG_ bit that it holds */
    unsigned locks;            /* KG_ bits */
    bool has_caps_lock;
    uint32_t accent; /* of a dead key that waits */
};

struct typed {
    uint32_t character;
    uint32_t stray_accent; /* comes before it, as the two make no letter */
    bool is_modifier;
    bool ignores_alt_gr; /* AltGr gives this key nothing, so it was meant as Alt */
};

/* `value` is evdev's. A shortcut, with Ctrl or Alt, is typed with no lock and no accent. */
struct typed typing_key(struct typing *typing, const struct keymap *keymap, unsigned key, int value,
                        bool has_shift, bool is_shortcut);

/* The key of the US layout that gives a character, or 0. */
unsigned typing_us_key(uint32_t character, bool *is_shifted);

#endif
