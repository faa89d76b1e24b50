/* All that a key or a button can ask of the sketchpad, with each one's words and icon. */
#ifndef SKETCH_ACTION_H
#define SKETCH_ACTION_H

#include "drawing/model.h"

#define PALETTE_SIZE 8

/* Those that stand together on the toolbar stand together here. */
enum action {
    ACTION_NONE,
    TOOL_LINE,
    TOOL_POLYLINE,
    TOOL_RECT,
    TOOL_CIRCLE,
    TOOL_ELLIPSE,
    TOOL_CURVE,
    TOOL_FREEHAND,
    TOOL_TEXT,
    TOOL_SELECT,
    TOOL_PAN,
    ACTION_ZOOM_IN,
    ACTION_ZOOM_OUT,
    ACTION_WHOLE_PAGE,
    SWITCH_GRID,
    SWITCH_SNAP,
    SWITCH_LOUPE,
    ACTION_SCALE,
    SWITCH_FILL,
    SWITCH_SMOOTH,
    SWITCH_DASH,
    SWITCH_ARROW,
    SWITCH_ARROWS,
    SWITCH_DIMENSION,
    SWITCH_EXACT,
    ACTION_PAGE_COLOR,
    MENU_TOOLS,
    MENU_COLORS,
    MENU_SIZES,
    MENU_STYLE,
    SWITCH_ANGLE,
    MENU_VIEW,
    ACTION_UNDO,
    ACTION_REDO,
    ACTION_DUPLICATE,
    ACTION_DELETE,
    SWITCH_ADD,
    ACTION_EXPORT,
    ACTION_HELP,
    ACTION_QUIT,
    MENU_EDIT,
    MENU_MORE,
    ACTION_BACK,
    ACTION_SAVE,
    ACTION_COPY,
    ACTION_CUT,
    ACTION_PASTE,
    ACTION_SELECT_ALL,
    SWITCH_TOOLBAR,
    ACTION_COLOR_0,
    ACTION_WIDTH_0 = ACTION_COLOR_0 + PALETTE_SIZE,
    ACTION_TEXT_SIZE_0 = ACTION_WIDTH_0 + PALETTE_SIZE,
    ACTION_COUNT = ACTION_TEXT_SIZE_0 + PALETTE_SIZE,
};

extern const uint32_t palette_colors[PALETTE_SIZE];

/* In the screen's pixels, when the page just fits it. */
extern const double palette_widths[PALETTE_SIZE], palette_text_sizes[PALETTE_SIZE];

static inline bool action_is_menu(enum action action)
{
    return (action >= MENU_TOOLS && action <= MENU_VIEW && action != SWITCH_ANGLE) ||
           action == MENU_EDIT || action == MENU_MORE;
}

static inline bool action_is_arrow(enum action action)
{
    return action >= SWITCH_ARROW && action <= SWITCH_DIMENSION;
}

const char *action_name(enum action action);
enum action action_of_letter(int letter, bool with_ctrl);
bool action_has_icon(enum action action);
void action_draw_icon(struct sink *sink, struct area area, enum action action);

/* An icon is in the drawing language, 24 pixels square, with ; between commands. */
void icon_draw(struct sink *sink, struct area area, const char *icon);

#endif
