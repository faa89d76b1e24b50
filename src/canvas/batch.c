/*
 * Sharing lines between threads. The canvas is cut into a band of rows for each, and a band draws,
 * in order, the lines that cross it. Exact clipping starts a line in its middle, so the picture is
 * the same however the bands are cut. Bands small enough for the cache cost more in clipping than
 * they save.
 */
#include "canvas/geometry.h"
#include "canvas/pool.h"

#include <stdatomic.h>

#define CHUNK 256
#define SURVEYED_LINES 64

/* In stores to new rows. Less than this is over before a thread has woken. */
#define LEAST_SHARED_LINE 3
#define LEAST_SHARED_WORK 100000

struct batch {
    const struct rastrum_canvas *canvas;
    const struct rastrum_segment *segments;
    size_t count;
    int32_t band_rows;
    int32_t reach; /* of the pen, beyond a line's ends */
    atomic_int next_row;
    atomic_int status;
};

static void draw_band(struct batch *batch, struct rastrum_canvas *band)
{
    int32_t top = band->clip.top - batch->reach, bottom = band->clip.bottom + batch->reach;
    struct rastrum_segment crossing[CHUNK];

    for (size_t i = 0; i < batch->count;) {
        size_t count = 0;

        /* No branch: whether a line crosses the band is as good as random. */
        for (; i < batch->count && count < CHUNK; i++) {
            int32_t y0 = batch->segments[i].y0, y1 = batch->segments[i].y1;

            crossing[count] = batch->segments[i];
            count += ((y0 < y1 ? y0 : y1) < bottom) & ((y0 < y1 ? y1 : y0) >= top);
        }

        int status = band->draw_lines(band, crossing, count);
        if (status != 0)
            atomic_store(&batch->status, status);
    }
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
    /* A line of a few pixels is drawn as quickly as it is sorted into a band. */
    if (pixels * per_pixel < LEAST_SHARED_LINE * (double)surveyed)
        return 0;
    return pixels * per_pixel * (double)count / (double)surveyed;
}

int rastrum_draw_lines(struct rastrum_canvas *canvas, const struct rastrum_segment *segments,
                       size_t count)
{
    bool is_thin = pen_is_thin(&canvas->pen);
    int threads = pool_size(canvas->pool);

    if (count == 0)
        return 0;
    /* A DDA may stray from its rows, and an overlay lists its lines in order. */
    if (threads == 1 || (is_thin && canvas->pen.algorithm == RASTRUM_ALGORITHM_DDA) ||
        canvas->backdrop || box_is_empty(&canvas->clip) ||
        estimate_work(canvas, segments, count) < LEAST_SHARED_WORK)
        return canvas->draw_lines(canvas, segments, count);

    struct batch batch = {
        .canvas = canvas,
        .segments = segments,
        .count = count,
        .band_rows = (canvas->clip.bottom - canvas->clip.top + threads - 1) / threads,
        .reach = is_thin ? 0 : (int32_t)canvas->pen.width + 2,
        .next_row = canvas->clip.top,
    };
    pool_run(canvas->pool, draw_bands, &batch, canvas->scratch);
    return batch.status;
}

int rastrum_draw_line(struct rastrum_canvas *canvas, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
    /* Only a wide line is ever work enough to share. */
    if (canvas->pool && canvas->pen.width > 16)
        return rastrum_draw_lines(canvas, &(struct rastrum_segment){x0, y0, x1, y1}, 1);
    return canvas->draw_line(canvas, x0, y0, x1, y1);
}
