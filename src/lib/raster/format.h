/* Pixel layouts, and the arithmetic on one pixel that every vector path must match. */
#ifndef RASTER_FORMAT_H
#define RASTER_FORMAT_H

#include <rastrum/canvas.h>

#include <stdbool.h>
#include <string.h>

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "rastrum supports little-endian processors only"
#endif

/* For a loop written once and compiled for each pixel size. */
#define ALWAYS_INLINE static inline __attribute__((always_inline))

#define OPAQUE 0xFF000000U

struct channel {
    uint8_t shift, bits; /* 1 to 8 bits */
};

struct layout {
    int bytes; /* 1 to 4 */
    struct channel red, green, blue;
    uint32_t opaque; /* alpha and unused bits, which are written as ones */
    bool grey;
};

/* Pixel (x, y) is at origin + x * x_step + y * y_step, so a rotation is only a choice of steps. */
struct surface {
    uint8_t *origin;
    ptrdiff_t x_step, y_step;
    struct layout layout;
};

/* NULL for an unknown format. */
const struct layout *layout_of(enum rastrum_format format);
bool layout_equal(const struct layout *a, const struct layout *b);

static inline uint8_t *surface_at(const struct surface *surface, int32_t x, int32_t y)
{
    return surface->origin + (x * surface->x_step + y * surface->y_step);
}

/* Whether its columns, and not its rows, are runs of memory. */
static inline bool surface_is_turned(const struct surface *surface)
{
    return surface->x_step != surface->layout.bytes && surface->x_step != -surface->layout.bytes;
}

static inline uint32_t channel_pack(struct channel channel, uint32_t value)
{
    return (value & 0xFF) >> (8 - channel.bits) << channel.shift;
}

/* Repeats the bits, so that all ones become 255. */
static inline uint32_t channel_unpack(struct channel channel, uint32_t pixel)
{
    uint32_t value = (pixel >> channel.shift << (8 - channel.bits)) & 0xFF;

    for (int filled = channel.bits; filled < 8; filled *= 2)
        value |= value >> filled;
    return value;
}

static inline uint8_t level_value(int bits, uint32_t level)
{
    return (uint8_t)channel_unpack((struct channel){0, (uint8_t)bits}, level);
}

static inline uint32_t layout_pack(const struct layout *layout, uint32_t rgb)
{
    if (layout->grey)
        return (77 * (rgb >> 16 & 0xFF) + 150 * (rgb >> 8 & 0xFF) + 29 * (rgb & 0xFF) + 128) >> 8;
    return channel_pack(layout->red, rgb >> 16) | channel_pack(layout->green, rgb >> 8) |
           channel_pack(layout->blue, rgb) | layout->opaque;
}

static inline uint32_t layout_unpack(const struct layout *layout, uint32_t pixel)
{
    return OPAQUE | channel_unpack(layout->red, pixel) << 16 |
           channel_unpack(layout->green, pixel) << 8 | channel_unpack(layout->blue, pixel);
}

ALWAYS_INLINE void pixel_store(uint8_t *at, uint32_t pixel, int bytes)
{
    if (bytes == 4) {
        memcpy(at, &pixel, 4);
    } else if (bytes == 1) {
        *at = (uint8_t)pixel;
    } else {
        memcpy(at, &pixel, 2);
        if (bytes == 3)
            at[2] = (uint8_t)(pixel >> 16);
    }
}

ALWAYS_INLINE uint32_t pixel_load(const uint8_t *at, int bytes)
{
    uint32_t pixel = 0;

    if (bytes == 4)
        memcpy(&pixel, at, 4);
    else if (bytes >= 2)
        memcpy(&pixel, at, 2);
    if (bytes % 2)
        pixel |= (uint32_t)at[bytes - 1] << 8 * (bytes - 1);
    return pixel;
}

/* Each byte becomes (pen * alpha + under * (255 - alpha)) / 255, rounded; two bytes at a time. */
static inline uint32_t pixel_blend(uint32_t under, uint32_t pen, uint32_t alpha)
{
    const uint32_t even = 0x00FF00FF, half = 0x00800080;
    uint32_t low = (pen & even) * alpha + (under & even) * (255 - alpha) + half;
    uint32_t high = (pen >> 8 & even) * alpha + (under >> 8 & even) * (255 - alpha) + half;

    return ((low + (low >> 8 & even)) >> 8 & even) | ((high + (high >> 8 & even)) & ~even);
}

#endif
