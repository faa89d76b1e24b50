/* A line of a drawing, and the commands that are shapes. */
#include "drawing/assets.h"
#include "drawing/scan.h"

#include <errno.h>

static const struct arity arities[SHAPE_CLEAR + 1] = {
    [SHAPE_LINE] = {4, 4, "x0 y0 x1 y1", false},
    [SHAPE_POLYLINE] = {2, 2 * (size_t)MAX_POINTS, "x y for each point", false},
    [SHAPE_POLYGON] = {6, 2 * (size_t)MAX_POINTS, "x y for each of 3 or more points", true},
    [SHAPE_POINT] = {2, 2, "x y", false},
    [SHAPE_RECT] = {4, 5, "x y width height, and perhaps a radius", true},
    [SHAPE_CIRCLE] = {3, 3, "x y radius", true},
    [SHAPE_ELLIPSE] = {4, 4, "x y rx ry", true},
    [SHAPE_SECTOR] = {5, 5, "x y radius start end", true},
    [SHAPE_ARC] = {5, 6, "x y radius start end, or x y rx ry start end", false},
    [SHAPE_QUAD] = {6, 6, "x y for each of 3 points", false},
    [SHAPE_CUBIC] = {8, 8, "x y for each of 4 points", false},
    [SHAPE_TEXT] = {2, 2, "x y \"words\"", false},
    [SHAPE_PATH] = {0, 0, "", true},
    [SHAPE_TEXTBOX] = {4, 4, "x y width height \"words\"", false},
    [SHAPE_BUTTON] = {4, 4, "a name, x y width height, and perhaps track", false},
};

static bool check_path(struct scan *scan)
{
    struct parser *parser = scan->parser;
    struct rastrum_path_error error;

    if (!parser->path && !(parser->path = rastrum_path_new()))
        return complain(scan->problem, "out of memory");
    rastrum_path_clear(parser->path);
    if (rastrum_path_parse(parser->path, parser->text.items, &error) == 0)
        return true;
    if (parser->text.items[error.offset] == '\0')
        return complain(scan->problem, "at the end of the path data, %s", error.cause);
    return complain(scan->problem, "at character %zu of the path data, \"%.12s\": %s",
                    error.offset + 1, parser->text.items + error.offset, error.cause);
}

static bool has_negative_size(const struct shape *shape)
{
    size_t end = shape_is_box(shape->kind)           ? shape->count
                 : shape_has_one_radius(shape->kind) ? 3
                                                     : 4;

    for (size_t i = 2; shape_has_size(shape->kind) && i < end; i++) {
        if (shape->numbers[i] < 0)
            return true;
    }
    return false;
}

static bool read_button(struct scan *scan, struct shape *shape)
{
    if (!read_button_name(scan) || !read_numbers(scan, &arities[SHAPE_BUTTON], true))
        return false;

    struct scan ahead = *scan;
    shape->filled = word_is(next_word(&ahead), "track");
    *scan = shape->filled ? ahead : *scan;
    return true;
}

static bool read_arguments(struct scan *scan, struct shape *shape)
{
    const bool has_text = shape_is_text(shape->kind) || shape->kind == SHAPE_PATH;

    if (shape->kind == SHAPE_IMAGE)
        return read_image(scan, shape);
    if (shape->kind == SHAPE_BUTTON)
        return read_button(scan, shape);
    return read_numbers(scan, &arities[shape->kind], has_text) &&
           (!has_text || read_string(scan)) && (shape->kind != SHAPE_PATH || check_path(scan));
}

static bool read_shape(struct scan *scan, struct shape *shape)
{
    struct parser *parser = scan->parser;

    if (shape->kind == SHAPE_CLEAR) {
        shape->color = BLACK;
        return !has_word(scan) || read_color(scan, &shape->color);
    }
    if (!read_arguments(scan, shape))
        return false;
    if ((shape->kind == SHAPE_TEXTBOX ||
         (shape->kind == SHAPE_TEXT && parser->style.font != BUILTIN_FONT)) &&
        strlen(parser->text.items) > RASTRUM_MAX_TEXT)
        return complain(scan->problem, "the text is past a font's limit of %d bytes; split it",
                        RASTRUM_MAX_TEXT);
    if (shape->kind == SHAPE_ARC && parser->numbers.count == 5) {
        if (!ARRAY_PUSH(parser->numbers, 0))
            return complain(scan->problem, "out of memory");
        memmove(parser->numbers.items + 3, parser->numbers.items + 2, 3 * sizeof(double));
    }
    shape->count = parser->numbers.count;
    shape->numbers = parser->numbers.items;
    shape->text = shape->kind >= SHAPE_TEXT ? parser->text.items : NULL;
    if (has_negative_size(shape))
        return complain(scan->problem, "%.*s cannot have a negative size", QUOTED(scan->command));
    return true;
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
        if (kind < 0 ? !word_is(scan->command, "chart") : !arities[kind].can_fill)
            return complain(
                scan->problem,
                "fill goes before rect, circle, ellipse, sector, triangle, polygon, path or chart");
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
    if (word_is(scan->command, "chart"))
        return read_chart(scan, statement);
    if (word_is(scan->command, "screen"))
        return read_screen(scan, statement);
    if (word_is(scan->command, "present") || word_is(scan->command, "bye")) {
        statement->kind = word_is(scan->command, "bye") ? STATEMENT_BYE : STATEMENT_PRESENT;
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
    struct scan scan = {parser, line, {line, 0}, problem, false};

    *statement = (struct statement){.kind = STATEMENT_OTHER};
    if (has_word(&scan) && *scan.at != '#') {
        scan.command = next_word(&scan);
        if (!read_statement(&scan, statement)) {
            statement->kind = STATEMENT_OTHER;
            return false;
        }
    }
    statement->comment = scan.at;
    statement->has_warning = scan.has_warning;
    return true;
}

void parser_init(struct parser *parser)
{
    *parser = (struct parser){.style = DEFAULT_STYLE, .folder = ""};
}

void parser_finish(struct parser *parser)
{
    rastrum_path_destroy(parser->path);
    free(parser->saved.items);
    free(parser->numbers.items);
    free(parser->text.items);
}

bool complain_of_drawing(struct problem *problem, int status)
{
    if (status == -ERANGE)
        return complain(problem,
                        "past a limit: transformed and scaled to the screen, a shape must stay "
                        "within 2147483647 pixels, its width within %d, and a DDA line within %d",
                        RASTRUM_MAX_WIDTH, RASTRUM_MAX_DDA_STEPS);
    if (status == -E2BIG)
        return complain(
            problem,
            "the shape has more than the limit of %d edges; split it, or use longer dashes",
            RASTRUM_MAX_EDGES);
    if (status == -ENOENT || status == -ENODATA)
        return complain(problem,
                        "the image cannot be read just now; write another file and rename that");
    return complain(problem, "cannot draw this: %s", strerror(-status));
}
