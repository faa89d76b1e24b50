/* What is under the pointer, and where it snaps to. */
#include "sketch/editor.h"

#include "drawing/raster.h"
#include "sketch/figure.h"

#include <math.h>

#define MOST_REACH 40

static int screen_reach(const struct editor *editor)
{
    double reach = fmax(editor->screen.height / 160.0, 5);

    return (int)fmin(editor->pointer == RASTRUM_POINTER_TOUCH ? 2 * reach : reach, MOST_REACH);
}

double pick_reach(const struct editor *editor)
{
    return screen_reach(editor) / editor->view.scale;
}

double grid_step(const struct editor *editor)
{
    double step = 10;

    while (step * editor->view.scale < fmax(editor->screen.height / 50.0, 8))
        step *= 2;
    return step;
}

bool pick_area(struct editor *editor, struct area area)
{
    /* Rounding may widen a scaled stroke by a pixel. */
    struct rastrum_point from = view_to_page(&editor->view, area.x - 2, area.y - 2);
    struct rastrum_point to =
        view_to_page(&editor->view, area.x + area.width + 2, area.y + area.height + 2);

    return index_find(&editor->document->index,
                      (struct area){(int)from.x, (int)from.y, (int)(to.x - from.x) + 2,
                                    (int)(to.y - from.y) + 2});
}

static struct area around_pointer(const struct editor *editor)
{
    int reach = screen_reach(editor);

    return (struct area){editor->x - reach, editor->y - reach, 2 * reach + 1, 2 * reach + 1};
}

static bool snap_to_end(struct editor *editor)
{
    struct document *document = editor->document;
    struct rastrum_point at = editor->cursor;
    double reach = pick_reach(editor), nearest = reach;
    struct style style;
    struct shape shape;

    if (!pick_area(editor, around_pointer(editor)))
        return false;
    for (size_t i = 0; i < document->index.found.count; i++) {
        uint32_t item = document->index.found.items[i];

        if (item == editor->selected || !document_shape(document, item, &style, &shape) ||
            shape.kind >= SHAPE_TEXT || figure_is_fixed(&style, &shape) ||
            (shape_has_size(shape.kind) && shape.kind != SHAPE_RECT))
            continue;

        /* Every corner of a closed shape counts as an end. */
        size_t count = figure_handle_count(&shape);
        size_t stride =
            shape.kind == SHAPE_POLYGON || shape.kind == SHAPE_RECT || count < 2 ? 1 : count - 1;
        for (size_t handle = 0; handle < count; handle += stride) {
            struct rastrum_point end = figure_handle(&shape, handle);

            if (hypot(end.x - at.x, end.y - at.y) < nearest) {
                nearest = hypot(end.x - at.x, end.y - at.y);
                editor->cursor = end;
            }
        }
    }
    return nearest < reach;
}

static struct rastrum_point on_whole_pixel(const struct view *view, double x, double y)
{
    struct rastrum_point at =
        view_to_page(view, fmin(fmax(round(x), view->page.x), view->page.x + view->page.width - 1),
                     fmin(fmax(round(y), view->page.y), view->page.y + view->page.height - 1));

    return (struct rastrum_point){figure_round(at.x), figure_round(at.y)};
}

/* To a multiple of 15 degrees, or for a box to a square. */
static void snap_angle(struct editor *editor, struct rastrum_point anchor)
{
    struct rastrum_point from = view_to_canvas(&editor->view, anchor.x, anchor.y);
    double dx = editor->x - from.x, dy = editor->y - from.y, angle = atan2(dy, dx);

    if (editor->tool == TOOL_RECT || editor->tool == TOOL_ELLIPSE)
        angle = (floor(angle / M_PI_2) + 0.5) * M_PI_2;
    else
        angle = round(angle / (M_PI / 12)) * (M_PI / 12);

    double length = dx * cos(angle) + dy * sin(angle) + 1e-6;
    editor->cursor = on_whole_pixel(&editor->view, from.x + round(length * cos(angle)),
                                    from.y + round(length * sin(angle)));
}

void pick_cursor(struct editor *editor, const struct rastrum_point *anchor, bool snaps)
{
    editor->cursor = on_whole_pixel(&editor->view, editor->x, editor->y);
    if (anchor && editor->modifiers & RASTRUM_MODIFIER_SHIFT) {
        snap_angle(editor, *anchor);
    } else if (snaps && !(editor->modifiers & RASTRUM_MODIFIER_ALT) &&
               (editor->by_keys || !snap_to_end(editor)) && editor->has_grid) {
        double step = grid_step(editor);

        editor->cursor = (struct rastrum_point){round(editor->cursor.x / step) * step,
                                                round(editor->cursor.y / step) * step};
    }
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
