/*
 * The inner loops. They are written once, in this folder's other headers, on the vectors of
 * vector.h; kernels.c is compiled once for each instruction set. All give the same pixels.
 */
#ifndef RASTER_KERNELS_KERNELS_H
#define RASTER_KERNELS_KERNELS_H

#include "canvas/canvas.h"
#include "raster/band.h"
#include "raster/rectangle.h"
#include "raster/stencil.h"

/* Up to here single precision keeps coverage right to a fraction of 1/255. */
#define RING_MAX_RADIUS 2048

/* A smaller circle bends too much within one pixel for the ring's formula. */
#define RING_MIN_RADIUS 7

/* Opaque and aliased, for one size of pixel. They record no damage, and read no pixel. */
struct sized_kernels {
    line_function *draw_line;
    lines_function *draw_lines;
    void (*walk_line)(const struct rastrum_canvas *canvas, const struct line *line);
    void (*fill)(uint8_t *at, ptrdiff_t step, int32_t count, uint32_t pixel);
    /* The circle lies inside the clip. */
    void (*circle)(const struct rastrum_canvas *canvas, int32_t x, int32_t y, int32_t radius,
                   bool filled);
};

struct kernels {
    const char *name;
    const struct sized_kernels *sized; /* by bytes per pixel, less 1 */

    /* For a canvas that `can_blend`. They record no damage. */
    void (*blend_span)(const struct rastrum_canvas *canvas, uint8_t *at, int32_t count,
                       uint32_t alpha);
    quads_function *blend_quads_32, *blend_quads_565;

    /* NULL but for AVX-512. */
    void (*mark_stencil)(struct rastrum_canvas *canvas, const struct stencil *stencil,
                         const struct rastrum_segment *segments, size_t count);
    void (*press_stencil)(struct rastrum_canvas *canvas, const struct stencil *stencil);

    /* Area sampling, for any canvas. */
    void (*rectangle)(struct rastrum_canvas *canvas, const struct rectangle *shape);
    void (*ring)(struct rastrum_canvas *canvas, struct rastrum_point centre, double inner,
                 double outer);
    void (*add_boundary)(const struct rastrum_canvas *canvas, const struct band *band,
                         const struct boundary *piece);
    void (*paint_band)(struct rastrum_canvas *canvas, const struct band *band);
};

/* The best that this processor runs, unless RASTRUM_SIMD names another that it runs. */
const struct kernels *kernels_choose(void);

#endif
