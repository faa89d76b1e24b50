/* The selected shapes, and what is done to all of them. */
#include "sketch/editor.h"

#include <math.h>

#define FIXED_NOTE "Paths and transformed shapes can be restyled or deleted, not moved or copied"

static size_t place_of(const struct editor *editor, uint32_t item)
{
    size_t low = 0, high = editor->selection.count;

    while (low < high) {
        const size_t middle = (low + high) / 2;

        if (editor->selection.items[middle] < item)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool selection_has(const struct editor *editor, uint32_t item)
{
    const size_t place = place_of(editor, item);

    return place < editor->selection.count && editor->selection.items[place] == item;
}

void selection_review(struct editor *editor)
{
    bool is_text =
        editor->selection.count > 0 || editor->tool == TOOL_TEXT || editor->caption.is_on;
    struct style style;
    struct shape shape;

    editor->selected = NO_EXTENT;
    for (size_t i = 0; i < editor->selection.count; i++) {
        if (!document_shape(editor->document, editor->selection.items[i], &style, &shape))
            continue;
        editor->selected = extent_union(editor->selected, figure_extent(&style, &shape));
        is_text &= shape.kind == SHAPE_TEXT;
        if (figure_is_fixed(&style, &shape))
            editor_hint(editor, FIXED_NOTE);
    }
    editor->toolbar_is_stale |= editor->toolbar.sizes_text != is_text;
    editor->toolbar.sizes_text = is_text;
    toolbar_arrange(&editor->toolbar, editor->screen);
}

void selection_clear(struct editor *editor)
{
    editor->selection.count = 0;
    selection_review(editor);
}

static void add(struct editor *editor, uint32_t item)
{
    const size_t place = place_of(editor, item);

    if (selection_has(editor, item) || !ARRAY_RESERVE(editor->selection, 1))
        return;

    uint32_t *at = editor->selection.items + place;
    memmove(at + 1, at, (editor->selection.count++ - place) * sizeof *at);
    *at = item;
}

void selection_toggle(struct editor *editor, uint32_t item)
{
    if (selection_has(editor, item)) {
        const size_t place = place_of(editor, item);
        uint32_t *at = editor->selection.items + place;

        memmove(at, at + 1, (--editor->selection.count - place) * sizeof *at);
    } else {
        add(editor, item);
    }
    selection_review(editor);
}

void selection_add_within(struct editor *editor, struct extent box)
{
    struct index *index = &editor->document->index;
    const struct bounds near = extent_bounds(box, 1);
    struct style style;
    struct shape shape;
    char message[32];

    if (!index_find(index, (struct area){near.left, near.top, near.right - near.left + 1,
                                         near.bottom - near.top + 1}))
        return;
    index_sort(index);
    for (size_t i = 0; i < index->found.count; i++) {
        if (!document_shape(editor->document, index->found.items[i], &style, &shape) ||
            shape.kind == SHAPE_CLEAR)
            continue;

        const struct extent extent = figure_extent(&style, &shape);
        if (extent_has(box, extent.corners[0], 0) && extent_has(box, extent.corners[1], 0))
            add(editor, index->found.items[i]);
    }
    snprintf(message, sizeof message, "%zu selected", editor->selection.count);
    editor_hint(editor, editor->selection.count ? message : "");
    selection_review(editor);
}

void selection_restyle(struct editor *editor, enum action action)
{
    struct style style;
    struct shape shape;

    for (size_t i = 0; i < editor->selection.count; i++) {
        if (!document_shape(editor->document, editor->selection.items[i], &style, &shape))
            continue;

        const struct style before = style;
        const bool was_filled = shape.filled;
        pen_restyle(editor, action, &style, &shape);
        if ((shape.filled != was_filled || memcmp(&style, &before, sizeof style) != 0) &&
            !editor_put(editor, editor->selection.items[i], &style, &shape))
            break;
    }
    selection_review(editor);
}

/* From the last, which the index finds soonest. */
void selection_delete(struct editor *editor)
{
    for (size_t i = editor->selection.count; i > 0; i--)
        document_delete(editor->document, editor->selection.items[i - 1]);
    selection_clear(editor);
}

void selection_copy(struct editor *editor)
{
    editor->copied.count = 0;
    editor->pastes = 0;
    for (size_t i = 0; i < editor->selection.count; i++) {
        if (!ARRAY_PUSH(editor->copied, editor->document->items.items[editor->selection.items[i]]))
            return;
    }
}

/* Far enough to be seen and grabbed, and by whole steps of the grid if that is on. */
static struct rastrum_point offset_of_copy(const struct editor *editor, int copies)
{
    const double step = editor->is_on[SWITCH_GRID]
                            ? grid_step(editor)
                            : ceil(fmax(editor->screen.height / 40.0, 10) / editor->view.scale);

    return (struct rastrum_point){copies * step, copies * step};
}

/* Gives the copy's place, or NO_ITEM. */
static uint32_t put_copy(struct editor *editor, struct item item, struct rastrum_point by)
{
    struct style style;
    struct shape shape;

    if (!document_read(editor->document, item, &style, &shape) || figure_is_fixed(&style, &shape)) {
        editor_hint(editor, FIXED_NOTE);
        return NO_ITEM;
    }
    if (!ARRAY_RESERVE(editor->band, shape.count))
        return NO_ITEM;
    figure_move(&style, &shape, by, editor->band.items);
    return editor_put(editor, NO_ITEM, &style, &shape) ? (uint32_t)editor->document->items.count - 1
                                                       : NO_ITEM;
}

/* Their middle goes to the pointer. A second paste in one place is set off from the first. */
static struct rastrum_point offset_of_paste(struct editor *editor)
{
    const struct rastrum_point at = view_to_page(&editor->view, editor->x, editor->y);
    const double step = editor->is_on[SWITCH_GRID] ? grid_step(editor) : 1;
    struct extent all = NO_EXTENT;
    struct style style;
    struct shape shape;

    for (size_t i = 0; i < editor->copied.count; i++) {
        if (document_read(editor->document, editor->copied.items[i], &style, &shape))
            all = extent_union(all, figure_extent(&style, &shape));
    }
    if (at.x != editor->pasted_at.x || at.y != editor->pasted_at.y)
        editor->pastes = 0;
    editor->pasted_at = at;
    if (!area_contains(area_intersect(paper_of(editor), editor->view.page), editor->x, editor->y))
        return offset_of_copy(editor, ++editor->pastes);

    const struct rastrum_point middle = extent_middle(all),
                               by = offset_of_copy(editor, editor->pastes++);
    return (struct rastrum_point){by.x + round((at.x - middle.x) / step) * step,
                                  by.y + round((at.y - middle.y) / step) * step};
}

void selection_paste(struct editor *editor)
{
    const struct rastrum_point by = offset_of_paste(editor);

    editor->selection.count = 0;
    editor_hint(editor, editor->copied.count ? "Pasted" : "Nothing has been copied");
    for (size_t i = 0; i < editor->copied.count; i++) {
        const uint32_t copy = put_copy(editor, editor->copied.items[i], by);

        if (copy != NO_ITEM)
            add(editor, copy);
    }
    selection_review(editor);
}

void selection_duplicate(struct editor *editor)
{
    const size_t count = editor->selection.count;

    editor->selection.count = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t copy =
            put_copy(editor, editor->document->items.items[editor->selection.items[i]],
                     offset_of_copy(editor, 1));

        if (copy != NO_ITEM)
            editor->selection.items[editor->selection.count++] = copy;
    }
    selection_review(editor);
}
