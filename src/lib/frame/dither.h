/* Dithering, for displays with few levels of colour or grey. */
#ifndef FRAME_DITHER_H
#define FRAME_DITHER_H

#include "raster/format.h"

/* For each channel and value: the levels on either side, and in 64ths how near the upper one is. */
struct dither {
    bool is_grey;
    struct {
        uint8_t low, high, share;
    } steps[3][256];
};

/* `grey_bits` is 0 unless the glass has fewer greys than the layout. False if there is no need. */
bool dither_init(struct dither *dither, const struct layout *layout, int grey_bits);

/* Each pixel depends only on its own colour and place, so a change reaches no farther than itself.
 */
void dither_row(const struct dither *dither, uint32_t *to, const uint32_t *from, int32_t x,
                int32_t y, int32_t count);

#endif
