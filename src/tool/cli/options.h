#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "drawing/model.h"

#define EXIT_USAGE 2
#define MAX_ARGUMENTS 16

enum option_id {
    OPTION_DEVICE,
    OPTION_CONNECTOR,
    OPTION_MODE,
    OPTION_ROTATE,
    OPTION_DITHER,
    OPTION_WAIT,
    OPTION_INPUT,
    OPTION_HOLD,
    OPTION_OUTPUT,
    OPTION_SIZE,
    OPTION_NO_TOOLBAR,
    OPTION_FOLLOW,
    OPTION_LISTEN,
    OPTION_ASSETS,
    OPTION_EVENTS,
    OPTION_KIOSK,
    OPTION_SLEEP,
    OPTION_STALE,
    OPTION_BY,
    OPTION_X,
    OPTION_Y,
    OPTION_NO_X,
    OPTION_X_RANGE,
    OPTION_Y_RANGE,
    OPTION_EQUAL,
    OPTION_STYLE,
    OPTION_PANELS,
    OPTION_LOG,
    OPTION_LOG_X,
    OPTION_THEME,
    OPTION_WINDOW,
    OPTION_TITLE,
    OPTION_X_LABEL,
    OPTION_Y_LABEL,
    OPTION_UNIT,
    OPTION_SEPARATOR,
    OPTION_DECIMAL,
    OPTION_DATE_ORDER,
    OPTION_LITERAL,
    OPTION_LOCAL_TIME,
    OPTION_ALGORITHM,
    OPTION_FORMAT,
    OPTION_ANTIALIAS,
    OPTION_Y_UP,
    OPTION_SHOW,
    OPTION_JSON,
    OPTION_MATRIX,
    OPTION_HELP,
    OPTION_COUNT,
};

/* The options from `first` to `last`, as a set. */
#define OPTIONS(first, last) ((UINT64_C(2) << (last)) - (UINT64_C(1) << (first)))
#define SCREEN_OPTIONS OPTIONS(OPTION_DEVICE, OPTION_INPUT)
#define PICTURE_OPTIONS OPTIONS(OPTION_DEVICE, OPTION_SIZE)

struct options {
    const char *command;
    const char *values[OPTION_COUNT]; /* NULL if not given, "" for a flag */
    const char *inputs[MAX_ARGUMENTS], *arguments[MAX_ARGUMENTS];
    int input_count, argument_count;

    struct size size, mode; /* 0 by 0 if not given */
    int hz, rotation;
    bool is_interlaced;
    double hold;         /* negative for no limit */
    double stale, sleep; /* 0 if not given */
};

struct command {
    const char *name, *arguments, *summary;
    const char *help; /* what follows the usage line, examples included */
    uint64_t options;
    int most_arguments;
    int (*run)(const struct options *options);
};

extern const struct command sketch_command, draw_command, plot_command, trace_command,
    compare_command, info_command, pattern_command, calibrate_command, shot_command, quote_command;

/* That command has no options: each of its words is text. Gives the exit status. */
int quote(int count, char **words);

/* argv[0] is the command's name. Returns 0, or EXIT_USAGE after saying why. */
int options_parse(struct options *options, const struct command *command, int argc, char **argv);
void options_print_help(const struct command *command);

/* The value's index among `words`; `otherwise` if none was given, -EXIT_USAGE if it is bad. */
int option_choice(const struct options *options, enum option_id id, const char *const *words,
                  int otherwise);

/* Each prints one line, and returns the exit status. */
int usage_error(const struct options *options, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
int bad_value(const struct options *options, enum option_id id);
int failed(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
