#include "sketch/help.h"

#include "sketch/action.h"
#include "text/problem.h"
#include "ui/ui.h"

#include <stdio.h>
#include <sys/param.h>

/* In heights of the text. */
#define COLUMN_WIDTH 32
#define ROW_HEIGHT 2.6

static const char *const notes[][2] = {{"Drag", "a shape moves it, a handle resizes"},
                                       {"Tap", "selected text again to edit it"},
                                       {"Digits", "in a drag give its size; then Enter"},
                                       {"Alt", "while held, nothing snaps"},
                                       {"Ctrl", "C copy, X cut, V paste, A all, S save"},
                                       {"Ctrl", "and the wheel zoom"},
                                       {"PgUp", "PgDn, Home and End pan"},
                                       {"Arrow", "keys move a pixel; with Ctrl, ten"},
                                       {"Space", "pen down, pen up"},
                                       {"Enter", "ends a polyline. Esc cancels"},
                                       {"Tab", "hides the toolbar"}};

struct layout {
    int columns, rows, row_height, pages;
    enum action icons[ACTION_COUNT];
    int icon_count, count;
};

static struct layout lay_out(struct area space, int text_size)
{
    struct layout layout = {MAX(space.width / (COLUMN_WIDTH * text_size), 1),
                            .row_height = (int)(ROW_HEIGHT * text_size)};

    for (enum action action = TOOL_LINE; action < ACTION_BACK; action++) {
        if (action_has_icon(action))
            layout.icons[layout.icon_count++] = action;
    }
    layout.count = layout.icon_count + (int)COUNT_OF(notes);
    layout.rows = MAX(MIN((space.height - 2 * text_size) / layout.row_height,
                          howmany(layout.count, layout.columns)),
                      1);
    layout.pages = howmany(layout.count, layout.rows * layout.columns);
    return layout;
}

int help_page_count(struct area space, int text_size)
{
    return lay_out(space, text_size).pages;
}

void help_draw(struct sink *sink, struct area space, int size, int page)
{
    const struct layout layout = lay_out(space, size);
    const int shown = layout.rows * layout.columns, first = (page - 1) * shown,
              width = space.width / layout.columns;
    const int top = space.y + MAX(space.height - 2 * size - layout.rows * layout.row_height, 0) / 2;
    char foot[64];

    ui_box(sink, space, UI_BACKGROUND);
    for (int i = first; i < MIN(first + shown, layout.count); i++) {
        const struct area icon = {(i - first) / layout.rows * width,
                                  top + (i - first) % layout.rows * layout.row_height,
                                  size * 11 / 2, layout.row_height};
        const double baseline = icon.y + (icon.height + size) / 2.0 - 1;

        if (i < layout.icon_count)
            action_draw_icon(sink, icon, layout.icons[i]);
        else
            ui_text(sink, icon.x + icon.width / 2.0, baseline, size, RASTRUM_ALIGN_CENTER, UI_WARM,
                    notes[i - layout.icon_count][0]);
        ui_text(sink, icon.x + icon.width, baseline, size, RASTRUM_ALIGN_LEFT, UI_TEXT,
                i < layout.icon_count ? action_name(layout.icons[i])
                                      : notes[i - layout.icon_count][1]);
    }
    snprintf(foot, sizeof foot,
             page < layout.pages ? "%d of %d: tap, or press Space, for more"
                                 : "Tap, or press a key, to go back",
             page, layout.pages);
    ui_text(sink, space.width / 2.0, space.y + space.height - size * 0.75, size,
            RASTRUM_ALIGN_CENTER, UI_MUTED, foot);
}
