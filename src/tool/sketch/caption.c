/* A text while it is being typed. It is on the overlay until it is kept. */
#include "sketch/editor.h"

#include "drawing/lettering.h"
#include "text/line_reader.h"

#include <linux/input-event-codes.h>
#include <math.h>

struct shape caption_shape(const struct editor *editor)
{
    return (struct shape){SHAPE_TEXT, .count = 2, .numbers = editor->caption.place,
                          .text = editor->caption.text};
}

double caption_caret_x(const struct editor *editor)
{
    const struct caption *caption = &editor->caption;
    char before[MAX_TYPED];

    snprintf(before, sizeof before, "%.*s", (int)caption->caret, caption->text);
    return caption->place[0] + text_width(&caption->style, before) -
           text_width(&caption->style, caption->text) * caption->style.align / RASTRUM_ALIGN_RIGHT;
}

static void keep_caret_in_sight(struct editor *editor)
{
    struct caption *caption = &editor->caption;
    const struct area paper = paper_of(editor);
    const int margin = 2 * editor->toolbar.text_size, before = editor->view.page.y;
    struct extent caret =
        extent_of((struct rastrum_point){caption_caret_x(editor), caption->place[1]});

    style_place_corners(&caption->style, caret.corners);

    const struct rastrum_point at =
        view_to_canvas(&editor->view, caret.corners[0].x, caret.corners[0].y);
    camera_pan(editor,
               (int)fmin(fmax(fmin(paper.width - margin - at.x, fmax(-at.x, 0)), -1e6), 1e6),
               (int)fmax(fmin(paper.y + paper.height - margin - at.y, 0), -1e6));
    caption->lift += before - editor->view.page.y;
}

void caption_begin(struct editor *editor, uint32_t item)
{
    struct caption caption = {true, item, pen_style(editor, SHAPE_TEXT),
                              .place = {editor->cursor.x, editor->cursor.y}};
    struct shape shape;

    if (document_shape(editor->document, item, &caption.style, &shape)) {
        caption.caret = strlen(shape.text);
        if (caption.caret >= MAX_TYPED) {
            editor_hint(editor, "That text is too long to edit here");
            return;
        }
        memcpy(caption.text, shape.text, caption.caret);
        memcpy(caption.place, shape.numbers, sizeof caption.place);
        document_soil(editor->document, item);
    }
    editor->caption = caption;
    selection_clear(editor);
    editor->keypad.is_shown = editor_wants_keypad(editor);
    editor->keypad.is_shifted = caption.caret == 0;
    editor->keypad.has_symbols = false;
    editor->keypad_is_stale = true;
    editor_hint(editor, editor->keypad.is_shown ? "Type, then tap the tick"
                                                : "Type. Enter keeps it, and Esc cancels");
    keep_caret_in_sight(editor);
}

static bool has_changed(struct editor *editor)
{
    struct style style;
    struct shape shape;

    return !document_shape(editor->document, editor->caption.item, &style, &shape) ||
           strcmp(shape.text, editor->caption.text) != 0 ||
           memcmp(&style, &editor->caption.style, sizeof style) != 0;
}

void caption_end(struct editor *editor, bool keeps)
{
    struct caption *caption = &editor->caption;
    const struct shape shape = caption_shape(editor);

    if (!caption->is_on)
        return;
    if (caption->item != NO_ITEM)
        document_soil(editor->document, caption->item);
    if (keeps && caption->text[strspn(caption->text, " ")] == '\0') {
        if (caption->item != NO_ITEM)
            document_delete(editor->document, caption->item);
    } else if (keeps && has_changed(editor)) {
        editor_put(editor, caption->item, &caption->style, &shape);
    }
    editor->needs_repaint |= editor->keypad.is_shown;
    editor->keypad.is_shown = caption->is_on = false;
    caption->item = NO_ITEM;
    camera_pan(editor, 0, caption->lift);
    editor_hint(editor, "");
    selection_review(editor);
}

/* The place of the next character that way, or the same at an end. */
static size_t step(const struct caption *caption, bool is_forward)
{
    size_t at = caption->caret;

    if (is_forward)
        return at + (size_t)(caption->text[at] ? utf8_length(caption->text + at) : 0);
    while (at > 0 && (caption->text[--at] & 0xC0) == 0x80)
        continue;
    return at;
}

static void replace(struct caption *caption, size_t from, size_t to, const char *with,
                    size_t length)
{
    const size_t rest = strlen(caption->text + to) + 1;

    if (from + length + rest > MAX_TYPED)
        return;
    memmove(caption->text + from + length, caption->text + to, rest);
    memcpy(caption->text + from, with, length);
    caption->caret = from + length;
}

void caption_key(struct editor *editor, const struct rastrum_event *event)
{
    struct caption *caption = &editor->caption;
    const uint32_t key = event->key;
    char bytes[4];

    if (key == KEY_ENTER || key == KEY_KPENTER || key == KEY_ESC) {
        if (!event->repeat)
            caption_end(editor, key != KEY_ESC);
        return;
    }
    if (event->character)
        replace(caption, caption->caret, caption->caret, bytes,
                (size_t)(utf8_put(bytes, event->character) - bytes));
    else if (key == KEY_BACKSPACE)
        replace(caption, step(caption, false), caption->caret, "", 0);
    else if (key == KEY_DELETE)
        replace(caption, caption->caret, step(caption, true), "", 0);
    else if (key == KEY_LEFT || key == KEY_RIGHT)
        caption->caret = step(caption, key == KEY_RIGHT);
    else if (key == KEY_HOME || key == KEY_END)
        caption->caret = key == KEY_HOME ? 0 : strlen(caption->text);
    keep_caret_in_sight(editor);
}
