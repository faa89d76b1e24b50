/* Lines such as "10:00:02 -> Humidity: 40%  Temperature: 21.5 °C", or "seq=1 time=0.4 ms". */
#include "table/date.h"
#include "table/record.h"
#include "text/number.h"

#define BLANKS " \t"
#define DELIMITERS ",;|\t>:={}\""

static bool ends_value(const char *at)
{
    return !*at || is_one_of(*at, " \t,;|)]}\"") || (*at == '.' && (!at[1] || at[1] == ' '));
}

static const char *skip_number(const char *at)
{
    double ignored;
    const char *end = number_parse(at, &ignored);

    /* A comma between digits is a decimal one, or parts thousands. */
    while (end && (*end == ',' || *end == '.') && is_digit(end[1]))
        end += 1 + strspn(end + 1, "0123456789");
    return end;
}

/* The end of a date, or of a number and its unit; NULL if there is neither. */
static const char *skip_value(const char *at)
{
    struct cell ignored;
    const char *end = date_scan(at, &ignored);

    if (end && ends_value(end))
        return end;
    end = skip_number(at);
    if (!end)
        return NULL;

    /* "x: 1 m: 2" has no metres in it. */
    const char *unit = end + (*end == ' '), *after = unit + unit_length(unit);
    const char next = after[strspn(after, " ")];
    if (after > unit && ends_value(after) && next != ':' && next != '=' &&
        (unit == end || unit_is_known(unit, (size_t)(after - unit))))
        return after;
    return ends_value(end) ? end : NULL;
}

/* What stands before the first label, as a time or a count. It has no name. */
static const char *take_stamp(struct record *record, const char *line)
{
    const char *start = line + strspn(line, " \t[(");
    struct cell ignored;
    const char *end = date_scan(start, &ignored);
    double number;

    if (!end)
        end = number_parse(start, &number);
    if (!end || (!ends_value(end) && *end != ':'))
        return line;
    record_put(record, "", 0, start, (size_t)(end - start));
    return end + strspn(end, " \t]):-");
}

/* Goes back from the mark, no farther than `floor`. After a bare = a label is one word. */
static const char *label_before(const char *floor, const char **end)
{
    const bool is_one_word = **end == '=' && *end > floor && (*end)[-1] != ' ';

    while (*end > floor && is_one_of((*end)[-1], " \"'"))
        --*end;

    const char *start = *end;
    while (start > floor && !is_one_of(start[-1], DELIMITERS) &&
           (start[-1] != ' ' || (!is_one_word && start - 1 > floor && start[-2] != ' ')))
        start--;
    while (start < *end && is_one_of(*start, " '([-*.)]"))
        start++;
    return start;
}

static bool has_letter(const char *start, const char *end)
{
    while (start < end && (unsigned char)*start < 'A')
        start++;
    return start < end;
}

/* As the colon in 2026-03-14T10:00 is. */
static bool is_in_clock(const char *label, const char *mark)
{
    const char *space = memrchr(label, ' ', (size_t)(mark - label));

    return *mark == ':' && is_digit(*(space ? space + 1 : label)) &&
           strspn(mark + 1, "0123456789") == 2 && mark[3] != '.';
}

/* As in "Temperature: 21.5°C 70.7°F", more values may follow under the same label. */
static const char *take_values(struct record *record, const char *label, size_t length,
                               const char *value, const char *end)
{
    for (;;) {
        record_put(record, label, length, value, (size_t)(end - value));
        record->labels++;
        value = end + strspn(end, " ,");

        const char *next = value > end ? skip_value(value) : NULL;
        if (!next)
            return end;
        end = next;
    }
}

void read_labelled(struct record *record, const char *line)
{
    for (const char *floor = take_stamp(record, line), *mark; (mark = strpbrk(floor, ":="));) {
        const char *label_end = mark, *label = label_before(floor, &label_end);
        const char *value = mark + 1 + strspn(mark + 1, BLANKS), *end;
        const bool is_quoted = *value == '"';

        value += is_quoted;
        floor = mark + 1;
        if (!has_letter(label, label_end) || is_in_clock(label, mark))
            continue;
        if ((end = skip_value(value))) {
            floor = take_values(record, label, (size_t)(label_end - label), value, end);
            continue;
        }

        size_t length = strcspn(value, is_quoted ? "\"" : " \t,;|=:");
        if (length > 0 && ends_value(value + length) &&
            (*mark == '=' || cell_is_gap(value, length))) {
            record_put(record, label, (size_t)(label_end - label), value, length);
            floor = value + length;
        }
    }
    if (record->labels == 0 && record->count == 1 && !*record->names[0])
        record->count = 0; /* a time, and only words after it */
}
