/*
 * Exact coverage in closed form, a vector of pixels at a time. A pixel's value depends on its place
 * in the shape alone, never on its lane or on the clip, so every path rounds alike.
 */
#ifndef CANVAS_KERNELS_COVERAGE_H
#define CANVAS_KERNELS_COVERAGE_H

#include "canvas/geometry.h"
#include "canvas/kernels/blend.h"
#include "canvas/paint.h"

/* A vertical edge is given this much run, so that nothing divides by 0. */
#define LEAST_RUN_OF_EDGE (1.0F / 4096)

/* Copies of the canvas's members, which a store of bytes could otherwise alias. */
struct brush {
    struct rastrum_canvas *canvas;
    uint8_t *origin;
    ptrdiff_t stride;
    struct box clip;
    uint32_t pen;
    float alpha;
};

ALWAYS_INLINE struct brush brush_of(struct rastrum_canvas *canvas)
{
    return (struct brush){canvas,       canvas->surface.origin, canvas->surface.y_step,
                          canvas->clip, canvas->blend_rgb,      (float)canvas->alpha};
}

/* Paints the lanes from x up to `right`. The other lanes hold true coverage too, most often 0. */
ALWAYS_INLINE void paint_lanes(const struct brush *brush, int32_t x, int32_t right, int32_t y,
                               reals coverage, enum blend_path path)
{
    reals scaled = greater(coverage, splat(0)) * brush->alpha + (float)ALPHA_ROUNDING;
    pixels alpha = (pixels) __builtin_convertvector(lesser(scaled, splat(255)), integers);
    int32_t count = right - x < LANES ? right - x : LANES;

    if (path == BLEND_GENERAL) {
        uint8_t alphas[LANES + ALPHA_PADDING] = {0};

        for (int lane = 0; lane < LANES; lane++)
            alphas[lane] = (uint8_t)alpha[lane];
        paint_alphas(brush->canvas, y, x, alphas, count);
    } else {
        blend_at(brush->origin + (y * brush->stride + (ptrdiff_t)x * bytes_of(path)), count,
                 brush->pen, alpha, path);
    }
}

/* Each row is another cache line, and too much work lies between two for the processor to see it.
 */
#define ROWS_AHEAD 6

ALWAYS_INLINE void prefetch_row(const struct brush *brush, int32_t x, int32_t y,
                                enum blend_path path)
{
    if (path != BLEND_GENERAL && box_contains(&brush->clip, x, y))
        __builtin_prefetch(brush->origin + (y * brush->stride + (ptrdiff_t)x * bytes_of(path)), 1);
}

/*
 * An edge crosses a row from x = 0 to x = run. For a pixel whose right side is at x = t, this is
 * the share that lies right of the edge, times `run`: the integral of clamp(t - x, 0, 1) over the
 * edge, which is 1 up to x = t - 1 and then falls evenly to 0 at x = t.
 */
ALWAYS_INLINE reals right_of_edge(reals t, reals run)
{
    reals whole = lesser(greater(t - 1, splat(0)), run);
    reals reached = lesser(greater(t, splat(0)), run);

    return whole + (reached - whole) * (t - (whole + reached) * 0.5F);
}

ALWAYS_INLINE float least_of(float a, float b)
{
    return a < b ? a : b;
}

ALWAYS_INLINE float most_of(float a, float b)
{
    return a > b ? a : b;
}

/* A rectangle's side, from the top down, in a frame where pixel k runs from k to k + 1. */
struct side {
    float x, top, bottom, slope;
    float sign; /* 1 if the inside is to its right */
};

struct rectangle {
    int32_t x, y;         /* the frame's origin on the canvas */
    struct side sides[4]; /* the left and right long sides, then the two ends */
};

/* Truncation is a floor for anything right of the longest rectangle's far end. */
ALWAYS_INLINE int32_t column_of(float x)
{
    return (int32_t)(x + 2 * RECTANGLE_MAX_LENGTH) - 2 * RECTANGLE_MAX_LENGTH;
}

/* A row that an end reaches: the sum over all four sides. */
ALWAYS_INLINE void paint_end_row(const struct brush *brush, const struct rectangle *shape,
                                 int32_t row, enum blend_path path)
{
    float start[4], run[4], weight[4], left = RECTANGLE_MAX_LENGTH, right = -left;

#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        const struct side *side = &shape->sides[i];
        float top = least_of(most_of((float)row, side->top), side->bottom);
        float height = least_of(most_of((float)row + 1, side->top), side->bottom) - top;
        float shift = height * side->slope;

        start[i] = side->x + (top - side->top) * side->slope + least_of(shift, 0);
        run[i] = most_of(fabsf(shift), LEAST_RUN_OF_EDGE);
        weight[i] = side->sign * height / run[i];
        left = least_of(left, height > 0 ? start[i] : left);
        right = most_of(right, height > 0 ? start[i] + run[i] : right);
    }

    int32_t end = (int32_t)min_int(shape->x + column_of(right) + 1, brush->clip.right);
    for (int32_t x = (int32_t)max_int(shape->x + column_of(left), brush->clip.left); x < end;
         x += LANES) {
        reals t = lane_numbers() + (float)(x - shape->x + 1), coverage = {0};

#pragma GCC unroll 4
        for (int i = 0; i < 4; i++)
            coverage += right_of_edge(t - start[i], splat(run[i])) * weight[i];
        paint_lanes(brush, x, end, shape->y + row, coverage, path);
    }
}

/* Rows that only the two long sides cross, and from top to bottom. */
ALWAYS_INLINE void paint_middle_rows(const struct brush *brush, const struct rectangle *shape,
                                     int32_t row, int32_t end_row, enum blend_path path)
{
    const struct side *left = &shape->sides[0], *right = &shape->sides[1];
    const float slope = left->slope, run = most_of(fabsf(slope), LEAST_RUN_OF_EDGE);
    const float apart = right->x - left->x + (left->top - right->top) * slope;
    const float first = left->x + least_of(slope, 0), weight = 1 / run;

    const int32_t ahead = (int32_t)(least_of(most_of(slope, -1000), 1000) * ROWS_AHEAD);

    for (; row < end_row; row++) {
        float start = first + ((float)row - left->top) * slope;
        int32_t x = (int32_t)max_int(shape->x + column_of(start), brush->clip.left);
        int32_t end =
            (int32_t)min_int(shape->x + column_of(start + apart + run) + 1, brush->clip.right);

        prefetch_row(brush, x + ahead, shape->y + row + ROWS_AHEAD, path);
        for (; x < end; x += LANES) {
            reals t = lane_numbers() + (float)(x - shape->x + 1) - start;
            reals between = right_of_edge(t, splat(run)) - right_of_edge(t - apart, splat(run));

            paint_lanes(brush, x, end, shape->y + row, between * weight, path);
        }
    }
}

ALWAYS_INLINE struct rectangle frame_rectangle(struct rastrum_point from,
                                               struct rastrum_point direction, double length,
                                               double half_width)
{
    int32_t origin_x = (int32_t)floor_int(from.x), origin_y = (int32_t)floor_int(from.y);
    float x = (float)(from.x - origin_x + 0.5), y = (float)(from.y - origin_y + 0.5);
    float dx = (float)(direction.x * length), dy = (float)(direction.y * length);
    /* From the centre line to the right side. */
    float nx = (float)(direction.y * half_width), ny = (float)(-direction.x * half_width);
    float slope = dy > 1e-4F ? dx / dy : 0, end_slope = fabsf(ny) > 1e-4F ? nx / ny : 0;
    /* The upper end faces left when the line runs to the right. */
    float facing = ny < 0 ? 1 : -1, end_x = x + facing * nx, rise = fabsf(ny);

    return (struct rectangle){
        origin_x,
        origin_y,
        {
            {x - nx, y - ny, y - ny + dy, slope, 1},
            {x + nx, y + ny, y + ny + dy, slope, -1},
            {end_x, y - rise, y + rise, end_slope, facing},
            {end_x + dx, y - rise + dy, y + rise + dy, end_slope, -facing},
        },
    };
}

ALWAYS_INLINE void rectangle(struct rastrum_canvas *canvas, struct rastrum_point from,
                             struct rastrum_point direction, double length, double half_width,
                             enum blend_path path)
{
    const struct brush brush = brush_of(canvas);
    const struct rectangle shape = frame_rectangle(from, direction, length, half_width);
    const struct side *upper = &shape.sides[2], *lower = &shape.sides[3];
    int64_t row = max_int(floor_int(upper->top), brush.clip.top - shape.y);
    int64_t end = min_int(ceil_int(lower->bottom), brush.clip.bottom - shape.y);
    int64_t middle = ceil_int(upper->bottom), middle_end = min_int(floor_int(lower->top), end);

    while (row < end) {
        if (row >= middle && row < middle_end) {
            paint_middle_rows(&brush, &shape, (int32_t)row, (int32_t)middle_end, path);
            row = middle_end;
        } else {
            paint_end_row(&brush, &shape, (int32_t)row++, path);
        }
    }
}

/*
 * Within one pixel a circle is nearly its tangent. `depth` is how far the pixel's centre is inside
 * that tangent, in steps along the nearer axis, and `run` is the tangent's slope from the other.
 * The curve falls short of the tangent by s^2 / 2r at s along it, so the tangent is moved in by the
 * mean of that over its chord: longest, on a diagonal, when it passes through the centre.
 */
ALWAYS_INLINE reals inside_circle(reals distance, reals stretch, reals run, float radius)
{
    reals depth = (radius - distance) * stretch;
    reals central = greater(1 - magnitude(depth) * 1.5F, splat(0));
    reals bend = (1 + run * run * central) * (1 / (24 * radius));

    return right_of_edge(depth - bend * stretch + (run + 1) * 0.5F, run);
}

struct ring {
    int32_t x; /* the centre's column, and its place in it */
    float fraction;
    float inner, outer;
};

ALWAYS_INLINE void paint_ring_span(const struct brush *brush, const struct ring *ring, int32_t y,
                                   float dy, int32_t left, int32_t right, enum blend_path path)
{
    int32_t end = (int32_t)min_int(right, brush->clip.right);

    for (int32_t x = (int32_t)max_int(left, brush->clip.left); x < end; x += LANES) {
        reals dx = magnitude(lane_numbers() + (float)(x - ring->x) - ring->fraction);
        reals distance = square_root(dx * dx + dy * dy);
        reals per_major = 1 / greater(dx, splat(most_of(dy, 1)));
        reals run = greater(lesser(dx, splat(dy)) * per_major, splat(LEAST_RUN_OF_EDGE));
        reals stretch = greater(distance * per_major, splat(1));
        reals coverage = inside_circle(distance, stretch, run, ring->outer);

        if (ring->inner > 0)
            coverage -= inside_circle(distance, stretch, run, ring->inner);
        paint_lanes(brush, x, end, y, coverage / run, path);
    }
}

/* Half the chord at dy from the centre, or 0 if there is none. */
ALWAYS_INLINE double half_chord(double radius, double dy)
{
    return sqrt(max_real((radius - dy) * (radius + dy), 0));
}

ALWAYS_INLINE void ring(struct rastrum_canvas *canvas, struct rastrum_point centre, double inner,
                        double outer, enum blend_path path)
{
    const struct brush brush = brush_of(canvas);
    const int32_t column = (int32_t)floor_int(centre.x);
    const struct ring shape = {column, (float)(centre.x - column), (float)inner, (float)outer};
    int64_t end = min_int(ceil_int(centre.y + outer + 0.5), brush.clip.bottom);

    for (int32_t y = (int32_t)max_int(floor_int(centre.y - outer + 0.5), brush.clip.top); y < end;
         y++) {
        double dy = fabs(y - centre.y);
        double reach = half_chord(outer, max_real(dy - 0.5, 0)) + 0.5;
        /* Pixels this near the centre are all in the hole or, with no hole, all covered. */
        double core = half_chord(inner > 0 ? inner : outer, dy + 0.5) - 0.5;
        int32_t left = (int32_t)ceil_int(centre.x - reach),
                right = (int32_t)ceil_int(centre.x + reach);
        int32_t core_left = right, core_right = right;

        if (core > 1) {
            core_left = (int32_t)ceil_int(centre.x - core);
            core_right = (int32_t)ceil_int(centre.x + core);
            if (inner <= 0)
                paint_span(canvas, y, core_left, core_right);
        }
        paint_ring_span(&brush, &shape, y, (float)dy, left, core_left, path);
        paint_ring_span(&brush, &shape, y, (float)dy, core_right, right, path);
    }
}

#endif
