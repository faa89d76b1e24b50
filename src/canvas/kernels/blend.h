/* pixel_blend() on vectors. `path` is a constant in each copy that is compiled. */
#ifndef CANVAS_KERNELS_BLEND_H
#define CANVAS_KERNELS_BLEND_H

#include "canvas/kernels/kernels.h"
#include "canvas/kernels/vector.h"

ALWAYS_INLINE int bytes_of(enum blend_path path)
{
    return path == BLEND_565 ? 2 : 4;
}

ALWAYS_INLINE pixels blend_bytes(pixels under, uint32_t pen, pixels alpha)
{
#if LANES == 1
    return (pixels){pixel_blend(under[0], pen, alpha[0])};
#else
    halves over = (halves)(pen + (pixels){0}), below = (halves)under;
    halves weight = (halves)(alpha | alpha << 16), rest = weight ^ 255;
    halves low = (over & 255) * weight + (below & 255) * rest + 128;
    halves high = (over >> 8) * weight + (below >> 8) * rest + 128;

    return (pixels)((low + (low >> 8)) >> 8 | ((high + (high >> 8)) & 0xFF00));
#endif
}

/* Blends `count` pixels, at most LANES. */
ALWAYS_INLINE void blend_at(uint8_t *at, int32_t count, uint32_t pen, pixels alpha,
                            enum blend_path path)
{
    pixels value = load_pixels(at, count, bytes_of(path));

    if (path == BLEND_565) {
        pixels ends = (value & 0xF800) << 8 | (value & 0x1F) << 3, green = (value & 0x7E0) << 5;

        value = ends | (ends >> 5 & 0x070007) | green | (green >> 6 & 0x300);
    }
    value = blend_bytes(value, pen, alpha);
    if (path == BLEND_565)
        value = (value >> 8 & 0xF800) | (value >> 5 & 0x7E0) | (value >> 3 & 0x1F);
    store_pixels(at, value, count, bytes_of(path));
}

ALWAYS_INLINE void blend(const struct rastrum_canvas *canvas, uint8_t *at, const uint8_t *alphas,
                         int32_t count, enum blend_path path)
{
    const uint32_t pen = canvas->blend_rgb;
    const pixels even = canvas->alpha + (pixels){0};

    for (ptrdiff_t done = 0; done < count; done += LANES)
        blend_at(at + done * bytes_of(path), (int32_t)min_int(count - done, LANES), pen,
                 alphas ? load_narrow(alphas + done, 1) : even, path);
}

ALWAYS_INLINE void stamp(const struct rastrum_canvas *canvas, int32_t x, int32_t y,
                         const struct stamp_run *runs, size_t count, enum blend_path path)
{
    uint8_t *origin = surface_at(&canvas->surface, x, y);
    const ptrdiff_t stride = canvas->surface.y_step, bytes = bytes_of(path);
    const uint32_t pen = canvas->blend_rgb;

    /* Whole vectors are quicker than part ones, and a coverage of 0 leaves a pixel as it was. */
    for (const struct stamp_run *run = runs; run < runs + count; run++) {
        for (ptrdiff_t done = 0; done < (LANES < STAMP_RUN ? run->count : 1); done += LANES)
            blend_at(origin + (run->y * stride + (run->x + done) * bytes), LANES, pen,
                     load_narrow(run->coverage + done, 1), path);
    }
}

#endif
