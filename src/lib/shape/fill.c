/* Turning arcs and figures into an outline's edges. */
#include "shape/outline.h"

/* A longer arc is halved first, in case a half is hidden. */
#define MOST_CHORDS_AT_ONCE 32

/* So that no lobe between the chords and the circle has over 1/250 of a pixel's area. */
struct rim rim_of(double radius)
{
    double root = sqrt(radius);

    return (struct rim){radius,
                        clamp_real(1.2 * root + 0.39 * radius, 1, max_real(4.56 * root, 1))};
}

/* A short arc has two more than its chords, and halving leaves none with under half of the most. */
double rim_most_edges(struct rim rim, double radians)
{
    const double chords = radians * rim.chords_per_radian;
    const double short_arcs = 1 + chords / (MOST_CHORDS_AT_ONCE / 2.0);

    return chords + 2 * short_arcs;
}

/*
 * With k corners, each in the middle of a k-th of the arc and a little outside it, the polygon has
 * the arc's own area. That takes under half the corners of one drawn inside.
 */
static inline void find_corners(struct rastrum_point steps[], double radius,
                                struct rastrum_point from, double radians, int corners)
{
    const double half = radians / (2 * corners), square = half * half;
    const double outside = radius * (1 + square * (4 * corners - 3) / (12 * corners - 6));
    const struct rastrum_point half_turn = {
        1 - square * (1.0 / 2 - square * (1.0 / 24 - square * (1.0 / 720))),
        half * (1 - square * (1.0 / 6 - square * (1.0 / 120)))};
    const struct rastrum_point turn = point_turned(half_turn, half_turn);
    struct rastrum_point unit = point_turned(from, half_turn);

    for (int i = 0; i < corners; i++, unit = point_turned(unit, turn))
        steps[i] = (struct rastrum_point){unit.x * outside, unit.y * outside};
}

static void add_short_arc(struct outline *outline, struct rastrum_point centre, double radius,
                          struct rastrum_point from, struct rastrum_point to, double radians,
                          int corners)
{
    struct rastrum_point points[MOST_CHORDS_AT_ONCE + 1];

    find_corners(points, radius, from, radians, corners);
    for (int i = 0; i < corners; i++)
        points[i] = point_along(centre, points[i], 1);
    points[corners] = point_along(centre, to, radius);
    outline_add_chain(outline, point_along(centre, from, radius), points, (size_t)corners + 1);
}

void outline_add_arc(struct outline *outline, struct rastrum_point centre, const struct rim *rim,
                     struct rastrum_point from, struct rastrum_point to, double radians)
{
    double chords = fabs(radians) * rim->chords_per_radian;

    if (chords < MOST_CHORDS_AT_ONCE) {
        add_short_arc(outline, centre, rim->radius, from, to, radians, (int)chords + 1);
        return;
    }

    struct rastrum_point first = point_along(centre, from, rim->radius);
    struct rastrum_point last = point_along(centre, to, rim->radius);
    if (misses(first, last, rim->radius * radians * radians / 8, outline->clip_view)) {
        outline_add_edge(outline, first, last);
        return;
    }

    struct rastrum_point middle =
        point_turned(from, direction_of(radians / RADIANS_PER_DEGREE / 2));
    outline_add_arc(outline, centre, rim, from, middle, radians / 2);
    outline_add_arc(outline, centre, rim, middle, to, radians / 2);
}

/* Four quarters. Those of a small circle share their corners, which a quarter turn only swaps. */
void outline_add_circle(struct outline *outline, struct rastrum_point centre, double radius,
                        bool is_hole)
{
    const struct rim rim = rim_of(radius);
    const double way = is_hole ? -1 : 1, radians = way * PI / 2;
    const double chords = fabs(radians) * rim.chords_per_radian;
    struct rastrum_point from = {1, 0};

    if (chords >= MOST_CHORDS_AT_ONCE) {
        for (int i = 0; i < 4; i++) {
            const struct rastrum_point to = point_turned(from, (struct rastrum_point){0, way});

            outline_add_arc(outline, centre, &rim, from, to, radians);
            from = to;
        }
        return;
    }

    const ptrdiff_t count = (int)chords + 2;
    struct rastrum_point points[4 * (MOST_CHORDS_AT_ONCE + 1)];
    find_corners(points, radius, from, radians, (int)count - 1);
    points[count - 1] = (struct rastrum_point){0, way * radius};
    for (ptrdiff_t i = 0; i < count; i++) {
        const struct rastrum_point step = points[i], turned = {-way * step.y, way * step.x};

        points[i] = point_along(centre, step, 1);
        points[i + count] = point_along(centre, turned, 1);
        points[i + 2 * count] = point_minus(centre, step);
        points[i + 3 * count] = point_minus(centre, turned);
    }
    outline_add_chain(outline, points[4 * count - 1], points, 4 * (size_t)count);
}

struct filler {
    struct outline *outline;
    struct rastrum_point first, at;
};

static void begin(void *data, struct rastrum_point at)
{
    struct filler *filler = data;

    filler->first = filler->at = at;
}

static void add_lines(void *data, const struct rastrum_point *points, size_t count)
{
    struct filler *filler = data;

    outline_add_chain(filler->outline, filler->at, points, count);
    if (count > 0)
        filler->at = points[count - 1];
}

static void add_chord(void *filler, const struct chord *chord)
{
    add_lines(filler, &chord->to, 1);
}

static void add_curve(void *data, const struct curve *curve, struct rastrum_point to)
{
    struct filler *filler = data;

    if (filler->outline->status == 0)
        curve_flatten(curve, filler->at, to, filler->outline->clip_view, 0, add_chord, filler);
}

static void end(void *data, bool is_closed)
{
    struct filler *filler = data;

    (void)is_closed;
    if (!point_equals(filler->at, filler->first))
        add_lines(filler, &filler->first, 1);
}

void outline_add_figure(struct outline *outline, const struct figure *figure,
                        const struct rastrum_transform *transform)
{
    static const struct follower follower = {begin, add_lines, add_curve, end};

    figure_follow(figure, transform, &follower, &(struct filler){.outline = outline});
}
