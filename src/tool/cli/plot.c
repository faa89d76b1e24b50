#include "cli/app.h"
#include "cli/source.h"

#include "chart/chart.h"
#include "table/csv.h"
#include "text/number.h"
#include "text/safe_file.h"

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
    long off_scale;         /* values that a log scale cannot show */
    char description[2048]; /* as last printed */
};

static void restart(void *data)
{
    struct plot *plot = data;

    for (int i = 0; i < MAX_SERIES; i++) {
        series_clear(&plot->all[i]);
        series_clear(&plot->recent[i]);
    }
    plot->has_values = false;
    plot->off_scale = 0;
}

static bool add_row(void *data, const struct row *row)
{
    struct plot *plot = data;

    for (int i = 0; row->present >> i; i++) {
        if (!(row->present >> i & 1))
            continue;

        const bool is_off =
            (plot->look.is_log && row->y[i] <= 0) || (plot->look.is_log_x && row->x <= 0);
        const double y = is_off ? (double)NAN : row->y[i];
        plot->off_scale += is_off;
        plot->has_values |= !isnan(row->x) && !isnan(row->y[i]);
        plot->has_news |= !isnan(row->y[i]);
        if (!series_add(&plot->all[i], row->x, y) ||
            (plot->is_live && !plot->all->window && !series_add(&plot->recent[i], row->x, y)))
            return false;
    }
    return true;
}

static void paint(struct app *app, struct sink *sink)
{
    const struct plot *plot = (struct plot *)app;
    const bool scrolls = plot->is_live && !plot->all->window;

    chart_draw(&(struct chart){&plot->look, &plot->table, scrolls ? plot->recent : plot->all,
                               plot->is_live},
               sink);
}

/* On a live pipe it is said again whenever more rows change it. */
static void describe(struct plot *plot)
{
    char text[sizeof plot->description];

    if (plot->has_values)
        table_describe(&plot->table, text, sizeof text);
    else if (!table_doubt(&plot->table, 0, text, sizeof text))
        return;
    if (strcmp(text, plot->description) != 0)
        failed("%s: %s", plot->source.name, text);
    memcpy(plot->description, text, strlen(text) + 1);
}

static int report_end(struct plot *plot)
{
    if (!plot->has_values)
        return failed("%s has no numbers to plot; give it columns of numbers, a row to a line",
                      plot->source.name);
    for (int i = 0; i < MAX_SERIES && table_is_shuffled(&plot->table); i++)
        series_sort(&plot->all[i]);
    describe(plot);
    table_report(&plot->table, plot->source.name);
    if (plot->off_scale)
        failed("%s: left out %ld value%s at or below 0, which a log scale cannot show",
               plot->source.name, plot->off_scale, plot->off_scale > 1 ? "s" : "");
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
            /* Noise on a serial line is skipped. The table forgives all but a lack of memory. */
            is_good = status == LINE_BAD;
            if (is_good)
                problem_print(&problem, plot->source.name);
        }
    }
    plot->table.is_live = status != LINE_END;
    if (!is_good || !table_settle(&plot->table, status == LINE_END, &problem)) {
        problem_print(&problem, plot->source.name);
        app->status = EXIT_FAILURE;
    } else if (status == LINE_END) {
        app->fd = -1;
        app->is_finished = app->notice.has_ended = true;
        plot->is_live = false;
        app->status = report_end(plot);
    } else {
        describe(plot);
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

static int choose_look(struct chart_options *look, const struct options *options)
{
    static const char *const marks[] = {"lines", "points", "bars", NULL},
                             *const panels[] = {"auto", "one", "each", NULL},
                             *const themes[] = {"dark", "light", "mono", NULL};
    const char *const *values = options->values;
    const int mark = option_choice(options, OPTION_STYLE, marks, MARKS_AUTO),
              panel = option_choice(options, OPTION_PANELS, panels, PANELS_AUTO),
              theme = option_choice(options, OPTION_THEME, themes, THEME_AUTO);

    if (mark < 0 || panel < 0 || theme < 0)
        return EXIT_USAGE;
    *look = (struct chart_options){values[OPTION_TITLE],
                                   values[OPTION_X_LABEL],
                                   values[OPTION_Y_LABEL],
                                   values[OPTION_UNIT],
                                   .is_equal = values[OPTION_EQUAL] != NULL,
                                   values[OPTION_LOG] != NULL,
                                   values[OPTION_LOG_X] != NULL,
                                   (enum marks)mark,
                                   (enum panels)panel,
                                   (enum theme_name)theme};
    if (!parse_range(values[OPTION_X_RANGE], &look->x))
        return bad_value(options, OPTION_X_RANGE);
    if (!parse_range(values[OPTION_Y_RANGE], &look->y))
        return bad_value(options, OPTION_Y_RANGE);
    if ((look->is_log && fmin(look->y.low, look->y.high) <= 0) ||
        (look->is_log_x && fmin(look->x.low, look->x.high) <= 0))
        return usage_error(options, "the range of a log scale must be above 0");
    if (look->is_equal && (look->is_log || look->is_log_x))
        return usage_error(options, "--equal does not go with a log scale");
    return 0;
}

static int configure(struct plot *plot, const struct options *options)
{
    static const char *const separators[] = {"comma", "semicolon", "tab", "space", "pipe", ",",
                                             ";",     "\t",        " ",   "|",     NULL};
    static const char *const decimals[] = {"point", "comma", NULL}, *const orders[] = {"dmy", "mdy",
                                                                                       NULL};
    const char *const *values = options->values, *end;
    int separator = option_choice(options, OPTION_SEPARATOR, separators, -1);
    struct table_options reading = {values[OPTION_X],
                                    values[OPTION_Y],
                                    values[OPTION_NO_X] != NULL,
                                    (char)(separator < 0 ? 0 : ",;\t |"[separator % 5]),
                                    option_choice(options, OPTION_DECIMAL, decimals, READING_OPEN),
                                    option_choice(options, OPTION_DATE_ORDER, orders, READING_OPEN),
                                    values[OPTION_LITERAL] != NULL,
                                    values[OPTION_BY],
                                    values[OPTION_LOCAL_TIME] != NULL};
    double window = 0;

    if (separator < -1 || reading.decimal < -1 || reading.date_order < -1)
        return EXIT_USAGE;
    if (reading.x && reading.no_x)
        return usage_error(options, "--x and --no-x contradict each other");
    if (values[OPTION_WINDOW] && (!(end = number_parse(values[OPTION_WINDOW], &window)) || *end ||
                                  window < 2 || window > 1e15 || window != floor(window)))
        return usage_error(options, "--window takes a whole number of rows, at least 2");
    if (choose_look(&plot->look, options) != 0)
        return EXIT_USAGE;
    for (int i = 0; i < MAX_SERIES; i++) {
        plot->all[i].window = (uint64_t)window;
        plot->recent[i].window = DEFAULT_WINDOW;
    }
    table_init(&plot->table, &reading, (struct row_reader){restart, add_row, plot});
    return source_open(&plot->source, options);
}

static bool read_all(struct plot *plot)
{
    struct problem problem = {"", 0};
    const bool is_read =
        read_lines(plot->source.fd, plot->source.name, table_add, &plot->table, &problem) &&
        table_settle(&plot->table, true, &problem);

    if (!is_read)
        problem_print(&problem, plot->source.name);
    return is_read;
}

static int write_table(struct plot *plot, const char *path)
{
    struct csv csv = {.rows = 0};
    struct problem problem = {"", 0};
    struct safe_file file;
    int status = EXIT_FAILURE;

    plot->table.reader = csv_reader(&csv);
    if (read_all(plot)) {
        for (size_t i = 0; i < csv.entries.count; i++)
            plot->has_values |= !isnan(csv.entries.items[i].x + csv.entries.items[i].y);
        status = report_end(plot);
    }
    if (status == 0 && safe_file_open(&file, path, &problem)) {
        csv_write(&csv, &plot->table, file.stream);
        safe_file_commit(&file, &problem);
    }
    free(csv.entries.items);
    return *problem.text ? failed("%s", problem.text) : status;
}

static int plot_source(struct plot *plot)
{
    struct app *app = &plot->app;
    const char *output = app->options->values[OPTION_OUTPUT];

    if (output && source_is_file(&plot->source, output))
        return usage_error(app->options, "%s is the input too; name another output", output);
    if (output && has_extension(output, ".csv"))
        return write_table(plot, output);
    if (!plot->source.is_regular && !output) {
        plot->is_live = plot->table.is_live = plot->table.is_forgiving = true;
        app->readable = readable;
        app->fd = plot->source.fd;
        if (!app_open(app, source_screen_flags(&plot->source)))
            return EXIT_FAILURE;

        const int status = app_run(app);
        if (plot->is_live)
            table_report(&plot->table, plot->source.name);
        return status;
    }
    app_note_news(app, plot->source.age);
    return !read_all(plot) || report_end(plot) != 0 ? EXIT_FAILURE : app_show(app);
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
    "Reads columns, lines like `temp: 21.5` or `t=3 v=1.2`, and JSON Lines. x is the time, the "
    "names\n"
    "or the first column, and one line on standard error says what was chosen. An empty row, an\n"
    "empty cell or NaN breaks the line. From a pipe the chart scrolls. -o FILE.csv writes the\n"
    "table as it was understood.\n\n"
    "Examples:\n"
    "  rastrum plot examples/greenhouse.csv --title Greenhouse -o chart.png\n"
    "  rastrum plot examples/coastline-50m.dat --equal\n"
    "  ping example.org | rastrum plot\n"
    "  mosquitto_sub -v -t 'home/#' | rastrum plot --y temperature\n"
    "  sensor | rastrum plot --window 600 --y-range 0..100 --unit %\n",
    PICTURE_OPTIONS | OPTIONS(OPTION_KIOSK, OPTION_LOCAL_TIME),
    1,
    run,
};
