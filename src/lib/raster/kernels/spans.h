/* Boxes and lists of spans in one colour. `bytes` and `access` are constants in each copy. */
#ifndef RASTER_KERNELS_SPANS_H
#define RASTER_KERNELS_SPANS_H

#include "raster/kernels/aliased.h"
#include "raster/kernels/blend.h"

/* Each row is in other cache lines, which the processor does not foresee. */
#define BOX_ROWS_AHEAD 4

ALWAYS_INLINE void prefetch_ends(const uint8_t *at, ptrdiff_t to_last)
{
    __builtin_prefetch(at, 1);
    __builtin_prefetch(at + to_last, 1);
}

/* It goes along the rows of memory, which on a turned surface are the box's columns. */
ALWAYS_INLINE void fill_box(const struct target *target, const struct box *box, int bytes)
{
    const struct surface *surface = &target->surface;
    const bool is_turned = surface_is_turned(surface);
    const int32_t width = box->right - box->left, height = box->bottom - box->top;
    const int32_t count = is_turned ? height : width;
    const ptrdiff_t step = is_turned ? surface->y_step : surface->x_step;
    const ptrdiff_t stride = is_turned ? surface->x_step : surface->y_step;
    const uint32_t pixel = target->pixel;
    uint8_t *at = surface_at(surface, box->left, box->top) + (step < 0 ? (count - 1) * step : 0);

    for (int32_t rows = is_turned ? width : height; rows > 0; rows--, at += stride) {
        if (rows > BOX_ROWS_AHEAD)
            prefetch_ends(at + BOX_ROWS_AHEAD * stride, (ptrdiff_t)(count - 1) * bytes);
        fill(at, bytes, count, pixel, bytes);
    }
}

ALWAYS_INLINE void blend_box(const struct target *target, const struct box *box,
                             struct access access)
{
    const int32_t count = box->right - box->left;
    const uint32_t pen = target->blend_rgb, alpha = target->alpha;
    struct places row = places_at(target, box->left, box->top, access);

    for (int32_t rows = box->bottom - box->top; rows > 0; rows--) {
        if (rows > BOX_ROWS_AHEAD)
            prefetch_ends(row.to + BOX_ROWS_AHEAD * row.y_step, (count - 1) * row.x_step);
        blend_run(&row, count, pen, alpha, access);
        row = places_after(row, 0, 1, access);
    }
}

ALWAYS_INLINE void fill_spans(const struct target *target, const struct span *spans, size_t count,
                              int bytes)
{
    const struct surface surface = target->surface;
    const uint32_t pixel = target->pixel;

    for (const struct span *span = spans; span < spans + count; span++)
        __builtin_prefetch(surface_at(&surface, span->left, span->y), 1);
    for (const struct span *span = spans; span < spans + count; span++)
        fill(surface_at(&surface, span->left, span->y), surface.x_step, span->right - span->left,
             pixel, bytes);
}

#endif
