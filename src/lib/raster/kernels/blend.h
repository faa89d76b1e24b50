/* pixel_blend() on quads and on runs. The `access` is a constant in each copy that is compiled. */
#ifndef RASTER_KERNELS_BLEND_H
#define RASTER_KERNELS_BLEND_H

#include "raster/kernels/pack.h"
#include "raster/paint.h"

struct access {
    int bytes;    /* 4 or 2 */
    bool is_over; /* it reads the backdrop, and so must not write a pixel whose alpha is 0 */
};

/* Copies, because a store of bytes could alias the target. */
struct places {
    uint8_t *to;
    const uint8_t *from;
    ptrdiff_t x_step, y_step, from_y_step;
    struct packing packing;
};

ALWAYS_INLINE struct places places_at(const struct target *target, int32_t x, int32_t y,
                                      struct access access)
{
    const struct surface *to = &target->surface, *from = access.is_over ? target->backdrop : to;

    return (struct places){surface_at(to, x, y),
                           surface_at(from, x, y),
                           access.is_over ? to->x_step : access.bytes,
                           to->y_step,
                           from->y_step,
                           access.is_over ? packing_of(&to->layout) : (struct packing){0}};
}

/* These two serve for a pixel and for a vector of them. */
#define WIDEN_565(p)                                                                               \
    (((p)&0xF800) << 8 | ((p)&0xE000) << 3 | ((p)&0x7E0) << 5 | ((p)&0x600) >> 1 |                 \
     ((p)&0x1F) << 3 | ((p)&0x1C) >> 2)
#define NARROW_565(p) (((p) >> 8 & 0xF800) | ((p) >> 5 & 0x7E0) | ((p) >> 3 & 0x1F))

/* These two are for pixel i of the row. */
ALWAYS_INLINE void put_one(const struct places *row, ptrdiff_t i, uint32_t rgb,
                           struct access access)
{
    uint8_t *at = row->to + i * row->x_step;

    if (access.is_over)
        pixel_store(at, PACK(row->packing, rgb), access.bytes);
    else
        pixel_store(at, access.bytes == 2 ? NARROW_565(rgb) : rgb, access.bytes);
}

ALWAYS_INLINE void blend_one(const struct places *row, ptrdiff_t i, uint32_t pen, uint32_t alpha,
                             struct access access)
{
    if (alpha == 0)
        return;

    const uint32_t read = access.is_over ? pixel_load(row->from + 4 * i, 4)
                                         : pixel_load(row->to + i * row->x_step, access.bytes);
    const uint32_t under = !access.is_over && access.bytes == 2 ? WIDEN_565(read) : read;
    put_one(row, i, pixel_blend(under, pen, alpha), access);
}

#if LANES == 1

ALWAYS_INLINE void blend_quad(const struct places *row, uint32_t pen, uint32_t alphas,
                              struct access access)
{
#pragma GCC unroll 4
    for (int i = 0; i < QUAD; i++)
        blend_one(row, i, pen, quad_alpha(alphas, i), access);
}

ALWAYS_INLINE void blend_lanes(const struct places *row, ptrdiff_t i, words pen, words alpha,
                               struct access access)
{
    blend_one(row, i, pen[0], alpha[0], access);
}

#else

typedef uint16_t halves __attribute__((vector_size(4 * LANES)));
typedef uint32_t quad_words __attribute__((vector_size(16)));

#if defined(KERNELS_neon)

/* Each byte has an alpha of its own. */
ALWAYS_INLINE words mix_bytes(words under, words pen, uint8x16_t alpha)
{
    const uint8x16_t below = (uint8x16_t)under, over = (uint8x16_t)pen, rest = vmvnq_u8(alpha);
    const uint16x8_t low = vmlal_u8(vmull_u8(vget_low_u8(over), vget_low_u8(alpha)),
                                    vget_low_u8(below), vget_low_u8(rest));
#if defined(__aarch64__)
    const uint16x8_t high = vmlal_high_u8(vmull_high_u8(over, alpha), below, rest);

    return (words)vraddhn_high_u16(vraddhn_u16(low, vrshrq_n_u16(low, 8)), high,
                                   vrshrq_n_u16(high, 8));
#else
    const uint16x8_t high = vmlal_u8(vmull_u8(vget_high_u8(over), vget_high_u8(alpha)),
                                     vget_high_u8(below), vget_high_u8(rest));

    return (words)vcombine_u8(vraddhn_u16(low, vrshrq_n_u16(low, 8)),
                              vraddhn_u16(high, vrshrq_n_u16(high, 8)));
#endif
}

ALWAYS_INLINE words mix(words under, words pen, words alpha)
{
    return mix_bytes(under, pen, (uint8x16_t)(alpha * 0x01010101U));
}

#else

ALWAYS_INLINE halves divided_by_255(halves sum)
{
#if defined(X86)
    return (halves)X86(mulhi_epu16)((X86_WHOLE)sum, X86(set1_epi16)(257));
#else
    return (sum + (sum >> 8)) >> 8;
#endif
}

ALWAYS_INLINE words mix(words under, words pen, words alpha)
{
    halves over = (halves)pen, below = (halves)under;
    halves weight = (halves)(alpha | alpha << 16), rest = weight ^ 255;
    halves low = (over & 255) * weight + 128 + (below & 255) * rest;
    halves high = (over >> 8) * weight + 128 + (below >> 8) * rest;

    return (words)(divided_by_255(low) | divided_by_255(high) << 8);
}

#endif

ALWAYS_INLINE void blend_lanes(const struct places *row, ptrdiff_t i, words pen, words alpha,
                               struct access access)
{
    uint8_t *at = row->to + i * row->x_step;

    if (!access.is_over) {
        words under = load_pixels(at, access.bytes);
        words mixed = mix(access.bytes == 2 ? WIDEN_565(under) : under, pen, alpha);

        store_pixels(at, access.bytes == 2 ? NARROW_565(mixed) : mixed, access.bytes);
        return;
    }

    words mixed = mix(load_words(row->from + 4 * i), pen, alpha);
    words pixels = PACK(row->packing, mixed);
    if (row->x_step == access.bytes && lanes_set(alpha == 0) == 0) {
        store_pixels(at, pixels, access.bytes);
        return;
    }
    for (int lane = 0; lane < LANES; lane++)
        store_unless_clear(at + lane * row->x_step, pixels[lane], alpha[lane], access.bytes);
}

#if LANES == QUAD

ALWAYS_INLINE words spread_alphas(uint32_t alphas)
{
#if defined(KERNELS_neon)
    return (words)vmovl_u16(vget_low_u16(vmovl_u8((uint8x8_t)vdup_n_u32(alphas))));
#else
    return (words){alphas, alphas >> 8, alphas >> 16, alphas >> 24} & 0xFF;
#endif
}

ALWAYS_INLINE quad_words mix_quad(const uint8_t *under, uint32_t pen, uint32_t alphas)
{
    return mix(load_words(under), pen + (words){0}, spread_alphas(alphas));
}

ALWAYS_INLINE void blend_quad_565(uint8_t *at, uint32_t pen, uint32_t alphas)
{
    blend_lanes(&(struct places){.to = at}, 0, pen + (words){0}, spread_alphas(alphas),
                (struct access){2, false});
}

#else

/* Each channel of each pixel, with room for a product. */
typedef uint16_t channels __attribute__((vector_size(32)));

ALWAYS_INLINE channels high_product(channels a, channels b)
{
    return (channels)_mm256_mulhi_epu16((__m256i)a, (__m256i)b);
}

/* The blend times 255, ready to be divided and rounded. */
ALWAYS_INLINE channels weigh(channels under, channels pen, channels alpha)
{
    return pen * alpha + 128 + under * (alpha ^ 255);
}

/* Byte `which` of `value` in each lane. */
ALWAYS_INLINE channels spread(uint32_t value, channels which)
{
    return (channels)_mm256_shuffle_epi8(_mm256_set1_epi32((int)value), (__m256i)(which | 0x8000));
}

#define BY_PIXEL(a, b, c, d) ((channels){a, b, c, d, a, b, c, d, a, b, c, d, a, b, c, d})
#define BY_FOURS(a, b, c, d) ((channels){a, a, a, a, b, b, b, b, c, c, c, c, d, d, d, d})

ALWAYS_INLINE quad_words mix_quad(const uint8_t *at, uint32_t pen, uint32_t alphas)
{
    channels under = (channels)_mm256_cvtepu8_epi16(_mm_loadu_si128((const void *)at));
    channels sum =
        weigh(under, spread(pen, BY_PIXEL(0, 1, 2, 3)), spread(alphas, BY_FOURS(0, 1, 2, 3)));
    __m256i mixed = (__m256i)high_product(sum, 257 + (channels){0});

    return (quad_words)_mm_packus_epi16(_mm256_castsi256_si128(mixed),
                                        _mm256_extracti128_si256(mixed, 1));
}

ALWAYS_INLINE void blend_quad_565(uint8_t *at, uint32_t pen, uint32_t alphas)
{
    /* Four blues, four greens and four reds, each moved to the top of its lane and back. */
    const __m256i shifts = _mm256_setr_epi64x(11, 5, 0, 0);
    const channels kept = BY_FOURS(0xF800, 0xFC00, 0xF800, 0);
    __m256i packed = _mm256_broadcastq_epi64(_mm_loadl_epi64((const void *)at));
    channels under = high_product((channels)_mm256_sllv_epi64(packed, shifts) & kept,
                                  BY_FOURS(0x108, 0x104, 0x108, 0));
    channels sum =
        weigh(under, spread(pen, BY_FOURS(0, 1, 2, 3)), spread(alphas, BY_PIXEL(0, 1, 2, 3)));
    __m256i placed = _mm256_srlv_epi64((__m256i)((sum + (sum >> 8)) & kept), shifts);
    __m128i pairs = _mm256_castsi256_si128(placed) | _mm256_extracti128_si256(placed, 1);

    _mm_storel_epi64((void *)at, pairs | _mm_unpackhi_epi64(pairs, pairs));
}

#endif

ALWAYS_INLINE void blend_quad(const struct places *row, uint32_t pen, uint32_t alphas,
                              struct access access)
{
    if (!access.is_over && access.bytes == 2) {
        blend_quad_565(row->to, pen, alphas);
        return;
    }

    quad_words mixed = mix_quad(row->from, pen, alphas);
    if (!access.is_over) {
        memcpy(row->to, &mixed, sizeof mixed);
        return;
    }
    mixed = access.bytes == 4 && row->packing.is_xrgb ? mixed | OPAQUE : PACK(row->packing, mixed);
#pragma GCC unroll 4
    for (int i = 0; i < QUAD; i++)
        store_unless_clear(row->to + i * row->x_step, mixed[i], alphas & 0xFFU << 8 * i,
                           access.bytes);
}

#endif

ALWAYS_INLINE struct places places_after(struct places row, ptrdiff_t columns, ptrdiff_t rows,
                                         struct access access)
{
    row.to += rows * row.y_step + columns * row.x_step;
    row.from = access.is_over ? row.from + (rows * row.from_y_step + columns * 4) : row.to;
    return row;
}

ALWAYS_INLINE void blend_run(const struct places *row, int32_t count, uint32_t pen, uint32_t alpha,
                             struct access access)
{
    ptrdiff_t i = 0;

    if (LANES == 1 && alpha == 0)
        return; /* so that no pixel tests it */
    for (; i + LANES <= count; i += LANES)
        blend_lanes(row, i, pen + (words){0}, alpha + (words){0}, access);
    if (LANES > QUAD && i + QUAD <= count) {
        const struct places rest = places_after(*row, i, 0, access);

        blend_quad(&rest, pen, alpha * 0x01010101U, access);
        i += QUAD;
    }
    /* The last few go as one quad, which is clear where it overlaps those before. */
    if (LANES > 1 && i > 0 && i < count) {
        const struct places rest = places_after(*row, count - QUAD, 0, access);

        blend_quad(&rest, pen, alpha * 0x01010101U << 8 * (i + QUAD - count), access);
        return;
    }
    for (; i < count; i++)
        blend_one(row, i, pen, alpha, access);
}

ALWAYS_INLINE void blend_span(const struct target *target, int32_t x, int32_t y, int32_t count,
                              uint32_t alpha, struct access access)
{
    const struct places row = places_at(target, x, y, access);

    blend_run(&row, count, target->blend_rgb, alpha, access);
}

/* For a pixel or a vector of them. */
#define SWAP_RED_AND_BLUE(p) (((p)&0xFF00FF00) | ((p) >> 16 & 0xFF) | ((p)&0xFF) << 16)

ALWAYS_INLINE void blend_row_of_colors(const struct places *row, int32_t count,
                                       const uint32_t *argb, bool swaps, struct access access)
{
    ptrdiff_t i = 0;

    for (; LANES > 1 && i + LANES <= count; i += LANES) {
        words colors = load_words(argb + i);

        blend_lanes(row, i, (swaps ? SWAP_RED_AND_BLUE(colors) : colors) | OPAQUE, colors >> 24,
                    access);
    }
    for (; i < count; i++) {
        const uint32_t color = pixel_load((const uint8_t *)(argb + i), 4);
        const uint32_t pen = (swaps ? SWAP_RED_AND_BLUE(color) : color) | OPAQUE;

        if (color >= OPAQUE)
            put_one(row, i, pen, access);
        else
            blend_one(row, i, pen, color >> 24, access);
    }
}

ALWAYS_INLINE void blend_colors(const struct target *target, int32_t x, int32_t y, int32_t count,
                                const uint32_t *argb, struct access access)
{
    const struct places row = places_at(target, x, y, access);

    if (!access.is_over && target->swaps_red_and_blue)
        blend_row_of_colors(&row, count, argb, true, access);
    else
        blend_row_of_colors(&row, count, argb, false, access);
}

/* The loop makes no call, which would cost it its registers. */
ALWAYS_INLINE size_t blend_quads(const struct target *target, const struct box *within,
                                 const struct quad *quads, size_t count, struct access access)
{
    const struct box box = *within;
    const uint32_t columns = (uint32_t)max_int(box.right - box.left - (QUAD - 1), 0);
    const uint32_t rows = (uint32_t)(box.bottom - box.top), pen = target->blend_rgb;
    const struct places corner = places_at(target, box.left, box.top, access);
    const struct quad *quad = quads;

    for (; quad < quads + count; quad++) {
        const uint32_t x = (uint32_t)(quad->x - box.left), y = (uint32_t)(quad->y - box.top);

        if (x >= columns || y >= rows)
            break;

        const struct places row = places_after(corner, (ptrdiff_t)x, (ptrdiff_t)y, access);
        blend_quad(&row, pen, quad->alphas, access);
    }
    return (size_t)(quad - quads);
}

#endif
