/*
 * The inner loops. They are written once, in this folder's other headers, on the vectors of
 * vector.h; kernels.c is compiled once for each instruction set. All give the same pixels.
 */
#ifndef CANVAS_KERNELS_KERNELS_H
#define CANVAS_KERNELS_KERNELS_H

#include "canvas/canvas.h"
#include "canvas/stamp.h"

/* Within these limits single precision keeps coverage right to a fraction of 1/255. */
#define RECTANGLE_MAX_LENGTH 4800
#define RECTANGLE_MAX_WIDTH 24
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

    /* Not for BLEND_GENERAL. With no `alphas`, every pixel takes the pen's. */
    void (*blend)(const struct rastrum_canvas *canvas, uint8_t *at, const uint8_t *alphas,
                  int32_t count);
    /* Not for BLEND_GENERAL. The pen is opaque, and whole runs lie inside the clip. */
    void (*stamp)(const struct rastrum_canvas *canvas, int32_t x, int32_t y,
                  const struct stamp_run *runs, size_t count);

    /* Area sampling in closed form, clipped, for any canvas. `direction` does not point up. */
    void (*rectangle)(struct rastrum_canvas *canvas, struct rastrum_point from,
                      struct rastrum_point direction, double length, double half_width);
    void (*ring)(struct rastrum_canvas *canvas, struct rastrum_point centre, double inner,
                 double outer);
};

/* The best that this processor runs, unless RASTRUM_SIMD names another that it runs. */
const struct kernels *kernels_choose(void);

#endif
