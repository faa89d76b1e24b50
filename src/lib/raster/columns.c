#include "raster/columns.h"

#include "raster/kernels/kernels.h"
#include "raster/paint.h"

/* The columns of one word of the bitmap are taken together. */
#define STRIP 64
#define SHADED_ROW (STRIP + SPARE_COLORS)

struct strip {
    const struct target *target;
    struct target along; /* the same, with a piece of one column for its first row */
    int32_t left, top;
    uint32_t *colors; /* of a gradient, from that corner; else NULL */
};

void columns_begin(struct target *target)
{
    struct scratch *scratch = target->scratch;
    const struct box *bounds = &target->bounds;

    if (!target->backdrop || !surface_is_turned(&target->surface) || box_is_empty(&target->clip))
        return;
    target->gathers_columns =
        bitmap_fit(&scratch->columns, bounds->right, bounds->bottom) &&
        (!target->shading ||
         storage_reserve(&scratch->colors, sizeof(uint32_t) * SHADED_ROW * (size_t)bounds->bottom));
    scratch->in_columns = (struct box){0};
}

void columns_add(struct target *target, struct box box)
{
    struct scratch *scratch = target->scratch;

    bitmap_add(&scratch->columns, box);
    scratch->in_columns = box_around(&scratch->in_columns, &box);
}

/* Pixel i of the column is `way` rows on from the one before, which is up the memory. */
static void blend_column(struct strip *strip, int32_t x, int32_t y, int32_t count, int32_t way)
{
    const struct target *target = strip->target;
    const struct surface *backdrop = target->backdrop;
    const uint8_t *const from = surface_at(backdrop, x, y);
    const ptrdiff_t from_step = way * backdrop->y_step;
    uint32_t under[COLORS_AT_ONCE], colors[COLORS_AT_ONCE];
    const struct surface gathered = {(uint8_t *)under, 4, 0, backdrop->layout};

    for (ptrdiff_t i = 0; i < count; i++)
        under[i] = pixel_load(from + i * from_step, 4);
    strip->along.surface.origin = surface_at(&target->surface, x, y);
    strip->along.backdrop = &gathered;
    if (!strip->colors) {
        target->blender->span(&strip->along, 0, 0, count, target->alpha);
    } else {
        for (ptrdiff_t i = 0; i < count; i++)
            colors[i] = strip->colors[(y - strip->top + i * way) * SHADED_ROW + x - strip->left];
        target->blender->colors(&strip->along, 0, 0, count, colors);
    }
    strip->along.backdrop = NULL;
}

static void paint_column(struct strip *strip, int32_t x, int32_t top, int32_t bottom)
{
    const struct target *target = strip->target;
    const struct surface *surface = &target->surface;
    const int32_t way = surface->y_step > 0 ? 1 : -1, first = way > 0 ? top : bottom - 1;

    if (target_is_opaque(target)) {
        sized_kernels_of(target)->fill(surface_at(surface, x, top), surface->y_step, bottom - top,
                                       target->pixel);
        return;
    }
    for (int32_t done = 0; done < bottom - top; done += COLORS_AT_ONCE)
        blend_column(strip, x, first + way * done, min_int(bottom - top - done, COLORS_AT_ONCE),
                     way);
}

/* A column's run begins in the row where its bit turns on, and is painted when that turns off. */
static void paint_strip(struct strip *strip, struct bitmap *bitmap, int32_t bottom)
{
    const struct target *target = strip->target;
    uint64_t *word = bitmap->bits + (size_t)strip->top * bitmap->words + strip->left / STRIP;
    uint64_t above = 0;
    int32_t tops[STRIP] = {0};

    for (int32_t y = strip->top; y <= bottom; y++, word += bitmap->words) {
        const uint64_t bits = y < bottom ? *word : 0;

        if (bits != 0 && strip->colors)
            target->kernels->shade(target->shading, strip->left, y, STRIP,
                                   strip->colors + (ptrdiff_t)(y - strip->top) * SHADED_ROW);
        for (uint64_t turned = bits ^ above; turned != 0; turned &= turned - 1) {
            const int column = __builtin_ctzll(turned);

            if (bits >> column & 1)
                tops[column] = y;
            else
                paint_column(strip, strip->left + column, tops[column], y);
        }
        above = bits;
    }
}

void columns_end(struct target *target)
{
    struct scratch *scratch = target->scratch;
    const struct box box = scratch->in_columns;

    if (!target->gathers_columns)
        return;
    target->gathers_columns = false;
    if (box_is_empty(&box))
        return;

    struct strip strip = {target, *target, .top = box.top,
                          .colors = target->shading ? scratch->colors.data : NULL};
    strip.along.surface.x_step = target->surface.layout.bytes;
    for (strip.left = box.left / STRIP * STRIP; strip.left < box.right; strip.left += STRIP)
        paint_strip(&strip, &scratch->columns, box.bottom);
    bitmap_clear(&scratch->columns);
}
