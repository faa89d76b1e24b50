/*
 * An image at any angle. Each pixel's centre is taken back into the image, and mixed from the four
 * pixels round it.
 *
 * mix_exactly() defines the result, in floating point. Away from the image's rim, bilinear.h gives
 * the same several times as fast, and says for which few pixels the definition must be asked.
 */
#include "picture/turn.h"

#include "picture/bilinear.h"
#include "picture/color.h"

#include <math.h>
#include <string.h>

/* Within this many pixels, a double rounds by far less than a row's steps drift. */
#define FARTHEST_IN_FIXED_POINT 0x1p24

/* In pixels, and far more than that drift: a stepped place never leaves the image. */
#define LEAST_INSET 0x1p-10

/* In the image, whose pixels' centres are the whole numbers. */
struct image_point {
    double across, down;
};

struct row {
    const struct pixels *from;
    const struct look *look;
    int32_t y; /* on the canvas */
    uint32_t *to;
};

static inline struct image_point place_of(const struct row *row, int32_t x)
{
    const struct rastrum_transform *t = &row->look->turn;
    const double area = t->a * t->d - t->b * t->c;
    const double dx = row->look->turned_box[0] + x + 0.5 - t->e, dy = row->y + 0.5 - t->f;

    return (struct image_point){(t->d * dx - t->c * dy) / area * row->from->width - 0.5,
                                (t->a * dy - t->b * dx) / area * row->from->height - 0.5};
}

/* From one pixel of a row to the next. */
static struct image_point step_of(const struct pixels *from, const struct rastrum_transform *t)
{
    const double area = t->a * t->d - t->b * t->c;

    return (struct image_point){t->d / area * from->width, -t->b / area * from->height};
}

/* Beyond the edge, pixels are clear. */
static inline uint32_t pixel_at(const struct pixels *pixels, int column, int row)
{
    const bool is_inside =
        (unsigned)column < (unsigned)pixels->width && (unsigned)row < (unsigned)pixels->height;

    return is_inside ? pixels->argb[row * pixels->width + column] : 0;
}

static uint32_t mix_exactly(const struct pixels *pixels, struct image_point place)
{
    const double x = place.across, y = place.down;
    color sum = {0};

    if (!(x > -1 && y > -1 && x < pixels->width && y < pixels->height))
        return 0;

    const int left = (int)(x + 1) - 1, top = (int)(y + 1) - 1;
    const double across[] = {1 - fabs(x - left), 1 - fabs(x - (left + 1))};
    const double down[] = {1 - fabs(y - top), 1 - fabs(y - (top + 1))};
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        const uint32_t argb = pixel_at(pixels, left + i % 2, top + i / 2);

        if (argb >> 24 != 0)
            sum += color_of(argb) * (float)(across[i % 2] * down[i / 2]);
    }
    return argb_of(sum);
}

static uint32_t nearest(const struct pixels *pixels, struct image_point place)
{
    const double x = place.across + 0.5, y = place.down + 0.5;

    if (!(x >= 0 && y >= 0 && x < pixels->width && y < pixels->height))
        return 0;

    const uint32_t argb = pixels->argb[(int)y * pixels->width + (int)x];
    return argb >> 24 != 0 ? argb : 0;
}

/* The columns of the result with first <= x < end. */
struct range {
    int32_t first, end;
};

static void turn_exactly(const struct row *row, struct range range)
{
    for (int32_t x = range.first; x < range.end; x++)
        row->to[x] = (row->look->is_nearest ? nearest : mix_exactly)(row->from, place_of(row, x));
}

/* This and turn_quickly() are out of line, so that the loop keeps its registers. */
static __attribute__((noinline)) void settle_doubts(const struct row *row, const uint32_t *at,
                                                    unsigned doubts)
{
    for (; doubts != 0; doubts &= doubts - 1) {
        const int32_t x = (int32_t)(at - row->to) + __builtin_ctz(doubts);

        row->to[x] = mix_exactly(row->from, place_of(row, x));
    }
}

static int64_t fixed_of(double coordinate)
{
    return llrint(coordinate * (INT64_C(1) << PLACE_SHIFT));
}

/* Every place of the range has four pixels round it. Gives the column at which it stopped. */
static __attribute__((noinline)) int32_t turn_quickly(const struct row *row, struct range range,
                                                      struct image_point step)
{
    const struct image_point start = place_of(row, range.first);
    const int32_t end = range.end - (range.end - range.first) % MIXED_AT_ONCE;
    struct stepper stepper = {row->from->argb,      row->from->width,      fixed_of(start.across),
                              fixed_of(start.down), fixed_of(step.across), fixed_of(step.down)};

    for (uint32_t *at = row->to + range.first, *last = row->to + end; at < last;
         at += MIXED_AT_ONCE) {
        const unsigned doubts = mix_next(&stepper, at);

        if (__builtin_expect(doubts != 0, 0))
            settle_doubts(row, at, doubts);
    }
    return end;
}

/* The part of a range in which `start + step * x` lies from `low` to `high`. */
static struct range narrowed(struct range range, double start, double step, double low, double high)
{
    if (step == 0)
        return start >= low && start <= high ? range : (struct range){range.first, range.first};

    const double enters = ((step > 0 ? low : high) - start) / step;
    const double leaves = ((step > 0 ? high : low) - start) / step;
    if (enters >= range.first)
        range.first = enters < range.end ? (int32_t)enters + 1 : range.end;
    if (leaves < range.end)
        range.end = leaves >= range.first ? (int32_t)leaves + 1 : range.first;
    return range;
}

/* The part whose places are at least `inset` inside the centres of the image's outermost pixels. */
static struct range part_inside(struct range range, const struct pixels *from,
                                struct image_point start, struct image_point step, double inset)
{
    range = narrowed(range, start.across, step.across, inset, from->width - 1 - inset);
    return narrowed(range, start.down, step.down, inset, from->height - 1 - inset);
}

/* A row is clear, then crosses the image's rim, its middle and its rim, and is clear again. */
static void turn_row(const struct row *row, int32_t width, struct image_point step)
{
    const struct image_point start = place_of(row, 0);
    const struct range shown = part_inside((struct range){0, width}, row->from, start, step, -1);
    const struct range middle = part_inside(shown, row->from, start, step, LEAST_INSET);

    memset(row->to, 0, (size_t)shown.first * sizeof *row->to);
    memset(row->to + shown.end, 0, (size_t)(width - shown.end) * sizeof *row->to);
    if (row->look->is_nearest) {
        turn_exactly(row, shown);
        return;
    }

    const int32_t stop = turn_quickly(row, middle, step);
    turn_exactly(row, (struct range){shown.first, middle.first});
    turn_exactly(row, (struct range){stop, shown.end});
}

/* False if it is sheared so nearly flat that the terms of a place are huge, and cancel. */
static bool can_be_stepped(const struct pixels *from, const struct rastrum_transform *t)
{
    const double wide = fabs(t->a) + fabs(t->c) + 2, tall = fabs(t->b) + fabs(t->d) + 2;
    const double across = (fabs(t->d) * wide + fabs(t->c) * tall) * from->width;
    const double down = (fabs(t->a) * tall + fabs(t->b) * wide) * from->height;

    return fmax(across, down) < FARTHEST_IN_FIXED_POINT * fabs(t->a * t->d - t->b * t->c);
}

struct pixels turned(const struct pixels *from, const struct look *look)
{
    const bool is_stepped = can_be_stepped(from, &look->turn);
    const struct image_point step = step_of(from, &look->turn);
    const int32_t *box = look->turned_box;
    struct pixels to;

    pixels_make(&to, box[2] - box[0], box[3] - box[1], NULL);
    for (int32_t y = 0; y < to.height; y++) {
        const struct row row = {from, look, box[1] + y, to.argb + (ptrdiff_t)y * to.width};

        if (is_stepped)
            turn_row(&row, to.width, step);
        else
            turn_exactly(&row, (struct range){0, to.width});
    }
    return to;
}
