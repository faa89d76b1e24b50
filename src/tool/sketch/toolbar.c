#include "sketch/toolbar.h"

#include "sketch/editor.h"
#include "ui/ui.h"

#include <math.h>
#include <sys/param.h>

#define ICON_SIDE 24

const uint32_t palette_colors[PALETTE_SIZE] = {WHITE,      0xFFFF453A, 0xFFFF9F0A, 0xFFFFE030,
                                               0xFF30D158, 0xFF40A8FF, 0xFFBF7AF0, BLACK};
const double palette_widths[PALETTE_SIZE] = {1, 2, 3, 5, 8, 12, 20, 32};

static const struct {
    char letter;
    const char *name;
    const char *icon; /* in the drawing language, with ; between commands */
} actions[ACTION_COUNT] = {
    [TOOL_LINE] = {'l', "Line (L)", "line 5 19 19 5"},
    [TOOL_POLYLINE] = {'p', "Polyline (P): click each corner", "polyline 4,18 9,7 14,16 20,5"},
    [TOOL_RECT] = {'r', "Rectangle (R)", "rect 5 7 15 11"},
    [TOOL_CIRCLE] = {'c', "Circle (C): drag from the centre", "circle 12 12 7"},
    [TOOL_ELLIPSE] = {'e', "Ellipse (E)", "ellipse 12 12 8.5 5"},
    [TOOL_CURVE] = {'b', "Curve (B): drag, then bend", "quad 4,18 12,-4 20,18"},
    [TOOL_FREEHAND] = {'f', "Freehand (F)",
                       "cubic 4,15 14,-2 12,10 10,15;cubic 10,15 8,22 16,14 20,11"},
    [TOOL_SELECT] = {'s', "Select (S): drag a shape or its points",
                     "fill polygon 7,4 18,14 13,14.5 15.5,19.5 13,20.5 10.5,15.5 7,19"},
    [ACTION_FILL] = {'i', "Fill closed shapes (I)", "rect 5 5 15 15;fill polygon 5,19 19,5 19,19"},
    [ACTION_SMOOTH] = {'a', "Anti-aliasing (A)",
                       "polyline 4,15 4,11 8,11 8,7 12,7 12,4;line 9 20 20 7"},
    [ACTION_GRID] = {'g', "Grid (G)",
                     "line 9 5 9 19;line 15 5 15 19;line 5 9 19 9;line 5 15 19 15"},
    [ACTION_LOUPE] = {'z', "Loupe (Z)", "circle 10 10 5.5;line 14 14 19 19"},
    [ACTION_UNDO] = {0, "Undo (Ctrl-Z)",
                     "polyline 9,5 5,9 9,13;line 5 9 14 9;arc 14 14 5 -90 90;line 14 19 10 19"},
    [ACTION_REDO] = {0, "Redo (Ctrl-Y)",
                     "polyline 15,5 19,9 15,13;line 19 9 10 9;arc 10 14 5 90 270;line 10 19 14 19"},
    [ACTION_DELETE] = {0, "Delete the selected shape (Del)",
                       "line 5 7 19 7;line 10 4 14 4;polyline 7,7 8,20 16,20 17,7"},
    [ACTION_EXPORT] = {0, "Export PNG and SVG (Ctrl-E)",
                       "polyline 5,14 5,19 19,19 19,14;line 12 4 12 14;polyline 8,8 12,4 16,8"},
    [ACTION_HELP] = {'?', "Keys (?)", "textsize 14;align center;text 12 19 \"?\""},
    [ACTION_QUIT] = {'q', "Save and quit (Q)", "arc 12 13 7 -50 230;line 12 4 12 12"},
    [ACTION_BACK] = {0, "", "polyline 15,5 8,12 15,19"},
    [MENU_TOOLS] = {0, "Tool", NULL},
    [MENU_COLORS] = {0, "Colour (1 to 8)", NULL},
    [MENU_WIDTHS] = {0, "Width ([ and ])", NULL},
    [MENU_MORE] = {0, "More", "width 3;point 6 12;point 12 12;point 18 12"},
};

const char *action_name(enum action action)
{
    return actions[action].name ? actions[action].name : "";
}

enum action action_of_letter(int letter)
{
    for (int action = 0; letter && action < ACTION_COUNT; action++) {
        if (actions[action].letter == letter)
            return (enum action)action;
    }
    return ACTION_NONE;
}

static void offer(struct toolbar *toolbar, int first, int last)
{
    while (first <= last)
        toolbar->buttons[toolbar->count++] = (enum action)first++;
}

static void choose_buttons(struct toolbar *toolbar, bool is_wide)
{
    enum action menu = toolbar->menu;

    toolbar->count = 0;
    if (menu == MENU_TOOLS) {
        offer(toolbar, TOOL_LINE, TOOL_SELECT);
    } else if (menu == MENU_COLORS || menu == MENU_WIDTHS) {
        int first = menu == MENU_COLORS ? ACTION_COLOR_0 : ACTION_WIDTH_0;

        offer(toolbar, first, first + PALETTE_SIZE - 1);
    } else if (menu == MENU_MORE) {
        offer(toolbar, ACTION_FILL, ACTION_LOUPE);
        offer(toolbar, ACTION_EXPORT, ACTION_HELP);
        offer(toolbar, ACTION_BACK, ACTION_BACK);
        offer(toolbar, ACTION_QUIT, ACTION_QUIT); /* under no other menu's button */
    } else if (is_wide) {
        offer(toolbar, TOOL_LINE, TOOL_SELECT);
        offer(toolbar, MENU_COLORS, MENU_WIDTHS);
        offer(toolbar, ACTION_FILL, ACTION_QUIT);
    } else {
        offer(toolbar, MENU_TOOLS, MENU_WIDTHS);
        offer(toolbar, ACTION_UNDO, ACTION_DELETE);
        offer(toolbar, MENU_MORE, MENU_MORE);
    }
}

void toolbar_arrange(struct toolbar *toolbar, struct size screen)
{
    const int all = 20; /* buttons, with no menu for tools or more */
    int side = MAX(MIN(screen.width, screen.height) / 20, 28);
    bool is_wide = screen.width >= all * side, has_room_beside = screen.width >= (all + 11) * side;
    int line = 0;

    toolbar->text_size = MAX(side * 3 / 10, UI_LEAST_TEXT);
    if (!has_room_beside)
        line = toolbar->text_size * 7 / 4;
    toolbar->area = (struct area){0, screen.height - side - line, screen.width, side + line};
    toolbar->first =
        (struct area){0, screen.height - side,
                      has_room_beside ? side : screen.width / (is_wide ? all : PALETTE_SIZE), side};
    toolbar->status = has_room_beside ? (struct area){all * side, toolbar->area.y + side / 4,
                                                      screen.width - all * side, side / 2 + 1}
                                      : (struct area){0, toolbar->area.y, screen.width, line};
    choose_buttons(toolbar, is_wide);
}

static struct area button_area(const struct toolbar *toolbar, int index)
{
    return (struct area){index * toolbar->first.width, toolbar->first.y, toolbar->first.width,
                         toolbar->first.height};
}

enum action toolbar_hit(const struct toolbar *toolbar, int x, int y)
{
    for (int i = 0; toolbar->is_shown && i < toolbar->count; i++) {
        if (area_contains(button_area(toolbar, i), x, y))
            return toolbar->buttons[i];
    }
    return ACTION_NONE;
}

static void draw_icon(struct sink *sink, struct area button, const char *icon)
{
    struct view before = sink->view;
    struct statement statement;
    struct problem ignored;
    struct parser parser;
    char commands[160];

    sink->view = view_shift(view_fit((struct size){ICON_SIDE + 1, ICON_SIDE + 1},
                                     (struct size){button.width, button.height}),
                            button.x, button.y);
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

static bool is_on(const struct editor *editor, enum action action)
{
    return action == editor->tool || action == ACTION_COLOR_0 + editor->color ||
           action == ACTION_WIDTH_0 + editor->width || (action == ACTION_FILL && editor->fills) ||
           (action == ACTION_SMOOTH && editor->is_smooth) ||
           (action == ACTION_GRID && editor->has_grid) ||
           (action == ACTION_LOUPE && editor->has_loupe);
}

/* A menu's button shows what is chosen in it. */
static void draw_button(const struct editor *editor, struct sink *sink, struct area area,
                        enum action action)
{
    size_t shown = action == MENU_TOOLS    ? editor->tool
                   : action == MENU_COLORS ? ACTION_COLOR_0 + editor->color
                   : action == MENU_WIDTHS ? ACTION_WIDTH_0 + editor->width
                                           : action;
    char icon[120];

    if (is_on(editor, action) || action == MENU_TOOLS)
        ui_box(sink, (struct area){area.x + 1, area.y + 1, area.width - 2, area.height - 2},
               UI_ACCENT);
    if (shown >= ACTION_WIDTH_0)
        snprintf(
            icon, sizeof icon,
            "textsize 8;width 1;align center;text 12 12 \"%g\";cap butt;width %g;line 5 18 19 18",
            palette_widths[shown - ACTION_WIDTH_0], 1 + (double)(shown - ACTION_WIDTH_0) * 0.7);
    else if (shown >= ACTION_COLOR_0)
        snprintf(icon, sizeof icon, "circle 12 12 7;color #%06x;fill circle 12 12 6.8",
                 palette_colors[shown - ACTION_COLOR_0] & 0xFFFFFF);
    draw_icon(sink, area, shown >= ACTION_COLOR_0 ? icon : actions[shown].icon);
}

void toolbar_draw(const struct editor *editor, struct sink *sink)
{
    const struct toolbar *toolbar = &editor->toolbar;

    ui_box(sink, toolbar->area, UI_PANEL);
    for (int i = 0; i < toolbar->count; i++)
        draw_button(editor, sink, button_area(toolbar, i), toolbar->buttons[i]);
}
