/* Colours for mixing. They are premultiplied, so that what is clear tints nothing beside it. */
#ifndef PICTURE_COLOR_H
#define PICTURE_COLOR_H

#include <stdint.h>

#if defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__ARM_NEON)
#include <arm_neon.h>
#endif

typedef float color __attribute__((vector_size(16))); /* blue, green, red and alpha, to 255 */
typedef uint8_t channel_bytes __attribute__((vector_size(4)));
typedef int32_t channels __attribute__((vector_size(16)));

/* Where there are vectors, the compiler would still widen and narrow bytes one at a time. */
static inline channels channels_of(uint32_t argb)
{
#if defined(__SSE2__)
    const __m128i zero = _mm_setzero_si128();

    return (channels)_mm_unpacklo_epi16(_mm_unpacklo_epi8(_mm_cvtsi32_si128((int)argb), zero),
                                        zero);
#elif defined(__ARM_NEON)
    return (channels)vmovl_u16(vget_low_u16(vmovl_u8((uint8x8_t)vdup_n_u32(argb))));
#else
    return __builtin_convertvector((channel_bytes)argb, channels);
#endif
}

/* Each is kept from 0 to 255. */
static inline uint32_t bytes_of(channels whole)
{
#if defined(__SSE2__)
    const __m128i halves = _mm_packs_epi32((__m128i)whole, (__m128i)whole);

    return (uint32_t)_mm_cvtsi128_si32(_mm_packus_epi16(halves, halves));
#elif defined(__ARM_NEON)
    const uint16x4_t halves = vqmovun_s32((int32x4_t)whole);

    return vget_lane_u32((uint32x2_t)vqmovn_u16(vcombine_u16(halves, halves)), 0);
#else
    return (uint32_t) __builtin_convertvector((whole & (whole > 0)) | (whole > 255), channel_bytes);
#endif
}

static inline color color_of(uint32_t argb)
{
    const color straight = __builtin_convertvector(channels_of(argb | 0xFF000000U), color);

    return argb >= 0xFF000000U ? straight : straight * ((float)(argb >> 24) / 255);
}

static inline uint32_t argb_of(color mixed)
{
    const color straight = mixed * 255 / mixed[3];
    const color values = __builtin_shufflevector(straight, mixed, 0, 1, 2, 7) + 0.5F;

    return mixed[3] >= 0.5F ? bytes_of(__builtin_convertvector(values, channels)) : 0;
}

#endif
