/* Selecting, moving and reshaping with the pointer. */
#include "sketch/editor.h"

#include <math.h>

static struct rastrum_point pointer_on_page(const struct editor *editor)
{
    return view_to_page(&editor->view, editor->x, editor->y);
}

static struct rastrum_point start_of(const struct editor *editor)
{
    return (struct rastrum_point){editor->points.items[0], editor->points.items[1]};
}

static double apart(struct rastrum_point a, struct rastrum_point b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

/* Crowded handles would leave nothing to drag a shape by, so they wait for a closer view. */
bool grab_is_crowded(const struct editor *editor, double spacing)
{
    return spacing < 3 * pick_reach(editor);
}

bool grab_handle(const struct editor *editor, const struct shape *shape, struct extent extent,
                 size_t handle, struct rastrum_point *at)
{
    const size_t count = figure_handle_count(shape);
    const struct rastrum_point point = figure_handle(shape, handle), middle = extent_middle(extent);
    const double reach = pick_reach(editor), far = apart(point, middle);

    if (count < 2 ||
        (count > 4 && handle > 0 && handle < count - 1 &&
         grab_is_crowded(editor, fmax(apart(point, figure_handle(shape, handle - 1)),
                                      apart(point, figure_handle(shape, handle + 1))))))
        return false;

    /* A small shape's stand off from it, so that no press on the shape itself is on one. */
    const double push = pick_is_small(editor, extent) && far > 0 ? 2 * reach / far : 0;
    *at = view_to_canvas(&editor->view, point.x + (point.x - middle.x) * push,
                         point.y + (point.y - middle.y) * push);
    return far > 0 || !pick_is_small(editor, extent);
}

/* The gesture is of that point from now on, wherever the pointer has hold of the shape. */
static void take_hold(struct editor *editor, enum gesture gesture, struct rastrum_point point)
{
    const struct rastrum_point at = pointer_on_page(editor);

    editor->gesture = gesture;
    editor->grip = (struct rastrum_point){point.x - at.x, point.y - at.y};
    editor->points.items[0] = editor->cursor.x = point.x;
    editor->points.items[1] = editor->cursor.y = point.y;
}

static bool take_handle(struct editor *editor)
{
    double nearest = pick_screen_reach(editor);
    struct rastrum_point at;
    struct style style;
    struct shape shape;

    if (editor->selection.count != 1 ||
        !document_shape(editor->document, editor->selection.items[0], &style, &shape) ||
        figure_is_fixed(&style, &shape))
        return false;
    for (size_t i = 0; i < figure_handle_count(&shape); i++) {
        if (grab_handle(editor, &shape, editor->selected, i, &at) &&
            apart(at, editor->pressed_at) <= nearest) {
            nearest = apart(at, editor->pressed_at);
            editor->handle = i;
            take_hold(editor, GESTURE_RESHAPE, figure_handle(&shape, i));
        }
    }
    return editor->gesture == GESTURE_RESHAPE;
}

/* By its nearest corner, which is then what snaps. */
static void take_shape(struct editor *editor, uint32_t item)
{
    const struct rastrum_point at = editor->cursor;
    struct rastrum_point nearest = at;
    struct style style;
    struct shape shape;

    if (document_shape(editor->document, item, &style, &shape) &&
        !figure_is_fixed(&style, &shape)) {
        nearest = figure_handle(&shape, 0);
        for (size_t i = 1; i < figure_handle_count(&shape); i++)
            nearest = apart(figure_handle(&shape, i), at) < apart(nearest, at)
                          ? figure_handle(&shape, i)
                          : nearest;
    }
    take_hold(editor, GESTURE_MOVE, nearest);
}

static bool is_adding(const struct editor *editor)
{
    return editor->is_on[SWITCH_ADD] || editor->modifiers & RASTRUM_MODIFIER_SHIFT;
}

void grab_press(struct editor *editor)
{
    editor->gesture = GESTURE_BOX;
    if (!editor->is_on[SWITCH_ADD] && take_handle(editor))
        return;
    editor->grabbed = pick_shape(editor);
    editor->was_selected = selection_has(editor, editor->grabbed);
    if (editor->was_selected ||
        (editor->grabbed == NO_ITEM && !is_adding(editor) && editor->selection.count > 1 &&
         extent_has(editor->selected, editor->cursor, 0))) {
        take_shape(editor, editor->grabbed);
    } else if (!is_adding(editor)) {
        selection_clear(editor);
        if (editor->grabbed == NO_ITEM)
            return;
        selection_toggle(editor, editor->grabbed);
        take_shape(editor, editor->grabbed);
    }
}

void grab_move(struct editor *editor)
{
    const bool is_held = editor->gesture >= GESTURE_MOVE;
    struct rastrum_point anchor = is_held ? start_of(editor) : editor->cursor;
    bool is_anchored =
        editor->gesture == GESTURE_MOVE && editor->modifiers & RASTRUM_MODIFIER_SHIFT;
    bool snaps = is_held;
    struct style style;
    struct shape shape;

    if (is_held && !editor->has_dragged)
        return;
    if (is_held && editor->selection.count == 1 &&
        document_shape(editor->document, editor->selection.items[0], &style, &shape)) {
        snaps = shape.kind != SHAPE_TEXT;
        /* The end of a line swings about its neighbour. */
        if (editor->gesture == GESTURE_RESHAPE && shape.kind <= SHAPE_POLYLINE) {
            anchor = figure_handle(&shape, editor->handle ? editor->handle - 1 : 1);
            is_anchored = true;
        }
    }
    snap_cursor(editor, is_anchored ? &anchor : NULL, snaps);
}

bool grab_band(struct editor *editor, uint32_t item, struct style *style, struct shape *shape)
{
    if (!document_shape(editor->document, item, style, shape) || figure_is_fixed(style, shape) ||
        !ARRAY_RESERVE(editor->band, shape->count))
        return false;
    if (editor->gesture == GESTURE_MOVE) {
        const struct rastrum_point start = start_of(editor);

        figure_move(style, shape,
                    (struct rastrum_point){editor->cursor.x - start.x, editor->cursor.y - start.y},
                    editor->band.items);
    } else if (editor->gesture == GESTURE_RESHAPE) {
        figure_drag_handle(shape, editor->handle, editor->cursor, editor->band.items);
        shape->numbers = editor->band.items;
    }
    return true;
}

static void click(struct editor *editor)
{
    if (is_adding(editor)) {
        if (editor->grabbed != NO_ITEM)
            selection_toggle(editor, editor->grabbed);
    } else if (editor->was_selected && editor->selection.count == 1 && editor->toolbar.sizes_text) {
        caption_begin(editor, editor->grabbed);
    } else {
        selection_clear(editor);
        if (editor->grabbed != NO_ITEM)
            selection_toggle(editor, editor->grabbed);
    }
}

void grab_release(struct editor *editor)
{
    const struct rastrum_point start = start_of(editor);
    struct style style;
    struct shape shape;

    if (!editor->has_dragged) {
        if (editor->gesture != GESTURE_RESHAPE)
            click(editor);
    } else if (editor->gesture == GESTURE_BOX) {
        selection_add_within(editor, extent_union(extent_of(start), extent_of(editor->cursor)));
    } else if (apart(start, editor->cursor) > 0) {
        for (size_t i = editor->selection.count; i > 0; i--) {
            if (grab_band(editor, editor->selection.items[i - 1], &style, &shape) &&
                !editor_put(editor, editor->selection.items[i - 1], &style, &shape))
                break;
        }
        selection_review(editor);
    }
    editor->gesture = GESTURE_NONE;
}
