#include "input/typing.h"

#include <linux/input-event-codes.h>
#include <string.h>

#define US_KEYS (KEY_SPACE + 1)

/* By key code, for when the console's keymap is out of reach. */
static const char us_layout[2][US_KEYS + 1] = {
    "\0\0"
    "1234567890-=\0\0qwertyuiop[]\0\0asdfghjkl;'`\0\\zxcvbnm,./\0*\0 ",
    "\0\0!@#$%^&*()_+\0\0QWERTYUIOP{}\0\0ASDFGHJKL:\"~\0|ZXCVBNM<>?\0*\0 ",
};

static uint32_t us_character(unsigned key, bool is_shifted)
{
    return key < US_KEYS ? (uint32_t)us_layout[is_shifted][key] : 0;
}

unsigned typing_us_key(uint32_t character, bool *is_shifted)
{
    for (int shifted = 0; shifted < 2 && character > 0 && character < 0x80; shifted++) {
        const char *place = memchr(us_layout[shifted], (int)character, US_KEYS);

        *is_shifted = place && shifted;
        if (place)
            return (unsigned)(place - us_layout[shifted]);
    }
    return 0;
}

static bool is_modifier_key(unsigned key)
{
    return key == KEY_LEFTSHIFT || key == KEY_RIGHTSHIFT || key == KEY_LEFTCTRL ||
           key == KEY_RIGHTCTRL || key == KEY_LEFTALT || key == KEY_RIGHTALT || key == KEY_CAPSLOCK;
}

static unsigned shifts_held(const struct typing *typing)
{
    unsigned shifts = 0;

    for (int key = 0; key < KEYMAP_KEYS; key++)
        shifts |= typing->held[key];
    return shifts;
}

/* False if the entry is no shift or lock. */
static bool change_shifts(struct typing *typing, unsigned key, unsigned entry, int value)
{
    const unsigned bit = KVAL(entry) < 8 ? 1U << KVAL(entry) & KEYMAP_SHIFTS : 0;

    if (value == 1 && KTYP(entry) == KT_SHIFT)
        typing->held[key] = (uint8_t)bit;
    else if (value == 1 && KTYP(entry) == KT_LOCK)
        typing->locks ^= bit;
    else if (value == 1 && entry == K_CAPS)
        typing->has_caps_lock = !typing->has_caps_lock;
    return KTYP(entry) == KT_SHIFT || KTYP(entry) == KT_LOCK || entry == K_CAPS;
}

static struct typed type_without_keymap(struct typing *typing, unsigned key, int value,
                                        bool has_shift, bool is_shortcut)
{
    const bool is_letter = us_character(key, false) - 'a' < 26;

    typing->has_caps_lock ^= key == KEY_CAPSLOCK && value == 1;
    return (struct typed){
        us_character(key, has_shift != (is_letter && typing->has_caps_lock && !is_shortcut)),
        .is_modifier = is_modifier_key(key)};
}

static void add_accent(struct typing *typing, const struct keymap *keymap, unsigned entry,
                       struct typed *typed)
{
    const uint32_t waiting = typing->accent, accent = keymap_accent(entry);

    typing->accent = waiting == accent ? 0 : accent;
    if (accent) {
        typed->character = waiting;
        typed->is_modifier = waiting == 0;
    } else if (waiting && typed->character) {
        uint32_t composed = keymap_compose(keymap, waiting, typed->character);

        typed->stray_accent = composed ? 0 : waiting;
        typed->character = composed ? composed : typed->character;
    }
}

struct typed typing_key(struct typing *typing, const struct keymap *keymap, unsigned key, int value,
                        bool has_shift, bool is_shortcut)
{
    if (!keymap->is_known)
        return type_without_keymap(typing, key, value, has_shift, is_shortcut);
    if (value == 0 && key < KEYMAP_KEYS)
        typing->held[key] = 0;

    const unsigned held = shifts_held(typing);
    unsigned shifts = held ^ (typing->locks & ~(is_shortcut ? 1U << KG_CTRLL : 0));
    unsigned entry = keymap_entry(keymap, shifts, key);
    struct typed typed = {0};

    if (change_shifts(typing, key, entry == K_HOLE ? keymap_entry(keymap, 0, key) : entry, value) ||
        (is_modifier_key(key) && !keymap_character(entry)))
        return (struct typed){.is_modifier = true};
    if (held & 1U << KG_ALTGR && !keymap_character(entry) && !keymap_accent(entry)) {
        typed.ignores_alt_gr = true;
        entry = keymap_entry(keymap, shifts ^= 1U << KG_ALTGR, key);
    }
    if (KTYP(entry) == KT_LETTER && typing->has_caps_lock && !is_shortcut &&
        keymap_character(keymap_entry(keymap, shifts ^ 1U << KG_SHIFT, key)))
        entry = keymap_entry(keymap, shifts ^ 1U << KG_SHIFT, key);
    typed.character = keymap_character(entry);

    /* In another script a shortcut is the letter of its place, so that Ctrl-Z works. */
    if (is_shortcut && typed.character > 0x24F && us_character(key, has_shift))
        typed.character = us_character(key, has_shift);
    if (value == 1 && !is_shortcut)
        add_accent(typing, keymap, entry, &typed);
    else
        typed.is_modifier = keymap_accent(entry) != 0 && !is_shortcut;
    return typed;
}
