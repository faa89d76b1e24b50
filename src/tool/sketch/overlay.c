/* What lasts one frame: the rubber band, the handles, the loupe and the pointer. */
#include "sketch/editor.h"

#include "drawing/raster.h"
#include "sketch/figure.h"
#include "ui/ui.h"

#include <math.h>
#include <sys/param.h>

#define LOUPE_SIDE 17
#define MOST_HANDLES 256

static void draw_band(struct editor *editor, struct rastrum_canvas *canvas, int dx, int dy)
{
    struct area paper = paper_of(editor);
    struct raster raster;
    struct style style;
    struct shape shape;

    if (!gesture_band(editor, &style, &shape))
        return;
    raster_begin(&raster, canvas);
    raster.limit =
        area_intersect(raster.limit, (struct area){dx, paper.y + dy, paper.width, paper.height});
    raster.sink.view = view_shift(editor->view, dx, dy);
    raster.sink.draw(&raster.sink, &style, &shape);
    raster_end(&raster);
}

static void draw_handles(struct editor *editor, struct sink *sink)
{
    int half = MAX(editor->screen.height / 270, 2);
    struct style style;
    struct shape shape;

    if (editor->gesture >= GESTURE_MOVE
            ? !gesture_band(editor, &style, &shape)
            : !document_shape(editor->document, editor->selected, &style, &shape))
        return;
    for (size_t i = 0, count = figure_is_fixed(&style, &shape) ? 0 : figure_handle_count(&shape);
         i < count; i += count / MOST_HANDLES + 1) {
        struct rastrum_point handle = figure_handle(&shape, i),
                             at = view_to_canvas(&editor->view, handle.x, handle.y);

        for (int rim = 1; rim >= 0 && fmax(fabs(at.x), fabs(at.y)) < RASTRUM_MAX_SIZE; rim--)
            ui_box(sink,
                   (struct area){(int)lround(at.x) - half - rim, (int)lround(at.y) - half - rim,
                                 2 * (half + rim) + 1, 2 * (half + rim) + 1},
                   rim ? WHITE : UI_ACCENT);
    }
}

/* The band is drawn again on a copy of the picture, because the screen itself is never read. */
static void draw_loupe(struct editor *editor, struct rastrum_canvas *overlay, struct sink *sink)
{
    const int half = LOUPE_SIDE / 2, zoom = MAX(editor->screen.height / 80, 4),
              side = LOUPE_SIDE * zoom, gap = 2 * zoom + 16;
    int left =
        editor->x + gap + side < editor->screen.width ? editor->x + gap : editor->x - gap - side;
    int top = editor->y - gap - side > 0 ? editor->y - gap - side : editor->y + gap;
    uint32_t pixels[LOUPE_SIDE * LOUPE_SIDE];
    struct rastrum_canvas *copy = rastrum_canvas_wrap(pixels, LOUPE_SIDE, LOUPE_SIDE,
                                                      4 * LOUPE_SIDE, RASTRUM_FORMAT_XRGB8888);
    struct style ring = ui_pen(UI_WARM, 1, false);

    if (!copy)
        return;
    for (int i = 0; i < LOUPE_SIDE * LOUPE_SIDE; i++)
        pixels[i] = rastrum_canvas_pixel(overlay, editor->x - half + i % LOUPE_SIDE,
                                         editor->y - half + i / LOUPE_SIDE);
    draw_band(editor, copy, half - editor->x, half - editor->y);
    rastrum_canvas_destroy(copy);

    ui_box(sink, (struct area){left - 2, top - 2, side + 3, side + 3}, UI_RULE);
    for (int i = 0; i < LOUPE_SIDE * LOUPE_SIDE; i++)
        ui_box(sink,
               (struct area){left + i % LOUPE_SIDE * zoom, top + i / LOUPE_SIDE * zoom, zoom - 1,
                             zoom - 1},
               pixels[i] | BLACK);
    UI_SHAPE(sink, &ring, SHAPE_RECT, false, left + half * zoom - 1, top + half * zoom - 1,
             zoom + 1, zoom + 1);
}

void editor_paint_overlay(struct editor *editor, struct rastrum_canvas *overlay)
{
    struct raster raster;

    draw_band(editor, overlay, 0, 0);
    raster_begin(&raster, overlay);
    draw_handles(editor, &raster.sink);
    if (editor->has_loupe && area_contains(paper_of(editor), editor->x, editor->y))
        draw_loupe(editor, overlay, &raster.sink);
    if (editor->pointer != RASTRUM_POINTER_TOUCH || editor->by_keys)
        ui_pointer(&raster.sink, editor->x, editor->y);
    raster_end(&raster);
}
