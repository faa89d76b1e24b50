/* The pen's settings, each checked before it is kept. */
#include "canvas/canvas.h"

#include <errno.h>
#include <math.h>

static int check_length(double length)
{
    if (!(length > 0))
        return -EINVAL;
    return length > RASTRUM_MAX_WIDTH ? -ERANGE : 0;
}

void rastrum_set_color(struct rastrum_canvas *canvas, uint32_t argb)
{
    canvas->pen.color = argb;
    canvas_refresh(canvas);
}

int rastrum_set_width(struct rastrum_canvas *canvas, double width)
{
    int status = check_length(width);

    if (status == 0) {
        canvas->pen.width = width;
        canvas_refresh(canvas);
    }
    return status;
}

int rastrum_set_cap(struct rastrum_canvas *canvas, enum rastrum_cap cap)
{
    if ((unsigned)cap > RASTRUM_CAP_SQUARE)
        return -EINVAL;
    canvas->pen.cap = cap;
    return 0;
}

int rastrum_set_join(struct rastrum_canvas *canvas, enum rastrum_join join)
{
    if ((unsigned)join > RASTRUM_JOIN_BEVEL)
        return -EINVAL;
    canvas->pen.join = join;
    return 0;
}

int rastrum_set_antialias(struct rastrum_canvas *canvas, enum rastrum_antialias mode)
{
    if ((unsigned)mode > RASTRUM_ANTIALIAS_SUPER)
        return -EINVAL;
    canvas->pen.antialias = mode;
    canvas_refresh(canvas);
    return 0;
}

int rastrum_set_samples(struct rastrum_canvas *canvas, int samples)
{
    if (samples < 2 || samples > 16)
        return -ERANGE;
    canvas->pen.samples = samples;
    return 0;
}

int rastrum_set_algorithm(struct rastrum_canvas *canvas, enum rastrum_algorithm algorithm)
{
    if ((unsigned)algorithm > RASTRUM_ALGORITHM_DDA)
        return -EINVAL;
    canvas->pen.algorithm = algorithm;
    canvas_refresh(canvas);
    return 0;
}

int rastrum_set_fill_rule(struct rastrum_canvas *canvas, enum rastrum_fill_rule rule)
{
    if ((unsigned)rule > RASTRUM_FILL_EVENODD)
        return -EINVAL;
    canvas->pen.fill_rule = rule;
    return 0;
}

int rastrum_set_dash(struct rastrum_canvas *canvas, const double *lengths, size_t count,
                     double offset)
{
    if (count > RASTRUM_MAX_DASHES)
        return -ERANGE;
    if (!isfinite(offset))
        return -EINVAL;

    struct dash dash = {.count = (int)(count % 2 ? 2 * count : count)};
    for (int i = 0; i < dash.count; i++) {
        dash.lengths[i] = lengths[(size_t)i % count];
        if (!(dash.lengths[i] >= 0))
            return -EINVAL;
        if (dash.lengths[i] > INT32_MAX)
            return -ERANGE;
        dash.period += dash.lengths[i];
    }
    if (dash.period < RASTRUM_MIN_DASH * dash.count)
        return -ERANGE;
    if (count > 0)
        dash.offset = fmod(offset, dash.period) + (offset < 0 ? dash.period : 0);
    canvas->pen.dash = dash;
    canvas_refresh(canvas);
    return 0;
}

int rastrum_set_clip(struct rastrum_canvas *canvas, int32_t x, int32_t y, int32_t width,
                     int32_t height)
{
    if (width < 0 || height < 0)
        return -EINVAL;
    canvas->clip = (struct box){
        (int32_t)clamp_int(x, 0, canvas->bounds.right),
        (int32_t)clamp_int(y, 0, canvas->bounds.bottom),
        (int32_t)clamp_int((int64_t)x + width, 0, canvas->bounds.right),
        (int32_t)clamp_int((int64_t)y + height, 0, canvas->bounds.bottom),
    };
    return 0;
}

void rastrum_reset_clip(struct rastrum_canvas *canvas)
{
    canvas->clip = canvas->bounds;
}

int rastrum_set_text_size(struct rastrum_canvas *canvas, double size)
{
    int status = check_length(size);

    if (status == 0)
        canvas->pen.text_size = size;
    return status;
}

int rastrum_set_text_align(struct rastrum_canvas *canvas, enum rastrum_align align)
{
    if ((unsigned)align > RASTRUM_ALIGN_RIGHT)
        return -EINVAL;
    canvas->pen.text_align = align;
    return 0;
}
