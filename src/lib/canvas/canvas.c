#include "canvas/canvas.h"

#include "canvas/call.h"
#include "canvas/lines.h"
#include "raster/kernels/kernels.h"
#include "raster/paint.h"

#include <errno.h>

struct owned_canvas {
    struct rastrum_canvas canvas;
    struct scratch scratch;
};

struct rastrum_canvas *canvas_create(void)
{
    struct owned_canvas *owned = calloc(1, sizeof *owned);

    if (!owned)
        return NULL;
    owned->canvas.target.scratch = &owned->scratch;
    owned->canvas.target.kernels = kernels_choose();
    target_attach(&owned->canvas.target,
                  &(struct surface){.layout = *layout_of(RASTRUM_FORMAT_XRGB8888)}, 0, 0);
    rastrum_reset(&owned->canvas);
    return &owned->canvas;
}

void canvas_attach(struct rastrum_canvas *canvas, const struct surface *surface, int32_t width,
                   int32_t height)
{
    target_attach(&canvas->target, surface, width, height);
    lines_choose(canvas);
}

void canvas_refresh(struct rastrum_canvas *canvas)
{
    const struct pen *pen = &canvas->pen;
    const bool is_shaded = pen->gradient.count > 0 && !canvas->placement.is_flat;

    if (is_shaded)
        shading_init(&canvas->shading, &pen->gradient, &pen->transform, (float)pen->opacity);
    canvas->target.shading = is_shaded ? &canvas->shading : NULL;
    canvas->pen_has_changed = true;
    canvas_set_color(canvas, pen->color);
    lines_choose(canvas);
}

struct rastrum_canvas *rastrum_canvas_wrap(void *pixels, int width, int height, int stride_bytes,
                                           enum rastrum_format format)
{
    const struct layout *layout = layout_of(format);

    if (!pixels || !layout || width < 1 || height < 1 ||
        abs_int(stride_bytes) < (int64_t)width * layout->bytes) {
        errno = EINVAL;
        return NULL;
    }
    if (width > RASTRUM_MAX_SIZE || height > RASTRUM_MAX_SIZE ||
        abs_int(stride_bytes) > RASTRUM_MAX_STRIDE) {
        errno = ERANGE;
        return NULL;
    }

    struct rastrum_canvas *canvas = canvas_create();
    struct surface surface = {pixels, layout->bytes, stride_bytes, *layout};
    if (canvas)
        canvas_attach(canvas, &surface, width, height);
    return canvas;
}

void canvas_free(struct rastrum_canvas *canvas)
{
    scratch_finish(canvas->target.scratch);
    path_finish(&canvas->spare_path);
    free(canvas->saved.data);
    free(canvas);
}

int rastrum_canvas_width(const struct rastrum_canvas *canvas)
{
    return canvas->target.bounds.right;
}

int rastrum_canvas_height(const struct rastrum_canvas *canvas)
{
    return canvas->target.bounds.bottom;
}

uint32_t rastrum_canvas_pixel(const struct rastrum_canvas *canvas, int x, int y)
{
    canvas_settle(canvas);
    return box_contains(&canvas->target.bounds, x, y) ? paint_read(&canvas->target, x, y) : 0;
}

const char *rastrum_canvas_simd(const struct rastrum_canvas *canvas)
{
    return canvas->target.kernels->name;
}

int rastrum_canvas_is_monochrome(const struct rastrum_canvas *canvas)
{
    return canvas->is_monochrome;
}
