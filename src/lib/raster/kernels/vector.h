/*
 * Vectors of LANES numbers, and the few operations on them that the compiler's own vector
 * arithmetic does not give well. The scalar path has one lane.
 */
#ifndef RASTER_KERNELS_VECTOR_H
#define RASTER_KERNELS_VECTOR_H

#include "raster/format.h"

#include <math.h>

#if defined(KERNELS_avx2)
#define LANES 8
#define X86(operation) _mm256_##operation
#define X86_WHOLE __m256i
#include <immintrin.h>
#elif defined(KERNELS_sse2)
#define LANES 4
#define X86(operation) _mm_##operation
#define X86_WHOLE __m128i
#include <emmintrin.h>
#elif defined(KERNELS_neon)
#define LANES 4
#include <arm_neon.h>
#else
#define LANES 1
#endif

typedef uint32_t words __attribute__((vector_size(4 * LANES)));
typedef words loose_words __attribute__((aligned(4))); /* anywhere in an array of uint32_t */
typedef int32_t integers __attribute__((vector_size(4 * LANES)));
typedef float reals __attribute__((vector_size(4 * LANES)));

ALWAYS_INLINE reals splat(float value)
{
    return value - (reals){0};
}

ALWAYS_INLINE integers lane_numbers(void)
{
    static const int32_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
    integers lanes;

    memcpy(&lanes, numbers, sizeof lanes);
    return lanes;
}

ALWAYS_INLINE reals to_reals(integers a)
{
    return __builtin_convertvector(a, reals);
}

ALWAYS_INLINE integers truncated(reals a)
{
    return __builtin_convertvector(a, integers);
}

/* Loading each lane from memory is quicker than taking it out, which the compiler would prefer. */
ALWAYS_INLINE void spill(int32_t lanes[LANES], integers a)
{
    memcpy(lanes, &a, sizeof a);
#if LANES > 1
    __asm__("" : "+m"(*(int32_t(*)[LANES])lanes));
#endif
}

/* A bit for each lane whose top bit is set. */
ALWAYS_INLINE uint32_t lanes_set(integers a)
{
#if defined(X86)
    return (uint32_t)X86(movemask_ps)((reals)a);
#elif defined(KERNELS_neon) && defined(__aarch64__)
    return vaddvq_u32((uint32x4_t)((a >> 31) & (integers){1, 2, 4, 8}));
#elif defined(KERNELS_neon)
    uint32x4_t bits = vshlq_u32(vshrq_n_u32((uint32x4_t)a, 31), (int32x4_t)lane_numbers());
    uint32x2_t pairs = vorr_u32(vget_low_u32(bits), vget_high_u32(bits));

    return vget_lane_u32(vpadd_u32(pairs, pairs), 0);
#else
    return a[0] < 0;
#endif
}

/* Of such bits. */
ALWAYS_INLINE int count_lanes(uint32_t lanes)
{
    static const uint8_t counts[] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};

    return LANES > 4 ? counts[lanes & 15] + counts[lanes >> 4] : counts[lanes];
}

ALWAYS_INLINE words load_words(const void *at)
{
    words loaded;

    memcpy(&loaded, at, sizeof loaded);
    return loaded;
}

/* A pixel whose alpha is 0 goes to a spare place, which costs less than a branch. */
ALWAYS_INLINE void store_unless_clear(uint8_t *at, uint32_t pixel, uint32_t alpha, int bytes)
{
    uint8_t spare[4], *to = alpha ? at : spare;

    __asm__("" : "+r"(to));
    pixel_store(to, pixel, bytes);
}

ALWAYS_INLINE reals lesser(reals a, reals b)
{
#if defined(X86)
    return X86(min_ps)(a, b);
#elif defined(KERNELS_neon)
    return vminq_f32(a, b);
#else
    return (reals){a[0] < b[0] ? a[0] : b[0]};
#endif
}

ALWAYS_INLINE reals greater(reals a, reals b)
{
#if defined(X86)
    return X86(max_ps)(a, b);
#elif defined(KERNELS_neon)
    return vmaxq_f32(a, b);
#else
    return (reals){a[0] > b[0] ? a[0] : b[0]};
#endif
}

ALWAYS_INLINE integers lesser_whole(integers a, integers b)
{
#if defined(KERNELS_avx2)
    return (integers)_mm256_min_epi32((__m256i)a, (__m256i)b);
#elif defined(KERNELS_neon)
    return (integers)vminq_s32((int32x4_t)a, (int32x4_t)b);
#else
    return a ^ ((a ^ b) & (b < a));
#endif
}

ALWAYS_INLINE integers greater_whole(integers a, integers b)
{
#if defined(KERNELS_avx2)
    return (integers)_mm256_max_epi32((__m256i)a, (__m256i)b);
#elif defined(KERNELS_neon)
    return (integers)vmaxq_s32((int32x4_t)a, (int32x4_t)b);
#else
    return a ^ ((a ^ b) & (b > a));
#endif
}

/* The same shuffle in each four lanes. */
#if LANES == 8
#define SHUFFLE_FOURS(a, b, p, q, r, s)                                                            \
    __builtin_shufflevector(a, b, p, q, r, s, (p) + 4, (q) + 4, (r) + 4, (s) + 4)
#else
#define SHUFFLE_FOURS(a, b, p, q, r, s) __builtin_shufflevector(a, b, p, q, r, s)
#endif

ALWAYS_INLINE reals clamped(reals a, float low, float high)
{
    return lesser(greater(a, splat(low)), splat(high));
}

ALWAYS_INLINE reals magnitude(reals a)
{
#if LANES == 1
    return (reals){fabsf(a[0])};
#elif defined(KERNELS_neon)
    return vabsq_f32(a);
#else
    return (reals)((words)a & 0x7FFFFFFFU);
#endif
}

ALWAYS_INLINE reals square_root(reals a)
{
#if defined(X86)
    return X86(sqrt_ps)(a);
#elif defined(KERNELS_neon) && defined(__aarch64__)
    return vsqrtq_f32(a);
#else
#pragma GCC unroll 4
    for (int lane = 0; lane < LANES; lane++)
        a[lane] = sqrtf(a[lane]);
    return a;
#endif
}

#endif
