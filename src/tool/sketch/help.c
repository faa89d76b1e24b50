/* The panel that lists the keys. */
#include "sketch/editor.h"

#include "ui/ui.h"

#include <sys/param.h>

void help_draw(struct sink *sink, struct area space)
{
    static const char *const rows[][2] = {
        {"L  P  R  C", "line, polyline, rect, circle"},
        {"E  B  F", "ellipse, curve, freehand"},
        {"S,  Del", "select, delete"},
        {"1 to 8,  [  ]", "colour, width"},
        {"I  A", "fill, anti-aliasing"},
        {"G  Z  Tab", "grid, loupe, toolbar"},
        {"Shift,  Alt", "snap the angle, do not snap"},
        {"Arrows", "one pixel; with Ctrl, ten"},
        {"Space", "pen down, pen up"},
        {"Enter,  Esc", "end a polyline, cancel"},
        {"Ctrl-Z, Y", "undo, redo"},
        {"Ctrl-S, E", "save, export"},
        {"Q", "save and quit"},
    };
    int size = ui_text_size(sink->size), count = (int)COUNT_OF(rows),
        line = MIN(2 * size, space.height / (count + 1));
    struct area panel = {0, 0, MIN(37 * size, space.width), (count + 1) * line};

    panel.x = (space.width - panel.width) / 2;
    panel.y = (space.height - panel.height) / 2;
    ui_box(sink, panel, UI_PANEL);
    for (int i = 0; i < count; i++) {
        double y = panel.y + (i + 1) * line + size / 2.0;

        ui_text(sink, panel.x + size, y, size, RASTRUM_ALIGN_LEFT, UI_WARM, rows[i][0]);
        ui_text(sink, panel.x + size * 13, y, size, RASTRUM_ALIGN_LEFT, UI_TEXT, rows[i][1]);
    }
}
