#include "cli/draw.h"

#include "cli/listener.h"
#include "cli/service.h"
#include "drawing/assets.h"
#include "ui/ui.h"

#include <errno.h>
#include <fcntl.h>
#include <malloc.h>
#include <unistd.h>

/* A stream that has not yet said `present` gets this long to, so its first frame is whole too. */
#define FIRST_FRAME_GRACE 0.05

/* A block of this size or more goes back to the system as soon as it is freed. */
#define LEAST_RETURNED (256 << 10)

enum content {
    CONTENT_UNKNOWN,
    CONTENT_LINES,
    CONTENT_PICTURES,
};

struct live {
    struct viewer viewer;
    enum content content; /* of the source's present writer */
    struct opening opening;
    struct piped piped;
    size_t frames_shown;
    struct line_reader reader;
    struct stream stream;
    struct listener listener;
    bool is_mid_frame; /* the picture has part of a frame that was too large to hold */
    bool has_ended;    /* and nothing else can write */
    bool has_news;     /* a good line has come since the last frame */
};

static void paint_picture(struct app *app, struct sink *sink)
{
    struct viewer *viewer = (struct viewer *)app;
    struct problem problem = {"", 0};

    if (!viewer->picture)
        return;
    ui_clear(sink, BLACK);
    if (!viewer_paint_picture(viewer, sink, &problem))
        problem_print(&problem, viewer->source.name);
    viewer_time_picture(viewer);
}

/* Only now, so that no time goes on a frame that a newer one has overtaken. A bad one is skipped.
 */
static void paint_newest_jpeg(struct live *live)
{
    struct app *app = &live->viewer.app;
    struct problem ignored;
    struct raster raster;

    live->frames_shown = live->piped.frames.count;
    if (!piped_decode(&live->piped, &live->viewer, app_size(app), &ignored))
        return;
    raster_begin(&raster, rastrum_screen_picture(app->screen));
    paint_picture(app, &raster.sink);
    raster_end(&raster);
    app_note_news(app, 0);
}

/* The source is not read while a frame of it waits to be painted aside. */
static void paint_source(struct live *live)
{
    struct app *app = &live->viewer.app;

    app->is_paused =
        !asides_paint(&live->viewer.asides, &live->stream, live->stream.complete, app->screen);
    app->is_finished = live->has_ended && !app->is_paused;
}

static void frame(struct app *app)
{
    struct live *live = (struct live *)app;

    if (live->is_mid_frame)
        return;
    if (live->frames_shown != live->piped.frames.count)
        paint_newest_jpeg(live);
    paint_source(live);
    viewer_present(app);
}

static void handle(struct app *app, const struct rastrum_event *event)
{
    struct live *live = (struct live *)app;
    const struct button_news news = viewer_report(&live->viewer, event, &live->stream);

    if (event->type == RASTRUM_EVENT_RESIZE && live->stream.is_whole) {
        rastrum_clear(rastrum_screen_picture(app->screen), BLACK);
        live->stream.painted = 0;
    }
    listener_report(&live->listener, event, &news);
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

static void ring(struct app *app)
{
    struct live *live = (struct live *)app;

    viewer_advance_picture(&live->viewer);
    if (!live->stream.has_frames && !app->is_paused)
        end_frame(app);
}

/* A finished frame is shown first, since the picture is about to be painted past it. */
static void make_room(struct live *live)
{
    struct stream *stream = &live->stream;
    struct app *app = &live->viewer.app;

    if (stream->painted < stream->complete) {
        stream_paint(stream, rastrum_screen_picture(app->screen), stream->complete);
        frame(app);
    }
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
    live->has_ended = next < 0 && !live->listener.path;
    live->content = CONTENT_UNKNOWN;
    live->opening.count = 0;
    line_reader_finish(&live->reader);
    live->stream.has_frames = false;
    end_frame(app);
}

/* The last of them stays, so it is decoded again with care. */
static void read_pictures(struct live *live)
{
    struct app *app = &live->viewer.app;
    struct problem problem;

    piped_read(&live->piped, app->fd);
    if (live->frames_shown != live->piped.frames.count)
        rastrum_screen_request_frame(app->screen);
    if (!live->piped.has_ended)
        return;

    const bool is_shown = piped_decode(&live->piped, &live->viewer, (struct size){0, 0}, &problem);
    piped_finish(&live->piped);
    live->frames_shown = 0;
    live->has_news = is_shown;
    end_input(live);
    if (is_shown)
        app_repaint(app);
    else if (!live->viewer.picture || !live->has_ended)
        problem_print(&problem, live->viewer.source.name);
    if (!live->viewer.picture && live->has_ended) {
        app->status = EXIT_FAILURE;
        app->is_done = true;
    }
}

/* The fonts that no writer can still be using are forgotten. */
static void sweep_fonts(struct live *live)
{
    if (!fonts_are_many())
        return;
    stream_mark_fonts(&live->stream);
    listener_mark_fonts(&live->listener);
    fonts_sweep();
}

static void take_lines(struct live *live)
{
    struct app *app = &live->viewer.app;
    struct stream *stream = &live->stream;
    struct problem problem;
    enum line_status status;
    char *line;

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
    line_reader_trim(&live->reader);
    sweep_fonts(live);
    live->viewer.page = stream->parser.page;
    live->viewer.picture = NULL;
    if (status == LINE_END)
        end_input(live);
    else if (!stream->has_frames && app->alarm_time == 0)
        app->alarm_time = app_now() + FIRST_FRAME_GRACE;
}

static void readable(struct app *app)
{
    struct live *live = (struct live *)app;
    const struct opening *opening = &live->opening;

    if (live->content == CONTENT_LINES && !line_reader_fill(&live->reader, app->fd)) {
        app->status = failed("cannot read %s: %s", live->stream.name, strerror(errno));
        line_reader_feed(&live->reader, NULL, 0);
    }
    if (live->content == CONTENT_UNKNOWN && opening_fill(&live->opening, app->fd)) {
        live->content = opening_is_picture(opening) ? CONTENT_PICTURES : CONTENT_LINES;
        if (live->content == CONTENT_PICTURES)
            piped_begin(&live->piped, opening);
        else
            line_reader_feed(&live->reader, opening->bytes, opening->count);
        if (live->content == CONTENT_LINES && opening->has_ended)
            line_reader_feed(&live->reader, NULL, 0);
    }
    if (live->content == CONTENT_PICTURES)
        read_pictures(live);
    else if (live->content == CONTENT_LINES)
        take_lines(live);
}

/* What the source has finished goes under what comes after it. */
static void serve(struct app *app)
{
    struct live *live = (struct live *)app;
    const bool was_paused = app->is_paused;

    if (asides_collect(&live->viewer.asides, app->screen)) {
        app_note_news(app, 0);
        rastrum_screen_request_frame(app->screen);
    }
    paint_source(live);
    if (was_paused && !app->is_paused && !live->stream.has_frames)
        end_frame(app);
    if (live->listener.path)
        listener_serve(&live->listener);
    sweep_fonts(live);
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

    if (!asides_open(&live.viewer.asides) && status == 0)
        status = failed("cannot wait for frames: %s", strerror(errno));
    *app = (struct app){
        paint_picture,
        frame,
        handle,
        readable,
        ring,
        serve,
        .options = app->options,
        .fd = source->fd,
        .serve_fds = {live.viewer.asides.fd, live.listener.path ? live.listener.fd : -1}};
    /* A server runs for months, and malloc would otherwise learn to keep ever larger blocks. */
    if (values[OPTION_LISTEN] || values[OPTION_FOLLOW])
        mallopt(M_MMAP_THRESHOLD, LEAST_RETURNED);
    if (values[OPTION_FOLLOW] && source->fd >= 0)
        service_keep_open(source->fd);
    viewer_begin_stream(&live.viewer, &live.stream, source->name,
                        values[OPTION_FOLLOW] && source->fd != STDIN_FILENO);
    app->starts_blank = true;
    if (status == 0)
        status = app_open(app, source_screen_flags(source)) ? app_run(app) : EXIT_FAILURE;
    listener_close(&live.listener);
    asides_close(&live.viewer.asides);
    piped_finish(&live.piped);
    stream_finish(&live.stream);
    line_reader_finish(&live.reader);
    free(live.viewer.buttons.all.items);
    return status;
}
