/* Zoom and pan. The page's corner is always on a whole pixel, so a pan only moves the picture. */
#include "sketch/editor.h"

#include <math.h>
#include <sys/param.h>

/* Of the scale at which the page fits, or of 1 if that is more. */
#define MOST_ZOOM 16

static struct size page_of(const struct editor *editor)
{
    return editor->document->page.width ? editor->document->page : editor->screen;
}

static int foot_of(const struct editor *editor)
{
    return editor->toolbar.is_shown ? editor->toolbar.area.y : editor->screen.height;
}

struct area paper_of(const struct editor *editor)
{
    const int top = editor->is_alarm ? 4 * editor->toolbar.text_size : 0;

    return (struct area){0, top, editor->screen.width,
                         (editor->keypad.is_shown ? editor->keypad.area.y : foot_of(editor)) - top};
}

double camera_home_scale(const struct editor *editor)
{
    return view_fit(page_of(editor), editor->screen).scale;
}

static struct view whole_page(const struct editor *editor)
{
    return view_fit(page_of(editor), (struct size){editor->screen.width, MAX(foot_of(editor), 1)});
}

/* A page that is larger than the paper leaves no gap, and a smaller one stays on it. */
static int32_t within(double place, int length, int start, int room)
{
    return (int32_t)fmin(fmax(round(place), MIN(start + room - length, 0)),
                         MAX(start + room - length, start));
}

static void set_view(struct editor *editor, double scale, double x, double y)
{
    const struct size page = page_of(editor);
    const struct area paper = paper_of(editor);
    struct area area = {0, 0, (int32_t)fmax(round(page.width * scale), 1),
                        (int32_t)fmax(round(page.height * scale), 1)};

    area.x = within(x, area.width, paper.x, paper.width);
    area.y = within(y, area.height, paper.y, paper.height);
    editor->view = (struct view){scale, {area.x + (scale - 1) / 2, area.y + (scale - 1) / 2}, area};
    editor->is_view_chosen = true;
}

void camera_fit(struct editor *editor)
{
    editor->view = whole_page(editor);
    editor->is_view_chosen = true;
}

void camera_settle(struct editor *editor)
{
    const struct size screen = editor->screen;

    toolbar_arrange(&editor->toolbar, screen);
    keypad_arrange(&editor->keypad, screen, foot_of(editor));
    editor->needs_repaint = true;
    if (editor->is_view_chosen && editor->view.scale >= whole_page(editor).scale)
        set_view(editor, editor->view.scale, editor->view.page.x, editor->view.page.y);
    else
        editor->view = whole_page(editor);
}

void camera_pan(struct editor *editor, int dx, int dy)
{
    if (dx || dy)
        set_view(editor, editor->view.scale, editor->view.page.x + dx, editor->view.page.y + dy);
}

void camera_place(struct editor *editor, double scale, struct rastrum_point on_page,
                  struct rastrum_point on_screen)
{
    const double least = whole_page(editor).scale;

    scale = fmin(fmax(scale, fmin(least, 1)), MOST_ZOOM * fmax(least, 1));
    set_view(editor, scale, on_screen.x + 0.5 - (on_page.x + 0.5) * scale,
             on_screen.y + 0.5 - (on_page.y + 0.5) * scale);
}

/* 1, 1.5, 2, 3, 4, 6 and so on: at a whole scale, aliased lines keep their pixels. */
static double rung(int step)
{
    return ldexp(step % 2 ? 1.5 : 1, (int)floor(step / 2.0));
}

void camera_zoom(struct editor *editor, int steps, bool at_pointer)
{
    const struct area paper = paper_of(editor);
    const struct rastrum_point centre =
        at_pointer && area_contains(paper, editor->x, editor->y)
            ? (struct rastrum_point){editor->x, editor->y}
            : (struct rastrum_point){paper.width / 2.0, paper.y + paper.height / 2.0};
    const struct rastrum_point held = view_to_page(&editor->view, centre.x, centre.y);
    int step = -64;
    char message[32];

    /* A rung that is very near would seem to do nothing. */
    while (steps > 0 ? rung(step + 1) < editor->view.scale * 1.15
                     : rung(step) < editor->view.scale / 1.05)
        step++;
    if (rung(step + steps) <= whole_page(editor).scale && whole_page(editor).scale <= 1)
        camera_fit(editor);
    else
        camera_place(editor, rung(step + steps), held, centre);
    snprintf(message, sizeof message, "Zoom %.0f%%", 100 * editor->view.scale);
    editor_hint(editor, message);
    gesture_move(editor);
}
