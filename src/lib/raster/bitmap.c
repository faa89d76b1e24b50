#include "raster/bitmap.h"

#include <stdlib.h>
#include <string.h>

/* At least one spare bit ends every row's last run. */
static size_t words_of(int32_t width)
{
    return (size_t)width / 64 + 1;
}

bool bitmap_init(struct bitmap *bitmap, int32_t width, int32_t height)
{
    const size_t words = words_of(width);

    *bitmap =
        (struct bitmap){calloc((size_t)height * words, sizeof(uint64_t)), words, height, height, 0};
    return bitmap->bits != NULL;
}

void bitmap_finish(struct bitmap *bitmap)
{
    free(bitmap->bits);
    *bitmap = (struct bitmap){0};
}

bool bitmap_fit(struct bitmap *bitmap, int32_t width, int32_t height)
{
    if (bitmap->bits && bitmap->words == words_of(width) && bitmap->height == height)
        return true;
    bitmap_finish(bitmap);
    return bitmap_init(bitmap, width, height);
}

static uint64_t *row_of(const struct bitmap *bitmap, int32_t y)
{
    return bitmap->bits + (size_t)y * bitmap->words;
}

void bitmap_add_all(struct bitmap *bitmap, const struct bitmap *other)
{
    for (int32_t y = other->top; y < other->bottom; y++) {
        for (size_t word = 0; word < bitmap->words; word++)
            row_of(bitmap, y)[word] |= row_of(other, y)[word];
    }
    bitmap_use_rows(bitmap, other->top, other->bottom);
}

void bitmap_clear(struct bitmap *bitmap)
{
    if (bitmap->top < bitmap->bottom)
        memset(row_of(bitmap, bitmap->top), 0,
               (size_t)(bitmap->bottom - bitmap->top) * bitmap->words * sizeof(uint64_t));
    bitmap->top = bitmap->height;
    bitmap->bottom = 0;
}

static void visit_rows(const struct bitmap *bitmap, int32_t top, int32_t bottom, box_visit *visit,
                       void *data)
{
    const uint64_t *row = row_of(bitmap, top);
    uint64_t carry = 0;
    int32_t left = -1;

    for (size_t word = 0; word < bitmap->words; word++) {
        uint64_t changes = row[word] ^ (row[word] << 1 | carry);

        for (carry = row[word] >> 63; changes != 0; changes &= changes - 1) {
            int32_t x = (int32_t)word * 64 + __builtin_ctzll(changes);

            if (left >= 0)
                visit(data, (struct box){left, top, x, bottom});
            left = left >= 0 ? -1 : x;
        }
    }
}

void bitmap_boxes(const struct bitmap *bitmap, box_visit *visit, void *data)
{
    for (int32_t top = bitmap->top, bottom = top + 1; top < bitmap->bottom; top = bottom++) {
        while (bottom < bitmap->bottom && memcmp(row_of(bitmap, top), row_of(bitmap, bottom),
                                                 bitmap->words * sizeof(uint64_t)) == 0)
            bottom++;
        visit_rows(bitmap, top, bottom, visit, data);
    }
}
