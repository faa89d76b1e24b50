/* --events: a line for each, in the drawing's coordinates. */
#include "cli/draw.h"

#include <ctype.h>
#include <libevdev/libevdev.h>
#include <math.h>
#include <poll.h>
#include <unistd.h>

static const char *button_name(const struct rastrum_event *event)
{
    if (event->button != RASTRUM_BUTTON_LEFT)
        return event->button == RASTRUM_BUTTON_RIGHT ? "right" : "middle";
    return event->pointer == RASTRUM_POINTER_TOUCH ? "touch"
           : event->pointer == RASTRUM_POINTER_PEN ? "pen"
                                                   : "left";
}

static void print_key(const struct rastrum_event *event)
{
    const char *name = libevdev_event_code_get_name(EV_KEY, event->key);
    char bytes[4];

    printf("key %s%s", event->modifiers & RASTRUM_MODIFIER_CTRL ? "ctrl-" : "",
           event->modifiers & RASTRUM_MODIFIER_ALT ? "alt-" : "");
    if (event->character > ' ')
        fwrite(bytes, 1, (size_t)(utf8_put(bytes, event->character) - bytes), stdout);
    else
        for (name = !name ? "unknown" : *name == 'B' ? name : name + strlen("KEY_"); *name; name++)
            putchar(tolower(*name));
    putchar('\n');
}

void viewer_report(struct viewer *viewer, const struct rastrum_event *event)
{
    struct pollfd output = {STDOUT_FILENO, POLLOUT, 0};

    if (!viewer->app.options->values[OPTION_EVENTS])
        return;
    viewer->last = *event;
    if (event->type == RASTRUM_EVENT_MOTION)
        rastrum_screen_request_frame(viewer->app.screen);
    /* A script that has stopped reading loses events; it must not freeze the screen. */
    if (poll(&output, 1, 0) <= 0)
        return;

    struct view view = view_fit(viewer->page, app_size(&viewer->app));
    struct rastrum_point at = view_to_page(&view, event->x, event->y);
    long x = lround(at.x), y = lround(at.y);
    if (event->type == RASTRUM_EVENT_MOTION)
        printf("move %ld %ld\n", x, y);
    else if (event->type == RASTRUM_EVENT_PRESS || event->type == RASTRUM_EVENT_RELEASE)
        printf("%s %ld %ld %s\n", event->type == RASTRUM_EVENT_PRESS ? "press" : "release", x, y,
               button_name(event));
    else if (event->type == RASTRUM_EVENT_WHEEL)
        printf("wheel %ld %ld %d\n", x, y, event->wheel);
    else if (event->type == RASTRUM_EVENT_CANCEL)
        puts("cancel");
    else if (event->type == RASTRUM_EVENT_KEY_DOWN && !event->is_modifier)
        print_key(event);
    if (fflush(stdout) != 0)
        clearerr(stdout);
}

void viewer_present(struct app *app)
{
    app_present(app, &((struct viewer *)app)->last);
}
