/* Rectangular blocks of pixels, onto a target. */
#ifndef RASTER_BLOCK_H
#define RASTER_BLOCK_H

#include "raster/target.h"

/* The part that shows, in the target's coordinates, with `pixels` at its top left. */
struct block {
    struct box box;
    const uint8_t *pixels;
    ptrdiff_t stride;
};

/* The part of it that is in `clip`, for pixels of that many bytes. */
static inline struct block block_within(const struct block *block, const struct box *clip,
                                        int bytes)
{
    struct block part = {box_common(&block->box, clip), block->pixels, block->stride};

    part.pixels += (part.box.top - block->box.top) * block->stride +
                   (ptrdiff_t)(part.box.left - block->box.left) * bytes;
    return part;
}

void block_copy(struct target *target, const struct block *block, const struct layout *layout);
/* `stride` is in pixels. */
void block_read(const struct target *target, struct box box, uint32_t *argb, ptrdiff_t stride);
/* Fills `box` from the target's own pixels, which are (dx, dy) before it. */
void block_scroll(struct target *target, struct box box, int32_t dx, int32_t dy);
void block_blend(struct target *target, const struct block *block, uint32_t opacity);
void block_mask(struct target *target, const struct block *block);

#endif
