#include "canvas/paint.h"

#include "canvas/kernels/kernels.h"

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
    uint32_t rgb = pixel_blend(paint_read(canvas, x, y), canvas->pen.color, alpha);

    pixel_store(surface_at(&canvas->surface, x, y), layout_pack(layout, rgb), layout->bytes);
}

void paint_span(struct rastrum_canvas *canvas, int64_t y, int64_t left, int64_t right)
{
    left = max_int(left, canvas->clip.left);
    right = min_int(right, canvas->clip.right);
    if (left >= right || y < canvas->clip.top || y >= canvas->clip.bottom || canvas->alpha == 0)
        return;

    const struct surface *surface = &canvas->surface;
    uint8_t *at = surface_at(surface, (int32_t)left, (int32_t)y);
    int32_t count = (int32_t)(right - left);

    if (canvas->damage)
        region_add_span(&canvas->damage->region, (int32_t)y, (int32_t)left, (int32_t)right);
    if (canvas->alpha == 255) {
        canvas->kernels->sized[surface->layout.bytes - 1].fill(at, surface->x_step, count,
                                                               canvas->pixel);
    } else if (canvas->blend_path != BLEND_GENERAL) {
        canvas->kernels->blend(canvas, at, NULL, count);
    } else {
        for (int32_t x = (int32_t)left; x < right; x++)
            blend_pixel(canvas, x, (int32_t)y, canvas->alpha);
    }
}

void paint_visited(void *canvas, int32_t y, int32_t left, int32_t right)
{
    paint_span(canvas, y, left, right);
}

void paint_alphas(struct rastrum_canvas *canvas, int32_t y, int32_t x, const uint8_t *alphas,
                  int32_t count)
{
    int32_t left = (int32_t)max_int(x, canvas->clip.left);
    int32_t right = (int32_t)min_int(x + count, canvas->clip.right);

    if (left >= right || y < canvas->clip.top || y >= canvas->clip.bottom)
        return;
    if (canvas->damage)
        region_add_span(&canvas->damage->region, y, left, right);
    if (canvas->blend_path != BLEND_GENERAL) {
        canvas->kernels->blend(canvas, surface_at(&canvas->surface, left, y), alphas + (left - x),
                               right - left);
        return;
    }
    for (int32_t column = left; column < right; column++) {
        if (alphas[column - x] != 0)
            blend_pixel(canvas, column, y, alphas[column - x]);
    }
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

void rastrum_clear(struct rastrum_canvas *canvas, uint32_t argb)
{
    uint32_t pen_color = canvas->pen.color;

    rastrum_set_color(canvas, argb);
    for (int32_t y = canvas->clip.top; y < canvas->clip.bottom; y++)
        paint_span(canvas, y, canvas->clip.left, canvas->clip.right);
    rastrum_set_color(canvas, pen_color);
}
