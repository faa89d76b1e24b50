/* From the picture to scanout memory: comparing, converting and turning. */
#ifndef RASTER_KERNELS_FRAME_H
#define RASTER_KERNELS_FRAME_H

#include "raster/damage.h"
#include "raster/kernels/pack.h"

/* A turned picture goes by blocks that fit in the first cache: so many runs of so many pixels. */
#define TURNED_RUNS 32
#define TURNED_RUN 128

typedef uint32_t four_pixels __attribute__((vector_size(16)));

ALWAYS_INLINE words reversed(words a)
{
#if LANES == 8
    return __builtin_shufflevector(a, a, 7, 6, 5, 4, 3, 2, 1, 0);
#elif LANES == 4
    return __builtin_shufflevector(a, a, 3, 2, 1, 0);
#else
    return a;
#endif
}

/* `way` is 1, or -1 to read backwards from `from`. */
ALWAYS_INLINE void pack_run(uint8_t *to, const uint32_t *from, ptrdiff_t way, ptrdiff_t count,
                            struct packing packing, int bytes)
{
    ptrdiff_t i = 0;
    const ptrdiff_t same = bytes == 4 && packing.is_xrgb && way > 0 ? count / LANES * LANES : 0;

#pragma GCC unroll 4
    for (; i < same; i += LANES)
        store_pixels(to + i * bytes, load_words(from + i) | OPAQUE, bytes);
    for (; i + LANES <= count; i += LANES) {
        words rgb = way > 0 ? load_words(from + i) : reversed(load_words(from - i - (LANES - 1)));

        store_pixels(to + i * bytes,
                     bytes == 4 && packing.is_xrgb ? rgb | OPAQUE : PACK(packing, rgb), bytes);
    }
    for (; i < count; i++)
        pixel_store(to + i * bytes, PACK(packing, from[i * way]), bytes);
}

static void convert_run(uint8_t *to, const uint32_t *from, ptrdiff_t way, ptrdiff_t count,
                        const struct layout *layout)
{
    if (layout->bytes == 4) {
        pack_run(to, from, way, count, packing_of(layout), 4);
    } else if (layout->bytes == 2) {
        pack_run(to, from, way, count, packing_of(layout), 2);
    } else if (!layout->grey) {
        pack_run(to, from, way, count, packing_of(layout), layout->bytes == 3 ? 3 : 1);
    } else {
        for (ptrdiff_t i = 0; i < count; i++)
            to[i] = (uint8_t)layout_pack(layout, from[i * way]);
    }
}

/* Four pixels of four rows, `stride` apart, become four pixels of four runs. */
ALWAYS_INLINE void transpose_four(uint32_t *runs, const uint32_t *from, ptrdiff_t stride)
{
    four_pixels rows[4], pairs[4];

#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        memcpy(&rows[i], from + i * stride, sizeof rows[i]);
#pragma GCC unroll 2
    for (int i = 0; i < 4; i += 2) {
        pairs[i] = __builtin_shufflevector(rows[i], rows[i + 1], 0, 4, 1, 5);
        pairs[i + 1] = __builtin_shufflevector(rows[i], rows[i + 1], 2, 6, 3, 7);
    }
#pragma GCC unroll 2
    for (ptrdiff_t i = 0; i < 2; i++) {
        rows[0] = __builtin_shufflevector(pairs[i], pairs[i + 2], 0, 1, 4, 5);
        rows[1] = __builtin_shufflevector(pairs[i], pairs[i + 2], 2, 3, 6, 7);
        memcpy(runs + 2 * i * TURNED_RUN, &rows[0], sizeof rows[0]);
        memcpy(runs + (2 * i + 1) * TURNED_RUN, &rows[1], sizeof rows[1]);
    }
}

static void transpose(uint32_t *runs, const uint32_t *from, ptrdiff_t stride, ptrdiff_t columns,
                      ptrdiff_t rows)
{
    const ptrdiff_t even_columns = columns & ~3, even_rows = rows & ~3;

    for (ptrdiff_t y = 0; y < even_rows; y += 4) {
        /* The next block's: no processor follows so many rows by itself. */
        for (ptrdiff_t i = 0; i < 8; i++)
            __builtin_prefetch(from + (y + i / 2) * stride + TURNED_RUNS + i % 2 * TURNED_RUNS / 2);
        for (ptrdiff_t x = 0; x < even_columns; x += 4)
            transpose_four(runs + x * TURNED_RUN + y, from + y * stride + x, stride);
    }
    for (ptrdiff_t y = even_columns < columns ? 0 : even_rows; y < rows; y++) {
        for (ptrdiff_t x = y < even_rows ? even_columns : 0; x < columns; x++)
            runs[x * TURNED_RUN + y] = from[y * stride + x];
    }
}

static void convert_turned(const struct surface *to, const struct surface *picture, struct box box)
{
    const ptrdiff_t way = to->y_step > 0 ? 1 : -1, stride = picture->y_step / 4;
    uint32_t runs[TURNED_RUNS * TURNED_RUN];

    for (int32_t done = 0; done < box.bottom - box.top; done += TURNED_RUN) {
        const int32_t rows = (int32_t)min_int(box.bottom - box.top - done, TURNED_RUN);
        const int32_t y = way > 0 ? box.top + done : box.bottom - 1 - done;

        for (int32_t x = box.left; x < box.right; x += TURNED_RUNS) {
            const int32_t columns = (int32_t)min_int(box.right - x, TURNED_RUNS);

            transpose(runs, (const void *)surface_at(picture, x, y), way * stride, columns, rows);
            for (int32_t i = 0; i < columns; i++)
                convert_run(surface_at(to, x + i, y), runs + (ptrdiff_t)i * TURNED_RUN, 1, rows,
                            &to->layout);
        }
    }
}

static void convert_box(const struct surface *to, const struct surface *picture, struct box box)
{
    const bool is_upright = to->x_step > 0;
    const bool is_same = to->x_step == 4 && packing_of(&to->layout).is_xrgb;
    const int32_t x = is_upright ? box.left : box.right - 1;

    if (surface_is_turned(to)) {
        convert_turned(to, picture, box);
        return;
    }
    for (int32_t i = 0; i < box.bottom - box.top; i++) {
        const int32_t y = is_upright ? box.top + i : box.bottom - 1 - i;

        if (is_same)
            memcpy(surface_at(to, x, y), surface_at(picture, x, y),
                   4 * (size_t)(box.right - box.left));
        else
            convert_run(surface_at(to, x, y), (const void *)surface_at(picture, x, y),
                        is_upright ? 1 : -1, box.right - box.left, &to->layout);
    }
}

static struct box compare_tile(const struct surface *a, const struct surface *b, int32_t x,
                               int32_t y, uint32_t bits)
{
    const uint8_t *first = surface_at(a, x, y), *second = surface_at(b, x, y);
    uint32_t columns = 0, rows = 0;

    for (int row = 0; row < TILE; row++, first += a->y_step, second += b->y_step) {
        uint32_t same = 0;

#pragma GCC unroll 8
        for (ptrdiff_t i = 0; i < TILE; i += LANES)
            same |=
                lanes_set(((load_words(first + 4 * i) ^ load_words(second + 4 * i)) & bits) == 0)
                << i;
        columns |= same ^ 0xFF;
        rows |= (uint32_t)(same != 0xFF) << row;
    }
    if (rows == 0)
        return (struct box){0};
    return (struct box){x + __builtin_ctz(columns), y + __builtin_ctz(rows),
                        x + 32 - __builtin_clz(columns), y + 32 - __builtin_clz(rows)};
}

#endif
