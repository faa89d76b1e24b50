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

    double sign = handle < 2 ? 1 : -1, ry = n[shape->kind == SHAPE_CIRCLE ? 2 : 3];
    return (struct rastrum_point){n[0] + (handle % 2 ? 0 : sign * n[2]),
                                  n[1] + (handle % 2 ? sign * ry : 0)};
}

struct bounds figure_bounds(const struct style *style, const struct shape *shape)
{
    double left = INFINITY, top = left, right = -left, bottom = right;
    double margin = 2 + style->width * (style->join == RASTRUM_JOIN_MITER ? 2 : 0.75);

    /* A DDA may drift any distance. */
    if (shape->kind == SHAPE_CLEAR || style->algorithm == RASTRUM_ALGORITHM_DDA)
        return (struct bounds){INT16_MIN, INT16_MIN, INT16_MAX, INT16_MAX};
    for (size_t i = 0; i < figure_handle_count(shape); i++) {
        struct rastrum_point point = figure_handle(shape, i);

        left = fmin(left, point.x);
        top = fmin(top, point.y);
        right = fmax(right, point.x);
        bottom = fmax(bottom, point.y);
    }
    if (shape->kind == SHAPE_TEXT) {
        double width = rastrum_measure_text(shape->text, style->text_size);

        left -= width * style->align / (double)RASTRUM_ALIGN_RIGHT;
        right = left + width;
        top -= style->text_size;
        margin += style->text_size / 2;
    }
    return (struct bounds){narrow(left - margin), narrow(top - margin), narrow(right + margin),
                           narrow(bottom + margin)};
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
    } else if (shape->kind == SHAPE_CIRCLE) {
        numbers[2] = figure_round(hypot(to.x - numbers[0], to.y - numbers[1]));
    } else if (shape_has_size(shape->kind)) {
        numbers[2 + handle % 2] =
            figure_round(fabs(handle % 2 ? to.y - numbers[1] : to.x - numbers[0]));
    } else {
        numbers[2 * handle] = to.x;
        numbers[2 * handle + 1] = to.y;
    }
}
