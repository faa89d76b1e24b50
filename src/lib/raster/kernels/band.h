/* Sums a band's cells along each row, and paints them. */
#ifndef RASTER_KERNELS_BAND_H
#define RASTER_KERNELS_BAND_H

#include "raster/band.h"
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
#else
    uint64_t eights[MARKS_AT_ONCE / 8], any = 0;

    memcpy(eights, marks, sizeof eights);
    for (int i = 0; i < MARKS_AT_ONCE / 8; i++)
        any |= eights[i];
    for (int i = 0; any != 0 && i < MARKS_AT_ONCE / 8; i++)
        bits |= (eights[i] & UINT64_C(0x8040201008040201)) * UINT64_C(0x0101010101010101) >>
                56 << 8 * i;
#endif
    return bits;
}

/* As share_of_winding(), times the pen's alpha, a byte each. */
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

    for (int i = 0; i < QUAD; i++)
        alphas |=
            (((uint32_t)min_int(abs_int(mean[i]), EDGE_ONE - 1) * alpha >> 14) + 1) >> 1 << 8 * i;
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

static void paint_band(struct target *target, const struct band *band)
{
    if (band->even_odd)
        paint_cells(target, *band, true);
    else
        paint_cells(target, *band, false);
}

#endif
