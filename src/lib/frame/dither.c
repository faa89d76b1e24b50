#include "frame/dither.h"

bool dither_init(struct dither *dither, const struct layout *layout, int grey_bits)
{
    const int depths[] = {layout->blue.bits, layout->green.bits, layout->red.bits};

    dither->is_grey = grey_bits > 0;
    for (int channel = 0; channel < 3; channel++) {
        const int bits = grey_bits ? grey_bits : depths[channel];

        for (uint32_t value = 0, level = 0; value < 256; value++) {
            level += level + 2 < 1U << bits && level_value(bits, level + 1) <= value;

            const uint8_t low = level_value(bits, level), high = level_value(bits, level + 1);
            dither->steps[channel][value].low = low;
            dither->steps[channel][value].high = high;
            dither->steps[channel][value].share =
                (uint8_t)(((value - low) * 128 / (uint32_t)(high - low) + 1) / 2);
        }
    }
    return grey_bits > 0 || depths[0] + depths[1] + depths[2] < 24;
}

/* Bayer's 8 by 8 matrix: the bits of x ^ y and of y, interleaved and reversed. */
static uint32_t threshold_at(uint32_t x, uint32_t y)
{
    x ^= y;
    return (x & 1) << 5 | (y & 1) << 4 | (x & 2) << 2 | (y & 2) << 1 | (x & 4) >> 1 | (y & 4) >> 2;
}

static uint32_t dither_value(const struct dither *dither, int channel, uint32_t value,
                             uint32_t threshold)
{
    value &= 0xFF;
    return dither->steps[channel][value].share > threshold ? dither->steps[channel][value].high
                                                           : dither->steps[channel][value].low;
}

void dither_row(const struct dither *dither, uint32_t *to, const uint32_t *from, int32_t x,
                int32_t y, int32_t count)
{
    const struct layout *grey = layout_of(RASTRUM_FORMAT_GREY8);

    for (int32_t i = 0; i < count; i++) {
        const uint32_t threshold = threshold_at((uint32_t)(x + i), (uint32_t)y), pixel = from[i];

        to[i] = OPAQUE;
        to[i] |= dither->is_grey
                     ? dither_value(dither, 0, layout_pack(grey, pixel), threshold) * 0x010101
                     : dither_value(dither, 0, pixel, threshold) |
                           dither_value(dither, 1, pixel >> 8, threshold) << 8 |
                           dither_value(dither, 2, pixel >> 16, threshold) << 16;
    }
}
