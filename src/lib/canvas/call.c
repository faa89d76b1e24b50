#include "canvas/call.h"

#include "canvas/figures.h"
#include "canvas/stamp.h"
#include "raster/columns.h"
#include "raster/paint.h"

static void clear(struct rastrum_canvas *canvas, uint32_t argb)
{
    struct target *target = &canvas->target;
    const struct shading *shading = target->shading;
    const uint32_t color = target->color;

    target_set_paint(target, argb, NULL);
    columns_begin(target);
    paint_whole_box(target, &target->clip);
    columns_end(target);
    target_set_paint(target, color, shading);
}

static void draw_block(struct rastrum_canvas *canvas, const struct call *call)
{
    struct target *target = &canvas->target;
    const uint32_t opacity = pen_fade(&canvas->pen, 255);
    const struct block block =
        block_within(&call->block, &target->clip, call->layout ? call->layout->bytes : 1);

    if (box_is_empty(&block.box))
        return;
    if (call->kind == CALL_MASK)
        block_mask(target, &block);
    else if (call->kind == CALL_COPY || (call->stamp && call->stamp->is_opaque && opacity == 255))
        block_copy(target, &block, call->layout);
    else
        block_blend(target, &block, opacity);
}

static int draw_dot(struct rastrum_canvas *canvas, const struct figure *figure)
{
    const bool is_round = canvas->pen.stroke.cap == RASTRUM_CAP_ROUND;
    const struct stroke dot = {.width = canvas->pen.stroke.width,
                               .cap = is_round ? RASTRUM_CAP_ROUND : RASTRUM_CAP_SQUARE};

    return draw_figure(canvas, &dot, figure);
}

static int draw_shape(struct rastrum_canvas *canvas, const struct call *call)
{
    switch (call->kind) {
    case CALL_STROKE:
        return draw_figure(canvas, &canvas->pen.stroke, &call->figure);
    case CALL_DOT:
        return draw_dot(canvas, &call->figure);
    case CALL_ELLIPSE:
        return fill_ellipse(canvas, call->curve);
    case CALL_CURVE:
        return draw_curve(canvas, call->curve);
    case CALL_TEXT:
        return draw_text(canvas, call->at, call->text);
    default:
        return fill_figure(canvas, &call->figure, call->kind == CALL_SIMPLE_FILL);
    }
}

static int draw_shape_by_columns(struct rastrum_canvas *canvas, const struct call *call)
{
    columns_begin(&canvas->target);

    const int status = draw_shape(canvas, call);
    columns_end(&canvas->target);
    return status;
}

int call_draw(struct rastrum_canvas *canvas, const struct call *call)
{
    if (call_is_shape(call->kind)) {
        const bool has_area = !call_strokes(call->kind) || !pen_is_thin(canvas);

        return canvas->target.backdrop && has_area ? draw_shape_by_columns(canvas, call)
                                                   : draw_shape(canvas, call);
    }
    if (call->kind == CALL_CLEAR)
        clear(canvas, call->argb);
    else if (call->kind == CALL_SCROLL)
        block_scroll(&canvas->target, call->scroll.to, call->scroll.dx, call->scroll.dy);
    else
        draw_block(canvas, call);
    return 0;
}
