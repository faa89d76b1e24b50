/* What each action does. */
#include "sketch/editor.h"

#include <math.h>

void editor_say(struct editor *editor, bool is_alarm, const char *message)
{
    editor->needs_repaint |= is_alarm != editor->is_alarm;
    editor->toolbar_is_stale |= is_alarm;
    editor->is_alarm = is_alarm;
    snprintf(editor->message, sizeof editor->message, "%s", message);
}

void editor_hint(struct editor *editor, const char *message)
{
    if (!editor->is_alarm)
        editor_say(editor, false, message);
}

void editor_cancel(struct editor *editor)
{
    entry_end(editor, false);
    editor->gesture = GESTURE_NONE;
    editor->pressed = ACTION_NONE;
    editor->is_down = false;
}

bool editor_put(struct editor *editor, uint32_t item, const struct style *style,
                const struct shape *shape)
{
    const bool is_kept = document_put(editor->document, item, style, shape);

    if (!is_kept)
        editor_say(editor, true,
                   "That shape was not kept: the drawing is at its limit, or memory is short");
    return is_kept;
}

static void change_history(struct editor *editor, bool is_undo)
{
    const bool was_drawing = editor->gesture != GESTURE_NONE;

    /* A polyline in progress gives up its last point; anything else in progress is dropped. */
    if (is_undo && editor->gesture == GESTURE_DRAW && editor->tool == TOOL_POLYLINE &&
        editor->points.count > 2) {
        editor->points.count -= 2;
        return;
    }
    editor_cancel(editor);

    uint32_t page_color;
    document_backdrop(editor->document, &page_color);
    if (!was_drawing && !(is_undo ? document_undo : document_redo)(editor->document))
        editor_hint(editor, is_undo ? "Nothing to undo" : "Nothing to redo");
    page_keep_pen_visible(editor, page_color);
    selection_clear(editor);
}

static void choose_tool(struct editor *editor, enum action tool)
{
    gesture_finish(editor);
    editor->toolbar_is_stale |= editor->tool != tool;
    editor->tool = tool;
    editor->is_on[SWITCH_ADD] &= tool == TOOL_SELECT;
    if (tool != TOOL_PAN && tool != TOOL_SELECT)
        selection_clear(editor);
    selection_review(editor);
}

static void edit_selection(struct editor *editor, enum action action)
{
    if (action != ACTION_PASTE && action != ACTION_SELECT_ALL && editor->selection.count == 0) {
        editor_cancel(editor);
        editor_hint(editor, "Select a shape first");
        return;
    }
    if (action == ACTION_PASTE || action == ACTION_SELECT_ALL)
        choose_tool(editor, TOOL_SELECT);
    editor_cancel(editor);
    if (action == ACTION_COPY || action == ACTION_CUT)
        selection_copy(editor);
    if (action == ACTION_DELETE || action == ACTION_CUT)
        selection_delete(editor);
    else if (action == ACTION_DUPLICATE)
        selection_duplicate(editor);
    else if (action == ACTION_PASTE)
        selection_paste(editor);
    else if (action == ACTION_SELECT_ALL)
        selection_add_within(editor,
                             (struct extent){{{-INFINITY, -INFINITY}, {INFINITY, INFINITY}}});
}

/* With a selection, a switch goes by what the first shape has, and not by what it was. */
static void change_pen(struct editor *editor, enum action action)
{
    struct style style;
    struct shape shape;

    if (action >= ACTION_TEXT_SIZE_0) {
        editor->text_size = action - ACTION_TEXT_SIZE_0;
    } else if (action >= ACTION_WIDTH_0) {
        editor->width = action - ACTION_WIDTH_0;
    } else if (action >= ACTION_COLOR_0) {
        editor->color = action - ACTION_COLOR_0;
        editor->is_color_chosen = true;
    } else if (editor->selection.count > 0 &&
               document_shape(editor->document, editor->selection.items[0], &style, &shape)) {
        editor->is_on[action] = !pen_has(action, &style, &shape);
    } else {
        editor->is_on[action] ^= true;
    }
    for (enum action other = SWITCH_ARROW; action_is_arrow(action) && action_is_arrow(other);
         other++)
        editor->is_on[other] &= other == action;
    if (action == SWITCH_DIMENSION && editor->is_on[action] && editor->selection.count == 0 &&
        editor->tool != TOOL_LINE)
        choose_tool(editor, TOOL_LINE);
    shape = caption_shape(editor);
    if (editor->caption.is_on)
        pen_restyle(editor, action, &editor->caption.style, &shape);
    else if (editor->gesture == GESTURE_NONE)
        selection_restyle(editor, action);
}

static void do_action(struct editor *editor, enum action action)
{
    switch (action) {
    case ACTION_ZOOM_IN:
    case ACTION_ZOOM_OUT:
        camera_zoom(editor, action == ACTION_ZOOM_IN ? 1 : -1,
                    editor->pointer != RASTRUM_POINTER_TOUCH || editor->by_keys);
        break;
    case ACTION_WHOLE_PAGE:
        camera_fit(editor);
        break;
    case SWITCH_ADD:
        choose_tool(editor, TOOL_SELECT);
        /* fall through */
    case SWITCH_EXACT:
    case SWITCH_GRID:
    case SWITCH_SNAP:
    case SWITCH_LOUPE:
    case SWITCH_ANGLE:
        editor->is_on[action] ^= true;
        editor->needs_repaint |= action == SWITCH_GRID;
        break;
    case SWITCH_TOOLBAR:
        editor->toolbar.is_shown ^= true;
        camera_settle(editor);
        break;
    case ACTION_UNDO:
    case ACTION_REDO:
        change_history(editor, action == ACTION_UNDO);
        break;
    case ACTION_DUPLICATE:
    case ACTION_DELETE:
    case ACTION_COPY:
    case ACTION_CUT:
    case ACTION_PASTE:
    case ACTION_SELECT_ALL:
        edit_selection(editor, action);
        break;
    case ACTION_SCALE:
        editor_cancel(editor);
        entry_begin(editor, ENTRY_SCALE);
        break;
    case ACTION_PAGE_COLOR:
        page_next_color(editor);
        break;
    case ACTION_HELP:
        editor->help_page = 1;
        editor->needs_repaint = true;
        break;
    case ACTION_QUIT:
        gesture_finish(editor);
        editor->requests.quit = true;
        break;
    default:
        editor->requests.save |= action == ACTION_SAVE;
        editor->requests.export |= action == ACTION_EXPORT;
        /* A dimension is a tool of its own, to the user. */
        editor->is_on[SWITCH_DIMENSION] &= action >= TOOL_SELECT;
        if (action <= TOOL_PAN)
            choose_tool(editor, action);
    }
}

void editor_act(struct editor *editor, enum action action)
{
    const bool is_pen =
        action >= ACTION_COLOR_0 || (action >= SWITCH_FILL && action <= SWITCH_DIMENSION);
    const bool is_zoom = action == ACTION_ZOOM_IN || action == ACTION_ZOOM_OUT;

    if (action == ACTION_NONE)
        return;
    editor_hint(editor, action_name(action));
    editor->toolbar_is_stale |=
        editor->toolbar.menu != ACTION_NONE || action < ACTION_UNDO || action > ACTION_DELETE;
    /* Zooming takes several taps, so its menu stays. */
    if (!is_zoom)
        editor->toolbar.menu = action_is_menu(action) ? action : ACTION_NONE;
    if (!is_pen && !action_is_menu(action) && action != ACTION_BACK) {
        caption_end(editor, true);
        entry_end(editor, false);
    }
    if (is_pen)
        change_pen(editor, action);
    else
        do_action(editor, action);
    toolbar_arrange(&editor->toolbar, editor->screen);
    gesture_move(editor);
}
