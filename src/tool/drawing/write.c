#include "drawing/language.h"

#include "drawing/assets.h"
#include "text/number.h"

static void write_numbers(FILE *file, const double *numbers, size_t count, bool in_pairs)
{
    char text[NUMBER_SIZE];

    for (size_t i = 0; i < count; i++)
        fprintf(file, "%c%s", in_pairs && i % 2 ? ',' : ' ', number_format(text, numbers[i]));
}

void write_string(FILE *file, const char *text)
{
    fputc('"', file);
    for (const char *c = text; *c; c++) {
        if ((unsigned char)*c < ' ' && *c != '\t')
            fprintf(file, "\\u{%X}", (unsigned)*c);
        else
            fprintf(file, "%s%c", *c == '"' || *c == '\\' ? "\\" : "", *c);
    }
    fputc('"', file);
}

static void write_color(FILE *file, uint32_t color)
{
    fprintf(file, " #%06x", color & 0xFFFFFF);
    if (color < BLACK)
        fprintf(file, "%02x", color >> 24);
}

void write_shape(FILE *file, const struct shape *shape)
{
    fprintf(file, "%s%s", shape->filled && shape->kind != SHAPE_BUTTON ? "fill " : "",
            shape_words[shape->kind]);
    if (shape->kind == SHAPE_CLEAR) {
        write_color(file, shape->color);
        return;
    }
    if (shape->kind == SHAPE_BUTTON)
        fprintf(file, " %s", shape->text);
    write_numbers(file, shape->numbers, shape->count,
                  shape->count > 4 && !shape_has_size(shape->kind));
    if (shape->kind == SHAPE_BUTTON)
        fputs(shape->filled ? " track" : "", file);
    else if (shape->text && fputc(' ', file) != EOF)
        write_string(file, shape->text + shape->prefix);
}

static bool write_list(FILE *file, const char *command, const double *from, size_t from_count,
                       const double *to, size_t count)
{
    if (count == from_count && memcmp(from, to, count * sizeof *to) == 0)
        return false;
    fputs(command, file);
    write_numbers(file, to, count, false);
    fputs(count ? "\n" : " off\n", file);
    return true;
}

static bool write_choice(FILE *file, const char *command, const char *const *words, int32_t from,
                         int32_t to)
{
    if (from != to)
        fprintf(file, "%s %s\n", command, words[to]);
    return from != to;
}

static uint32_t write_paint_change(FILE *file, const struct style *from, const struct style *to)
{
    const struct fade *gradient = &to->gradient;
    bool has_new_color = from->color != to->color || (from->gradient.count && !gradient->count);

    if (has_new_color) {
        fputs("color", file);
        write_color(file, to->color);
        fputc('\n', file);
    }
    if (!gradient->count ||
        (!has_new_color && memcmp(&from->gradient, gradient, sizeof *gradient) == 0))
        return has_new_color;
    fprintf(file, "gradient %s", gradient_words[gradient->is_radial]);
    write_numbers(file, gradient->place, gradient->is_radial ? 3 : 4, false);
    for (int i = 0; i < gradient->count; i++) {
        write_color(file, gradient->colors[i]);
        write_numbers(file, &gradient->stops[i], 1, false);
    }
    fputc('\n', file);
    return has_new_color + 1U;
}

static bool write_unit_change(FILE *file, const struct unit *from, const struct unit *to)
{
    if (from->per_pixel == to->per_pixel && strcmp(from->name, to->name) == 0)
        return false;
    fputs(to->per_pixel > 0 ? "unit" : "unit off", file);
    if (to->per_pixel > 0) {
        write_numbers(file, &to->per_pixel, 1, false);
        fputc(' ', file);
        write_string(file, to->name);
    }
    fputc('\n', file);
    return true;
}

uint32_t write_style_change(FILE *file, const struct style *from, const struct style *to)
{
    const struct style start = DEFAULT_STYLE;
    uint32_t lines = 0;

    if (style_is_transformed(from) && !style_is_transformed(to)) {
        lines += fputs("reset\n", file) >= 0;
        from = &start;
    }
    lines += write_paint_change(file, from, to);
    lines += write_unit_change(file, &from->unit, &to->unit);
    lines += write_list(file, "width", &from->width, 1, &to->width, 1);
    lines += write_list(file, to->is_em ? "fontsize" : "textsize", &from->text_size,
                        from->is_em == to->is_em, &to->text_size, 1);
    lines += write_list(file, "opacity", &from->opacity, 1, &to->opacity, 1);
    lines += write_list(file, "dash", from->dashes, (size_t)from->dash_count, to->dashes,
                        (size_t)to->dash_count);
    lines += write_list(file, "dashoffset", &from->dash_offset, 1, &to->dash_offset, 1);
    lines += write_list(file, "clip", from->clip, from->is_clipped ? 4 : 0, to->clip,
                        to->is_clipped ? 4 : 0);
    for (const struct choice *choice = choices; choice->command; choice++)
        lines += write_choice(file, choice->command, choice->words,
                              *(const int32_t *)((const char *)from + choice->offset),
                              *(const int32_t *)((const char *)to + choice->offset));
    if (from->font != to->font) {
        fputs("font ", file);
        write_string(file, font_name(to->font));
        lines += fputc('\n', file) != EOF;
    }
    if (to->antialias != RASTRUM_ANTIALIAS_SUPER)
        lines += write_choice(file, "antialias", antialias_words,
                              to->is_crisp > from->is_crisp ? -1 : from->antialias, to->antialias);
    else if (from->antialias != to->antialias || from->samples != to->samples)
        lines += fprintf(file, "antialias super %d\n", to->samples) > 0;
    return lines;
}
