#include "cli/options.h"

#include "drawing/language.h"
#include "drawing/output.h"
#include "text/number.h"

#include <getopt.h>
#include <stdarg.h>

#define FIRST_CODE 256

static const struct {
    const char *name, *value, *help;
} known[OPTION_COUNT] = {
    [OPTION_DEVICE] = {"device", "PATH",
                       "/dev/dri/cardN, /dev/fbN, window or memory; by default the first screen"},
    [OPTION_CONNECTOR] = {"connector", "NAME", "such as HDMI-A-1; by default the first connected"},
    [OPTION_MODE] = {"mode", "WxH[i][@HZ]",
                     "i is interlaced; by default the screen's preferred mode"},
    [OPTION_ROTATE] = {"rotate", "0|90|180|270",
                       "clockwise; by default the panel's own orientation"},
    [OPTION_DITHER] = {"dither", NULL, "for a panel with few colours or greys"},
    [OPTION_WAIT] = {"wait", NULL, "wait for a screen that is absent or busy"},
    [OPTION_INPUT] = {"input", "PATH", "use only this event device; may be repeated"},
    [OPTION_HOLD] = {"hold", "SECONDS",
                     "how long a finished picture stays; by default until q or Esc"},
    [OPTION_OUTPUT] = {"output", "FILE",
                       "(-o) write .png or .svg and touch no device; - is PNG on stdout"},
    [OPTION_SIZE] = {"size", "WxH", "of that file; by default the drawing's size, else 1280x720"},
    [OPTION_NO_TOOLBAR] = {"no-toolbar", NULL, "show only the drawing and the pointer"},
    [OPTION_FOLLOW] = {"follow", NULL,
                       "keep a FIFO open across writers; redraw a file when it changes"},
    [OPTION_LISTEN] = {"listen", "PATH",
                       "take up to 32 writers on a Unix socket, and send them events"},
    [OPTION_ASSETS] = {"assets", "FOLDER",
                       "the fonts and images that those, or a FIFO's, may name"},
    [OPTION_EVENTS] = {"events", NULL, "print pointer, key and button events on standard output"},
    [OPTION_KIOSK] = {"kiosk", NULL, "no key ends it; signals and Ctrl-Alt-Fn still work"},
    [OPTION_SLEEP] = {"sleep", "SECONDS",
                      "switch the screen off after this long with no touch or key"},
    [OPTION_STALE] = {"stale", "SECONDS",
                      "after this long with no data, dim the picture and show its age"},
    [OPTION_BY] = {"by", "COLUMN,...", "these say whose reading a row is; none for no such column"},
    [OPTION_X] = {"x", "COLUMN", "by number or name; by default the time, the names or the first"},
    [OPTION_Y] = {"y", "COLUMN,...", "by default every other column of numbers"},
    [OPTION_NO_X] = {"no-x", NULL, "plot every column against the row's number"},
    [OPTION_X_RANGE] = {"x-range", "LOW..HIGH", "fix either end, or both"},
    [OPTION_Y_RANGE] = {"y-range", "LOW..HIGH", "fix either end, or both"},
    [OPTION_EQUAL] = {"equal", NULL, "give x and y the same scale, as for a map"},
    [OPTION_STYLE] = {"style", "lines|points|bars", "by default bars along names, else lines"},
    [OPTION_PANELS] = {"panels", "auto|one|each", "by default, one for each unit or size"},
    [OPTION_LOG] = {"log", NULL, "a logarithmic y"},
    [OPTION_LOG_X] = {"log-x", NULL, "a logarithmic x"},
    [OPTION_THEME] = {"theme", "dark|light|mono", "by default mono on a 1-bit panel, else dark"},
    [OPTION_WINDOW] = {"window", "ROWS",
                       "show only the last rows; from an open pipe, by default 300"},
    [OPTION_TITLE] = {"title", "TEXT", "above the chart"},
    [OPTION_X_LABEL] = {"x-label", "TEXT", "by default the column's name"},
    [OPTION_Y_LABEL] = {"y-label", "TEXT", "beside the legend"},
    [OPTION_UNIT] = {"unit", "TEXT", "after each y value"},
    [OPTION_SEPARATOR] = {"separator", "comma|semicolon|tab|space|pipe", "by default detected"},
    [OPTION_DECIMAL] = {"decimal", "point|comma", "by default detected"},
    [OPTION_DATE_ORDER] = {"date-order", "dmy|mdy",
                           "for dates like 01/02/2026; by default detected"},
    [OPTION_LITERAL] = {"literal", NULL, "take no number for a time, or for a mark like -999"},
    [OPTION_LOCAL_TIME] = {"local-time", NULL,
                           "show times that have a zone in this machine's zone"},
    [OPTION_ALGORITHM] = {"algorithm", "bresenham|midpoint|dda",
                          "by default bresenham for a line, and midpoint for a circle"},
    [OPTION_FORMAT] = {"format", "table|csv", "by default table"},
    [OPTION_ANTIALIAS] = {"antialias", NULL, "show each pixel's coverage"},
    [OPTION_Y_UP] = {"y-up", NULL, "draw y upwards, as textbooks do"},
    [OPTION_SHOW] = {"show", NULL, "on the screen: drag the ends, and step with the space bar"},
    [OPTION_JSON] = {"json", NULL, "for scripts"},
    [OPTION_MATRIX] = {"matrix", "'A B C D E F'",
                       "store six numbers in libinput's convention, with no tapping"},
    [OPTION_HELP] = {"help", NULL, "(-h) show this"},
};

/* Where an option does more or less for one command. */
static const struct {
    const char *command;
    int id;
    const char *help;
} special[] = {
    {"plot", OPTION_OUTPUT,
     "(-o) write .png, .svg or .csv and touch no device; - is PNG on stdout"},
    {"shot", OPTION_OUTPUT, "(-o) the .png to write; - is standard output"},
    {"shot", OPTION_DEVICE, "/dev/dri/cardN or /dev/fbN; by default the first screen"},
};

int failed(const char *format, ...)
{
    char text[2 * PATH_MAX];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    print_line(stderr, "rastrum: %s", text);
    return EXIT_FAILURE;
}

int usage_error(const struct options *options, const char *format, ...)
{
    char cause[400];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    failed("%s; see `rastrum %s --help`", cause, options->command);
    return EXIT_USAGE;
}

int bad_value(const struct options *options, enum option_id id)
{
    return usage_error(options, "--%s takes %s, not \"%.80s\"", known[id].name, known[id].value,
                       options->values[id]);
}

int option_choice(const struct options *options, enum option_id id, const char *const *words,
                  int otherwise)
{
    const char *value = options->values[id];
    int choice = value ? find_word(words, value, strlen(value)) : otherwise;

    return value && choice < 0 ? -bad_value(options, id) : choice;
}

static const char *parse_count(const char *text, int *count)
{
    char *end;
    long value = is_digit(*text) ? strtol(text, &end, 10) : 0;

    *count = (int)value;
    return value >= 1 && value <= INT32_MAX ? end : NULL;
}

/* Returns what follows WxH, or NULL. */
static const char *parse_size(const char *text, struct size *size)
{
    text = parse_count(text, &size->width);
    return text && (*text | 0x20) == 'x' ? parse_count(text + 1, &size->height) : NULL;
}

static bool parse_mode(const char *text, struct options *options)
{
    text = parse_size(text, &options->mode);
    if (!text)
        return false;
    options->is_interlaced = *text == 'i';
    text += is_one_of(*text, "ip");
    if (*text == '@')
        text = parse_count(text + 1, &options->hz);
    return text && !*text;
}

static int check_values(struct options *options)
{
    static const char *const rotations[] = {"0", "90", "180", "270", NULL};
    const char *const *values = options->values, *rest;
    const bool has_table = strcmp(options->command, "plot") == 0;

    if (values[OPTION_SIZE] && (!(rest = parse_size(values[OPTION_SIZE], &options->size)) || *rest))
        return bad_value(options, OPTION_SIZE);
    if (options->size.width > MAX_PAGE_SIDE || options->size.height > MAX_PAGE_SIDE ||
        options->size.width * options->size.height > MAX_PAGE_PIXELS)
        return usage_error(options,
                           "--size is past the limit of %d a side, or 8192x8192 pixels in all",
                           MAX_PAGE_SIDE);
    if (values[OPTION_MODE] && !parse_mode(values[OPTION_MODE], options))
        return bad_value(options, OPTION_MODE);
    if (values[OPTION_HOLD] &&
        (!(rest = number_parse(values[OPTION_HOLD], &options->hold)) || *rest || options->hold < 0))
        return bad_value(options, OPTION_HOLD);
    if (values[OPTION_STALE] && (!(rest = number_parse(values[OPTION_STALE], &options->stale)) ||
                                 *rest || options->stale <= 0))
        return bad_value(options, OPTION_STALE);
    if (values[OPTION_SLEEP] && (!(rest = number_parse(values[OPTION_SLEEP], &options->sleep)) ||
                                 *rest || options->sleep <= 0))
        return bad_value(options, OPTION_SLEEP);
    if (values[OPTION_OUTPUT] && !output_name_is_known(values[OPTION_OUTPUT]) &&
        !(has_table && has_extension(values[OPTION_OUTPUT], ".csv")))
        return usage_error(
            options,
            "the output's name must end in .png%s or .svg, or be - for PNG on standard output",
            has_table ? ", .csv" : "");
    if (values[OPTION_SIZE] && !values[OPTION_OUTPUT])
        return usage_error(options, "--size goes with --output; for a screen, use --mode");
    options->rotation = 90 * option_choice(options, OPTION_ROTATE, rotations, 0);
    return options->rotation < 0 ? EXIT_USAGE : 0;
}

static int add_argument(struct options *options, const struct command *command,
                        const char *argument)
{
    if (options->argument_count == command->most_arguments)
        return usage_error(options, "unexpected argument \"%.80s\"", argument);
    options->arguments[options->argument_count++] = argument;
    return 0;
}

static int add_option(struct options *options, const struct command *command, int code,
                      const char *word)
{
    int id = code == 'o' ? OPTION_OUTPUT : code == 'h' ? OPTION_HELP : code - FIRST_CODE;

    if (code == ':')
        return usage_error(options, "%s needs a value", word);
    if (id < 0 || (id != OPTION_HELP && !(command->options >> id & 1)))
        return usage_error(options, "%s has no option %.80s", command->name, word);
    if (id == OPTION_INPUT && options->input_count == MAX_ARGUMENTS)
        return usage_error(options, "at most %d inputs can be named", MAX_ARGUMENTS);
    if (id == OPTION_INPUT)
        options->inputs[options->input_count++] = optarg;
    options->values[id] = known[id].value ? optarg : "";
    return 0;
}

int options_parse(struct options *options, const struct command *command, int argc, char **argv)
{
    struct option table[OPTION_COUNT + 1] = {{0}};
    bool options_ended = false;
    int status = 0;

    *options = (struct options){.command = command->name, .hold = -1};
    for (int id = 0; id < OPTION_COUNT; id++)
        table[id] =
            (struct option){known[id].name, known[id].value ? required_argument : no_argument, NULL,
                            FIRST_CODE + id};
    while (optind < argc && status == 0) {
        const char *word = argv[optind];

        /* -3,4 is a point. */
        if (options_ended || *word != '-' || !word[1] || is_digit(word[1]))
            status = add_argument(options, command, argv[optind++]);
        else if (strcmp(word, "--") == 0)
            options_ended = ++optind > 0;
        else
            status =
                add_option(options, command, getopt_long(argc, argv, "+:o:h", table, NULL), word);
    }
    return status != 0 || options->values[OPTION_HELP] ? status : check_values(options);
}

static const char *help_of(const struct command *command, int id)
{
    for (size_t i = 0; i < sizeof special / sizeof *special; i++) {
        if (special[i].id == id && strcmp(special[i].command, command->name) == 0)
            return special[i].help;
    }
    return known[id].help;
}

void options_print_help(const struct command *command)
{
    const int column = 22;

    printf("Usage: rastrum %s [OPTIONS]%s%s\n\n%s\nOptions:\n", command->name,
           *command->arguments ? " " : "", command->arguments, command->help);
    for (int id = 0; id < OPTION_COUNT; id++) {
        if (id != OPTION_HELP && !(command->options >> id & 1))
            continue;

        int length = printf("  --%s %s", known[id].name, known[id].value ? known[id].value : "");
        printf("%s%*s%s\n", length < column ? "" : "\n", length < column ? column - length : column,
               "", help_of(command, id));
    }
}
