/* One series as lines, points or bars. What shares a column of pixels is cut to its extremes. */
#include "chart/frame.h"

#include "ui/ui.h"

#include <math.h>

#define CHUNK_POINTS 2048
#define OUTAGE_STEPS 20

/* Lines that would cover the panel this many times over gain nothing from being smooth. */
#define TANGLE 2

/* Far outside the chart, but well inside what can be drawn. */
#define FAR 1e8

static double within_reach(double place)
{
    return place > -FAR ? place < FAR ? place : FAR : -FAR;
}

double frame_x(const struct frame *frame, const struct panel *panel, double x)
{
    return within_reach(panel->area.x + axis_place(&frame->x, x) * (panel->area.width - 1));
}

double frame_y(const struct panel *panel, double y)
{
    return within_reach(panel->area.y + (1 - axis_place(&panel->y, y)) * (panel->area.height - 1));
}

struct marker {
    const struct frame *frame;
    const struct panel *panel;
    int place;
    struct style pen;
    bool is_tangled;
    double numbers[2 * CHUNK_POINTS]; /* of the line so far */
    size_t count;
};

static struct style pen_of(const struct frame *frame, const struct panel *panel, int place,
                           bool is_dense)
{
    const uint32_t color = frame->theme->series[panel->members[place]];
    struct style pen =
        ui_pen(color, fmax(frame->size / (is_dense ? 14.0 : 7.5), is_dense ? 1 : 1.5), true);

    if (frame->sink->is_monochrome) {
        pen = ui_pen(color, floor(pen.width), false);
        if (frame->marks == MARKS_LINES)
            theme_set_dashes(&pen, place);
    }
    return pen;
}

static void draw_point(const struct frame *frame, const struct style *pen, int place, double x,
                       double y)
{
    const double radius = pen->width * 1.5;

    if (!frame->sink->is_monochrome)
        UI_SHAPE(frame->sink, pen, SHAPE_CIRCLE, true, x, y, radius);
    else if (place % 4 < 2)
        UI_SHAPE(frame->sink, pen, SHAPE_CIRCLE, place % 2 == 0, round(x), round(y),
                 floor(radius) + place % 2);
    else
        UI_SHAPE(frame->sink, pen, SHAPE_RECT, place % 2 == 0, round(x - radius), round(y - radius),
                 2 * radius + place % 2, 2 * radius + place % 2);
}

/* With one colour, bars are solid, hollow or striped. */
static void draw_bar(const struct frame *frame, struct style pen, int place, struct area bar)
{
    const int pattern = frame->sink->is_monochrome ? place % 3 : 0;

    pen.antialias = RASTRUM_ANTIALIAS_OFF;
    pen.width = 1;
    UI_SHAPE(frame->sink, &pen, SHAPE_RECT, pattern == 0, bar.x, bar.y, bar.width, bar.height);
    for (int y = bar.y; pattern == 2 && y < bar.y + bar.height; y += 3)
        UI_SHAPE(frame->sink, &pen, SHAPE_LINE, false, bar.x, y, bar.x + bar.width - 1, y);
}

void draw_key(const struct frame *frame, const struct panel *panel, int place, int x, int y)
{
    struct style pen = pen_of(frame, panel, place, false);
    const int size = frame->size, middle = y + size / 2;

    if (frame->marks == MARKS_BARS) {
        draw_bar(frame, pen, place, (struct area){x + size * 3 / 4, y + 1, size, size});
    } else if (frame->marks == MARKS_POINTS) {
        draw_point(frame, &pen, place, x + size * 1.25, middle);
    } else {
        pen.width *= frame->sink->is_monochrome ? 1 : 1.6;
        UI_SHAPE(frame->sink, &pen, SHAPE_LINE, false, x + pen.width, middle, x + size * 1.8,
                 middle);
    }
}

static void add_bar(const struct marker *marker, double x, double y)
{
    const struct frame *frame = marker->frame;
    const struct panel *panel = marker->panel;
    const struct area area = panel->area;
    const double group =
        0.8 * fmin(frame->x_gap / (frame->x.range.high - frame->x.range.low), 1) * area.width;
    const double width = group / panel->count, left = x - group / 2 + width * marker->place;
    const double base = panel->y.is_log ? FAR : frame_y(panel, 0);
    const int top = (int)round(fmax(fmin(y, base), area.y)),
              bottom = (int)round(fmin(fmax(y, base), area.y + area.height - 1));

    if (bottom >= top)
        draw_bar(frame, marker->pen, marker->place,
                 (struct area){(int)round(left), top,
                               (int)fmax(round(left + width) - round(left) - (width > 5), 1),
                               bottom - top + 1});
}

/* A point with a gap on both sides is a dot, or it would not be seen. */
static void end_line(struct marker *marker)
{
    struct sink *sink = marker->frame->sink;
    const double *n = marker->numbers;

    if (marker->count == 2)
        draw_point(marker->frame, &marker->pen, 0, n[0], n[1]);
    else if (marker->count > 2 && !marker->is_tangled)
        sink->draw(sink, &marker->pen,
                   &(struct shape){.kind = SHAPE_POLYLINE, .count = marker->count, .numbers = n});
    for (size_t i = 2; marker->is_tangled && i < marker->count; i += 2)
        UI_SHAPE(sink, &marker->pen, SHAPE_LINE, false, round(n[i - 2]), round(n[i - 1]),
                 round(n[i]), round(n[i + 1]));
    marker->count = 0;
}

static void add_mark(struct marker *marker, const struct sample *sample)
{
    const double x = round(frame_x(marker->frame, marker->panel, sample->x) * 100) / 100;
    const double y = round(frame_y(marker->panel, sample->y) * 100) / 100;

    if (marker->frame->marks == MARKS_POINTS) {
        draw_point(marker->frame, &marker->pen, marker->place, x, y);
        return;
    }
    if (marker->frame->marks == MARKS_BARS) {
        add_bar(marker, x, y);
        return;
    }
    if (marker->count == COUNT_OF(marker->numbers)) {
        end_line(marker);
        memcpy(marker->numbers, marker->numbers + COUNT_OF(marker->numbers) - 2,
               2 * sizeof(double));
        marker->count = 2;
    }
    marker->numbers[marker->count++] = x;
    marker->numbers[marker->count++] = y;
}

static bool is_tangled(const struct frame *frame, const struct panel *panel,
                       const struct series *series)
{
    const struct sample *samples = series->samples.items;
    double across = 0;

    for (size_t i = series->first + 1; i < series->samples.count; i++)
        across += samples[i].starts_line ? 0
                                         : fmin(fabs(samples[i].x - samples[i - 1].x) /
                                                    (frame->x.range.high - frame->x.range.low),
                                                1);
    return frame->marks == MARKS_LINES && across > TANGLE * panel->area.height;
}

void draw_marks(const struct frame *frame, const struct panel *panel, int place)
{
    const struct series *series = &frame->chart->series[panel->members[place]];
    const struct sample *samples = series->samples.items;
    const struct area area = panel->area;
    struct marker marker = {
        frame, panel, place,
        pen_of(frame, panel, place, series->samples.count - series->first > (size_t)area.width * 2),
        .is_tangled = is_tangled(frame, panel, series)};
    /* A line across a long silence would show readings that were never taken. */
    const double outage = frame->x.kind < CELL_DATE
                              ? (double)INFINITY
                              : fmax(OUTAGE_STEPS * series_usual_step(series),
                                     (frame->x.range.high - frame->x.range.low) / 50);
    struct sample kept[6];

    if (marker.is_tangled)
        marker.pen = ui_pen(marker.pen.color, 1, false);

    const double rim = ceil(marker.pen.width * 1.5);
    marker.pen.is_clipped = true;
    memcpy(marker.pen.clip,
           (double[]){area.x - rim, area.y - rim, area.width + 2 * rim, area.height + 2 * rim},
           sizeof marker.pen.clip);
    for (size_t start = series->first, end; start < series->samples.count; start = end) {
        const double column = round(frame_x(frame, panel, samples[start].x));

        for (end = start + 1; frame->marks != MARKS_POINTS && end < series->samples.count &&
                              !samples[end].starts_line &&
                              round(frame_x(frame, panel, samples[end].x)) == column;)
            end++;
        if (samples[start].starts_line ||
            (start > series->first && fabs(samples[start].x - samples[start - 1].x) > outage))
            end_line(&marker);
        for (size_t i = 0, count = keep_extremes(kept, samples + start, end - start); i < count;
             i++)
            add_mark(&marker, &kept[i]);
    }
    end_line(&marker);
}
