#include "canvas/canvas.h"

#include "canvas/lines.h"
#include "raster/kernels/kernels.h"
#include "raster/paint.h"
#include "raster/pool.h"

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
    owned->canvas.scratch = &owned->scratch;
    owned->canvas.kernels = kernels_choose();
    owned->canvas.surface.layout = *layout_of(RASTRUM_FORMAT_XRGB8888);
    owned->canvas.pen = (struct pen){
        .color = 0xFFFFFFFF,
        .width = 1,
        .cap = RASTRUM_CAP_ROUND,
        .join = RASTRUM_JOIN_ROUND,
        .samples = 4,
        .text_size = 12,
    };
    canvas_refresh(&owned->canvas);
    return &owned->canvas;
}

static bool can_blend(const struct rastrum_canvas *canvas)
{
    const struct layout *layout = &canvas->surface.layout;
    bool low = canvas->red_is_low;

    return !canvas->backdrop && canvas->surface.x_step == layout->bytes &&
           (layout_equal(layout,
                         layout_of(low ? RASTRUM_FORMAT_XBGR8888 : RASTRUM_FORMAT_XRGB8888)) ||
            layout_equal(layout, layout_of(low ? RASTRUM_FORMAT_BGR565 : RASTRUM_FORMAT_RGB565)));
}

void canvas_attach(struct rastrum_canvas *canvas, const struct surface *surface, int32_t width,
                   int32_t height)
{
    if (width != canvas->bounds.right || height != canvas->bounds.bottom) {
        canvas->clip = canvas->bounds = (struct box){0, 0, width, height};
        region_finish(&canvas->scratch->once);
    }
    canvas->surface = *surface;
    canvas->red_is_low = surface->layout.red.shift < surface->layout.blue.shift;
    canvas->can_blend = can_blend(canvas);
    canvas_refresh(canvas);
}

void canvas_refresh(struct rastrum_canvas *canvas)
{
    uint32_t color = canvas->pen.color;

    canvas->pixel = layout_pack(&canvas->surface.layout, color);
    canvas->blend_rgb = OPAQUE | (canvas->red_is_low ? __builtin_bswap32(color) >> 8 : color);
    canvas->alpha = color >> 24;
    paint_choose(canvas);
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

void scratch_finish(struct scratch *scratch)
{
    free(scratch->edges.data);
    free(scratch->heads.data);
    free(scratch->crossings.data);
    free(scratch->cells.data);
    region_finish(&scratch->once);
    free(scratch->stamps);
    free(scratch->stamp_quads.data);
}

void rastrum_canvas_destroy(struct rastrum_canvas *canvas)
{
    if (!canvas)
        return;
    pool_destroy(canvas->pool);
    scratch_finish(canvas->scratch);
    free(canvas);
}

int rastrum_canvas_width(const struct rastrum_canvas *canvas)
{
    return canvas->bounds.right;
}

int rastrum_canvas_height(const struct rastrum_canvas *canvas)
{
    return canvas->bounds.bottom;
}

uint32_t rastrum_canvas_pixel(const struct rastrum_canvas *canvas, int x, int y)
{
    return box_contains(&canvas->bounds, x, y) ? paint_read(canvas, x, y) : 0;
}

const char *rastrum_canvas_simd(const struct rastrum_canvas *canvas)
{
    return canvas->kernels->name;
}
