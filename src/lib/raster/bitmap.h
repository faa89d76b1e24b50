/* A grid of bits, which stand for pixels or for tiles. */
#ifndef RASTER_BITMAP_H
#define RASTER_BITMAP_H

#include "walk/box.h"

#include <stddef.h>

struct bitmap {
    uint64_t *bits;
    size_t words; /* in a row */
    int32_t height;
    int32_t top, bottom; /* no row outside these has a bit set */
};

typedef void box_visit(void *data, struct box box);

bool bitmap_init(struct bitmap *bitmap, int32_t width, int32_t height);
void bitmap_finish(struct bitmap *bitmap);

/* Makes an empty bitmap, or one that is all zeros, that size unless it is so already. */
bool bitmap_fit(struct bitmap *bitmap, int32_t width, int32_t height);

static inline bool bitmap_is_empty(const struct bitmap *bitmap)
{
    return bitmap->top >= bitmap->bottom;
}

static inline bool bitmap_has(const struct bitmap *bitmap, int32_t x, int32_t y)
{
    return bitmap->bits[(size_t)y * bitmap->words + (size_t)x / 64] >> x % 64 & 1;
}

/* The same bits, with only those rows in use. */
static inline struct bitmap bitmap_rows(struct bitmap bitmap, int32_t top, int32_t bottom)
{
    bitmap.top = top > bitmap.top ? top : bitmap.top;
    bitmap.bottom = bottom < bitmap.bottom ? bottom : bitmap.bottom;
    return bitmap;
}

static inline void bitmap_use_rows(struct bitmap *bitmap, int32_t top, int32_t bottom)
{
    bitmap->top = top < bitmap->top ? top : bitmap->top;
    bitmap->bottom = bottom > bitmap->bottom ? bottom : bitmap->bottom;
}

/* Sets a box that is inside the grid and not empty. */
static inline void bitmap_add(struct bitmap *bitmap, struct box box)
{
    const uint32_t first = (uint32_t)box.left, last = (uint32_t)box.right - 1;
    uint64_t *row = bitmap->bits + (size_t)box.top * bitmap->words;

    bitmap_use_rows(bitmap, box.top, box.bottom);
    for (int32_t y = box.top; y < box.bottom; y++, row += bitmap->words) {
        uint64_t mask = UINT64_MAX << first % 64;

        for (uint32_t word = first / 64; word < last / 64; word++, mask = UINT64_MAX)
            row[word] |= mask;
        row[last / 64] |= mask & UINT64_MAX >> (63 - last % 64);
    }
}

/* `other` has the same size. */
void bitmap_add_all(struct bitmap *bitmap, const struct bitmap *other);
void bitmap_clear(struct bitmap *bitmap);

/* Visits boxes that hold each set bit once, from the top down. Equal rows are taken together. */
void bitmap_boxes(const struct bitmap *bitmap, box_visit *visit, void *data);

#endif
