/* The commands that set the pen or the page. */
#include "drawing/scan.h"

#include <math.h>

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
    style->is_crisp = style->antialias == RASTRUM_ANTIALIAS_OFF;
    return (samples == style->samples && samples >= 2 && samples <= 16) ||
           complain(scan->problem, "antialias super takes a whole number from 2 to 16");
}

static bool read_opacity(struct scan *scan, struct style *style)
{
    return read_fixed(scan, &style->opacity, 1, "one number") &&
           ((style->opacity >= 0 && style->opacity <= 1) ||
            complain(scan->problem, "an opacity is from 0 to 1, such as 0.5"));
}

static bool read_unit(struct scan *scan, struct style *style)
{
    struct unit *unit = &style->unit;

    *unit = (struct unit){0};
    if (take_off(scan))
        return true;
    if (!read_numbers(scan, &(struct arity){1, 1, "off, or a pixel's length and a \"name\"", false},
                      true) ||
        !read_string(scan))
        return false;
    unit->per_pixel = scan->parser->numbers.items[0];
    if (unit->per_pixel <= 0 || strlen(scan->parser->text.items) >= sizeof unit->name)
        return complain(scan->problem, "a unit is a length above 0 and a name of at most %zu bytes",
                        sizeof unit->name - 1);
    memcpy(unit->name, scan->parser->text.items, strlen(scan->parser->text.items));
    return true;
}

static bool read_dash(struct scan *scan, struct style *style)
{
    const struct parser *parser = scan->parser;
    double sum = 0;

    memset(style->dashes, 0, sizeof style->dashes);
    style->dash_count = 0;
    if (take_off(scan))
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
    style->is_clipped = !take_off(scan);
    if (style->is_clipped && !read_fixed(scan, style->clip, 4, "off, or x y width height"))
        return false;
    if (style->clip[2] < 0 || style->clip[3] < 0)
        return complain(scan->problem, "clip cannot have a negative size");
    if (style->is_clipped && style_is_transformed(style)) {
        double *clip = style->clip;
        struct rastrum_point corners[] = {{clip[0] - 0.5, clip[1] - 0.5},
                                          {clip[0] + clip[2] - 0.5, clip[1] + clip[3] - 0.5}};

        style_place_corners(style, corners);
        clip[0] = corners[0].x + 0.5;
        clip[1] = corners[0].y + 0.5;
        clip[2] = corners[1].x - corners[0].x;
        clip[3] = corners[1].y - corners[0].y;
    }
    return true;
}

/* The line has nothing more on it, so the stack is changed only by one that is taken. */
static bool change_stack(struct scan *scan, struct style *style)
{
    struct parser *parser = scan->parser;

    if (word_is(scan->command, "reset")) {
        *style = DEFAULT_STYLE;
        parser->saved.count = 0;
    } else if (word_is(scan->command, "restore")) {
        if (parser->saved.count == 0)
            return complain(scan->problem, "restore has no save before it");
        *style = parser->saved.items[--parser->saved.count];
    } else if (parser->saved.count == RASTRUM_MAX_SAVES) {
        return complain(scan->problem, "save is past the limit of %d deep; give each one a restore",
                        RASTRUM_MAX_SAVES);
    } else if (!ARRAY_PUSH(parser->saved, *style)) {
        return complain(scan->problem, "out of memory");
    }
    return true;
}

static bool read_page(struct scan *scan)
{
    struct parser *parser = scan->parser;
    double size[2];

    if (parser->may_change_page && has_word(scan) && take_off(scan)) {
        parser->page = (struct size){0, 0};
        return true;
    }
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

bool read_setting(struct scan *scan, struct style *style)
{
    struct word command = scan->command;

    if (word_is(command, "color") || word_is(command, "colour")) {
        style->gradient = (struct fade){.count = 0};
        return read_color(scan, &style->color);
    }
    if (word_is(command, "width"))
        return read_length(scan, &style->width);
    if (word_is(command, "textsize") || word_is(command, "fontsize")) {
        style->is_em = word_is(command, "fontsize");
        return read_length(scan, &style->text_size);
    }
    if (word_is(command, "opacity"))
        return read_opacity(scan, style);
    if (word_is(command, "unit"))
        return read_unit(scan, style);
    if (word_is(command, "font"))
        return read_font(scan, style);
    for (const struct choice *choice = choices; choice->command; choice++) {
        if (word_is(command, choice->command))
            return read_choice(scan, choice->words, (int32_t *)((char *)style + choice->offset));
    }
    if (word_is(command, "antialias"))
        return read_antialias(scan, style);
    if (word_is(command, "dash"))
        return read_dash(scan, style);
    if (word_is(command, "dashoffset"))
        return read_fixed(scan, &style->dash_offset, 1, "one number");
    if (word_is(command, "clip"))
        return read_clip(scan, style);
    if (word_is(command, "gradient"))
        return read_gradient(scan, style);
    if (word_is(command, "translate") || word_is(command, "rotate") || word_is(command, "scale"))
        return read_transform(scan, style);
    if (word_is(command, "save") || word_is(command, "restore") || word_is(command, "reset"))
        return read_end(scan) && change_stack(scan, style);
    if (word_is(command, "size"))
        return read_page(scan);
    if (word_is(command, "rastrum"))
        return read_version(scan);
    return complain(scan->problem, "unknown command \"%.*s\"; `rastrum draw --help` lists them",
                    QUOTED(command));
}
