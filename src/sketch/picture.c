/* The sketchpad on a screen. The picture is repainted only where it changed. */
#include "sketch/editor.h"

#include "drawing/raster.h"
#include "drawing/ui.h"
#include "sketch/figure.h"

#include <math.h>
#include <sys/param.h>

#define LOUPE_SIDE 17
#define MOST_HANDLES 256

static struct area alarm_area(const struct editor *editor)
{
    return (struct area){0, 0, editor->screen.width,
                         editor->is_alarm ? 4 * editor->toolbar.text_size : 0};
}

/* The part of the screen that shows the drawing. */
static struct area paper_of(const struct editor *editor)
{
    int top = alarm_area(editor).height;

    return (struct area){
        0, top, editor->screen.width,
        (editor->toolbar.is_shown ? editor->toolbar.area.y : editor->screen.height) - top};
}

static void draw_grid(const struct editor *editor, struct raster *raster)
{
    struct area area = area_intersect(raster->limit, editor->view.page);
    struct rastrum_point from = view_to_page(&editor->view, area.x - 2, area.y - 2);
    struct rastrum_point to =
        view_to_page(&editor->view, area.x + area.width + 2, area.y + area.height + 2);
    struct style dot =
        ui_pen(0xFF808890, (editor->screen.height > 1600 ? 3 : 1) / editor->view.scale, false);
    int step = (int)grid_step(editor);

    for (int y = (int)from.y / step * step; editor->has_grid && y <= to.y; y += step) {
        for (int x = (int)from.x / step * step; x <= to.x; x += step)
            UI_SHAPE(&raster->sink, &dot, SHAPE_POINT, false, x, y);
    }
}

/* With the toolbar, the page's edge is shown, since nothing can be drawn beyond it. */
static void draw_margins(const struct editor *editor, struct sink *sink)
{
    struct area page = editor->view.page;
    struct size screen = editor->screen;

    sink->view = view_fit(screen, screen);
    ui_box(sink, (struct area){0, 0, screen.width, page.y}, UI_BACKGROUND);
    ui_box(sink, (struct area){0, page.y + page.height, screen.width, screen.height},
           UI_BACKGROUND);
    ui_box(sink, (struct area){0, 0, page.x, screen.height}, UI_BACKGROUND);
    ui_box(sink, (struct area){page.x + page.width, 0, screen.width, screen.height}, UI_BACKGROUND);
}

static void repaint(struct editor *editor, struct rastrum_canvas *picture, struct area area)
{
    struct document *document = editor->document;
    struct raster raster;
    struct style style;
    struct shape shape;

    raster_begin(&raster, picture);
    raster.limit = area_intersect(area, paper_of(editor));
    raster.sink.view = editor->view;
    ui_clear(&raster.sink, BLACK);
    if (editor->needs_repaint || !pick_area(editor, area)) {
        document_draw(document, 0, &raster.sink);
    } else {
        for (size_t i = 0; i < document->index.found.count; i++) {
            if (document_shape(document, document->index.found.items[i], &style, &shape))
                raster.sink.draw(&raster.sink, &style, &shape);
        }
    }
    draw_grid(editor, &raster);
    if (editor->toolbar.is_shown)
        draw_margins(editor, &raster.sink);
    raster_end(&raster);
}

/* With a margin, since rounding may widen a scaled stroke. */
static struct area on_paper(const struct editor *editor, struct area on_page)
{
    struct rastrum_point from = view_to_canvas(&editor->view, on_page.x, on_page.y);
    double scale = editor->view.scale;

    return area_intersect((struct area){(int)from.x - 2, (int)from.y - 2,
                                        (int)(on_page.width * scale) + 5,
                                        (int)(on_page.height * scale) + 5},
                          paper_of(editor));
}

static void paint_changes(struct editor *editor, struct rastrum_canvas *picture)
{
    struct document *document = editor->document;
    struct raster raster;

    if (document->added.width > 0) {
        raster_begin(&raster, picture);
        raster.limit = on_paper(editor, document->added);
        raster.sink.view = editor->view;
        document_draw(document, document->painted, &raster.sink);
        draw_grid(editor, &raster);
        raster_end(&raster);
    }
    if (document->dirty.width > 0)
        repaint(editor, picture, on_paper(editor, document->dirty));
}

static void describe_position(const struct editor *editor, char *text, size_t size)
{
    struct rastrum_point at = editor->cursor;
    int length = snprintf(text, size, "%.0f, %.0f", at.x + 0.0, at.y + 0.0);

    if (editor->gesture == GESTURE_NONE)
        return;

    const double *from =
        editor->points.items + (editor->tool == TOOL_POLYLINE ? editor->points.count - 2 : 0);
    double dx = at.x - from[0], dy = at.y - from[1];
    if (editor->tool == TOOL_RECT || editor->tool == TOOL_ELLIPSE)
        snprintf(text + length, size - (size_t)length, "   %.0f \xC3\x97 %.0f", fabs(dx) + 1,
                 fabs(dy) + 1);
    else
        snprintf(text + length, size - (size_t)length, "   length %.1f   %.1f\xC2\xB0",
                 hypot(dx, dy), fmod(360 - atan2(dy, dx) * 180 / M_PI, 360));
}

static void paint_status(struct editor *editor, struct rastrum_canvas *picture)
{
    struct area area = editor->toolbar.status;
    int size = editor->toolbar.text_size;
    char status[sizeof editor->message];
    struct raster raster;

    if (*editor->message && !editor->is_alarm)
        memcpy(status, editor->message, sizeof status);
    else
        describe_position(editor, status, sizeof status);
    if (strcmp(status, editor->shown_status) == 0)
        return;

    /* Only as wide as the text was, so that a drag does not rewrite the whole bar. */
    raster_begin(&raster, picture);
    raster.limit = area;
    ui_box(&raster.sink,
           (struct area){area.x, area.y,
                         (int)rastrum_measure_text(editor->shown_status, size) + 2 * size,
                         area.height},
           UI_PANEL);
    size = ui_fit_text(status, size, area.width - 2 * size);
    ui_text(&raster.sink, area.x + size, area.y + (area.height + size) / 2.0 - 1, size,
            RASTRUM_ALIGN_LEFT, UI_TEXT, status);
    raster_end(&raster);
    memcpy(editor->shown_status, status, strlen(status) + 1);
}

/* In two lines, parted at the last colon: what failed, and why. */
static void draw_alarm(const struct editor *editor, struct sink *sink)
{
    int size = editor->toolbar.text_size;
    char what[sizeof editor->message];
    char *why = strrchr(memcpy(what, editor->message, sizeof what), ':');

    if (why)
        *why++ = '\0';
    ui_box(sink, alarm_area(editor), UI_ALARM);
    ui_text(sink, size, size * 1.6, ui_fit_text(what, size, sink->size.width - 2 * size),
            RASTRUM_ALIGN_LEFT, WHITE, what);
    ui_text(sink, size, size * 3.2, size, RASTRUM_ALIGN_LEFT, WHITE,
            why ? why + strspn(why, " ") : "");
}

void editor_paint_picture(struct editor *editor, struct rastrum_canvas *picture)
{
    struct document *document = editor->document;
    struct raster raster;

    if (editor->needs_repaint)
        repaint(editor, picture, paper_of(editor));
    else
        paint_changes(editor, picture);

    raster_begin(&raster, picture);
    if (editor->toolbar.is_shown && (editor->needs_repaint || editor->toolbar_is_stale)) {
        toolbar_draw(editor, &raster.sink);
        editor->shown_status[0] = '\0';
    }
    if (editor->is_alarm && (editor->needs_repaint || editor->toolbar_is_stale))
        draw_alarm(editor, &raster.sink);
    if (editor->shows_help && (editor->needs_repaint || document->dirty.width > 0))
        help_draw(&raster.sink, paper_of(editor));
    raster_end(&raster);
    if (editor->toolbar.is_shown)
        paint_status(editor, picture);

    editor->needs_repaint = editor->toolbar_is_stale = false;
    document->painted = document->items.count;
    document->added = document->dirty = (struct area){0};
}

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
    for (size_t i = 0, count = figure_handle_count(&shape); i < count;
         i += count / MOST_HANDLES + 1) {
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
