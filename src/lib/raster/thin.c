#include "raster/thin.h"

#include <rastrum/walk.h>

#include "raster/paint.h"
#include "shape/dash.h"

#include <errno.h>

int thin_begin(struct thin *thin, struct rastrum_canvas *canvas)
{
    struct region *once = &canvas->scratch->once;

    *thin = (struct thin){canvas, canvas->alpha == 255 ? NULL : once};
    if (thin->gathered && !once->bits && !box_is_empty(&canvas->bounds))
        return region_init(once, canvas->bounds.right, canvas->bounds.bottom, 0);
    return 0;
}

void thin_end(struct thin *thin)
{
    if (thin->gathered && thin->gathered->bits) {
        region_spans(thin->gathered, paint_visited, thin->canvas);
        region_clear(thin->gathered);
    }
}

void thin_span(struct thin *thin, int64_t y, int64_t left, int64_t right)
{
    const struct box *clip = &thin->canvas->clip;

    left = max_int(left, clip->left);
    right = min_int(right, clip->right);
    if (!thin->gathered)
        paint_span(thin->canvas, y, left, right);
    else if (left < right && y >= clip->top && y < clip->bottom)
        region_add_span(thin->gathered, (int32_t)y, (int32_t)left, (int32_t)right);
}

static int64_t steps_of(const struct rastrum_segment *segment)
{
    return max_int(abs_int((int64_t)segment->x1 - segment->x0),
                   abs_int((int64_t)segment->y1 - segment->y0));
}

static double length_of(const struct rastrum_segment *segment)
{
    return point_length((struct rastrum_point){(double)segment->x1 - segment->x0,
                                               (double)segment->y1 - segment->y0});
}

/* Pixel `index` of a line that starts `distance` along the shape, if its dash is on. */
static void dashed_pixel(struct thin *thin, int32_t x, int32_t y, double distance, int64_t index,
                         double pixel_length)
{
    if (dash_shows_pixel(&thin->canvas->pen.dash, distance + (double)index * pixel_length,
                         pixel_length))
        thin_span(thin, y, x, (int64_t)x + 1);
}

static void walk_dda(struct thin *thin, const struct rastrum_segment *segment, double distance,
                     double pixel_length)
{
    struct rastrum_walk walk;
    struct rastrum_step step, before = {0};

    rastrum_walk_dda(&walk, segment->x0, segment->y0, segment->x1, segment->y1);
    for (int64_t index = 0; rastrum_walk_next(&walk, &step); index++, before = step) {
        bool moved = index == 0 || step.at[0] != before.at[0] || step.at[1] != before.at[1];

        if (moved && box_contains(&thin->canvas->clip, step.at[0], step.at[1]))
            dashed_pixel(thin, step.at[0], step.at[1], distance, index, pixel_length);
    }
}

static void walk_each_pixel(struct thin *thin, struct line line, double distance,
                            double pixel_length)
{
    bool by_midpoint = thin->canvas->pen.algorithm == RASTRUM_ALGORITHM_MIDPOINT;

    for (uint32_t i = line.index, j = line.offset; line.count > 0; i++) {
        dashed_pixel(thin, line.x, line.y, distance, line.reversed ? line.major - i : i,
                     pixel_length);
        if (by_midpoint) {
            bool minor_step = line_midpoint_test(line.major, line.minor, i, j) >= 0;

            j += minor_step;
            line_move(&line, minor_step);
        } else {
            line_step(&line);
        }
    }
}

static void thin_segment(struct thin *thin, const struct rastrum_segment *segment, double distance)
{
    const struct pen *pen = &thin->canvas->pen;
    int64_t steps = steps_of(segment);
    double pixel_length = pen->dash.count && steps ? length_of(segment) / (double)steps : 1;
    struct line line;

    if (pen->algorithm == RASTRUM_ALGORITHM_DDA)
        walk_dda(thin, segment, distance, pixel_length);
    else if (!line_clip(&line, segment->x0, segment->y0, segment->x1, segment->y1,
                        &thin->canvas->clip))
        return;
    else if (pen->dash.count || pen->algorithm == RASTRUM_ALGORITHM_MIDPOINT)
        walk_each_pixel(thin, line, distance, pixel_length);
    else if (thin->gathered)
        region_add_line(thin->gathered, line);
    else
        paint_line(thin->canvas, &line);
}

static bool is_too_long(const struct pen *pen, const struct rastrum_segment *segment)
{
    return pen->algorithm == RASTRUM_ALGORITHM_DDA && steps_of(segment) > RASTRUM_MAX_DDA_STEPS;
}

int thin_line(struct rastrum_canvas *canvas, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
    struct rastrum_segment segment = {x0, y0, x1, y1};
    struct thin thin = {canvas, NULL};

    if (is_too_long(&canvas->pen, &segment))
        return -ERANGE;
    thin_segment(&thin, &segment, 0);
    return 0;
}

static struct rastrum_segment side_of(const struct rastrum_point *points, size_t count, size_t side)
{
    struct rastrum_point from = points[side], to = points[side + 1 < count ? side + 1 : 0];

    return (struct rastrum_segment){nearest_pixel(from.x), nearest_pixel(from.y),
                                    nearest_pixel(to.x), nearest_pixel(to.y)};
}

static size_t count_sides(size_t count, bool closed)
{
    return closed || count < 2 ? count : count - 1;
}

int thin_check(const struct pen *pen, const struct rastrum_point *points, size_t count, bool closed)
{
    for (size_t i = 0; pen->algorithm == RASTRUM_ALGORITHM_DDA && i < count_sides(count, closed);
         i++) {
        struct rastrum_segment side = side_of(points, count, i);

        if (is_too_long(pen, &side))
            return -ERANGE;
    }
    return 0;
}

void thin_polyline(struct thin *thin, const struct rastrum_point *points, size_t count, bool closed)
{
    struct rastrum_canvas *canvas = thin->canvas;
    double distance = 0;

    for (size_t i = 0; i < count_sides(count, closed); i++) {
        struct rastrum_segment side = side_of(points, count, i);

        if (canvas->pen.dash.count) {
            thin_segment(thin, &side, distance);
            distance += length_of(&side);
        } else if (thin->gathered) {
            thin_segment(thin, &side, 0);
        } else {
            canvas->draw_line(canvas, side.x0, side.y0, side.x1, side.y1);
        }
    }
}
