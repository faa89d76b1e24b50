/* Lines whose cells are parted by a separator, and may be quoted. */
#include "table/date.h"
#include "table/record.h"
#include "text/number.h"

static int blank_length(const char *at)
{
    return *at == ' ' || *at == '\t' ? 1 : at[0] == '\xC2' && at[1] == '\xA0' ? 2 : 0;
}

static char *skip_blanks(char *at, char separator)
{
    while (blank_length(at) && (*at != separator || separator == ' '))
        at += blank_length(at);
    return at;
}

static bool ends_word(const char *at)
{
    return !*at || blank_length(at);
}

/* Between blanks, a date is one cell, and a unit belongs to its number or, in brackets, its name.
 */
static const char *end_of_spaced_cell(const char *start)
{
    const char *end = start;
    struct cell ignored;
    double number;

    while (!ends_word(end))
        end++;
    if (*end != ' ')
        return end;

    const char *next = end + 1;
    const bool is_number = is_digit(end[-1]) && number_parse(start, &number) == end;
    if (is_number && (is_digit(*next) || is_one_of(*next, " -+.")))
        return end;

    const char *date = date_scan(start, &ignored);
    if (date && date > end && ends_word(date))
        return date;

    const size_t unit = unit_length(next);
    if (is_digit(end[-1]) && is_one_of(*start, "0123456789-+.") && unit > 0 &&
        ends_word(next + unit) && unit_is_known(next, unit))
        return next + unit;
    if (!is_digit(*start) && (*next == '(' || *next == '[') && !is_digit(next[1]))
        for (end = next; !ends_word(end);)
            end++;
    return end;
}

/* Returns where the separator or the end is. The cell's text ends at `*end`. */
static char *take_cell(char *start, char separator, char **end)
{
    char *at = start, *to = start;

    if (*at == '"') {
        for (at++; *at && !(at[0] == '"' && at[1] != '"'); at++) {
            at += *at == '"';
            *to++ = *at;
        }
        at += *at == '"';
    }
    *end = to;

    const char *last = separator != ' ' ? strchrnul(at, separator)
                       : ends_word(at)  ? at
                                        : end_of_spaced_cell(at);
    while (at < last) {
        int blank = blank_length(at);

        for (int i = 0; i < (blank ? blank : 1); i++)
            *to++ = *at++;
        if (!blank)
            *end = to;
    }
    return at;
}

void read_separated(struct record *record, char *line)
{
    const char separator = record->separator;
    char *at = skip_blanks(line, separator);

    for (bool is_last = false; !is_last;) {
        char *end, *after = take_cell(at, separator, &end);
        char *next = skip_blanks(after + (*after && separator != ' '), separator);

        if (record->count == MAX_COLUMNS) {
            record->is_too_wide = true;
            return;
        }
        is_last =
            !*after || (separator == ' ' && (!*next || (next[0] == '#' && blank_length(next + 1))));
        record->texts[record->count++] = at;
        *end = '\0';
        at = next;
    }
}
