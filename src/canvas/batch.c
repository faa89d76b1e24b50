/*
 * Batches. The canvas is cut into bands of rows, and each band draws, in order, the lines that
 * cross it. Exact clipping starts a line in its middle, so the picture is the same however the
 * bands are cut or shared, and a band is small enough to stay in the cache.
 */
#include "canvas/geometry.h"
#include "canvas/pool.h"

#include <stdatomic.h>

#define BAND_BYTES (512 * 1024)
#define CHUNK 256
#define SURVEYED_LINES 64

/* In pixels painted. Waking a thread costs about a tenth of the least work that is shared. */
#define LINE_COST 8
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

struct estimate {
    double work; /* in all */
    double rows; /* of an average line */
};

static struct estimate estimate_work(const struct rastrum_canvas *canvas,
                                     const struct rastrum_segment *segments, size_t count)
{
    size_t surveyed = count < SURVEYED_LINES ? count : SURVEYED_LINES;
    double per_pixel = pen_is_thin(&canvas->pen) ? 1 : 4 + canvas->pen.width / 4;
    double pixels = 0, rows = 0;

    for (size_t i = 0; i < surveyed; i++) {
        const struct rastrum_segment *line = &segments[i * (count / surveyed)];
        double across = min_real(fabs((double)line->x1 - line->x0), canvas->bounds.right);
        double down = min_real(fabs((double)line->y1 - line->y0), canvas->bounds.bottom);

        pixels += LINE_COST + max_real(across / 4, down);
        rows += down;
    }
    return (struct estimate){pixels * per_pixel * (double)count / (double)surveyed,
                             rows / (double)surveyed};
}

int rastrum_draw_lines(struct rastrum_canvas *canvas, const struct rastrum_segment *segments,
                       size_t count)
{
    if (count == 0)
        return 0;

    /* A DDA may stray from its rows, and an overlay lists its lines in order. */
    bool is_thin = pen_is_thin(&canvas->pen);
    if ((is_thin && (count < SURVEYED_LINES || canvas->pen.algorithm == RASTRUM_ALGORITHM_DDA)) ||
        canvas->backdrop || box_is_empty(&canvas->clip))
        return canvas->draw_lines(canvas, segments, count);

    struct estimate estimate = estimate_work(canvas, segments, count);
    int threads = pool_size(canvas->pool);
    int32_t rows = canvas->clip.bottom - canvas->clip.top;
    int32_t cached_rows = (int32_t)max_int(BAND_BYTES / abs_int(canvas->surface.y_step), 16);
    int32_t bands = threads;

    /* Short lines would spend more on being sorted into many bands than they save. */
    if (is_thin && estimate.rows >= 2 * cached_rows)
        bands = (rows + cached_rows * threads - 1) / (cached_rows * threads) * threads;
    if (bands == 1 || estimate.work < LEAST_SHARED_WORK)
        return canvas->draw_lines(canvas, segments, count);

    struct batch batch = {
        .canvas = canvas,
        .segments = segments,
        .count = count,
        .band_rows = (rows + bands - 1) / bands,
        .reach = is_thin ? 0 : (int32_t)canvas->pen.width + 2,
        .next_row = canvas->clip.top,
    };
    if (canvas->pool)
        pool_run(canvas->pool, draw_bands, &batch, canvas->scratch);
    else
        draw_bands(&batch, canvas->scratch);
    return batch.status;
}

int rastrum_draw_line(struct rastrum_canvas *canvas, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
    /* Only a wide line is ever work enough to share. */
    if (canvas->pool && canvas->pen.width > 16)
        return rastrum_draw_lines(canvas, &(struct rastrum_segment){x0, y0, x1, y1}, 1);
    return canvas->draw_line(canvas, x0, y0, x1, y1);
}
