/* One copy of every kernel for each pixel size or blend path. The build names the instruction set.
 */
#include "canvas/kernels/aliased.h"
#include "canvas/kernels/coverage.h"

#define DEFINE_SIZED(bytes)                                                                        \
    static int draw_line_##bytes(struct rastrum_canvas *canvas, int32_t x0, int32_t y0,            \
                                 int32_t x1, int32_t y1)                                           \
    {                                                                                              \
        draw_line(canvas, x0, y0, x1, y1, bytes);                                                  \
        return 0;                                                                                  \
    }                                                                                              \
    static int draw_lines_##bytes(struct rastrum_canvas *canvas,                                   \
                                  const struct rastrum_segment *lines, size_t count)               \
    {                                                                                              \
        for (size_t i = 0; i < count; i++)                                                         \
            draw_line(canvas, lines[i].x0, lines[i].y0, lines[i].x1, lines[i].y1, bytes);          \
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

static void blend_any(const struct rastrum_canvas *canvas, uint8_t *at, const uint8_t *alphas,
                      int32_t count)
{
    if (canvas->blend_path == BLEND_32)
        blend(canvas, at, alphas, count, BLEND_32);
    else
        blend(canvas, at, alphas, count, BLEND_565);
}

static void stamp_any(const struct rastrum_canvas *canvas, int32_t x, int32_t y,
                      const struct stamp_run *runs, size_t count)
{
    if (canvas->blend_path == BLEND_32)
        stamp(canvas, x, y, runs, count, BLEND_32);
    else
        stamp(canvas, x, y, runs, count, BLEND_565);
}

/* Damage is recorded on the general path. */
static enum blend_path path_of(const struct rastrum_canvas *canvas)
{
    return canvas->damage ? BLEND_GENERAL : canvas->blend_path;
}

static void rectangle_any(struct rastrum_canvas *canvas, struct rastrum_point from,
                          struct rastrum_point direction, double length, double half_width)
{
    if (path_of(canvas) == BLEND_32)
        rectangle(canvas, from, direction, length, half_width, BLEND_32);
    else if (path_of(canvas) == BLEND_565)
        rectangle(canvas, from, direction, length, half_width, BLEND_565);
    else
        rectangle(canvas, from, direction, length, half_width, BLEND_GENERAL);
}

static void ring_any(struct rastrum_canvas *canvas, struct rastrum_point centre, double inner,
                     double outer)
{
    if (path_of(canvas) == BLEND_32)
        ring(canvas, centre, inner, outer, BLEND_32);
    else if (path_of(canvas) == BLEND_565)
        ring(canvas, centre, inner, outer, BLEND_565);
    else
        ring(canvas, centre, inner, outer, BLEND_GENERAL);
}

const struct kernels KERNELS_TABLE = {
    .name = KERNELS_NAME,
    .sized = KERNELS_SIZED,
    .blend = blend_any,
    .stamp = stamp_any,
    .rectangle = rectangle_any,
    .ring = ring_any,
};
