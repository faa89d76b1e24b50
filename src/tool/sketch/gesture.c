#include "sketch/editor.h"

#include "sketch/figure.h"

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

struct style gesture_style(const struct editor *editor)
{
    struct style style = DEFAULT_STYLE;

    style.color = palette_colors[editor->color];
    style.width = figure_round(fmax(palette_widths[editor->width] / editor->view.scale -
                                        0.0005 * (editor->view.scale != 1),
                                    0.001));
    style.antialias = editor->is_smooth ? RASTRUM_ANTIALIAS_AREA : RASTRUM_ANTIALIAS_OFF;
    return style;
}

static bool selection_band(struct editor *editor, struct style *style, struct shape *shape)
{
    struct rastrum_point start = point_at(editor, 0), at = editor->cursor;

    if (!document_shape(editor->document, editor->selected, style, shape) ||
        !ARRAY_RESERVE(editor->band, shape->count))
        return false;
    if (editor->gesture == GESTURE_MOVE)
        figure_move(shape, (struct rastrum_point){at.x - start.x, at.y - start.y},
                    editor->band.items);
    else
        figure_drag_handle(shape, editor->handle, at, editor->band.items);
    shape->numbers = editor->band.items;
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

    if (editor->gesture >= GESTURE_MOVE)
        return selection_band(editor, style, shape);
    if (editor->gesture == GESTURE_NONE || !ARRAY_RESERVE(editor->band, fixed + 2))
        return false;

    double *n = memcpy(editor->band.items, editor->points.items, fixed * sizeof *n);
    struct rastrum_point start = point_at(editor, 0), at = editor->cursor;
    n[fixed] = at.x;
    n[fixed + 1] = at.y;
    *style = gesture_style(editor);
    *shape = (struct shape){.kind = kinds[editor->tool], .count = fixed + 2, .numbers = n};
    shape->filled = editor->fills && shape_has_size(shape->kind);

    if (editor->gesture == GESTURE_BEND) {
        /* The control point that takes the curve's middle through the pointer. */
        shape->kind = SHAPE_QUAD;
        memcpy(n + 4, n + 2, 2 * sizeof *n);
        n[2] = figure_round(2 * at.x - (n[0] + n[4]) / 2);
        n[3] = figure_round(2 * at.y - (n[1] + n[5]) / 2);
    } else if (shape->kind == SHAPE_CIRCLE) {
        shape->count = 3;
        n[2] = figure_round(round(cursor_from(editor, start) * editor->view.scale) /
                            editor->view.scale);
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
                                   .filled = editor->fills,
                                   .count = editor->points.count,
                                   .numbers = shape.numbers};
        if (!document_put(editor->document,
                          editor->gesture >= GESTURE_MOVE ? editor->selected : NO_ITEM, &style,
                          &shape))
            editor_say(editor, true,
                       "That shape was not kept: the drawing is at its limit, or memory is short");
    }
    editor->gesture = GESTURE_NONE;
}

/* A polyline keeps the corners that it has; any other gesture is dropped. */
void gesture_finish(struct editor *editor)
{
    if (editor->gesture == GESTURE_DRAW && editor->tool == TOOL_POLYLINE &&
        editor->points.count >= 4) {
        editor->cursor = last_point(editor);
        commit(editor, false);
    }
    editor->gesture = GESTURE_NONE;
    editor->is_down = false;
}

static void start_selecting(struct editor *editor)
{
    double nearest = pick_reach(editor);
    struct style style;
    struct shape shape;

    editor->gesture = GESTURE_MOVE;
    if (document_shape(editor->document, editor->selected, &style, &shape) &&
        !figure_is_fixed(&style, &shape)) {
        for (size_t i = 0; i < figure_handle_count(&shape); i++) {
            double distance = cursor_from(editor, figure_handle(&shape, i));

            if (distance < nearest) {
                nearest = distance;
                editor->handle = i;
                editor->gesture = GESTURE_RESHAPE;
            }
        }
    }
    if (editor->gesture == GESTURE_MOVE && (editor->selected = pick_shape(editor)) == NO_ITEM)
        editor->gesture = GESTURE_NONE;
    if (document_shape(editor->document, editor->selected, &style, &shape) &&
        figure_is_fixed(&style, &shape)) {
        editor->gesture = GESTURE_NONE;
        if (!editor->is_alarm)
            editor_say(editor, false, "Selected: it can be restyled or deleted, not moved");
    }
}

void gesture_press(struct editor *editor)
{
    if (editor->gesture != GESTURE_NONE)
        return;
    gesture_move(editor);
    editor->points.count = 0;
    editor->gesture = GESTURE_DRAW;
    if (fix_cursor(editor) && editor->tool == TOOL_SELECT)
        start_selecting(editor);
}

void gesture_move(struct editor *editor)
{
    bool is_anchored = editor->gesture == GESTURE_DRAW || editor->gesture == GESTURE_MOVE;
    bool is_free = editor->tool == TOOL_FREEHAND || editor->gesture == GESTURE_BEND;
    struct rastrum_point anchor = is_anchored ? last_point(editor) : editor->cursor;

    pick_cursor(editor, is_anchored && !is_free ? &anchor : NULL,
                !is_free && (editor->tool != TOOL_SELECT || editor->gesture == GESTURE_RESHAPE));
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
    double reach = editor->by_keys ? 0 : pick_reach(editor);

    if (corners >= 3 && cursor_from(editor, point_at(editor, 0)) <= reach)
        commit(editor, true);
    else if (cursor_from(editor, last_point(editor)) > reach && corners < LONGEST_STROKE)
        fix_cursor(editor);
    else if (corners > 1)
        gesture_finish(editor);
    if (editor->gesture != GESTURE_NONE && !editor->is_alarm)
        editor_say(editor, false, "Click the last corner again to end");
}

void gesture_release(struct editor *editor)
{
    if (editor->gesture == GESTURE_NONE)
        return;

    double moved = cursor_from(editor, point_at(editor, 0)) * editor->view.scale;
    /* A finger that only means to select still slides a little. */
    double least = editor->gesture >= GESTURE_MOVE && editor->pointer == RASTRUM_POINTER_TOUCH &&
                           !editor->by_keys
                       ? 3
                       : 0;
    bool may_be_dot = editor->tool == TOOL_LINE || editor->tool == TOOL_FREEHAND ||
                      editor->gesture == GESTURE_BEND;

    if (editor->tool == TOOL_POLYLINE) {
        add_corner(editor);
    } else if (moved <= least && !may_be_dot) {
        editor->gesture = GESTURE_NONE;
    } else if (editor->tool == TOOL_CURVE && editor->gesture == GESTURE_DRAW) {
        editor->gesture = GESTURE_BEND;
        fix_cursor(editor);
    } else {
        commit(editor, false);
    }
}
