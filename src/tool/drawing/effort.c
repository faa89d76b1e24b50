#include "drawing/effort.h"

#include <math.h>
#include <string.h>
#include <time.h>

/* What a shape has, in the screen's pixels. */
struct measures {
    double corners, length, area;
};

/* The seconds that a smooth edge takes for each pixel of its length. All else is counted in that.
 */
static double time_of_edge(void)
{
    enum {
        SIDE = 64,
        RADIUS = 28,
        CIRCLES = 16,
        ROUNDS = 5
    };
    static double best;
    uint32_t pixels[SIDE * SIDE] = {0};
    struct rastrum_canvas *canvas =
        best > 0 ? NULL
                 : rastrum_canvas_wrap(pixels, SIDE, SIDE, 4 * SIDE, RASTRUM_FORMAT_XRGB8888);

    for (int round = 0; canvas && round < ROUNDS; round++) {
        struct timespec start, end;

        rastrum_set_antialias(canvas, RASTRUM_ANTIALIAS_FAST);
        clock_gettime(CLOCK_MONOTONIC, &start);
        for (int i = 0; i < CIRCLES; i++)
            rastrum_draw_circle(canvas, SIDE / 2.0, SIDE / 2.0, RADIUS);
        clock_gettime(CLOCK_MONOTONIC, &end);

        const double taken =
            ((double)(end.tv_sec - start.tv_sec) + (double)(end.tv_nsec - start.tv_nsec) / 1e9) /
            (CIRCLES * 4 * M_PI * RADIUS);
        best = round == 0 ? taken : fmin(best, taken);
    }
    rastrum_canvas_destroy(canvas);
    return best;
}

static struct measures measure_points(const struct shape *shape, double scale, double farthest)
{
    const double *n = shape->numbers;
    struct measures measures = {.corners = (double)shape->count / 2};

    for (size_t i = 2; i + 1 < shape->count; i += 2)
        measures.length +=
            fmin((fabs(n[i] - n[i - 2]) + fabs(n[i + 1] - n[i - 1])) * scale, farthest);
    measures.area = measures.length * measures.length / 8;
    return measures;
}

static struct measures measure(const struct style *style, const struct shape *shape, double scale,
                               double farthest)
{
    const double bytes = shape->text ? (double)strlen(shape->text) : 0,
                 size = style->text_size * scale;

    if (shape->kind == SHAPE_CLEAR)
        return (struct measures){.area = INFINITY};
    if (shape_is_text(shape->kind))
        return (struct measures){4 * bytes, 2 * bytes * fmin(size, farthest), bytes * size * size};
    /* Its lines are taken to be an eighth of the screen each. */
    if (shape->kind == SHAPE_PATH)
        return (struct measures){bytes / 2, bytes / 12 * farthest / 16, bytes * farthest};
    if (!shape_has_size(shape->kind))
        return measure_points(shape, scale, farthest);

    const double sides = shape_is_box(shape->kind) ? 1 : 2,
                 across = shape->numbers[2] * scale * sides;
    const double down = shape->numbers[shape_has_one_radius(shape->kind) ? 2 : 3] * scale * sides;
    return (struct measures){16, 2 * fmin(across + down, farthest), across * down};
}

double effort_of(const struct style *style, const struct shape *shape, double scale,
                 struct size screen)
{
    scale *= style_stretch(style);

    struct measures m = measure(style, shape, scale, screen.width + screen.height);
    const double width = style->width * scale, pixels = (double)screen.width * screen.height;
    const bool has_area = shape->filled || shape->kind == SHAPE_CLEAR || shape->kind == SHAPE_IMAGE;
    double period = 0, each = 1;

    if (shape->kind == SHAPE_BUTTON)
        return 0;
    for (int i = 0; i < style->dash_count; i++)
        period += style->dashes[i] * scale;

    /* Each dash and each corner has a rim of its own. */
    if (!has_area && period > 0)
        m.corners += m.length / fmax(period, 0.25) * style->dash_count;
    m.area = has_area ? m.area : m.area * shape_is_text(shape->kind) + (m.length + width) * width;
    if (!has_area)
        m.length = 2 * m.length + m.corners * fmin(width, screen.height);

    /* Edges that overlap within a pixel are dear, and more so the more of them there are. */
    if (style->antialias == RASTRUM_ANTIALIAS_SUPER)
        each = 2.0 * style->samples;
    else if (style->antialias == RASTRUM_ANTIALIAS_AREA && m.corners > 16)
        each = 8 + 8 * log2(1 + m.corners / 1000);
    else if (style->antialias == RASTRUM_ANTIALIAS_OFF && width <= 1 && period == 0 && !has_area)
        each = 0.1;
    return time_of_edge() * ((m.length + 8 * m.corners) * each +
                             fmin(m.area, pixels) * (style->gradient.count ? 0.2 : 0.03));
}
