/* Colours for mixing. They are premultiplied, so that what is clear tints nothing beside it. */
#ifndef PICTURE_COLOR_H
#define PICTURE_COLOR_H

#include <stdint.h>

typedef float color __attribute__((vector_size(16))); /* blue, green, red and alpha, to 255 */
typedef uint8_t channel_bytes __attribute__((vector_size(4)));
typedef int32_t channels __attribute__((vector_size(16)));

static inline color color_of(uint32_t argb)
{
    const channels whole = __builtin_convertvector((channel_bytes)(argb | 0xFF000000U), channels);
    const color straight = __builtin_convertvector(whole, color);

    return argb >= 0xFF000000U ? straight : straight * ((float)(argb >> 24) / 255);
}

static inline uint32_t argb_of(color mixed)
{
    const color straight = mixed * 255 / mixed[3];
    const color values = __builtin_shufflevector(straight, mixed, 0, 1, 2, 7) + 0.5F;

    if (!(mixed[3] >= 0.5F))
        return 0;

    channels whole = __builtin_convertvector(values, channels);
    whole = (whole & (whole > 0)) | (whole > 255);
    return (uint32_t) __builtin_convertvector(whole, channel_bytes);
}

#endif
