/* Drawing to measure: a size, or the drawing's scale, while it is being typed. */
#include "sketch/editor.h"

#include "text/line_reader.h"
#include "text/number.h"

#include <linux/input-event-codes.h>

#define BETWEEN_NUMBERS " ,;xX*/@<"
#define LONGEST 100000 /* pixels */

static bool takes_two_sides(const struct editor *editor)
{
    return editor->tool == TOOL_RECT || editor->tool == TOOL_ELLIPSE;
}

bool entry_suits_gesture(const struct editor *editor)
{
    return editor->gesture == GESTURE_DRAW && editor->tool <= TOOL_CURVE;
}

bool entry_starts_with(const struct editor *editor, const struct rastrum_event *event)
{
    return entry_suits_gesture(editor) && event->character < 128 &&
           !(event->modifiers & RASTRUM_MODIFIER_CTRL) &&
           (is_digit((char)event->character) || event->character == '.');
}

/* Many devices claim to have keys, so a finger gets the keypad until a real key is used. */
bool editor_wants_keypad(const struct editor *editor)
{
    return !editor->by_keys && (!editor->has_keyboard ||
                                (!editor->has_typed && editor->pointer != RASTRUM_POINTER_MOUSE));
}

void entry_begin(struct editor *editor, enum purpose purpose)
{
    editor->entry = (struct typed_entry){purpose, .aim = editor->cursor};
    editor->keypad.is_shown = editor->keypad_is_stale = editor_wants_keypad(editor);
    editor->keypad.has_symbols = true;
    editor->keypad.is_shifted = false;
}

/* Gives how many of the two numbers there are. */
static int read_numbers(const char *text, double numbers[2])
{
    int count = 0;

    while (count < 2 && (text = number_parse(text, &numbers[count]))) {
        text += strspn(text, ".");
        text += strspn(text, BETWEEN_NUMBERS);
        count++;
    }
    return count;
}

void entry_place_cursor(struct editor *editor)
{
    const struct unit unit = document_unit(editor->document);
    const double *from = editor->points.items + editor->points.count - 2;
    const double dx = editor->entry.aim.x - from[0], dy = editor->entry.aim.y - from[1];
    const double per_pixel = unit.per_pixel > 0 ? unit.per_pixel : 1;
    double typed[2];
    const int count = read_numbers(editor->entry.text, typed);

    editor->cursor = editor->entry.aim;
    if (count == 0)
        return;

    const double first = fmin(fabs(typed[0]) / per_pixel, LONGEST);
    struct rastrum_point step;
    if (takes_two_sides(editor)) {
        const double second = count > 1 ? fmin(fabs(typed[1]) / per_pixel, LONGEST) : fabs(dy);

        step = (struct rastrum_point){copysign(first, dx), copysign(second, dy)};
    } else {
        /* As in the read-out: anticlockwise from three o'clock. */
        const double angle = count > 1 ? -typed[1] * M_PI / 180 : atan2(dy, dx);

        step = (struct rastrum_point){first * cos(angle), first * sin(angle)};
    }
    if (editor->tool == TOOL_CIRCLE)
        step = (struct rastrum_point){first, 0};
    editor->cursor = (struct rastrum_point){figure_round(from[0] + step.x) + 0.0,
                                            figure_round(from[1] + step.y) + 0.0};
    editor->snap = SNAP_NONE;
}

/* Of the one line that is selected, in pixels; else 0. */
static double known_length(const struct editor *editor)
{
    struct style style;
    struct shape shape;

    if (editor->selection.count != 1 ||
        !document_shape(editor->document, editor->selection.items[0], &style, &shape) ||
        shape.kind != SHAPE_LINE)
        return 0;
    return hypot(shape.numbers[2] - shape.numbers[0], shape.numbers[3] - shape.numbers[1]);
}

void entry_describe(const struct editor *editor, char *text, size_t size)
{
    const struct unit unit = document_unit(editor->document);
    const char *asked = takes_two_sides(editor)       ? "Width, height"
                        : editor->tool == TOOL_CIRCLE ? "Radius"
                                                      : "Length, angle";

    if (editor->entry.purpose == ENTRY_SCALE)
        snprintf(text, size, "%s: %s_",
                 known_length(editor) > 0 ? "This line's length, like 4.2 m"
                                          : "One pixel's length, like 2 cm",
                 editor->entry.text);
    else
        snprintf(text, size, "%s%s%s: %s_", asked, *unit.name ? " in " : "", unit.name,
                 editor->entry.text);
}

static void take_scale(struct editor *editor)
{
    const double pixels = known_length(editor);
    struct unit unit = {0};
    char digits[NUMBER_SIZE];
    double length;
    const char *name = number_parse(editor->entry.text, &length);

    name = name ? name + strspn(name, " ") : NULL;
    if (!name || length < 1e-6 || length > 1e9 || strlen(name) >= sizeof unit.name ||
        is_one_of(*name, ",.0123456789")) {
        editor_hint(editor, "The scale is unchanged: type it like 4.2 m");
        return;
    }
    snprintf(digits, sizeof digits, "%.7g", length / (pixels > 0 ? pixels : 1));
    number_parse(digits, &unit.per_pixel);
    memcpy(unit.name, name, strlen(name));
    page_set_unit(editor, unit);
}

void entry_end(struct editor *editor, bool keeps)
{
    const enum purpose purpose = editor->entry.purpose;

    if (purpose == ENTRY_NONE)
        return;
    editor_hint(editor, "");
    if (keeps && purpose == ENTRY_SCALE) {
        take_scale(editor);
    } else if (keeps) {
        entry_place_cursor(editor);
        gesture_accept(editor);
    }
    editor->entry = (struct typed_entry){.purpose = ENTRY_NONE};
    editor->is_down = false;
    editor->needs_repaint |= editor->keypad.is_shown;
    editor->keypad.is_shown = false;
}

static void type(struct typed_entry *entry, uint32_t character)
{
    const size_t length = strlen(entry->text);
    const bool fits_a_size = character < 128 && (is_digit((char)character) ||
                                                 is_one_of((char)character, ".-" BETWEEN_NUMBERS));

    if (length + 4 < sizeof entry->text && (fits_a_size || entry->purpose == ENTRY_SCALE))
        *utf8_put(entry->text + length, character) = '\0';
}

void entry_key(struct editor *editor, const struct rastrum_event *event)
{
    struct typed_entry *entry = &editor->entry;
    const bool is_enter = event->key == KEY_ENTER || event->key == KEY_KPENTER;
    const bool is_size = entry->purpose == ENTRY_SIZE;
    size_t length = strlen(entry->text);
    double typed[2];
    const bool wants_second_side = is_size && takes_two_sides(editor) &&
                                   read_numbers(entry->text, typed) == 1 &&
                                   !is_one_of(entry->text[length - 1], BETWEEN_NUMBERS);

    if (event->key == KEY_ESC) {
        editor_cancel(editor);
    } else if (event->key == KEY_TAB || (is_enter && wants_second_side) ||
               (is_size && event->character == U'×')) {
        type(entry, ' ');
    } else if (is_enter) {
        entry_end(editor, true);
    } else if (event->key == KEY_BACKSPACE) {
        while (length > 0 && (entry->text[--length] & 0xC0) == 0x80)
            continue;
        entry->text[length] = '\0';
    } else if (event->character) {
        type(entry, event->key == KEY_KPDOT ? '.' : event->character);
    }
    if (entry->purpose == ENTRY_SIZE)
        entry_place_cursor(editor);
}
