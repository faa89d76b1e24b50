#include "walk/ellipse.h"

/* Up to this radius the ellipse's equation fits 64 bits. */
#define NARROW_RADIUS 32767

struct wide {
    uint64_t high, low;
};

/* 32-bit ARM has no 128-bit integer. */
static struct wide multiply(uint64_t a, uint64_t b)
{
    uint64_t low = (a & UINT32_MAX) * (b & UINT32_MAX);
    uint64_t middle = (a >> 32) * (b & UINT32_MAX) + (low >> 32);
    uint64_t other = (a & UINT32_MAX) * (b >> 32) + (middle & UINT32_MAX);

    return (struct wide){(a >> 32) * (b >> 32) + (middle >> 32) + (other >> 32), a * b};
}

/* Whether f(half_x / 2, half_y / 2) < 0, that is (half_x ry)^2 < rx^2 (4 ry^2 - half_y^2). */
static inline bool is_inside(const struct ellipse_rows *rows, int64_t half_x, int64_t half_y)
{
    if (half_x >= 2 * rows->rx || half_y >= 2 * rows->ry)
        return false;

    uint64_t across = (uint64_t)(half_x * rows->ry);
    uint64_t rx_squared = (uint64_t)(rows->rx * rows->rx);
    uint64_t room = (uint64_t)(2 * rows->ry - half_y) * (uint64_t)(2 * rows->ry + half_y);
    if ((rows->rx | rows->ry) <= NARROW_RADIUS)
        return across * across < rx_squared * room;

    struct wide left = multiply(across, across);
    struct wide right = multiply(rx_squared, room);
    return left.high != right.high ? left.high < right.high : left.low < right.low;
}

/* The last whole x inside at half_y / 2, or `known` if none after it is. Gallops, then bisects. */
static int64_t last_inside(const struct ellipse_rows *rows, int64_t known, int64_t half_y)
{
    int64_t stride = 1;

    for (; is_inside(rows, 2 * (known + stride), half_y); stride *= 2)
        known += stride;
    for (stride /= 2; stride > 0; stride /= 2) {
        if (is_inside(rows, 2 * (known + stride), half_y))
            known += stride;
    }
    return known;
}

/* A row holds the columns that round to it or, if there are none, the column nearest the curve. */
void ellipse_rows_step(struct ellipse_rows *rows)
{
    int64_t edge_before = rows->edge;
    int64_t last_before = rows->last;

    if (--rows->y == 0) {
        rows->last = rows->rx;
    } else {
        rows->edge = last_inside(rows, edge_before, 2 * rows->y - 1);
        if (rows->edge > edge_before || rows->edge < 0)
            rows->last = max_int(rows->edge, 0);
        else
            rows->last = rows->edge + is_inside(rows, 2 * rows->edge + 1, 2 * rows->y);
    }
    rows->first = min_int(last_before + 1, rows->last);
}

void ellipse_rows_seek(struct ellipse_rows *rows, int32_t rx, int32_t ry, int32_t y)
{
    /* A row depends on the one before it, and that one on the curve alone. */
    rows->rx = rx;
    rows->ry = ry;
    rows->y = min_int((int64_t)y + 2, (int64_t)ry + 1);
    rows->edge = last_inside(rows, -1, 2 * rows->y - 1);
    rows->first = rows->last = -1;
    while (rows->y > y)
        ellipse_rows_step(rows);
}
