/* JSON Lines. What is nested is named by its path, as "battery.volts" or "axes.0". */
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

/* A topic or a time may stand before the object, and a comma after it. */
void read_json(struct record *record, const char *line)
{
    const char *start = strchr(line, '{');
    json_t *value =
        start ? json_loads(start, JSON_DISABLE_EOF_CHECK | JSON_DECODE_INT_AS_REAL, NULL) : NULL;

    if (!value)
        return;

    size_t before = (size_t)(start - line);
    while (before > 0 && is_one_of(line[before - 1], " \t,:["))
        before--;
    if (before > 0)
        record_put(record, "", 0, line, before);
    put_value(record, "", value, 0);
    json_decref(value);
}

bool split_json_array(char *line, line_visit *visit, void *data, struct problem *problem)
{
    const long number = problem->line;
    json_t *array = *line == '[' && line[1 + strspn(line + 1, " ")] == '{'
                        ? json_loads(line, JSON_DECODE_INT_AS_REAL, NULL)
                        : NULL;
    bool is_good = array || visit(data, line, problem);

    for (size_t i = 0; is_good && i < json_array_size(array); i++) {
        char *row = json_dumps(json_array_get(array, i), JSON_ENCODE_ANY | JSON_COMPACT);

        problem->line = number;
        is_good = row ? visit(data, row, problem) : complain(problem, "out of memory");
        free(row);
    }
    json_decref(array);
    return is_good;
}
