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

static inline bool box_holds(const struct box *box, const struct box *part)
{
    return part->left >= box->left && part->right <= box->right && part->top >= box->top &&
           part->bottom <= box->bottom;
}

static inline int64_t box_pixels(const struct box *box)
{
    return (int64_t)(box->right - box->left) * (box->bottom - box->top);
}

/* The part of a rectangle that lies in `box`. It is never of negative size. */
static inline struct box box_cut(const struct box *box, int64_t left, int64_t top, int64_t right,
                                 int64_t bottom)
{
    left = clamp_int(left, box->left, box->right);
    top = clamp_int(top, box->top, box->bottom);
    return (struct box){(int32_t)left, (int32_t)top, (int32_t)clamp_int(right, left, box->right),
                        (int32_t)clamp_int(bottom, top, box->bottom)};
}

static inline struct box box_common(const struct box *a, const struct box *b)
{
    return box_cut(a, b->left, b->top, b->right, b->bottom);
}

/* The least box that holds both; `b` is not empty. */
static inline struct box box_around(const struct box *a, const struct box *b)
{
    if (box_is_empty(a))
        return *b;
    return (struct box){(int32_t)min_int(a->left, b->left), (int32_t)min_int(a->top, b->top),
                        (int32_t)max_int(a->right, b->right),
                        (int32_t)max_int(a->bottom, b->bottom)};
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
