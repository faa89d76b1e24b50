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

/* Whether every pixel at which it can be pressed is in the area. */
static bool is_covered(const struct button *button, struct area area, struct size screen)
{
    const struct view view = view_fit(button->page, screen);
    const double *box = button->box;
    struct rastrum_point corners[] = {{box[0] - 0.5, box[1] - 0.5},
                                      {box[0] + box[2] - 0.5, box[1] + box[3] - 0.5}};
    struct style own = {.is_clipped = true};

    style_place_corners(&button->style, corners);
    memcpy(own.clip,
           (double[]){corners[0].x + 0.5, corners[0].y + 0.5, corners[1].x - corners[0].x,
                      corners[1].y - corners[0].y},
           sizeof own.clip);

    const struct area live =
        area_intersect(scaled_clip(&own, &view), scaled_clip(&button->style, &view));
    const struct area covered = area_intersect(live, area);
    return covered.width == live.width && covered.height == live.height;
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
        struct button button = {
            .owner = owner, .style = *style, .page = page, .is_tracked = shape->filled};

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

/* From 0 to 1 inside it, along its own sides. */
static struct rastrum_point place_on(const struct button *button, int x, int y, struct size screen)
{
    const struct view view = view_fit(button->page, screen);
    const struct rastrum_point at = style_unplace(&button->style, view_to_page(&view, x, y));

    return (struct rastrum_point){(at.x + 0.5 - button->box[0]) / button->box[2],
                                  (at.y + 0.5 - button->box[1]) / button->box[3]};
}

static const struct button *button_under(const struct buttons *buttons, int x, int y,
                                         struct size screen)
{
    for (size_t i = buttons->all.count; i-- > 0;) {
        const struct button *button = &buttons->all.items[i];
        const struct view view = view_fit(button->page, screen);
        const struct rastrum_point at = place_on(button, x, y, screen);

        if (at.x >= 0 && at.x < 1 && at.y >= 0 && at.y < 1 &&
            area_contains(scaled_clip(&button->style, &view), x, y))
            return button;
    }
    return NULL;
}

/* A slider follows a finger that has slipped off it. A slide is told only when it has moved. */
static void track(struct buttons *buttons, const char *word, const struct rastrum_event *event,
                  struct size screen, char *line)
{
    const struct rastrum_point at = place_on(&buttons->pressed, event->x, event->y, screen);
    const int share[] = {(int)lround(100 * fmin(fmax(at.x, 0), 1)),
                         (int)lround(100 * fmin(fmax(at.y, 0), 1))};

    if (buttons->pressed.is_tracked &&
        (event->type != RASTRUM_EVENT_MOTION || memcmp(share, buttons->share, sizeof share) != 0))
        sprintf(line, "%s %s %d %d\n", word, buttons->pressed.name, share[0], share[1]);
    memcpy(buttons->share, share, sizeof share);
}

struct button_news buttons_follow(struct buttons *buttons, const struct rastrum_event *event,
                                  struct size screen)
{
    const bool is_left = event->button == RASTRUM_BUTTON_LEFT;
    const struct button *under = is_left ? button_under(buttons, event->x, event->y, screen) : NULL;
    struct button_news news = {.lines = ""};

    if (is_left && event->type == RASTRUM_EVENT_PRESS)
        buttons->pressed = under ? *under : (struct button){.name = ""};
    if (!*buttons->pressed.name)
        return news;
    news.owner = buttons->pressed.owner;
    if (is_left && event->type == RASTRUM_EVENT_PRESS) {
        track(buttons, "down", event, screen, news.lines);
    } else if (event->type == RASTRUM_EVENT_MOTION) {
        track(buttons, "slide", event, screen, news.lines);
    } else if (is_left || event->type == RASTRUM_EVENT_CANCEL) {
        track(buttons, "up", event, screen, news.lines);
        if (under && is_same(under, &buttons->pressed))
            sprintf(news.lines + strlen(news.lines), "click %s\n", under->name);
        buttons->pressed = (struct button){.name = ""};
    }
    return news;
}

bool buttons_are_owned_by(const struct buttons *buttons, const void *owner)
{
    for (size_t i = 0; i < buttons->all.count; i++) {
        if (buttons->all.items[i].owner == owner)
            return true;
    }
    return false;
}
