#include "seat/keymap.h"

#include <sys/ioctl.h>

/* An entry with a higher type is a Unicode character, with these bits flipped. */
#define LAST_TYPE KT_BRL
#define UNICODE_FLIP 0xF000U

static unsigned table_of(unsigned shifts)
{
    return (shifts & 3) | (shifts >> KG_SHIFTL & 7) << 2;
}

void keymap_read(struct keymap *keymap, int console_fd)
{
    unsigned char locks = 0;

    keymap->is_read = true;
    keymap->is_known = console_fd >= 0 && ioctl(console_fd, KDGKBLED, &locks) == 0;
    keymap->has_caps_lock = locks & K_CAPSLOCK;
    if (!keymap->is_known || ioctl(console_fd, KDGKBDIACRUC, &keymap->accents) != 0)
        keymap->accents.kb_cnt = 0;
    for (unsigned shifts = 0; keymap->is_known && shifts <= KEYMAP_SHIFTS; shifts++) {
        bool has_table = true;

        for (unsigned key = 0; (shifts & ~KEYMAP_SHIFTS) == 0 && key < KEYMAP_KEYS; key++) {
            struct kbentry entry = {(unsigned char)shifts, (unsigned char)key, K_HOLE};

            has_table = has_table && ioctl(console_fd, KDGKBENT, &entry) == 0 &&
                        entry.kb_value != K_NOSUCHMAP;
            keymap->entries[table_of(shifts)][key] = has_table ? entry.kb_value : K_HOLE;
        }
    }
}

unsigned keymap_entry(const struct keymap *keymap, unsigned shifts, unsigned key)
{
    return keymap->is_known && key < KEYMAP_KEYS ? keymap->entries[table_of(shifts)][key] : K_HOLE;
}

uint32_t keymap_character(unsigned entry)
{
    uint32_t character = KTYP(entry) > LAST_TYPE ? entry ^ UNICODE_FLIP
                         : KTYP(entry) == KT_LATIN || KTYP(entry) == KT_LETTER ? KVAL(entry)
                                                                               : 0;

    return character < ' ' || (character >= 0x7F && character < 0xA0) ||
                   (character >= 0xD800 && character < 0xE000)
               ? 0
               : character;
}

uint32_t keymap_accent(unsigned entry)
{
    /* The kernel's stand-ins for dead_grave, dead_acute and the rest, in their order. */
    static const char accents[] = "`'^~\",_U.*=cki#o!?+-)(:n;$@";

    if (KTYP(entry) == KT_DEAD2)
        return KVAL(entry);
    return KTYP(entry) == KT_DEAD && KVAL(entry) < sizeof accents ? (uint32_t)accents[KVAL(entry)]
                                                                  : 0;
}

uint32_t keymap_compose(const struct keymap *keymap, uint32_t accent, uint32_t character)
{
    for (unsigned i = 0; i < keymap->accents.kb_cnt; i++) {
        const struct kbdiacruc *rule = &keymap->accents.kbdiacruc[i];

        if (rule->diacr == accent && rule->base == character && rule->result >= 0xA0)
            return rule->result;
    }
    return character == ' ' || character == accent ? accent : 0;
}
