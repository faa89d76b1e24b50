/* Colours for mixing. They are premultiplied, so that what is clear tints nothing beside it. */
#ifndef PICTURE_COLOR_H
#define PICTURE_COLOR_H

#include <stdint.h>

typedef float color __attribute__((vector_size(16))); /* blue, green, red and alpha, to 255 */
typedef int32_t channels __attribute__((vector_size(16)));

static inline color color_of(uint32_t argb)
{
    const channels whole = {(int32_t)(argb & 0xFF), (int32_t)(argb >> 8 & 0xFF),
                            (int32_t)(argb >> 16 & 0xFF), 255};
    const color straight = __builtin_convertvector(whole, color);

    return argb >= 0xFF000000U ? straight : straight * ((float)(argb >> 24) / 255);
}

static inline uint32_t argb_of(color mixed)
{
    uint32_t argb = 0;

    for (int i = 3; i >= 0 && mixed[3] >= 0.5F; i--) {
        const float value = (i == 3 ? mixed[i] : mixed[i] * 255 / mixed[3]) + 0.5F;

        argb = argb << 8 | (value < 0 ? 0 : value > 255 ? 255 : (uint32_t)value);
    }
    return argb;
}

#endif
