/* Erases an overlay's lines and circles, by walking them again with the picture's pixels. */
#ifndef RASTER_KERNELS_TRAIL_H
#define RASTER_KERNELS_TRAIL_H

#include "raster/damage.h"
#include "raster/kernels/pack.h"
#include "walk/ellipse.h"

/* Copies, because a store of bytes could alias them. */
struct eraser {
    struct surface to, picture;
    struct packing packing;
};

/* How pixels are converted. It is a constant in each copy of the loops that is compiled. */
enum conversion {
    AS_THEY_ARE,
    PACKED_16,
    ANY_LAYOUT,
};

ALWAYS_INLINE void erase_pixel(const struct eraser *eraser, uint8_t *to, const uint8_t *from,
                               enum conversion conversion)
{
    const uint32_t rgb = pixel_load(from, 4);

    if (conversion == AS_THEY_ARE)
        pixel_store(to, rgb, 4);
    else if (conversion == PACKED_16)
        pixel_store(to, PACK(eraser->packing, rgb), 2);
    else
        pixel_store(to, layout_pack(&eraser->to.layout, rgb), eraser->to.layout.bytes);
}

/* A line's place in one surface. */
struct cursor {
    uint8_t *at;
    ptrdiff_t major_step, minor_step;
};

ALWAYS_INLINE struct cursor cursor_of(const struct surface *surface, const struct line *line)
{
    return (struct cursor){surface_at(surface, line->x, line->y),
                           line->steep ? surface->y_step : surface->x_step,
                           (line->steep ? surface->x_step : surface->y_step) * line->minor_sign};
}

/* As line_step(), with a mask in place of the branch. */
ALWAYS_INLINE void erase_line(const struct eraser *eraser, const struct line *line,
                              enum conversion conversion)
{
    struct cursor to = cursor_of(&eraser->to, line), from = cursor_of(&eraser->picture, line);
    const int64_t major = 2 * (int64_t)line->major, minor = 2 * (int64_t)line->minor;
    int64_t decision = line->decision;

    for (int32_t count = line->count; count > 0; count--) {
        const int64_t steps = ~decision >> 63;

        erase_pixel(eraser, to.at, from.at, conversion);
        to.at += to.major_step + (to.minor_step & (ptrdiff_t)steps);
        from.at += from.major_step + (from.minor_step & (ptrdiff_t)steps);
        decision += minor - (major & steps);
    }
}

ALWAYS_INLINE void erase_circle(const struct eraser *eraser, struct circle circle,
                                enum conversion conversion)
{
    for (struct octant at = octant_start(circle.radius); at.x <= at.y; octant_step(&at)) {
#pragma GCC unroll 8
        for (int image = 0; image < 8; image++) {
            const int32_t across = image / 4 ? at.y : at.x, down = image / 4 ? at.x : at.y;
            const int32_t x = circle.x + (image & 1 ? across : -across);
            const int32_t y = circle.y + (image & 2 ? down : -down);

            erase_pixel(eraser, surface_at(&eraser->to, x, y), surface_at(&eraser->picture, x, y),
                        conversion);
        }
    }
}

ALWAYS_INLINE void erase_trail(const struct eraser *eraser, const struct trail *trail,
                               enum conversion conversion)
{
    for (int i = 0; i < trail->line_count; i++)
        erase_line(eraser, &trail->lines[i], conversion);
    for (int i = 0; i < trail->circle_count; i++)
        erase_circle(eraser, trail->circles[i], conversion);
}

static void convert_trail(const struct surface *to, const struct surface *picture,
                          const struct trail *trail)
{
    const struct eraser eraser = {
        *to, {picture->origin, 4, .y_step = picture->y_step}, packing_of(&to->layout)};

    if (to->layout.bytes == 4 && eraser.packing.is_xrgb)
        erase_trail(&eraser, trail, AS_THEY_ARE);
    else if (to->layout.bytes == 2)
        erase_trail(&eraser, trail, PACKED_16);
    else
        erase_trail(&eraser, trail, ANY_LAYOUT);
}

#endif
