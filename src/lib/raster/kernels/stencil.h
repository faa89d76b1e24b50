/* For AVX2 and NEON, which can shift each lane by an amount of its own. */
#ifndef RASTER_KERNELS_STENCIL_H
#define RASTER_KERNELS_STENCIL_H

#include "raster/kernels/kernels.h"
#include "raster/kernels/vector.h"
#include "raster/paint.h"

/*
 * Positions on the minor axis are 32.32 fixed point, and 6.26 within a vector. A true one is a
 * multiple of 1/(2M), so it is moved this far off that grid, the way that a tie must fall. Then no
 * rounding, up or down, carries it into another pixel.
 */
#define OFF_THE_GRID (INT64_C(1) << 17)
#define WHOLE_PIXEL (INT64_C(1) << 32)

/* A shift from 32 on, or below 0, gives 0. */
ALWAYS_INLINE words shifted_left(words a, words places)
{
#if defined(X86)
    return (words)_mm256_sllv_epi32((__m256i)a, (__m256i)places);
#else
    return (words)vshlq_u32((uint32x4_t)a, (int32x4_t)(places & 127));
#endif
}

ALWAYS_INLINE void add_bits(uint32_t *at, words ones, words places)
{
    words sum = load_words(at) | shifted_left(ones, places);

    memcpy(at, &sum, sizeof sum);
}

ALWAYS_INLINE void mark_line(const struct stencil_sheet *sheet, ptrdiff_t along, int32_t count,
                             int64_t position, int64_t slope)
{
    const integers steps = lane_numbers() * (int32_t)(slope >> 6);
    const int64_t to_lowest = slope >> 63 & (LANES - 1) * slope;
    const ptrdiff_t stride = sheet->stride;
    uint32_t *column = sheet->words + along;

    for (; count > 0; count -= LANES, column += LANES, position += LANES * slope) {
        int64_t word = (position + to_lowest) >> 37;
        uint32_t first = (uint32_t)(position >> 6) - ((uint32_t)word << 31);
        words places = ((words)steps + first) >> 26;
        words ones = (words)(lane_numbers() - count) >> 31;

        add_bits(column + word * stride, ones, places);
        add_bits(column + (word + 1) * stride, ones, places - STENCIL_BITS);
    }
}

static __attribute__((noinline)) void mark_clipped(struct target *target,
                                                   const struct stencil *stencil,
                                                   const struct rastrum_segment *segment)
{
    struct line line;

    if (!line_clip(&line, segment->x0, segment->y0, segment->x1, segment->y1, &target->clip))
        return;
    if (line.major > STENCIL_MAX_SIZE) {
        paint_line(target, &line);
        return;
    }

    const int64_t start[] = {line.x - target->clip.left, line.y - target->clip.top};
    int64_t fraction = (int64_t)line_fixed_ratio(line_remainder(&line), line.major) + OFF_THE_GRID;
    mark_line(&stencil->sheets[line.steep], (ptrdiff_t)start[line.steep], line.count,
              start[!line.steep] * WHOLE_PIXEL +
                  (line.minor_sign > 0 ? fraction : WHOLE_PIXEL - fraction),
              line.minor_sign * (int64_t)line_fixed_ratio(line.minor, line.major));
}

/* A line's sheet, direction and slope are as good as random, so its set-up has no branch. */
static void mark_stencil(struct target *target, const struct stencil *stencil,
                         const struct rastrum_segment *segments, size_t count)
{
    const struct box clip = target->clip;

    for (const struct rastrum_segment *line = segments; line < segments + count; line++) {
        if (!box_holds_line(&clip, line->x0, line->y0, line->x1, line->y1)) {
            mark_clipped(target, stencil, line);
            continue;
        }

        int32_t x = line->x0 - clip.left, y = line->y0 - clip.top;
        int32_t dx = line->x1 - line->x0, dy = line->y1 - line->y0;
        int32_t steep = -(abs(dy) > abs(dx)), swap_starts = (x ^ y) & steep,
                swap_steps = (dx ^ dy) & steep;
        int32_t major = dx ^ swap_steps, minor = dy ^ swap_steps, backwards = major >> 31;
        int64_t along = (x ^ swap_starts) + (major & backwards),
                across = (y ^ swap_starts) + (minor & backwards);
        int64_t slope = (int64_t)((double)minor * WHOLE_PIXEL / (major | (major == 0)));

        mark_line(&stencil->sheets[-steep], (ptrdiff_t)along, abs(major) + 1,
                  across * WHOLE_PIXEL + WHOLE_PIXEL / 2 + ((slope >> 63 | 1) * OFF_THE_GRID),
                  slope);
    }
}

/* Bit `row` of each of STENCIL_BITS words. */
ALWAYS_INLINE uint32_t gather_bits(const uint32_t *at, int row)
{
    uint32_t bits = 0;

#pragma GCC unroll 8
    for (int i = 0; i < STENCIL_BITS; i += LANES)
        bits |= lanes_set((integers)(load_words(at + i) << (31 - row))) << i;
    return bits;
}

/* Goes along the rows of memory, which on a turned surface are the stencil's columns. */
ALWAYS_INLINE void press(const struct target *target, const struct stencil *stencil, int bytes)
{
    const struct surface *surface = &target->surface;
    const bool is_turned = abs_int(surface->x_step) != bytes;
    const struct stencil_sheet along = stencil->sheets[is_turned];
    const struct stencil_sheet across = stencil->sheets[!is_turned];
    const int32_t sizes[] = {target->clip.right - target->clip.left,
                             target->clip.bottom - target->clip.top};
    const ptrdiff_t steps[] = {surface->x_step, surface->y_step}, step = steps[is_turned];
    const uint32_t pixel = target->pixel;
    uint8_t *start = surface_at(surface, target->clip.left, target->clip.top);

    for (int32_t row = 0; row < sizes[!is_turned]; row++, start += steps[!is_turned]) {
        const uint32_t *words_along = along.words + row / STENCIL_BITS * along.stride;
        const uint32_t *word_across = across.words + row;

        for (int32_t x = 0; x < sizes[is_turned]; x += STENCIL_BITS, word_across += across.stride) {
            uint32_t bits = *word_across | gather_bits(words_along + x, row % STENCIL_BITS);
            uint8_t *at = start + x * step;

            for (; bits != 0; bits &= bits - 1)
                pixel_store(at + __builtin_ctz(bits) * step, pixel, bytes);
        }
    }
}

static void press_stencil(struct target *target, const struct stencil *stencil)
{
    if (target->surface.layout.bytes == 4)
        press(target, stencil, 4);
    else
        press(target, stencil, 2);
}

#endif
