#include "cli/app.h"
#include "cli/source.h"

#include "chart/chart.h"
#include "text/number.h"

#include <errno.h>
#include <math.h>

#define DEFAULT_WINDOW 300

struct plot {
    struct app app;
    struct source source;
    struct line_reader reader;
    struct table table;
    struct chart_options look;
    struct series all[MAX_SERIES];    /* as --window says */
    struct series recent[MAX_SERIES]; /* with no --window, shown while a pipe is open */
    bool is_live, has_values, has_news;
};

static bool add_row(void *data, double x, const double *y)
{
    struct plot *plot = data;

    for (int i = 0; i < plot->table.columns.count; i++) {
        plot->has_values |= !isnan(x) && !isnan(y[i]);
        plot->has_news |= !isnan(y[i]);
        if (!series_add(&plot->all[i], x, y[i]) ||
            (plot->is_live && !plot->all->window && !series_add(&plot->recent[i], x, y[i])))
            return false;
    }
    return true;
}

static void paint(struct app *app, struct sink *sink)
{
    const struct plot *plot = (struct plot *)app;

    chart_draw(&(struct chart){&plot->look, &plot->table.columns,
                               plot->is_live && !plot->all->window ? plot->recent : plot->all,
                               plot->is_live},
               sink);
}

static int report_end(const struct plot *plot)
{
    const struct table *table = &plot->table;

    if (!plot->has_values)
        return failed("%s has no numbers to plot; give it columns of numbers, a row to a line",
                      plot->source.name);
    if (table->skipped)
        failed("%s: skipped %ld row%s with no data, the first at line %ld", plot->source.name,
               table->skipped, table->skipped > 1 ? "s" : "", table->first_skipped);
    if (table->unread)
        failed("%s: skipped what is not a number in %ld row%s, the first at line %ld",
               plot->source.name, table->unread, table->unread > 1 ? "s" : "", table->first_unread);
    return 0;
}

static void readable(struct app *app)
{
    struct plot *plot = (struct plot *)app;
    struct problem problem = {"", 0};
    bool is_good = line_reader_fill(&plot->reader, app->fd) ||
                   complain(&problem, "cannot read %s: %s", plot->source.name, strerror(errno));
    enum line_status status = LINE_WANTS_MORE;
    char *line;

    while (is_good && (status = line_reader_next(&plot->reader, &line, &problem)) <= LINE_BAD) {
        if (status == LINE_BAD || !table_add(&plot->table, line, &problem)) {
            /* Noise on a serial line is skipped; what needs a flag from the user is not. */
            is_good = status == LINE_BAD;
            if (is_good)
                problem_print(&problem, plot->source.name);
        }
    }
    if (!is_good || !table_settle(&plot->table, &problem)) {
        problem_print(&problem, plot->source.name);
        app->status = EXIT_FAILURE;
    } else if (status == LINE_END) {
        app->fd = -1;
        app->is_finished = app->notice.has_ended = true;
        plot->is_live = false;
        app->status = report_end(plot);
    }
    if (plot->has_news)
        app_note_news(app, 0);
    plot->has_news = false;
    app->is_done = app->status != 0;
    app_repaint(app);
}

static bool parse_end(const char *text, size_t length, double *end)
{
    char copy[64];

    snprintf(copy, sizeof copy, "%.*s", (int)length, text);

    struct cell cell = cell_read(copy);
    *end = length > 0 ? cell.readings[0] : (double)NAN;
    return length == 0 || (cell.kind >= CELL_NUMBER && !isnan(*end));
}

/* A colon serves too, where it is not part of a time. */
static bool parse_range(const char *text, struct range *range)
{
    const char *middle = !text ? NULL : strstr(text, "..") ? strstr(text, "..") : strchr(text, ':');

    *range = (struct range){NAN, NAN};
    if (!middle)
        return !text;

    const char *high = middle + (*middle == ':' ? 1 : 2);
    return parse_end(text, (size_t)(middle - text), &range->low) &&
           parse_end(high, strlen(high), &range->high) && !(range->low >= range->high);
}

static int configure(struct plot *plot, const struct options *options)
{
    static const char *const separators[] = {"comma", "semicolon", "tab", "space", "pipe", ",",
                                             ";",     "\t",        " ",   "|",     NULL};
    static const char *const decimals[] = {"point", "comma", NULL}, *const orders[] = {"dmy", "mdy",
                                                                                       NULL};
    const char *const *values = options->values, *end;
    int separator = option_choice(options, OPTION_SEPARATOR, separators, -1);
    struct table_options reading = {
        values[OPTION_X],
        values[OPTION_Y],
        values[OPTION_NO_X] != NULL,
        (char)(separator < 0 ? 0 : ",;\t |"[separator % 5]),
        option_choice(options, OPTION_DECIMAL, decimals, READING_OPEN),
        option_choice(options, OPTION_DATE_ORDER, orders, READING_OPEN)};
    double window = 0;

    if (separator < -1 || reading.decimal < -1 || reading.date_order < -1)
        return EXIT_USAGE;
    if (reading.x && reading.no_x)
        return usage_error(options, "--x and --no-x contradict each other");
    if (values[OPTION_WINDOW] && (!(end = number_parse(values[OPTION_WINDOW], &window)) || *end ||
                                  window < 2 || window > 1e15 || window != floor(window)))
        return usage_error(options, "--window takes a whole number of rows, at least 2");
    plot->look =
        (struct chart_options){values[OPTION_TITLE], values[OPTION_X_LABEL], values[OPTION_Y_LABEL],
                               values[OPTION_UNIT], .is_equal = values[OPTION_EQUAL] != NULL};
    if (!parse_range(values[OPTION_X_RANGE], &plot->look.x))
        return bad_value(options, OPTION_X_RANGE);
    if (!parse_range(values[OPTION_Y_RANGE], &plot->look.y))
        return bad_value(options, OPTION_Y_RANGE);
    for (int i = 0; i < MAX_SERIES; i++) {
        plot->all[i].window = (uint64_t)window;
        plot->recent[i].window = DEFAULT_WINDOW;
    }
    table_init(&plot->table, &reading, add_row, plot);
    return source_open(&plot->source, options);
}

static int plot_source(struct plot *plot)
{
    struct app *app = &plot->app;
    struct problem problem = {"", 0};

    if (!plot->source.is_regular && !app->options->values[OPTION_OUTPUT]) {
        plot->is_live = true;
        app->readable = readable;
        app->fd = plot->source.fd;
        return app_open(app, source_screen_flags(&plot->source)) ? app_run(app) : EXIT_FAILURE;
    }
    if (!read_lines(plot->source.fd, plot->source.name, table_add, &plot->table, &problem) ||
        !table_settle(&plot->table, &problem)) {
        problem_print(&problem, plot->source.name);
        return EXIT_FAILURE;
    }
    app_note_news(app, plot->source.age);
    return report_end(plot) != 0 ? EXIT_FAILURE : app_show(app);
}

static int run(const struct options *options)
{
    struct plot plot = {.app = {paint, .options = options}};
    int status = configure(&plot, options);

    if (status == 0)
        status = plot_source(&plot);
    for (int i = 0; i < MAX_SERIES; i++) {
        free(plot.all[i].samples.items);
        free(plot.recent[i].samples.items);
    }
    table_finish(&plot.table);
    line_reader_finish(&plot.reader);
    return status;
}

const struct command plot_command = {
    "plot",
    "[FILE|-]",
    "chart columns of numbers, from a file or live",
    "One column is y; with more, the first is x, and may hold dates or times. A header names the\n"
    "series. An empty row, an empty cell or NaN breaks the line. From a pipe the chart scrolls.\n\n"
    "Examples:\n"
    "  rastrum plot examples/greenhouse.csv --title Greenhouse -o chart.png\n"
    "  rastrum plot examples/coastline-50m.dat --equal\n"
    "  sensor | rastrum plot --window 600 --y-range 0..100 --unit %\n",
    PICTURE_OPTIONS | OPTIONS(OPTION_KIOSK, OPTION_DATE_ORDER),
    1,
    run,
};
