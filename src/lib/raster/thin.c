#include "raster/thin.h"

#include <rastrum/walk.h>

#include "raster/kernels/kernels.h"
#include "raster/paint.h"

#include <errno.h>

int thin_begin(struct thin *thin, bool may_overlap)
{
    struct target *target = thin->target;
    struct bitmap *once = &target->scratch->once;

    if (!may_overlap || target_is_opaque(target) || box_is_empty(&target->bounds))
        return 0;
    if (!bitmap_fit(once, target->bounds.right, target->bounds.bottom))
        return -ENOMEM;
    thin->gathered = once;
    return 0;
}

void thin_end(struct thin *thin)
{
    if (thin->gathered) {
        bitmap_boxes(thin->gathered, paint_box, thin->target);
        bitmap_clear(thin->gathered);
    }
}

static void gather(void *bitmap, struct box box)
{
    if (!box_is_empty(&box))
        bitmap_add(bitmap, box);
}

void thin_span(struct thin *thin, int64_t y, int64_t left, int64_t right)
{
    if (thin->gathered)
        gather(thin->gathered, box_cut(&thin->target->clip, left, y, right, y + 1));
    else
        paint_span(thin->target, y, left, right);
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
    if (dash_shows_pixel(thin->dash, distance + (double)index * pixel_length, pixel_length))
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

        if (moved && box_contains(&thin->target->clip, step.at[0], step.at[1]))
            dashed_pixel(thin, step.at[0], step.at[1], distance, index, pixel_length);
    }
}

static void walk_by_midpoints(struct thin *thin, struct line line, double distance,
                              double pixel_length)
{
    for (uint32_t i = line.index, j = line.offset; line.count > 0; i++) {
        const bool minor_step = line_midpoint_test(line.major, line.minor, i, j) >= 0;

        dashed_pixel(thin, line.x, line.y, distance, line.reversed ? line.major - i : i,
                     pixel_length);
        j += minor_step;
        line_move(&line, minor_step);
    }
}

/* How many pixels, from the one at `place`, are sure to lie in the same entry of the pattern. */
static int32_t pixels_alike(const struct dash *dash, struct dash_place place, double pixel_length,
                            const struct line *line)
{
    const double rounding = 1e-3; /* of a distance, even along a line of 2^32 pixels */
    const double room = line->reversed ? place.into : dash->lengths[place.entry] - place.into;

    if (place.entry % 2 && dash->lengths[place.entry - 1] == 0)
        return 1;
    return 1 + (int32_t)clamp_real(room / pixel_length - rounding, 0, line->count - 1);
}

/* An opaque line's damage is recorded whole, gaps and all, and its pixels are stored from here. */
static void walk_dashes(struct thin *thin, struct line line, double distance, double pixel_length)
{
    struct target *target = thin->target;
    const struct surface surface = target->surface;
    const bool is_opaque = target_is_opaque(target);
    const uint32_t pixel = target->pixel;

    if (is_opaque)
        target_record_line(target, &line);
    for (uint32_t i = line.index; line.count > 0;) {
        const double along = (double)(line.reversed ? line.major - i : i) * pixel_length;
        const struct dash_place place = dash_locate(thin->dash, distance + along);
        const bool shows = dash_shows_place(thin->dash, place, pixel_length);
        const int32_t count = pixels_alike(thin->dash, place, pixel_length, &line);

        for (int32_t done = 0; done < count; done++, line_step(&line)) {
            if (shows && is_opaque)
                pixel_store(surface_at(&surface, line.x, line.y), pixel, surface.layout.bytes);
            else if (shows)
                thin_span(thin, line.y, line.x, (int64_t)line.x + 1);
        }
        i += (uint32_t)count;
        if (is_opaque && target->damage && target->damage->is_exact)
            damage_sign(target->damage, count, shows);
    }
}

static void thin_segment(struct thin *thin, const struct rastrum_segment *segment, double distance)
{
    int64_t steps = steps_of(segment);
    double pixel_length = thin->dash->count && steps ? length_of(segment) / (double)steps : 1;
    struct line line;

    if (thin->algorithm == RASTRUM_ALGORITHM_DDA)
        walk_dda(thin, segment, distance, pixel_length);
    else if (!line_clip(&line, segment->x0, segment->y0, segment->x1, segment->y1,
                        &thin->target->clip))
        return;
    else if (thin->algorithm == RASTRUM_ALGORITHM_MIDPOINT)
        walk_by_midpoints(thin, line, distance, pixel_length);
    else if (thin->dash->count)
        walk_dashes(thin, line, distance, pixel_length);
    else if (thin->gathered)
        line_spans(line, gather, thin->gathered);
    else
        paint_line(thin->target, &line);
}

int thin_line(struct thin *thin, struct rastrum_segment segment)
{
    if (thin->algorithm == RASTRUM_ALGORITHM_DDA && steps_of(&segment) > RASTRUM_MAX_DDA_STEPS)
        return -ERANGE;
    if (thin->target)
        thin_segment(thin, &segment, thin->distance);
    return 0;
}

static void begin_part(void *data, struct rastrum_point at)
{
    struct thin *thin = data;

    thin->first = thin->at = at;
    thin->distance = 0;
    thin->has_moved = false;
}

static void add_lines(void *data, const struct rastrum_point *points, size_t count)
{
    struct thin *thin = data;
    struct target *target = thin->target;
    bool is_plain = target && target_is_opaque(target) && thin->dash->count == 0 &&
                    thin->algorithm == RASTRUM_ALGORITHM_BRESENHAM;

    for (size_t i = 0; i < count; thin->at = points[i++]) {
        struct rastrum_segment side = {nearest_pixel(thin->at.x), nearest_pixel(thin->at.y),
                                       nearest_pixel(points[i].x), nearest_pixel(points[i].y)};

        thin->has_moved = true;
        if (is_plain) {
            sized_kernels_of(target)->draw_line(target, side.x0, side.y0, side.x1, side.y1);
        } else {
            thin->is_too_long |= thin_line(thin, side) != 0;
            thin->distance += length_of(&side);
        }
    }
}

static void add_curve(void *data, const struct curve *curve, struct rastrum_point to)
{
    struct thin *thin = data;

    if (thin->target)
        thin_curve(thin, curve, false);
    thin->at = to;
    thin->has_moved = true;
}

static void end_part(void *data, bool is_closed)
{
    struct thin *thin = data;

    if (!thin->has_moved || (is_closed && !point_equals(thin->at, thin->first)))
        add_lines(thin, &thin->first, 1);
}

void thin_figure(struct thin *thin, const struct figure *figure,
                 const struct rastrum_transform *transform)
{
    static const struct follower follower = {begin_part, add_lines, add_curve, end_part};

    figure_follow(figure, transform, &follower, thin);
}

int thin_check(const struct thin *thin, const struct figure *figure,
               const struct rastrum_transform *transform)
{
    struct thin dry_run = {.dash = thin->dash, .algorithm = thin->algorithm};

    if (thin->algorithm == RASTRUM_ALGORITHM_DDA)
        thin_figure(&dry_run, figure, transform);
    return dry_run.is_too_long ? -ERANGE : 0;
}
