#include "cli/draw.h"

#include "drawing/assets.h"
#include "drawing/output.h"
#include "text/watch.h"
#include "ui/ui.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

/* One reading of a drawing: onto a sink, into an output, or with neither only to check it. */
struct reading {
    struct viewer *viewer;
    struct parser parser;
    struct sink *sink;
    struct size fitted;
    const struct options *to_output;
    struct output output;
    uint32_t background; /* what an output was cleared to before its size was known */
};

static bool open_output(struct reading *reading, struct problem *problem)
{
    const struct options *options = reading->to_output;
    struct size page = reading->parser.page;

    if (!output_open(&reading->output, options->values[OPTION_OUTPUT],
                     options->size.width ? options->size
                     : page.width        ? page
                                         : DEFAULT_SIZE,
                     NULL, problem))
        return false;
    reading->sink = reading->output.sink;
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
    if (statement.has_warning)
        problem_print(problem, reading->viewer->source.name);
    /* A file still shows on a screen that has no backlight. */
    if (reading->sink && !reading->to_output && !viewer_obey(reading->viewer, &statement, problem))
        problem_print(problem, reading->viewer->source.name);
    if (statement.kind != STATEMENT_SHAPE)
        return true;
    if (!parser->page_is_fixed)
        reading->background = statement.shape.color;
    else if (!reading->sink && reading->to_output && !open_output(reading, problem))
        return false;
    if (!reading->sink)
        return true;
    if (reading->fitted.width != parser->page.width ||
        reading->fitted.height != parser->page.height) {
        reading->fitted = parser->page;
        reading->sink->view = view_fit(parser->page, reading->sink->size);
    }
    buttons_note(&reading->viewer->buttons, NULL, &parser->style, &statement.shape, parser->page,
                 reading->sink->size);

    int status = reading->sink->draw(reading->sink, &parser->style, &statement.shape);
    return status == 0 || complain_of_drawing(problem, status);
}

static bool holds_image(int fd)
{
    struct opening opening;
    const ssize_t count = pread(fd, opening.bytes, sizeof opening.bytes, 0);

    opening.count = count > 0 ? (size_t)count : 0;
    return opening_is_picture(&opening);
}

/* It has a page of its own size. */
static bool obey_picture(struct reading *reading, struct problem *problem)
{
    struct viewer *viewer = reading->viewer;
    bool has_warning = false;
    const struct rastrum_image *image = image_at(viewer->picture, problem, &has_warning);

    if (!image || has_warning)
        return false;
    reading->parser.page = viewer->page =
        (struct size){rastrum_image_width(image), rastrum_image_height(image)};
    if (!reading->sink && reading->to_output && !open_output(reading, problem))
        return false;
    return !reading->sink || viewer_paint_picture(viewer, reading->sink, problem);
}

static bool read_piped_picture(struct viewer *viewer, const struct opening *opening, int fd,
                               struct problem *problem)
{
    struct piped piped;

    for (piped_begin(&piped, opening); !piped.has_ended; piped_read(&piped, fd))
        poll(&(struct pollfd){fd, POLLIN, 0}, 1, -1);

    const bool is_read = piped_decode(&piped, viewer, (struct size){0, 0}, problem);
    piped_finish(&piped);
    return is_read;
}

static bool obey_all(struct reading *reading, int fd, struct problem *problem)
{
    struct viewer *viewer = reading->viewer;
    const bool is_named_file = viewer->source.is_regular && viewer->source.fd != STDIN_FILENO;
    struct line_reader reader = {0};
    struct opening opening = {.count = 0};

    parser_init(&reading->parser);
    reading->parser.folder = viewer->folder;
    if (is_named_file)
        viewer->picture = holds_image(fd) ? viewer->source.name : NULL;
    if (viewer->picture)
        return obey_picture(reading, problem);
    do
        poll(&(struct pollfd){fd, POLLIN, 0}, 1, -1);
    while (!opening_fill(&opening, fd));
    if (opening_is_picture(&opening))
        return read_piped_picture(viewer, &opening, fd, problem) && obey_picture(reading, problem);
    line_reader_feed(&reader, opening.bytes, opening.count);
    return read_rest_of_lines(&reader, fd, viewer->source.name, obey_line, reading, problem);
}

static int draw_to_output(struct viewer *viewer)
{
    const struct source *source = &viewer->source;
    struct reading reading = {viewer, .to_output = viewer->app.options};
    struct problem problem = {"", 0};
    bool is_good = obey_all(&reading, source->fd, &problem) &&
                   (reading.sink || open_output(&reading, &problem));

    if (is_good)
        is_good = output_save(&reading.output, &problem);
    else if (reading.sink)
        output_abandon(&reading.output);
    parser_finish(&reading.parser);
    if (!is_good)
        problem_print(&problem, source->name);
    return !is_good;
}

static bool read_file(struct viewer *viewer, int fd, struct sink *sink)
{
    struct reading reading = {viewer, .sink = sink};
    struct problem problem = {"", 0};

    lseek(fd, 0, SEEK_SET);
    bool is_good = obey_all(&reading, fd, &problem);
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
    buttons_forget(&viewer->buttons, NULL);
    if (!read_file(viewer, viewer->source.fd, sink) && !app->options->values[OPTION_FOLLOW]) {
        app->status = EXIT_FAILURE;
        app->is_done = true;
    }
    viewer_time_picture(viewer);
}

static void handle(struct app *app, const struct rastrum_event *event)
{
    viewer_report((struct viewer *)app, event, NULL);
}

static void notice_change(struct app *app)
{
    struct viewer *viewer = (struct viewer *)app;

    if (watch_read(app->fd, viewer->source.name) && !viewer->has_changed) {
        viewer->has_changed = true;
        app->alarm_time = app_now() + SETTLING_TIME;
    }
}

/* A version with a bad line is reported, and the last good picture stays. */
static void reload(struct viewer *viewer)
{
    struct app *app = &viewer->app;
    int fd = open(viewer->source.name, O_RDONLY | O_NONBLOCK | O_CLOEXEC);

    if (fd < 0)
        return;
    if (read_file(viewer, fd, NULL) && dup2(fd, viewer->source.fd) >= 0) {
        app_note_news(app, 0);
        app_repaint(app);
    }
    close(fd);
}

static void ring(struct app *app)
{
    struct viewer *viewer = (struct viewer *)app;

    if (viewer->has_changed)
        reload(viewer);
    viewer->has_changed = false;
    viewer_advance_picture(viewer);
}

static int draw_file(struct viewer *viewer)
{
    const struct source *source = &viewer->source;
    struct app *app = &viewer->app;

    *app = (struct app){paint,         viewer_present,          handle,
                        .alarm = ring, .options = app->options, .is_finished = true};
    app_note_news(app, source->age);
    if (app->options->values[OPTION_FOLLOW]) {
        app->readable = notice_change;
        app->fd = watch_open(source->name);
        if (app->fd < 0)
            return failed("cannot follow %s: %s", source->name, strerror(errno));
    }
    if (!read_file(viewer, source->fd, NULL))
        return EXIT_FAILURE;
    app->window_size = viewer->page;
    return app_open(app, source_screen_flags(source)) ? app_run(app) : EXIT_FAILURE;
}

static int run(const struct options *options)
{
    const char *const *values = options->values;
    struct source source = {"", -1, false, 0};
    struct viewer viewer;

    if (values[OPTION_OUTPUT] &&
        (values[OPTION_FOLLOW] || values[OPTION_EVENTS] || values[OPTION_LISTEN]))
        return usage_error(
            options,
            "--follow, --events and --listen need a screen, so they do not go with --output");

    int status =
        values[OPTION_LISTEN] && options->argument_count == 0 ? 0 : source_open(&source, options);
    if (status == 0 && values[OPTION_LISTEN] && source.is_regular &&
        (values[OPTION_FOLLOW] || holds_image(source.fd)))
        return usage_error(options,
                           "beside --listen, FILE is a FIFO or a drawing that is read once");
    if (status != 0 || (status = viewer_init(&viewer, options, &source)) != 0)
        return status;
    status = values[OPTION_OUTPUT]                         ? draw_to_output(&viewer)
             : source.is_regular && !values[OPTION_LISTEN] ? draw_file(&viewer)
                                                           : draw_live(&viewer);
    free(viewer.buttons.all.items);
    return status;
}

const struct command draw_command = {
    "draw",
    "[FILE|-]",
    "show a drawing, an image, or a live stream of drawing commands",
    "Shows a drawing or an image: PNG, JPEG, WebP, GIF, BMP or SVG. From a pipe, FIFO or socket it "
    "is\n"
    "live: each `present`, or each of a camera's JPEGs, shows a frame, and a bad line is reported "
    "and\n"
    "skipped. One command a line:\n\n"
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
    "  arrow off|end|both|dimension          unit LENGTH \"NAME\"  opacity 0..1\n"
    "  textsize N        fontsize N          font \"FAMILY\"|\"FILE\"|builtin\n"
    "  align left|center|right               valign baseline|top|middle|bottom\n"
    "  textbox X Y W H \"WORDS\"               textfit cut|shrink\n"
    "  image X Y [W H [RADIUS]] \"FILE\"       imagefit stretch|contain|cover\n"
    "  imagefilter smooth|nearest            [fill] chart X Y W H [LOW..HIGH] VALUE ...\n"
    "  button NAME X Y W H [track]           screen off|on|brightness PERCENT   present   bye\n\n"
    "Examples:\n"
    "  rastrum draw examples/gauge.rast\n"
    "  rastrum draw examples/gauge.rast -o gauge.png\n"
    "  rastrum draw photo.jpg\n"
    "  examples/clock.sh | rastrum draw\n"
    "  cat photo.jpg | rastrum draw\n"
    "  rastrum draw --kiosk --listen screen.sock --assets examples\n",
    PICTURE_OPTIONS | OPTIONS(OPTION_FOLLOW, OPTION_STALE),
    1,
    run,
};
