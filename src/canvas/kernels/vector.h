/*
 * Vectors of LANES pixels, and the few operations on them that the compiler's own vector
 * arithmetic does not give well. The scalar path has one lane.
 */
#ifndef CANVAS_KERNELS_VECTOR_H
#define CANVAS_KERNELS_VECTOR_H

#include "canvas/format.h"

#include <math.h>

#if defined(KERNELS_avx2) || defined(KERNELS_avx512)
#define LANES 8
#define X86(operation) _mm256_##operation
#include <immintrin.h>
#elif defined(KERNELS_sse2)
#define LANES 4
#define X86(operation) _mm_##operation
#include <emmintrin.h>
#elif defined(KERNELS_neon)
#define LANES 4
#include <arm_neon.h>
#else
#define LANES 1
#endif

typedef uint32_t pixels __attribute__((vector_size(4 * LANES)));
typedef int32_t integers __attribute__((vector_size(4 * LANES)));
typedef float reals __attribute__((vector_size(4 * LANES)));
typedef uint16_t halves __attribute__((vector_size(4 * LANES)));

ALWAYS_INLINE reals splat(float value)
{
    return value - (reals){0};
}

ALWAYS_INLINE reals lane_numbers(void)
{
    static const float numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
    reals lanes;

    memcpy(&lanes, numbers, sizeof lanes);
    return lanes;
}

ALWAYS_INLINE reals lesser(reals a, reals b)
{
#if defined(X86)
    return X86(min_ps)(a, b);
#elif defined(KERNELS_neon)
    return vminq_f32(a, b);
#else
    return a[0] < b[0] ? a : b;
#endif
}

ALWAYS_INLINE reals greater(reals a, reals b)
{
#if defined(X86)
    return X86(max_ps)(a, b);
#elif defined(KERNELS_neon)
    return vmaxq_f32(a, b);
#else
    return a[0] > b[0] ? a : b;
#endif
}

ALWAYS_INLINE reals magnitude(reals a)
{
    return (reals)((pixels)a & 0x7FFFFFFFU);
}

ALWAYS_INLINE reals square_root(reals a)
{
#if defined(X86)
    return X86(sqrt_ps)(a);
#else
    for (int lane = 0; lane < LANES; lane++)
        a[lane] = sqrtf(a[lane]);
    return a;
#endif
}

/* Widens LANES values of 1 or 2 bytes. */
ALWAYS_INLINE pixels load_narrow(const uint8_t *at, int bytes)
{
    pixels wide = {0};

#if LANES == 8
    wide = (pixels)(bytes == 1 ? _mm256_cvtepu8_epi32(_mm_loadl_epi64((const void *)at))
                               : _mm256_cvtepu16_epi32(_mm_loadu_si128((const void *)at)));
#else
    for (int lane = 0; lane < LANES; lane++, at += bytes)
        wide[lane] = pixel_load(at, bytes);
#endif
    return wide;
}

/* Pixels of 2 or 4 bytes. Neither this nor store_pixels() touches memory past `count` of them. */
ALWAYS_INLINE pixels load_pixels(const uint8_t *at, int32_t count, int bytes)
{
    pixels loaded = {0};

#if defined(KERNELS_avx512)
    __mmask8 mask = (__mmask8)_bzhi_u32(0xFF, (unsigned)count);
    loaded = (pixels)(bytes == 4 ? _mm256_maskz_loadu_epi32(mask, at)
                                 : _mm256_cvtepu16_epi32(_mm_maskz_loadu_epi16(mask, at)));
#else
    if (count == LANES && bytes == 4)
        memcpy(&loaded, at, sizeof loaded);
    else if (count == LANES)
        loaded = load_narrow(at, bytes);
    else
        for (int lane = 0; lane < count && lane < LANES; lane++, at += bytes)
            loaded[lane] = pixel_load(at, bytes);
#endif
    return loaded;
}

ALWAYS_INLINE void store_pixels(uint8_t *at, pixels value, int32_t count, int bytes)
{
#if defined(KERNELS_avx512)
    __mmask8 mask = (__mmask8)_bzhi_u32(0xFF, (unsigned)count);
    if (bytes == 4)
        _mm256_mask_storeu_epi32(at, mask, (__m256i)value);
    else
        _mm_mask_storeu_epi16(at, mask, _mm256_cvtepi32_epi16((__m256i)value));
#else
    typedef uint16_t narrow __attribute__((vector_size(2 * LANES)));
    narrow narrowed = __builtin_convertvector(value, narrow);

    if (count == LANES && bytes == 4)
        memcpy(at, &value, sizeof value);
    else if (count == LANES)
        memcpy(at, &narrowed, sizeof narrowed);
    else
        for (int lane = 0; lane < count && lane < LANES; lane++, at += bytes)
            pixel_store(at, value[lane], bytes);
#endif
}

#endif
