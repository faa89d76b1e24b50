/* Displays with few levels of colour or grey: dithering for them, and packing their pixels. */
#ifndef DISPLAY_LEVELS_H
#define DISPLAY_LEVELS_H

#include "raster/format.h"
#include "walk/box.h"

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

/* Rows of 1 or 4 bits a pixel. They are set from a grey copy, since a part of a byte cannot be. */
struct packed {
    uint8_t *top_row;
    size_t stride;
    int bits;
    int32_t offset, width;         /* the pixels of a row that show */
    bool is_inverted, starts_high; /* ones are black; the left pixel has a byte's high bits */
};

void packed_write(const struct packed *packed, const uint8_t *grey, const struct box *box);
uint8_t packed_read(const struct packed *packed, int32_t x, int32_t y);

#endif
