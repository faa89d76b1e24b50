#include "sketch/figure.h"

#include "drawing/arrow.h"
#include "drawing/dimension.h"
#include "drawing/lettering.h"

double figure_round(double value)
{
    return round(value * 1000) / 1000;
}

static int16_t narrow(double value)
{
    return (int16_t)fmin(fmax(value, INT16_MIN), INT16_MAX);
}

struct extent extent_union(struct extent a, struct extent b)
{
    return (struct extent){
        {{fmin(a.corners[0].x, b.corners[0].x), fmin(a.corners[0].y, b.corners[0].y)},
         {fmax(a.corners[1].x, b.corners[1].x), fmax(a.corners[1].y, b.corners[1].y)}}};
}

struct rastrum_point extent_middle(struct extent extent)
{
    return (struct rastrum_point){(extent.corners[0].x + extent.corners[1].x) / 2,
                                  (extent.corners[0].y + extent.corners[1].y) / 2};
}

bool extent_has(struct extent extent, struct rastrum_point point, double margin)
{
    return point.x >= extent.corners[0].x - margin && point.x <= extent.corners[1].x + margin &&
           point.y >= extent.corners[0].y - margin && point.y <= extent.corners[1].y + margin;
}

struct bounds extent_bounds(struct extent extent, double margin)
{
    return (struct bounds){
        narrow(extent.corners[0].x - margin), narrow(extent.corners[0].y - margin),
        narrow(extent.corners[1].x + margin), narrow(extent.corners[1].y + margin)};
}

struct rastrum_point figure_corner(const struct shape *shape, size_t corner)
{
    const double *n = shape->numbers;

    if (shape_is_box(shape->kind))
        return (struct rastrum_point){n[0] + (corner == 1 || corner == 2 ? n[2] - 1 : 0),
                                      n[1] + (corner >= 2 ? n[3] - 1 : 0)};

    double sign = corner < 2 ? 1 : -1, ry = n[shape_has_one_radius(shape->kind) ? 2 : 3];
    return (struct rastrum_point){n[0] + (corner % 2 ? 0 : sign * n[2]),
                                  n[1] + (corner % 2 ? sign * ry : 0)};
}

static bool find_path_corners(const char *data, struct rastrum_point corners[2])
{
    struct rastrum_path *path = rastrum_path_new();
    bool is_found =
        path && rastrum_path_parse(path, data, NULL) == 0 && rastrum_path_bounds(path, corners);

    rastrum_path_destroy(path);
    return is_found;
}

struct extent figure_extent(const struct style *style, const struct shape *shape)
{
    struct extent extent = NO_EXTENT;
    struct rastrum_point *corners = extent.corners;

    if (shape->kind == SHAPE_CLEAR ||
        (shape->kind == SHAPE_PATH && !find_path_corners(shape->text, corners)))
        return (struct extent){{{INT16_MIN, INT16_MIN}, {INT16_MAX, INT16_MAX}}};
    for (size_t i = 0; i < figure_handle_count(shape); i++)
        extent = extent_union(extent, extent_of(figure_handle(shape, i)));
    if (shape->kind == SHAPE_TEXT) {
        double width = text_width(style, shape->text);

        corners[0].x -= width * style->align / (double)RASTRUM_ALIGN_RIGHT;
        corners[1].x = corners[0].x + width;
        corners[1].y += text_drop(style);
        corners[0].y = corners[1].y - text_metrics(style).size;
    }
    style_place_corners(style, corners);
    return extent;
}

struct bounds figure_bounds(const struct style *style, const struct shape *shape)
{
    double margin = style->width * (style->join == RASTRUM_JOIN_MITER ? 2 : 0.75) + 0.5 +
                    arrow_length(style, shape) + dimension_reach(style, shape);

    /* A DDA may drift any distance, and crisp type is of another width at each scale. */
    if (style->algorithm == RASTRUM_ALGORITHM_DDA)
        margin = INFINITY;
    else if (shape->kind == SHAPE_TEXT && style->font != BUILTIN_FONT)
        margin += style->text_size + text_width(style, shape->text) / 8;
    else if (shape_is_text(shape->kind))
        margin += shape->kind == SHAPE_TEXT ? style->text_size / 2 : 2 * style->text_size;
    return extent_bounds(figure_extent(style, shape), margin * style_stretch(style) + 1.5);
}

void figure_move(struct style *style, struct shape *shape, struct rastrum_point by, double *numbers)
{
    const size_t positions = shape_has_size(shape->kind) ? 2 : shape->count;
    struct fade *gradient = &style->gradient;

    for (size_t i = 0; i < shape->count; i++)
        numbers[i] = i < positions ? figure_round(shape->numbers[i] + (i % 2 ? by.y : by.x))
                                   : shape->numbers[i];
    shape->numbers = numbers;
    for (int i = 0; gradient->count && i < (gradient->is_radial ? 2 : 4); i++)
        gradient->place[i] = figure_round(gradient->place[i] + (i % 2 ? by.y : by.x));
}

void figure_span(enum shape_kind kind, struct rastrum_point a, struct rastrum_point b,
                 double numbers[4])
{
    bool is_rect = kind == SHAPE_RECT;

    numbers[0] = figure_round(is_rect ? fmin(a.x, b.x) : (a.x + b.x) / 2);
    numbers[1] = figure_round(is_rect ? fmin(a.y, b.y) : (a.y + b.y) / 2);
    numbers[2] = figure_round(is_rect ? fabs(a.x - b.x) + 1 : fabs(a.x - b.x) / 2);
    numbers[3] = figure_round(is_rect ? fabs(a.y - b.y) + 1 : fabs(a.y - b.y) / 2);
}

void figure_drag_handle(const struct shape *shape, size_t handle, struct rastrum_point to,
                        double *numbers)
{
    memcpy(numbers, shape->numbers, shape->count * sizeof *numbers);
    if (shape_is_box(shape->kind)) {
        figure_span(SHAPE_RECT, figure_handle(shape, (handle + 2) % 4), to, numbers);
    } else if (shape_has_one_radius(shape->kind)) {
        numbers[2] = figure_round(hypot(to.x - numbers[0], to.y - numbers[1]));
    } else if (shape_has_size(shape->kind)) {
        numbers[2 + handle % 2] =
            figure_round(fabs(handle % 2 ? to.y - numbers[1] : to.x - numbers[0]));
    } else {
        numbers[2 * handle] = to.x;
        numbers[2 * handle + 1] = to.y;
    }
}
