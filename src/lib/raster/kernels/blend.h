/* pixel_blend() on a quad at once. `bytes` is a constant in each copy: 4, or 2 for 565. */
#ifndef RASTER_KERNELS_BLEND_H
#define RASTER_KERNELS_BLEND_H

#include "raster/kernels/vector.h"
#include "raster/paint.h"

/* These two serve for a pixel and for a vector of them. */
#define WIDEN_565(p)                                                                               \
    (((p)&0xF800) << 8 | ((p)&0xE000) << 3 | ((p)&0x7E0) << 5 | ((p)&0x600) >> 1 |                 \
     ((p)&0x1F) << 3 | ((p)&0x1C) >> 2)
#define NARROW_565(p) (((p) >> 8 & 0xF800) | ((p) >> 5 & 0x7E0) | ((p) >> 3 & 0x1F))

ALWAYS_INLINE void blend_one(uint8_t *at, uint32_t pen, uint32_t alpha, int bytes)
{
    uint32_t under = pixel_load(at, bytes);
    uint32_t mixed = pixel_blend(bytes == 2 ? WIDEN_565(under) : under, pen, alpha);

    pixel_store(at, bytes == 2 ? NARROW_565(mixed) : mixed, bytes);
}

#if LANES >= 8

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

ALWAYS_INLINE void blend_quad(uint8_t *at, uint32_t pen, uint32_t alphas, int bytes)
{
    if (bytes == 4) {
        channels under = (channels)_mm256_cvtepu8_epi16(_mm_loadu_si128((const void *)at));
        channels sum =
            weigh(under, spread(pen, BY_PIXEL(0, 1, 2, 3)), spread(alphas, BY_FOURS(0, 1, 2, 3)));
        __m256i mixed = (__m256i)high_product(sum, 257 + (channels){0});

        _mm_storeu_si128((void *)at, _mm_packus_epi16(_mm256_castsi256_si128(mixed),
                                                      _mm256_extracti128_si256(mixed, 1)));
        return;
    }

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

#elif LANES == QUAD

typedef uint16_t halves __attribute__((vector_size(16)));
typedef uint16_t narrow_pixels __attribute__((vector_size(8)));

ALWAYS_INLINE words mix(words under, uint32_t pen, uint32_t alphas)
{
    words alpha = (words){alphas, alphas >> 8, alphas >> 16, alphas >> 24} & 0xFF;
    halves over = (halves)(pen + (words){0}), below = (halves)under;
    halves weight = (halves)(alpha | alpha << 16), rest = weight ^ 255;
    halves low = (over & 255) * weight + (below & 255) * rest + 128;
    halves high = (over >> 8) * weight + (below >> 8) * rest + 128;

    return (words)((low + (low >> 8)) >> 8 | ((high + (high >> 8)) & 0xFF00));
}

ALWAYS_INLINE void blend_quad(uint8_t *at, uint32_t pen, uint32_t alphas, int bytes)
{
    narrow_pixels narrow;
    words wide;

    if (bytes == 4) {
        memcpy(&wide, at, sizeof wide);
        wide = mix(wide, pen, alphas);
        memcpy(at, &wide, sizeof wide);
    } else {
        memcpy(&narrow, at, sizeof narrow);
        wide = __builtin_convertvector(narrow, words);
        wide = mix(WIDEN_565(wide), pen, alphas);
        narrow = __builtin_convertvector(NARROW_565(wide), narrow_pixels);
        memcpy(at, &narrow, sizeof narrow);
    }
}

#else

ALWAYS_INLINE void blend_quad(uint8_t *at, uint32_t pen, uint32_t alphas, int bytes)
{
    for (; alphas != 0; alphas >>= 8, at += bytes) {
        if ((uint8_t)alphas != 0)
            blend_one(at, pen, alphas & 0xFF, bytes);
    }
}

#endif

ALWAYS_INLINE void blend_span(const struct rastrum_canvas *canvas, uint8_t *at, int32_t count,
                              uint32_t alpha, int bytes)
{
    const uint32_t pen = canvas->blend_rgb;

    for (; count >= QUAD; count -= QUAD, at += (ptrdiff_t)QUAD * bytes)
        blend_quad(at, pen, alpha * 0x01010101U, bytes);
    for (; count > 0; count--, at += bytes)
        blend_one(at, pen, alpha, bytes);
}

ALWAYS_INLINE void blend_quads(struct rastrum_canvas *canvas, int32_t x, int32_t y,
                               const struct quad *quads, size_t count, int bytes)
{
    /* Copies, because a store of bytes could alias the canvas. */
    const struct box clip = canvas->clip;
    const uint32_t columns = (uint32_t)max_int(clip.right - clip.left - (QUAD - 1), 0);
    const uint32_t rows = (uint32_t)(clip.bottom - clip.top), pen = canvas->blend_rgb;
    const ptrdiff_t stride = canvas->surface.y_step;
    uint8_t *corner = canvas->surface.origin + (clip.top * stride + (ptrdiff_t)clip.left * bytes);
    const struct quad *end = quads + count;

    /* The loop makes no call, which would cost it its registers. */
    for (; quads < end; quads++) {
        uint32_t column = (uint32_t)(quads->x + (x - clip.left));
        uint32_t row = (uint32_t)(quads->y + (y - clip.top));

        if (column >= columns || row >= rows)
            break;
        blend_quad(corner + ((ptrdiff_t)row * stride + (ptrdiff_t)column * bytes), pen,
                   quads->alphas, bytes);
    }
    if (quads < end)
        paint_quads_with_care(canvas, x, y, quads, (size_t)(end - quads));
}

#endif
