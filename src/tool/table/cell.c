#include "table/cell.h"

#include "drawing/language.h"
#include "text/number.h"

#include <math.h>

#define LONGEST_NUMBER 400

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

static double read_number(const char *text, char decimal)
{
    static const char *const signs[] = {"-", "+", "\xE2\x88\x92", "\xE2\x80\x93", "(", NULL};
    static const char *const units[] = {"$",        "%", " %", "\xE2\x82\xAC", " \xE2\x82\xAC",
                                        "\xC2\xA3", NULL};
    char plain[LONGEST_NUMBER + 1], *to = plain;
    bool is_bracketed = *text == '(';
    double value, sign = prefix_length(text, signs) && *text != '+' ? -1 : 1;

    text += prefix_length(text, signs);
    text += prefix_length(text, units);

    size_t leading = strspn(text, "0123456789");
    bool may_group = leading >= 1 && leading <= 3 && *text != '0';
    for (; *text && to < plain + LONGEST_NUMBER; text++) {
        text += may_group ? group_mark_length(text, decimal) : 0;
        may_group &= is_digit(*text);
        if (!is_digit(*text) && *text != decimal && !strchr("eE+-", *text))
            break;
        *to++ = (char)(*text == decimal ? '.' : *text);
    }
    *to = '\0';
    text += prefix_length(text, units);

    const char *end = number_parse(plain, &value);
    return end && !*end && strcmp(text, is_bracketed ? ")" : "") == 0 ? sign * value : (double)NAN;
}

struct cell cell_read(const char *text)
{
    static const char *const gaps[] = {"nan", "na", "n/a", "null", "none", "inf", "infinity", NULL};
    struct cell cell = {CELL_NUMBER, {NAN, NAN}};
    const char *end = number_parse(text, &cell.readings[0]), *word = text + strspn(text, "#+-?");

    if (end && !*end) {
        const char *point = strchr(text, '.');

        cell.readings[1] = !point             ? cell.readings[0]
                           : end - point == 4 ? read_number(text, ',')
                                              : (double)NAN;
        return cell;
    }
    cell.readings[0] = read_number(text, '.');
    cell.readings[1] = read_number(text, ',');
    if (isnan(cell.readings[0]) && isnan(cell.readings[1]) && !date_read(text, &cell))
        cell.kind = !*word || find_word(gaps, word, strlen(word)) >= 0 ? CELL_GAP : CELL_WORD;
    return cell;
}

/* Between blanks, a time belongs to the date before it, and a unit in brackets to its name. */
static bool continues_cell(const char *start, const char *at)
{
    if (*at != ' ' || at == start)
        return false;
    if (at[1] == '(' || at[1] == '[')
        return !is_digit(*start) && !is_digit(at[2]);

    size_t digits = strspn(at + 1, "0123456789");
    const char *dash = start + strspn(start, "0123456789");
    return digits > 0 && at[1 + digits] == ':' && dash > start && dash < at &&
           strchr("-/.", *dash) && memchr(dash + 1, *dash, (size_t)(at - dash - 1)) &&
           !memchr(start, ':', (size_t)(at - start));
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
    while (*at &&
           (separator == ' ' ? !blank_length(at) || continues_cell(start, at) : *at != separator)) {
        int blank = blank_length(at);

        for (int i = 0; i < (blank ? blank : 1); i++)
            *to++ = *at++;
        if (!blank)
            *end = to;
    }
    return at;
}

size_t cells_split(char *line, char separator, char *cells[MAX_COLUMNS])
{
    char *at = skip_blanks(line, separator);

    for (size_t count = 0; count < MAX_COLUMNS;) {
        char *end, *after = take_cell(at, separator, &end);
        char *next = skip_blanks(after + (*after && separator != ' '), separator);
        bool is_last =
            !*after || (separator == ' ' && (!*next || (next[0] == '#' && blank_length(next + 1))));

        cells[count++] = at;
        *end = '\0';
        if (is_last)
            return count;
        at = next;
    }
    return MAX_COLUMNS + 1;
}
