/* Halves a cubic until each piece is flat, then takes the pixel nearest each grid crossing. */
#include "walk/bezier.h"

#define FLATNESS (BEZIER_ONE / 16)
#define LONGEST_CHORD (64 * BEZIER_ONE)
#define MARGIN (4 * BEZIER_ONE)

struct pixel {
    int64_t x, y, parameter;
};

struct tracer {
    const struct box *bounds;
    bezier_visit *visit;
    void *data;
    struct pixel shown, pending; /* a pixel waits until the next shows whether it is needed */
    int steep;                   /* of the last chord; -1 before the first */
};

static int64_t nearest(int64_t fixed)
{
    return (fixed + BEZIER_ONE / 2) >> BEZIER_SHIFT;
}

static int64_t steps_between(const struct pixel *a, const struct pixel *b)
{
    return max_int(abs_int(a->x - b->x), abs_int(a->y - b->y));
}

static void show_pending(struct tracer *tracer)
{
    const struct pixel *pixel = &tracer->pending;

    if (box_contains(tracer->bounds, pixel->x, pixel->y))
        tracer->visit(tracer->data, (int32_t)pixel->x, (int32_t)pixel->y, pixel->parameter);
    tracer->shown = *pixel;
}

static void add(struct tracer *tracer, int64_t x, int64_t y, int64_t parameter)
{
    struct pixel next = {nearest(x), nearest(y), parameter};

    if (steps_between(&next, &tracer->pending) == 0)
        return;
    /* If its neighbours touch, the pending pixel is the corner of an L, and would look thick. */
    if (steps_between(&next, &tracer->shown) != 1 &&
        steps_between(&tracer->pending, &tracer->shown) != 0)
        show_pending(tracer);
    tracer->pending = next;
}

static void trace_chord(struct tracer *tracer, const struct bezier *piece, int64_t start,
                        int64_t length)
{
    bool steep = abs_int(piece->y[3] - piece->y[0]) > abs_int(piece->x[3] - piece->x[0]);
    const int64_t *major = steep ? piece->y : piece->x;
    const int64_t *minor = steep ? piece->x : piece->y;
    int64_t span = major[3] - major[0];
    int64_t sign = span > 0 ? 1 : -1;

    /* Crossings of columns and of rows can be two pixels apart; the turning point joins them. */
    if (tracer->steep != steep)
        add(tracer, piece->x[0], piece->y[0], start);
    tracer->steep = steep;

    int64_t grid = (major[0] + (span > 0 ? BEZIER_ONE - 1 : 0)) & ~(BEZIER_ONE - 1);
    for (; span != 0 && (major[3] - grid) * sign >= 0; grid += sign * BEZIER_ONE) {
        int64_t across = minor[0] + (grid - major[0]) * (minor[3] - minor[0]) / span;
        int64_t share = (grid - major[0]) * 1024 / span;

        add(tracer, steep ? across : grid, steep ? grid : across, start + length * share / 1024);
    }
}

static bool misses(const int64_t v[4], int64_t low, int64_t high)
{
    return max_int(max_int(v[0], v[1]), max_int(v[2], v[3])) < low * BEZIER_ONE - MARGIN ||
           min_int(min_int(v[0], v[1]), min_int(v[2], v[3])) > high * BEZIER_ONE + MARGIN;
}

static bool is_flat(const int64_t v[4])
{
    return abs_int(v[0] - 2 * v[1] + v[2]) <= FLATNESS &&
           abs_int(v[1] - 2 * v[2] + v[3]) <= FLATNESS && abs_int(v[3] - v[0]) <= LONGEST_CHORD;
}

static void halve(const int64_t v[4], int64_t first[4], int64_t second[4])
{
    first[0] = v[0];
    first[1] = (v[0] + v[1]) >> 1;
    first[2] = (v[0] + 2 * v[1] + v[2]) >> 2;
    first[3] = second[0] = (v[0] + 3 * (v[1] + v[2]) + v[3]) >> 3;
    second[1] = (v[1] + 2 * v[2] + v[3]) >> 2;
    second[2] = (v[2] + v[3]) >> 1;
    second[3] = v[3];
}

static void trace(struct tracer *tracer, const struct bezier *piece, int64_t start, int64_t length)
{
    const struct box *bounds = tracer->bounds;

    if (misses(piece->x, bounds->left, bounds->right) ||
        misses(piece->y, bounds->top, bounds->bottom)) {
        tracer->steep = -1;
    } else if (is_flat(piece->x) && is_flat(piece->y)) {
        trace_chord(tracer, piece, start, length);
    } else {
        struct bezier first, second;

        halve(piece->x, first.x, second.x);
        halve(piece->y, first.y, second.y);
        trace(tracer, &first, start, length / 2);
        trace(tracer, &second, start + length / 2, length / 2);
    }
}

void bezier_walk(const struct bezier *curve, const struct box *bounds, bezier_visit *visit,
                 void *data)
{
    struct pixel first = {nearest(curve->x[0]), nearest(curve->y[0]), 0};
    struct tracer tracer = {bounds, visit, data, first, first, -1};

    show_pending(&tracer);
    trace(&tracer, curve, 0, BEZIER_END);
    add(&tracer, curve->x[3], curve->y[3], BEZIER_END);
    if (steps_between(&tracer.pending, &tracer.shown) != 0)
        show_pending(&tracer);
}
