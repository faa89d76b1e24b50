#include "cli/notice.h"

#include "drawing/raster.h"
#include "ui/ui.h"

#include <math.h>
#include <stdio.h>

#define DIMMING 0xA8000000U

struct time_unit {
    double seconds;
    const char *name;
};

static struct time_unit unit_of(double age)
{
    static const struct time_unit units[] = {{86400, "days"}, {3600, "h"}, {60, "min"}, {1, "s"}};
    const struct time_unit *unit = units;

    while (unit->seconds > 1 && age < 2 * unit->seconds)
        unit++;
    return *unit;
}

static bool is_stale(const struct notice *notice, double now)
{
    return notice->patience > 0 && now >= notice->news_time + notice->patience;
}

bool notice_is_shown(const struct notice *notice, double now)
{
    return notice->has_ended || is_stale(notice, now);
}

double notice_next_change(const struct notice *notice, double now)
{
    const double age = now - notice->news_time, step = unit_of(age).seconds;

    if (notice->patience == 0)
        return 0;
    return notice->news_time +
           (is_stale(notice, now) ? (floor(age / step) + 1) * step : notice->patience);
}

/* The label is made aside, because the overlay would blend its text with the picture. */
static void draw_label(struct rastrum_canvas *overlay, const char *text, bool is_warning)
{
    const struct size screen = {rastrum_canvas_width(overlay), rastrum_canvas_height(overlay)};
    const bool is_monochrome = rastrum_canvas_is_monochrome(overlay);
    const int size =
        ui_fit_text(text, ui_text_size(screen) * (is_warning ? 2 : 1), screen.width * 0.8);
    const int width =
                  (int)ui_text_width(&(struct sink){.is_monochrome = is_monochrome}, text, size) +
                  size + 2,
              height = size * 7 / 4;
    uint32_t *pixels = calloc((size_t)width * (size_t)height, sizeof *pixels);
    struct rastrum_canvas *label =
        rastrum_canvas_wrap(pixels, width, height, 4 * width, RASTRUM_FORMAT_XRGB8888);
    struct raster raster;

    if (label) {
        raster_begin(&raster, label);
        raster.sink.is_monochrome = is_monochrome;
        ui_clear(&raster.sink, UI_WARM);
        ui_text(&raster.sink, width / 2.0, (height + size) / 2.0 - 1, size, RASTRUM_ALIGN_CENTER,
                BLACK, text);
        raster_end(&raster);
        rastrum_copy_pixels(overlay, (screen.width - width) / (is_warning ? 2 : 1),
                            is_warning ? size / 2 : screen.height - height, pixels, width, height,
                            4 * width, RASTRUM_FORMAT_XRGB8888);
    }
    rastrum_canvas_destroy(label);
    free(pixels);
}

void notice_draw(const struct notice *notice, double now, struct rastrum_canvas *overlay)
{
    const double age = now - notice->news_time;
    const struct time_unit unit = unit_of(age);
    char text[64];

    if (is_stale(notice, now)) {
        snprintf(text, sizeof text, "No data for %.0f %s", floor(age / unit.seconds), unit.name);
        rastrum_clear(overlay, DIMMING);
        draw_label(overlay, text, true);
    }
    if (notice->has_ended)
        draw_label(overlay, "ended", false);
}
