#include "cli/app.h"

#include "cli/trace_shape.h"
#include "trace/trace.h"
#include "ui/ui.h"

#include <linux/input-event-codes.h>
#include <math.h>
#include <sys/param.h>

struct tracer {
    struct app app;
    struct trace trace;
    struct area cells;
    struct grid grid;
    long steps;       /* negative for all */
    int32_t *dragged; /* one end, or NULL */
    struct rastrum_event last;
};

static void paint(struct app *app, struct sink *sink)
{
    struct tracer *tracer = (struct tracer *)app;
    struct area cells = tracer->cells;

    /* On a screen, the grid fills the space, to leave room for dragging. */
    if (app->screen) {
        int size = ui_text_size(sink->size), zoom = MIN(grid_fit(cells, sink->size).zoom, 5 * size);

        cells.width = MIN(MAX(cells.width, (sink->size.width - 5 * size) / zoom),
                          MIN(TRACE_MAX_CELLS, INT32_MAX - MAX(cells.x, 0)));
        cells.height = MIN(MAX(cells.height, (sink->size.height - 8 * size) / zoom),
                           MIN(TRACE_MAX_CELLS, INT32_MAX - MAX(cells.y, 0)));
    }
    tracer->grid = grid_fit(cells, sink->size);
    tracer->grid.is_y_up = tracer->trace.is_y_up;
    grid_draw(&tracer->grid, &tracer->trace, tracer->steps,
              app->screen ? "Drag an end.  Space steps.  A: coverage.  Q quits." : "", sink);
}

static void frame(struct app *app)
{
    app_present(app, &((struct tracer *)app)->last);
}

static void drag(struct tracer *tracer, const struct rastrum_event *event)
{
    const struct grid *grid = &tracer->grid;
    struct trace *trace = &tracer->trace;
    int32_t x =
        grid->cells.x + MIN(MAX((event->x - grid->area.x) / grid->zoom, 0), grid->cells.width - 1);
    const int row = MIN(MAX((event->y - grid->area.y) / grid->zoom, 0), grid->cells.height - 1);
    int32_t y = grid->cells.y + (grid->is_y_up ? grid->cells.height - 1 - row : row);

    if (!tracer->dragged)
        tracer->dragged =
            trace->kind == TRACE_LINE && hypot(x - trace->from[0], y - trace->from[1]) <
                                             hypot(x - trace->to[0], y - trace->to[1])
                ? trace->from
                : trace->to;
    if (trace->kind == TRACE_CIRCLE)
        x = y = MIN((int32_t)lround(hypot(x, y)), MIN(grid->cells.width, grid->cells.height) - 2);
    if (trace->kind != TRACE_LINE) {
        x = MAX(x, 0);
        y = MAX(y, 0);
    }
    if (x != tracer->dragged[0] || y != tracer->dragged[1]) {
        tracer->dragged[0] = x;
        tracer->dragged[1] = y;
        tracer->steps = -1;
        app_repaint(&tracer->app);
    }
}

static void step(struct tracer *tracer)
{
    struct rastrum_walk walk;
    struct rastrum_step ignored;
    long count = 0;

    for (trace_start(&tracer->trace, &walk); rastrum_walk_next(&walk, &ignored);)
        count++;
    tracer->steps = tracer->steps < 0 ? 1 : tracer->steps < count ? tracer->steps + 1 : -1;
    tracer->trace.shows_coverage = false;
}

static void handle(struct app *app, const struct rastrum_event *event)
{
    struct tracer *tracer = (struct tracer *)app;

    tracer->last = *event;
    rastrum_screen_request_frame(app->screen);
    if (event->buttons & RASTRUM_BUTTON_LEFT && tracer->grid.zoom > 0)
        drag(tracer, event);
    else
        tracer->dragged = NULL;
    if (event->type != RASTRUM_EVENT_KEY_DOWN)
        return;
    if (event->key == KEY_SPACE)
        step(tracer);
    tracer->trace.shows_coverage ^= ui_shortcut(event) == 'a';
    app_repaint(app);
}

static int run(const struct options *options)
{
    static const char *const formats[] = {"table", "csv", NULL};
    int is_csv = option_choice(options, OPTION_FORMAT, formats, 0);
    struct tracer tracer = {.app = {paint, frame, handle, .options = options}, .steps = -1};

    if (is_csv < 0 || trace_of_options(options, &tracer.trace) != 0)
        return EXIT_USAGE;
    if (!options->values[OPTION_OUTPUT] && !options->values[OPTION_SHOW]) {
        (is_csv ? trace_print_csv : trace_print_table)(&tracer.trace, stdout);
        return 0;
    }
    if (!trace_extent(&tracer.trace, &tracer.cells))
        return usage_error(options,
                           "a picture shows two dimensions, and at most %d pixels each way",
                           TRACE_MAX_CELLS - 2);
    return app_show(&tracer.app);
}

const struct command trace_command = {
    "trace",
    "SHAPE ...",
    "an algorithm's steps, as a table or a magnified picture",
    "Prints the decision table of `line X0 Y0 X1 Y1`, `circle R` or `ellipse RX RY`. A point may\n"
    "also be written 3,4 or '(3, 4)'. A centre before the radius adds the mirrored pixels. Points\n"
    "with more coordinates give voxels. On a terminal it asks for what is left out.\n\n"
    "Examples:\n"
    "  rastrum trace line 1,1 8,5\n"
    "  rastrum trace line -3,4 9,0 --algorithm dda --format csv\n"
    "  rastrum trace circle 5,5 10 --algorithm bresenham --y-up\n"
    "  rastrum trace circle 10 -o circle.png\n"
    "  rastrum trace line 1,1 12,5 --antialias --show\n",
    PICTURE_OPTIONS | OPTIONS(OPTION_ALGORITHM, OPTION_SHOW),
    MAX_ARGUMENTS,
    run,
};
