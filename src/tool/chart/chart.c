/* A chart's frame: ranges, ticks, title and legend. */
#include "chart/chart.h"

#include "ui/ui.h"

#include <math.h>
#include <stdio.h>

static const uint32_t series_colors[MAX_SERIES] = {
    0xFF56B4E9, 0xFFFFA630, 0xFF2FD0A0, 0xFFE88AC0, 0xFFF0E442, 0xFFF0653A, 0xFFB4A0FF, 0xFFD8DEE4,
    0xFF3D84F5, 0xFFC08A4A, 0xFF9BD94A, 0xFFFF5C8A, 0xFF7FE8E8, 0xFFFFC9A8, 0xFFC45CF0, 0xFF8FA08F};

/* Keeps the arithmetic on a range finite. */
#define LARGEST 1e300

static void measure(const struct chart *chart, struct range *x, struct range *y)
{
    const struct range *wanted = &chart->options->x;

    *x = *y = (struct range){NAN, NAN};
    for (const struct series *series = chart->series;
         series < chart->series + chart->columns->count; series++) {
        for (size_t i = series->first; i < series->samples.count; i++) {
            const struct sample *sample = &series->samples.items[i];

            if (sample->x < wanted->low || sample->x > wanted->high)
                continue;
            *x = (struct range){fmin(x->low, sample->x), fmax(x->high, sample->x)};
            *y = (struct range){fmin(y->low, sample->y), fmax(y->high, sample->y)};
        }
    }
}

/* The ends that the user fixed, else the data's; never empty. */
static struct range settle(struct range data, struct range fixed)
{
    double low = isnan(fixed.low) ? data.low : fixed.low,
           high = isnan(fixed.high) ? data.high : fixed.high;

    if (isnan(low) && isnan(high))
        return (struct range){0, 1};
    low = fmin(fmax(isnan(low) ? high : low, -LARGEST), LARGEST);
    high = fmin(fmax(isnan(high) ? low : high, -LARGEST), LARGEST);
    if (high - low > fmax(fabs(low) * 1e-14, 1 / LARGEST))
        return (struct range){low, high};

    double middle = isnan(fixed.low) ? high : low;
    double room =
        fabs(middle) > 1e-200 && (fabs(middle) < 1 || fabs(middle) > 1e12) ? fabs(middle) / 10 : 1;
    return (struct range){middle - (isnan(fixed.low) ? room : 0),
                          middle + (isnan(fixed.high) || !isnan(fixed.low) ? room : 0)};
}

static struct range round_outwards(struct range range, struct range fixed, int parts)
{
    double step = round_step(range, parts);

    return (struct range){isnan(fixed.low) ? floor(range.low / step + 1e-9) * step : range.low,
                          isnan(fixed.high) ? ceil(range.high / step - 1e-9) * step : range.high};
}

static void name_series(const struct chart *chart, int index, char label[2 * NAME_SIZE])
{
    const struct series *series = &chart->series[index];
    const char *name = chart->columns->names[index], *unit = chart->options->unit;
    int length = *name || chart->columns->count == 1
                     ? snprintf(label, NAME_SIZE, "%s", name)
                     : snprintf(label, NAME_SIZE, "column %d", chart->columns->y[index] + 1);

    if (chart->is_live && series->samples.count > 0)
        snprintf(label + length, NAME_SIZE, "%s%.6g%s%s", length ? "  " : "",
                 series->samples.items[series->samples.count - 1].y, unit ? " " : "",
                 unit ? unit : "");
}

/* Returns the y below it. */
static int draw_legend(const struct chart *chart, struct sink *sink, int top, int size)
{
    int x = size, y = top, line = size * 7 / 4;

    if (chart->options->y_label) {
        ui_text(sink, x, y + size, size, RASTRUM_ALIGN_LEFT, UI_MUTED, chart->options->y_label);
        x += (int)rastrum_measure_text(chart->options->y_label, size) + 2 * size;
    }
    for (int i = 0; i < chart->columns->count && y < sink->size.height / 2; i++) {
        char label[2 * NAME_SIZE];

        name_series(chart, i, label);
        if (!*label)
            continue;

        int width = (int)rastrum_measure_text(label, size) + 3 * size;
        if (x > size && x + width - size > sink->size.width) {
            x = size;
            y += line;
        }
        ui_box(sink, (struct area){x, y + size / 2 - size / 8, size, size / 4 + 1},
               series_colors[i]);
        ui_text(sink, x + size * 1.5, y + size, size, RASTRUM_ALIGN_LEFT, UI_TEXT, label);
        /* In steps, so that a changing value does not make its neighbours jitter. */
        x += chart->is_live ? (width / (4 * size) + 1) * 4 * size : width;
    }
    return x == size ? top : y + line;
}

static double widest_label(const struct ticks *ticks, int size)
{
    double widest = 0;

    for (int i = 0; i < ticks->count; i++)
        widest = fmax(widest, rastrum_measure_text(ticks->labels[i], size));
    return widest;
}

static int parts_for(int length, int spacing)
{
    return (int)fmin(fmax((double)length / spacing, 2), 12);
}

static void choose_y_ticks(const struct chart *chart, const struct plot_area *plot, int parts,
                           struct ticks *ticks)
{
    ticks_choose(ticks, plot->y, CELL_NUMBER, parts);
    for (int i = 0; chart->options->unit && i < ticks->count; i++) {
        size_t length = strlen(ticks->labels[i]);

        snprintf(ticks->labels[i] + length, LABEL_SIZE - length, " %s", chart->options->unit);
    }
}

/* As many as have room for their labels. */
static void choose_x_ticks(const struct chart *chart, const struct plot_area *plot, int size,
                           struct ticks *ticks)
{
    int parts = parts_for(plot->area.width, 5 * size);

    do
        ticks_choose(ticks, plot->x, chart->columns->x_kind, parts);
    while (--parts > 0 && ticks->count > 1 &&
           plot_x(plot, ticks->values[1]) - plot_x(plot, ticks->values[0]) <
               widest_label(ticks, size) + size);
}

/* Shrinks the area, about its middle, to the shape of the ranges. */
static void make_equal(struct plot_area *plot)
{
    struct area *area = &plot->area;
    double across = plot->x.high - plot->x.low, down = plot->y.high - plot->y.low;
    int width = (int)round(fmax(fmin(area->width - 1, (area->height - 1) * (across / down)),
                                area->width / 4.0)) +
                1;
    int height = (int)round(fmax(fmin(area->height - 1, (area->width - 1) * (down / across)),
                                 area->height / 4.0)) +
                 1;

    *area = (struct area){area->x + (area->width - width) / 2,
                          area->y + (area->height - height) / 2, width, height};

    /* What rounding and the least size leave over widens a range. */
    double scale = fmax(across / (width - 1), down / (height - 1));
    double spare_x = (scale * (width - 1) - across) / 2,
           spare_y = (scale * (height - 1) - down) / 2;
    plot->x = (struct range){plot->x.low - spare_x, plot->x.high + spare_x};
    plot->y = (struct range){plot->y.low - spare_y, plot->y.high + spare_y};
}

static void draw_axes(const struct plot_area *plot, const struct ticks *x_ticks,
                      const struct ticks *y_ticks, int size, struct sink *sink)
{
    int left = plot->area.x, top = plot->area.y, right = left + plot->area.width - 1,
        bottom = top + plot->area.height - 1;

    for (int i = 0; i < y_ticks->count; i++) {
        double y = plot_y(plot, y_ticks->values[i]);

        ui_line(sink, left, y, right, y, UI_RULE);
        ui_text(sink, left - size * 0.6, y + size / 2.0, size, RASTRUM_ALIGN_RIGHT, UI_MUTED,
                y_ticks->labels[i]);
    }
    for (int i = 0; i < x_ticks->count; i++) {
        double x = plot_x(plot, x_ticks->values[i]),
               half = rastrum_measure_text(x_ticks->labels[i], size) / 2;

        ui_line(sink, x, top, x, bottom + size / 4.0, UI_RULE);
        ui_text(sink, fmin(x, sink->size.width - half - 1), bottom + size * 1.8, size,
                RASTRUM_ALIGN_CENTER, UI_MUTED, x_ticks->labels[i]);
    }
    ui_line(sink, left, top, left, bottom, UI_MUTED);
    ui_line(sink, left, bottom, right, bottom, UI_MUTED);
}

static void draw_series(const struct chart *chart, const struct plot_area *plot, int size,
                        struct sink *sink)
{
    for (int i = 0; i < chart->columns->count; i++) {
        const struct series *series = &chart->series[i];
        bool is_dense = series_is_dense(series, plot);
        struct style pen = ui_pen(series_colors[i],
                                  fmax(size / (is_dense ? 14.0 : 7.5), is_dense ? 1 : 1.5), true);
        double rim = ceil(pen.width * 1.5);

        pen.is_clipped = true;
        memcpy(pen.clip,
               (double[]){plot->area.x - rim, plot->area.y - rim, plot->area.width + 2 * rim,
                          plot->area.height + 2 * rim},
               sizeof pen.clip);
        plot_series(series, plot, pen, sink);
    }
}

static struct plot_area choose_ranges(const struct chart *chart, int y_parts)
{
    const struct chart_options *options = chart->options;
    struct plot_area plot = {0};

    measure(chart, &plot.x, &plot.y);
    /* A window that is still filling has its full width, so that the line does not stretch. */
    if (chart->is_live && chart->columns->x < 0 && chart->series->rows < chart->series->window)
        plot.x = (struct range){0, (double)chart->series->window};
    plot.x = settle(plot.x, options->x);
    plot.y = settle(plot.y, options->y);
    if (!options->is_equal)
        plot.y = round_outwards(plot.y, options->y, y_parts);
    return plot;
}

void chart_draw(const struct chart *chart, struct sink *sink)
{
    const struct chart_options *options = chart->options;
    const char *x_label = options->x_label ? options->x_label : chart->columns->x_name;
    int size = (int)fmax(ui_text_size(sink->size) * 0.9, UI_LEAST_TEXT), top = size;
    struct ticks x_ticks, y_ticks;

    ui_clear(sink, UI_BACKGROUND);
    if (options->title) {
        int title_size = ui_fit_text(options->title, size * 7 / 5, sink->size.width - 2 * size);

        ui_text(sink, size, top + title_size, title_size, RASTRUM_ALIGN_LEFT, UI_TEXT,
                options->title);
        top += title_size + size;
    }
    top = draw_legend(chart, sink, top, size) + size / 2;

    int height = (int)fmax(sink->size.height - top - size * (*x_label ? 4.6 : 2.8), 2);
    int y_parts = parts_for(height, 4 * size);
    struct plot_area plot = choose_ranges(chart, y_parts);
    /* Rounding outwards may have added a step at each end. */
    choose_y_ticks(chart, &plot, y_parts + 2, &y_ticks);

    int left = (int)widest_label(&y_ticks, size) + size * 3 / 2;
    plot.area = (struct area){left, top, (int)fmax(sink->size.width - left - 2 * size, 2), height};
    if (options->is_equal) {
        make_equal(&plot);
        choose_y_ticks(chart, &plot, parts_for(plot.area.height, 3 * size), &y_ticks);
    }
    choose_x_ticks(chart, &plot, size, &x_ticks);
    draw_axes(&plot, &x_ticks, &y_ticks, size, sink);

    double middle = plot.area.x + plot.area.width / 2.0;
    if (*x_label)
        ui_text(sink, middle, plot.area.y + plot.area.height + size * 3.6, size,
                RASTRUM_ALIGN_CENTER, UI_MUTED, x_label);
    if (chart->columns->count == 0)
        ui_text(sink, middle, top + height * 0.45, size, RASTRUM_ALIGN_CENTER, UI_TEXT,
                "Waiting for numbers");
    draw_series(chart, &plot, size, sink);
}
