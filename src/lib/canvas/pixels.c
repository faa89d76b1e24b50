/* The public calls on blocks of pixels. */
#include "canvas/call.h"
#include "canvas/stamp.h"

#include <errno.h>

/* The call has its pixels and stride, and is given the part that shows. */
static int make_block_call(struct rastrum_canvas *canvas, struct call *call, int32_t x, int32_t y,
                           int width, int height)
{
    const int bytes = call->layout ? call->layout->bytes : 1;
    struct block *block = &call->block;

    if (width < 0 || height < 0 || abs_int(block->stride) < (int64_t)width * bytes)
        return -EINVAL;
    if (!block->pixels)
        return width > 0 && height > 0 ? -EINVAL : 0;
    block->box = box_cut(&canvas->target.clip, x, y, (int64_t)x + width, (int64_t)y + height);
    if (box_is_empty(&block->box))
        return 0;
    block->pixels +=
        (block->box.top - y) * block->stride + (ptrdiff_t)(block->box.left - x) * bytes;
    return call_make(canvas, call);
}

int rastrum_copy_pixels(struct rastrum_canvas *canvas, int32_t x, int32_t y, const void *pixels,
                        int width, int height, int stride_bytes, enum rastrum_format format)
{
    struct call call = {CALL_COPY, .block = {.pixels = pixels, .stride = stride_bytes},
                        .layout = layout_of(format)};

    return call.layout ? make_block_call(canvas, &call, x, y, width, height) : -EINVAL;
}

int rastrum_blend_pixels(struct rastrum_canvas *canvas, int32_t x, int32_t y, const uint32_t *argb,
                         int width, int height, int stride_bytes)
{
    struct call call = {CALL_BLEND,
                        .block = {.pixels = (const uint8_t *)argb, .stride = stride_bytes},
                        .layout = layout_of(RASTRUM_FORMAT_XRGB8888)};

    return stride_bytes % 4 ? -EINVAL : make_block_call(canvas, &call, x, y, width, height);
}

int rastrum_fill_mask(struct rastrum_canvas *canvas, int32_t x, int32_t y, const uint8_t *mask,
                      int width, int height, int stride_bytes)
{
    struct call call = {CALL_MASK, .block = {.pixels = mask, .stride = stride_bytes}};

    return make_block_call(canvas, &call, x, y, width, height);
}

void rastrum_draw_stamp(struct rastrum_canvas *canvas, int32_t x, int32_t y,
                        struct rastrum_stamp *stamp)
{
    const bool is_mask = stamp->bytes == 1;
    struct call call = {is_mask ? CALL_MASK : CALL_BLEND,
                        .block = {.pixels = (const uint8_t *)stamp->pixels,
                                  .stride = (ptrdiff_t)stamp->width * stamp->bytes},
                        .layout = is_mask ? NULL : layout_of(RASTRUM_FORMAT_XRGB8888),
                        .stamp = stamp};

    if (!stamp->was_drawn)
        stamp_seal(stamp);
    make_block_call(canvas, &call, x, y, stamp->width, stamp->height);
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
    canvas_settle(canvas);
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
    return box_is_empty(&to)
               ? 0
               : call_make(canvas, &(struct call){CALL_SCROLL, .scroll = {to, dx, dy}});
}
