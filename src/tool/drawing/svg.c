/* Shapes keep the page's coordinates. A run of one style is a group with the view's transform. */
#include "drawing/svg.h"

#include "drawing/arrow.h"
#include "drawing/dimension.h"
#include "drawing/language.h"
#include "drawing/raster.h"

#include <math.h>

static void write_paint(FILE *file, const char *property, uint32_t color)
{
    fprintf(file, " %s=\"#%06x\"", property, color & 0xFFFFFF);
    if (color < BLACK)
        fprintf(file, " %s-opacity=\"%.4g\"", property, (color >> 24) / 255.0);
}

void svg_write_paint(const struct svg *svg, const char *property)
{
    if (svg->style.gradient.count)
        fprintf(svg->file, " %s=\"url(#gradient%d)\"", property, svg->gradients);
    else
        write_paint(svg->file, property,
                    (uint32_t)lround((svg->style.color >> 24) * svg->style.opacity) << 24 |
                        (svg->style.color & 0xFFFFFF));
}

static void write_gradient(struct svg *svg, const struct fade *gradient)
{
    static const char *const names[2][4] = {{"x1", "y1", "x2", "y2"}, {"cx", "cy", "r", NULL}};
    const char *kind = gradient_words[gradient->is_radial];

    fprintf(svg->file, "<%sGradient id=\"gradient%d\" gradientUnits=\"userSpaceOnUse\"", kind,
            ++svg->gradients);
    for (int i = 0; i < 4 && names[gradient->is_radial][i]; i++)
        fprintf(svg->file, " %s=\"%.10g\"", names[gradient->is_radial][i], gradient->place[i]);
    fputc('>', svg->file);
    for (int i = 0; i < gradient->count; i++)
        fprintf(svg->file, "<stop offset=\"%.10g\" stop-color=\"#%06x\" stop-opacity=\"%.4g\"/>",
                gradient->stops[i], gradient->colors[i] & 0xFFFFFF,
                (gradient->colors[i] >> 24) / 255.0 * svg->style.opacity);
    fprintf(svg->file, "</%sGradient>\n", kind);
}

static bool is_thin(const struct svg *svg)
{
    return svg->style.antialias == RASTRUM_ANTIALIAS_OFF &&
           scaled_width(&svg->style, svg->view.scale) * style_stretch(&svg->style) <= 1;
}

/* A one-pixel line includes both its end pixels, whatever the cap. */
static int32_t cap_of(const struct svg *svg)
{
    return !is_thin(svg)           ? svg->style.cap
           : svg->style.dash_count ? RASTRUM_CAP_BUTT
                                   : RASTRUM_CAP_SQUARE;
}

static double width_of(const struct svg *svg)
{
    return scaled_width(&svg->style, svg->view.scale) / svg->view.scale;
}

static void write_stroke(const struct svg *svg)
{
    const struct style *style = &svg->style;
    FILE *file = svg->file;

    svg_write_paint(svg, "stroke");
    fprintf(file, " stroke-width=\"%.10g\" stroke-linecap=\"%s\" stroke-linejoin=\"%s\"",
            width_of(svg), cap_words[cap_of(svg)], join_words[style->join]);
    for (int i = 0; i < style->dash_count; i++)
        fprintf(file, "%s%.10g", i ? " " : " stroke-dasharray=\"", style->dashes[i]);
    if (style->dash_count)
        fprintf(file, "\" stroke-dashoffset=\"%.10g\"",
                style->dash_offset + (is_thin(svg) ? width_of(svg) / 2 : 0));
}

static void close_group(struct svg *svg)
{
    if (svg->is_in_group)
        fputs("</g></g>\n", svg->file);
    svg->is_in_group = false;
}

static void open_group(struct svg *svg, const struct style *style)
{
    const struct view *view = &svg->sink.view;
    const struct rastrum_transform *t = &style->transform;
    struct area clip = scaled_clip(style, view);
    FILE *file = svg->file;

    if (svg->is_in_group && memcmp(style, &svg->style, sizeof *style) == 0 &&
        memcmp(view, &svg->view, sizeof *view) == 0)
        return;
    close_group(svg);
    svg->is_in_group = true;
    svg->style = *style;
    svg->view = *view;

    if (style->gradient.count)
        write_gradient(svg, &style->gradient);
    if (clip.width == svg->sink.size.width && clip.height == svg->sink.size.height) {
        fputs("<g>", file);
    } else {
        svg->clips++;
        fprintf(file,
                "<clipPath id=\"clip%d\"><rect x=\"%d\" y=\"%d\" width=\"%d\" "
                "height=\"%d\"/></clipPath>\n<g clip-path=\"url(#clip%d)\">",
                svg->clips, clip.x, clip.y, clip.width, clip.height, svg->clips);
    }
    fprintf(file, "<g transform=\"translate(%.10g %.10g) scale(%.10g)", view->offset.x + 0.5,
            view->offset.y + 0.5, view->scale);
    if (style_is_transformed(style))
        fprintf(file, " matrix(%.15g %.15g %.15g %.15g %.15g %.15g)", t->a, t->b, t->c, t->d, t->e,
                t->f);
    fputs("\" fill=\"none\"", file);
    write_stroke(svg);
    fputs(style->antialias == RASTRUM_ANTIALIAS_OFF ? " shape-rendering=\"crispEdges\">\n" : ">\n",
          file);
}

static void write_points(FILE *file, const double *numbers, size_t count, int verb)
{
    fprintf(file, "M%.10g %.10g%c", numbers[0], numbers[1], verb);
    for (size_t i = count > 2 ? 2 : 0; i < count; i++)
        fprintf(file, " %.10g", numbers[i]);
}

/* In quarters: an SVG arc cannot end where it starts, and is ill-conditioned near a half. */
static void write_arc(FILE *file, const double centre[2], double rx, double ry, double start,
                      double end, int verb)
{
    double sweep = fmax(fmin(end - start, 360), -360);

    for (int part = 0; part <= 4; part++) {
        double angle = (start + sweep * part / 4) * M_PI / 180;

        if (part == 0)
            fputc(verb, file);
        else
            fprintf(file, "A%.10g %.10g 0 0 %d ", rx, ry, sweep > 0);
        fprintf(file, "%.10g %.10g", centre[0] + rx * cos(angle), centre[1] + ry * sin(angle));
    }
    if (fabs(sweep) == 360)
        fputc('Z', file);
}

static void write_rect(FILE *file, const struct shape *shape)
{
    const double *n = shape->numbers, outset = shape->filled ? 0.5 : 0;
    double width = fmax(n[2] - !shape->filled, 0), height = fmax(n[3] - !shape->filled, 0);
    double r = shape->count > 4 ? fmin(n[4], fmin(width, height) / 2) : 0;

    if (n[2] <= 0 || n[3] <= 0)
        return;
    fprintf(file, "M%.10g %.10g", n[0] - outset + r, n[1] - outset);
    for (int side = 0; side < (r > 0 ? 4 : 3); side++) {
        double way = side < 2 ? 1 : -1;

        fprintf(file, "%c%.10g", side % 2 ? 'v' : 'h', way * ((side % 2 ? height : width) - 2 * r));
        if (r > 0)
            fprintf(file, "a%.10g %.10g 0 0 1 %.10g %.10g", r, r, side % 2 ? -way * r : way * r,
                    way * r);
    }
    fputc('Z', file);
}

static void write_sector(FILE *file, const double *n)
{
    bool is_whole = fabs(n[4] - n[3]) >= 360;

    if (!is_whole)
        fprintf(file, "M%.10g %.10g", n[0], n[1]);
    write_arc(file, n, n[2], n[2], n[3], n[4], is_whole ? 'M' : 'L');
    if (!is_whole)
        fputc('Z', file);
}

/* Whether its stroke has no length. */
static bool is_dot(const struct shape *shape)
{
    const double *n = shape->numbers;

    if (shape->filled || shape->kind == SHAPE_PATH)
        return false;
    if (shape->kind == SHAPE_RECT)
        return n[2] > 0 && n[2] <= 1 && n[3] > 0 && n[3] <= 1;
    if (shape_has_size(shape->kind))
        return n[2] == 0 && (shape_has_one_radius(shape->kind) || n[3] == 0);
    for (size_t i = 2; i < shape->count; i++) {
        if (n[i] != n[i % 2])
            return false;
    }
    return true;
}

/* As a fill, since viewers differ on a stroke of no length. */
static void write_dot(const struct svg *svg, const struct shape *shape)
{
    const double *at = shape->numbers, width = width_of(svg);
    const bool is_circle = shape->kind == SHAPE_CIRCLE || shape->kind == SHAPE_ELLIPSE;

    if (!is_thin(svg) && (svg->style.cap == RASTRUM_CAP_ROUND || is_circle))
        write_arc(svg->file, at, width / 2, width / 2, 0, 360, 'M');
    else if (is_thin(svg) || svg->style.cap == RASTRUM_CAP_SQUARE || shape->kind == SHAPE_POINT)
        fprintf(svg->file, "M%.10g %.10gh%.10gv%.10gh%.10gZ", at[0] - width / 2, at[1] - width / 2,
                width, width, -width);
}

static void write_path(const struct svg *svg, const struct shape *shape)
{
    const double *n = shape->numbers;
    /* An aliased disc includes its outline's pixels. */
    double rim = shape->filled && svg->style.antialias == RASTRUM_ANTIALIAS_OFF
                     ? 0.5 / svg->view.scale / style_stretch(&svg->style)
                     : 0;

    if (is_dot(shape))
        write_dot(svg, shape);
    else if (shape->kind == SHAPE_PATH) /* it has been parsed, so it holds no markup */
        for (const char *c = shape->text; *c; c++)
            fputc(*c < ' ' ? ' ' : *c, svg->file);
    else if (shape->kind == SHAPE_SECTOR)
        write_sector(svg->file, n);
    else if (shape->kind == SHAPE_RECT)
        write_rect(svg->file, shape);
    else if (shape->kind == SHAPE_CIRCLE || shape->kind == SHAPE_ELLIPSE)
        write_arc(svg->file, n, n[2] + rim, n[shape->count - 1] + rim, 0, 360, 'M');
    else if (shape->kind == SHAPE_ARC)
        write_arc(svg->file, n, n[2], n[3], n[4], n[5], 'M');
    else
        write_points(svg->file, n, shape->count,
                     shape->kind == SHAPE_QUAD    ? 'Q'
                     : shape->kind == SHAPE_CUBIC ? 'C'
                                                  : 'L');
    if (shape->kind == SHAPE_POLYGON && !is_dot(shape))
        fputc('Z', svg->file);
}

static void write_clear(struct svg *svg, struct area area, uint32_t color)
{
    close_group(svg);
    fprintf(svg->file, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"", area.x, area.y,
            area.width, area.height);
    write_paint(svg->file, "fill", color);
    fputs("/>\n", svg->file);
}

static int draw(struct sink *sink, const struct style *style, const struct shape *shape)
{
    struct svg *svg = (struct svg *)sink;
    struct area whole = {0, 0, sink->size.width, sink->size.height};

    if (shape->kind == SHAPE_CLEAR) {
        write_clear(svg, style->is_clipped ? scaled_clip(style, &sink->view) : whole, shape->color);
        return 0;
    }
    if (shape->kind == SHAPE_BUTTON)
        return 0;
    if (!svg->is_in_arrow)
        open_group(svg, style);
    if (shape->kind == SHAPE_IMAGE)
        return svg_write_image(svg, shape);
    if (shape_is_text(shape->kind))
        return svg_write_text(svg, shape);

    const bool has_heads = arrow_length(style, shape) > 0;
    if (has_heads)
        fputs("<g>", svg->file);
    fputs("<path d=\"", svg->file);
    write_path(svg, shape);
    fputc('"', svg->file);
    if (shape->kind >= SHAPE_CIRCLE && shape->kind <= SHAPE_CUBIC && shape->kind != SHAPE_SECTOR &&
        style->join != RASTRUM_JOIN_ROUND)
        fputs(" stroke-linejoin=\"round\"", svg->file); /* a lone curve has no corners */
    if (shape->filled || is_dot(shape)) {
        svg_write_paint(svg, "fill");
        fprintf(svg->file, " fill-rule=\"%s\" stroke=\"none\"", fill_rule_words[style->fill_rule]);
    }
    if (svg->is_in_arrow && svg->style.dash_count)
        fputs(" stroke-dasharray=\"none\"", svg->file);
    fputs("/>\n", svg->file);
    if (!has_heads)
        return 0;
    svg->is_in_arrow = true;

    const int status = arrow_draw(sink, style, shape);
    svg->is_in_arrow = false;
    fputs("</g>\n", svg->file);
    return status == 0 ? dimension_draw(sink, style, shape) : status;
}

void svg_begin(struct svg *svg, FILE *file, struct size size)
{
    *svg = (struct svg){.sink = {draw, size, view_fit(size, size), false}, .file = file};
    fprintf(file,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
            "width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\">\n",
            size.width, size.height, size.width, size.height);
    write_clear(svg, svg->sink.view.page, BLACK);
}

void svg_end(struct svg *svg)
{
    close_group(svg);
    fputs("</svg>\n", svg->file);
}
