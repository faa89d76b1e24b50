/*
 * Many lines in one call: by stencil where that pays, and shared between threads where that does.
 *
 * To share them, the canvas is cut into a band of rows for each thread, and a band draws, in order,
 * the lines that cross it. Exact clipping starts a line in its middle, so the picture is the same
 * however the bands are cut.
 */
#include "raster/kernels/kernels.h"
#include "raster/pool.h"
#include "shape/geometry.h"

#include <stdatomic.h>

#define CHUNK 256
#define SURVEYED_LINES 64

/* Work is counted in stores to new rows. A line with less is drawn as quickly as it is sorted. */
#define LEAST_WORK_OF_LINE 3

/* Less than this is over before a thread has woken. */
#define LEAST_SHARED_WORK 100000

/* Pressing a stencil costs as much as one store for this many pixels of the clip. */
#define PIXELS_PRESSED_PER_STORE 8
#define LEAST_STENCILLED_LINES 128

struct batch {
    const struct rastrum_canvas *canvas;
    const struct rastrum_segment *segments;
    size_t count;
    bool uses_stencil;
    int32_t band_rows;
    int32_t reach; /* of the pen, beyond a line's ends */
    atomic_int next_row;
    atomic_int status;
};

/* Copies the next lines that cross the band, and moves `next` on. */
static size_t pick_crossing(const struct batch *batch, const struct box *band, size_t *next,
                            struct rastrum_segment crossing[CHUNK])
{
    const int32_t top = band->top - batch->reach, bottom = band->bottom + batch->reach;
    const struct rastrum_segment *line = batch->segments + *next;
    const struct rastrum_segment *end =
        line + (batch->count - *next < CHUNK ? batch->count - *next : CHUNK);
    size_t count = 0;

    /* No branch: whether a line crosses the band is as good as random. */
    for (*next += (size_t)(end - line); line < end; line++) {
        int32_t y0 = line->y0, y1 = line->y1;

        crossing[count] = *line;
        count += ((y0 < y1 ? y0 : y1) < bottom) & ((y0 < y1 ? y1 : y0) >= top);
    }
    return count;
}

static void draw_band(struct batch *batch, struct rastrum_canvas *band)
{
    struct rastrum_segment crossing[CHUNK];
    struct stencil stencil;
    bool has_stencil = batch->uses_stencil && stencil_begin(&stencil, band);

    for (size_t next = 0; next < batch->count;) {
        size_t count = pick_crossing(batch, &band->clip, &next, crossing);
        int status = 0;

        if (has_stencil)
            band->kernels->mark_stencil(band, &stencil, crossing, count);
        else
            status = band->draw_lines(band, crossing, count);
        if (status != 0)
            atomic_store(&batch->status, status);
    }
    if (has_stencil)
        stencil_end(&stencil, band);
}

static void draw_bands(void *data, struct scratch *scratch)
{
    struct batch *batch = data;
    struct rastrum_canvas band = *batch->canvas;
    int32_t bottom = band.clip.bottom;

    band.scratch = scratch;
    while ((band.clip.top = atomic_fetch_add(&batch->next_row, batch->band_rows)) < bottom) {
        band.clip.bottom = (int32_t)min_int(band.clip.top + batch->band_rows, bottom);
        draw_band(batch, &band);
    }
}

static double estimate_work(const struct rastrum_canvas *canvas,
                            const struct rastrum_segment *segments, size_t count)
{
    size_t surveyed = count < SURVEYED_LINES ? count : SURVEYED_LINES;
    double per_pixel = pen_is_thin(&canvas->pen) ? 1 : 4 + canvas->pen.width / 4, pixels = 0;

    for (size_t i = 0; i < surveyed; i++) {
        const struct rastrum_segment *line = &segments[i * (count / surveyed)];
        double across = min_real(fabs((double)line->x1 - line->x0), canvas->bounds.right);
        double down = min_real(fabs((double)line->y1 - line->y0), canvas->bounds.bottom);

        pixels += max_real(across / 4, down);
    }
    if (pixels * per_pixel < LEAST_WORK_OF_LINE * (double)surveyed)
        return 0;
    return pixels * per_pixel * (double)count / (double)surveyed;
}

int rastrum_draw_lines(struct rastrum_canvas *canvas, const struct rastrum_segment *segments,
                       size_t count)
{
    const struct box *clip = &canvas->clip;
    bool is_thin = pen_is_thin(&canvas->pen);

    if (count == 0)
        return 0;
    if (!canvas->pool && (count < LEAST_STENCILLED_LINES || !stencil_suits(canvas)))
        return canvas->draw_lines(canvas, segments, count);
    /* A DDA may stray from its rows, and an overlay lists its lines in order. */
    if ((is_thin && canvas->pen.algorithm == RASTRUM_ALGORITHM_DDA) || canvas->backdrop ||
        box_is_empty(clip))
        return canvas->draw_lines(canvas, segments, count);

    double work = estimate_work(canvas, segments, count);
    int32_t rows = clip->bottom - clip->top;
    int threads = work < LEAST_SHARED_WORK ? 1 : pool_size(canvas->pool);
    struct batch batch = {
        .canvas = canvas,
        .segments = segments,
        .count = count,
        .uses_stencil = stencil_suits(canvas) &&
                        work * PIXELS_PRESSED_PER_STORE > (double)rows * (clip->right - clip->left),
        .band_rows = (rows + threads - 1) / threads,
        .reach = is_thin ? 0 : (int32_t)canvas->pen.width + 2,
        .next_row = clip->top,
    };

    if (threads > 1)
        pool_run(canvas->pool, draw_bands, &batch, canvas->scratch);
    else if (batch.uses_stencil)
        draw_band(&batch, canvas);
    else
        return canvas->draw_lines(canvas, segments, count);
    return batch.status;
}
