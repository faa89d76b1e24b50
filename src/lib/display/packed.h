/* Pixels that are smaller than a byte. */
#ifndef DISPLAY_PACKED_H
#define DISPLAY_PACKED_H

#include "raster/format.h"
#include "walk/box.h"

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
