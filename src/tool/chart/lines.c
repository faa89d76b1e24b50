/* One series as lines. Points that share a column of pixels are reduced to their extremes. */
#include "chart/chart.h"

#include "ui/ui.h"

#include <math.h>

/* Short polylines keep noisy data quick: exact coverage is slow where many edges tangle. */
#define CHUNK_POINTS 16
#define LONG_JUMP 32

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

struct path {
    struct sink *sink;
    struct style pen;
    double numbers[2 * CHUNK_POINTS];
    size_t count;
    bool is_dense, has_jumped;
};

/* A point with a gap on both sides is a dot, or it would not be seen. */
static void flush(struct path *path)
{
    struct style dot = path->pen;

    dot.width *= 3;
    if (path->count == 2 && !path->has_jumped)
        UI_SHAPE(path->sink, &dot, SHAPE_POINT, false, path->numbers[0], path->numbers[1]);
    else if (path->count > 2)
        path->sink->draw(path->sink, &path->pen,
                         &(struct shape){.kind = SHAPE_POLYLINE,
                                         .count = path->count,
                                         .numbers = path->numbers});
    path->count = 0;
    path->has_jumped = false;
}

/* Among thousands of points a long jump needs no joins, and a butt line is quicker. */
static void jump_if_long(struct path *path, double x, double y)
{
    const double *last = path->numbers + path->count - 2;
    struct style butt = path->pen;

    if (fabs(x - last[0]) + fabs(y - last[1]) < LONG_JUMP)
        return;
    butt.cap = RASTRUM_CAP_BUTT;
    UI_SHAPE(path->sink, &butt, SHAPE_LINE, false, last[0], last[1], x, y);
    if (path->count > 2)
        flush(path);
    path->count = 0;
    path->has_jumped = true;
}

static void add_point(struct path *path, double x, double y)
{
    x = round(x * 100) / 100;
    y = round(y * 100) / 100;
    if (path->is_dense && path->count > 0)
        jump_if_long(path, x, y);
    if (path->count == COUNT_OF(path->numbers)) {
        flush(path);
        memcpy(path->numbers, path->numbers + COUNT_OF(path->numbers) - 2, 2 * sizeof(double));
        path->count = 2;
    }
    path->numbers[path->count++] = x;
    path->numbers[path->count++] = y;
}

bool series_is_dense(const struct series *series, const struct plot_area *plot)
{
    return series->samples.count - series->first > (size_t)plot->area.width * 2;
}

void plot_series(const struct series *series, const struct plot_area *plot, struct style pen,
                 struct sink *sink)
{
    struct path path = {.sink = sink, .pen = pen, .is_dense = series_is_dense(series, plot)};
    const struct sample *samples = series->samples.items;
    struct sample kept[6];

    for (size_t start = series->first, end; start < series->samples.count; start = end) {
        double column = round(plot_x(plot, samples[start].x));

        for (end = start + 1; end < series->samples.count && !samples[end].starts_line &&
                              round(plot_x(plot, samples[end].x)) == column;)
            end++;
        if (samples[start].starts_line)
            flush(&path);
        for (size_t i = 0, count = keep_extremes(kept, samples + start, end - start); i < count;
             i++)
            add_point(&path, plot_x(plot, kept[i].x), plot_y(plot, kept[i].y));
    }
    flush(&path);
}
