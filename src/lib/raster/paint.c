#include "raster/paint.h"

#include "raster/columns.h"
#include "raster/kernels/kernels.h"

#define CACHE_LINE 64

uint32_t paint_read(const struct target *target, int32_t x, int32_t y)
{
    const struct surface *source = target->backdrop ? target->backdrop : &target->surface;

    return layout_unpack(&source->layout,
                         pixel_load(surface_at(source, x, y), source->layout.bytes));
}

static void blend_pixel(const struct target *target, int32_t x, int32_t y, uint32_t rgb,
                        uint32_t alpha)
{
    const struct layout *layout = &target->surface.layout;

    if (alpha != 0)
        pixel_store(surface_at(&target->surface, x, y),
                    layout_pack(layout, pixel_blend(paint_read(target, x, y), rgb, alpha)),
                    layout->bytes);
}

static void blend_part_of_quad(const struct target *target, const struct box *box, struct quad quad)
{
    for (int i = 0; i < QUAD; i++) {
        if (box_contains(box, quad.x + i, quad.y))
            blend_pixel(target, quad.x + i, quad.y, target->color, quad_alpha(quad.alphas, i));
    }
}

static size_t plain_quads(const struct target *target, const struct box *box,
                          const struct quad *quads, size_t count)
{
    size_t done = 0;

    for (; done < count && box_holds_line(box, quads[done].x, quads[done].y,
                                          quads[done].x + QUAD - 1, quads[done].y);
         done++)
        blend_part_of_quad(target, box, quads[done]);
    return done;
}

static void plain_span(const struct target *target, int32_t x, int32_t y, int32_t count,
                       uint32_t alpha)
{
    for (int32_t i = 0; i < count; i++)
        blend_pixel(target, x + i, y, target->color, alpha);
}

static void plain_colors(const struct target *target, int32_t x, int32_t y, int32_t count,
                         const uint32_t *argb)
{
    for (int32_t i = 0; i < count; i++)
        blend_pixel(target, x + i, y, argb[i], argb[i] >> 24);
}

static void plain_box(const struct target *target, const struct box *box)
{
    for (int32_t y = box->top; y < box->bottom; y++)
        plain_span(target, box->left, y, box->right - box->left, target->alpha);
}

const struct blender plain_blender = {plain_quads, plain_span, plain_colors, plain_box};

/* Records a span outside the safe box. `value` is what it is painted with. Returns whether
 * the damage is still being signed. */
static bool record_span(struct target *target, int32_t y, int32_t left, int32_t right,
                        uint32_t value, bool blends)
{
    struct damage *damage = target->damage;

    if (!damage)
        return false;
    damage_add_box(damage, (struct box){left, y, right, y + 1});

    const bool is_exact = damage->is_exact;
    if (is_exact) {
        damage_sign(damage, left << 16 | right, y);
        damage_sign(damage, target->color, value);
        for (int32_t x = left; blends && x < right; x++)
            damage_sign(damage, 0, pixel_load(surface_at(target->backdrop, x, y), 4));
    }
    target_find_safe(target);
    return is_exact;
}

static inline bool is_safe(const struct target *target, int32_t y, int32_t left, int32_t right)
{
    return box_holds(&target->safe, &(struct box){left, y, right, y + 1});
}

void paint_colors(struct target *target, int32_t x, int32_t y, int32_t count, const uint32_t *argb)
{
    if (!is_safe(target, y, x, x + count) && record_span(target, y, x, x + count, 0, true)) {
        for (int32_t i = 0; i < count; i++)
            damage_sign(target->damage, 0, argb[i]);
    }
    target->blender->colors(target, x, y, count, argb);
}

/*
 * The pixels that a blend will read are fetched while their colours are worked out. GCC would drop
 * a call to a function that does nothing else.
 */
ALWAYS_INLINE void prefetch_under(const struct target *target, int32_t x, int32_t y, int32_t count)
{
    const struct surface *source = target->backdrop ? target->backdrop : &target->surface;
    const uint8_t *at = surface_at(source, x, y), *end = at + (ptrdiff_t)count * source->x_step;

    for (; at < end; at += CACHE_LINE)
        __builtin_prefetch(at);
}

/* Pixel i is covered by byte i % 4 of `alphas`. */
static void shade_span(struct target *target, int32_t y, int32_t left, int32_t right,
                       uint32_t alphas)
{
    const struct surface *surface = &target->surface;
    const bool is_whole =
        right - left > QUAD && alphas == UINT32_MAX && is_safe(target, y, left, right);
    const bool needs_no_blend =
        is_whole && target->shading->is_opaque && surface->x_step == surface->layout.bytes;
    uint32_t colors[COLORS_AT_ONCE + SPARE_COLORS];

    if (is_whole && shading_is_level(target->shading)) {
        struct target plain = *target;

        target->kernels->shade(target->shading, left, y, 1, colors);
        target_set_paint(&plain, colors[0], NULL);
        paint_span(&plain, y, left, right);
        return;
    }
    for (; left < right; left += COLORS_AT_ONCE) {
        int32_t count = (int32_t)min_int(right - left, COLORS_AT_ONCE);

        if (is_whole && !needs_no_blend)
            prefetch_under(target, left, y, count);
        target->kernels->shade(target->shading, left, y, count, colors);
        for (int32_t i = 0; alphas != UINT32_MAX && i < count; i++)
            colors[i] = (colors[i] & ~OPAQUE) |
                        (pixel_blend(0, colors[i], quad_alpha(alphas, i % QUAD)) & OPAQUE);
        if (needs_no_blend)
            target->kernels->convert_row(surface_at(surface, left, y), colors, 1, count,
                                         &surface->layout);
        else
            paint_colors(target, left, y, count, colors);
    }
}

void paint_span_with(struct target *target, int64_t y, int64_t left, int64_t right, uint32_t alpha)
{
    left = max_int(left, target->clip.left);
    right = min_int(right, target->clip.right);
    if (left >= right || y < target->clip.top || y >= target->clip.bottom || alpha == 0)
        return;

    const struct surface *surface = &target->surface;
    const int32_t x = (int32_t)left, row = (int32_t)y, count = (int32_t)(right - left);
    const bool is_gathered = target->gathers_columns && alpha == target->alpha;

    /* While damage is being signed, it needs a gradient's colours at once. */
    if (target->shading && (!is_gathered || target->damage->is_exact)) {
        shade_span(target, row, x, x + count, alpha * 0x01010101U);
        return;
    }
    if (!is_safe(target, row, x, x + count))
        record_span(target, row, x, x + count, alpha, alpha != 255);
    if (is_gathered)
        columns_add(target, (struct box){x, row, x + count, row + 1});
    else if (alpha == 255)
        sized_kernels_of(target)->fill(surface_at(surface, x, row), surface->x_step, count,
                                       target->pixel);
    else
        target->blender->span(target, x, row, count, alpha);
}

void paint_spans(struct target *target, const struct span *spans, size_t count)
{
    if (target_is_opaque(target) && box_holds(&target->safe, &target->clip) &&
        !target->gathers_columns) {
        sized_kernels_of(target)->fill_spans(target, spans, count);
        return;
    }
    for (const struct span *span = spans; span < spans + count; span++)
        paint_span(target, span->y, span->left, span->right);
}

void paint_box(void *target, struct box box)
{
    for (int32_t y = box.top; y < box.bottom; y++)
        paint_span(target, y, box.left, box.right);
}

void paint_whole_box(struct target *target, const struct box *whole)
{
    const struct box box = box_common(&target->clip, whole);

    if (box_is_empty(&box) || target->alpha == 0)
        return;
    if (!target_claim(target, box) || target->shading)
        paint_box(target, box);
    else if (target->alpha == 255)
        sized_kernels_of(target)->fill_box(target, &box);
    else if (target->gathers_columns)
        columns_add(target, box);
    else
        target->blender->box(target, &box);
}

/* The pixels of a quad from its first that is not blank to its last, within the clip. */
static struct box shown_part(const struct target *target, struct quad quad)
{
    if (quad.alphas == 0)
        return (struct box){0};
    return box_cut(&target->clip, quad.x + __builtin_ctz(quad.alphas) / 8, quad.y,
                   quad.x + QUAD - __builtin_clz(quad.alphas) / 8, quad.y + 1);
}

static __attribute__((noinline)) void paint_quads_with_care(struct target *target,
                                                            const struct quad *quads, size_t count)
{
    const struct quad *const end = quads + count;
    const bool is_exact = target->damage && target->damage->is_exact;

    if (target->damage && !is_exact && !target->shading &&
        !box_holds(&target->safe, &target->clip)) {
        damage_add_quads(target->damage, &target->clip, quads, count);
        target_find_safe(target);
    }
    for (const struct quad *quad = quads; quad < end && (is_exact || target->shading); quad++) {
        struct box part = shown_part(target, *quad);

        if (box_is_empty(&part))
            continue;
        if (target->shading)
            shade_span(target, part.top, part.left, part.right,
                       quad->alphas >> 8 * (part.left - quad->x));
        else
            record_span(target, part.top, part.left, part.right,
                        quad->alphas >> 8 * (part.left - quad->x), true);
    }
    while (quads < end && !target->shading) {
        quads += target->blender->quads(target, &target->clip, quads, (size_t)(end - quads));
        if (quads < end)
            blend_part_of_quad(target, &target->clip, *quads++);
    }
}

void paint_quads(struct target *target, const struct quad *quads, size_t count)
{
    size_t done = target->shading ? 0 : target->blender->quads(target, &target->safe, quads, count);

    if (done < count)
        paint_quads_with_care(target, quads + done, count - done);
}

void paint_line(struct target *target, const struct line *line)
{
    if (!target_is_opaque(target)) {
        line_spans(*line, paint_box, target);
        return;
    }
    sized_kernels_of(target)->walk_line(target, line);
    target_record_line(target, line);
}
