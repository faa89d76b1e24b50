/* Feeds a path to the stroker, cut into dashes if the pen has them. */
#include "shape/stroke.h"

#include "shape/dash.h"

/* Up to here, proving that a stroke does not meet itself is quicker than finding its union. */
#define MOST_POINTS_COMPARED 32

struct dasher {
    struct stroker stroker;
    const struct dash *dash;
    double distance; /* along the path so far */
    bool is_down;
};

static void lift(struct dasher *dasher)
{
    if (dasher->is_down)
        stroker_end(&dasher->stroker, false);
    dasher->is_down = false;
}

struct stretch {
    double from, to;
};

/*
 * The part of a line whose dashes matter: the canvas's shadow on it, and two periods either side.
 * However wide the pen, a dash beyond that covers nothing that a nearer one does not.
 */
static struct stretch visible_stretch(const struct dasher *dasher, struct rastrum_point from,
                                      struct rastrum_point direction)
{
    const struct box *bounds = &dasher->stroker.outline->canvas->bounds;
    struct rastrum_point half_size = {bounds->right / 2.0, bounds->bottom / 2.0};
    struct rastrum_point to_centre = point_minus(half_size, from);
    double radius = point_length(half_size) + 2, along = point_dot(to_centre, direction);
    double reach = radius + 2 * dasher->dash->period;

    if (fabs(point_cross(to_centre, direction)) > radius + dasher->stroker.half)
        return (struct stretch){0, 0};
    return (struct stretch){along - reach, along + reach};
}

/* Whole periods are skipped, so the place in the pattern stays. The last dashes meet a corner. */
static double skip_hidden(const struct dash *dash, double at, struct stretch visible, double length)
{
    double last = length - dash->period;
    double target = at > visible.to ? last : min_real(visible.from, last);

    return target > at ? at + (double)floor_int((target - at) / dash->period) * dash->period : at;
}

static void add_dashes(struct dasher *dasher, struct rastrum_point from, struct rastrum_point to,
                       double length)
{
    const struct dash *dash = dasher->dash;
    struct rastrum_point direction = point_over(point_minus(to, from), length);
    struct stretch visible = visible_stretch(dasher, from, direction);
    struct dash_place place = dash_locate(dash, dasher->distance);

    for (double at = -place.into; dasher->stroker.outline->status == 0;) {
        if (place.entry % 2) {
            lift(dasher);
            at = skip_hidden(dash, at, visible, length);
        }

        double end = at + dash->lengths[place.entry];
        if (at >= length && end > length)
            return;
        if (place.entry % 2 == 0) {
            if (!dasher->is_down)
                stroker_move(&dasher->stroker, point_along(from, direction, max_real(at, 0)),
                             direction);
            dasher->is_down = true;
            stroker_line(&dasher->stroker, end < length ? point_along(from, direction, end) : to);
        }
        if (end > length)
            return;
        at = end;
        place.entry = (place.entry + 1) % dash->count;
    }
}

static void add_segment(void *data, struct rastrum_point from, struct rastrum_point to,
                        double path_length)
{
    struct dasher *dasher = data;

    if (dasher->dash->count == 0) {
        stroker_line(&dasher->stroker, to);
        return;
    }

    double length = point_length(point_minus(to, from));
    if (length > 0)
        add_dashes(dasher, from, to, length);
    dasher->distance += path_length;
}

static void begin(struct dasher *dasher, struct outline *outline, struct rastrum_point first,
                  bool is_smooth)
{
    dasher->dash = &outline->canvas->pen.dash;
    dasher->distance = 0;
    dasher->is_down = dasher->dash->count == 0 || dash_locate(dasher->dash, 0).entry % 2 == 0;
    stroker_begin(&dasher->stroker, outline, is_smooth);
    stroker_move(&dasher->stroker, first, (struct rastrum_point){1, 0});
}

static void end(struct dasher *dasher, bool closed)
{
    if (dasher->dash->count == 0)
        stroker_end(&dasher->stroker, closed);
    else
        lift(dasher);
}

void stroke_polyline(struct outline *outline, const struct rastrum_point *points, size_t count,
                     bool closed)
{
    struct dasher dasher;

    begin(&dasher, outline, points[0], false);
    for (size_t i = 1; i < count + closed; i++) {
        struct rastrum_point from = points[i - 1], to = points[i < count ? i : 0];

        add_segment(&dasher, from, to, point_length(point_minus(to, from)));
    }
    end(&dasher, closed);
    if (outline->samples == 0 && dasher.dash->count == 0 && !dasher.stroker.has_fold &&
        count <= MOST_POINTS_COMPARED)
        outline->is_simple = path_keeps_apart(points, count, closed, 2 * dasher.stroker.reach);
}

void stroke_curve(struct outline *outline, const struct curve *curve)
{
    const struct rastrum_canvas *canvas = outline->canvas;
    struct dasher dasher;

    /* The corner of a square cap reaches 0.71 widths. */
    begin(&dasher, outline, curve_point(curve, curve->start), true);
    curve_flatten(curve, &canvas->bounds, 0.71 * canvas->pen.width, add_segment, &dasher);
    end(&dasher, curve_is_closed(curve));
}
