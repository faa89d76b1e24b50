/* One copy of every kernel for each pixel size. The build names the instruction set. */
#include "raster/kernels/aliased.h"
#include "raster/kernels/band.h"
#include "raster/kernels/blend.h"
#include "raster/kernels/rectangle.h"
#include "raster/kernels/ring.h"
#ifdef KERNELS_avx512
#include "raster/kernels/stencil.h"
#endif

#define DEFINE_SIZED(bytes)                                                                        \
    static __attribute__((noinline)) int draw_longer_##bytes(                                      \
        struct rastrum_canvas *canvas, int32_t x0, int32_t y0, int32_t x1, int32_t y1)             \
    {                                                                                              \
        draw_line(canvas, x0, y0, x1, y1, bytes);                                                  \
        return 0;                                                                                  \
    }                                                                                              \
    static int draw_line_##bytes(struct rastrum_canvas *canvas, int32_t x0, int32_t y0,            \
                                 int32_t x1, int32_t y1)                                           \
    {                                                                                              \
        if (draw_if_tiny(&canvas->surface, &canvas->clip, canvas->pixel, x0, y0, x1, y1, bytes))   \
            return 0;                                                                              \
        return draw_longer_##bytes(canvas, x0, y0, x1, y1);                                        \
    }                                                                                              \
    static int draw_lines_##bytes(struct rastrum_canvas *canvas,                                   \
                                  const struct rastrum_segment *lines, size_t count)               \
    {                                                                                              \
        draw_lines(canvas, lines, count, draw_longer_##bytes, bytes);                              \
        return 0;                                                                                  \
    }                                                                                              \
    static void walk_line_##bytes(const struct rastrum_canvas *canvas, const struct line *line)    \
    {                                                                                              \
        walk_line(canvas, line, bytes);                                                            \
    }                                                                                              \
    static void fill_##bytes(uint8_t *at, ptrdiff_t step, int32_t count, uint32_t pixel)           \
    {                                                                                              \
        fill(at, step, count, pixel, bytes);                                                       \
    }                                                                                              \
    static void circle_##bytes(const struct rastrum_canvas *canvas, int32_t x, int32_t y,          \
                               int32_t radius, bool filled)                                        \
    {                                                                                              \
        if (filled)                                                                                \
            circle(canvas, x, y, radius, true, bytes);                                             \
        else                                                                                       \
            circle(canvas, x, y, radius, false, bytes);                                            \
    }

#define SIZED(bytes)                                                                               \
    {                                                                                              \
        draw_line_##bytes, draw_lines_##bytes, walk_line_##bytes, fill_##bytes, circle_##bytes     \
    }

/* AVX-512 adds nothing to these, so it shares AVX2's. */
#ifdef KERNELS_avx512
extern const struct sized_kernels KERNELS_SIZED[4];
#else
DEFINE_SIZED(1)
DEFINE_SIZED(2)
DEFINE_SIZED(3)
DEFINE_SIZED(4)

const struct sized_kernels KERNELS_SIZED[4] = {SIZED(1), SIZED(2), SIZED(3), SIZED(4)};
#endif

static void blend_span_any(const struct rastrum_canvas *canvas, uint8_t *at, int32_t count,
                           uint32_t alpha)
{
    if (canvas->surface.layout.bytes == 4)
        blend_span(canvas, at, count, alpha, 4);
    else
        blend_span(canvas, at, count, alpha, 2);
}

static void blend_quads_32(struct rastrum_canvas *canvas, int32_t x, int32_t y,
                           const struct quad *quads, size_t count)
{
    blend_quads(canvas, x, y, quads, count, 4);
}

static void blend_quads_565(struct rastrum_canvas *canvas, int32_t x, int32_t y,
                            const struct quad *quads, size_t count)
{
    blend_quads(canvas, x, y, quads, count, 2);
}

const struct kernels KERNELS_TABLE = {
    .name = KERNELS_NAME,
    .sized = KERNELS_SIZED,
    .blend_span = blend_span_any,
    .blend_quads_32 = blend_quads_32,
    .blend_quads_565 = blend_quads_565,

#ifdef KERNELS_avx512
    .mark_stencil = mark_stencil,
    .press_stencil = press_stencil,
#endif
    .rectangle = cover_rectangle,
    .ring = cover_ring,
    .add_boundary = add_boundary,
    .paint_band = paint_band,
};
