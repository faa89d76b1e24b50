#include "raster/paint.h"

#include "raster/kernels/kernels.h"

uint32_t paint_read(const struct rastrum_canvas *canvas, int32_t x, int32_t y)
{
    const struct surface *source = canvas->backdrop ? canvas->backdrop : &canvas->surface;

    return layout_unpack(&source->layout,
                         pixel_load(surface_at(source, x, y), source->layout.bytes));
}

/* The plain path, for any layout and rotation. */
static void blend_pixel(struct rastrum_canvas *canvas, int32_t x, int32_t y, uint32_t alpha)
{
    const struct layout *layout = &canvas->surface.layout;

    if (alpha == 0)
        return;

    uint32_t rgb = pixel_blend(paint_read(canvas, x, y), canvas->pen.color, alpha);
    pixel_store(surface_at(&canvas->surface, x, y), layout_pack(layout, rgb), layout->bytes);
}

void paint_span_with(struct rastrum_canvas *canvas, int64_t y, int64_t left, int64_t right,
                     uint32_t alpha)
{
    left = max_int(left, canvas->clip.left);
    right = min_int(right, canvas->clip.right);
    if (left >= right || y < canvas->clip.top || y >= canvas->clip.bottom || alpha == 0)
        return;

    const struct surface *surface = &canvas->surface;
    uint8_t *at = surface_at(surface, (int32_t)left, (int32_t)y);
    int32_t count = (int32_t)(right - left);

    if (canvas->damage)
        region_add_span(&canvas->damage->region, (int32_t)y, (int32_t)left, (int32_t)right);
    if (alpha == 255) {
        canvas->kernels->sized[surface->layout.bytes - 1].fill(at, surface->x_step, count,
                                                               canvas->pixel);
    } else if (canvas->can_blend) {
        canvas->kernels->blend_span(canvas, at, count, alpha);
    } else {
        for (int32_t x = (int32_t)left; x < right; x++)
            blend_pixel(canvas, x, (int32_t)y, alpha);
    }
}

void paint_visited(void *canvas, int32_t y, int32_t left, int32_t right)
{
    paint_span(canvas, y, left, right);
}

static quads_function *quad_kernel(const struct rastrum_canvas *canvas)
{
    return canvas->surface.layout.bytes == 4 ? canvas->kernels->blend_quads_32
                                             : canvas->kernels->blend_quads_565;
}

void paint_quads_with_care(struct rastrum_canvas *canvas, int32_t x, int32_t y,
                           const struct quad *quads, size_t count)
{
    const struct box *clip = &canvas->clip;
    const struct quad *whole = quads; /* those from here on wait to go to the kernel together */

    for (const struct quad *quad = quads; quad < quads + count; quad++) {
        int32_t row = y + quad->y, column = x + quad->x;
        int before = quad->alphas ? __builtin_ctz(quad->alphas) / 8 : QUAD;
        int after = quad->alphas ? __builtin_clz(quad->alphas) / 8 : QUAD;
        int32_t left = (int32_t)max_int(column + before, clip->left);
        int32_t right = (int32_t)min_int(column + QUAD - after, clip->right);
        bool is_shown = left < right && row >= clip->top && row < clip->bottom;

        if (is_shown && canvas->damage)
            region_add_span(&canvas->damage->region, row, left, right);
        if (is_shown && canvas->can_blend && column >= clip->left && column + QUAD <= clip->right)
            continue;
        if (whole < quad)
            quad_kernel(canvas)(canvas, x, y, whole, (size_t)(quad - whole));
        whole = quad + 1;
        for (; is_shown && left < right; left++)
            blend_pixel(canvas, left, row, quad_alpha(quad->alphas, left - column));
    }
    if (whole < quads + count)
        quad_kernel(canvas)(canvas, x, y, whole, (size_t)(quads + count - whole));
}

void paint_choose(struct rastrum_canvas *canvas)
{
    canvas->paint_quads =
        canvas->can_blend && !canvas->damage ? quad_kernel(canvas) : paint_quads_with_care;
}

void paint_line(struct rastrum_canvas *canvas, const struct line *line)
{
    struct damage *damage = canvas->damage;

    if (canvas->alpha != 255) {
        line_spans(*line, paint_visited, canvas);
        return;
    }
    canvas->kernels->sized[canvas->surface.layout.bytes - 1].walk_line(canvas, line);
    if (damage && damage->lines && damage->line_count < TRAIL_LINES)
        damage->lines[damage->line_count++] = *line;
    else if (damage)
        region_add_line(&damage->region, *line);
}
