/*
 * Many lines in one call, on a canvas that draws at once: by stencil where that pays, and shared
 * between threads where that does.
 *
 * To share them, the canvas is cut into a band of rows for each thread, and a band draws, in order,
 * the lines that cross it. Exact clipping starts a line in its middle, so the picture is the same
 * however the bands are cut.
 */
#include "canvas/canvas.h"
#include "frame/pool.h"
#include "raster/kernels/kernels.h"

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
    struct box box;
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

static void draw_band(struct batch *batch, struct rastrum_canvas *canvas)
{
    struct target *band = &canvas->target;
    struct rastrum_segment crossing[CHUNK];
    struct stencil stencil;
    bool has_stencil = batch->uses_stencil && stencil_begin(&stencil, band);

    for (size_t next = 0; next < batch->count;) {
        size_t count = pick_crossing(batch, &band->clip, &next, crossing);
        int status = 0;

        if (has_stencil)
            band->kernels->mark_stencil(band, &stencil, crossing, count);
        else
            status = canvas->draw_lines(band, crossing, count);
        if (status != 0)
            atomic_store(&batch->status, status);
    }
    if (has_stencil)
        stencil_end(&stencil, band);
}

/* The caller has recorded the damage. */
static void draw_bands(void *data, struct scratch *scratch)
{
    struct batch *batch = data;
    struct rastrum_canvas canvas = *batch->canvas;
    struct target *band = &canvas.target;

    band->scratch = scratch;
    band->damage = NULL;
    band->clip = batch->box;
    while ((band->clip.top = atomic_fetch_add(&batch->next_row, batch->band_rows)) <
           batch->box.bottom) {
        band->clip.bottom = (int32_t)min_int(band->clip.top + batch->band_rows, batch->box.bottom);
        target_find_safe(band);
        draw_band(batch, &canvas);
    }
}

/* The part of the clip that the lines can paint. */
static struct box box_of_batch(const struct batch *batch)
{
    struct box box = {INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN};

    for (const struct rastrum_segment *line = batch->segments;
         line < batch->segments + batch->count; line++) {
        box.left = (int32_t)min_int(box.left, min_int(line->x0, line->x1));
        box.top = (int32_t)min_int(box.top, min_int(line->y0, line->y1));
        box.right = (int32_t)max_int(box.right, max_int(line->x0, line->x1));
        box.bottom = (int32_t)max_int(box.bottom, max_int(line->y0, line->y1));
    }
    return box_cut(&batch->canvas->target.clip, (int64_t)box.left - batch->reach,
                   (int64_t)box.top - batch->reach, (int64_t)box.right + batch->reach + 1,
                   (int64_t)box.bottom + batch->reach + 1);
}

static double estimate_work(const struct rastrum_canvas *canvas,
                            const struct rastrum_segment *segments, size_t count)
{
    size_t surveyed = count < SURVEYED_LINES ? count : SURVEYED_LINES;
    double per_pixel = pen_is_thin(canvas) ? 1 : 4 + canvas->pen.stroke.width / 4, pixels = 0;

    for (size_t i = 0; i < surveyed; i++) {
        const struct rastrum_segment *line = &segments[i * (count / surveyed)];
        double across = min_real(fabs((double)line->x1 - line->x0), canvas->target.bounds.right);
        double down = min_real(fabs((double)line->y1 - line->y0), canvas->target.bounds.bottom);

        pixels += max_real(across / 4, down);
    }
    if (pixels * per_pixel < LEAST_WORK_OF_LINE * (double)surveyed)
        return 0;
    return pixels * per_pixel * (double)count / (double)surveyed;
}

int rastrum_draw_lines(struct rastrum_canvas *canvas, const struct rastrum_segment *segments,
                       size_t count)
{
    struct target *target = &canvas->target;
    const bool is_thin = pen_is_thin(canvas);
    const bool suits_stencil =
        count >= LEAST_STENCILLED_LINES && pen_is_plain(canvas) && stencil_suits(target);

    if (count == 0)
        return 0;
    /* A DDA may stray from its rows, and a transform moves them. */
    if (canvas->recorder || (!canvas->pool && !suits_stencil) || !canvas->placement.is_identity ||
        (is_thin && canvas->pen.algorithm == RASTRUM_ALGORITHM_DDA))
        return canvas->draw_lines(target, segments, count);

    const double work = estimate_work(canvas, segments, count);
    const int threads = work < LEAST_SHARED_WORK ? 1 : pool_size(canvas->pool);
    struct batch batch = {
        .canvas = canvas,
        .segments = segments,
        .count = count,
        .uses_stencil =
            suits_stencil && work * PIXELS_PRESSED_PER_STORE > (double)box_pixels(&target->clip),
        .box = target->clip,
        .reach = is_thin ? 0 : (int32_t)canvas->pen.stroke.width + 2,
    };

    if (threads == 1 && !batch.uses_stencil)
        return canvas->draw_lines(target, segments, count);
    if (!box_holds(&target->safe, &target->clip))
        batch.box = box_of_batch(&batch);
    if (box_is_empty(&batch.box) || !target_claim(target, batch.box))
        return canvas->draw_lines(target, segments, count);
    batch.band_rows = (batch.box.bottom - batch.box.top + threads - 1) / threads;
    atomic_init(&batch.next_row, batch.box.top);
    if (threads > 1)
        pool_run(canvas->pool, draw_bands, &batch, target->scratch);
    else
        draw_bands(&batch, target->scratch);
    return batch.status;
}
