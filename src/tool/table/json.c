/* JSON Lines. What is nested is named by its path, as "battery.volts" or "axes.0". */
#include "table/date.h"
#include "table/record.h"
#include "text/number.h"

#include <jansson.h>
#include <math.h>
#include <stdio.h>

#define DEEPEST 16

static void put_value(struct record *record, const char *path, json_t *value, int depth);

/* With seven decimals, which is quick, or an exponent; so no 1.234 is taken for thousands. */
static void format_plainly(char text[NUMBER_SIZE], double value)
{
    const double scaled = round(fabs(value) * 1e7);
    char digits[NUMBER_SIZE], *end = digits + NUMBER_SIZE - 1, *at = end;

    if (scaled >= 1e15 || scaled / 1e7 != fabs(value)) {
        snprintf(text, NUMBER_SIZE, "%.16e", value);
        return;
    }
    *end = '\0';
    for (uint64_t rest = (uint64_t)scaled; rest > 0 || end - at < 9; rest /= 10) {
        if (end - at == 7)
            *--at = '.';
        *--at = (char)('0' + rest % 10);
    }
    if (value < 0)
        *--at = '-';
    memcpy(text, at, (size_t)(end - at) + 1);
}

static void put_member(struct record *record, const char *path, const char *key, json_t *value,
                       int depth)
{
    char longer[NAME_SIZE];

    if (*path)
        snprintf(longer, sizeof longer, "%s.%s", path, key);
    if (depth < DEEPEST && !record->is_too_wide)
        put_value(record, *path ? longer : key, value, depth + 1);
}

static void put_value(struct record *record, const char *path, json_t *value, int depth)
{
    char number[NUMBER_SIZE];
    const char *key, *text = json_is_string(value) ? json_string_value(value) : "";
    json_t *member;

    json_object_foreach(value, key, member) put_member(record, path, key, member, depth);
    for (size_t i = 0; i < json_array_size(value); i++) {
        snprintf(number, sizeof number, "%zu", i);
        put_member(record, path, number, json_array_get(value, i), depth);
    }
    if (json_is_object(value) || json_is_array(value))
        return;
    if (json_is_number(value))
        format_plainly(number, json_number_value(value));
    if (json_is_boolean(value))
        text = json_is_true(value) ? "true" : "false";
    text = json_is_number(value) ? number : text;
    record->labels += json_is_number(value) || is_digit(text[*text == '-']);
    record_put(record, path, strlen(path), text, strlen(text));
}

/* Just past the string that starts there, or at the line's end. */
static const char *skip_string(const char *at)
{
    for (at++; *at && *at != '"'; at++)
        at += *at == '\\' && at[1];
    return at + (*at == '"');
}

static json_t *load(const char *text)
{
    return json_loads(text, JSON_DISABLE_EOF_CHECK | JSON_DECODE_INT_AS_REAL, NULL);
}

/* Python writes NaN and Infinity, which JSON lacks. Each becomes an empty string. */
static json_t *load_with_gaps(const char *text)
{
    char *copy = strdup(text);

    for (char *at = copy; at && *at;) {
        const size_t length = strcspn(at, "\",:[]{} ");

        if (length > 2 && cell_is_gap(at, length))
            memset(memset(at, ' ', length), '"', 2);
        at += *at == '"' ? (size_t)(skip_string(at) - at) : length > 0 ? length : 1;
    }

    json_t *value = copy ? load(copy) : NULL;
    free(copy);
    return value;
}

/* A time, a topic, or the one and then the other. */
static void put_prefix(struct record *record, const char *start, const char *end)
{
    struct cell time;
    double number;

    start += strspn(start, " \t");
    while (end > start && is_one_of(end[-1], " \t,:["))
        end--;

    const char *after = date_scan(start, &time);
    if (!after)
        after = number_parse(start, &number);
    if (after && after <= end && (after == end || is_one_of(*after, " \t,;:"))) {
        record_put(record, "", 0, start, (size_t)(after - start));
        start = after + strspn(after, " \t,;:");
    }
    if (start < end && start + strspn(start, "[, ") < end)
        record_put_lead(record, "topic", start, (size_t)(end - start));
}

void read_json(struct record *record, const char *line)
{
    const char *start = strchr(line, '{');
    json_t *value = start ? load(start) : NULL;

    if (start && !value)
        value = load_with_gaps(start);
    if (!value)
        return;
    put_prefix(record, line, start);
    put_value(record, "", value, 0);
    json_decref(value);
}

/* Just past the object that starts there, or NULL if the line ends first. */
static const char *skip_object(const char *at)
{
    for (int depth = 0; (at = strpbrk(at, "{}\""));) {
        depth += (*at == '{') - (*at == '}');
        if (depth == 0)
            return at + 1;
        at = *at == '"' ? skip_string(at) : at + 1;
    }
    return NULL;
}

bool split_json_objects(char *line, line_visit *visit, void *data, struct problem *problem)
{
    static const char between[] = " \t,[]";
    const long number = problem->line;

    for (char *start = line + strspn(line, between); *start == '{';) {
        const char *end = skip_object(start);

        if (!end || end[strspn(end, between)] != '{')
            break;

        char *const last = start + (end - start), after = *last;
        *last = '\0';
        if (!visit(data, start, problem))
            return false;
        *last = after;
        problem->line = number;
        line = start = last + strspn(last, between);
    }
    return visit(data, line, problem);
}
