#include "cli/draw.h"

#include "drawing/image.h"
#include "drawing/language.h"
#include "text/watch.h"
#include "ui/ui.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

/* One reading of a drawing: onto a sink, into an image, or with neither only to check it. */
struct reading {
    struct parser parser;
    struct sink *sink;
    struct size fitted;
    const struct options *to_image;
    struct image image;
    uint32_t background; /* what an image was cleared to before its size was known */
};

static bool open_image(struct reading *reading, struct problem *problem)
{
    const struct options *options = reading->to_image;
    struct size page = reading->parser.page;

    if (!image_open(&reading->image, options->values[OPTION_OUTPUT],
                    options->size.width ? options->size
                    : page.width        ? page
                                        : DEFAULT_SIZE,
                    NULL, problem))
        return false;
    reading->sink = reading->image.sink;
    if (reading->background > BLACK)
        ui_clear(reading->sink, reading->background);
    return true;
}

static bool obey_line(void *data, char *line, struct problem *problem)
{
    struct reading *reading = data;
    const struct parser *parser = &reading->parser;
    struct statement statement;

    if (!parse_line(&reading->parser, line, &statement, problem))
        return false;
    if (statement.kind != STATEMENT_SHAPE)
        return true;
    if (!parser->page_is_fixed)
        reading->background = statement.shape.color;
    else if (!reading->sink && reading->to_image && !open_image(reading, problem))
        return false;
    if (!reading->sink)
        return true;
    if (reading->fitted.width != parser->page.width ||
        reading->fitted.height != parser->page.height) {
        reading->fitted = parser->page;
        reading->sink->view = view_fit(parser->page, reading->sink->size);
    }

    int status = reading->sink->draw(reading->sink, &parser->style, &statement.shape);
    return status == 0 || complain_of_drawing(problem, status);
}

static int draw_to_image(const struct options *options, const struct source *source)
{
    struct reading reading = {.to_image = options};
    struct problem problem = {"", 0};

    parser_init(&reading.parser);
    bool is_good = read_lines(source->fd, source->name, obey_line, &reading, &problem) &&
                   (reading.sink || open_image(&reading, &problem));
    if (is_good)
        is_good = image_save(&reading.image, &problem);
    else if (reading.sink)
        image_abandon(&reading.image);
    parser_finish(&reading.parser);
    if (!is_good)
        problem_print(&problem, source->name);
    return !is_good;
}

static bool read_file(struct viewer *viewer, int fd, struct sink *sink)
{
    struct reading reading = {.sink = sink};
    struct problem problem = {"", 0};

    parser_init(&reading.parser);
    lseek(fd, 0, SEEK_SET);
    bool is_good = read_lines(fd, viewer->source.name, obey_line, &reading, &problem);
    if (is_good)
        viewer->page = reading.parser.page;
    else
        problem_print(&problem, viewer->source.name);
    parser_finish(&reading.parser);
    return is_good;
}

static void paint(struct app *app, struct sink *sink)
{
    struct viewer *viewer = (struct viewer *)app;

    ui_clear(sink, BLACK);
    if (!read_file(viewer, viewer->source.fd, sink) && !app->options->values[OPTION_FOLLOW]) {
        app->status = EXIT_FAILURE;
        app->is_done = true;
    }
}

static void handle(struct app *app, const struct rastrum_event *event)
{
    viewer_report((struct viewer *)app, event);
}

static void notice_change(struct app *app)
{
    if (watch_read(app->fd, ((struct viewer *)app)->source.name) && app->alarm_time == 0)
        app->alarm_time = app_now() + SETTLING_TIME;
}

/* A version with a bad line is reported, and the last good picture stays. */
static void reload(struct app *app)
{
    struct viewer *viewer = (struct viewer *)app;
    int fd = open(viewer->source.name, O_RDONLY | O_NONBLOCK | O_CLOEXEC);

    if (fd < 0)
        return;
    if (read_file(viewer, fd, NULL) && dup2(fd, viewer->source.fd) >= 0) {
        app_note_news(app, 0);
        app_repaint(app);
    }
    close(fd);
}

static int draw_file(const struct options *options, const struct source *source)
{
    struct viewer viewer = {
        .app = {paint, viewer_present, handle, .options = options, .is_finished = true},
        .source = *source};

    app_note_news(&viewer.app, source->age);
    if (options->values[OPTION_FOLLOW]) {
        viewer.app.readable = notice_change;
        viewer.app.alarm = reload;
        viewer.app.fd = watch_open(source->name);
        if (viewer.app.fd < 0)
            return failed("cannot follow %s: %s", source->name, strerror(errno));
    }
    return read_file(&viewer, source->fd, NULL) &&
                   app_open(&viewer.app, source_screen_flags(source))
               ? app_run(&viewer.app)
               : EXIT_FAILURE;
}

static int run(const struct options *options)
{
    struct source source;

    if (options->values[OPTION_OUTPUT] &&
        (options->values[OPTION_FOLLOW] || options->values[OPTION_EVENTS]))
        return usage_error(options,
                           "--follow and --events need a screen, so they do not go with --output");

    int status = source_open(&source, options);
    if (status != 0)
        return status;
    if (options->values[OPTION_OUTPUT])
        return draw_to_image(options, &source);
    return source.is_regular ? draw_file(options, &source) : draw_live(options, &source);
}

const struct command draw_command = {
    "draw",
    "[FILE|-]",
    "show a drawing, or a live stream of drawing commands",
    "Shows a drawing. From a pipe or FIFO it is live: each `present` shows a frame, and a bad\n"
    "line is reported and skipped. One command a line:\n\n"
    "  size W H          clear COLOUR        color COLOUR       width N\n"
    "  line X Y X Y      polyline X,Y ...    point X Y          text X Y \"WORDS\"\n"
    "  [fill] rect X Y W H [RADIUS]          [fill] polygon X,Y ...   [fill] triangle X,Y X,Y X,Y\n"
    "  [fill] circle X Y R                   [fill] ellipse X Y RX RY\n"
    "  arc X Y R [RY] FROM TO                quad X,Y X,Y X,Y   cubic X,Y X,Y X,Y X,Y\n"
    "  [fill] sector X Y R FROM TO           [fill] path \"SVG PATH DATA\"\n"
    "  gradient linear X Y X Y COLOUR [AT] ...                  gradient radial X Y R COLOUR [AT] "
    "...\n"
    "  translate X Y     rotate DEGREES      scale SX [SY]      save    restore    reset\n"
    "  cap butt|round|square                 join round|miter|bevel\n"
    "  antialias off|fast|area|super N       algorithm bresenham|midpoint|dda\n"
    "  dash ON OFF ...   dashoffset N        clip X Y W H       fillrule nonzero|evenodd\n"
    "  textsize N        align left|center|right                present\n\n"
    "Examples:\n"
    "  rastrum draw examples/gauge.rast\n"
    "  rastrum draw examples/gauge.rast -o gauge.png\n"
    "  examples/clock.sh | rastrum draw\n",
    PICTURE_OPTIONS | OPTIONS(OPTION_FOLLOW, OPTION_STALE),
    1,
    run,
};
