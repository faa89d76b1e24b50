/* Keys and presses, turned into actions and gestures. */
#include "sketch/editor.h"

#include "sketch/help.h"
#include "ui/ui.h"

#include <linux/input-event-codes.h>
#include <math.h>
#include <sys/param.h>

/* A menu closes over other buttons, which the second half of a double tap must not reach. */
#define DOUBLE_TAP_TIME 0.5

void editor_init(struct editor *editor, struct document *document, struct size screen,
                 bool has_toolbar)
{
    *editor = (struct editor){.document = document,
                              .toolbar.is_shown = has_toolbar,
                              .tool = TOOL_LINE,
                              .is_on[SWITCH_SNAP] = true,
                              .x = screen.width / 2,
                              .y = screen.height / 2,
                              .chosen_time = -DOUBLE_TAP_TIME,
                              .caption.item = NO_ITEM};
    while (editor->text_size + 1 < PALETTE_SIZE &&
           palette_text_sizes[editor->text_size] < MAX(screen.height / 40, 8))
        editor->text_size++;
    editor_resize(editor, screen);
    editor_say(editor, false, "Drag to draw.  ? explains the icons.");
}

void editor_finish(struct editor *editor)
{
    free(editor->points.items);
    free(editor->band.items);
    free(editor->selection.items);
    free(editor->copied.items);
}

void editor_resize(struct editor *editor, struct size screen)
{
    editor->screen = screen;
    editor->x = MIN(editor->x, screen.width - 1);
    editor->y = MIN(editor->y, screen.height - 1);
    camera_settle(editor);
}

void editor_let_go(struct editor *editor)
{
    document_next_step(editor->document);
    if (editor->caption.item != NO_ITEM)
        caption_end(editor, true);
    if (editor->gesture >= GESTURE_MOVE)
        editor->gesture = GESTURE_NONE;
    selection_clear(editor);
    editor->copied.count = 0;
}

static enum action size_action(const struct editor *editor, int change)
{
    const bool is_text = editor->toolbar.sizes_text;
    const int place = (int)(is_text ? editor->text_size : editor->width) + change;

    return (enum action)((is_text ? ACTION_TEXT_SIZE_0 : ACTION_WIDTH_0) +
                         MIN(MAX(place, 0), PALETTE_SIZE - 1));
}

static void move_to(struct editor *editor, int x, int y, bool by_keys)
{
    const int from_x = editor->x, from_y = editor->y;

    editor->x = MIN(MAX(x, 0), editor->screen.width - 1);
    editor->y = MIN(MAX(y, 0), editor->screen.height - 1);
    editor->by_keys = by_keys;
    editor->has_dragged |=
        hypot(editor->x - editor->pressed_at.x, editor->y - editor->pressed_at.y) >
        (editor->pointer == RASTRUM_POINTER_TOUCH && !by_keys ? 3 : 0);
    if (editor->gesture == GESTURE_PAN)
        camera_pan(editor, editor->x - from_x, editor->y - from_y);
    else if (by_keys)
        camera_pan(editor, editor->x - x, editor->y - y); /* at the screen's edge */
    if (!editor->caption.is_on)
        editor_hint(editor, editor->is_down
                                ? ""
                                : action_name(toolbar_hit(&editor->toolbar, editor->x, editor->y)));
    gesture_move(editor);
}

static void press(struct editor *editor)
{
    if (editor->toolbar.is_shown && area_contains(editor->toolbar.area, editor->x, editor->y)) {
        bool is_echo = editor->time < editor->chosen_time + DOUBLE_TAP_TIME && !editor->by_keys &&
                       abs(editor->x - editor->chosen_x) < editor->toolbar.first.width / 2;

        editor->pressed =
            is_echo ? ACTION_NONE : toolbar_hit(&editor->toolbar, editor->x, editor->y);
    } else if (editor->keypad.is_shown &&
               area_contains(editor->keypad.area, editor->x, editor->y)) {
        const struct rastrum_event key = keypad_tap(&editor->keypad, editor->x, editor->y);

        editor->keypad_is_stale = true;
        (editor->caption.is_on ? caption_key : entry_key)(editor, &key);
    } else if (editor->entry.purpose != ENTRY_NONE) {
        entry_end(editor, true);
    } else if (editor->toolbar.menu != ACTION_NONE && editor->toolbar.menu != MENU_VIEW) {
        editor_act(editor, ACTION_BACK);
    } else if (editor->keypad.is_shown) {
        caption_end(editor, true); /* the page moves back, so the press is no longer on its mark */
    } else {
        if (editor->toolbar.menu != ACTION_NONE)
            editor_act(editor, ACTION_BACK);
        caption_end(editor, true);
        editor->is_down = true;
        editor->has_dragged = false;
        editor->pressed_at = (struct rastrum_point){editor->x, editor->y};
        editor_hint(editor, "");
        gesture_press(editor);
    }
}

static void release(struct editor *editor)
{
    const enum action pressed = editor->pressed;
    const bool was_down = editor->is_down, was_in_menu = editor->toolbar.menu != ACTION_NONE;

    editor->pressed = ACTION_NONE;
    editor->is_down = false;
    if (was_down) {
        gesture_release(editor);
    } else if (pressed != ACTION_NONE &&
               pressed == toolbar_hit(&editor->toolbar, editor->x, editor->y)) {
        editor_act(editor, pressed);
        /* Nor may it choose from the menu that the first half opened. */
        if (was_in_menu != (editor->toolbar.menu != ACTION_NONE) &&
            (was_in_menu || editor->pointer == RASTRUM_POINTER_TOUCH)) {
            editor->chosen_time = editor->time - (was_in_menu ? 0 : DOUBLE_TAP_TIME / 2);
            editor->chosen_x = editor->x;
        }
    }
}

/* The pen goes down at one stroke of the key and up at the next; a corner or a button takes one. */
static void toggle_pen(struct editor *editor)
{
    bool was_down = editor->is_down;

    if (!was_down)
        press(editor);
    if (was_down || editor->pressed != ACTION_NONE || editor->tool == TOOL_POLYLINE ||
        editor->tool == TOOL_TEXT || editor->gesture == GESTURE_BEND)
        release(editor);
}

static enum action action_of_key(const struct editor *editor, const struct rastrum_event *event)
{
    const int letter = event->key == KEY_KPPLUS    ? '+'
                       : event->key == KEY_KPMINUS ? '-'
                       : event->key == KEY_KP0     ? '0'
                                                   : ui_shortcut(event);
    const enum action action = action_of_letter(letter, event->modifiers & RASTRUM_MODIFIER_CTRL);

    if (action == ACTION_UNDO && event->modifiers & RASTRUM_MODIFIER_SHIFT)
        return ACTION_REDO;
    if (event->modifiers & RASTRUM_MODIFIER_CTRL || action == ACTION_ZOOM_IN ||
        action == ACTION_ZOOM_OUT)
        return action;
    if (event->key == KEY_DELETE || event->key == KEY_BACKSPACE)
        return ACTION_DELETE;
    if (event->key == KEY_TAB || event->key == KEY_F1)
        return event->key == KEY_TAB ? SWITCH_TOOLBAR : ACTION_HELP;
    if (letter == '[' || letter == ']')
        return size_action(editor, letter == '[' ? -1 : 1);
    if (letter >= '1' && letter < '1' + PALETTE_SIZE)
        return (enum action)(ACTION_COLOR_0 + letter - '1');
    return event->repeat ? ACTION_NONE : action;
}

static void handle_key(struct editor *editor, const struct rastrum_event *event)
{
    const uint32_t key = event->key == KEY_KPENTER ? KEY_ENTER : event->key;
    const int step = event->modifiers & RASTRUM_MODIFIER_CTRL ? 10 : 1;
    const int dx = (key == KEY_RIGHT) - (key == KEY_LEFT), dy = (key == KEY_DOWN) - (key == KEY_UP);
    const int across = (key == KEY_HOME) - (key == KEY_END),
              down = (key == KEY_PAGEUP) - (key == KEY_PAGEDOWN);

    if (dx || dy) {
        move_to(editor, editor->x + dx * step, editor->y + dy * step, true);
    } else if (across || down) {
        camera_pan(editor, across * editor->screen.width / 3, down * editor->screen.height / 3);
        gesture_move(editor);
    } else if (key == KEY_ESC) {
        if (editor->gesture == GESTURE_NONE)
            selection_clear(editor);
        editor_cancel(editor);
        editor_act(editor, ACTION_BACK);
    } else if (key == KEY_ENTER && editor->tool == TOOL_POLYLINE &&
               editor->gesture != GESTURE_NONE) {
        gesture_finish(editor);
    } else if (key == KEY_ENTER && editor->gesture == GESTURE_NONE &&
               editor->selection.count == 1 && editor->toolbar.sizes_text) {
        caption_begin(editor, editor->selection.items[0]);
    } else if ((key == KEY_SPACE || key == KEY_ENTER) && !event->repeat) {
        toggle_pen(editor);
    } else {
        editor_act(editor, action_of_key(editor, event));
    }
}

static void take_key(struct editor *editor, const struct rastrum_event *event)
{
    const bool is_command = event->modifiers & RASTRUM_MODIFIER_CTRL && event->character;

    if (event->character && !editor->has_typed && editor->keypad.is_shown) {
        editor->keypad.is_shown = false;
        editor->needs_repaint = true;
    }
    editor->has_typed |= event->character != 0;
    if (editor->entry.purpose == ENTRY_NONE && entry_starts_with(editor, event))
        entry_begin(editor, ENTRY_SIZE);
    if (editor->entry.purpose != ENTRY_NONE && !is_command) {
        entry_key(editor, event);
    } else if (editor->caption.is_on && !is_command) {
        caption_key(editor, event);
    } else {
        if (is_command)
            caption_end(editor, true);
        handle_key(editor, event);
    }
}

/* Whether the event was for the help. */
static bool turn_help(struct editor *editor, const struct rastrum_event *event)
{
    const bool is_key = event->type == RASTRUM_EVENT_KEY_DOWN && !event->repeat &&
                        (event->character || event->key == KEY_ESC || event->key == KEY_ENTER);
    const bool goes_on =
        is_key ? event->key == KEY_SPACE : area_contains(paper_of(editor), editor->x, editor->y);

    if (editor->help_page == 0 || (!is_key && event->type != RASTRUM_EVENT_PRESS))
        return false;
    editor->help_page =
        goes_on && editor->help_page < help_page_count(paper_of(editor), editor->toolbar.text_size)
            ? editor->help_page + 1
            : 0;
    editor->needs_repaint = true;
    return true;
}

static void take_quit(struct editor *editor, const struct rastrum_event *event)
{
    if (event->character && editor->selection.count > 0) {
        editor_act(editor, ACTION_COPY);
        return;
    }
    caption_end(editor, true);
    gesture_finish(editor);
    editor->requests.quit = true;
}

static void take_button(struct editor *editor, const struct rastrum_event *event)
{
    const bool is_press = event->type == RASTRUM_EVENT_PRESS;

    if (event->button == RASTRUM_BUTTON_LEFT)
        (is_press ? press : release)(editor);
    else if (event->button == RASTRUM_BUTTON_RIGHT && is_press)
        editor_cancel(editor);
    else if (event->button == RASTRUM_BUTTON_MIDDLE &&
             editor->gesture == (is_press ? GESTURE_NONE : GESTURE_PAN))
        editor->gesture = is_press ? GESTURE_PAN : GESTURE_NONE;
}

void editor_handle(struct editor *editor, const struct rastrum_event *event)
{
    document_next_step(editor->document);
    if (editor->modifiers != event->modifiers) {
        editor->modifiers = event->modifiers;
        gesture_move(editor);
    }
    if (pinch_follow(editor, event))
        return;
    if (event->type == RASTRUM_EVENT_MOTION ||
        (event->type == RASTRUM_EVENT_PRESS && event->button == RASTRUM_BUTTON_LEFT)) {
        editor->pointer = event->pointer;
        move_to(editor, event->x, event->y, false);
    }
    if (turn_help(editor, event))
        return;
    if (event->type == RASTRUM_EVENT_PRESS || event->type == RASTRUM_EVENT_RELEASE)
        take_button(editor, event);
    else if (event->type == RASTRUM_EVENT_CANCEL)
        editor_cancel(editor);
    else if (event->type == RASTRUM_EVENT_WHEEL && event->modifiers & RASTRUM_MODIFIER_CTRL)
        camera_zoom(editor, event->wheel, true);
    else if (event->type == RASTRUM_EVENT_WHEEL)
        editor_act(editor, size_action(editor, event->wheel));
    else if (event->type == RASTRUM_EVENT_KEY_DOWN)
        take_key(editor, event);
    else if (event->type == RASTRUM_EVENT_QUIT)
        take_quit(editor, event);
}
