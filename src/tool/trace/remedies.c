/* The remedies for aliasing, side by side. */
#include "trace/trace.h"

#include "text/problem.h"
#include "ui/ui.h"

#include <sys/param.h>

#define PANEL_WIDTH 24
#define PANEL_HEIGHT 40

static void draw_panel(struct sink *sink, struct area area, enum rastrum_antialias mode, int scale)
{
    static const double ends[][2] = {{22, 4}, {22, 13}, {21, 29}, {13, 38}, {4, 38}};
    uint8_t pixels[4 * PANEL_WIDTH * PANEL_HEIGHT] = {0};
    int width = PANEL_WIDTH * scale, zoom = area.width / width;
    struct rastrum_canvas *canvas =
        rastrum_canvas_wrap(pixels, width, PANEL_HEIGHT * scale, width, RASTRUM_FORMAT_GREY8);

    if (!canvas)
        return;
    rastrum_set_antialias(canvas, mode);
    rastrum_set_samples(canvas, 3);
    rastrum_set_width(canvas, scale);
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        double shift = (scale - 1) / 2.0;
        const struct rastrum_point line[] = {
            {scale + shift, scale + shift},
            {ends[i][0] * scale + shift, ends[i][1] * scale + shift}};

        rastrum_draw_polyline(canvas, line, 2);
    }
    rastrum_canvas_destroy(canvas);
    ui_box(sink, area, BLACK);
    for (int i = 0; i < width * PANEL_HEIGHT * scale; i++) {
        if (pixels[i])
            ui_box(sink,
                   (struct area){area.x + i % width * zoom, area.y + i / width * zoom, zoom, zoom},
                   BLACK | 0x010101U * pixels[i]);
    }
}

void remedies_draw(struct sink *sink)
{
    static const char *const titles[] = {"aliased", "double resolution", "super-sampled 3\u00D73",
                                         "area-sampled"};
    static const enum rastrum_antialias modes[] = {RASTRUM_ANTIALIAS_OFF, RASTRUM_ANTIALIAS_OFF,
                                                   RASTRUM_ANTIALIAS_SUPER, RASTRUM_ANTIALIAS_AREA};
    int size = ui_text_size(sink->size), column = sink->size.width / 4;
    int zoom = MAX(
        MIN((column - size) / PANEL_WIDTH, (sink->size.height - 4 * size) / PANEL_HEIGHT) / 2 * 2,
        2);

    ui_clear(sink, UI_PANEL);
    for (int i = 0; i < 4; i++) {
        struct area area = {i * column + (column - PANEL_WIDTH * zoom) / 2,
                            (sink->size.height - PANEL_HEIGHT * zoom) / 2 + size,
                            PANEL_WIDTH * zoom, PANEL_HEIGHT * zoom};

        ui_text(sink, (i + 0.5) * column, area.y - size, ui_fit_text(titles[2], size, column),
                RASTRUM_ALIGN_CENTER, UI_TEXT, titles[i]);
        draw_panel(sink, area, modes[i], i == 1 ? 2 : 1);
    }
}
