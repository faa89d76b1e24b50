#include "raster/block.h"

#include "raster/kernels/kernels.h"
#include "raster/paint.h"

static void read_colors(uint32_t *colors, const uint8_t *from, int32_t count,
                        const struct layout *layout)
{
    if (layout_equal(layout, layout_of(RASTRUM_FORMAT_XRGB8888))) {
        for (int32_t i = 0; i < count; i++, from += 4)
            colors[i] = pixel_load(from, 4) | OPAQUE;
        return;
    }
    for (int32_t i = 0; i < count; i++, from += layout->bytes)
        colors[i] = layout_unpack(layout, pixel_load(from, layout->bytes));
}

/* As memmove does, it starts from the end that an overlapping copy would overwrite last. */
void block_copy(struct target *target, const struct block *block, const struct layout *layout)
{
    const struct box box = block->box;
    const bool moves_up_in_memory =
        (uintptr_t)surface_at(&target->surface, box.left, box.top) > (uintptr_t)block->pixels;
    const bool from_bottom = moves_up_in_memory == (block->stride > 0);
    const int32_t width = box.right - box.left, runs = (width - 1) / COLORS_AT_ONCE + 1;
    uint32_t colors[COLORS_AT_ONCE];

    /* Pixels that move right within their own row must go by way of `colors`. */
    const bool is_direct =
        target_claim(target, box) && layout_equal(layout, layout_of(RASTRUM_FORMAT_XRGB8888)) &&
        target->surface.x_step == target->surface.layout.bytes &&
        ((uintptr_t)block->pixels | (uintptr_t)block->stride) % 4 == 0 &&
        (uintptr_t)surface_at(&target->surface, box.left, box.top) - (uintptr_t)block->pixels >=
            4 * (uintptr_t)width;

    for (int32_t i = 0; i < box.bottom - box.top; i++) {
        int32_t row = from_bottom ? box.bottom - box.top - 1 - i : i;

        if (is_direct) {
            target->kernels->convert_row(surface_at(&target->surface, box.left, box.top + row),
                                         (const void *)(block->pixels + row * block->stride), 1,
                                         width, &target->surface.layout);
            continue;
        }
        for (int32_t run = 0; run < runs; run++) {
            bool from_right = moves_up_in_memory && !target->backdrop;
            int32_t x = (from_right ? runs - 1 - run : run) * COLORS_AT_ONCE;
            int32_t count = (int32_t)min_int(width - x, COLORS_AT_ONCE);

            read_colors(colors, block->pixels + row * block->stride + (ptrdiff_t)x * layout->bytes,
                        count, layout);
            paint_colors(target, box.left + x, box.top + row, count, colors);
        }
    }
}

void block_scroll(struct target *target, struct box box, int32_t dx, int32_t dy)
{
    const struct surface *source = target->backdrop ? target->backdrop : &target->surface;
    const struct block block = {.box = box,
                                .pixels = surface_at(source, box.left - dx, box.top - dy),
                                .stride = source->y_step};

    if (target->backdrop || !target_claim(target, box)) {
        block_copy(target, &block, &source->layout);
        return;
    }
    for (int32_t i = 0; i < box.bottom - box.top; i++) {
        const int32_t row = dy > 0 ? box.bottom - box.top - 1 - i : i;

        memmove(surface_at(source, box.left, box.top + row), block.pixels + row * block.stride,
                (size_t)(box.right - box.left) * (size_t)source->layout.bytes);
    }
}

void block_read(const struct target *target, struct box box, uint32_t *argb, ptrdiff_t stride)
{
    const struct surface *source = target->backdrop ? target->backdrop : &target->surface;

    for (int32_t y = box.top; y < box.bottom; y++)
        read_colors(argb + (y - box.top) * stride, surface_at(source, box.left, y),
                    box.right - box.left, &source->layout);
}

static void blend_faded(struct target *target, int32_t x, int32_t y, int32_t count,
                        const uint8_t *from, uint32_t opacity)
{
    uint32_t colors[COLORS_AT_ONCE];

    for (int32_t i = 0; i < count; i++, from += 4) {
        const uint32_t color = pixel_load(from, 4), alpha = (color >> 24) * opacity + 128;

        colors[i] = (color & ~OPAQUE) | (alpha + (alpha >> 8)) >> 8 << 24;
    }
    paint_colors(target, x, y, count, colors);
}

void block_blend(struct target *target, const struct block *block, uint32_t opacity)
{
    const struct box box = block->box;
    const uint8_t *row = block->pixels;

    for (int32_t y = box.top; y < box.bottom; y++, row += block->stride) {
        if (opacity == 255)
            paint_colors(target, box.left, y, box.right - box.left, (const void *)row);
        for (int32_t x = box.left; opacity != 255 && x < box.right; x += COLORS_AT_ONCE)
            blend_faded(target, x, y, (int32_t)min_int(box.right - x, COLORS_AT_ONCE),
                        row + 4 * (ptrdiff_t)(x - box.left), opacity);
    }
}

/* The last one to three bytes of a row, which is all that may be read. */
static uint32_t load_rest(const uint8_t *at, int32_t count)
{
    return at[0] | (uint32_t)at[count / 2] << 8 * (count / 2) |
           (uint32_t)at[count - 1] << 8 * (count - 1);
}

static void paint_faded(struct target *target, struct quad *quads, size_t count)
{
    for (size_t i = 0; target->alpha != 255 && i < count; i++)
        quads[i].alphas = pixel_blend(0, quads[i].alphas, target->alpha);
    paint_quads(target, quads, count);
}

void block_mask(struct target *target, const struct block *block)
{
    const struct box box = block->box;
    const uint8_t *row = block->pixels;
    struct quad quads[COLORS_AT_ONCE];
    size_t count = 0;

    for (int32_t y = box.top; y < box.bottom; y++, row += block->stride) {
        const uint8_t *at = row;

        for (int32_t x = box.left; x < box.right; x += QUAD, at += QUAD) {
            const uint32_t alphas =
                box.right - x >= QUAD ? pixel_load(at, QUAD) : load_rest(at, box.right - x);

            quads[count] = (struct quad){(int16_t)x, (int16_t)y, alphas};
            count += alphas != 0;
            if (count == COLORS_AT_ONCE) {
                paint_faded(target, quads, count);
                count = 0;
            }
        }
    }
    paint_faded(target, quads, count);
}
