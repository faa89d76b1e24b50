/* Sums a band's cells along each row, and paints them. */
#ifndef RASTER_KERNELS_BAND_H
#define RASTER_KERNELS_BAND_H

#include "raster/band.h"
#include "raster/kernels/aliased.h"
#include "raster/kernels/blend.h"
#include "raster/kernels/coverage.h"

/* A shorter gap between edges is painted as quads, which saves a call. */
#define LEAST_QUADS_OF_SPAN 4

typedef int32_t quad_cells __attribute__((vector_size(16)));

/* A bit for each of MARKS_AT_ONCE marks. */
static inline uint64_t marked(const uint8_t *marks)
{
    uint64_t bits = 0;

#if defined(X86)
#pragma GCC unroll 4
    for (int i = 0; i < MARKS_AT_ONCE; i += 16)
        bits |= (uint64_t)_mm_movemask_epi8(_mm_loadu_si128((const void *)(marks + i))) << i;
#elif defined(KERNELS_neon)
    const uint8x16_t weights = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    uint8x16_t parts[4];

#pragma GCC unroll 4
    for (ptrdiff_t i = 0; i < 4; i++)
        parts[i] = vld1q_u8(marks + 16 * i) & weights;
#if defined(__aarch64__)
    parts[0] = vpaddq_u8(vpaddq_u8(parts[0], parts[1]), vpaddq_u8(parts[2], parts[3]));
    bits = vgetq_lane_u64((uint64x2_t)vpaddq_u8(parts[0], parts[0]), 0);
#else
    uint8x8_t sums[4];

#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        sums[i] = vpadd_u8(vget_low_u8(parts[i]), vget_high_u8(parts[i]));
    bits = (uint64_t)vpadd_u8(vpadd_u8(sums[0], sums[1]), vpadd_u8(sums[2], sums[3]));
#endif
#else
#pragma GCC unroll 16
    for (int i = 0; i < MARKS_AT_ONCE; i += 4)
        bits |= (uint64_t)((pixel_load(marks + i, 4) & 0x08040201) * 0x01010101 >> 24) << i;
#endif
    return bits;
}

/* As share_of_winding() for the non-zero rule, times the pen's alpha. */
ALWAYS_INLINE uint32_t alpha_of_winding(int32_t mean, uint32_t alpha)
{
    return ((uint32_t)min_int(abs(mean), EDGE_ONE - 1) * alpha + EDGE_ONE / 2) >> EDGE_SHIFT;
}

/* The same for either rule, a byte each. */
ALWAYS_INLINE uint32_t alphas_of_windings(quad_cells mean, uint32_t alpha, bool even_odd)
{
    if (even_odd)
        mean = ((mean + EDGE_ONE) & (2 * EDGE_ONE - 1)) - EDGE_ONE;
#if defined(X86)
    const __m128i zero = _mm_setzero_si128(), narrow = _mm_packs_epi32((__m128i)mean, zero);
    __m128i share = _mm_max_epi16(narrow, _mm_subs_epi16(zero, narrow));

    share = _mm_avg_epu16(_mm_mulhi_epu16(share, _mm_set1_epi16((short)(4 * alpha))), zero);
    return (uint32_t)_mm_cvtsi128_si32(_mm_packus_epi16(share, share));
#elif defined(KERNELS_neon)
    int16x4_t share = vqabs_s16(vqmovn_s32((int32x4_t)mean));

    share = vrshr_n_s16(vqdmulh_n_s16(share, (int16_t)(2 * alpha)), 1);
    return vget_lane_u32(vreinterpret_u32_u8(vqmovun_s16(vcombine_s16(share, share))), 0);
#else
    uint32_t alphas = 0;

#pragma GCC unroll 4
    for (int i = 0; i < QUAD; i++)
        alphas |= alpha_of_winding(mean[i], alpha) << 8 * i;
    return alphas;
#endif
}

/* Between edges a row keeps its coverage. Gives how many quads were added. */
ALWAYS_INLINE size_t paint_gap(struct target *target, struct quad *next, int32_t y, int32_t left,
                               int32_t right, uint32_t alpha)
{
    size_t count = 0;

    if (right - left >= LEAST_QUADS_OF_SPAN * QUAD) {
        paint_span_with(target, y, left, right, alpha);
        return 0;
    }
    for (int32_t x = left; x < right; x += QUAD)
        next[count++] = (struct quad){(int16_t)x, (int16_t)y, alpha * 0x01010101U};
    return count;
}

/* Each row sums to 0, so one loop runs through them all. */
ALWAYS_INLINE void paint_cells(struct target *target, const struct band band, bool even_odd)
{
    const struct surface *read = target->backdrop ? target->backdrop : &target->surface;
    const struct surface *const written = target->backdrop ? &target->surface : NULL;
    const uint8_t *const origin = read->origin;
    const ptrdiff_t x_step = read->x_step, y_step = read->y_step;
    const size_t marks = (size_t)band.rows << band.mark_shift;
    const uint32_t alpha = target->alpha, from = (uint32_t)(target->clip.left - QUAD + 1);
    const uint32_t shown = (uint32_t)target->clip.right - from;
    const quad_cells zero = {0};
    struct quad quads[QUEUED_QUADS + MARKS_AT_ONCE * LEAST_QUADS_OF_SPAN], *next = quads;
    quad_cells carry = zero;
    uint32_t last_alphas = 0;
    int32_t last_x = 0;

    for (size_t first = 0; first < marks; first += MARKS_AT_ONCE) {
        uint64_t bits = marked(band.marks + first);

        if (bits == 0)
            continue;
        memset(band.marks + first, 0, MARKS_AT_ONCE);
        for (; bits != 0; bits &= bits - 1) {
            const size_t mark = first + (size_t)__builtin_ctzll(bits),
                         row = mark >> band.mark_shift;
            const size_t column = (mark - (row << band.mark_shift)) * QUAD;
            const int32_t x = band.left - 1 + (int32_t)column, y = band.top + (int32_t)row;
            quad_cells *cells = (quad_cells *)(void *)(band.cells + row * band.stride + column);
            quad_cells sum = *cells;

            __builtin_prefetch(origin + (x * x_step + y * y_step), 1);
            if (written)
                __builtin_prefetch(surface_at(written, x, y), 1);
            if ((last_alphas >> 24) * (uint32_t)(x - last_x - QUAD) != 0)
                next += paint_gap(target, next, y, last_x + QUAD, x, last_alphas >> 24);
            *cells = zero;
            sum += __builtin_shufflevector(zero, sum, 0, 4, 5, 6);
            sum += __builtin_shufflevector(zero, sum, 0, 1, 4, 5) + carry;
            carry = __builtin_shufflevector(sum, sum, 3, 3, 3, 3);
            last_alphas = alphas_of_windings(sum, alpha, even_odd);
            last_x = x;
            *next = (struct quad){(int16_t)x, (int16_t)y, last_alphas};
            next += (last_alphas != 0) & ((uint32_t)x - from < shown);
        }
        if (next - quads >= QUEUED_QUADS) {
            paint_quads(target, quads, (size_t)(next - quads));
            next = quads;
        }
    }
    paint_quads(target, quads, (size_t)(next - quads));
}

/* The sum so far along a row, and what is needed to blend a quad of it into 4-byte pixels. */
struct sweep {
#if LANES == 1
    int32_t sum;
#else
    quad_cells sum; /* in every lane */
#endif
    uint32_t pen, alpha;
};

ALWAYS_INLINE int32_t sweep_sum(const struct sweep *sweep)
{
#if LANES == 1
    return sweep->sum;
#else
    return sweep->sum[0];
#endif
}

/* Takes four cells, and leaves them zero. */
ALWAYS_INLINE void sweep_quad(struct sweep *sweep, int32_t *cells, uint8_t *pixels)
{
#if LANES == 1
#pragma GCC unroll 4
    for (ptrdiff_t i = 0; i < QUAD; i++) {
        sweep->sum += cells[i];
        cells[i] = 0;
        if (sweep->sum == 0)
            continue;

        const uint32_t alpha = alpha_of_winding(sweep->sum, sweep->alpha);
        pixel_store(pixels + 4 * i,
                    alpha == 255 ? sweep->pen
                                 : pixel_blend(pixel_load(pixels + 4 * i, 4), sweep->pen, alpha),
                    4);
    }
#else
    const quad_cells zero = {0};
    quad_cells sum = *(quad_cells *)(void *)cells;

    *(quad_cells *)(void *)cells = zero;
    sum += __builtin_shufflevector(zero, sum, 3, 4, 5, 6);
    sum += __builtin_shufflevector(zero, sum, 2, 3, 4, 5) + sweep->sum;
    sweep->sum = __builtin_shufflevector(sum, sum, 3, 3, 3, 3);
#if defined(KERNELS_neon)
    const int32x4_t share = vminq_s32(vabsq_s32((int32x4_t)sum), vdupq_n_s32(EDGE_ONE - 1));
    const words alphas = (words)vqrdmulhq_n_s32(share, (int32_t)sweep->alpha << (31 - EDGE_SHIFT));
    const quad_words mixed = mix(load_words(pixels), sweep->pen + (words){0}, alphas);
#else
    const quad_words mixed =
        mix_quad(pixels, sweep->pen, alphas_of_windings(sum, sweep->alpha, false));
#endif
    memcpy(pixels, &mixed, sizeof mixed);
#endif
}

static __attribute__((noinline)) void paint_run(struct target *target, uint8_t *from, uint8_t *to,
                                                int32_t mean)
{
    const uint32_t alpha = alpha_of_winding(mean, target->alpha);

    if (alpha == 255) {
        fill(from, 4, (int32_t)(to - from) / 4, target->pixel, 4);
        return;
    }

    const struct places row = {.to = from, .from = from, .x_step = 4};
    const ptrdiff_t count = (to - from) / 4, in_lanes = count / LANES * LANES;
    const words pen = target->blend_rgb + (words){0};
    for (ptrdiff_t i = 0; i < in_lanes; i += LANES)
        blend_lanes(&row, i, pen, alpha + (words){0}, (struct access){4, false});
    if (in_lanes < count)
        blend_quad(&(struct places){.to = to - 16, .from = to - 16}, pen[0], alpha * 0x01010101U,
                   (struct access){4, false});
}

#define WORD_BITS (8 * sizeof(size_t))
#define ROWS_AHEAD 4

/*
 * The usual case, in one pass: one colour, by the non-zero rule, into 4-byte pixels, and with no
 * quad cut by the clip.
 */
static void sweep_band(struct target *target, const struct band *band)
{
    const size_t marks = (size_t)band->rows << band->mark_shift;
    const size_t in_row = ((size_t)1 << band->mark_shift) - 1;
    const int shift = band->mark_shift;
    const ptrdiff_t y_step = target->surface.y_step;
    const size_t stride = band->stride * sizeof *band->cells;
    uint8_t *const origin = surface_at(&target->surface, band->left - 1, band->top);
    uint8_t *const cells = (uint8_t *)band->cells, *const all_marks = band->marks, *painted = NULL;
    struct sweep sweep = {.pen = target->blend_rgb, .alpha = target->alpha};

    for (size_t first = 0; first < marks; first += MARKS_AT_ONCE) {
        uint64_t all = marked(all_marks + first);

        if (all == 0)
            continue;
        memset(all_marks + first, 0, MARKS_AT_ONCE);
        for (size_t start = first; all != 0;
             start += WORD_BITS, all = all >> 1 >> (WORD_BITS - 1)) {
            for (size_t bits = (size_t)all; bits != 0; bits &= bits - 1) {
                const size_t mark = start + (size_t)__builtin_ctzl(bits);
                const size_t row = mark >> shift, column = (mark & in_row) * 4 * QUAD;
                uint8_t *pixels = origin + (ptrdiff_t)row * y_step + column;

                /* An edge goes on in the rows below. */
                __builtin_prefetch(pixels + ROWS_AHEAD * y_step, 1);
                if (pixels != painted && sweep_sum(&sweep) != 0)
                    paint_run(target, painted, pixels, sweep_sum(&sweep));
                sweep_quad(&sweep, (void *)(cells + row * stride + column), pixels);
                painted = pixels + 4 * (ptrdiff_t)QUAD;
            }
        }
    }
}

static void paint_band(struct target *target, const struct band *band)
{
    const struct box reach = {band->left - 1, band->top, band->left - 1 + band->columns,
                              band->top + band->rows};

    if (band->even_odd)
        paint_cells(target, *band, true);
    else if (target->blender == &target->kernels->in_8888 && !target->shading &&
             box_holds(&target->safe, &reach))
        sweep_band(target, band);
    else
        paint_cells(target, *band, false);
}

#endif
