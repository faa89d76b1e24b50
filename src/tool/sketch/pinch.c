/* Two fingers zoom and pan. One that lands during a stroke, or only rests, is passed over. */
#include "sketch/editor.h"

#include <math.h>

#define LEAST_MOTION 3

/* Fingers that mean only to pan still drift apart by this share. */
#define LEAST_ZOOM 0.12

static double apart(struct rastrum_point a, struct rastrum_point b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static struct rastrum_point between(struct rastrum_point a, struct rastrum_point b)
{
    return (struct rastrum_point){(a.x + b.x) / 2, (a.y + b.y) / 2};
}

static void land(struct editor *editor, uint32_t id, struct rastrum_point at)
{
    struct pinch *pinch = &editor->pinch;
    const int place = pinch->fingers[0].id != 0;
    struct finger *other = &pinch->fingers[!place];

    if (pinch->fingers[place].id || !area_contains(paper_of(editor), (int)at.x, (int)at.y) ||
        editor->help_page ||
        (other->id && !pinch->is_on && editor->gesture != GESTURE_PAN &&
         apart(other->start, other->at) > 2 * pick_screen_reach(editor)))
        return;
    pinch->fingers[place] = (struct finger){id, at, at};
    other->start = other->at;
    pinch->view = editor->view;
    pinch->is_zooming = false;
}

/* What the first finger began is dropped, but a shape that takes several touches goes on. */
static void begin(struct editor *editor)
{
    const bool is_between_touches = editor->gesture == GESTURE_BEND ||
                                    (editor->gesture == GESTURE_DRAW &&
                                     editor->tool == TOOL_POLYLINE && editor->points.count > 2);

    if (!is_between_touches)
        editor_cancel(editor);
    editor->is_down = false;
    editor->pinch.is_on = true;
}

static void follow(struct editor *editor)
{
    struct pinch *pinch = &editor->pinch;
    const struct finger *a = &pinch->fingers[0], *b = &pinch->fingers[1];
    const struct rastrum_point start = between(a->start, b->start);
    const double ratio = fmax(apart(a->at, b->at), 1) / fmax(apart(a->start, b->start), 1);

    pinch->is_zooming |=
        fabs(ratio - 1) > LEAST_ZOOM &&
        fabs(apart(a->at, b->at) - apart(a->start, b->start)) > 2 * pick_screen_reach(editor);
    camera_place(editor, pinch->view.scale * (pinch->is_zooming ? ratio : 1),
                 view_to_page(&pinch->view, start.x, start.y), between(a->at, b->at));
}

bool pinch_follow(struct editor *editor, const struct rastrum_event *event)
{
    struct pinch *pinch = &editor->pinch;
    struct finger *fingers = pinch->fingers;
    const struct rastrum_point at = {event->x, event->y};

    if (event->type < RASTRUM_EVENT_FINGER_DOWN)
        return pinch->is_on && event->type >= RASTRUM_EVENT_MOTION &&
               event->type <= RASTRUM_EVENT_RELEASE;
    if (event->type == RASTRUM_EVENT_FINGER_DOWN)
        land(editor, event->finger, at);
    for (int i = 0; i < 2; i++) {
        if (fingers[i].id != event->finger)
            continue;
        fingers[i].at = at;
        if (event->type >= RASTRUM_EVENT_FINGER_UP)
            fingers[i].id = 0;
    }
    pinch->is_on &= fingers[0].id || fingers[1].id;
    if (!fingers[0].id || !fingers[1].id)
        return true;
    if (!pinch->is_on && apart(fingers[1].start, fingers[1].at) > LEAST_MOTION)
        begin(editor);
    if (pinch->is_on)
        follow(editor);
    return true;
}
