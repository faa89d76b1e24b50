#ifndef WALK_BOX_H
#define WALK_BOX_H

#include <stdbool.h>
#include <stdint.h>

/* The pixels with left <= x < right and top <= y < bottom. */
struct box {
    int32_t left, top, right, bottom;
};

/*
 * Each works in the type that its arguments have in common. On a 32-bit processor, 64 bits would
 * take three times the instructions.
 */
#define DEFINE_ORDER(type, suffix)                                                                 \
    static inline type min_##suffix(type a, type b)                                                \
    {                                                                                              \
        return a < b ? a : b;                                                                      \
    }                                                                                              \
    static inline type max_##suffix(type a, type b)                                                \
    {                                                                                              \
        return a > b ? a : b;                                                                      \
    }

DEFINE_ORDER(int32_t, narrow)
DEFINE_ORDER(int64_t, wide)

#define min_int(a, b) _Generic((a) + (b), int32_t : min_narrow, default : min_wide)(a, b)
#define max_int(a, b) _Generic((a) + (b), int32_t : max_narrow, default : max_wide)(a, b)

static inline int64_t clamp_int(int64_t value, int64_t low, int64_t high)
{
    return min_wide(max_wide(value, low), high);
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

/* Neither is empty. */
static inline bool boxes_meet(const struct box *a, const struct box *b)
{
    return a->left < b->right && b->left < a->right && a->top < b->bottom && b->top < a->bottom;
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
    const int32_t left = min_int(max_int(b->left, a->left), a->right);
    const int32_t top = min_int(max_int(b->top, a->top), a->bottom);

    return (struct box){left, top, min_int(max_int(b->right, left), a->right),
                        min_int(max_int(b->bottom, top), a->bottom)};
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
