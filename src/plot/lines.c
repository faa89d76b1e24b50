/* One series as lines. Points that share a column of pixels are reduced to their extremes. */
#include "plot/chart.h"

#include "drawing/ui.h"

#include <math.h>

/* Short polylines keep noisy data quick: exact coverage is slow where many edges tangle. */
#define CHUNK_POINTS 16

/* Far outside the chart, but well inside what can be drawn. */
#define FAR 1e8

static double share_of(struct range range, double value)
{
    return (value / 2 - range.low / 2) / (range.high / 2 - range.low / 2);
}

double plot_x(const struct plot_area *plot, double x)
{
    return fmin(fmax(plot->area.x + share_of(plot->x, x) * (plot->area.width - 1), -FAR), FAR);
}

double plot_y(const struct plot_area *plot, double y)
{
    return fmin(fmax(plot->area.y + (1 - share_of(plot->y, y)) * (plot->area.height - 1), -FAR),
                FAR);
}

struct tracer {
    struct sink *sink;
    struct style pen;
    double numbers[2 * CHUNK_POINTS];
    size_t count;
};

/* A point with a gap on both sides is a dot, or it would not be seen. */
static void flush(struct tracer *tracer)
{
    struct style dot = tracer->pen;

    dot.width *= 3;
    if (tracer->count == 2)
        UI_SHAPE(tracer->sink, &dot, SHAPE_POINT, false, tracer->numbers[0], tracer->numbers[1]);
    else if (tracer->count > 0)
        tracer->sink->draw(tracer->sink, &tracer->pen,
                           &(struct shape){.kind = SHAPE_POLYLINE,
                                           .count = tracer->count,
                                           .numbers = tracer->numbers});
    tracer->count = 0;
}

static void add_point(struct tracer *tracer, double x, double y)
{
    if (tracer->count == COUNT_OF(tracer->numbers)) {
        flush(tracer);
        memcpy(tracer->numbers, tracer->numbers + COUNT_OF(tracer->numbers) - 2,
               2 * sizeof(double));
        tracer->count = 2;
    }
    tracer->numbers[tracer->count++] = round(x * 100) / 100;
    tracer->numbers[tracer->count++] = round(y * 100) / 100;
}

void plot_series(const struct series *series, const struct plot_area *plot, struct style pen,
                 struct sink *sink)
{
    struct tracer tracer = {.sink = sink, .pen = pen};
    const struct sample *samples = series->samples.items;
    struct sample kept[6];

    for (size_t start = series->first, end; start < series->samples.count; start = end) {
        double column = round(plot_x(plot, samples[start].x));

        for (end = start + 1; end < series->samples.count && !samples[end].starts_line &&
                              round(plot_x(plot, samples[end].x)) == column;)
            end++;
        if (samples[start].starts_line)
            flush(&tracer);
        for (size_t i = 0, count = keep_extremes(kept, samples + start, end - start); i < count;
             i++)
            add_point(&tracer, plot_x(plot, kept[i].x), plot_y(plot, kept[i].y));
    }
    flush(&tracer);
}
