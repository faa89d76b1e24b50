/* SVG path data. */
#include "shape/path.h"

#include <errno.h>

#define MOST_ARGUMENTS 7

/* What each argument is: x, y, a plain number or a flag. */
static const char commands[] = "mlhvcsqtaz";
static const char *const arguments[] = {"xy",   "xy",   "x",  "y",       "xyxyxy",
                                        "xyxy", "xyxy", "xy", "nnnffxy", ""};

struct parser {
    struct rastrum_path *path;
    const char *at;
    const char *cause;
    struct rastrum_point origin;  /* of relative coordinates */
    struct rastrum_point control; /* the last one, for S and T to mirror */
    char smooths;                 /* which of those two may, or 0 */
};

static int refuse(struct parser *parser, int error, const char *cause)
{
    parser->cause = cause;
    return -error;
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool starts_number(char c)
{
    return is_digit(c) || c == '.' || c == '-' || c == '+';
}

static void skip_space(struct parser *parser)
{
    parser->at += strspn(parser->at, " \t\n\r\f");
}

/* Digits past the 18th are dropped, and counted in `dropped`. Gives how many were kept. */
static int read_digits(const char **at, uint64_t *digits, int *dropped)
{
    int kept = 0;

    for (; is_digit(**at); ++*at) {
        if (*digits >= UINT64_C(100000000000000000)) {
            *dropped += *dropped < 1000;
        } else {
            *digits = *digits * 10 + (uint64_t)(**at - '0');
            kept += kept < 1000;
        }
    }
    return kept;
}

/* Not strtod, which follows the locale and takes "inf" and "0x". */
static bool read_number(struct parser *parser, double *value)
{
    const char *at = parser->at + (*parser->at == '-' || *parser->at == '+');
    uint64_t digits = 0, power = 0;
    int exponent = 0, ignored = 0;
    double scale = 1;

    if (!is_digit(at[*at == '.']))
        return false;
    read_digits(&at, &digits, &exponent);
    if (*at == '.') {
        at++;
        exponent -= read_digits(&at, &digits, &ignored);
    }
    if ((*at == 'e' || *at == 'E') && is_digit(at[1 + (at[1] == '-' || at[1] == '+')])) {
        int sign = at[1] == '-' ? -1 : 1;

        at += 1 + !is_digit(at[1]);
        read_digits(&at, &power, &ignored);
        exponent += sign * (int)min_int((int64_t)power, 3000);
    }
    for (int64_t i = min_int(abs(exponent), 280); i > 0; i--)
        scale *= 10;
    *value = exponent < 0 ? (double)digits / scale : (double)digits * scale;
    *value = *parser->at == '-' ? -*value : *value;
    parser->at = at;
    return true;
}

static int read_arguments(struct parser *parser, const char *kinds, bool is_relative,
                          double values[MOST_ARGUMENTS])
{
    for (int i = 0; kinds[i]; i++) {
        skip_space(parser);
        if (i > 0 && *parser->at == ',') {
            parser->at++;
            skip_space(parser);
        }
        if (kinds[i] == 'f' && *parser->at != '0' && *parser->at != '1')
            return refuse(parser, EINVAL, "an arc's flag must be 0 or 1");
        if (kinds[i] == 'f')
            values[i] = *parser->at++ - '0';
        else if (!read_number(parser, &values[i]))
            return refuse(parser, EINVAL, "a number is missing");
        if (is_relative && (kinds[i] == 'x' || kinds[i] == 'y'))
            values[i] += kinds[i] == 'x' ? parser->origin.x : parser->origin.y;
    }
    return 0;
}

static int add_step(struct parser *parser, char command, const double v[MOST_ARGUMENTS])
{
    struct rastrum_path *path = parser->path;
    struct rastrum_point at = path->at, mirrored = at;

    if (parser->smooths == command)
        mirrored = point_along(at, point_minus(at, parser->control), 1);
    parser->smooths = (char)(strchr("cs", command) ? 's' : strchr("qt", command) ? 't' : 0);
    parser->control = command == 'c'   ? (struct rastrum_point){v[2], v[3]}
                      : command == 't' ? mirrored
                                       : (struct rastrum_point){v[0], v[1]};
    switch (command) {
    case 'm':
        return rastrum_path_move(path, v[0], v[1]);
    case 'l':
        return rastrum_path_line(path, v[0], v[1]);
    case 'h':
        return rastrum_path_line(path, v[0], at.y);
    case 'v':
        return rastrum_path_line(path, at.x, v[0]);
    case 'c':
        return rastrum_path_cubic(path, v[0], v[1], v[2], v[3], v[4], v[5]);
    case 's':
        return rastrum_path_cubic(path, mirrored.x, mirrored.y, v[0], v[1], v[2], v[3]);
    case 'q':
        return rastrum_path_quadratic(path, v[0], v[1], v[2], v[3]);
    case 't':
        return rastrum_path_quadratic(path, mirrored.x, mirrored.y, v[0], v[1]);
    case 'a':
        return rastrum_path_arc(path, v[0], v[1], v[2], v[3] != 0, v[4] != 0, v[5], v[6]);
    default:
        return rastrum_path_close(path);
    }
}

/* One letter, and as many sets of numbers as follow it. */
static int read_command(struct parser *parser)
{
    const char letter = *parser->at;
    const char *command = letter >= 'A' ? strchr(commands, letter | 0x20) : NULL;
    bool has_more = true;

    if (!command)
        return refuse(parser, EINVAL, "expected one of the commands M L H V C S Q T A Z");
    for (parser->at++; has_more; command += *command == 'm') {
        double values[MOST_ARGUMENTS] = {0};

        skip_space(parser);

        const char *first = parser->at;
        int status = read_arguments(parser, arguments[command - commands], letter >= 'a', values);
        if (status != 0)
            return status;
        status = add_step(parser, *command, values);
        if (status != 0) {
            parser->at = first;
            return refuse(parser, -status,
                          status == -E2BIG    ? "a path has at most 1000000 steps"
                          : status == -ENOMEM ? "out of memory"
                                              : "a number is outside -2147483648 to 2147483647");
        }
        parser->origin = parser->path->at;
        skip_space(parser);
        has_more = *command != 'z' && (*parser->at == ',' || starts_number(*parser->at));
        parser->at += has_more && *parser->at == ',';
    }
    return 0;
}

int rastrum_path_parse(struct rastrum_path *path, const char *data,
                       struct rastrum_path_error *error)
{
    struct parser parser = {.path = path, .at = data};
    struct rastrum_path before = *path;
    int status = 0;

    skip_space(&parser);
    if (*parser.at && *parser.at != 'M' && *parser.at != 'm')
        status = refuse(&parser, EINVAL, "path data starts with M");
    while (status == 0 && *parser.at)
        status = read_command(&parser);
    if (status == 0)
        return 0;

    before.verbs = path->verbs;
    before.points = path->points;
    *path = before;
    if (error)
        *error = (struct rastrum_path_error){(size_t)(parser.at - data), parser.cause};
    return status;
}
