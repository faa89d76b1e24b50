/* What is under the pointer. Near is the same distance on the screen at every zoom. */
#include "sketch/editor.h"

#include "drawing/raster.h"

#include <math.h>

#define MOST_REACH 40

int pick_screen_reach(const struct editor *editor)
{
    double reach = fmax(editor->screen.height / 160.0, 5);

    return (int)fmin(editor->pointer == RASTRUM_POINTER_TOUCH ? 2 * reach : reach, MOST_REACH);
}

double pick_reach(const struct editor *editor)
{
    return pick_screen_reach(editor) / editor->view.scale;
}

bool pick_is_small(const struct editor *editor, struct extent extent)
{
    return hypot(extent.corners[1].x - extent.corners[0].x,
                 extent.corners[1].y - extent.corners[0].y) < 6 * pick_reach(editor);
}

struct area pick_page_area(const struct editor *editor, struct area area)
{
    /* Rounding may widen a scaled stroke by a pixel. */
    struct rastrum_point from = view_to_page(&editor->view, area.x - 2, area.y - 2);
    struct rastrum_point to =
        view_to_page(&editor->view, area.x + area.width + 2, area.y + area.height + 2);

    return (struct area){(int)from.x, (int)from.y, (int)(to.x - from.x) + 2,
                         (int)(to.y - from.y) + 2};
}

bool pick_area(struct editor *editor, struct area area)
{
    struct index *index = &editor->document->index;

    if (!index_find(index, pick_page_area(editor, area)))
        return false;
    index_sort(index);
    return true;
}

static struct area around_pointer(const struct editor *editor)
{
    int reach = pick_screen_reach(editor);

    return (struct area){editor->x - reach, editor->y - reach, 2 * reach + 1, 2 * reach + 1};
}

/* How far the shape's nearest pixel is from the middle of a small canvas, which is left clear. */
static int distance_to_paint(struct editor *editor, uint32_t item, struct rastrum_canvas *canvas,
                             uint8_t *pixels)
{
    int side = rastrum_canvas_width(canvas), reach = side / 2, nearest = INT32_MAX;
    struct raster raster;
    struct style style;
    struct shape shape;

    if (!document_shape(editor->document, item, &style, &shape) || shape.kind == SHAPE_CLEAR)
        return nearest;

    /* These are taken anywhere inside, though an outline close by comes first. */
    const struct extent extent = figure_extent(&style, &shape);
    const struct rastrum_point at = view_to_page(&editor->view, editor->x, editor->y);
    const bool is_solid = shape_is_text(shape.kind) || shape.kind == SHAPE_IMAGE;
    if ((is_solid || pick_is_small(editor, extent)) && extent_has(extent, at, 0))
        nearest = is_solid ? 0 : reach * reach;
    style.opacity = 1;
    style.color = WHITE;
    style.dash_count = style.gradient.count = 0;
    raster_begin(&raster, canvas);
    raster.sink.view = view_shift(editor->view, reach - editor->x, reach - editor->y);
    raster.sink.draw(&raster.sink, &style, &shape);
    raster_end(&raster);
    for (int i = 0; i < side * side; i++) {
        int dx = i % side - reach, dy = i / side - reach;

        if (pixels[i] && dx * dx + dy * dy < nearest)
            nearest = dx * dx + dy * dy;
        pixels[i] = 0;
    }
    return nearest;
}

/* Each candidate is drawn, so picking agrees with the picture for every kind of shape. */
uint32_t pick_shape(struct editor *editor)
{
    uint8_t pixels[(2 * MOST_REACH + 1) * (2 * MOST_REACH + 1)] = {0};
    struct area area = around_pointer(editor);
    struct rastrum_canvas *canvas =
        rastrum_canvas_wrap(pixels, area.width, area.height, area.width, RASTRUM_FORMAT_GREY8);
    const struct index *index = &editor->document->index;
    uint32_t picked = NO_ITEM;
    int nearest = INT32_MAX;

    /* What is selected comes first, since a fresh copy lies over its original. */
    if (canvas && editor->selection.count == 1 &&
        distance_to_paint(editor, editor->selection.items[0], canvas, pixels) <=
            area.width * area.width / 4) {
        picked = editor->selection.items[0];
        nearest = 0;
    }
    /* An outline close by comes before a fill under it, which would always be nearer. */
    for (size_t i = canvas && pick_area(editor, area) ? index->found.count : 0;
         i > 0 && nearest > 4; i--) {
        int distance = distance_to_paint(editor, index->found.items[i - 1], canvas, pixels);

        if (distance < nearest) {
            nearest = distance;
            picked = index->found.items[i - 1];
        }
    }
    rastrum_canvas_destroy(canvas);
    return picked;
}
