#include "canvas/rectangle.h"

#include "canvas/geometry.h"
#include "canvas/kernels/kernels.h"

/* Within these limits single precision keeps coverage right to a fraction of 1/255. */
#define MAX_LENGTH 4800
#define MAX_WIDTH 24

/* A side that rises less than this is level. */
#define LEAST_RISE 1e-4F

/* `direction` does not point up. */
static void frame(struct rectangle *shape, struct rastrum_point from,
                  struct rastrum_point direction, double length, double half_width,
                  const struct box *clip)
{
    shape->x = (int32_t)floor_int(from.x);
    shape->y = (int32_t)floor_int(from.y);

    float x = (float)(from.x - shape->x + 0.5), y = (float)(from.y - shape->y + 0.5);
    float dx = (float)(direction.x * length), dy = (float)(direction.y * length);
    /* From the centre line to the right side. */
    float nx = (float)(direction.y * half_width), ny = (float)(-direction.x * half_width);
    float rise = fabsf(ny), end_slope = rise > LEAST_RISE ? nx / ny : 0;
    float slope = dy > LEAST_RISE ? dx / dy : 0;
    /* The upper end faces left when the line runs to the right. */
    float facing = copysignf(1, -ny), end_x = x + facing * nx;
    struct rectangle_side *sides = shape->sides;

    sides[0] = (struct rectangle_side){x - nx, y - ny, y - ny + dy, slope, 1};
    sides[1] = (struct rectangle_side){x + nx, y + ny, y + ny + dy, slope, -1};
    sides[2] = (struct rectangle_side){end_x, y - rise, y + rise, end_slope, facing};
    sides[3] =
        (struct rectangle_side){end_x + dx, y - rise + dy, y + rise + dy, end_slope, -facing};
    shape->apart = sides[1].x - sides[0].x + (sides[0].top - sides[1].top) * slope;

    struct box *reach = &shape->reach;
    reach->left = (int32_t)max_int(floor_int(x - nx + min_real(dx, 0)), clip->left - shape->x);
    reach->right = (int32_t)min_int(ceil_int(x + nx + max_real(dx, 0)), clip->right - shape->x);
    reach->top = (int32_t)max_int(floor_int(sides[2].top), clip->top - shape->y);
    reach->bottom = (int32_t)min_int(ceil_int(sides[3].bottom), clip->bottom - shape->y);
    shape->middle = (int32_t)clamp_int(ceil_int(sides[2].bottom), reach->top, reach->bottom);
    shape->middle_end = (int32_t)clamp_int(floor_int(sides[3].top), shape->middle, reach->bottom);

    double across = dy > LEAST_RISE ? shape->apart + fabsf(slope) + 2 : INFINITY;
    shape->quads_per_row =
        ((int32_t)min_real(across, reach->right - reach->left) + QUAD - 1) / QUAD;
}

bool rectangle_draw(struct rastrum_canvas *canvas, struct rastrum_point from,
                    struct rastrum_point to)
{
    const struct pen *pen = &canvas->pen;

    if (pen->antialias != RASTRUM_ANTIALIAS_AREA || pen->dash.count ||
        pen->cap == RASTRUM_CAP_ROUND || pen->width > MAX_WIDTH)
        return false;

    /* From the top down, so that swapping the ends changes no rounding. */
    const struct rastrum_point ends[] = {from, to};
    bool swap = (to.y < from.y) | ((to.y == from.y) & (to.x < from.x));
    struct rastrum_point upper = ends[swap], step = point_minus(ends[!swap], upper);
    double length = point_length(step), half = pen->width / 2;
    if (length < 1e-3 || length > MAX_LENGTH)
        return false;
    if (misses_box(from, to, pen->width, &canvas->clip))
        return true;

    struct rastrum_point direction = point_over(step, length);
    double overhang = pen->cap == RASTRUM_CAP_SQUARE ? half : 0;
    struct rectangle shape;
    frame(&shape, point_along(upper, direction, -overhang), direction, length + 2 * overhang, half,
          &canvas->clip);
    if (!box_is_empty(&shape.reach))
        canvas->kernels->rectangle(canvas, &shape);
    return true;
}
