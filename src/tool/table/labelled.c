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

/* A count since 1970 is a time: InfluxDB's lines end with one, and Teleplot's values begin so. */
static const char *skip_epoch(const char *at)
{
    const size_t digits = *at == '1' ? strspn(at, "0123456789") : 0;

    return digits >= 10 && digits % 3 == 1 ? at + digits : NULL;
}

/* As in "Temperature: 21.5°C 70.7°F", more values may follow under the same label. */
static const char *take_values(struct record *record, const char *label, size_t length,
                               const char *value, const char *end)
{
    for (;;) {
        const bool is_marked_whole =
            end[-1] == 'i' && value + strspn(value, "-0123456789") + 1 == end;

        record_put(record, label, length, value, (size_t)(end - value) - is_marked_whole);
        record->labels++;
        value = end + strspn(end, " ,");

        const char *next = value > end ? skip_value(value) : NULL;
        if (!next)
            return end;
        if (!*next && skip_epoch(value) == next && label[length] == '=') {
            record_put(record, "time", 4, value, (size_t)(next - value));
            return next;
        }
        end = next;
    }
}

struct named_value {
    const char *value_end, *name, *name_end;
};

/* "4.4 us", before a comma, a full stop or the end. Its name is NULL if there is no such thing. */
static struct named_value value_then_name(const char *at)
{
    const char *value_end = skip_number(at);

    if (!value_end || *value_end != ' ' || (unsigned char)value_end[1] < 'A')
        return (struct named_value){0};

    const char *name_end = value_end + 1 + strcspn(value_end + 1, ",.:=0123456789");
    const bool ends_well = !is_one_of(*name_end, ":=0123456789");
    while (name_end[-1] == ' ')
        name_end--;
    return (struct named_value){value_end, ends_well ? value_end + 1 : NULL, name_end};
}

/* As top prints them: "4.4 us, 1.0 sy, 94.6 id". Words that are all units are no names. */
static bool has_names_after(const char *at)
{
    int count = 0, units = 0;

    for (struct named_value one; (one = value_then_name(at)).name; count++) {
        units += unit_is_known(one.name, (size_t)(one.name_end - one.name));
        at = one.name_end + strspn(one.name_end, ",. ");
    }
    return count > 1 && units < count;
}

static const char *take_names_after(struct record *record, const char *at)
{
    for (struct named_value one; (one = value_then_name(at)).name; record->labels++) {
        record_put(record, one.name, (size_t)(one.name_end - one.name), at,
                   (size_t)(one.value_end - at));
        at = one.name_end + strspn(one.name_end, ",. ");
    }
    return at;
}

/* Puts whose readings the line has, and gives what is left of its first label. */
static const char *take_lead(struct record *record, const char *start, const char *label,
                             const char *label_end)
{
    const char *space = memrchr(label, ' ', (size_t)(label_end - label));

    if (record->lead == LEAD_LABEL_HEAD && space)
        label = space + 1;

    const char *end = label;
    if (record->lead == LEAD_HEADING) {
        start = record->above.heading;
        end = start + strlen(start);
    }
    while (start < end && is_one_of(*start, " \t->[(*="))
        start++;
    while (end > start && (is_one_of(end[-1], " \t,:->]*=|") ||
                           (end[-1] == ')' && !memchr(start, '(', (size_t)(end - start)))))
        end--;
    if (record->lead != LEAD_NONE && start < end)
        record_put_lead(record, "source", start, (size_t)(end - start));
    return label;
}

/* A log's own tags, such as [sensor:127], name the line of code that wrote it. */
static bool is_in_tag(const char *line, const char *mark)
{
    if (*mark != ':' || !strchr(mark, ']'))
        return false;

    const char *end = mark + 1 + strspn(mark + 1, "0123456789"), *start = mark;
    while (start > line && !is_one_of(*start, "[ "))
        start--;
    return *start == '[' && *end == ']' && end[1] == ':';
}

/* After a name in quotes a few words may come first: 'Hall': Sending state 21.5 */
static const char *skip_words(const char *value)
{
    const char *at = value;

    for (int words = 0; words < 3 && (unsigned char)*at >= 'A'; words++) {
        at += strcspn(at, " :=,");
        at += *at == ' ';
    }
    return skip_value(at) ? at : value;
}

void read_labelled(struct record *record, const char *line)
{
    const char *start = take_stamp(record, line); /* until the first label has been read */

    for (const char *floor = start, *mark; (mark = strpbrk(floor, ":="));) {
        const char *label_end = mark, *label = label_before(floor, &label_end);
        const char *value = mark + 1 + strspn(mark + 1, BLANKS);
        const bool is_quoted = *value == '"';

        value += is_quoted;
        floor = mark + 1;
        if (!has_letter(label, label_end) || is_in_clock(label, mark) || is_in_tag(line, mark))
            continue;
        if (mark[-1] == '\'')
            value = skip_words(value);
        if (start && *mark == ':' && strchr(value, ',') && has_names_after(value)) {
            take_lead(record, start, label_end, label_end);
            floor = take_names_after(record, value);
            start = NULL;
            continue;
        }

        const char *stamp_end = skip_epoch(value);
        if (stamp_end && *stamp_end == ':') {
            record_put(record, "time", 4, value, (size_t)(stamp_end - value));
            value = stamp_end + 1;
        }

        const char *end = skip_value(value);
        const size_t length = end ? 0 : strcspn(value, is_quoted ? "\"" : " \t,;|=:");
        if (!end && !(length > 0 && ends_value(value + length) &&
                      (*mark == '=' || cell_is_gap(value, length))))
            continue;
        if (start && record->lead != LEAD_NONE)
            label = take_lead(record, start, label, label_end);
        start = NULL;
        if (end) {
            floor = take_values(record, label, (size_t)(label_end - label), value, end);
        } else {
            record_put(record, label, (size_t)(label_end - label), value, length);
            floor = value + length;
        }
    }
    if (record->labels == 0 && record->count == 1 && !*record->names[0])
        record->count = 0; /* a time, and only words after it */
}
