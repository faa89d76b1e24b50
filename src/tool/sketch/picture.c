/* The drawing on the screen. It is repainted only where it changed. */
#include "sketch/editor.h"

#include "drawing/raster.h"
#include "ui/ui.h"

#include <sys/param.h>

static void draw_grid(const struct editor *editor, struct raster *raster)
{
    struct area area = area_intersect(raster->limit, editor->view.page);
    struct rastrum_point from = view_to_page(&editor->view, area.x - 2, area.y - 2);
    struct rastrum_point to =
        view_to_page(&editor->view, area.x + area.width + 2, area.y + area.height + 2);
    struct style dot =
        ui_pen(0xFF808890, (editor->screen.height > 1600 ? 3 : 1) / editor->view.scale, false);
    int step = (int)grid_step(editor);

    for (int y = (int)from.y / step * step; editor->is_on[SWITCH_GRID] && y <= to.y; y += step) {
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
    ui_box(sink, (struct area){0, 0, screen.width, MAX(page.y, 0)}, UI_BACKGROUND);
    ui_box(sink, (struct area){0, page.y + page.height, screen.width, screen.height},
           UI_BACKGROUND);
    ui_box(sink, (struct area){0, 0, MAX(page.x, 0), screen.height}, UI_BACKGROUND);
    ui_box(sink, (struct area){page.x + page.width, 0, screen.width, screen.height}, UI_BACKGROUND);
}

static void draw_item(struct editor *editor, uint32_t item, struct sink *sink)
{
    struct style style;
    struct shape shape;

    if (item != editor->caption.item && document_shape(editor->document, item, &style, &shape))
        sink->draw(sink, &style, &shape);
}

static void draw_from(struct editor *editor, size_t first, struct sink *sink)
{
    for (size_t i = first; i < editor->document->items.count; i++)
        draw_item(editor, (uint32_t)i, sink);
}

static void repaint(struct editor *editor, struct rastrum_canvas *picture, struct area area)
{
    const struct index *index = &editor->document->index;
    const struct area page = editor->view.page, seen = area_intersect(area, page);
    struct raster raster;

    area = area_intersect(area, paper_of(editor));
    if (area.width == 0)
        return;
    raster_begin(&raster, picture);
    raster.limit = area;
    raster.sink.view = editor->view;
    ui_clear(&raster.sink, BLACK);
    /* For most of the page, the index would cost more than it saves. */
    if (2.0 * seen.width * seen.height > (double)page.width * page.height ||
        !pick_area(editor, area)) {
        draw_from(editor, 0, &raster.sink);
    } else {
        for (size_t i = 0; i < index->found.count; i++)
            draw_item(editor, index->found.items[i], &raster.sink);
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
        draw_from(editor, document->painted, &raster.sink);
        draw_grid(editor, &raster);
        raster_end(&raster);
    }
    if (document->dirty.width > 0)
        repaint(editor, picture, on_paper(editor, document->dirty));
}

/* Moves what is painted, and paints only the strips that come into sight. False if it cannot. */
static bool scroll(struct editor *editor, struct rastrum_canvas *picture, int dx, int dy)
{
    const struct area paper = paper_of(editor);
    const struct area kept =
        area_intersect(paper, (struct area){dx, paper.y + dy, paper.width, paper.height});

    if (kept.width == 0 ||
        rastrum_scroll(picture, kept.x - dx, kept.y - dy, kept.width, kept.height, dx, dy) != 0)
        return false;
    repaint(editor, picture,
            (struct area){0, dy > 0 ? paper.y : kept.y + kept.height, paper.width, abs(dy)});
    repaint(editor, picture, (struct area){dx > 0 ? 0 : kept.width, kept.y, abs(dx), kept.height});
    return true;
}

static void paint_drawing(struct editor *editor, struct rastrum_canvas *picture)
{
    const struct view *now = &editor->view, *then = &editor->painted_view;
    const int dx = now->page.x - then->page.x, dy = now->page.y - then->page.y;
    const bool has_changes = editor->document->added.width > 0 || editor->document->dirty.width > 0;

    if (editor->needs_repaint || now->scale != then->scale ||
        ((dx || dy) && (has_changes || !scroll(editor, picture, dx, dy))))
        repaint(editor, picture, paper_of(editor));
    else
        paint_changes(editor, picture);
    if (editor->needs_repaint)
        pen_contrast(editor, picture);
}

void editor_paint_picture(struct editor *editor, struct rastrum_canvas *picture)
{
    struct document *document = editor->document;

    if (editor->help_page == 0)
        paint_drawing(editor, picture);
    panels_paint(editor, picture);
    editor->painted_view = editor->view;
    editor->needs_repaint = editor->toolbar_is_stale = editor->keypad_is_stale = false;
    document->painted = document->items.count;
    document->added = document->dirty = (struct area){0};
}
