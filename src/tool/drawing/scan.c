#include "drawing/scan.h"

#include "text/line_reader.h"
#include "text/number.h"

bool word_is(struct word word, const char *wanted)
{
    return find_word((const char *const[]){wanted, NULL}, word.text, word.length) == 0;
}

/* Text pasted from a web page has no-break spaces. */
static int separator_length(const char *at)
{
    return *at == ' ' || *at == ',' || *at == '\t' ? 1 : at[0] == '\xC2' && at[1] == '\xA0' ? 2 : 0;
}

static bool ends_word(const char *at)
{
    return *at == '\0' || separator_length(at) != 0;
}

bool has_word(struct scan *scan)
{
    const char *at = scan->at;

    for (int length; (length = separator_length(at)) != 0;)
        at += length;
    scan->at = at;
    return *at != '\0' && !(*at == '#' && ends_word(at + 1));
}

struct word next_word(struct scan *scan)
{
    bool exists = has_word(scan);
    const char *start = scan->at;

    while (exists && !ends_word(scan->at))
        scan->at++;
    return (struct word){start, (size_t)(scan->at - start)};
}

bool take_off(struct scan *scan)
{
    struct scan ahead = *scan;
    struct word word = next_word(&ahead);

    if (word.length > 0 && !word_is(word, "off") && !word_is(word, "none"))
        return false;
    *scan = ahead;
    return true;
}

bool read_end(struct scan *scan)
{
    struct word extra = next_word(scan);

    return extra.length == 0 ||
           complain(scan->problem, "unexpected \"%.*s\" after %.*s%s", QUOTED(extra),
                    QUOTED(scan->command),
                    *extra.text == '#' ? "; a comment needs a space after its #" : "");
}

bool read_number(struct scan *scan, double *value)
{
    const char *end = number_parse(scan->at, value);

    if (end && ends_word(end) && *value >= INT32_MIN && *value <= INT32_MAX) {
        scan->at = end;
        return true;
    }

    struct word word = next_word(scan);
    if (end && ends_word(end))
        return complain(scan->problem,
                        "%.*s is past the limit; numbers run from -2147483648 to 2147483647",
                        QUOTED(word));
    return complain(scan->problem, "\"%.*s\" is not a number; %s", QUOTED(word),
                    *word.text == '#'
                        ? "a comment needs a space after its #"
                        : "write them like 12 or -3.5, with spaces or commas between");
}

bool read_numbers(struct scan *scan, const struct arity *arity, bool stops)
{
    struct parser *parser = scan->parser;
    double value;

    parser->numbers.count = 0;
    while (has_word(scan) && !(stops && parser->numbers.count == arity->most)) {
        if (parser->numbers.count == 2 * (size_t)MAX_POINTS)
            return complain(scan->problem,
                            "more than the limit of %d points in one shape; split it", MAX_POINTS);
        if (!read_number(scan, &value))
            return false;
        if (!ARRAY_PUSH(parser->numbers, value))
            return complain(scan->problem, "out of memory");
    }

    size_t count = parser->numbers.count;
    if (count < arity->least || count > arity->most ||
        (arity->most > RASTRUM_MAX_DASHES && count % 2))
        return complain(scan->problem, "%.*s takes %s, but has %zu number%s", QUOTED(scan->command),
                        arity->usage, count, count == 1 ? "" : "s");
    return true;
}

bool read_fixed(struct scan *scan, double *values, size_t count, const char *usage)
{
    if (!read_numbers(scan, &(struct arity){count, count, usage, false}, false))
        return false;
    memcpy(values, scan->parser->numbers.items, count * sizeof *values);
    return true;
}

bool read_choice(struct scan *scan, const char *const *words, int32_t *choice)
{
    struct word word = next_word(scan);
    char list[80] = "";

    *choice = word_is(word, "centre") ? find_word(words, "center", 6)
                                      : find_word(words, word.text, word.length);
    if (*choice >= 0)
        return true;
    for (size_t i = 0, length = 0; words[i]; i++)
        length += (size_t)snprintf(list + length, sizeof list - length, "%s%s",
                                   !i             ? ""
                                   : words[i + 1] ? ", "
                                                  : " or ",
                                   words[i]);
    return complain(scan->problem, "%.*s takes %s, not \"%.*s\"", QUOTED(scan->command), list,
                    QUOTED(word));
}

bool read_color(struct scan *scan, uint32_t *color)
{
    struct word word = next_word(scan);

    return rastrum_parse_color(word.text, word.length, color) == 0 ||
           complain(scan->problem,
                    "\"%.*s\" is not a colour; use #rgb, #rrggbb, #rrggbbaa or a CSS name",
                    QUOTED(word));
}

/* A character by its number, such as \u{f015}. Gives its length, or 0 if it is anything else. */
static size_t read_code(const char *at, uint32_t *code)
{
    const size_t digits =
        strncmp(at, "\\u{", 3) == 0 ? strspn(at + 3, "0123456789abcdefABCDEF") : 0;

    if (digits < 1 || digits > 6 || at[3 + digits] != '}')
        return 0;
    *code = (uint32_t)strtoul(at + 3, NULL, 16);
    return *code > 0 && *code <= 0x10FFFF && *code >> 11 != 0xD800 >> 11 ? digits + 4 : 0;
}

bool read_string(struct scan *scan)
{
    struct parser *parser = scan->parser;

    if (!has_word(scan))
        return complain(scan->problem, "%s",
                        word_is(scan->command, "path")
                            ? "path takes SVG path data, such as \"M10 10 L50 20\""
                        : word_is(scan->command, "font")
                            ? "font takes a family such as \"DejaVu Sans\", a file, or builtin"
                        : word_is(scan->command, "image")
                            ? "image takes x y, perhaps a width and height, and \"file\""
                        : word_is(scan->command, "textbox")
                            ? "textbox takes x y width height \"words\", but has no words"
                            : "text takes x y \"words\", but has no words");
    if (!ARRAY_RESERVE(parser->text, strlen(scan->at) + 1))
        return complain(scan->problem, "out of memory");

    char *to = parser->text.items;
    if (*scan->at != '"') {
        const char *start = scan->at, *end = start;

        while (next_word(scan).length > 0)
            end = scan->at;
        *(char *)mempcpy(to, start, (size_t)(end - start)) = '\0';
        return true;
    }
    for (scan->at++; *scan->at != '"';) {
        uint32_t code;
        const size_t length = *scan->at == '\\' ? read_code(scan->at, &code) : 0;

        if (*scan->at == '\0')
            return complain(scan->problem, "the text has no closing quote");
        if (length > 0) {
            to = utf8_put(to, code);
            scan->at += length;
            continue;
        }
        scan->at += scan->at[0] == '\\' && (scan->at[1] == '"' || scan->at[1] == '\\');
        *to++ = *scan->at++;
    }
    scan->at++;
    *to = '\0';
    return true;
}
