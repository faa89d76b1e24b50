#include "drawing/language.h"

#include "drawing/color.h"
#include "drawing/number.h"

#include <errno.h>
#include <math.h>
#include <strings.h>

const char *const shape_words[] = {"line",   "polyline", "polygon", "point", "rect",
                                   "circle", "ellipse",  "arc",     "quad",  "cubic",
                                   "text",   "clear",    NULL};
const char *const cap_words[] = {"butt", "round", "square", NULL};
const char *const join_words[] = {"round", "miter", "bevel", NULL};
const char *const antialias_words[] = {"off", "area", "super", NULL};
const char *const algorithm_words[] = {"bresenham", "midpoint", "dda", NULL};
const char *const fill_rule_words[] = {"nonzero", "evenodd", NULL};
const char *const align_words[] = {"left", "center", "right", NULL};

struct arity {
    size_t least, most;
    const char *usage;
    bool can_fill;
};

static const struct arity arities[SHAPE_CLEAR + 1] = {
    [SHAPE_LINE] = {4, 4, "x0 y0 x1 y1", false},
    [SHAPE_POLYLINE] = {2, 2 * (size_t)MAX_POINTS, "x y for each point", false},
    [SHAPE_POLYGON] = {6, 2 * (size_t)MAX_POINTS, "x y for each of 3 or more points", true},
    [SHAPE_POINT] = {2, 2, "x y", false},
    [SHAPE_RECT] = {4, 4, "x y width height", true},
    [SHAPE_CIRCLE] = {3, 3, "x y radius", true},
    [SHAPE_ELLIPSE] = {4, 4, "x y rx ry", true},
    [SHAPE_ARC] = {5, 6, "x y radius start end, or x y rx ry start end", false},
    [SHAPE_QUAD] = {6, 6, "x y for each of 3 points", false},
    [SHAPE_CUBIC] = {8, 8, "x y for each of 4 points", false},
    [SHAPE_TEXT] = {2, 2, "x y \"words\"", false},
};

struct word {
    const char *text;
    size_t length;
};

/* For "%.*s". */
#define QUOTED(word) (int)((word).length < 40 ? (word).length : 40), (word).text

/* A line being read. */
struct scan {
    struct parser *parser;
    const char *at;
    struct word command;
    struct problem *problem;
};

int find_word(const char *const *words, const char *word, size_t length)
{
    for (int i = 0; words[i] && length > 0; i++) {
        if ((*words[i] | 0x20) == (*word | 0x20) && strncasecmp(words[i], word, length) == 0 &&
            words[i][length] == '\0')
            return i;
    }
    return -1;
}

static bool word_is(struct word word, const char *wanted)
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

/* Moves to the next word, if there is one before the end or a comment. */
static bool has_word(struct scan *scan)
{
    const char *at = scan->at;

    for (int length; (length = separator_length(at)) != 0;)
        at += length;
    scan->at = at;
    return *at != '\0' && !(*at == '#' && ends_word(at + 1));
}

static struct word next_word(struct scan *scan)
{
    bool exists = has_word(scan);
    const char *start = scan->at;

    while (exists && !ends_word(scan->at))
        scan->at++;
    return (struct word){start, (size_t)(scan->at - start)};
}

static bool read_off(struct scan *scan)
{
    struct scan ahead = *scan;
    struct word word = next_word(&ahead);

    if (word.length > 0 && !word_is(word, "off") && !word_is(word, "none"))
        return false;
    *scan = ahead;
    return true;
}

static bool read_end(struct scan *scan)
{
    struct word extra = next_word(scan);

    return extra.length == 0 ||
           complain(scan->problem, "unexpected \"%.*s\" after %.*s%s", QUOTED(extra),
                    QUOTED(scan->command),
                    *extra.text == '#' ? "; a comment needs a space after its #" : "");
}

static bool read_number(struct scan *scan, double *value)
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

/* Fills parser->numbers. With `stops`, more words may follow the last. */
static bool read_numbers(struct scan *scan, const struct arity *arity, bool stops)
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

static bool read_fixed(struct scan *scan, double *values, size_t count, const char *usage)
{
    if (!read_numbers(scan, &(struct arity){count, count, usage, false}, false))
        return false;
    memcpy(values, scan->parser->numbers.items, count * sizeof *values);
    return true;
}

static bool read_color(struct scan *scan, uint32_t *color)
{
    struct word word = next_word(scan);

    return color_parse(word.text, word.length, color) ||
           complain(scan->problem,
                    "\"%.*s\" is not a colour; use #rgb, #rrggbb, #rrggbbaa or a CSS name",
                    QUOTED(word));
}

/* In quotes, where a backslash escapes a quote or itself; or, with none, the rest of the line. */
static bool read_string(struct scan *scan)
{
    struct parser *parser = scan->parser;

    if (!has_word(scan))
        return complain(scan->problem, "text takes x y \"words\", but has no words");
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
    for (scan->at++; *scan->at != '"'; *to++ = *scan->at++) {
        if (*scan->at == '\0')
            return complain(scan->problem, "the text has no closing quote");
        scan->at += scan->at[0] == '\\' && (scan->at[1] == '"' || scan->at[1] == '\\');
    }
    scan->at++;
    *to = '\0';
    return true;
}

static bool read_shape(struct scan *scan, struct shape *shape)
{
    struct parser *parser = scan->parser;

    if (shape->kind == SHAPE_CLEAR) {
        shape->color = BLACK;
        return !has_word(scan) || read_color(scan, &shape->color);
    }
    if (!read_numbers(scan, &arities[shape->kind], shape->kind == SHAPE_TEXT) ||
        (shape->kind == SHAPE_TEXT && !read_string(scan)))
        return false;
    if (shape->kind == SHAPE_ARC && parser->numbers.count == 5) {
        if (!ARRAY_PUSH(parser->numbers, 0))
            return complain(scan->problem, "out of memory");
        memmove(parser->numbers.items + 3, parser->numbers.items + 2, 3 * sizeof(double));
    }
    shape->count = parser->numbers.count;
    shape->numbers = parser->numbers.items;
    shape->text = shape->kind == SHAPE_TEXT ? parser->text.items : NULL;
    if (shape_has_size(shape->kind) &&
        (shape->numbers[2] < 0 || (shape->count > 3 && shape->numbers[3] < 0)))
        return complain(scan->problem, "%.*s cannot have a negative size", QUOTED(scan->command));
    return true;
}

static bool read_choice(struct scan *scan, const char *const *words, int32_t *choice)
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

static bool read_length(struct scan *scan, double *length)
{
    return read_fixed(scan, length, 1, "one number") &&
           ((*length > 0 && *length <= RASTRUM_MAX_WIDTH) ||
            complain(scan->problem, "%.*s must be above 0 and at most %d", QUOTED(scan->command),
                     RASTRUM_MAX_WIDTH));
}

static bool read_antialias(struct scan *scan, struct style *style)
{
    double samples = DEFAULT_STYLE.samples;

    if (!read_choice(scan, antialias_words, &style->antialias) ||
        (style->antialias == RASTRUM_ANTIALIAS_SUPER &&
         !read_fixed(scan, &samples, 1, "super and one number")))
        return false;
    style->samples = (int32_t)samples;
    return (samples == style->samples && samples >= 2 && samples <= 16) ||
           complain(scan->problem, "antialias super takes a whole number from 2 to 16");
}

static bool read_dash(struct scan *scan, struct style *style)
{
    const struct parser *parser = scan->parser;
    double sum = 0;

    memset(style->dashes, 0, sizeof style->dashes);
    style->dash_count = 0;
    if (read_off(scan))
        return true;
    if (!read_numbers(
            scan, &(struct arity){1, RASTRUM_MAX_DASHES, "off, or up to 8 lengths", false}, false))
        return false;
    for (size_t i = 0; i < parser->numbers.count; i++) {
        style->dashes[style->dash_count++] = parser->numbers.items[i];
        sum += parser->numbers.items[i] < 0 ? -(double)INFINITY : parser->numbers.items[i];
    }
    return sum >= RASTRUM_MIN_DASH * style->dash_count ||
           complain(scan->problem,
                    "dash lengths cannot be negative, and must average at least %g; use `dash off` "
                    "for a solid line",
                    RASTRUM_MIN_DASH);
}

static bool read_clip(struct scan *scan, struct style *style)
{
    memset(style->clip, 0, sizeof style->clip);
    style->is_clipped = !read_off(scan);
    if (style->is_clipped && !read_fixed(scan, style->clip, 4, "off, or x y width height"))
        return false;
    return (style->clip[2] >= 0 && style->clip[3] >= 0) ||
           complain(scan->problem, "clip cannot have a negative size");
}

static bool read_page(struct scan *scan)
{
    struct parser *parser = scan->parser;
    double size[2];

    if (!read_fixed(scan, size, 2, "width height"))
        return false;

    struct size page = {(int)size[0], (int)size[1]};
    if (fmin(size[0], size[1]) < 1 || size[0] != page.width || size[1] != page.height ||
        fmax(size[0], size[1]) > MAX_PAGE_SIDE || size[0] * size[1] > MAX_PAGE_PIXELS)
        return complain(scan->problem,
                        "a size is two whole numbers from 1 to the limit of %d, and at most "
                        "8192x8192 pixels in all",
                        MAX_PAGE_SIDE);
    if (parser->page_is_fixed && !parser->may_change_page &&
        (page.width != parser->page.width || page.height != parser->page.height))
        return complain(scan->problem, "size comes too late; move it above the first shape");
    parser->page = page;
    return true;
}

static bool read_version(struct scan *scan)
{
    double version;

    return read_fixed(scan, &version, 1, "the format's version") &&
           (version == FORMAT_VERSION ||
            complain(scan->problem,
                     "this drawing is in version %g of the format, and this rastrum reads version "
                     "%d; upgrade rastrum",
                     version, FORMAT_VERSION));
}

static bool read_setting(struct scan *scan, struct style *style)
{
    struct word command = scan->command;

    if (word_is(command, "color") || word_is(command, "colour"))
        return read_color(scan, &style->color);
    if (word_is(command, "width"))
        return read_length(scan, &style->width);
    if (word_is(command, "textsize"))
        return read_length(scan, &style->text_size);
    if (word_is(command, "cap"))
        return read_choice(scan, cap_words, &style->cap);
    if (word_is(command, "join"))
        return read_choice(scan, join_words, &style->join);
    if (word_is(command, "algorithm"))
        return read_choice(scan, algorithm_words, &style->algorithm);
    if (word_is(command, "fillrule"))
        return read_choice(scan, fill_rule_words, &style->fill_rule);
    if (word_is(command, "align"))
        return read_choice(scan, align_words, &style->align);
    if (word_is(command, "antialias"))
        return read_antialias(scan, style);
    if (word_is(command, "dash"))
        return read_dash(scan, style);
    if (word_is(command, "dashoffset"))
        return read_fixed(scan, &style->dash_offset, 1, "one number");
    if (word_is(command, "clip"))
        return read_clip(scan, style);
    if (word_is(command, "size"))
        return read_page(scan);
    if (word_is(command, "rastrum"))
        return read_version(scan);
    return complain(scan->problem, "unknown command \"%.*s\"; `rastrum draw --help` lists them",
                    QUOTED(command));
}

static int find_shape(struct word word)
{
    int kind = find_word(shape_words, word.text, word.length);

    return kind < 0 && word_is(word, "triangle") ? SHAPE_POLYGON : kind;
}

static bool read_statement(struct scan *scan, struct statement *statement)
{
    struct parser *parser = scan->parser;
    int kind = find_shape(scan->command);

    if (kind < 0 && word_is(scan->command, "fill")) {
        scan->command = next_word(scan);
        kind = find_shape(scan->command);
        statement->shape.filled = true;
        if (kind < 0 || !arities[kind].can_fill)
            return complain(scan->problem,
                            "fill goes before rect, circle, ellipse, triangle or polygon");
    }
    if (kind >= 0) {
        statement->kind = STATEMENT_SHAPE;
        statement->shape.kind = (enum shape_kind)kind;
        if (!read_shape(scan, &statement->shape) || !read_end(scan))
            return false;
        if (kind == SHAPE_POLYGON && statement->shape.count != 6 &&
            word_is(scan->command, "triangle"))
            return complain(scan->problem, "triangle takes 3 points; use polygon for more");
        parser->page_is_fixed |= !shape_hides_all(&parser->style, &statement->shape);
        return true;
    }
    if (word_is(scan->command, "present")) {
        statement->kind = STATEMENT_PRESENT;
        return read_end(scan);
    }

    struct style style = parser->style;
    if (!read_setting(scan, &style) || !read_end(scan))
        return false;
    parser->style = style;
    return true;
}

bool parse_line(struct parser *parser, const char *line, struct statement *statement,
                struct problem *problem)
{
    struct scan scan = {parser, line, {line, 0}, problem};

    *statement = (struct statement){.kind = STATEMENT_OTHER};
    if (has_word(&scan) && *scan.at != '#') {
        scan.command = next_word(&scan);
        if (!read_statement(&scan, statement))
            return false;
    }
    statement->comment = scan.at;
    return true;
}

void parser_init(struct parser *parser)
{
    *parser = (struct parser){.style = DEFAULT_STYLE};
}

void parser_finish(struct parser *parser)
{
    free(parser->numbers.items);
    free(parser->text.items);
}

bool complain_of_drawing(struct problem *problem, int status)
{
    if (status == -ERANGE)
        return complain(problem,
                        "past a limit: scaled to the screen, a shape must stay within 2147483647 "
                        "pixels, and a DDA line within %d",
                        RASTRUM_MAX_DDA_STEPS);
    if (status == -E2BIG)
        return complain(
            problem,
            "the shape has more than the limit of %d edges; split it, or use longer dashes",
            RASTRUM_MAX_EDGES);
    return complain(problem, "cannot draw this: %s", strerror(-status));
}
