#ifndef WALK_BOX_H
#define WALK_BOX_H

#include <stdbool.h>
#include <stdint.h>

/* The pixels with left <= x < right and top <= y < bottom. */
struct box {
    int32_t left, top, right, bottom;
};

static inline int64_t min_int(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t max_int(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static inline int64_t clamp_int(int64_t value, int64_t low, int64_t high)
{
    return min_int(max_int(value, low), high);
}

static inline int64_t abs_int(int64_t value)
{
    return value < 0 ? -value : value;
}

static inline bool box_is_empty(const struct box *box)
{
    return box->left >= box->right || box->top >= box->bottom;
}

static inline bool box_contains(const struct box *box, int64_t x, int64_t y)
{
    return x >= box->left && x < box->right && y >= box->top && y < box->bottom;
}

#endif
