#include "sketch/figure.h"

#include <math.h>

double figure_round(double value)
{
    return round(value * 1000) / 1000;
}

static int16_t narrow(double value)
{
    return (int16_t)fmin(fmax(value, INT16_MIN), INT16_MAX);
}

size_t figure_handle_count(const struct shape *shape)
{
    return shape_has_size(shape->kind) ? 4 : shape->count / 2;
}

/* A rectangle's corners, or the tips of an ellipse, clockwise. */
struct rastrum_point figure_handle(const struct shape *shape, size_t handle)
{
    const double *n = shape->numbers;

    if (!shape_has_size(shape->kind))
        return (struct rastrum_point){n[2 * handle], n[2 * handle + 1]};
    if (shape->kind == SHAPE_RECT)
        return (struct rastrum_point){n[0] + (handle == 1 || handle == 2 ? n[2] - 1 : 0),
                                      n[1] + (handle >= 2 ? n[3] - 1 : 0)};

    double sign = handle < 2 ? 1 : -1, ry = n[shape_has_one_radius(shape->kind) ? 2 : 3];
    return (struct rastrum_point){n[0] + (handle % 2 ? 0 : sign * n[2]),
                                  n[1] + (handle % 2 ? sign * ry : 0)};
}

static bool find_path_corners(const char *data, struct rastrum_point corners[2])
{
    struct rastrum_path *path = rastrum_path_new();
    bool is_found =
        path && rastrum_path_parse(path, data, NULL) == 0 && rastrum_path_bounds(path, corners);

    rastrum_path_destroy(path);
    return is_found;
}

struct bounds figure_bounds(const struct style *style, const struct shape *shape)
{
    struct rastrum_point corners[] = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    double margin = style->width * (style->join == RASTRUM_JOIN_MITER ? 2 : 0.75) + 0.5;

    /* A DDA may drift any distance. */
    if (shape->kind == SHAPE_CLEAR || style->algorithm == RASTRUM_ALGORITHM_DDA ||
        (shape->kind == SHAPE_PATH && !find_path_corners(shape->text, corners)))
        return (struct bounds){INT16_MIN, INT16_MIN, INT16_MAX, INT16_MAX};
    for (size_t i = 0; i < figure_handle_count(shape); i++) {
        struct rastrum_point point = figure_handle(shape, i);

        corners[0] =
            (struct rastrum_point){fmin(corners[0].x, point.x), fmin(corners[0].y, point.y)};
        corners[1] =
            (struct rastrum_point){fmax(corners[1].x, point.x), fmax(corners[1].y, point.y)};
    }
    if (shape->kind == SHAPE_TEXT) {
        double width = rastrum_measure_text(shape->text, style->text_size);

        corners[0].x -= width * style->align / (double)RASTRUM_ALIGN_RIGHT;
        corners[1].x = corners[0].x + width;
        corners[0].y -= style->text_size;
        margin += style->text_size / 2;
    }
    style_place_corners(style, corners);
    margin = margin * style_stretch(style) + 1.5;
    return (struct bounds){narrow(corners[0].x - margin), narrow(corners[0].y - margin),
                           narrow(corners[1].x + margin), narrow(corners[1].y + margin)};
}

void figure_move(const struct shape *shape, struct rastrum_point by, double *numbers)
{
    size_t positions = shape_has_size(shape->kind) ? 2 : shape->count;

    for (size_t i = 0; i < shape->count; i++)
        numbers[i] = i < positions ? figure_round(shape->numbers[i] + (i % 2 ? by.y : by.x))
                                   : shape->numbers[i];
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
    if (shape->kind == SHAPE_RECT) {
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
