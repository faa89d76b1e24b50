#include "drawing/arrow.h"

#include <math.h>
#include <string.h>

/* In radians, to each side of the line. */
#define SPREAD 0.45

double arrow_length(const struct style *style, const struct shape *shape)
{
    return style->arrows != ARROWS_OFF && shape_has_ends(shape->kind)
               ? fmin(9 * style->width, 6 + 3 * style->width)
               : 0;
}

/* `step` leads from the end back along the points. A shaky hand's last pixel does not aim it. */
static int draw_head(struct sink *sink, const struct style *pen, const struct shape *shape,
                     const double *tip, ptrdiff_t step, double length)
{
    const double least = shape->kind == SHAPE_POLYLINE ? length / 2 : 0;
    double dx = 0, dy = 0;

    for (ptrdiff_t i = 1; (size_t)i < shape->count / 2 && hypot(dx, dy) <= least; i++) {
        dx = tip[i * step] - tip[0];
        dy = tip[i * step + 1] - tip[1];
    }
    if (dx == 0 && dy == 0)
        return 0;

    const double angle = atan2(dy, dx);
    const double head[] = {tip[0] + length * cos(angle - SPREAD),
                           tip[1] + length * sin(angle - SPREAD),
                           tip[0],
                           tip[1],
                           tip[0] + length * cos(angle + SPREAD),
                           tip[1] + length * sin(angle + SPREAD)};
    return sink->draw(sink, pen, &(struct shape){SHAPE_POLYLINE, .count = 6, .numbers = head});
}

int arrow_draw(struct sink *sink, const struct style *style, const struct shape *shape)
{
    const double length = arrow_length(style, shape);

    if (length == 0)
        return 0;

    struct style pen = *style;
    pen.arrows = ARROWS_OFF;
    pen.dash_count = 0;

    const int status = draw_head(sink, &pen, shape, shape->numbers + shape->count - 2, -2, length);
    return status == 0 && style->arrows >= ARROWS_BOTH
               ? draw_head(sink, &pen, shape, shape->numbers, 2, length)
               : status;
}
