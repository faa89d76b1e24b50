/* The parts of the picture that are not the drawing. */
#include "sketch/editor.h"

#include "drawing/dimension.h"
#include "drawing/raster.h"
#include "sketch/help.h"
#include "ui/ui.h"

static void describe_position(const struct editor *editor, char *text, size_t size)
{
    static const char *const snaps[] = {
        [SNAP_LINE] = "on line", [SNAP_MIDDLE] = "middle", [SNAP_END] = "end"};
    struct rastrum_point at = editor->cursor;
    int length = snprintf(text, size, "%.0f, %.0f", at.x + 0.0, at.y + 0.0);

    if (editor->snap != SNAP_NONE)
        length += snprintf(text + length, size - (size_t)length, "  %s", snaps[editor->snap]);
    if (editor->gesture == GESTURE_NONE || editor->gesture == GESTURE_PAN)
        return;

    const double *from =
        editor->points.items + (editor->tool == TOOL_POLYLINE ? editor->points.count - 2 : 0);
    double dx = at.x - from[0], dy = at.y - from[1];
    const struct unit unit = document_unit(editor->document);
    char first[LENGTH_SIZE], second[LENGTH_SIZE];
    if (editor->tool == TOOL_RECT || editor->tool == TOOL_ELLIPSE || editor->gesture == GESTURE_BOX)
        snprintf(text + length, size - (size_t)length, "   %s \xC3\x97 %s",
                 length_format(first, &unit, fabs(dx)), length_format(second, &unit, fabs(dy)));
    else
        snprintf(text + length, size - (size_t)length, "   %s %s   %.1f\xC2\xB0",
                 editor->tool == TOOL_CIRCLE ? "radius" : "length",
                 length_format(first, &unit, hypot(dx, dy)),
                 fmod(360 - atan2(dy, dx) * 180 / M_PI, 360));
}

static void paint_status(struct editor *editor, struct rastrum_canvas *picture)
{
    struct area area = editor->toolbar.status;
    int size = editor->toolbar.text_size;
    char status[sizeof editor->message];
    struct raster raster;

    if (editor->entry.purpose != ENTRY_NONE)
        entry_describe(editor, status, sizeof status);
    else if (*editor->message && !editor->is_alarm)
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
    ui_box(sink, (struct area){0, 0, sink->size.width, paper_of(editor).y}, UI_ALARM);
    ui_text(sink, size, size * 1.6, ui_fit_text(what, size, room), RASTRUM_ALIGN_LEFT, WHITE, what);
    ui_text(sink, size, size * 3.2, ui_fit_text(then, size, room), RASTRUM_ALIGN_LEFT, WHITE, then);
}

static void draw_toolbar(struct editor *editor, struct sink *sink)
{
    bool is_on[ACTION_COUNT];

    memcpy(is_on, editor->is_on, sizeof is_on);
    is_on[editor->tool] = is_on[ACTION_COLOR_0 + editor->color] =
        is_on[ACTION_WIDTH_0 + editor->width] = is_on[ACTION_TEXT_SIZE_0 + editor->text_size] =
            true;
    toolbar_draw(&editor->toolbar, is_on, sink);
    editor->shown_status[0] = '\0';
}

void panels_paint(struct editor *editor, struct rastrum_canvas *picture)
{
    const bool is_stale = editor->needs_repaint || editor->toolbar_is_stale;
    struct raster raster;

    raster_begin(&raster, picture);
    if (editor->toolbar.is_shown && is_stale)
        draw_toolbar(editor, &raster.sink);
    if (editor->is_alarm && is_stale)
        draw_alarm(editor, &raster.sink);
    if (editor->keypad.is_shown && (editor->needs_repaint || editor->keypad_is_stale))
        keypad_draw(&editor->keypad, &raster.sink);
    if (editor->help_page && editor->needs_repaint)
        help_draw(&raster.sink, paper_of(editor), editor->toolbar.text_size, editor->help_page);
    raster_end(&raster);
    if (editor->toolbar.is_shown)
        paint_status(editor, picture);
}
