#include "sketch/keypad.h"

#include "sketch/action.h"
#include "text/line_reader.h"
#include "ui/ui.h"

#include <linux/input-event-codes.h>
#include <sys/param.h>
#include <uchar.h>

#define ROWS 4
#define COLUMNS 10

/* In the rows below, each of these is its number in octal. A key that is there twice is wider. */
enum control {
    SHIFT = 1,
    SYMBOLS,
    LEFT,
    RIGHT,
    BACKSPACE,
    CANCEL,
    ENTER
};

static const struct {
    uint32_t key;
    const char *icon;
} controls[ENTER + 1] = {
    [SHIFT] = {0, "polygon 12,5 19,12 15,12 15,18 9,18 9,12 5,12"},
    [LEFT] = {KEY_LEFT, "polyline 14,7 9,12 14,17"},
    [RIGHT] = {KEY_RIGHT, "polyline 10,7 15,12 10,17"},
    [BACKSPACE] = {KEY_BACKSPACE, "path \"M3 12l6-6h12v12H9zm9-3 6 6m0-6-6 6\""},
    [CANCEL] = {KEY_ESC, "path \"m7 7 10 10m0-10L7 17\""},
    [ENTER] = {KEY_ENTER, "polyline 6,13 10,17 18,7"},
};

static uint32_t key_at(const struct keypad *keypad, int row, int column)
{
    static const char32_t pages[][ROWS - 1][COLUMNS + 1] = {
        {U"qwertyuiop", U"asdfghjkl\5", U"\1zxcvbnm,."},
        {U"QWERTYUIOP", U"ASDFGHJKL\5", U"\1ZXCVBNM,."},
        {U"1234567890", U"-+×/=²°%'\5", U"\1()\":?!#,."},
        {U"äöüßéèêàçñ", U"áíóúåøæ€£\5", U"\1ÄÖÜµ±&@_*"}};

    return row == ROWS - 1 ? U"\2\6    \3\4\7\7"[column]
                           : pages[2 * keypad->has_symbols + keypad->is_shifted][row][column];
}

void keypad_arrange(struct keypad *keypad, struct size screen, int foot)
{
    const int height =
        ROWS * MAX(MIN(MAX(MIN(screen.width, screen.height) / 13, 24), foot / (ROWS + 3)), 1);

    keypad->area = (struct area){0, foot - height, screen.width, height};
}

static struct area first_key(const struct keypad *keypad)
{
    const int height = keypad->area.height / ROWS,
              width = MAX(MIN(keypad->area.width / COLUMNS, 2 * height), 1);

    return (struct area){(keypad->area.width - COLUMNS * width) / 2, keypad->area.y, width, height};
}

static void draw_key(const struct keypad *keypad, struct sink *sink, struct area area, uint32_t key)
{
    const bool is_lit = key == ENTER || (key == SHIFT && keypad->is_shifted);
    const struct style face = ui_pen(is_lit ? UI_ACCENT : key < ' ' ? UI_PANEL : UI_RULE, 1, true);
    const int size = MAX(area.height * (key == SYMBOLS ? 3 : 4) / 10, UI_LEAST_TEXT);
    char label[5] = "";

    UI_SHAPE(sink, &face, SHAPE_RECT, true, area.x + 1, area.y + 1, MAX(area.width - 2, 0),
             MAX(area.height - 2, 0), area.height / 8.0);
    utf8_put(label, key);
    if (key < ' ' && key != SYMBOLS)
        icon_draw(sink, area, controls[key].icon);
    else
        ui_text(sink, area.x + (area.width - 1) / 2.0, area.y + (area.height + size) / 2.0 - 1,
                size, RASTRUM_ALIGN_CENTER, UI_TEXT,
                key != SYMBOLS        ? label
                : keypad->has_symbols ? "abc"
                                      : "123");
}

void keypad_draw(const struct keypad *keypad, struct sink *sink)
{
    const struct area first = first_key(keypad);

    ui_box(sink, keypad->area, UI_BACKGROUND);
    for (int row = 0; row < ROWS; row++) {
        for (int column = 0, end = 1; column < COLUMNS; column = end++) {
            const uint32_t key = key_at(keypad, row, column);

            while (key_at(keypad, row, end) == key)
                end++;
            draw_key(keypad, sink,
                     (struct area){first.x + column * first.width, first.y + row * first.height,
                                   (end - column) * first.width, first.height},
                     key);
        }
    }
}

struct rastrum_event keypad_tap(struct keypad *keypad, int x, int y)
{
    const struct area first = first_key(keypad);
    const uint32_t key = key_at(keypad, (y - first.y) / first.height,
                                MIN(MAX(x - first.x, 0) / first.width, COLUMNS - 1));

    keypad->is_shifted = key == SHIFT && !keypad->is_shifted;
    keypad->has_symbols ^= key == SYMBOLS;
    return (struct rastrum_event){RASTRUM_EVENT_KEY_DOWN, .key = key < ' ' ? controls[key].key : 0,
                                  .character = key < ' ' ? 0 : key};
}
