#include "drawing/buttons.h"

#include "drawing/raster.h"

#include <math.h>

static void remove_button(struct buttons *buttons, size_t index)
{
    memmove(buttons->all.items + index, buttons->all.items + index + 1,
            (--buttons->all.count - index) * sizeof *buttons->all.items);
}

static bool is_same(const struct button *a, const struct button *b)
{
    return a->owner == b->owner && strcmp(a->name, b->name) == 0;
}

static bool is_covered(const struct button *button, struct area area, struct size screen)
{
    const struct view view = view_fit(button->page, screen);
    const double x = button->box[0] + (button->box[2] - 1) / 2,
                 y = button->box[1] + (button->box[3] - 1) / 2;
    struct rastrum_point middle[] = {{x, y}, {x, y}};

    style_place_corners(&button->style, middle);
    middle[0] = view_to_canvas(&view, middle[0].x, middle[0].y);
    return middle->x >= area.x && middle->x < area.x + area.width && middle->y >= area.y &&
           middle->y < area.y + area.height;
}

static void add_button(struct buttons *buttons, const struct button *button)
{
    size_t count = 0;

    for (size_t i = buttons->all.count; i-- > 0;) {
        const struct button *old = &buttons->all.items[i];

        if (is_same(old, button) || (old->owner == button->owner && ++count >= MAX_BUTTONS_EACH))
            remove_button(buttons, i);
    }
    if (button->box[2] > 0 && button->box[3] > 0)
        (void)ARRAY_PUSH(buttons->all, *button);
}

void buttons_note(struct buttons *buttons, const void *owner, const struct style *style,
                  const struct shape *shape, struct size page, struct size screen)
{
    if (shape->kind == SHAPE_BUTTON) {
        struct button button = {.owner = owner, .style = *style, .page = page};

        snprintf(button.name, sizeof button.name, "%s", shape->text);
        memcpy(button.box, shape->numbers, sizeof button.box);
        add_button(buttons, &button);
    }
    for (size_t i = shape->kind == SHAPE_CLEAR && shape->color >= BLACK ? buttons->all.count : 0;
         i-- > 0;) {
        const struct view view = view_fit(page, screen);

        if (!style->is_clipped ||
            is_covered(&buttons->all.items[i], scaled_clip(style, &view), screen))
            remove_button(buttons, i);
    }
}

void buttons_forget(struct buttons *buttons, const void *owner)
{
    for (size_t i = buttons->all.count; i-- > 0;) {
        if (buttons->all.items[i].owner == owner)
            remove_button(buttons, i);
    }
}

static bool is_under(const struct button *button, int x, int y, struct size screen)
{
    const struct view view = view_fit(button->page, screen);
    const struct rastrum_point at = style_unplace(&button->style, view_to_page(&view, x, y));
    const double across = at.x + 0.5 - button->box[0], down = at.y + 0.5 - button->box[1];

    return across >= 0 && across < button->box[2] && down >= 0 && down < button->box[3] &&
           area_contains(scaled_clip(&button->style, &view), x, y);
}

const struct button *buttons_follow(struct buttons *buttons, const struct rastrum_event *event,
                                    struct size screen)
{
    const struct button *under = NULL;

    if (event->button != RASTRUM_BUTTON_LEFT && event->type != RASTRUM_EVENT_CANCEL)
        return NULL;
    for (size_t i = 0; i < buttons->all.count; i++)
        under = is_under(&buttons->all.items[i], event->x, event->y, screen)
                    ? &buttons->all.items[i]
                    : under;

    const bool is_click =
        event->type == RASTRUM_EVENT_RELEASE && under && is_same(under, &buttons->pressed);
    buttons->pressed =
        under && event->type == RASTRUM_EVENT_PRESS ? *under : (struct button){.name = ""};
    return is_click ? under : NULL;
}
