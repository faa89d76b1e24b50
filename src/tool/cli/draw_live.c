#include "cli/draw.h"

#include "cli/listener.h"
#include "cli/service.h"
#include "ui/ui.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

/* A stream that has not yet said `present` gets this long to, so its first frame is whole too. */
#define FIRST_FRAME_GRACE 0.05

struct live {
    struct viewer viewer;
    struct line_reader reader;
    struct stream stream;
    struct listener listener;
    bool is_mid_frame; /* the picture has part of a frame that was too large to hold */
    bool has_news;     /* a good line has come since the last frame */
};

static void frame(struct app *app)
{
    struct live *live = (struct live *)app;

    if (live->is_mid_frame)
        return;
    stream_paint(&live->stream, rastrum_screen_picture(app->screen), live->stream.complete);
    viewer_present(app);
}

static void handle(struct app *app, const struct rastrum_event *event)
{
    struct live *live = (struct live *)app;

    if (event->type == RASTRUM_EVENT_RESIZE && live->stream.is_whole) {
        rastrum_clear(rastrum_screen_picture(app->screen), BLACK);
        live->stream.painted = 0;
    }
    listener_report(&live->listener, event, viewer_report(&live->viewer, event, &live->stream));
}

static void end_frame(struct app *app)
{
    struct live *live = (struct live *)app;

    if (live->has_news)
        app_note_news(app, 0);
    live->has_news = false;
    stream_end_frame(&live->stream);
    live->is_mid_frame = false;
    rastrum_screen_request_frame(app->screen);
}

static void show_unframed(struct app *app)
{
    if (!((struct live *)app)->stream.has_frames)
        end_frame(app);
}

/* A finished frame is shown first, since the picture is about to be painted past it. */
static void make_room(struct live *live)
{
    struct stream *stream = &live->stream;
    struct app *app = &live->viewer.app;

    if (stream->painted < stream->complete)
        frame(app);
    stream_forget(stream);
    if (!stream_is_full(stream))
        return;
    stream_paint(stream, rastrum_screen_picture(app->screen), stream->shapes.count);
    stream_forget(stream);
    live->is_mid_frame = stream->has_frames;
}

/* The new descriptor is open before the old is closed, so that a writer always finds a reader. */
static void end_input(struct live *live)
{
    struct app *app = &live->viewer.app;
    int next = app->options->values[OPTION_FOLLOW] && app->fd != STDIN_FILENO
                   ? open(live->viewer.source.name, O_RDONLY | O_NONBLOCK | O_CLOEXEC)
                   : -1;

    close(app->fd);
    app->fd = next;
    app->is_finished = next < 0 && !live->listener.path;
    line_reader_finish(&live->reader);
    live->stream.has_frames = false;
    end_frame(app);
}

static void readable(struct app *app)
{
    struct live *live = (struct live *)app;
    struct stream *stream = &live->stream;
    struct problem problem;
    enum line_status status;
    char *line;

    if (!line_reader_fill(&live->reader, app->fd)) {
        app->status = failed("cannot read %s: %s", stream->name, strerror(errno));
        line_reader_feed(&live->reader, NULL, 0);
    }
    while ((status = line_reader_next(&live->reader, &line, &problem)) <= LINE_BAD) {
        struct statement statement = {.kind = STATEMENT_OTHER};

        if (status == LINE_BAD || !stream_add(stream, line, &statement, &problem) ||
            !viewer_obey(&live->viewer, &statement, &problem))
            problem_print(&problem, stream->name);
        else
            live->has_news = true;
        if (statement.kind == STATEMENT_PRESENT)
            end_frame(app);
        if (stream_is_full(stream))
            make_room(live);
    }
    live->viewer.page = stream->parser.page;
    if (status == LINE_END)
        end_input(live);
    else if (!stream->has_frames && app->alarm_time == 0)
        app->alarm_time = app_now() + FIRST_FRAME_GRACE;
}

/* What the source has finished goes under what comes after it. */
static void serve_clients(struct app *app)
{
    struct live *live = (struct live *)app;

    stream_paint(&live->stream, rastrum_screen_picture(app->screen), live->stream.complete);
    listener_serve(&live->listener);
}

int draw_live(const struct viewer *viewer)
{
    const char *const *values = viewer->app.options->values;
    const struct source *source = &viewer->source;
    struct live live = {.viewer = *viewer};
    struct app *app = &live.viewer.app;
    int status = values[OPTION_LISTEN]
                     ? listener_open(&live.listener, &live.viewer, values[OPTION_LISTEN])
                     : 0;

    *app = (struct app){
        NULL, frame, handle, readable, show_unframed, .options = app->options, .fd = source->fd};
    app->serve = values[OPTION_LISTEN] ? serve_clients : NULL;
    app->serve_fd = live.listener.fd;
    if (values[OPTION_FOLLOW] && source->fd >= 0)
        service_keep_open(source->fd);
    viewer_begin_stream(&live.viewer, &live.stream, source->name,
                        values[OPTION_FOLLOW] && source->fd != STDIN_FILENO);
    if (status == 0)
        status = app_open(app, source_screen_flags(source)) ? app_run(app) : EXIT_FAILURE;
    listener_close(&live.listener);
    stream_finish(&live.stream);
    line_reader_finish(&live.reader);
    free(live.viewer.buttons.all.items);
    return status;
}
