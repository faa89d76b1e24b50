#include "cli/draw.h"

#include "drawing/assets.h"
#include "drawing/output.h"
#include "text/watch.h"
#include "ui/ui.h"

#include <errno.h>
#include <fcntl.h>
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
    char start[4] = "";

    return pread(fd, start, sizeof start, 0) > 0 &&
           (memcmp(start, "\x89PNG", 4) == 0 || memcmp(start, "\xFF\xD8\xFF", 3) == 0);
}

/* An image is a drawing of one line, on a page of its own size. */
static bool obey_image(struct reading *reading, const char *path, struct problem *problem)
{
    const struct rastrum_image *image = image_at(path, problem);
    char line[2 * PATH_MAX + 32] = "";

    if (!image)
        return false;

    FILE *memory = fmemopen(line, sizeof line - 1, "w");
    if (memory) {
        write_shape(memory, &(struct shape){SHAPE_IMAGE, false, 2, (double[]){0, 0}, .text = path});
        fclose(memory);
    }
    reading->parser.folder = "";
    reading->parser.page = (struct size){rastrum_image_width(image), rastrum_image_height(image)};
    return obey_line(reading, line, problem);
}

static bool obey_all(struct reading *reading, int fd, struct problem *problem)
{
    const char *name = reading->viewer->source.name;

    parser_init(&reading->parser);
    reading->parser.folder = reading->viewer->folder;
    return holds_image(fd) ? obey_image(reading, fd == STDIN_FILENO ? "/dev/stdin" : name, problem)
                           : read_lines(fd, name, obey_line, reading, problem);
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
}

static void handle(struct app *app, const struct rastrum_event *event)
{
    viewer_report((struct viewer *)app, event, NULL);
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

static int draw_file(struct viewer *viewer)
{
    const struct source *source = &viewer->source;
    struct app *app = &viewer->app;

    *app =
        (struct app){paint, viewer_present, handle, .options = app->options, .is_finished = true};
    app_note_news(app, source->age);
    if (app->options->values[OPTION_FOLLOW]) {
        app->readable = notice_change;
        app->alarm = reload;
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
    "Shows a drawing, a PNG or a JPEG. From a pipe, FIFO or socket it is live: each `present` "
    "shows\n"
    "a frame, and a bad line is reported and skipped. One command a line:\n\n"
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
    "  arrow off|end|both\n"
    "  textsize N        align left|center|right                font \"FAMILY\"|\"FILE\"|builtin\n"
    "  image X Y [W H] \"FILE\"                [fill] chart X Y W H VALUE ...\n"
    "  button NAME X Y W H                   screen off|on|brightness PERCENT      present\n\n"
    "Examples:\n"
    "  rastrum draw examples/gauge.rast\n"
    "  rastrum draw examples/gauge.rast -o gauge.png\n"
    "  rastrum draw photo.jpg\n"
    "  examples/clock.sh | rastrum draw\n"
    "  rastrum draw --kiosk --listen screen.sock --assets examples\n",
    PICTURE_OPTIONS | OPTIONS(OPTION_FOLLOW, OPTION_STALE),
    1,
    run,
};
