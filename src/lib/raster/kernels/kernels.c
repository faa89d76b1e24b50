/* One copy of every kernel for each pixel size. The build names the instruction set. */
#include "raster/kernels/aliased.h"
#include "raster/kernels/band.h"
#include "raster/kernels/blend.h"
#include "raster/kernels/edges.h"
#include "raster/kernels/enclosed.h"
#include "raster/kernels/frame.h"
#include "raster/kernels/listed.h"
#include "raster/kernels/rectangle.h"
#include "raster/kernels/shade.h"
#include "raster/kernels/spans.h"
#include "raster/kernels/trail.h"
#if defined(KERNELS_avx2) || defined(KERNELS_neon)
#include "raster/kernels/stencil.h"
#endif

#define DEFINE_SIZED(bytes)                                                                        \
    static __attribute__((noinline)) int draw_longer_##bytes(struct target *target, int32_t x0,    \
                                                             int32_t y0, int32_t x1, int32_t y1)   \
    {                                                                                              \
        draw_line(target, x0, y0, x1, y1, bytes);                                                  \
        return 0;                                                                                  \
    }                                                                                              \
    static int draw_line_##bytes(struct target *target, int32_t x0, int32_t y0, int32_t x1,        \
                                 int32_t y1)                                                       \
    {                                                                                              \
        if (draw_if_tiny(&target->surface, &target->safe, target->pixel, x0, y0, x1, y1, bytes))   \
            return 0;                                                                              \
        return draw_longer_##bytes(target, x0, y0, x1, y1);                                        \
    }                                                                                              \
    static int draw_lines_##bytes(struct target *target, const struct rastrum_segment *lines,      \
                                  size_t count)                                                    \
    {                                                                                              \
        draw_lines(target, lines, count, draw_longer_##bytes, bytes);                              \
        return 0;                                                                                  \
    }                                                                                              \
    static void walk_line_##bytes(const struct target *target, const struct line *line)            \
    {                                                                                              \
        walk_line(target, line, bytes);                                                            \
    }                                                                                              \
    static void fill_##bytes(uint8_t *at, ptrdiff_t step, int32_t count, uint32_t pixel)           \
    {                                                                                              \
        fill(at, step, count, pixel, bytes);                                                       \
    }                                                                                              \
    static void fill_box_##bytes(const struct target *target, const struct box *box)               \
    {                                                                                              \
        fill_box(target, box, bytes);                                                              \
    }                                                                                              \
    static void fill_spans_##bytes(const struct target *target, const struct span *spans,          \
                                   size_t count)                                                   \
    {                                                                                              \
        fill_spans(target, spans, count, bytes);                                                   \
    }                                                                                              \
    static void circle_##bytes(const struct target *target, int32_t x, int32_t y, int32_t radius,  \
                               bool filled)                                                        \
    {                                                                                              \
        if (filled)                                                                                \
            circle(target, x, y, radius, true, bytes);                                             \
        else                                                                                       \
            circle(target, x, y, radius, false, bytes);                                            \
    }

#define SIZED(bytes)                                                                               \
    {                                                                                              \
        draw_line_##bytes, draw_lines_##bytes, walk_line_##bytes, fill_##bytes, fill_box_##bytes,  \
            fill_spans_##bytes, circle_##bytes                                                     \
    }

DEFINE_SIZED(1)
DEFINE_SIZED(2)
DEFINE_SIZED(3)
DEFINE_SIZED(4)

#define DEFINE_BLENDER(name, bytes, is_over)                                                       \
    static size_t quads_##name(const struct target *target, const struct box *box,                 \
                               const struct quad *quads, size_t count)                             \
    {                                                                                              \
        return blend_quads(target, box, quads, count, (struct access){bytes, is_over});            \
    }                                                                                              \
    static void span_##name(const struct target *target, int32_t x, int32_t y, int32_t count,      \
                            uint32_t alpha)                                                        \
    {                                                                                              \
        blend_span(target, x, y, count, alpha, (struct access){bytes, is_over});                   \
    }                                                                                              \
    static void colors_##name(const struct target *target, int32_t x, int32_t y, int32_t count,    \
                              const uint32_t *argb)                                                \
    {                                                                                              \
        blend_colors(target, x, y, count, argb, (struct access){bytes, is_over});                  \
    }                                                                                              \
    static void box_##name(const struct target *target, const struct box *box)                     \
    {                                                                                              \
        blend_box(target, box, (struct access){bytes, is_over});                                   \
    }

#define BLENDER(name) .name = {quads_##name, span_##name, colors_##name, box_##name}

DEFINE_BLENDER(in_8888, 4, false)
DEFINE_BLENDER(in_565, 2, false)
DEFINE_BLENDER(over_32, 4, true)
DEFINE_BLENDER(over_16, 2, true)

const struct kernels KERNELS_TABLE = {
    .name = KERNELS_NAME,
    .sized = {SIZED(1), SIZED(2), SIZED(3), SIZED(4)},
    .draw_listed = draw_listed,
    BLENDER(in_8888),
    BLENDER(in_565),
    BLENDER(over_32),
    BLENDER(over_16),
    .shade = shade,
#ifdef RASTER_KERNELS_STENCIL_H
    .mark_stencil = mark_stencil,
    .press_stencil = press_stencil,
#endif
    .rectangle = cover_rectangle,
    .bound_edges = bound_edges,
    .add_edges = add_edges,
    .marked = marked,
    .enclosed = enclosed,
    .paint_band = paint_band,
    .convert_row = convert_run,
    .convert = convert_box,
    .convert_trail = convert_trail,
    .compare = compare_tile,
};
