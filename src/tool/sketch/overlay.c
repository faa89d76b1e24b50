/* What lasts one frame: the rubber band, the selection, the loupe and the pointer. */
#include "sketch/editor.h"

#include "drawing/lettering.h"
#include "drawing/raster.h"
#include "ui/ui.h"

#include <math.h>
#include <sys/param.h>

#define LOUPE_SIDE 17
#define MOST_HANDLES 256

/* A larger selection is shown, and dragged, as its box alone. */
#define MOST_SHOWN 500

static void draw_caption(const struct editor *editor, struct sink *sink)
{
    const struct caption *caption = &editor->caption;
    const struct shape shape = caption_shape(editor);
    const double x = caption_caret_x(editor), size = text_metrics(&caption->style).size;
    const double baseline = caption->place[1] + text_drop(&caption->style);
    struct style caret = ui_pen(UI_WARM, fmax(size / 10, 1 / editor->view.scale), false);

    caret.transform = caption->style.transform;
    sink->draw(sink, &caption->style, &shape);
    UI_SHAPE(sink, &caret, SHAPE_LINE, false, x, baseline - 1.2 * size, x, baseline + 0.3 * size);
}

static void draw_band(struct editor *editor, struct rastrum_canvas *canvas, int dx, int dy)
{
    const struct area paper = paper_of(editor);
    const size_t held =
        editor->gesture >= GESTURE_MOVE && editor->has_dragged ? editor->selection.count : 0;
    struct raster raster;
    struct style style;
    struct shape shape;

    raster_begin(&raster, canvas);
    raster.limit =
        area_intersect(raster.limit, (struct area){dx, paper.y + dy, paper.width, paper.height});
    raster.sink.view = view_shift(editor->view, dx, dy);
    if (gesture_band(editor, &style, &shape))
        raster.sink.draw(&raster.sink, &style, &shape);
    for (size_t i = 0; held <= MOST_SHOWN && i < held; i++) {
        if (grab_band(editor, editor->selection.items[i], &style, &shape))
            raster.sink.draw(&raster.sink, &style, &shape);
    }
    if (editor->caption.is_on)
        draw_caption(editor, &raster.sink);
    raster_end(&raster);
}

static struct rastrum_point on_screen(const struct editor *editor, struct rastrum_point point)
{
    const struct rastrum_point at = view_to_canvas(&editor->view, point.x, point.y);

    return (struct rastrum_point){round(fmin(fmax(at.x, -99), editor->screen.width + 99)),
                                  round(fmin(fmax(at.y, -99), editor->screen.height + 99))};
}

static void draw_box(const struct editor *editor, struct sink *sink, struct extent extent,
                     int margin, bool is_dashed)
{
    const struct rastrum_point from = on_screen(editor, extent.corners[0]),
                               to = on_screen(editor, extent.corners[1]);
    struct style pen = ui_pen(UI_SELECTED, 1, false);

    pen.dash_count = is_dashed;
    pen.dashes[0] = 4;
    UI_SHAPE(sink, &pen, SHAPE_RECT, false, from.x - margin, from.y - margin,
             to.x - from.x + 2 * margin + 1, to.y - from.y + 2 * margin + 1);
}

/* Whether no handle between its ends is shown. A small shape's stand off by twice the reach. */
static bool hides_handles(const struct editor *editor, const struct run *run)
{
    const struct rastrum_point from = on_screen(editor, run->extent.corners[0]),
                               to = on_screen(editor, run->extent.corners[1]);
    const int margin = 3 * pick_screen_reach(editor);

    return grab_is_crowded(editor, run->longest) || fmin(to.x, to.y) < -margin ||
           from.x > editor->screen.width + margin || from.y > editor->screen.height + margin;
}

/* The next that is worth a look. `runs` may be NULL. */
static size_t next_handle(const struct editor *editor, const struct run *runs, size_t handle,
                          size_t last)
{
    if (runs && handle < last && handle % RUN_LENGTH == 0 &&
        hides_handles(editor, &runs[handle / RUN_LENGTH]))
        return MIN(handle + RUN_LENGTH, last);
    return handle + 1;
}

/* False if it has none. */
static bool draw_handles(struct editor *editor, struct sink *sink, const struct shape *shape,
                         const struct run *runs, struct extent extent)
{
    const int half = MAX(pick_screen_reach(editor) / 3, 2);
    const size_t count = figure_handle_count(shape);
    struct rastrum_point at;
    int shown = 0;

    for (size_t i = 0; i < count && shown < MOST_HANDLES;
         i = next_handle(editor, runs, i, count - 1)) {
        if (!grab_handle(editor, shape, extent, i, &at) || fmin(at.x, at.y) < -half ||
            at.x > editor->screen.width || at.y > editor->screen.height)
            continue;
        for (int rim = 1; rim >= 0; rim--)
            ui_box(sink,
                   (struct area){(int)lround(at.x) - half - rim, (int)lround(at.y) - half - rim,
                                 2 * (half + rim) + 1, 2 * (half + rim) + 1},
                   rim ? WHITE : UI_ACCENT);
        shown++;
    }
    return shown > 0;
}

/* Its handles if it is selected alone and has any, or else its box. */
static void draw_selected(struct editor *editor, struct sink *sink, uint32_t item)
{
    const bool is_alone = editor->selection.count == 1, is_held = editor->gesture >= GESTURE_MOVE;
    struct style style;
    struct shape shape;
    const bool can_change = grab_band(editor, item, &style, &shape);

    if (!can_change && !document_shape(editor->document, item, &style, &shape))
        return;

    /* What is known of it holds until it is dragged. */
    const struct parsed *parsed = is_held ? NULL : cache_find(&editor->document->cache, item);
    const struct run *runs = parsed ? parsed->runs : NULL;
    const struct extent extent =
        runs && is_alone ? editor->selected : figure_extent(&style, &shape);
    if (!is_alone || !can_change || !draw_handles(editor, sink, &shape, runs, extent))
        draw_box(editor, sink, extent, 3, false);
}

static void draw_selection(struct editor *editor, struct sink *sink)
{
    const size_t count = editor->selection.count;
    struct extent all = editor->selected;

    for (size_t i = 0; count <= MOST_SHOWN && i < count; i++)
        draw_selected(editor, sink, editor->selection.items[i]);
    for (int i = 0; editor->gesture == GESTURE_MOVE && i < 2; i++) {
        all.corners[i].x += editor->cursor.x - editor->points.items[0];
        all.corners[i].y += editor->cursor.y - editor->points.items[1];
    }
    if (count > 1)
        draw_box(editor, sink, all, 6, true);
    if (editor->gesture == GESTURE_BOX && editor->has_dragged)
        draw_box(editor, sink,
                 extent_union(extent_of(editor->cursor),
                              extent_of((struct rastrum_point){editor->points.items[0],
                                                               editor->points.items[1]})),
                 0, true);
}

/* A square for an end, a triangle for a middle and a ring for a line, larger than a fingertip's
 * aim. */
static void draw_snap(const struct editor *editor, struct sink *sink)
{
    const struct rastrum_point at = on_screen(editor, editor->cursor);
    const struct style pen = ui_pen(UI_WARM, 1, false);
    const double r = pick_screen_reach(editor);

    if (editor->snap == SNAP_END)
        UI_SHAPE(sink, &pen, SHAPE_RECT, false, at.x - r, at.y - r, 2 * r + 1, 2 * r + 1);
    else if (editor->snap == SNAP_MIDDLE)
        UI_SHAPE(sink, &pen, SHAPE_POLYGON, false, at.x, at.y - r, at.x + r, at.y + r, at.x - r,
                 at.y + r);
    else if (editor->snap == SNAP_LINE)
        UI_SHAPE(sink, &pen, SHAPE_CIRCLE, false, at.x, at.y, r);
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
    const bool has_pointer = editor->pointer != RASTRUM_POINTER_TOUCH || editor->by_keys;
    const bool is_aiming = (has_pointer || editor->is_down) && !editor->help_page &&
                           area_contains(paper_of(editor), editor->x, editor->y);
    struct raster raster;

    if (!editor->help_page) {
        draw_band(editor, overlay, 0, 0);
        raster_begin(&raster, overlay);
        raster.limit = paper_of(editor);
        draw_selection(editor, &raster.sink);
        if (is_aiming)
            draw_snap(editor, &raster.sink);
        raster_end(&raster);
    }
    raster_begin(&raster, overlay);
    if (editor->is_on[SWITCH_LOUPE] && is_aiming)
        draw_loupe(editor, overlay, &raster.sink);
    if (has_pointer)
        ui_pointer(&raster.sink, editor->x, editor->y);
    raster_end(&raster);
}
