/* Between a drawing and its screen: the files that it may name, its commands, and its events. */
#include "cli/draw.h"

#include "drawing/assets.h"

#include <ctype.h>
#include <errno.h>
#include <libevdev/libevdev.h>
#include <math.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

int viewer_init(struct viewer *viewer, const struct options *options, const struct source *source)
{
    const char *assets = options->values[OPTION_ASSETS],
               *slash = source->fd > STDIN_FILENO ? strrchr(source->name, '/') : NULL;
    struct stat folder;

    *viewer = (struct viewer){.app = {.options = options}, .source = *source};
    snprintf(viewer->folder, sizeof viewer->folder, "%.*s",
             slash ? (int)(slash - source->name) + 1 : 0, source->name);
    if (!assets)
        return 0;
    if (!realpath(assets, viewer->assets) || stat(viewer->assets, &folder) != 0)
        return failed("cannot use --assets %s: %s", assets, strerror(errno));
    if (!S_ISDIR(folder.st_mode))
        return failed("--assets %s is not a folder; name one", assets);
    assets_confine(viewer->assets);
    if (viewer->assets[1])
        viewer->assets[strlen(viewer->assets)] = '/';
    return 0;
}

void viewer_begin_stream(struct viewer *viewer, struct stream *stream, const char *name,
                         bool is_confined)
{
    stream_init(stream, name);
    stream->buttons = &viewer->buttons;
    stream->parser.is_confined = is_confined;
    stream->parser.folder = is_confined ? viewer->assets : viewer->folder;
}

bool viewer_obey(struct viewer *viewer, const struct statement *statement, struct problem *problem)
{
    struct rastrum_screen *screen = viewer->app.screen;

    if (statement->kind == STATEMENT_SCREEN_OFF || statement->kind == STATEMENT_SCREEN_ON)
        app_set_power(&viewer->app, statement->kind == STATEMENT_SCREEN_ON);
    return statement->kind != STATEMENT_BRIGHTNESS ||
           rastrum_screen_set_brightness(screen, statement->brightness / 100) == 0 ||
           complain(problem, "%s", rastrum_screen_error(screen));
}

static const char *button_name(const struct rastrum_event *event)
{
    if (event->button != RASTRUM_BUTTON_LEFT)
        return event->button == RASTRUM_BUTTON_RIGHT ? "right" : "middle";
    return event->pointer == RASTRUM_POINTER_TOUCH ? "touch"
           : event->pointer == RASTRUM_POINTER_PEN ? "pen"
                                                   : "left";
}

static void describe_key(const struct rastrum_event *event, char *line)
{
    const char *name = libevdev_event_code_get_name(EV_KEY, event->key);

    line += sprintf(line, "key %s%s", event->modifiers & RASTRUM_MODIFIER_CTRL ? "ctrl-" : "",
                    event->modifiers & RASTRUM_MODIFIER_ALT ? "alt-" : "");
    if (event->character > ' ')
        line = utf8_put(line, event->character);
    else
        for (name = !name ? "unknown" : *name == 'B' ? name : name + strlen("KEY_"); *name; name++)
            *line++ = (char)tolower(*name);
    memcpy(line, "\n", 2);
}

bool viewer_describe(const struct viewer *viewer, const struct rastrum_event *event,
                     struct size page, const struct button *clicked, char lines[EVENT_LINES_SIZE])
{
    const struct view view = view_fit(page, app_size(&viewer->app));
    const struct rastrum_point at = view_to_page(&view, event->x, event->y);
    const long x = lround(at.x), y = lround(at.y);

    lines[0] = '\0';
    if (event->type == RASTRUM_EVENT_MOTION)
        sprintf(lines, "move %ld %ld\n", x, y);
    else if (event->type == RASTRUM_EVENT_PRESS || event->type == RASTRUM_EVENT_RELEASE)
        sprintf(lines, "%s %ld %ld %s\n", event->type == RASTRUM_EVENT_PRESS ? "press" : "release",
                x, y, button_name(event));
    else if (event->type == RASTRUM_EVENT_WHEEL)
        sprintf(lines, "wheel %ld %ld %d\n", x, y, event->wheel);
    else if (event->type == RASTRUM_EVENT_CANCEL)
        sprintf(lines, "cancel\n");
    else if (event->type == RASTRUM_EVENT_KEY_DOWN && !event->is_modifier)
        describe_key(event, lines);
    if (clicked)
        sprintf(lines + strlen(lines), "click %s\n", clicked->name);
    return *lines;
}

const struct button *viewer_report(struct viewer *viewer, const struct rastrum_event *event,
                                   const void *owner)
{
    const char *const *values = viewer->app.options->values;
    const struct button *clicked = buttons_follow(&viewer->buttons, event, app_size(&viewer->app));
    char lines[EVENT_LINES_SIZE];

    if (!values[OPTION_EVENTS] && !values[OPTION_LISTEN])
        return NULL;
    viewer->last = *event;
    if (event->type == RASTRUM_EVENT_MOTION)
        rastrum_screen_request_frame(viewer->app.screen);
    /* A script that has stopped reading loses events; it must not freeze the screen. */
    if (values[OPTION_EVENTS] &&
        viewer_describe(viewer, event, viewer->page,
                        clicked && clicked->owner == owner ? clicked : NULL, lines) &&
        poll(&(struct pollfd){STDOUT_FILENO, POLLOUT, 0}, 1, 0) > 0 &&
        (fputs(lines, stdout) < 0 || fflush(stdout) != 0))
        clearerr(stdout);
    return clicked;
}

void viewer_present(struct app *app)
{
    app_present(app, &((struct viewer *)app)->last);
}
