/* Keys from the bytes of a terminal. */
#include "input/input.h"

#define ESCAPE '\033'

/* A terminal tells of no release, so one is made up. */
static void tap(struct input *input, unsigned key, uint32_t character, uint32_t modifiers)
{
    for (int is_up = 0; is_up < 2; is_up++) {
        struct rastrum_event *event =
            input_emit(input, is_up ? RASTRUM_EVENT_KEY_UP : RASTRUM_EVENT_KEY_DOWN);

        event->key = key;
        event->character = character;
        event->modifiers |= modifiers;
    }
}

static void tap_character(struct input *input, uint32_t character, uint32_t modifiers)
{
    bool is_shifted = false;
    unsigned key = typing_us_key(character, &is_shifted);

    tap(input, key ? key : KEY_UNKNOWN, character,
        modifiers | (is_shifted ? RASTRUM_MODIFIER_SHIFT : 0U));
}

/* Returns how many bytes it took. What is not printable UTF-8 is dropped. */
static size_t tap_utf8(struct input *input, const char *bytes, size_t count)
{
    uint32_t character;
    size_t length = printable_character(bytes, count, &character);

    if (length > 0)
        tap_character(input, character, 0);
    return length > 0 ? length : 1;
}

/* ESC [ or ESC O, any parameters, then a final byte. Returns its length. */
static size_t tap_sequence(struct input *input, const char *bytes, size_t count)
{
    static const unsigned arrows[] = {KEY_UP, KEY_DOWN, KEY_RIGHT, KEY_LEFT};
    static const unsigned numbered[] = {KEY_HOME, KEY_INSERT, KEY_DELETE,
                                        KEY_END,  KEY_PAGEUP, KEY_PAGEDOWN};
    size_t last = 2;

    while (last < count - 1 && bytes[last] < '@')
        last++;
    if (bytes[last] >= 'A' && bytes[last] <= 'D')
        tap(input, arrows[bytes[last] - 'A'], 0,
            bytes[last - 1] == '2' ? RASTRUM_MODIFIER_SHIFT : 0);
    else if (bytes[last] == 'H' || bytes[last] == 'F')
        tap(input, bytes[last] == 'H' ? KEY_HOME : KEY_END, 0, 0);
    else if (last == 3 && bytes[2] >= '1' && bytes[2] <= '6')
        tap(input, numbered[bytes[2] - '1'], 0, 0);
    return last + 1;
}

void terminal_keys_type(struct input *input, const char *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char byte = bytes[i];

        if (byte == ESCAPE && count - i >= 3 && (bytes[i + 1] == '[' || bytes[i + 1] == 'O'))
            i += tap_sequence(input, bytes + i, count - i) - 1;
        else if (byte == ESCAPE)
            tap(input, KEY_ESC, 0, 0);
        else if (byte == '\n' || byte == '\r')
            tap(input, KEY_ENTER, 0, 0);
        else if (byte == '\t')
            tap(input, KEY_TAB, 0, 0);
        else if (byte == '\177')
            tap(input, KEY_BACKSPACE, 0, 0);
        else if (byte >= 1 && byte <= 26)
            tap_character(input, (uint32_t)('a' + byte - 1), RASTRUM_MODIFIER_CTRL);
        else
            i += tap_utf8(input, bytes + i, count - i) - 1;
    }
}
