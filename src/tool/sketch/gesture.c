/* Making shapes with the pointer. */
#include "sketch/editor.h"

#include <math.h>

/* A longer stroke is split, so that its band stays quick to draw. */
#define LONGEST_STROKE 4000

static struct rastrum_point point_at(const struct editor *editor, size_t index)
{
    return (struct rastrum_point){editor->points.items[2 * index],
                                  editor->points.items[2 * index + 1]};
}

static struct rastrum_point last_point(const struct editor *editor)
{
    return point_at(editor, editor->points.count / 2 - 1);
}

static double cursor_from(const struct editor *editor, struct rastrum_point point)
{
    return hypot(editor->cursor.x - point.x, editor->cursor.y - point.y);
}

static bool fix_cursor(struct editor *editor)
{
    if (!ARRAY_RESERVE(editor->points, 2)) {
        editor->gesture = GESTURE_NONE;
        return false;
    }
    editor->points.items[editor->points.count++] = editor->cursor.x;
    editor->points.items[editor->points.count++] = editor->cursor.y;
    return true;
}

bool gesture_band(struct editor *editor, struct style *style, struct shape *shape)
{
    static const enum shape_kind kinds[] = {
        [TOOL_LINE] = SHAPE_LINE,        [TOOL_POLYLINE] = SHAPE_POLYLINE,
        [TOOL_RECT] = SHAPE_RECT,        [TOOL_CIRCLE] = SHAPE_CIRCLE,
        [TOOL_ELLIPSE] = SHAPE_ELLIPSE,  [TOOL_CURVE] = SHAPE_LINE,
        [TOOL_FREEHAND] = SHAPE_POLYLINE};
    size_t fixed = editor->points.count;

    if ((editor->gesture != GESTURE_DRAW && editor->gesture != GESTURE_BEND) ||
        editor->tool == TOOL_TEXT || !ARRAY_RESERVE(editor->band, fixed + 2))
        return false;

    double *n = memcpy(editor->band.items, editor->points.items, fixed * sizeof *n);
    struct rastrum_point start = point_at(editor, 0), at = editor->cursor;
    n[fixed] = at.x;
    n[fixed + 1] = at.y;
    *style = pen_style(editor, kinds[editor->tool]);
    *shape = (struct shape){.kind = kinds[editor->tool], .count = fixed + 2, .numbers = n};
    shape->filled = editor->is_on[SWITCH_FILL] && shape_has_size(shape->kind);

    if (editor->gesture == GESTURE_BEND) {
        /* The control point that takes the curve's middle through the pointer. */
        shape->kind = SHAPE_QUAD;
        memcpy(n + 4, n + 2, 2 * sizeof *n);
        n[2] = figure_round(2 * at.x - (n[0] + n[4]) / 2);
        n[3] = figure_round(2 * at.y - (n[1] + n[5]) / 2);
    } else if (shape->kind == SHAPE_CIRCLE) {
        shape->count = 3;
        const double pixel = *editor->entry.text              ? 0.001
                             : camera_home_scale(editor) <= 1 ? 1
                                                              : 1 / editor->view.scale;
        n[2] = figure_round(round(cursor_from(editor, start) / pixel) * pixel);
    } else if (shape_has_size(shape->kind)) {
        figure_span(shape->kind, start, at, n);
    } else if (shape->kind == SHAPE_POLYLINE && cursor_from(editor, last_point(editor)) == 0) {
        shape->count = fixed;
    }
    return true;
}

static void commit(struct editor *editor, bool closes)
{
    struct style style;
    struct shape shape;

    if (gesture_band(editor, &style, &shape)) {
        if (closes)
            shape = (struct shape){.kind = SHAPE_POLYGON,
                                   .filled = editor->is_on[SWITCH_FILL],
                                   .count = editor->points.count,
                                   .numbers = shape.numbers};
        editor_put(editor, NO_ITEM, &style, &shape);
    }
    editor->gesture = GESTURE_NONE;
}

/* A polyline keeps the corners that it has; any other gesture is dropped. */
void gesture_finish(struct editor *editor)
{
    entry_end(editor, false);
    if (editor->gesture == GESTURE_DRAW && editor->tool == TOOL_POLYLINE &&
        editor->points.count >= 4) {
        editor->cursor = last_point(editor);
        commit(editor, false);
    }
    editor->gesture = GESTURE_NONE;
    editor->is_down = false;
}

void gesture_press(struct editor *editor)
{
    if (editor->gesture != GESTURE_NONE)
        return;
    gesture_move(editor);
    editor->points.count = 0;
    editor->gesture = editor->tool == TOOL_PAN ? GESTURE_PAN : GESTURE_DRAW;
    if (fix_cursor(editor) && editor->tool == TOOL_SELECT)
        grab_press(editor);
}

void gesture_move(struct editor *editor)
{
    /* A finger on the keypad is not aiming. */
    if (editor->entry.purpose != ENTRY_NONE && editor->keypad.is_shown)
        return;
    if (editor->tool == TOOL_SELECT) {
        grab_move(editor);
        return;
    }

    const bool is_free = editor->tool >= TOOL_FREEHAND || editor->gesture == GESTURE_BEND ||
                         editor->gesture == GESTURE_PAN;
    const struct rastrum_point anchor =
        editor->gesture == GESTURE_DRAW ? last_point(editor) : editor->cursor;
    snap_cursor(editor, editor->gesture == GESTURE_DRAW && !is_free ? &anchor : NULL, !is_free);
    if (editor->entry.purpose == ENTRY_SIZE) {
        editor->entry.aim = editor->cursor;
        entry_place_cursor(editor);
    }
    if (editor->gesture != GESTURE_DRAW || editor->tool != TOOL_FREEHAND ||
        cursor_from(editor, anchor) == 0)
        return;
    if (editor->points.count / 2 >= LONGEST_STROKE) {
        commit(editor, false);
        editor->gesture = GESTURE_DRAW;
        editor->points.count = 0;
    }
    fix_cursor(editor);
}

/* A click on the last corner ends a polyline, and one on the first closes it. */
static void add_corner(struct editor *editor)
{
    size_t corners = editor->points.count / 2;
    double reach = editor->by_keys || *editor->entry.text ? 0 : pick_reach(editor);

    if (corners >= 3 && cursor_from(editor, point_at(editor, 0)) <= reach)
        commit(editor, true);
    else if (cursor_from(editor, last_point(editor)) > reach && corners < LONGEST_STROKE)
        fix_cursor(editor);
    else if (corners > 1)
        gesture_finish(editor);
    if (editor->gesture != GESTURE_NONE)
        editor_hint(editor, "Click the last corner again to end");
}

static void begin_text(struct editor *editor)
{
    const uint32_t item = pick_shape(editor);
    struct style style;
    struct shape shape;
    const bool is_text =
        document_shape(editor->document, item, &style, &shape) && shape.kind == SHAPE_TEXT;

    editor->gesture = GESTURE_NONE;
    caption_begin(editor, is_text ? item : NO_ITEM);
}

void gesture_accept(struct editor *editor)
{
    const bool may_be_dot = editor->tool == TOOL_LINE || editor->tool == TOOL_FREEHAND ||
                            editor->gesture == GESTURE_BEND;

    if (editor->gesture == GESTURE_NONE || editor->gesture == GESTURE_PAN) {
        editor->gesture = GESTURE_NONE;
    } else if (editor->tool == TOOL_SELECT) {
        grab_release(editor);
    } else if (editor->tool == TOOL_TEXT) {
        begin_text(editor);
    } else if (editor->tool == TOOL_POLYLINE) {
        add_corner(editor);
    } else if (may_be_dot ||
               (editor->tool != TOOL_CURVE && cursor_from(editor, point_at(editor, 0)) > 0)) {
        commit(editor, false);
    } else {
        editor->gesture =
            cursor_from(editor, point_at(editor, 0)) > 0 ? GESTURE_BEND : GESTURE_NONE;
        fix_cursor(editor);
    }
}

/* A size that is being typed, or is to be, keeps the gesture open until Enter. */
void gesture_release(struct editor *editor)
{
    if (editor->entry.purpose == ENTRY_SIZE)
        return;
    if (editor->is_on[SWITCH_EXACT] && entry_suits_gesture(editor) &&
        cursor_from(editor, last_point(editor)) > pick_reach(editor))
        entry_begin(editor, ENTRY_SIZE);
    else
        gesture_accept(editor);
}
