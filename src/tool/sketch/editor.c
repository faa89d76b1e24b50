/* Keys and buttons, turned into actions. */
#include "sketch/editor.h"

#include "ui/ui.h"

#include <linux/input-event-codes.h>
#include <sys/param.h>

/* A menu closes over other buttons, which the second half of a double tap must not reach. */
#define DOUBLE_TAP_TIME 0.5

void editor_init(struct editor *editor, struct document *document, struct size screen,
                 bool has_toolbar)
{
    *editor = (struct editor){.document = document,
                              .toolbar.is_shown = has_toolbar,
                              .tool = TOOL_LINE,
                              .x = screen.width / 2,
                              .y = screen.height / 2,
                              .chosen_time = -DOUBLE_TAP_TIME,
                              .selected = NO_ITEM};
    editor_resize(editor, screen);
    editor_say(editor, false, "Drag to draw.  ? shows the keys.");
}

void editor_finish(struct editor *editor)
{
    free(editor->points.items);
    free(editor->band.items);
}

void editor_resize(struct editor *editor, struct size screen)
{
    struct size page = editor->document->page, space = screen;

    editor->screen = screen;
    toolbar_arrange(&editor->toolbar, screen);
    /* A page of the screen's own size stays pixel for pixel, with the toolbar over its edge. */
    if (editor->toolbar.is_shown && page.width &&
        (page.width != screen.width || page.height != screen.height))
        space.height = MAX(editor->toolbar.area.y, 1);
    editor->view = view_fit(page, space);
    editor->x = MIN(editor->x, screen.width - 1);
    editor->y = MIN(editor->y, screen.height - 1);
    editor->needs_repaint = true;
}

void editor_say(struct editor *editor, bool is_alarm, const char *message)
{
    editor->needs_repaint |= is_alarm != editor->is_alarm;
    editor->toolbar_is_stale |= is_alarm;
    editor->is_alarm = is_alarm;
    snprintf(editor->message, sizeof editor->message, "%s", message);
}

static void hint(struct editor *editor, const char *message)
{
    if (!editor->is_alarm)
        editor_say(editor, false, message);
}

static void cancel(struct editor *editor)
{
    editor->gesture = GESTURE_NONE;
    editor->pressed = ACTION_NONE;
    editor->is_down = false;
}

static void restyle_selection(struct editor *editor, enum action action)
{
    struct style style, pen = gesture_style(editor);
    struct shape shape;

    if (editor->gesture != GESTURE_NONE ||
        !document_shape(editor->document, editor->selected, &style, &shape))
        return;
    if (action == ACTION_FILL && (shape.kind == SHAPE_POLYGON || shape.kind == SHAPE_PATH ||
                                  (shape_has_size(shape.kind) && shape.kind != SHAPE_ARC)))
        shape.filled = editor->fills = !shape.filled;
    else if (action == ACTION_SMOOTH)
        style.antialias = pen.antialias;
    else if (action >= ACTION_WIDTH_0)
        style.width = pen.width;
    else if (action >= ACTION_COLOR_0)
        style.color = pen.color;
    else
        return;
    if (action >= ACTION_COLOR_0 && action < ACTION_WIDTH_0)
        style.gradient = pen.gradient;
    document_put(editor->document, editor->selected, &style, &shape);
}

static void change_history(struct editor *editor, enum action action)
{
    bool was_drawing = editor->gesture != GESTURE_NONE;

    /* A polyline in progress gives up its last point; anything else in progress is dropped. */
    if (action == ACTION_UNDO && editor->gesture == GESTURE_DRAW && editor->tool == TOOL_POLYLINE &&
        editor->points.count > 2) {
        editor->points.count -= 2;
        return;
    }
    cancel(editor);
    if (action == ACTION_DELETE && editor->selected != NO_ITEM)
        document_delete(editor->document, editor->selected);
    else if (action == ACTION_DELETE)
        hint(editor, "Select a shape first");
    else if (!was_drawing &&
             !(action == ACTION_UNDO ? document_undo : document_redo)(editor->document))
        hint(editor, action == ACTION_UNDO ? "Nothing to undo" : "Nothing to redo");
    editor->selected = NO_ITEM;
}

static void act(struct editor *editor, enum action action)
{
    bool *toggles[ACTION_COUNT] = {
        [ACTION_FILL] = &editor->fills,      [ACTION_SMOOTH] = &editor->is_smooth,
        [ACTION_GRID] = &editor->has_grid,   [ACTION_LOUPE] = &editor->has_loupe,
        [ACTION_HELP] = &editor->shows_help, [ACTION_TOOLBAR] = &editor->toolbar.is_shown};

    if (action == ACTION_NONE)
        return;
    hint(editor, action_name(action));
    editor->toolbar_is_stale |=
        editor->toolbar.menu != ACTION_NONE || action < ACTION_UNDO || action > ACTION_DELETE;
    editor->toolbar.menu = action >= MENU_TOOLS && action <= MENU_MORE ? action : ACTION_NONE;
    if (toggles[action])
        *toggles[action] = !*toggles[action];
    if (action <= TOOL_SELECT || action == ACTION_QUIT) {
        gesture_finish(editor);
        editor->selected = NO_ITEM;
    }
    if (action <= TOOL_SELECT)
        editor->tool = action;
    else if (action >= ACTION_WIDTH_0)
        editor->width = action - ACTION_WIDTH_0;
    else if (action >= ACTION_COLOR_0)
        editor->color = action - ACTION_COLOR_0;
    else if (action >= ACTION_UNDO && action <= ACTION_DELETE)
        change_history(editor, action);
    else if (action == ACTION_GRID || action == ACTION_HELP || action == ACTION_TOOLBAR)
        editor_resize(editor, editor->screen);

    editor->requests.save |= action == ACTION_SAVE;
    editor->requests.export |= action == ACTION_EXPORT;
    editor->requests.quit |= action == ACTION_QUIT;
    restyle_selection(editor, action);
    toolbar_arrange(&editor->toolbar, editor->screen);
}

static enum action width_action(const struct editor *editor, int change)
{
    return (enum action)(ACTION_WIDTH_0 +
                         MIN(MAX((int)editor->width + change, 0), PALETTE_SIZE - 1));
}

static void move_to(struct editor *editor, int x, int y, bool by_keys)
{
    editor->x = MIN(MAX(x, 0), editor->screen.width - 1);
    editor->y = MIN(MAX(y, 0), editor->screen.height - 1);
    editor->by_keys = by_keys;
    hint(editor,
         editor->is_down ? "" : action_name(toolbar_hit(&editor->toolbar, editor->x, editor->y)));
    gesture_move(editor);
}

static void press(struct editor *editor)
{
    if (editor->toolbar.is_shown && area_contains(editor->toolbar.area, editor->x, editor->y)) {
        bool is_echo = editor->time < editor->chosen_time + DOUBLE_TAP_TIME && !editor->by_keys &&
                       abs(editor->x - editor->chosen_x) < editor->toolbar.first.width / 2;

        editor->pressed =
            is_echo ? ACTION_NONE : toolbar_hit(&editor->toolbar, editor->x, editor->y);
    } else if (editor->toolbar.menu != ACTION_NONE) {
        act(editor, ACTION_BACK);
    } else {
        editor->is_down = true;
        hint(editor, "");
        gesture_press(editor);
    }
}

static void release(struct editor *editor)
{
    enum action pressed = editor->pressed;
    bool was_down = editor->is_down;

    editor->pressed = ACTION_NONE;
    editor->is_down = false;
    if (was_down) {
        gesture_release(editor);
    } else if (pressed != ACTION_NONE &&
               pressed == toolbar_hit(&editor->toolbar, editor->x, editor->y)) {
        if (editor->toolbar.menu != ACTION_NONE) {
            editor->chosen_time = editor->time;
            editor->chosen_x = editor->x;
        }
        act(editor, pressed);
    }
}

/* The pen goes down at one stroke of the key and up at the next; a corner or a button takes one. */
static void toggle_pen(struct editor *editor)
{
    bool was_down = editor->is_down;

    if (!was_down)
        press(editor);
    if (was_down || editor->pressed != ACTION_NONE || editor->tool == TOOL_POLYLINE ||
        editor->gesture == GESTURE_BEND)
        release(editor);
}

static enum action action_of_key(const struct editor *editor, const struct rastrum_event *event)
{
    int letter = ui_shortcut(event);
    bool has_shift = event->modifiers & RASTRUM_MODIFIER_SHIFT;

    if (event->modifiers & RASTRUM_MODIFIER_CTRL)
        return letter == 'z' && !has_shift      ? ACTION_UNDO
               : letter == 'z' || letter == 'y' ? ACTION_REDO
               : letter == 's'                  ? ACTION_SAVE
               : letter == 'e'                  ? ACTION_EXPORT
                                                : ACTION_NONE;
    if (event->key == KEY_DELETE || event->key == KEY_BACKSPACE)
        return ACTION_DELETE;
    if (event->key == KEY_TAB || event->key == KEY_F1)
        return event->key == KEY_TAB ? ACTION_TOOLBAR : ACTION_HELP;
    if (letter == '[' || letter == '-' || letter == ']' || letter == '+')
        return width_action(editor, letter == '[' || letter == '-' ? -1 : 1);
    if (letter >= '1' && letter < '1' + PALETTE_SIZE)
        return (enum action)(ACTION_COLOR_0 + letter - '1');
    return event->repeat ? ACTION_NONE : action_of_letter(letter);
}

static void handle_key(struct editor *editor, const struct rastrum_event *event)
{
    int step = event->modifiers & RASTRUM_MODIFIER_CTRL ? 10 : 1;
    int dx = (event->key == KEY_RIGHT) - (event->key == KEY_LEFT),
        dy = (event->key == KEY_DOWN) - (event->key == KEY_UP);

    if (dx || dy) {
        move_to(editor, editor->x + dx * step, editor->y + dy * step, true);
    } else if (event->key == KEY_ESC) {
        if (editor->gesture == GESTURE_NONE)
            editor->selected = NO_ITEM;
        cancel(editor);
        act(editor, ACTION_BACK);
    } else if (event->key == KEY_ENTER && editor->tool == TOOL_POLYLINE &&
               editor->gesture != GESTURE_NONE) {
        gesture_finish(editor);
    } else if ((event->key == KEY_SPACE || event->key == KEY_ENTER) && !event->repeat) {
        toggle_pen(editor);
    } else {
        act(editor, action_of_key(editor, event));
    }
}

static bool closes_help(const struct editor *editor, const struct rastrum_event *event)
{
    bool is_key = event->type == RASTRUM_EVENT_KEY_DOWN && !event->repeat &&
                  (event->character || event->key == KEY_ESC || event->key == KEY_ENTER);

    return editor->shows_help && (is_key || event->type == RASTRUM_EVENT_PRESS);
}

void editor_handle(struct editor *editor, const struct rastrum_event *event)
{
    bool is_left = event->button == RASTRUM_BUTTON_LEFT;

    if (editor->modifiers != event->modifiers) {
        editor->modifiers = event->modifiers;
        gesture_move(editor);
    }
    if (event->type == RASTRUM_EVENT_MOTION || (event->type == RASTRUM_EVENT_PRESS && is_left)) {
        editor->pointer = event->pointer;
        move_to(editor, event->x, event->y, false);
    }
    if (closes_help(editor, event))
        act(editor, ACTION_HELP);
    else if (event->type == RASTRUM_EVENT_PRESS && is_left)
        press(editor);
    else if (event->type == RASTRUM_EVENT_RELEASE && is_left)
        release(editor);
    else if (event->type == RASTRUM_EVENT_CANCEL ||
             (event->type == RASTRUM_EVENT_PRESS && event->button == RASTRUM_BUTTON_RIGHT))
        cancel(editor);
    else if (event->type == RASTRUM_EVENT_WHEEL)
        act(editor, width_action(editor, event->wheel));
    else if (event->type == RASTRUM_EVENT_KEY_DOWN)
        handle_key(editor, event);
}
