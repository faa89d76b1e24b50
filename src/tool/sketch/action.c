#include "sketch/action.h"

#include "drawing/language.h"
#include "ui/ui.h"

#define ICON_SIDE 24
#define WITH_CTRL(letter) ((letter)&0x1F)
#define LENS "circle 10.5 10.5 6.5;line 15.5 15.5 20 20;"

const uint32_t palette_colors[PALETTE_SIZE] = {WHITE,      0xFFFF453A, 0xFFFF9F0A, 0xFFFFE030,
                                               0xFF30D158, 0xFF40A8FF, 0xFFBF7AF0, BLACK};
const double palette_widths[PALETTE_SIZE] = {1, 2, 3, 5, 8, 12, 20, 32};
const double palette_text_sizes[PALETTE_SIZE] = {6, 8, 10, 13, 18, 24, 36, 56};

static const struct {
    char letter;
    const char *name, *icon;
} actions[ACTION_COUNT] = {
    [TOOL_LINE] = {'l', "Line (L)", "line 5 19 19 5"},
    [TOOL_POLYLINE] = {'p', "Polyline (P): click each corner", "polyline 4,18 9,7 14,16 20,5"},
    [TOOL_RECT] = {'r', "Rectangle (R)", "rect 5 7 15 11"},
    [TOOL_CIRCLE] = {'c', "Circle (C): drag from the centre", "circle 12 12 7"},
    [TOOL_ELLIPSE] = {'e', "Ellipse (E)", "ellipse 12 12 8.5 5"},
    [TOOL_CURVE] = {'b', "Curve (B): drag, then bend", "quad 4,18 12,-4 20,18"},
    [TOOL_FREEHAND] = {'f', "Freehand (F)",
                       "cubic 4,15 14,-2 12,10 10,15;cubic 10,15 8,22 16,14 20,11"},
    [TOOL_TEXT] = {'t', "Text (T): click, type, Enter", "path \"M6 8V5h12v3M12 5v14m-3 0h6\""},
    [TOOL_SELECT] = {'s', "Select (S): click, or drag a box",
                     "fill polygon 7,4 18,14 13,14.5 15.5,19.5 13,20.5 10.5,15.5 7,19"},
    [TOOL_PAN] = {'h', "Pan (H), or drag with two fingers",
                  "path \"M12 4v16M4 12h16M9.5 6.5 12 4l2.5 2.5m-5 11L12 20l2.5-2.5m-8-8L4 12l2.5 "
                  "2.5m11-5L20 12l-2.5 2.5\""},
    [ACTION_ZOOM_IN] = {'+', "Zoom in (+), or pinch", LENS "path \"M7.5 10.5h6m-3-3v6\""},
    [ACTION_ZOOM_OUT] = {'-', "Zoom out (-)", LENS "line 7.5 10.5 13.5 10.5"},
    [ACTION_WHOLE_PAGE] = {'0', "The whole page (0)",
                           "path \"M4 9V5h4m8 0h4v4m0 6v4h-4m-8 0H4v-4M9 10h6v4H9z\""},
    [SWITCH_GRID] = {'g', "Grid (G)", "path \"M9 5v14m6 0V5M5 9h14m0 6H5\""},
    [SWITCH_SNAP] = {'n', "Snap to ends, middles and lines (N)",
                     "path \"M5 5v8a7 7 0 0 0 14 0V5h-4v8a3 3 0 0 1-6 0V5zm0 4h4m6 0h4\""},
    [SWITCH_LOUPE] = {'z', "Loupe (Z)", LENS "fill rect 8 8 3 3;fill rect 11 11 3 3"},
    [SWITCH_FILL] = {'i', "Fill closed shapes (I)", "rect 5 5 15 15;fill polygon 5,19 19,5 19,19"},
    [SWITCH_SMOOTH] = {'a', "Anti-aliasing (A)",
                       "polyline 4,15 4,11 8,11 8,7 12,7 12,4;line 9 20 20 7"},
    [SWITCH_DASH] = {'d', "Dashes (D)", "dash 3.5 4.5;line 5 19 19 5"},
    [SWITCH_ARROW] = {'w', "Arrowhead (W)", "path \"M5 19 19 5m-7 0h7v7\""},
    [SWITCH_ARROWS] = {'x', "Arrowheads at both ends (X)", "path \"M5 19 19 5m-6 0h6v6M5 13v6h6\""},
    [SWITCH_DIMENSION] = {'v', "Dimension: a line with its length (V)",
                          "path \"M4 6v12M20 6v12M4 12h16M8 9l-4 3 4 3m8-6 4 3-4 3\""},
    [SWITCH_EXACT] = {'y', "Type each size after its drag (Y)",
                      "line 4 19 20 19;textsize 8;align center;text 12 14 \"1.5\""},
    [ACTION_SCALE] = {'u', "Scale and unit (U)",
                      "path \"M3 8h18v8H3zm4 0v4m3.5-4v3M14 8v4m3.5-4v3\""},
    [ACTION_PAGE_COLOR] = {'k', "The page's colour (K)",
                           "path \"M6 4h8l4 4v12H6z\";fill polygon 6,20 18,20 18,9"},
    [MENU_TOOLS] = {0, "Tools", NULL},
    [MENU_COLORS] = {0, "Colour (1 to 8)", "circle 12 12 7;color #ff9f0a;fill circle 12 12 6.8"},
    [MENU_SIZES] = {0, "Width, or size of text ([ and ])",
                    "cap butt;line 5 7 19 7;width 2.5;line 5 11.5 19 11.5;width 4;line 5 17 19 17"},
    [MENU_STYLE] = {0, "Style: fill, arrows, dimensions, page",
                    "path \"M4 7h16m-3-3 3 3-3 3\";dash 2.5 4;line 4 13 20 13;fill rect 4 17 17 4"},
    [SWITCH_ANGLE] = {'o', "Snap the angle to 15\xC2\xB0 (O, or Shift)",
                      "path \"M5 4v15h15M5 12h7v7\""},
    [MENU_VIEW] = {0, "View: zoom, pan, grid, scale", LENS},
    [ACTION_UNDO] = {WITH_CTRL('z'), "Undo (Ctrl-Z)",
                     "path \"M9 5 5 9l4 4M5 9h9a5 5 0 0 1 0 10h-4\""},
    [ACTION_REDO] = {WITH_CTRL('y'), "Redo (Ctrl-Y)",
                     "path \"m15 5 4 4-4 4m4-4h-9a5 5 0 0 0 0 10h4\""},
    [ACTION_DUPLICATE] = {WITH_CTRL('d'), "Duplicate (Ctrl-D)",
                          "path \"M9 9h11v11H9zM6 15H4V4h11v2\""},
    [ACTION_DELETE] = {0, "Delete (Del)", "path \"M5 7h14m-9-3h4M7 7l1 13h8l1-13\""},
    [SWITCH_ADD] = {'m', "Select more (M, or Shift)",
                    "path \"M9 12h6m-3-3v6\";cap butt;dash 4 4;dashoffset 2;rect 4 4 17 17"},
    [ACTION_EXPORT] = {WITH_CTRL('e'), "Export PNG and SVG (Ctrl-E)",
                       "path \"M5 14v5h14v-5M12 14V4M8 8l4-4 4 4\""},
    [ACTION_HELP] = {'?', "Help (?)", "textsize 14;align center;text 12 19 \"?\""},
    [ACTION_QUIT] = {'q', "Save and quit (Q)", "arc 12 13 7 -50 230;line 12 4 12 12"},
    [MENU_EDIT] = {0, "Edit: redo, duplicate, delete",
                   "circle 7.5 17 3;circle 16.5 17 3;path \"M9 14.5 17 4m-2 10.5L7 4\""},
    [MENU_MORE] = {0, "More: export, help, quit", "width 3;point 6 12;point 12 12;point 18 12"},
    [ACTION_BACK] = {0, "", "polyline 15,5 8,12 15,19"},
    [ACTION_SAVE] = {WITH_CTRL('s'), "", NULL},
    [ACTION_COPY] = {WITH_CTRL('c'), "Copied. Ctrl-V pastes", NULL},
    [ACTION_CUT] = {WITH_CTRL('x'), "", NULL},
    [ACTION_PASTE] = {WITH_CTRL('v'), "", NULL},
    [ACTION_SELECT_ALL] = {WITH_CTRL('a'), "", NULL},
};

const char *action_name(enum action action)
{
    return actions[action].name ? actions[action].name : "";
}

enum action action_of_letter(int letter, bool with_ctrl)
{
    if (with_ctrl && letter >= 'a' && letter <= 'z')
        letter = WITH_CTRL(letter);
    else if (letter == '=')
        letter = '+';
    for (int action = 0; letter && action < ACTION_COUNT; action++) {
        if (actions[action].letter == letter)
            return (enum action)action;
    }
    return ACTION_NONE;
}

bool action_has_icon(enum action action)
{
    return actions[action].icon;
}

void icon_draw(struct sink *sink, struct area area, const char *icon)
{
    const struct view before = sink->view;
    struct statement statement;
    struct problem ignored;
    struct parser parser;
    char commands[160];

    sink->view = view_shift(view_fit((struct size){ICON_SIDE + 1, ICON_SIDE + 1},
                                     (struct size){area.width, area.height}),
                            area.x, area.y);
    parser_init(&parser);
    parser.style = ui_pen(UI_TEXT, 1.4, true);
    snprintf(commands, sizeof commands, "%s", icon);
    for (char *rest = commands; rest;) {
        if (parse_line(&parser, strsep(&rest, ";"), &statement, &ignored) &&
            statement.kind == STATEMENT_SHAPE)
            sink->draw(sink, &parser.style, &statement.shape);
    }
    parser_finish(&parser);
    sink->view = before;
}

void action_draw_icon(struct sink *sink, struct area area, enum action action)
{
    const int place = ((int)action - ACTION_COLOR_0) % PALETTE_SIZE;
    char icon[120];

    if (action >= ACTION_TEXT_SIZE_0)
        snprintf(icon, sizeof icon,
                 "textsize %d;width 1.1;align right;text 10 18 \"A\";textsize 7;width 0.9;align "
                 "left;text 11 18 \"%g\"",
                 6 + place, palette_text_sizes[place]);
    else if (action >= ACTION_WIDTH_0)
        snprintf(
            icon, sizeof icon,
            "textsize 8;width 1;align center;text 12 12 \"%g\";cap butt;width %g;line 5 18 19 18",
            palette_widths[place], 1 + place * 0.7);
    else if (action >= ACTION_COLOR_0)
        snprintf(icon, sizeof icon, "circle 12 12 7;color #%06x;fill circle 12 12 6.8",
                 palette_colors[place] & 0xFFFFFF);
    icon_draw(sink, area, action >= ACTION_COLOR_0 ? icon : actions[action].icon);
}
