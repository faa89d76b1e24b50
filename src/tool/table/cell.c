#include "table/cell.h"

#include "table/date.h"
#include "text/number.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#define LONGEST_NUMBER 400

static size_t prefix_length(const char *text, const char *const *prefixes)
{
    for (; *prefixes; prefixes++) {
        if (*text == **prefixes && strncmp(text, *prefixes, strlen(*prefixes)) == 0)
            return strlen(*prefixes);
    }
    return 0;
}

/* Thousands may be parted by the other mark, a space or an apostrophe, but only in threes. */
static size_t group_mark_length(const char *at, char decimal)
{
    static const char *const marks[] = {" ", "'", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x99", NULL};
    size_t length = *at == (decimal == '.' ? ',' : '.') ? 1 : prefix_length(at, marks);

    return length && strspn(at + length, "0123456789") == 3 ? length : 0;
}

static double read_number(const char *text, char decimal, char unit[UNIT_SIZE])
{
    static const char *const signs[] = {"-", "+", "\xE2\x88\x92", "\xE2\x80\x93", "(", NULL};
    static const char *const currencies[] = {"$", "\xE2\x82\xAC", "\xC2\xA3", NULL};
    static const char *const blanks[] = {" ", "\xC2\xA0", "\xE2\x80\xAF", NULL};
    char plain[LONGEST_NUMBER + 1], *to = plain;
    bool is_bracketed = *text == '(';
    double value, sign = prefix_length(text, signs) && *text != '+' ? -1 : 1;

    text += prefix_length(text, signs);

    const char *unit_start = text;
    size_t unit_size = prefix_length(text, currencies);
    text += unit_size;

    size_t leading = strspn(text, "0123456789");
    bool may_group = leading >= 1 && leading <= 3 && *text != '0';
    for (; *text && to < plain + LONGEST_NUMBER; text++) {
        text += may_group ? group_mark_length(text, decimal) : 0;
        may_group &= is_digit(*text);
        if (!is_digit(*text) && *text != decimal && !is_one_of(*text, "+-") &&
            !((*text | 0x20) == 'e' && is_digit(text[1 + (text[1] == '-' || text[1] == '+')])))
            break;
        *to++ = (char)(*text == decimal ? '.' : *text);
    }
    *to = '\0';
    if (unit_size == 0 && *text) {
        unit_start = text + prefix_length(text, blanks);
        unit_size = unit_length(unit_start);
        text = unit_size > 0 ? unit_start + unit_size : text;
    }

    const char *end = number_parse(plain, &value);
    if (!end || *end || strcmp(text, is_bracketed ? ")" : "") != 0)
        return NAN;
    if (unit_size > 0)
        unit_copy(unit, unit_start, unit_size);
    return sign * value;
}

bool cell_is_gap(const char *text, size_t length)
{
    static const char *const gaps[] = {
        "nan",       "na",       "n/a",          "null",         "none",        "nil",
        "inf",       "infinity", "ovf",          "missing",      "unavailable", "unknown",
        "undefined", "div/0!",   "value!",       "ref!",         "num!",        "name?",
        "null!",     "nv",       "\xE2\x80\x94", "\xE2\x80\x93", NULL};
    size_t marks = 0;

    while (marks < length && is_one_of(text[marks], "#+-?*"))
        marks++;
    for (const char *const *gap = gaps; *gap && marks < length; gap++) {
        if (strlen(*gap) == length - marks && strncasecmp(*gap, text + marks, length - marks) == 0)
            return true;
    }
    /* A spreadsheet's errors, in any language. */
    return marks == length || (*text == '#' && length <= 12 && text[length - 1] == '!') ||
           strncmp(text, "Err:5", 5) == 0;
}

struct cell cell_read(const char *text)
{
    struct cell cell = {CELL_GAP, .readings = {NAN, NAN}};

    if (!text || !*text)
        return cell;

    /* A comma after a whole number is a slip, and says nothing of the decimal mark. */
    const char *end = number_parse(text, &cell.readings[0]);
    if (end && (!*end || (*end == ',' && !end[1]))) {
        const char *point = memchr(text, '.', (size_t)(end - text));

        cell.kind = CELL_NUMBER;
        cell.readings[1] = !point                      ? cell.readings[0]
                           : end - point == 4 && !*end ? read_number(text, ',', cell.unit)
                                                       : (double)NAN;
        return cell;
    }
    if ((end = date_scan(text, &cell)) && !*end)
        return cell;
    cell = (struct cell){CELL_NUMBER, .unit = ""};
    cell.readings[0] = read_number(text, '.', cell.unit);
    cell.readings[1] = read_number(text, ',', cell.unit);
    if (isnan(cell.readings[0]) && isnan(cell.readings[1]))
        cell.kind = cell_is_gap(text, strlen(text)) ? CELL_GAP : CELL_WORD;
    return cell;
}
