/* The pen's settings, each checked before it is kept. */
#include "canvas/lines.h"

#include <errno.h>

void rastrum_set_color(struct rastrum_canvas *canvas, uint32_t argb)
{
    if (canvas->pen.gradient.count > 0) {
        canvas->pen.gradient = (struct gradient){0};
        canvas_refresh(canvas);
    }
    canvas_set_color(canvas, argb);
    lines_choose(canvas);
}

int rastrum_set_opacity(struct rastrum_canvas *canvas, double opacity)
{
    if (!(opacity >= 0 && opacity <= 1))
        return -EINVAL;
    canvas->pen.opacity = opacity;
    canvas_refresh(canvas);
    return 0;
}

/* `reach` is from the gradient's start to its end. As in SVG, with none it is all the last stop. */
static int set_gradient(struct rastrum_canvas *canvas, bool is_radial, struct rastrum_point start,
                        struct rastrum_point reach, const struct rastrum_stop *stops, size_t count)
{
    struct gradient gradient = {(int)count, .is_radial = is_radial, .frame.e = 2};
    const double square = point_dot(reach, reach);

    if (count > RASTRUM_MAX_STOPS)
        return -ERANGE;
    if (count == 0)
        return -EINVAL;
    for (size_t i = 0; i < count; i++) {
        if (!(stops[i].at >= (i > 0 ? stops[i - 1].at : 0) && stops[i].at <= 1))
            return -EINVAL;
        gradient.places[i] = stops[i].at;
        gradient.colors[i] = stops[i].argb;
    }
    if (square > 1e-30) {
        const struct rastrum_point x = point_over(reach, square), y = {-x.y, x.x};

        gradient.frame = (struct rastrum_transform){
            x.x, y.x, x.y, y.y, -point_dot(start, x), -point_dot(start, y)};
    }
    canvas->pen.gradient = gradient;
    canvas_refresh(canvas);
    return 0;
}

int rastrum_set_linear_gradient(struct rastrum_canvas *canvas, double x0, double y0, double x1,
                                double y1, const struct rastrum_stop *stops, size_t count)
{
    const struct rastrum_point ends[] = {{x0, y0}, {x1, y1}};
    int status = check_points(ends, 2);

    return status != 0
               ? status
               : set_gradient(canvas, false, ends[0], point_minus(ends[1], ends[0]), stops, count);
}

int rastrum_set_radial_gradient(struct rastrum_canvas *canvas, double x, double y, double radius,
                                const struct rastrum_stop *stops, size_t count)
{
    const struct rastrum_point points[] = {{x, y}, {radius, 0}};
    int status = radius < 0 ? -EINVAL : check_points(points, 2);

    return status != 0 ? status : set_gradient(canvas, true, points[0], points[1], stops, count);
}

int rastrum_set_width(struct rastrum_canvas *canvas, double width)
{
    int status = check_length(width);

    if (status == 0) {
        canvas->pen.stroke.width = width;
        canvas_refresh(canvas);
    }
    return status;
}

int rastrum_set_cap(struct rastrum_canvas *canvas, enum rastrum_cap cap)
{
    if ((unsigned)cap > RASTRUM_CAP_SQUARE)
        return -EINVAL;
    canvas->pen.stroke.cap = cap;
    canvas->pen_has_changed = true;
    return 0;
}

int rastrum_set_join(struct rastrum_canvas *canvas, enum rastrum_join join)
{
    if ((unsigned)join > RASTRUM_JOIN_BEVEL)
        return -EINVAL;
    canvas->pen.stroke.join = join;
    canvas->pen_has_changed = true;
    return 0;
}

int rastrum_set_antialias(struct rastrum_canvas *canvas, enum rastrum_antialias mode)
{
    if ((unsigned)mode > RASTRUM_ANTIALIAS_FAST)
        return -EINVAL;
    canvas->pen.antialias = mode;
    canvas_refresh(canvas);
    return 0;
}

int rastrum_set_samples(struct rastrum_canvas *canvas, int samples)
{
    if (samples < 2 || samples > MOST_SAMPLES)
        return -ERANGE;
    canvas->pen.samples = samples;
    canvas->pen_has_changed = true;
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
    canvas->pen_has_changed = true;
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
    canvas->pen.stroke.dash = dash;
    canvas_refresh(canvas);
    return 0;
}

int rastrum_set_clip(struct rastrum_canvas *canvas, int32_t x, int32_t y, int32_t width,
                     int32_t height)
{
    if (width < 0 || height < 0)
        return -EINVAL;
    canvas->target.clip =
        box_cut(&canvas->target.bounds, x, y, (int64_t)x + width, (int64_t)y + height);
    target_find_safe(&canvas->target);
    return 0;
}

void rastrum_reset_clip(struct rastrum_canvas *canvas)
{
    canvas->target.clip = canvas->target.bounds;
    target_find_safe(&canvas->target);
}

uint32_t rastrum_get_color(const struct rastrum_canvas *canvas)
{
    return canvas->pen.color;
}

void rastrum_get_clip(const struct rastrum_canvas *canvas, int32_t clip[4])
{
    const struct box *box = &canvas->target.clip;

    memcpy(clip, (int32_t[]){box->left, box->top, box->right - box->left, box->bottom - box->top},
           4 * sizeof *clip);
}
