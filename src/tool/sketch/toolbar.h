/* The actions, and the bar that offers them. On a narrow screen it opens menus in its own place. */
#ifndef SKETCH_TOOLBAR_H
#define SKETCH_TOOLBAR_H

#include "drawing/model.h"

#define PALETTE_SIZE 8
#define MAX_BUTTONS 24

enum action {
    ACTION_NONE,
    TOOL_LINE,
    TOOL_POLYLINE,
    TOOL_RECT,
    TOOL_CIRCLE,
    TOOL_ELLIPSE,
    TOOL_CURVE,
    TOOL_FREEHAND,
    TOOL_SELECT,
    ACTION_FILL,
    ACTION_SMOOTH,
    ACTION_GRID,
    ACTION_LOUPE,
    ACTION_UNDO,
    ACTION_REDO,
    ACTION_DELETE,
    ACTION_EXPORT,
    ACTION_HELP,
    ACTION_QUIT,
    ACTION_SAVE,
    ACTION_TOOLBAR,
    ACTION_BACK,
    MENU_TOOLS,
    MENU_COLORS,
    MENU_WIDTHS,
    MENU_MORE,
    ACTION_COLOR_0,
    ACTION_WIDTH_0 = ACTION_COLOR_0 + PALETTE_SIZE,
    ACTION_COUNT = ACTION_WIDTH_0 + PALETTE_SIZE,
};

extern const uint32_t palette_colors[PALETTE_SIZE];
extern const double palette_widths[PALETTE_SIZE]; /* in the screen's pixels */

struct toolbar {
    bool is_shown;
    enum action menu;   /* the one that is open, or ACTION_NONE */
    struct area area;   /* all of it */
    struct area status; /* for the read-out */
    struct area first;  /* button; the rest follow it */
    int text_size;
    enum action buttons[MAX_BUTTONS];
    int count;
};

struct editor;

const char *action_name(enum action action);
enum action action_of_letter(int letter);
void toolbar_arrange(struct toolbar *toolbar, struct size screen);
enum action toolbar_hit(const struct toolbar *toolbar, int x, int y);
void toolbar_draw(const struct editor *editor, struct sink *sink);

#endif
