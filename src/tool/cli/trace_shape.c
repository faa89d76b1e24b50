#include "cli/trace_shape.h"

#include "drawing/language.h"
#include "text/number.h"

#include <sys/param.h>
#include <unistd.h>

#define BETWEEN " ,()\t\r\n"

struct numbers {
    int32_t all[2 * RASTRUM_MAX_DIMENSIONS];
    int count;
    int in_first; /* of the arguments or answers */
    bool is_bad;
};

static void add_numbers(struct numbers *numbers, const char *text)
{
    for (char *end; !numbers->is_bad && *(text += strspn(text, BETWEEN)); text = end) {
        const long long value = strtoll(text, &end, 10);

        numbers->is_bad = end == text || (*end && !is_one_of(*end, BETWEEN)) || value < INT32_MIN ||
                          value > INT32_MAX || numbers->count == (int)COUNT_OF(numbers->all);
        if (!numbers->is_bad)
            numbers->all[numbers->count++] = (int32_t)value;
    }
    numbers->in_first = numbers->in_first ? numbers->in_first : numbers->count;
}

/* On a terminal, what the arguments leave out is asked for. */
static struct numbers gather(const struct options *options, enum trace_kind kind)
{
    static const char *const questions[][3] = {
        {"From x,y", "To x,y"}, {"Radius"}, {"Radius in x", "Radius in y"}};
    static const int wanted[] = {4, 1, 2};
    struct numbers numbers = {.count = 0};
    char answer[200];

    for (int i = 1; i < options->argument_count; i++)
        add_numbers(&numbers, options->arguments[i]);
    for (int i = MAX(options->argument_count - 1, 0);
         i < 2 && questions[kind][i] && numbers.count < wanted[kind] && isatty(STDIN_FILENO); i++) {
        fprintf(stderr, "%s: ", questions[kind][i]);
        if (fgets(answer, sizeof answer, stdin))
            add_numbers(&numbers, answer);
    }
    return numbers;
}

static int take_line(const struct options *options, struct numbers numbers, struct trace *trace)
{
    const int half = numbers.count / 2;

    if (numbers.is_bad || half < 2 || numbers.count % 2 ||
        (options->argument_count == 3 && numbers.in_first != half))
        return usage_error(options, "a line takes two points like 1,1 8,5, each of the same 2 "
                                    "to 8 whole numbers within 32 bits");
    trace->dimensions = half;
    memcpy(trace->from, numbers.all, (size_t)half * sizeof *numbers.all);
    memcpy(trace->to, numbers.all + half, (size_t)half * sizeof *numbers.all);
    return 0;
}

/* The centre comes first, unless it is plainly a point after the radii: 10 (3, 4). */
static int take_round(const struct options *options, struct numbers numbers, struct trace *trace)
{
    const int radii = trace->kind == TRACE_CIRCLE ? 1 : 2;
    const bool is_centre_last = options->argument_count > radii + 1 &&
                                !strpbrk(options->arguments[1], ",(") &&
                                strpbrk(options->arguments[radii + 1], ",(");

    trace->dimensions = 2;
    trace->has_centre = numbers.count == radii + 2;

    const int32_t *size = numbers.all + (trace->has_centre && !is_centre_last ? 2 : 0);
    if (trace->has_centre)
        memcpy(trace->centre, numbers.all + (is_centre_last ? radii : 0), sizeof trace->centre);
    trace->to[0] = size[0];
    trace->to[1] = size[radii - 1];
    if (numbers.is_bad || (numbers.count != radii && !trace->has_centre) ||
        MIN(trace->to[0], trace->to[1]) < 0 ||
        MAX(trace->to[0], trace->to[1]) > RASTRUM_MAX_WALK_RADIUS)
        return usage_error(options,
                           "a circle takes one radius and an ellipse two, each a whole number from "
                           "0 to %d, and perhaps a centre before them",
                           RASTRUM_MAX_WALK_RADIUS);
    return 0;
}

static int check_flags(const struct options *options, const struct trace *trace)
{
    const bool is_flat = trace->dimensions == 2;

    if (trace->kind == TRACE_ELLIPSE && trace->algorithm != RASTRUM_ALGORITHM_MIDPOINT)
        return usage_error(options, "an ellipse is traced only by --algorithm midpoint");
    if (trace->kind == TRACE_CIRCLE && trace->algorithm == RASTRUM_ALGORITHM_DDA)
        return usage_error(options, "a circle is traced by --algorithm midpoint or bresenham");
    if (!is_flat && trace->algorithm != RASTRUM_ALGORITHM_BRESENHAM)
        return usage_error(options, "that algorithm is for lines in two dimensions");
    if (!is_flat && (trace->shows_coverage || trace->is_y_up))
        return usage_error(options, "--antialias and --y-up are for shapes in two dimensions");
    return 0;
}

int trace_of_options(const struct options *options, struct trace *trace)
{
    static const char *const kinds[] = {"line", "circle", "ellipse", NULL};
    const char *name = options->argument_count ? options->arguments[0] : "line";
    const int kind = find_word(kinds, name, strlen(name));

    if (kind < 0)
        return usage_error(options, "a trace is of a line, circle or ellipse, not \"%.40s\"", name);

    const int algorithm = option_choice(options, OPTION_ALGORITHM, algorithm_words,
                                        kind == TRACE_LINE ? RASTRUM_ALGORITHM_BRESENHAM
                                                           : RASTRUM_ALGORITHM_MIDPOINT);
    if (algorithm < 0)
        return EXIT_USAGE;
    *trace = (struct trace){(enum trace_kind)kind, (enum rastrum_algorithm)algorithm,
                            .shows_coverage = options->values[OPTION_ANTIALIAS] != NULL,
                            .is_y_up = options->values[OPTION_Y_UP] != NULL};

    const int status =
        (kind == TRACE_LINE ? take_line : take_round)(options, gather(options, trace->kind), trace);
    return status != 0 ? status : check_flags(options, trace);
}
