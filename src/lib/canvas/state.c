/* The transform, and saving it with the pen and the clip. */
#include "canvas/canvas.h"

#include "shape/transform.h"

#include <errno.h>

/* A transform that leaves less of a unit square than this is taken to leave nothing. */
#define LEAST_DETERMINANT 1e-30

struct saved_state {
    struct pen pen;
    struct box clip;
};

static struct placement placement_of(const struct rastrum_transform *t)
{
    const double scale = transform_stretch(t);
    struct placement placement = {
        .is_identity = t->a == 1 && t->b == 0 && t->c == 0 && t->d == 1 && t->e == 0 && t->f == 0,
        .is_flat = fabs(transform_determinant(t)) < LEAST_DETERMINANT,
        .scale = scale,
        .before_skew = *t,
    };

    if (!placement.is_flat && !transform_keeps_shapes(t)) {
        placement.is_skewed = true;
        placement.before_skew = (struct rastrum_transform){scale, 0, 0, scale, 0, 0};
        placement.skew = (struct rastrum_transform){t->a / scale, t->b / scale, t->c / scale,
                                                    t->d / scale, t->e,         t->f};
    }
    return placement;
}

void canvas_set_pen(struct rastrum_canvas *canvas, const struct pen *pen)
{
    canvas->pen = *pen;
    canvas->placement = placement_of(&pen->transform);
    canvas_refresh(canvas);
}

int rastrum_set_transform(struct rastrum_canvas *canvas, const struct rastrum_transform *transform)
{
    const struct rastrum_transform t = *transform;
    struct pen pen = canvas->pen;

    if (isnan(t.a) || isnan(t.b) || isnan(t.c) || isnan(t.d) || isnan(t.e) || isnan(t.f))
        return -EINVAL;
    if (max_real(max_real(fabs(t.a), fabs(t.b)), max_real(fabs(t.c), fabs(t.d))) >
            RASTRUM_MAX_SCALE ||
        max_real(fabs(t.e), fabs(t.f)) > RASTRUM_MAX_SCALE * INT32_MAX)
        return -ERANGE;
    pen.transform = t;
    canvas_set_pen(canvas, &pen);
    return 0;
}

struct rastrum_transform rastrum_get_transform(const struct rastrum_canvas *canvas)
{
    return canvas->pen.transform;
}

static int nest(struct rastrum_canvas *canvas, struct rastrum_transform inner)
{
    struct rastrum_transform product = transform_product(&canvas->pen.transform, &inner);

    return rastrum_set_transform(canvas, &product);
}

int rastrum_translate(struct rastrum_canvas *canvas, double x, double y)
{
    return nest(canvas, (struct rastrum_transform){1, 0, 0, 1, x, y});
}

int rastrum_rotate(struct rastrum_canvas *canvas, double degrees_clockwise)
{
    if (!isfinite(degrees_clockwise))
        return -EINVAL;

    struct rastrum_point turn = direction_of(fmod(degrees_clockwise, 360));
    return nest(canvas, (struct rastrum_transform){turn.x, turn.y, -turn.y, turn.x, 0, 0});
}

int rastrum_scale(struct rastrum_canvas *canvas, double x, double y)
{
    return nest(canvas, (struct rastrum_transform){x, 0, 0, y, 0, 0});
}

int rastrum_save(struct rastrum_canvas *canvas)
{
    if (canvas->saved_count == RASTRUM_MAX_SAVES)
        return -ERANGE;
    if (!storage_reserve(&canvas->saved,
                         (size_t)(canvas->saved_count + 1) * sizeof(struct saved_state)))
        return -ENOMEM;
    ((struct saved_state *)canvas->saved.data)[canvas->saved_count++] =
        (struct saved_state){canvas->pen, canvas->target.clip};
    return 0;
}

int rastrum_restore(struct rastrum_canvas *canvas)
{
    if (canvas->saved_count == 0)
        return -EINVAL;

    const struct saved_state *state =
        (struct saved_state *)canvas->saved.data + --canvas->saved_count;
    canvas->target.clip = box_common(&canvas->target.bounds, &state->clip);
    target_find_safe(&canvas->target);
    canvas_set_pen(canvas, &state->pen);
    return 0;
}

void rastrum_reset(struct rastrum_canvas *canvas)
{
    canvas->saved_count = 0;
    rastrum_reset_clip(canvas);
    canvas_set_pen(canvas,
                   &(struct pen){
                       .color = 0xFFFFFFFF,
                       .opacity = 1,
                       .stroke = {.width = 1, .cap = RASTRUM_CAP_ROUND, .join = RASTRUM_JOIN_ROUND},
                       .samples = 4,
                       .text_size = 12,
                       .transform = IDENTITY,
                   });
}
