/* A chart's layout: its title, panels and axes. What has no room is shortened or left out. */
#include "chart/frame.h"

#include "ui/ui.h"

#include <math.h>
#include <sys/param.h>

/* Below this many lines of text, every pixel counts. */
#define CRAMPED_LINES 10

static double widest_label(const struct frame *frame, const struct ticks *ticks)
{
    double widest = 0;

    for (int i = 0; i < ticks->count; i++)
        widest = fmax(widest, ui_text_width(frame->sink, ticks->labels[i], frame->size));
    return widest;
}

static int parts_for(int length, int spacing)
{
    return MIN(MAX(length / spacing, 1), 12);
}

static void choose_y_ticks(const struct frame *frame, struct panel *panel, int parts)
{
    const char *unit = frame->margin > 2 ? frame->chart->options->unit : NULL;

    ticks_choose(&panel->ticks, &panel->y, parts);
    for (int i = 0; i < panel->ticks.count; i++) {
        char *label = panel->ticks.labels[i];

        snprintf(label + strlen(label), LABEL_SIZE - strlen(label), "%s%s", unit ? " " : "",
                 unit ? unit : "");
    }
    if (widest_label(frame, &panel->ticks) > frame->sink->size.width * 0.6)
        panel->ticks.count = 0;
}

static void scale_panel(const struct frame *frame, struct panel *panel)
{
    const struct chart_options *options = frame->chart->options;
    const int parts = MAX(parts_for(panel->area.height, 4 * frame->size), 2);
    struct range *range = &panel->y.range;

    if (frame->marks == MARKS_BARS)
        *range = panel->y.is_log ? (struct range){range->low / 2, range->high}
                                 : (struct range){fmin(range->low, 0), fmax(range->high, 0)};
    axis_settle(&panel->y, options->y);
    if (!options->is_equal)
        axis_round_outwards(&panel->y, options->y, parts);
    /* Rounding outwards may have added a step at each end. */
    choose_y_ticks(frame, panel, parts + 2);
}

static void scale_x(struct frame *frame)
{
    const struct chart *chart = frame->chart;
    struct range *range = &frame->x.range;

    if (frame->x.kind == CELL_WORD || !isfinite(frame->x_gap))
        frame->x_gap = 1;
    if (frame->x.kind == CELL_WORD)
        *range = (struct range){fmin(range->low, chart->series->window ? range->low : 1),
                                (double)chart->table->names.count};
    if ((frame->marks == MARKS_BARS || frame->x.kind == CELL_WORD) && !frame->x.is_log)
        *range = (struct range){range->low - frame->x_gap / 2, range->high + frame->x_gap / 2};
    axis_settle(&frame->x, chart->options->x);
}

/* Every name if a few letters of each fit; else every second, or third. */
static void name_ticks(const struct frame *frame, struct ticks *ticks)
{
    const struct table *table = frame->chart->table;
    const struct range range = frame->x.range;
    const double slot = frame->panels->area.width / (range.high - range.low),
                 count = (double)table->names.count;
    const size_t first = (size_t)fmin(fmax(ceil(range.low), 1), count + 1),
                 last = (size_t)fmax(fmin(range.high, count), 0);
    double widest = 0;

    for (size_t i = first; i <= last && widest < 5 * frame->size; i++)
        widest = fmax(widest, ui_text_width(frame->sink, table->names.items[i - 1], frame->size));

    const double stride = ceil(fmin(fmax((fmin(widest, 5 * frame->size) + frame->size / 2.0) / slot,
                                         fmin(range.high - range.low, count) / MAX_TICKS),
                                    count) +
                               1e-9);
    ticks->count = 0;
    for (size_t i = first; i <= last && ticks->count < MAX_TICKS; i += (size_t)stride) {
        snprintf(ticks->labels[ticks->count], LABEL_SIZE, "%s", table->names.items[i - 1]);
        ui_shorten(frame->sink, ticks->labels[ticks->count], frame->size,
                   fmin(stride * slot, frame->panels->area.width) - frame->size / 2.0);
        ticks->values[ticks->count++] = (double)i;
    }
}

/* As many as have room for their labels. */
static void choose_x_ticks(const struct frame *frame, struct ticks *ticks)
{
    const struct panel *panel = frame->panels;
    int parts = MAX(parts_for(panel->area.width, 5 * frame->size), 3);

    if (frame->x.kind == CELL_WORD) {
        name_ticks(frame, ticks);
        return;
    }
    ticks_choose(ticks, &frame->x, parts);
    while (--parts > 1 && ticks->count > 2 &&
           frame_x(frame, panel, ticks->values[1]) - frame_x(frame, panel, ticks->values[0]) <
               widest_label(frame, ticks) + frame->size)
        ticks_choose(ticks, &frame->x, parts);
}

/* Shrinks the area, about its middle, to the shape of the ranges. */
static void make_equal(struct frame *frame, struct panel *panel)
{
    struct area *area = &panel->area;
    struct range *x = &frame->x.range, *y = &panel->y.range;
    const double across = x->high - x->low, down = y->high - y->low;
    const int width = (int)round(fmax(fmin(area->width - 1, (area->height - 1) * (across / down)),
                                      area->width / 4.0)) +
                      1;
    const int height = (int)round(fmax(fmin(area->height - 1, (area->width - 1) * (down / across)),
                                       area->height / 4.0)) +
                       1;

    *area = (struct area){area->x + (area->width - width) / 2,
                          area->y + (area->height - height) / 2, width, height};

    /* What rounding and the least size leave over widens a range. */
    const double scale = fmax(across / (width - 1), down / (height - 1));
    const double spare_x = (scale * (width - 1) - across) / 2,
                 spare_y = (scale * (height - 1) - down) / 2;
    *x = (struct range){x->low - spare_x, x->high + spare_x};
    *y = (struct range){y->low - spare_y, y->high + spare_y};
    choose_y_ticks(frame, panel, MAX(parts_for(height, 3 * frame->size), 2));
}

static void draw_y_labels(const struct frame *frame, const struct panel *panel)
{
    const struct ticks *ticks = &panel->ticks;
    const int left = panel->area.x, last = ticks->count - 1;
    const double apart = frame->size * 1.5;
    double below = INFINITY;

    for (int i = 0; i <= last; i++) {
        const double y = round(frame_y(panel, ticks->values[i]));

        ui_line(frame->sink, left, y, left + panel->area.width - 1, y, frame->theme->rule);
        /* The two ends say most, so they are the last to go. */
        if (below - y < apart ||
            (i > 0 && i < last && y - frame_y(panel, ticks->values[last]) < apart))
            continue;
        below = y;
        ui_line(frame->sink, left - frame->size / 5.0, y, left, y, frame->theme->muted);
        ui_text(frame->sink, left - 2 - frame->margin * 0.4, y + frame->size / 2.0, frame->size,
                RASTRUM_ALIGN_RIGHT, frame->theme->muted, ticks->labels[i]);
    }
}

static void draw_x_labels(const struct frame *frame, const struct ticks *ticks, int baseline)
{
    const double room = frame->sink->size.width - 3;
    double free_from = 2;

    for (int i = 0; i < ticks->count; i++) {
        const double width = ui_text_width(frame->sink, ticks->labels[i], frame->size);
        const double left = fmax(
            fmin(frame_x(frame, frame->panels, ticks->values[i]) - width / 2, room - width), 2);

        if (left < free_from || left + width > room)
            continue;
        ui_text(frame->sink, left, baseline, frame->size, RASTRUM_ALIGN_LEFT, frame->theme->muted,
                ticks->labels[i]);
        free_from = left + width + frame->size * 0.45;
    }
}

static void draw_panel(const struct frame *frame, const struct panel *panel,
                       const struct ticks *x_ticks)
{
    const struct area area = panel->area;
    const int bottom = area.y + area.height - 1;

    for (int i = 0; i < x_ticks->count; i++) {
        const double x = frame_x(frame, panel, x_ticks->values[i]);

        if (frame->x.kind != CELL_WORD)
            ui_line(frame->sink, x, area.y, x, bottom, frame->theme->rule);
        ui_line(frame->sink, x, bottom, x, bottom + frame->size / 5.0, frame->theme->muted);
    }
    draw_y_labels(frame, panel);
    ui_line(frame->sink, area.x, area.y, area.x, bottom, frame->theme->muted);
    ui_line(frame->sink, area.x, bottom, area.x + area.width - 1, bottom, frame->theme->muted);
    draw_legend(frame, panel);
    for (int place = 0; place < panel->count; place++)
        draw_marks(frame, panel, place);
}

/* One line across the chart. */
static void draw_caption(const struct frame *frame, const char *text, int baseline, int size,
                         enum rastrum_align align, uint32_t color)
{
    const int width = frame->sink->size.width;
    char copy[3 * NAME_SIZE];

    snprintf(copy, sizeof copy, "%s", text);
    for (char *tab; (tab = strchr(copy, '\t'));)
        *tab = ' ';
    ui_text(frame->sink, align == RASTRUM_ALIGN_LEFT ? frame->margin : width / 2.0, baseline, size,
            align, color,
            ui_shorten(frame->sink, make_harmless(copy), size, width - 2 * frame->margin));
}

static int most_panels(const struct frame *frame, int height)
{
    const struct chart_options *options = frame->chart->options;
    const bool has_one_scale = options->unit || !isnan(options->y.low) || !isnan(options->y.high);

    if (options->is_equal || options->panels == PANELS_ONE ||
        (options->panels == PANELS_AUTO && has_one_scale))
        return 1;
    return height / (frame->line + frame->size * (options->panels == PANELS_EACH ? 3 : 5));
}

/* Stacks the panels between two heights, each under its legend, and with the same left edge. */
static void place_panels(struct frame *frame, int top, int bottom, bool has_legend)
{
    const int count = frame->panel_count, above = frame->size / 2 + frame->margin / 4,
              between = frame->size * 5 / 4;
    int spare = bottom - top - count * above - (count - 1) * between;
    double widest = 0;

    for (struct panel *panel = frame->panels; panel < frame->panels + count; panel++) {
        panel->legend_rows = has_legend ? MIN(legend_rows(frame, panel),
                                              MAX((bottom - top) / count / frame->line * 2 / 5, 1))
                                        : 0;
        spare -= panel->legend_rows * frame->line;
    }
    for (struct panel *panel = frame->panels; panel < frame->panels + count; panel++) {
        panel->legend_top = top;
        panel->area.y = top + panel->legend_rows * frame->line + above;
        panel->area.height = MAX(spare / count, 2);
        top = panel->area.y + panel->area.height + between;
        scale_panel(frame, panel);
        widest = fmax(widest, widest_label(frame, &panel->ticks));
    }
    for (struct panel *panel = frame->panels; panel < frame->panels + count; panel++) {
        panel->area.x = (int)ceil(widest + frame->margin * 1.4) + 2;
        panel->area.width = MAX(frame->sink->size.width - panel->area.x - 2 * frame->margin, 2);
    }
}

/* A kiosk has no standard error. Gives the height below it. */
static int draw_doubt(const struct frame *frame, int top)
{
    char text[3 * NAME_SIZE] = "? ";

    if (!table_doubt(frame->chart->table, 0, text + 2, sizeof text - 2))
        return top;
    draw_caption(frame, text, top + frame->size, frame->size, RASTRUM_ALIGN_LEFT,
                 frame->theme->series[1]);
    return top + frame->line;
}

static void name_x_axis(const struct table *table, char *label, size_t size)
{
    const struct abscissa *x = &table->now.x;
    const char *zone = !x->has_zone || !x->has_clock  ? ""
                       : table->options.is_local_time ? "local time"
                                                      : "UTC";

    if (*x->name && *zone)
        snprintf(label, size, "%s (%s)", x->name, zone);
    else
        snprintf(label, size, "%s%s", x->name, zone);
}

static void draw_frame(struct frame *frame)
{
    const struct chart *chart = frame->chart;
    const struct chart_options *options = chart->options;
    const struct table *table = chart->table;
    char x_name[3 * NAME_SIZE];
    const char *x_label = options->x_label ? options->x_label : x_name;
    const bool is_cramped = frame->margin <= 2,
               has_reading = chart->is_live && table->now.count == 1;
    const int size = frame->size, title_size = is_cramped ? size : size * 7 / 5;
    int top = frame->margin, baseline = frame->sink->size.height - MAX(frame->margin, size / 2 + 1);
    struct ticks x_ticks;

    name_x_axis(table, x_name, sizeof x_name);
    if (options->title) {
        draw_caption(frame, options->title, top + title_size, title_size, RASTRUM_ALIGN_LEFT,
                     frame->theme->text);
        top += title_size + frame->line - size + frame->margin / 2;
    }
    top = draw_doubt(frame, top);
    if (chart->is_live && table->now.count == 0) {
        draw_caption(frame, "Waiting for numbers", (top + baseline) / 2, size, RASTRUM_ALIGN_CENTER,
                     frame->theme->text);
        draw_caption(frame, table->chatter, (top + baseline) / 2 + frame->line, size,
                     RASTRUM_ALIGN_CENTER, frame->theme->muted);
        return;
    }
    measure_series(frame);
    top = has_reading ? draw_reading(frame, top) : top;

    /* What a live source last said takes the lowest line, until numbers come again. */
    const bool has_chatter = chart->is_live && *table->chatter;
    if (has_chatter || (*x_label && !is_cramped))
        draw_caption(frame, has_chatter ? table->chatter : x_label, baseline, size,
                     RASTRUM_ALIGN_CENTER, has_chatter ? frame->theme->text : frame->theme->muted);
    baseline -= !is_cramped && (*x_label || chart->is_live) ? frame->line : 0;

    const int bottom = baseline - size - size * 3 / 4;
    scale_x(frame);
    group_series(frame, most_panels(frame, bottom - top));
    place_panels(frame, top, bottom, !has_reading);
    if (options->is_equal)
        make_equal(frame, frame->panels);
    choose_x_ticks(frame, &x_ticks);
    for (int i = 0; i < frame->panel_count; i++)
        draw_panel(frame, &frame->panels[i], &x_ticks);

    const struct area last = frame->panels[frame->panel_count - 1].area;
    if (!has_chatter || !is_cramped)
        draw_x_labels(frame, &x_ticks, last.y + last.height + baseline - bottom);
}

void chart_draw(const struct chart *chart, struct sink *sink)
{
    const struct chart_options *options = chart->options;
    const enum theme_name theme = options->theme != THEME_AUTO ? options->theme
                                  : sink->is_monochrome        ? THEME_MONO
                                                               : THEME_DARK;
    const bool is_cramped =
        MIN(sink->size.height, sink->size.width * 2 / 3) < CRAMPED_LINES * 2 * UI_LEAST_TEXT;
    const int size =
        is_cramped ? UI_LEAST_TEXT - 1 : MAX(ui_text_size(sink->size) * 9 / 10, UI_LEAST_TEXT);
    struct frame frame = {chart,
                          sink,
                          theme_named(theme),
                          options->marks,
                          size,
                          is_cramped ? 2 : size,
                          .line = is_cramped ? size * 3 / 2 : size * 7 / 4};

    if (frame.marks == MARKS_AUTO)
        frame.marks = chart->table->now.x.kind == CELL_WORD ? MARKS_BARS : MARKS_LINES;
    sink->is_monochrome |= theme == THEME_MONO;
    ui_clear(sink, frame.theme->background);
    draw_frame(&frame);
}
