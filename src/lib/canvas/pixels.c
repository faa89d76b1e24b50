/* The public calls on blocks of pixels. */
#include "canvas/canvas.h"
#include "raster/block.h"

#include <errno.h>

/* 1 with the part that shows, 0 if none does, or an error. */
static int clip_block(const struct rastrum_canvas *canvas, struct block *block, int32_t x,
                      int32_t y, int width, int height, int bytes)
{
    if (width < 0 || height < 0 || abs_int(block->stride) < (int64_t)width * bytes)
        return -EINVAL;
    if (!block->pixels)
        return width > 0 && height > 0 ? -EINVAL : 0;
    block->box = box_cut(&canvas->target.clip, x, y, (int64_t)x + width, (int64_t)y + height);
    if (box_is_empty(&block->box))
        return 0;
    block->pixels +=
        (block->box.top - y) * block->stride + (ptrdiff_t)(block->box.left - x) * bytes;
    return 1;
}

int rastrum_copy_pixels(struct rastrum_canvas *canvas, int32_t x, int32_t y, const void *pixels,
                        int width, int height, int stride_bytes, enum rastrum_format format)
{
    const struct layout *layout = layout_of(format);
    struct block block = {.pixels = pixels, .stride = stride_bytes};
    int status = layout ? clip_block(canvas, &block, x, y, width, height, layout->bytes) : -EINVAL;

    if (status > 0)
        block_copy(&canvas->target, &block, layout);
    return status < 0 ? status : 0;
}

static bool is_inside(const struct rastrum_canvas *canvas, int32_t x, int32_t y, int width,
                      int height)
{
    return x >= 0 && y >= 0 && width >= 0 && height >= 0 &&
           (int64_t)x + width <= canvas->target.bounds.right &&
           (int64_t)y + height <= canvas->target.bounds.bottom;
}

int rastrum_read_pixels(const struct rastrum_canvas *canvas, int32_t x, int32_t y, uint32_t *argb,
                        int width, int height, int stride_bytes)
{
    if (!argb || !is_inside(canvas, x, y, width, height) || stride_bytes % 4 ||
        abs_int(stride_bytes) < 4 * (int64_t)width)
        return -EINVAL;
    block_read(&canvas->target, (struct box){x, y, x + width, y + height}, argb, stride_bytes / 4);
    return 0;
}

int rastrum_scroll(struct rastrum_canvas *canvas, int32_t x, int32_t y, int width, int height,
                   int32_t dx, int32_t dy)
{
    const int64_t left = (int64_t)x + dx, top = (int64_t)y + dy;

    if (!is_inside(canvas, x, y, width, height))
        return -EINVAL;

    const struct box to = box_cut(&canvas->target.clip, left, top, left + width, top + height);
    if (!box_is_empty(&to))
        block_scroll(&canvas->target, to, dx, dy);
    return 0;
}

int rastrum_blend_pixels(struct rastrum_canvas *canvas, int32_t x, int32_t y, const uint32_t *argb,
                         int width, int height, int stride_bytes)
{
    struct block block = {.pixels = (const uint8_t *)argb, .stride = stride_bytes};
    int status = stride_bytes % 4 ? -EINVAL : clip_block(canvas, &block, x, y, width, height, 4);

    if (status > 0)
        block_blend(&canvas->target, &block);
    return status < 0 ? status : 0;
}

int rastrum_fill_mask(struct rastrum_canvas *canvas, int32_t x, int32_t y, const uint8_t *mask,
                      int width, int height, int stride_bytes)
{
    struct block block = {.pixels = mask, .stride = stride_bytes};
    int status = clip_block(canvas, &block, x, y, width, height, 1);

    if (status > 0)
        block_mask(&canvas->target, &block);
    return status < 0 ? status : 0;
}
