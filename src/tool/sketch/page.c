/* The page's colour and the drawing's scale. Each change is one step of undo. */
#include "sketch/editor.h"

/* The last is a blueprint's. */
static const uint32_t page_colors[] = {BLACK, WHITE, 0xFFFAF3E0, 0xFF123A6B};

bool is_light(uint32_t color)
{
    return 3 * (color >> 16 & 255) + 6 * (color >> 8 & 255) + (color & 255) > 1250;
}

static bool put_backdrop(struct editor *editor, const struct style *style, uint32_t color)
{
    return editor_put(editor, editor->document->backdrop, style,
                      &(struct shape){.kind = SHAPE_CLEAR, .color = color});
}

void page_keep_pen_visible(struct editor *editor, uint32_t before)
{
    const size_t white = 0, black = PALETTE_SIZE - 1;
    uint32_t color;

    document_backdrop(editor->document, &color);
    if (is_light(color) == is_light(before) || editor->color != (is_light(color) ? white : black))
        return;
    editor->color = is_light(color) ? black : white;
    editor->toolbar_is_stale = true;
}

/* Both ways, so that a patch of the page's colour stays one, and a second change undoes this. */
static void swap_black_and_white(struct editor *editor)
{
    struct document *document = editor->document;
    struct style style;
    struct shape shape;

    for (uint32_t i = (uint32_t)document->items.count; i-- > 0;) {
        if (!document_shape(document, i, &style, &shape) || shape.kind == SHAPE_CLEAR ||
            (style.color != WHITE && style.color != BLACK))
            continue;
        style.color = style.color == WHITE ? BLACK : WHITE;
        if (!document_restyle(document, i, &style))
            return;
    }
}

void page_next_color(struct editor *editor)
{
    uint32_t before;
    const struct style style = document_backdrop(editor->document, &before);
    size_t place = 0;

    while (place + 1 < COUNT_OF(page_colors) && page_colors[place] != before)
        place++;

    const uint32_t color = page_colors[(place + 1) % COUNT_OF(page_colors)];
    if (put_backdrop(editor, &style, color) && is_light(color) != is_light(before))
        swap_black_and_white(editor);
    page_keep_pen_visible(editor, before);
}

void page_set_unit(struct editor *editor, struct unit unit)
{
    struct document *document = editor->document;
    uint32_t color;
    struct style style = document_backdrop(document, &color);
    struct shape shape;

    style.unit = unit;
    if (!put_backdrop(editor, &style, color))
        return;
    for (uint32_t i = 0; i < document->items.count; i++) {
        if (!document_shape(document, i, &style, &shape) || !shape_is_dimension(&style, &shape))
            continue;
        style.unit = unit;
        document_restyle(document, i, &style);
    }
    editor_hint(editor, "The scale is set");
}
