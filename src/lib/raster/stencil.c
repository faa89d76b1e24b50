#include "raster/stencil.h"

#include "raster/kernels/kernels.h"

bool stencil_suits(const struct target *target)
{
    const struct box *clip = &target->clip;

    return target->kernels->mark_stencil && target->surface.layout.bytes % 2 == 0 &&
           clip->right - clip->left <= STENCIL_MAX_SIZE &&
           clip->bottom - clip->top <= STENCIL_MAX_SIZE;
}

bool stencil_begin(struct stencil *stencil, struct target *target)
{
    const struct box *clip = &target->clip;
    const int32_t sizes[] = {clip->right - clip->left, clip->bottom - clip->top};
    struct storage *memory = &target->scratch->cells;
    ptrdiff_t starts[2], words = 0;

    /* The last vector of a line runs on past its end, along both axes, and marks nothing there. */
    for (int steep = 0; steep < 2; steep++) {
        ptrdiff_t stride = sizes[steep] + STENCIL_BITS;

        stencil->sheets[steep].stride = stride;
        starts[steep] = words + stride;
        words += stride * (sizes[!steep] / STENCIL_BITS + 4);
    }
    stencil->size = (size_t)words * sizeof(uint32_t);
    if (!storage_reserve(memory, stencil->size))
        return false;
    for (int steep = 0; steep < 2; steep++)
        stencil->sheets[steep].words = (uint32_t *)memory->data + starts[steep];
    return true;
}

void stencil_end(struct stencil *stencil, struct target *target)
{
    target->kernels->press_stencil(target, stencil);
    memset(target->scratch->cells.data, 0, stencil->size);
}
