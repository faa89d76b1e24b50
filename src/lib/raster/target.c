#include "raster/target.h"

#include "raster/kernels/kernels.h"
#include "raster/paint.h"

#define MOST_KEPT_SCRATCH ((size_t)3 << 20)
#define LARGE_FRAMES_PER_TRIM 32

static const struct blender *choose_blender(const struct target *target, bool red_is_low)
{
    const struct layout *layout = &target->surface.layout;
    const struct kernels *kernels = target->kernels;

    if (target->backdrop && layout->bytes % 2 == 0)
        return layout->bytes == 4 ? &kernels->over_32 : &kernels->over_16;
    if (target->backdrop || target->surface.x_step != layout->bytes)
        return &plain_blender;
    if (layout_equal(layout,
                     layout_of(red_is_low ? RASTRUM_FORMAT_XBGR8888 : RASTRUM_FORMAT_XRGB8888)))
        return &kernels->in_8888;
    if (layout_equal(layout, layout_of(red_is_low ? RASTRUM_FORMAT_BGR565 : RASTRUM_FORMAT_RGB565)))
        return &kernels->in_565;
    return &plain_blender;
}

void target_attach(struct target *target, const struct surface *surface, int32_t width,
                   int32_t height)
{
    const bool red_is_low = surface->layout.red.shift < surface->layout.blue.shift;

    if (width != target->bounds.right || height != target->bounds.bottom)
        target->clip = target->bounds = (struct box){0, 0, width, height};
    target->surface = *surface;
    target->blender = choose_blender(target, red_is_low);
    target->swaps_red_and_blue = red_is_low && !target->backdrop;
    target_set_paint(target, target->color, target->shading);
    target_find_safe(target);
}

void target_set_paint(struct target *target, uint32_t argb, const struct shading *shading)
{
    target->color = argb;
    target->alpha = shading ? 255 : argb >> 24;
    target->shading = shading;
    target->pixel = layout_pack(&target->surface.layout, argb);
    target->blend_rgb = OPAQUE | (target->swaps_red_and_blue ? __builtin_bswap32(argb) >> 8 : argb);
}

bool target_claim(struct target *target, struct box box)
{
    if (box_is_empty(&box) || box_holds(&target->safe, &box))
        return true;
    if (target->damage->is_exact)
        return false;
    damage_add_box(target->damage, box);
    target_find_safe(target);
    return true;
}

void target_record_line(struct target *target, const struct line *line)
{
    struct damage *damage = target->damage;

    if (!damage || box_holds(&target->safe, &target->clip))
        return;
    damage_add_line(damage, line);
    target_find_safe(target);
    if (damage->is_exact) {
        damage_sign(damage, line->x << 16 | line->y,
                    line->count * 4 + line->steep * 2 + (line->minor_sign > 0));
        damage_sign(damage, line->major, line->minor);
        damage_sign(damage, target->pixel, line->decision);
    }
}

void target_record_circle(struct target *target, struct circle circle)
{
    const struct box box = circle_box(circle);
    struct damage *damage = target->damage;

    if (box_holds(&target->safe, &box))
        return;
    damage_add_circle(damage, circle);
    target_find_safe(target);
    if (damage->is_exact) {
        damage_sign(damage, circle.x, circle.y);
        damage_sign(damage, target->pixel, circle.radius);
    }
}

void scratch_finish(struct scratch *scratch)
{
    free(scratch->edges.data);
    free(scratch->links.data);
    free(scratch->crossings.data);
    free(scratch->cells.data);
    free(scratch->pieces.data);
    free(scratch->splits.data);
    free(scratch->points.data);
    free(scratch->verbs.data);
    free(scratch->colors.data);
    bitmap_finish(&scratch->once);
    bitmap_finish(&scratch->columns);
}

/*
 * New pages are dear. So memory is freed after the first of a run of large frames, which may be the
 * only one, and then only once in LARGE_FRAMES_PER_TRIM.
 */
void scratch_trim(struct scratch *scratch)
{
    const size_t size = scratch->edges.size + scratch->links.size + scratch->crossings.size +
                        scratch->cells.size + scratch->pieces.size + scratch->splits.size +
                        scratch->points.size + scratch->verbs.size;

    scratch->large_frames = size > MOST_KEPT_SCRATCH ? scratch->large_frames + 1 : 0;
    if (scratch->large_frames % LARGE_FRAMES_PER_TRIM == 1) {
        scratch_finish(scratch);
        *scratch = (struct scratch){.large_frames = scratch->large_frames};
    }
}
