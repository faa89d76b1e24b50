/* The commands for dashboards: `button`, `chart` and `screen`. */
#include "drawing/scan.h"
#include "text/line_reader.h"
#include "text/number.h"

#include <math.h>

bool read_button_name(struct scan *scan)
{
    struct parser *parser = scan->parser;
    struct word name = next_word(scan);

    if (name.length > 2 && *name.text == '"' && name.text[name.length - 1] == '"')
        name = (struct word){name.text + 1, name.length - 2};
    if (name.length == 0 || name.length >= BUTTON_NAME_SIZE || *name.text == '"')
        return complain(scan->problem,
                        "button takes a name of one word, up to %d bytes, and x y width height",
                        BUTTON_NAME_SIZE - 1);
    if (!ARRAY_RESERVE(parser->text, name.length + 1))
        return complain(scan->problem, "out of memory");
    *(char *)mempcpy(parser->text.items, name.text, name.length) = '\0';
    make_harmless(parser->text.items);
    return true;
}

/* Each value becomes the y of a point whose x is yet to be set. They may be of any size. */
static bool read_values(struct scan *scan, double *low, double *high)
{
    struct parser *parser = scan->parser;

    for (parser->numbers.count = 0; has_word(scan);) {
        const struct word word = next_word(scan);
        double value;

        if (number_parse(word.text, &value) != word.text + word.length)
            return complain(scan->problem,
                            "\"%.*s\" is not a number; chart takes x y width height, and values",
                            QUOTED(word));
        if (parser->numbers.count == 2 * (size_t)MAX_POINTS)
            return complain(scan->problem, "more than the limit of %d values in one chart",
                            MAX_POINTS);
        if (!ARRAY_PUSH(parser->numbers, 0) || !ARRAY_PUSH(parser->numbers, value))
            return complain(scan->problem, "out of memory");
        *low = fmin(*low, value);
        *high = fmax(*high, value);
    }
    return ARRAY_RESERVE(parser->numbers, 8) || complain(scan->problem, "out of memory");
}

/* LOW..HIGH, if that comes next. An end that is left out stays NaN. */
static bool read_range(struct scan *scan, double range[2])
{
    struct scan ahead = *scan;
    const struct word word = next_word(&ahead);

    range[0] = range[1] = NAN;
    if (!memmem(word.text, word.length, "..", 2))
        return true;
    *scan = ahead;
    return (range_parse(word.text, word.length, range) && !(range[0] >= range[1])) ||
           complain(scan->problem, "\"%.*s\" is not a range; write it like 0..100, 0.. or ..100",
                    QUOTED(word));
}

/* It is a polyline that keeps the pen inside the box; filled, it is all that lies under that. */
bool read_chart(struct scan *scan, struct statement *statement)
{
    struct parser *parser = scan->parser;
    double box[4], range[2], low = INFINITY, high = -(double)INFINITY;

    if (!read_numbers(scan, &(struct arity){4, 4, "x y width height, and values", true}, true))
        return false;
    memcpy(box, parser->numbers.items, sizeof box);
    if (box[2] < 0 || box[3] < 0)
        return complain(scan->problem, "chart cannot have a negative size");
    if (!read_range(scan, range) || !read_values(scan, &low, &high))
        return false;
    low = isnan(range[0]) ? fmin(low, range[1]) : range[0];
    high = isnan(range[1]) ? fmax(high, low) : range[1];

    /* Equal values lie across the middle, unless they are at an end that was given. */
    const double level = !isnan(range[0]) ? 1 : !isnan(range[1]) ? 0 : 0.5;
    const double inset = fmax(parser->style.width - 1, 0) / 2, left = box[0] + inset,
                 top = box[1] + inset;
    const double width = fmax(box[2] - 1 - 2 * inset, 0), height = fmax(box[3] - 1 - 2 * inset, 0),
                 foot = box[1] + box[3] - 0.5;
    double *n = parser->numbers.items;
    size_t count = parser->numbers.count;
    if (count == 2) {
        n[3] = n[1];
        count = 4;
    }
    for (size_t i = 0; i < count; i += 2) {
        n[i] = left + width * (double)i / (double)(count - 2);
        n[i + 1] =
            top + height * (high / 2 > low / 2 ? (high / 2 - fmin(fmax(n[i + 1], low), high) / 2) /
                                                     (high / 2 - low / 2)
                                               : level);
    }
    if (statement->shape.filled && count > 0) {
        memcpy(n + count, (double[]){left + width, foot, left, foot}, 4 * sizeof *n);
        count += 4;
    }
    /* A script starts with no values, and that is no error. */
    statement->kind = count > 0 ? STATEMENT_SHAPE : STATEMENT_OTHER;
    statement->shape = (struct shape){statement->shape.filled ? SHAPE_POLYGON : SHAPE_POLYLINE,
                                      statement->shape.filled, count, .numbers = n};
    parser->page_is_fixed |= count > 0;
    return true;
}

bool read_screen(struct scan *scan, struct statement *statement)
{
    static const char *const words[] = {"off", "on", "brightness", NULL};
    int32_t choice;

    if (!read_choice(scan, words, &choice))
        return false;
    statement->kind = choice == 0   ? STATEMENT_SCREEN_OFF
                      : choice == 1 ? STATEMENT_SCREEN_ON
                                    : STATEMENT_BRIGHTNESS;
    if (statement->kind != STATEMENT_BRIGHTNESS)
        return read_end(scan);
    return read_fixed(scan, &statement->brightness, 1, "brightness and a number from 0 to 100") &&
           ((statement->brightness >= 0 && statement->brightness <= 100) ||
            complain(scan->problem, "a brightness is from 0 to 100"));
}
