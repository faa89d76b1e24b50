#include "chart/series.h"

#include "text/problem.h"

#include <math.h>

#define THINNED_POINTS ((size_t)SERIES_MAX_POINTS / 4 * 3)

size_t keep_extremes(struct sample *to, const struct sample *from, size_t count)
{
    size_t left = 0, right = 0, low = 0, high = 0, kept = 0;
    bool has_gap = false;

    for (size_t i = 1; i < count; i++) {
        left = from[i].x < from[left].x ? i : left;
        right = from[i].x > from[right].x ? i : right;
        low = from[i].y < from[low].y ? i : low;
        high = from[i].y > from[high].y ? i : high;
    }
    for (size_t i = 0; i < count; i++) {
        has_gap |= from[i].starts_line;
        if (i == 0 || i == count - 1 || i == left || i == right || i == low || i == high) {
            to[kept] = from[i];
            to[kept++].starts_line = has_gap;
            has_gap = false;
        }
    }
    return kept;
}

/* Buckets are equal in rows, so old data is never coarser than new. */
static void thin_out(struct series *series)
{
    struct sample *samples = series->samples.items;
    size_t kept = 0;

    for (size_t start = 0, end = 0; start < series->samples.count; start = end) {
        while (end < series->samples.count && samples[end].row >> series->bucket_shift ==
                                                  samples[start].row >> series->bucket_shift)
            end++;
        kept += keep_extremes(samples + kept, samples + start, end - start);
    }
    series->samples.count = kept;
}

static void make_room(struct series *series)
{
    series->samples.count -= series->first;
    memmove(series->samples.items, series->samples.items + series->first,
            series->samples.count * sizeof(struct sample));
    series->first = 0;
    while (series->samples.count > THINNED_POINTS) {
        thin_out(series);
        series->bucket_shift += series->samples.count > THINNED_POINTS;
    }
}

void series_clear(struct series *series)
{
    *series = (struct series){{series->samples.items, 0, series->samples.capacity},
                              .window = series->window};
}

bool series_add(struct series *series, double x, double y)
{
    struct sample sample = {x, y, series->rows++ & INT64_MAX, series->follows_gap};

    while (series->window && series->first < series->samples.count &&
           (uint64_t)series->samples.items[series->first].row + series->window < series->rows)
        series->first++;
    series->follows_gap = isnan(x) || isnan(y);
    if (series->follows_gap)
        return true;
    if (series->samples.count == SERIES_MAX_POINTS ||
        series->first > series->samples.count / 2 + 64)
        make_room(series);
    return ARRAY_PUSH(series->samples, sample);
}

static int compare_doubles(const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;

    return (a > b) - (a < b);
}

static int compare_samples(const void *first, const void *second)
{
    const struct sample *a = first, *b = second;

    return a->x != b->x ? compare_doubles(&a->x, &b->x) : (a->row > b->row) - (a->row < b->row);
}

void series_sort(struct series *series)
{
    if (series->samples.count > series->first)
        qsort(series->samples.items + series->first, series->samples.count - series->first,
              sizeof(struct sample), compare_samples);
}

double series_usual_step(const struct series *series)
{
    const struct sample *samples = series->samples.items;
    double steps[512];
    const size_t stride = (series->samples.count - series->first) / COUNT_OF(steps) * 2 + 1;
    size_t count = 0;

    for (size_t i = series->first + 1; i < series->samples.count && count < COUNT_OF(steps);
         i += stride) {
        steps[count] = fabs(samples[i].x - samples[i - 1].x);
        count += steps[count] > 0;
    }
    qsort(steps, count, sizeof *steps, compare_doubles);
    return count > 2 ? steps[(count - 1) * 3 / 4] : (double)INFINITY;
}
