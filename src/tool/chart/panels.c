/* The range of each series, and which of them share a panel. */
#include "chart/frame.h"

#include <math.h>

#define GRAIN_SAMPLES 2000

static struct range join(struct range a, struct range b)
{
    return (struct range){a.low < b.low || isnan(b.low) ? a.low : b.low,
                          a.high > b.high || isnan(b.high) ? a.high : b.high};
}

static void measure_one(struct frame *frame, const struct series *series, struct axis *y)
{
    const struct range wanted = frame->chart->options->x;
    struct axis *x = &frame->x;

    for (size_t i = series->first; i < series->samples.count; i++) {
        const struct sample *sample = &series->samples.items[i];

        if (sample->x < wanted.low || sample->x > wanted.high)
            continue;
        x->range = join(x->range, (struct range){sample->x, sample->x});
        y->range = join(y->range, (struct range){sample->y, sample->y});
        if (i > series->first && sample->x != sample[-1].x)
            frame->x_gap = fmin(frame->x_gap, fabs(sample->x - sample[-1].x));
        if (i < series->first + GRAIN_SAMPLES || i + GRAIN_SAMPLES > series->samples.count) {
            x->grain = refine_grain(x->grain, sample->x, x->kind);
            y->grain = refine_grain(y->grain, sample->y, y->kind);
        }
    }
}

void measure_series(struct frame *frame)
{
    const struct chart *chart = frame->chart;

    frame->x =
        (struct axis){{NAN, NAN}, chart->table->now.x.kind, INFINITY, chart->options->is_log_x};
    frame->x_gap = INFINITY;
    for (int i = 0; i < MAX_SERIES; i++) {
        frame->values[i] = (struct axis){{NAN, NAN}, CELL_NUMBER, INFINITY, chart->options->is_log};
        measure_one(frame, &chart->series[i], &frame->values[i]);
    }
}

static double magnitude(struct range range)
{
    return fmax(fabs(range.low), fabs(range.high));
}

/* Under 1 if two series read well on one scale, and the more the worse they do. */
static double mismatch(const struct frame *frame, int first, int second)
{
    const struct track *tracks = frame->chart->table->now.tracks;
    const struct range a = frame->values[first].range, b = frame->values[second].range,
                       both = join(a, b);
    const bool has_units = *tracks[first].unit && *tracks[second].unit;
    const double ratio = fabs(log2(magnitude(a) / magnitude(b)));
    const bool is_flat = 20 * fmin(a.high - a.low, b.high - b.low) < both.high - both.low;
    const double by_size = !isfinite(ratio) || frame->values[first].is_log
                               ? 0
                               : ratio / (is_flat && !has_units ? 2 : 4);

    return by_size + (frame->chart->options->panels == PANELS_EACH ||
                      (has_units && strcmp(tracks[first].unit, tracks[second].unit) != 0));
}

static double worst_mismatch(const struct frame *frame, const struct panel *a,
                             const struct panel *b)
{
    double worst = 0;

    for (int i = 0; i < a->count * b->count; i++)
        worst = fmax(worst, mismatch(frame, a->members[i / b->count], b->members[i % b->count]));
    return worst;
}

static void merge(struct frame *frame, struct panel *into, struct panel *from)
{
    for (int i = 0; i < from->count; i++) {
        int place = into->count++;

        for (; place > 0 && into->members[place - 1] > from->members[i]; place--)
            into->members[place] = into->members[place - 1];
        into->members[place] = from->members[i];
    }
    into->y.range = join(into->y.range, from->y.range);
    into->y.grain = fmin(into->y.grain, from->y.grain);
    frame->panel_count--;
    memmove(from, from + 1, (size_t)(frame->panels + frame->panel_count - from) * sizeof *from);
}

/* Each starts alone, and the two that match best are joined for as long as they match, or must. */
void group_series(struct frame *frame, int most_panels)
{
    const int count = frame->chart->table->now.count;

    frame->panel_count = count > 0 ? count : 1;
    for (int i = 0; i < frame->panel_count; i++) {
        frame->panels[i].members[0] = i;
        frame->panels[i].count = count > 0;
        frame->panels[i].y = frame->values[i];
    }
    while (frame->panel_count > 1) {
        struct panel *first = frame->panels, *end = first + frame->panel_count, *into = first,
                     *from = first + 1;
        double best = INFINITY;

        for (struct panel *a = first; a < end; a++) {
            for (struct panel *b = a + 1; b < end; b++) {
                const double worst = worst_mismatch(frame, a, b);

                if (worst < best) {
                    best = worst;
                    into = a;
                    from = b;
                }
            }
        }
        if (best >= 1 && frame->panel_count <= most_panels)
            return;
        merge(frame, into, from);
    }
}
