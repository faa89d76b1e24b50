#include "drawing/raster.h"

#include "drawing/arrow.h"
#include "drawing/dimension.h"
#include "drawing/lettering.h"

#include <errno.h>
#include <math.h>
#include <unistd.h>

#define BATCH_LINES 16384

/* Drawing is bound by memory, which more threads would only queue for. */
#define USEFUL_THREADS 4

void share_drawing(struct rastrum_canvas *canvas)
{
    long processors = sysconf(_SC_NPROCESSORS_ONLN);

    rastrum_set_threads(canvas, processors < USEFUL_THREADS ? (int)processors : USEFUL_THREADS);
}

double scaled_width(const struct style *style, double scale)
{
    double width = fmin(style->width * scale, RASTRUM_MAX_WIDTH);

    if (style->antialias != RASTRUM_ANTIALIAS_OFF)
        return fmax(width, 1e-6);

    /* An aliased stroke 1.3 wide would flicker between one pixel and two along its length. */
    double stretch = style_stretch(style);
    double shown = scale == 1 ? width * stretch : ceil(width * stretch - 0.5);
    return fmin((shown > 1 ? shown : stretch == 1 ? 1 : 0.999) / stretch, RASTRUM_MAX_WIDTH);
}

static int32_t edge_near(double coordinate)
{
    return (int32_t)fmin(fmax(ceil(coordinate), -RASTRUM_MAX_SIZE), 2 * RASTRUM_MAX_SIZE);
}

struct area scaled_clip(const struct style *style, const struct view *view)
{
    if (!style->is_clipped)
        return view->page;

    const double *clip = style->clip;
    struct rastrum_point from = view_to_canvas(view, clip[0] - 0.5, clip[1] - 0.5);
    struct rastrum_point to =
        view_to_canvas(view, clip[0] + clip[2] - 0.5, clip[1] + clip[3] - 0.5);
    int32_t x = edge_near(from.x), y = edge_near(from.y);
    return area_intersect((struct area){x, y, edge_near(to.x) - x, edge_near(to.y) - y},
                          view->page);
}

static void flush_lines(struct raster *raster)
{
    rastrum_draw_lines(raster->canvas, raster->lines.items, raster->lines.count);
    raster->lines.count = 0;
}

static void set_clip(struct raster *raster, struct area area)
{
    area = area_intersect(area, raster->limit);
    rastrum_set_clip(raster->canvas, area.x, area.y, area.width, area.height);
}

static void set_dashes(struct rastrum_canvas *canvas, const struct style *style, double scale)
{
    double dashes[RASTRUM_MAX_DASHES];

    for (int i = 0; i < RASTRUM_MAX_DASHES; i++)
        dashes[i] = fmin(style->dashes[i] * scale, INT32_MAX);
    /* Dashes that were scaled below the limit look solid anyway. */
    if (rastrum_set_dash(canvas, dashes, (size_t)style->dash_count, style->dash_offset * scale) !=
        0)
        rastrum_set_dash(canvas, NULL, 0, 0);
}

static void set_gradient(struct rastrum_canvas *canvas, const struct fade *gradient,
                         const struct view *view)
{
    const double *place = gradient->place;
    const struct rastrum_point from = view_to_canvas(view, place[0], place[1]);
    const struct rastrum_point to = view_to_canvas(view, place[2], place[3]);
    const size_t count = (size_t)gradient->count;
    struct rastrum_stop stops[RASTRUM_MAX_STOPS];

    for (size_t i = 0; i < count; i++)
        stops[i] = (struct rastrum_stop){gradient->stops[i], gradient->colors[i]};
    if (gradient->is_radial)
        rastrum_set_radial_gradient(canvas, from.x, from.y, place[2] * view->scale, stops, count);
    else if (count > 0)
        rastrum_set_linear_gradient(canvas, from.x, from.y, to.x, to.y, stops, count);
}

/* Shapes reach the canvas through the view, so the transform is moved there too. */
static void set_transform(struct rastrum_canvas *canvas, struct rastrum_transform t,
                          const struct view *view)
{
    const struct rastrum_point offset = view->offset;

    t.e = t.e * view->scale + (offset.x - t.a * offset.x - t.c * offset.y);
    t.f = t.f * view->scale + (offset.y - t.b * offset.x - t.d * offset.y);
    if (rastrum_set_transform(canvas, &t) != 0)
        rastrum_scale(canvas, 0, 0);
}

static void set_pen(struct raster *raster, const struct style *style)
{
    struct rastrum_canvas *canvas = raster->canvas;
    const struct view *view = &raster->sink.view;

    if (raster->pen_is_set && memcmp(style, &raster->style, sizeof *style) == 0 &&
        memcmp(view, &raster->view, sizeof *view) == 0)
        return;
    flush_lines(raster);
    if (!raster->pen_is_set || style_is_transformed(style) || style_is_transformed(&raster->style))
        set_transform(canvas, style->transform, view);
    raster->pen_is_set = true;
    raster->style = *style;
    raster->view = *view;

    rastrum_set_color(canvas, style->color);
    set_gradient(canvas, &style->gradient, view);
    rastrum_set_width(canvas, scaled_width(style, view->scale));
    rastrum_set_cap(canvas, (enum rastrum_cap)style->cap);
    rastrum_set_join(canvas, (enum rastrum_join)style->join);
    rastrum_set_antialias(canvas, (enum rastrum_antialias)style->antialias);
    rastrum_set_samples(canvas, style->samples);
    rastrum_set_algorithm(canvas, (enum rastrum_algorithm)style->algorithm);
    rastrum_set_fill_rule(canvas, (enum rastrum_fill_rule)style->fill_rule);
    rastrum_set_opacity(canvas, style->opacity);
    set_placing(canvas, style, view->scale);
    set_dashes(canvas, style, view->scale);
    set_clip(raster, scaled_clip(style, view));
}

static bool take_whole(double value, int32_t *whole)
{
    return value >= INT32_MIN && value <= INT32_MAX && (*whole = (int32_t)value) == value;
}

/* Only a line that is within every limit may wait, or a later command would get the blame. */
static bool try_to_batch(struct raster *raster, const struct shape *shape)
{
    if (shape->kind != SHAPE_LINE || raster->style.algorithm == RASTRUM_ALGORITHM_DDA ||
        raster->style.dash_count || style_is_transformed(&raster->style))
        return false;

    struct rastrum_point from = view_to_canvas(&raster->view, shape->numbers[0], shape->numbers[1]);
    struct rastrum_point to = view_to_canvas(&raster->view, shape->numbers[2], shape->numbers[3]);
    struct rastrum_segment line;
    if (raster->lines.count == BATCH_LINES)
        flush_lines(raster);
    return take_whole(from.x, &line.x0) && take_whole(from.y, &line.y0) &&
           take_whole(to.x, &line.x1) && take_whole(to.y, &line.y1) &&
           ARRAY_PUSH(raster->lines, line);
}

static int draw_points(struct raster *raster, const struct shape *shape)
{
    size_t count = shape->count / 2;

    if (!ARRAY_RESERVE(raster->points, count))
        return -ENOMEM;

    struct rastrum_point *points = raster->points.items;
    for (size_t i = 0; i < count; i++)
        points[i] = view_to_canvas(&raster->view, shape->numbers[2 * i], shape->numbers[2 * i + 1]);
    if (shape->kind == SHAPE_POLYGON)
        return (shape->filled ? rastrum_fill_polygon : rastrum_draw_polygon)(raster->canvas, points,
                                                                             count);
    return (shape->kind >= SHAPE_QUAD ? rastrum_draw_curve : rastrum_draw_polyline)(raster->canvas,
                                                                                    points, count);
}

/* A fill runs along its pixels' outer edges, and an outline through their centres. */
static int draw_rect(struct raster *raster, const struct shape *shape, struct rastrum_point at)
{
    double scale = raster->view.scale, width = shape->numbers[2], height = shape->numbers[3];
    double radius = shape->count > 4 ? shape->numbers[4] * scale : 0;

    if (shape->filled)
        return rastrum_fill_rounded_rect(raster->canvas, at.x - (scale - 1) / 2,
                                         at.y - (scale - 1) / 2, width * scale, height * scale,
                                         radius);
    if (width == 0 || height == 0)
        return 0;
    return rastrum_draw_rounded_rect(raster->canvas, at.x, at.y, fmax(width - 1, 0) * scale + 1,
                                     fmax(height - 1, 0) * scale + 1, radius);
}

static int draw_path(struct raster *raster, const struct shape *shape)
{
    const struct view *view = &raster->view;
    const struct rastrum_transform to_canvas = {view->scale,   0, 0, view->scale, view->offset.x,
                                                view->offset.y};

    if (!raster->path && !(raster->path = rastrum_path_new()))
        return -ENOMEM;
    rastrum_path_clear(raster->path);

    int status = rastrum_path_parse(raster->path, shape->text, NULL);
    if (status == 0)
        status = rastrum_path_transform(raster->path, &to_canvas);
    return status != 0 ? status
                       : (shape->filled ? rastrum_fill_path : rastrum_draw_path)(raster->canvas,
                                                                                 raster->path);
}

/* The built-in font would show a line's end as a box. */
static int draw_builtin_text(struct raster *raster, const char *text, struct rastrum_point at)
{
    char *line = strpbrk(text, "\r\n") ? strdup(text) : NULL;

    for (char *end = line; end && (end = strpbrk(end, "\r\n"));)
        *end = ' ';

    const int status = rastrum_draw_text(raster->canvas, at.x, at.y, line ? line : text);
    free(line);
    return status;
}

/* A box's corner is half a pixel of the page before its first pixel's centre. */
static struct rastrum_point corner_of_box(const struct raster *raster, struct rastrum_point at)
{
    const double shift = (raster->view.scale - 1) / 2;

    return (struct rastrum_point){at.x - shift, at.y - shift};
}

static int draw_text(struct raster *raster, const struct shape *shape, struct rastrum_point at)
{
    const struct rastrum_point corner = corner_of_box(raster, at);
    const double scale = raster->view.scale;

    report_missing_characters(&raster->style, shape->text);

    struct rastrum_font *font = font_of(&raster->style);
    if (shape->kind == SHAPE_TEXTBOX)
        return rastrum_font_draw_box(font, raster->canvas, corner.x, corner.y,
                                     shape->numbers[2] * scale, shape->numbers[3] * scale,
                                     shape->text);
    return font ? rastrum_font_draw(font, raster->canvas, at.x, at.y, shape->text)
                : draw_builtin_text(raster, shape->text, at);
}

static int draw_image(struct raster *raster, const struct shape *shape, struct rastrum_point at)
{
    const struct rastrum_point corner = corner_of_box(raster, at);
    const double *n = shape->numbers, scale = raster->view.scale;
    struct problem ignored;
    struct rastrum_image *image = image_at(shape->text, &ignored, NULL);
    int status = -ENOENT;

    for (int attempt = 0; image; attempt++) {
        status = rastrum_image_draw_rounded(image, raster->canvas, corner.x, corner.y, n[2] * scale,
                                            n[3] * scale, shape->count > 4 ? n[4] * scale : 0);
        image = status == -ENODATA && attempt == 0 ? image_afresh(shape->text) : NULL;
    }
    return status;
}

/* With no clip it reaches past the page, so that the margins of a scaled page match. */
static int draw_clear(struct raster *raster, const struct shape *shape)
{
    if (!raster->style.is_clipped)
        set_clip(raster, raster->limit);
    rastrum_clear(raster->canvas, shape->color);
    set_clip(raster, scaled_clip(&raster->style, &raster->view));
    return 0;
}

static int draw_shape(struct sink *sink, const struct style *style, const struct shape *shape)
{
    struct raster *raster = (struct raster *)sink;
    struct rastrum_canvas *canvas = raster->canvas;
    const double *n = shape->numbers, scale = sink->view.scale;

    set_pen(raster, style);
    if (try_to_batch(raster, shape))
        return 0;
    flush_lines(raster);
    if (shape->kind == SHAPE_CLEAR)
        return draw_clear(raster, shape);
    if (shape->kind == SHAPE_PATH)
        return draw_path(raster, shape);

    struct rastrum_point at = view_to_canvas(&sink->view, n[0], n[1]);
    switch (shape->kind) {
    case SHAPE_POINT:
        return rastrum_draw_point(canvas, at.x, at.y);
    case SHAPE_TEXT:
    case SHAPE_TEXTBOX:
        return draw_text(raster, shape, at);
    case SHAPE_IMAGE:
        return draw_image(raster, shape, at);
    case SHAPE_BUTTON:
        return 0;
    case SHAPE_RECT:
        return draw_rect(raster, shape, at);
    case SHAPE_CIRCLE:
    case SHAPE_ELLIPSE:
        return (shape->filled ? rastrum_fill_ellipse : rastrum_draw_ellipse)(
            canvas, at.x, at.y, n[2] * scale, n[shape->count - 1] * scale);
    case SHAPE_SECTOR:
        return (shape->filled ? rastrum_fill_sector
                              : rastrum_draw_sector)(canvas, at.x, at.y, n[2] * scale, n[3], n[4]);
    case SHAPE_ARC:
        return rastrum_draw_arc(canvas, at.x, at.y, n[2] * scale, n[3] * scale, n[4], n[5]);
    default:
        return draw_points(raster, shape);
    }
}

static int draw(struct sink *sink, const struct style *style, const struct shape *shape)
{
    int status = draw_shape(sink, style, shape);

    if (status == 0 && style->arrows != ARROWS_OFF)
        status = arrow_draw(sink, style, shape);
    return status == 0 && style->arrows != ARROWS_OFF ? dimension_draw(sink, style, shape) : status;
}

void raster_begin(struct raster *raster, struct rastrum_canvas *canvas)
{
    struct size size = {rastrum_canvas_width(canvas), rastrum_canvas_height(canvas)};
    struct area whole = {0, 0, size.width, size.height};

    *raster = (struct raster){
        .sink = {draw, size, {1, {0, 0}, whole}, rastrum_canvas_is_monochrome(canvas)},
        .canvas = canvas,
        .limit = whole};
}

void raster_end(struct raster *raster)
{
    flush_lines(raster);
    rastrum_reset(raster->canvas);
    rastrum_path_destroy(raster->path);
    free(raster->lines.items);
    free(raster->points.items);
}
