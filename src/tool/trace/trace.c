#include "trace/trace.h"

#include <inttypes.h>
#include <stdlib.h>
#include <sys/param.h>

void walk_by(enum rastrum_algorithm algorithm, struct rastrum_walk *walk,
             struct rastrum_segment line)
{
    if (algorithm == RASTRUM_ALGORITHM_DDA)
        rastrum_walk_dda(walk, line.x0, line.y0, line.x1, line.y1);
    else if (algorithm == RASTRUM_ALGORITHM_MIDPOINT)
        rastrum_walk_midpoint(walk, line.x0, line.y0, line.x1, line.y1);
    else
        rastrum_walk_line(walk, line.x0, line.y0, line.x1, line.y1);
}

void trace_start(const struct trace *trace, struct rastrum_walk *walk)
{
    if (trace->kind == TRACE_CIRCLE)
        rastrum_walk_circle(walk, trace->to[0]);
    else if (trace->kind == TRACE_ELLIPSE)
        rastrum_walk_ellipse(walk, trace->to[0], trace->to[1]);
    else if (trace->dimensions > 2)
        rastrum_walk_voxels(walk, trace->from, trace->to, trace->dimensions);
    else
        walk_by(
            trace->algorithm, walk,
            (struct rastrum_segment){trace->from[0], trace->from[1], trace->to[0], trace->to[1]});
}

const char *trace_decision(const struct trace *trace, const struct rastrum_step *step,
                           char text[32])
{
    if (trace->algorithm == RASTRUM_ALGORITHM_DDA)
        snprintf(text, 32, "%.7g", (double)step->unrounded);
    else if (trace->kind == TRACE_CIRCLE && trace->algorithm == RASTRUM_ALGORITHM_BRESENHAM)
        /* It chooses the midpoint circle's pixels, and its d is always twice that one's, plus 1. */
        snprintf(text, 32, "%" PRId64, 2 * step->decision + 1);
    else
        snprintf(text, 32, "%" PRId64, step->decision);
    return text;
}

bool trace_extent(const struct trace *trace, struct area *extent)
{
    int64_t low[2], size[2];

    for (int axis = 0; axis < 2; axis++) {
        low[axis] = (int64_t)MIN(trace->from[axis], trace->to[axis]) - 1;
        size[axis] = llabs((int64_t)trace->to[axis] - trace->from[axis]) + 3;
        if (size[axis] > TRACE_MAX_CELLS || low[axis] < INT32_MIN ||
            low[axis] + size[axis] > INT32_MAX)
            return false;
    }
    *extent = (struct area){(int32_t)low[0], (int32_t)low[1], (int32_t)size[0], (int32_t)size[1]};
    return trace->dimensions == 2;
}

uint8_t *trace_coverage(const struct trace *trace, struct area extent)
{
    uint8_t *pixels = calloc((size_t)extent.width, (size_t)extent.height);
    struct rastrum_canvas *canvas = rastrum_canvas_wrap(pixels, extent.width, extent.height,
                                                        extent.width, RASTRUM_FORMAT_GREY8);
    int32_t x = trace->from[0] - extent.x, y = trace->from[1] - extent.y;

    if (!canvas) {
        free(pixels);
        return NULL;
    }
    rastrum_set_antialias(canvas, RASTRUM_ANTIALIAS_AREA);
    rastrum_set_cap(canvas, RASTRUM_CAP_BUTT);
    if (trace->kind == TRACE_LINE)
        rastrum_draw_line(canvas, x, y, trace->to[0] - extent.x, trace->to[1] - extent.y);
    else
        rastrum_draw_ellipse(canvas, x, y, trace->to[0], trace->to[1]);
    rastrum_canvas_destroy(canvas);
    return pixels;
}
