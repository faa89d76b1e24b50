/* For AVX-512 alone. Without its masked stores, pressing costs more than the stencil saves. */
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

/* A place from 32 on adds nothing. */
ALWAYS_INLINE void add_bits(uint32_t *at, words ones, words places)
{
    _mm512_storeu_si512(at,
                        _mm512_loadu_si512(at) | _mm512_sllv_epi32((__m512i)ones, (__m512i)places));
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

static __attribute__((noinline)) void mark_clipped(struct rastrum_canvas *canvas,
                                                   const struct stencil *stencil,
                                                   const struct rastrum_segment *segment)
{
    struct line line;

    if (!line_clip(&line, segment->x0, segment->y0, segment->x1, segment->y1, &canvas->clip))
        return;
    if (line.major > STENCIL_MAX_SIZE) {
        paint_line(canvas, &line);
        return;
    }

    const int64_t start[] = {line.x - canvas->clip.left, line.y - canvas->clip.top};
    int64_t fraction = (int64_t)line_fixed_ratio(line_remainder(&line), line.major) + OFF_THE_GRID;
    mark_line(&stencil->sheets[line.steep], start[line.steep], line.count,
              start[!line.steep] * WHOLE_PIXEL +
                  (line.minor_sign > 0 ? fraction : WHOLE_PIXEL - fraction),
              line.minor_sign * (int64_t)line_fixed_ratio(line.minor, line.major));
}

/* A line's sheet, direction and slope are as good as random, so its set-up has no branch. */
static void mark_stencil(struct rastrum_canvas *canvas, const struct stencil *stencil,
                         const struct rastrum_segment *segments, size_t count)
{
    const struct box clip = canvas->clip;

    for (const struct rastrum_segment *line = segments; line < segments + count; line++) {
        if (!box_holds_line(&clip, line->x0, line->y0, line->x1, line->y1)) {
            mark_clipped(canvas, stencil, line);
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

        mark_line(&stencil->sheets[-steep], along, abs(major) + 1,
                  across * WHOLE_PIXEL + WHOLE_PIXEL / 2 + ((slope >> 63 | 1) * OFF_THE_GRID),
                  slope);
    }
}

/* Bit `row` of each of STENCIL_BITS words. */
ALWAYS_INLINE uint32_t gather_bits(const uint32_t *at, int row)
{
    const __m512i bit = _mm512_set1_epi32((int)(1U << row));

    return _mm512_kunpackw(_mm512_test_epi32_mask(_mm512_loadu_si512(at + LANES), bit),
                           _mm512_test_epi32_mask(_mm512_loadu_si512(at), bit));
}

/* The other pixels are neither read nor written. */
ALWAYS_INLINE void store_marked(uint8_t *at, uint32_t bits, uint32_t pixel, int bytes)
{
    if (bytes == 2) {
        _mm512_mask_storeu_epi16(at, bits, _mm512_set1_epi16((short)pixel));
    } else {
        _mm512_mask_storeu_epi32(at, (__mmask16)bits, _mm512_set1_epi32((int)pixel));
        _mm512_mask_storeu_epi32(at + 64, (__mmask16)(bits >> 16), _mm512_set1_epi32((int)pixel));
    }
}

ALWAYS_INLINE void press(struct rastrum_canvas *canvas, const struct stencil *stencil, int bytes)
{
    const struct stencil_sheet shallow = stencil->sheets[0], steep = stencil->sheets[1];
    const struct box clip = canvas->clip;
    const uint32_t pixel = canvas->pixel;
    struct damage *damage = canvas->damage;

    for (int32_t row = 0; row < clip.bottom - clip.top; row++) {
        const uint32_t *across = shallow.words + row / STENCIL_BITS * shallow.stride;
        const uint32_t *down = steep.words + row;
        uint8_t *at = surface_at(&canvas->surface, 0, clip.top + row);

        for (int32_t x = clip.left; x < clip.right;
             x += STENCIL_BITS, across += STENCIL_BITS, down += steep.stride) {
            uint32_t bits = *down | gather_bits(across, row % STENCIL_BITS);

            store_marked(at + (ptrdiff_t)x * bytes, bits, pixel, bytes);
            if (damage && bits != 0)
                region_add_span(&damage->region, clip.top + row, x + __builtin_ctz(bits),
                                x + STENCIL_BITS - __builtin_clz(bits));
        }
    }
}

static void press_stencil(struct rastrum_canvas *canvas, const struct stencil *stencil)
{
    if (canvas->surface.layout.bytes == 4)
        press(canvas, stencil, 4);
    else
        press(canvas, stencil, 2);
}

#endif
