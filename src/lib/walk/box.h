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

static inline bool range_holds_both(int32_t low, int32_t high, int32_t a, int32_t b)
{
    uint32_t first = (uint32_t)a - (uint32_t)low, second = (uint32_t)b - (uint32_t)low;

    return (first > second ? first : second) < (uint32_t)(high - low);
}

static inline bool box_holds_line(const struct box *box, int32_t x0, int32_t y0, int32_t x1,
                                  int32_t y1)
{
    return range_holds_both(box->left, box->right, x0, x1) &&
           range_holds_both(box->top, box->bottom, y0, y1);
}

#endif
