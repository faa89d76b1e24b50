/*
 * The inner loops. They are written once, in this folder's other headers, on the vectors of
 * vector.h; kernels.c is compiled once for each instruction set. All give the same pixels.
 */
#ifndef RASTER_KERNELS_KERNELS_H
#define RASTER_KERNELS_KERNELS_H

#include "raster/line.h"
#include "raster/paint.h"
#include "raster/piece.h"
#include "raster/rectangle.h"
#include "raster/stencil.h"

/* Opaque and aliased, for one size of pixel. They read no pixel; the first two record damage. */
struct sized_kernels {
    line_function *draw_line;
    lines_function *draw_lines;
    void (*walk_line)(const struct target *target, const struct line *line);
    void (*fill)(uint8_t *at, ptrdiff_t step, int32_t count, uint32_t pixel);
    void (*fill_box)(const struct target *target, const struct box *box);
    void (*fill_spans)(const struct target *target, const struct span *spans, size_t count);
    /* The circle's damage has been recorded. */
    void (*circle)(const struct target *target, int32_t x, int32_t y, int32_t radius, bool filled);
};

struct kernels {
    const char *name;
    struct sized_kernels sized[4]; /* by bytes per pixel, less 1 */

    /*
     * The lines with those numbers, on an XRGB8888 surface that is not turned. It stops at the
     * first whose pixel is not opaque, and gives how many came before.
     */
    size_t (*draw_listed)(const struct surface *surface, const struct box *clip,
                          const struct short_line *lines, const uint32_t *listed, size_t count);

    /* In place, unrotated; or over a backdrop, into any layout of that size at any rotation. */
    struct blender in_8888, in_565, over_32, over_16;

    /* Gives pixels of a row. It may overwrite up to SPARE_COLORS after them. */
    void (*shade)(const struct shading *shading, int32_t x, int32_t y, int32_t count,
                  uint32_t *argb);

    /* NULL where a stencil would not pay. They record no damage. */
    void (*mark_stencil)(struct target *target, const struct stencil *stencil,
                         const struct rastrum_segment *segments, size_t count);
    void (*press_stencil)(struct target *target, const struct stencil *stencil);

    void (*rectangle)(struct target *target, const struct rectangle *shape);
    struct box (*bound_edges)(const struct edge *edges, size_t count);
    void (*add_edges)(const struct band *band, const struct edge *edges, size_t count);
    uint64_t (*marked)(const uint8_t *marks);
    int32_t (*enclosed)(const struct piece *pieces, int count, int32_t base, bool even_odd);
    void (*paint_band)(struct target *target, const struct band *band);

    /* A row of XRGB8888 into any layout. `way` is 1, or -1 to read backwards from `from`. */
    void (*convert_row)(uint8_t *to, const uint32_t *from, ptrdiff_t way, ptrdiff_t count,
                        const struct layout *layout);

    /* From an unrotated XRGB8888 picture to any surface, in ascending runs of its memory. */
    void (*convert)(const struct surface *to, const struct surface *picture, struct box box);

    /* The same for just the pixels of a trail. */
    void (*convert_trail)(const struct surface *to, const struct surface *picture,
                          const struct trail *trail);

    /* Of a whole tile of two such pictures, the box in which the `bits` of some pixel differ. */
    struct box (*compare)(const struct surface *a, const struct surface *b, int32_t x, int32_t y,
                          uint32_t bits);
};

static inline const struct sized_kernels *sized_kernels_of(const struct target *target)
{
    return &target->kernels->sized[target->surface.layout.bytes - 1];
}

/* The best that this processor runs, unless RASTRUM_SIMD names another that it runs. */
const struct kernels *kernels_choose(void);

#endif
