/* A lane is a row, so a band is BAND_ROWS / LANES strips, each a vector for every column. */
#ifndef RASTER_KERNELS_BAND_H
#define RASTER_KERNELS_BAND_H

#include "raster/band.h"
#include "raster/kernels/coverage.h"
#include "raster/paint.h"

ALWAYS_INLINE void touch_columns(uint64_t *touched, uint32_t first_column, uint32_t last_column)
{
    uint32_t first = first_column / QUAD, last = last_column / QUAD;
    uint64_t mask = UINT64_MAX << first % 64;

    for (uint32_t word = first / 64; word < last / 64; word++, mask = UINT64_MAX)
        touched[word] |= mask;
    touched[last / 64] |= mask & UINT64_MAX >> (63 - last % 64);
}

static void add_boundary(const struct rastrum_canvas *canvas, const struct band *band,
                         const struct boundary *piece)
{
    const struct boundary edge = *piece;

    for (size_t strip = (size_t)edge.top / LANES; (float)(strip * LANES) < edge.bottom; strip++) {
        reals row = to_reals(lane_numbers() + (int32_t)strip * LANES);
        reals top = clamped(row, edge.top, edge.bottom);
        reals bottom = clamped(row + 1, edge.top, edge.bottom);
        reals top_x = edge.x + (top - edge.top) * edge.slope;
        reals bottom_x = edge.x + (bottom - edge.top) * edge.slope;
        reals start = lesser(top_x, bottom_x);
        reals run = greater(magnitude(bottom_x - top_x), splat(1.0F / BAND_WHOLE));
        reals height = (bottom - top) * (float)(edge.sign * BAND_WHOLE), weight = height / run;

        int32_t enters = (int32_t)top_x[0], leaves = (int32_t)bottom_x[LANES - 1];
        int32_t first = (int32_t)min_int(enters, leaves),
                end = (int32_t)max_int(enters, leaves) + 1;
        words *cells = (words *)band->cells + strip * band->columns + edge.column;
        reals t = splat((float)first), rounding = splat((float)edge.sign / 2);
        struct crossed crossed = cross_from(t - start, run);
        integers before = {0};

        prefetch_quads(canvas, truncated(start) + (edge.column - BAND_MARGIN),
                       truncated(row) + band->top);
        for (int32_t x = first; x < end; x++) {
            t += 1;

            integers covered = truncated(right_of_edge(&crossed, t - start) * weight + rounding);
            cells[x] += (words)(covered - before);
            before = covered;
        }
        cells[end] += (words)(truncated(height) - before);
        touch_columns(band->touched + strip * band->touched_words, (uint32_t)(edge.column + first),
                      (uint32_t)(edge.column + end));
    }
}

ALWAYS_INLINE words alpha_of_cells(integers coverage, const struct rastrum_canvas *canvas)
{
    return alpha_of(lesser(magnitude(to_reals(coverage)), splat(BAND_WHOLE)),
                    (float)canvas->alpha / BAND_WHOLE);
}

/* Between edges each row keeps its coverage, most often all or none. */
static void paint_gap(struct rastrum_canvas *canvas, int32_t top, int32_t left, int32_t right,
                      integers coverage)
{
    words alpha = alpha_of_cells(coverage, canvas);
    uint32_t any = 0;

    for (int lane = 0; lane < LANES; lane++)
        any |= alpha[lane];
    for (int lane = 0; any != 0 && lane < LANES; lane++)
        paint_span_with(canvas, top + lane, left, right, alpha[lane]);
}

static void paint_strip(struct queue *queue, const struct band *band, size_t strip)
{
    struct rastrum_canvas *canvas = queue->canvas;
    const struct box clip = canvas->clip;
    const int32_t top = band->top + (int32_t)strip * LANES;
    const integers y = lane_numbers() + top;
    const words shown = (words)((y >= clip.top) & (y < clip.bottom));
    words *cells = (words *)band->cells + strip * band->columns + BAND_MARGIN;
    uint64_t *touched = band->touched + strip * band->touched_words;
    integers coverage = {0};
    int32_t painted = clip.right;

    for (size_t word = 0; word < band->touched_words; touched[word++] = 0) {
        for (uint64_t bits = touched[word]; bits != 0; bits &= bits - 1) {
            int32_t x = ((int32_t)word * 64 + __builtin_ctzll(bits)) * QUAD - BAND_MARGIN;
            words alphas = {0};

            if (painted < x)
                paint_gap(canvas, top, painted, x, coverage);
            painted = x + QUAD;
#pragma GCC unroll 4
            for (int i = 0; i < QUAD; i++) {
                coverage += (integers)cells[x + i];
                cells[x + i] = (words){0};
                alphas |= alpha_of_cells(coverage, canvas) << 8 * i;
            }
            if (x + QUAD > clip.left && x < clip.right)
                queue_add(queue, x + (integers){0}, y, alphas & shown);
        }
    }
    if (painted < clip.right)
        paint_gap(canvas, top, painted, clip.right, coverage);
}

static void paint_band(struct rastrum_canvas *canvas, const struct band *band)
{
    struct queue queue;

    queue_begin(&queue, canvas);
    for (size_t strip = 0; strip < BAND_ROWS / LANES; strip++)
        paint_strip(&queue, band, strip);
    queue_flush(&queue);
}

#endif
