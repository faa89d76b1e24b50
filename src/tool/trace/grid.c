/* A trace as a magnified picture. */
#include "trace/trace.h"

#include "drawing/language.h"
#include "ui/ui.h"

#include <math.h>
#include <sys/param.h>

struct grid grid_fit(struct area cells, struct size sink)
{
    int size = ui_text_size(sink);
    struct area space = {4 * size, 5 * size, sink.width - 5 * size, sink.height - 8 * size};
    int zoom = MAX(MIN(space.width / cells.width, space.height / cells.height), 1);
    int width = cells.width * zoom, height = cells.height * zoom;

    return (struct grid){
        cells,
        {space.x + (space.width - width) / 2, space.y + (space.height - height) / 2, width, height},
        zoom,
        false};
}

/* How many cells lie above that one. */
static double row_of(const struct grid *grid, double y)
{
    return grid->is_y_up ? grid->cells.height - 1 - (y - grid->cells.y) : y - grid->cells.y;
}

static struct rastrum_point centre_of(const struct grid *grid, double x, double y)
{
    return (struct rastrum_point){grid->area.x + (x - grid->cells.x + 0.5) * grid->zoom,
                                  grid->area.y + (row_of(grid, y) + 0.5) * grid->zoom};
}

static void fill_cell(const struct grid *grid, int x, int y, uint32_t color, struct sink *sink)
{
    int rule = grid->zoom > 4;

    ui_box(sink,
           (struct area){grid->area.x + (x - grid->cells.x) * grid->zoom + rule,
                         grid->area.y + (int)row_of(grid, y) * grid->zoom + rule, grid->zoom - rule,
                         grid->zoom - rule},
           color);
}

/* In the corner, clear of the ideal line, and only if it fits. */
static void label_cell(const struct grid *grid, int x, int y, uint32_t color, const char *text,
                       struct sink *sink)
{
    struct rastrum_point centre = centre_of(grid, x, y);
    int size = ui_fit_text(text, grid->zoom / 5, grid->zoom * 0.85);

    if (ui_text_width(NULL, text, size) < grid->zoom - 2)
        ui_text(sink, centre.x - grid->zoom * 0.43, centre.y + grid->zoom * 0.41, size,
                RASTRUM_ALIGN_LEFT, color, text);
}

static void draw_paper(const struct grid *grid, const int32_t origin[2], int size,
                       struct sink *sink)
{
    const struct area *cells = &grid->cells, *area = &grid->area;
    int every = 1;
    char text[32];

    snprintf(text, sizeof text, "-%d", MAX(abs(cells->x + 1), abs(cells->x + cells->width)));
    while (every * grid->zoom < ui_text_width(NULL, text, size))
        every *= every % 2 == 0 && every % 5 != 0 ? 5 : 2;
    for (int i = 0; i <= MAX(cells->width, cells->height); i++) {
        struct rastrum_point centre = centre_of(grid, (double)cells->x + i, (double)cells->y + i);

        if (i <= cells->width && grid->zoom > 4)
            ui_line(sink, area->x + i * grid->zoom, area->y, area->x + i * grid->zoom,
                    area->y + area->height, UI_RULE);
        if (i <= cells->height && grid->zoom > 4)
            ui_line(sink, area->x, area->y + i * grid->zoom, area->x + area->width,
                    area->y + i * grid->zoom, UI_RULE);
        if (i < cells->width && (cells->x + i) % every == 0 &&
            snprintf(text, sizeof text, "%lld", (long long)origin[0] + cells->x + i))
            ui_text(sink, centre.x, area->y - size * 0.6, size, RASTRUM_ALIGN_CENTER, UI_MUTED,
                    text);
        if (i < cells->height && (cells->y + i) % every == 0 &&
            snprintf(text, sizeof text, "%lld", (long long)origin[1] + cells->y + i))
            ui_text(sink, area->x - size * 0.6, centre.y + size / 2.0, size, RASTRUM_ALIGN_RIGHT,
                    UI_MUTED, text);
    }
}

static void draw_coverage(const struct grid *grid, const struct trace *trace, struct sink *sink)
{
    uint8_t *coverage = trace_coverage(trace, grid->cells);
    char text[8];

    for (int i = 0; coverage && i < grid->cells.width * grid->cells.height; i++) {
        int x = grid->cells.x + i % grid->cells.width, y = grid->cells.y + i / grid->cells.width;

        if (coverage[i] == 0)
            continue;
        snprintf(text, sizeof text, "%.0f%%", coverage[i] / 2.55);
        fill_cell(grid, x, y, BLACK | 0x010101U * coverage[i], sink);
        label_cell(grid, x, y, coverage[i] > 140 ? BLACK : WHITE, text, sink);
    }
    free(coverage);
}

/* Describes the last step shown in `caption`, if that is not the whole walk. */
static void draw_steps(const struct grid *grid, const struct trace *trace, long steps,
                       char *caption, size_t size, struct sink *sink)
{
    struct rastrum_walk walk;
    struct rastrum_step step;
    char text[32];

    trace_start(trace, &walk);
    for (long k = 0; k != steps && rastrum_walk_next(&walk, &step); k++) {
        if (!area_contains(grid->cells, step.at[0], step.at[1]))
            continue;
        if (trace->kind == TRACE_CIRCLE && step.at[0] != step.at[1])
            fill_cell(grid, step.at[1], step.at[0], UI_RULE, sink);
        fill_cell(grid, step.at[0], step.at[1], k == steps - 1 ? 0xFF2E9E5B : UI_ACCENT, sink);
        label_cell(grid, step.at[0], step.at[1], WHITE, trace_decision(trace, &step, text), sink);
        if (k == steps - 1)
            snprintf(caption, size, "step %ld: pixel %d,%d has d = %s", k, step.at[0], step.at[1],
                     text);
    }
}

static void draw_ideal(const struct grid *grid, const struct trace *trace, struct sink *sink)
{
    struct rastrum_point from = centre_of(grid, trace->from[0], trace->from[1]),
                         to = centre_of(grid, trace->to[0], trace->to[1]);
    struct style pen = ui_pen(UI_WARM, fmax(grid->zoom / 30.0, 1.2), true);

    if (trace->kind != TRACE_LINE) {
        UI_SHAPE(sink, &pen, SHAPE_ARC, false, from.x, from.y, to.x - from.x, fabs(to.y - from.y),
                 grid->is_y_up ? -90 : 0, grid->is_y_up ? 0 : 90);
        return;
    }
    UI_SHAPE(sink, &pen, SHAPE_LINE, false, from.x, from.y, to.x, to.y);
    pen.width *= 4.5;
    UI_SHAPE(sink, &pen, SHAPE_POINT, false, from.x, from.y);
    UI_SHAPE(sink, &pen, SHAPE_POINT, false, to.x, to.y);
}

void grid_draw(const struct grid *grid, const struct trace *trace, long steps, const char *hint,
               struct sink *sink)
{
    const char *method = trace->shows_coverage ? "coverage" : algorithm_words[trace->algorithm];
    int size = ui_text_size(sink->size);
    char title[160];

    if (trace->kind == TRACE_LINE)
        snprintf(title, sizeof title, "line %d,%d to %d,%d: %s", trace->from[0], trace->from[1],
                 trace->to[0], trace->to[1], method);
    else if (trace->kind == TRACE_CIRCLE)
        snprintf(title, sizeof title, "circle %d: %s", trace->to[0], method);
    else
        snprintf(title, sizeof title, "ellipse %d by %d: %s", trace->to[0], trace->to[1], method);
    ui_clear(sink, UI_BACKGROUND);
    draw_paper(grid, trace->centre, size, sink);
    if (trace->shows_coverage)
        draw_coverage(grid, trace, sink);
    else
        draw_steps(grid, trace, steps, title, sizeof title, sink);
    draw_ideal(grid, trace, sink);
    ui_text(sink, size, 2.2 * size, size * 6 / 5, RASTRUM_ALIGN_LEFT, UI_TEXT, title);
    ui_text(sink, size, sink->size.height - size,
            ui_fit_text(hint, size, sink->size.width - 2 * size), RASTRUM_ALIGN_LEFT, UI_MUTED,
            hint);
}
