/* layout_pack() on vectors, for any layout but grey. */
#ifndef RASTER_KERNELS_PACK_H
#define RASTER_KERNELS_PACK_H

#include "raster/kernels/vector.h"

/* Each channel is masked where it stands in XRGB8888, raised to the top, and lowered into place. */
struct packing {
    uint32_t red, green, blue, opaque;
    int red_down, green_down, blue_down;
    bool is_xrgb;
};

ALWAYS_INLINE struct packing packing_of(const struct layout *layout)
{
    return (struct packing){
        UINT32_MAX << (32 - layout->red.bits),
        UINT32_MAX << (32 - layout->green.bits),
        UINT32_MAX << (32 - layout->blue.bits),
        layout->opaque,
        32 - layout->red.bits - layout->red.shift,
        32 - layout->green.bits - layout->green.shift,
        32 - layout->blue.bits - layout->blue.shift,
        layout->red.shift == 16 && layout->green.shift == 8 && layout->opaque == OPAQUE,
    };
}

/* For a pixel or a vector of them. */
#define PACK(packing, rgb)                                                                         \
    (((rgb) << 8 & (packing).red) >> (packing).red_down |                                          \
     ((rgb) << 16 & (packing).green) >> (packing).green_down |                                     \
     ((rgb) << 24 & (packing).blue) >> (packing).blue_down | (packing).opaque)

typedef uint16_t narrow_pixels __attribute__((vector_size(2 * LANES)));

ALWAYS_INLINE words load_pixels(const uint8_t *at, int bytes)
{
    narrow_pixels narrow;

    if (bytes == 4)
        return load_words(at);
    memcpy(&narrow, at, sizeof narrow);
    return __builtin_convertvector(narrow, words);
}

ALWAYS_INLINE void store_pixels(uint8_t *at, words pixels, int bytes)
{
    if (bytes == 4) {
        memcpy(at, &pixels, sizeof pixels);
    } else if (bytes == 2) {
        narrow_pixels narrow = __builtin_convertvector(pixels, narrow_pixels);

        memcpy(at, &narrow, sizeof narrow);
    } else {
        for (int lane = 0; lane < LANES; lane++, at += bytes)
            pixel_store(at, pixels[lane], bytes);
    }
}

#endif
