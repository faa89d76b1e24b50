#include "sketch/toolbar.h"

#include "ui/ui.h"

#include <sys/param.h>

#define FEWEST_BUTTONS 9
#define STATUS_BUTTONS 11 /* how wide the read-out is */

struct range {
    int first, last;
};

static struct range range_of(const struct toolbar *toolbar, enum action menu)
{
    static const struct range menus[ACTION_COUNT] = {
        [MENU_TOOLS] = {TOOL_LINE, TOOL_SELECT},
        [MENU_COLORS] = {ACTION_COLOR_0, ACTION_WIDTH_0 - 1},
        [MENU_SIZES] = {ACTION_WIDTH_0, ACTION_TEXT_SIZE_0 - 1},
        [MENU_STYLE] = {SWITCH_FILL, ACTION_PAGE_COLOR},
        [MENU_VIEW] = {TOOL_PAN, ACTION_SCALE},
        [MENU_EDIT] = {ACTION_REDO, SWITCH_ADD},
        [MENU_MORE] = {ACTION_EXPORT, ACTION_QUIT}};

    return menu == MENU_SIZES && toolbar->sizes_text
               ? (struct range){ACTION_TEXT_SIZE_0, ACTION_COUNT - 1}
               : menus[menu];
}

static void offer(struct toolbar *toolbar, struct range range)
{
    while (range.first <= range.last)
        toolbar->buttons[toolbar->count++] = (enum action)range.first++;
}

/* No menu has a button where Quit is, or where the menu that has Quit is opened. */
static void choose_buttons(struct toolbar *toolbar, bool is_wide)
{
    toolbar->count = 0;
    if (toolbar->menu != ACTION_NONE) {
        offer(toolbar, range_of(toolbar, toolbar->menu));
        if (toolbar->count < PALETTE_SIZE)
            offer(toolbar, (struct range){ACTION_BACK, ACTION_BACK});
    } else if (is_wide) {
        offer(toolbar, range_of(toolbar, MENU_TOOLS));
        offer(toolbar, (struct range){MENU_COLORS, ACTION_QUIT});
    } else {
        offer(toolbar, (struct range){MENU_TOOLS, ACTION_UNDO});
        offer(toolbar, (struct range){MENU_EDIT, MENU_MORE});
    }
}

void toolbar_arrange(struct toolbar *toolbar, struct size screen)
{
    const int side = MAX(MIN(screen.width, screen.height) / 20, 28), all = MAX_BUTTONS * side;
    const bool is_wide = screen.width >= all,
               has_room_beside = screen.width >= all + STATUS_BUTTONS * side;

    toolbar->text_size = MAX(side * 3 / 10, UI_LEAST_TEXT);

    const int line = has_room_beside ? 0 : toolbar->text_size * 7 / 4;
    toolbar->area = (struct area){0, screen.height - side - line, screen.width, side + line};
    toolbar->first = (struct area){
        0, screen.height - side,
        has_room_beside ? side : screen.width / (is_wide ? MAX_BUTTONS : FEWEST_BUTTONS), side};
    toolbar->status = has_room_beside ? (struct area){all, toolbar->area.y + side / 4,
                                                      screen.width - all, side / 2 + 1}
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

/* What is chosen in a menu, or else the action itself. */
static enum action shown_by(const struct toolbar *toolbar, const bool is_on[ACTION_COUNT],
                            enum action action)
{
    struct range range = range_of(toolbar, action);

    if (action == MENU_TOOLS || action == MENU_VIEW)
        range.last = TOOL_PAN;
    else if (action == MENU_EDIT)
        range.first = SWITCH_ADD;
    for (int choice = range.last; action_is_menu(action) && choice >= range.first; choice--) {
        if (is_on[choice])
            return (enum action)choice;
    }
    return action;
}

void toolbar_draw(const struct toolbar *toolbar, const bool is_on[ACTION_COUNT], struct sink *sink)
{
    ui_box(sink, toolbar->area, UI_PANEL);
    for (int i = 0; i < toolbar->count; i++) {
        const enum action action = toolbar->buttons[i], shown = shown_by(toolbar, is_on, action);
        const struct area area = button_area(toolbar, i);

        if (is_on[shown] && action != MENU_COLORS && action != MENU_SIZES)
            ui_box(sink, (struct area){area.x + 1, area.y + 1, area.width - 2, area.height - 2},
                   UI_ACCENT);
        action_draw_icon(sink, area, action >= MENU_STYLE ? action : shown);
    }
}
