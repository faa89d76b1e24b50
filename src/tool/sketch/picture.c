/* What lasts on the screen. It is repainted only where it changed. */
#include "sketch/editor.h"

#include "drawing/raster.h"
#include "ui/ui.h"

#include <math.h>

static struct area alarm_area(const struct editor *editor)
{
    return (struct area){0, 0, editor->screen.width,
                         editor->is_alarm ? 4 * editor->toolbar.text_size : 0};
}

struct area paper_of(const struct editor *editor)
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
                         (int)ui_text_width(&raster.sink, editor->shown_status, size) + 2 * size,
                         area.height},
           UI_PANEL);
    size = ui_fit_text(status, size, area.width - 2 * size);
    ui_text(&raster.sink, area.x + size, area.y + (area.height + size) / 2.0 - 1, size,
            RASTRUM_ALIGN_LEFT, UI_TEXT, status);
    raster_end(&raster);
    memcpy(editor->shown_status, status, strlen(status) + 1);
}

/* In two lines, parted at the last sentence or else the last colon: what failed, and what then. */
static void draw_alarm(const struct editor *editor, struct sink *sink)
{
    const int size = editor->toolbar.text_size, room = sink->size.width - 2 * size;
    char what[sizeof editor->message];
    char *rest = strstr(memcpy(what, editor->message, sizeof what), ". ");

    rest = rest ? rest : strrchr(what, ':');
    if (rest)
        *rest++ = '\0';

    const char *then = rest ? rest + strspn(rest, " ") : "";
    ui_box(sink, alarm_area(editor), UI_ALARM);
    ui_text(sink, size, size * 1.6, ui_fit_text(what, size, room), RASTRUM_ALIGN_LEFT, WHITE, what);
    ui_text(sink, size, size * 3.2, ui_fit_text(then, size, room), RASTRUM_ALIGN_LEFT, WHITE, then);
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
