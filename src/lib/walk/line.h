/*
 * The line rule. From the end with the smaller major coordinate, with M and m the major and minor
 * distances, pixel i lies floor((i*m + M/2) / M) minor steps along: the nearest, stepping on a tie.
 */
#ifndef WALK_LINE_H
#define WALK_LINE_H

#include "walk/box.h"

/* The visible part of a line, ready to be walked up its major axis. */
struct line {
    int32_t x, y;          /* the current pixel */
    int32_t count;         /* pixels left, the current one included */
    int32_t minor_sign;    /* 1 or -1 */
    uint32_t major, minor; /* M and m of the whole line */
    uint32_t index;        /* i of the first visible pixel */
    uint32_t offset;       /* its minor steps from the start */
    int64_t decision;      /* Bresenham's d at the current pixel */
    bool steep;            /* y is the major axis */
    bool reversed;         /* the walk starts from (x1, y1) */
};

/* False if nothing is visible. Exact for every pair of points, in constant time. */
bool line_clip(struct line *line, int32_t x0, int32_t y0, int32_t x1, int32_t y1,
               const struct box *clip);

static inline void line_move(struct line *line, bool minor_step)
{
    int32_t minor = minor_step ? line->minor_sign : 0;

    line->x += line->steep ? minor : 1;
    line->y += line->steep ? 1 : minor;
    line->count--;
}

/* The textbook step. Every faster form is tested against it. */
static inline void line_step(struct line *line)
{
    bool minor_step = line->decision >= 0;

    if (minor_step)
        line->decision -= 2 * (int64_t)line->major;
    line->decision += 2 * (int64_t)line->minor;
    line_move(line, minor_step);
}

/*
 * The midpoint test. In major and minor steps (i, j) the line is F = m*i - M*j = 0. The candidates
 * after (i, j) have their midpoint at (i + 1, j + 1/2); F >= 0 there means that the line passes
 * through it or beyond. Returns 2F, which is small though its terms may wrap.
 */
static inline int64_t line_midpoint_test(uint64_t major, uint64_t minor, uint64_t i, uint64_t j)
{
    return (int64_t)(2 * minor * (i + 1) - major * (2 * j + 1));
}

/*
 * The same walk in 32.32 fixed point, which has no branch: after k steps the line has moved
 * (position + k*slope) >> 32 minor steps. Both are rounded up, so the sum is high by less than
 * (k + 1) / 2^32, and a true value that is not whole lies at least 1/(2M) below the next whole
 * number. So it is exact while 2M(k + 1) <= 2^32, which this M and any canvas's size ensure.
 */
#define LINE_FIXED_MAX_MAJOR 65535
#define LINE_FIXED_HALF (UINT64_C(1) << 31)

static inline uint64_t line_fixed_ratio(uint32_t numerator, uint32_t major)
{
    uint32_t divisor = major + (major == 0);

    return (((uint64_t)numerator << 32) + divisor - 1) / divisor;
}

/* (i*m + M/2) mod M at the current pixel. Over M, it is the fixed-point position. */
static inline uint32_t line_remainder(const struct line *line)
{
    return (uint32_t)((line->decision >> 1) + line->major - line->minor);
}

#endif
