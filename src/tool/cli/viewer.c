/* Between a drawing and its screen: the files that it may name, its commands, and its events. */
#include "cli/draw.h"

#include "drawing/assets.h"

#include <ctype.h>
#include <errno.h>
#include <libevdev/libevdev.h>
#include <linux/sockios.h>
#include <math.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

/* Of a reader's room for lines, moves may take this many bytes, as the kernel counts them. */
#define MOST_UNREAD_OF_PIPE 8192
#define MOST_UNREAD_OF_SOCKET 65536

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

static void describe(const struct viewer *viewer, const struct rastrum_event *event,
                     struct size page, char lines[EVENT_LINES_SIZE])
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
}

static bool is_behind(int fd)
{
    struct stat kind;
    int unread = 0;

    if (fstat(fd, &kind) != 0 || !(S_ISSOCK(kind.st_mode) || S_ISFIFO(kind.st_mode)))
        return false;
    ioctl(fd, S_ISSOCK(kind.st_mode) ? SIOCOUTQ : FIONREAD, &unread);
    return unread > (S_ISSOCK(kind.st_mode) ? MOST_UNREAD_OF_SOCKET : MOST_UNREAD_OF_PIPE);
}

/* One that has stopped reading loses lines, and moves first; it must not freeze the screen. */
void viewer_send(const struct viewer *viewer, int fd, const struct rastrum_event *event,
                 struct size page, const struct button_news *news, const void *owner)
{
    char lines[EVENT_LINES_SIZE];
    struct stat kind;

    describe(viewer, event, page, lines);
    snprintf(lines + strlen(lines), sizeof news->lines, "%s",
             news->owner == owner ? news->lines : "");
    if (!*lines || (event->type == RASTRUM_EVENT_MOTION && is_behind(fd)))
        return;
    if (fstat(fd, &kind) == 0 && S_ISSOCK(kind.st_mode))
        send(fd, lines, strlen(lines), MSG_DONTWAIT | MSG_NOSIGNAL);
    else if (poll(&(struct pollfd){fd, POLLOUT, 0}, 1, 0) > 0)
        dprintf(fd, "%s", lines);
}

struct button_news viewer_report(struct viewer *viewer, const struct rastrum_event *event,
                                 const void *owner)
{
    const char *const *values = viewer->app.options->values;
    const struct button_news news = buttons_follow(&viewer->buttons, event, app_size(&viewer->app));

    if (!values[OPTION_EVENTS] && !values[OPTION_LISTEN])
        return news;
    viewer->last = *event;
    if (event->type == RASTRUM_EVENT_MOTION)
        rastrum_screen_request_frame(viewer->app.screen);
    if (values[OPTION_EVENTS])
        viewer_send(viewer, STDOUT_FILENO, event, viewer->page, &news, owner);
    return news;
}

bool viewer_paint_picture(struct viewer *viewer, struct sink *sink, struct problem *problem)
{
    const double box[] = {0, 0, viewer->page.width, viewer->page.height};

    sink->view = view_fit(viewer->page, sink->size);

    const int status = sink->draw(
        sink, &DEFAULT_STYLE, &(struct shape){SHAPE_IMAGE, false, 4, box, .text = viewer->picture});
    return status == 0 || complain_of_drawing(problem, status);
}

void viewer_time_picture(struct viewer *viewer)
{
    struct problem ignored;
    const struct rastrum_image *image =
        viewer->picture ? image_at(viewer->picture, &ignored, NULL) : NULL;
    const double delay = image ? rastrum_image_delay(image) : 0;

    /* From when the last was due, so that the time spent drawing does not slow it. */
    if (delay > 0 && viewer->app.alarm_time == 0)
        viewer->app.alarm_time = viewer->frame_time =
            fmax(viewer->frame_time + delay, app_now() + (viewer->frame_time > 0 ? 0 : delay));
}

void viewer_advance_picture(struct viewer *viewer)
{
    struct problem ignored;
    struct rastrum_image *image =
        viewer->picture ? image_at(viewer->picture, &ignored, NULL) : NULL;

    if (image && rastrum_image_delay(image) > 0 && rastrum_image_advance(image) == 0)
        app_repaint(&viewer->app);
}

void viewer_present(struct app *app)
{
    app_present(app, &((struct viewer *)app)->last);
}
