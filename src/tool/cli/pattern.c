#include "cli/app.h"

#include "ui/ui.h"

#include <math.h>
#include <sys/param.h>

/* After this long with no input the bar rests, and the program sleeps. */
#define SWEEP_SECONDS 20

struct pattern {
    struct app app;
    struct rastrum_event last;
    double sweep_end;
};

static void draw_edges(struct sink *sink, int size)
{
    int width = sink->size.width, height = sink->size.height;
    struct style pen = ui_pen(UI_RULE, 1, false);

    for (int percent = 5; percent >= 0; percent -= 5) {
        int x = width * percent / 100, y = height * percent / 100;

        pen.color = percent ? UI_MUTED : WHITE;
        UI_SHAPE(sink, &pen, SHAPE_RECT, false, x, y, width - 2 * x, height - 2 * y);
    }
    for (int corner = 0; corner < 4; corner++) {
        int x = corner % 2 ? width - 1 : 0, y = corner / 2 ? height - 1 : 0, reach = 2 * size;

        pen.color = corner ? WHITE : UI_WARM;
        UI_SHAPE(sink, &pen, SHAPE_POLYGON, true, x, y, x ? x - reach : reach, y, x,
                 y ? y - reach : reach);
    }
    ui_text(sink, width * 0.05 + size / 2.0, height * 0.05 + size * 1.5, size, RASTRUM_ALIGN_LEFT,
            UI_MUTED, "5%");
}

static void draw_colors(struct sink *sink, struct area area, int size)
{
    static const char *const names[] = {"RED", "GREEN", "BLUE"};
    const int steps = 16;

    for (int i = 0; i < 3; i++) {
        ui_box(sink,
               (struct area){area.x + i * area.width / 3, area.y, area.width / 3 + 1,
                             area.height * 2 / 3},
               BLACK | 0xFF0000U >> 8 * i);
        ui_text(sink, area.x + (i + 0.5) * area.width / 3, area.y + area.height / 3.0 + size / 2.0,
                size, RASTRUM_ALIGN_CENTER, i == 1 ? BLACK : WHITE, names[i]);
    }
    for (int i = 0; i < steps; i++)
        ui_box(sink,
               (struct area){area.x + i * area.width / steps, area.y + area.height * 2 / 3,
                             area.width / steps + 1, area.height / 3},
               BLACK | 0x111111U * (uint32_t)i);
}

static void paint(struct app *app, struct sink *sink)
{
    int size = ui_text_size(sink->size),
        radius = MIN(sink->size.width, sink->size.height) * 42 / 100;
    double x = (sink->size.width - 1) / 2.0, y = (sink->size.height - 1) / 2.0;
    struct style pen = ui_pen(WHITE, fmax(size / 8.0, 1.5), true);
    char text[512];

    ui_clear(sink, BLACK);
    draw_edges(sink, size);
    UI_SHAPE(sink, &pen, SHAPE_CIRCLE, false, x, y, radius);
    UI_SHAPE(sink, &pen, SHAPE_POLYGON, true, x, y - radius * 0.92, x + radius * 0.14,
             y - radius * 0.7, x - radius * 0.14, y - radius * 0.7);
    ui_text(sink, x, y - radius * 0.48, radius / 7, RASTRUM_ALIGN_CENTER, WHITE, "TOP");
    draw_colors(sink,
                (struct area){(int)x - radius * 3 / 4, (int)y - radius * 38 / 100, radius * 3 / 2,
                              radius / 2},
                size);

    /* The device on one line, and its mode on the next. */
    if (app->screen)
        snprintf(text, sizeof text, "%s", rastrum_screen_describe(app->screen));
    else
        snprintf(text, sizeof text, "file %dx%d", sink->size.width, sink->size.height);

    char *mode = text + strcspn(text, " ");
    while (*mode && (mode[1] < '0' || mode[1] > '9'))
        mode += 1 + strcspn(mode + 1, " ");
    if (*mode)
        *mode++ = '\0';

    const char *lines[] = {text, mode, "A circle, not an oval"};
    for (int i = 0; i < 3; i++)
        ui_text(sink, x, y + radius * (0.32 + 0.17 * i), ui_fit_text(lines[i], size, radius * 1.6),
                RASTRUM_ALIGN_CENTER, i < 2 ? WHITE : UI_MUTED, lines[i]);
}

/* A tear shows as a break in the moving bar. */
static void frame(struct app *app)
{
    const struct pattern *pattern = (struct pattern *)app;
    struct size size = app_size(app);
    double now = app_now(), swing = fabs(fmod(now, 2) - 1);
    struct raster raster;

    if (now < pattern->sweep_end) {
        raster_begin(&raster, rastrum_screen_overlay(app->screen));
        ui_box(&raster.sink,
               (struct area){(int)(size.width * (0.06 + 0.1 * swing)), size.height / 6,
                             size.width / 80 + 1, size.height * 2 / 3},
               WHITE);
        raster_end(&raster);
        rastrum_screen_request_frame(app->screen);
    }
    app_present(app, &pattern->last);
}

static void handle(struct app *app, const struct rastrum_event *event)
{
    struct pattern *pattern = (struct pattern *)app;
    struct style pen = ui_pen(UI_WARM, 1, false);
    struct raster raster;

    pattern->last = *event;
    pattern->sweep_end = app_now() + SWEEP_SECONDS;
    rastrum_screen_request_frame(app->screen);
    if (event->type == RASTRUM_EVENT_KEY_DOWN)
        app_repaint(app);
    if (!(event->buttons & RASTRUM_BUTTON_LEFT))
        return;
    raster_begin(&raster, rastrum_screen_picture(app->screen));
    UI_SHAPE(&raster.sink, &pen, SHAPE_CIRCLE, true, event->x, event->y, 2);
    if (event->type == RASTRUM_EVENT_PRESS)
        UI_SHAPE(&raster.sink, &pen, SHAPE_CIRCLE, false, event->x, event->y,
                 2 * ui_text_size(raster.sink.size));
    raster_end(&raster);
}

static int run(const struct options *options)
{
    struct pattern pattern = {.app = {paint, frame, handle, .options = options},
                              .sweep_end = app_now() + SWEEP_SECONDS};

    return app_show(&pattern.app);
}

const struct command pattern_command = {
    "pattern",
    "",
    "a test card",
    "TOP should be at the top, the white border whole, each colour as named, the circle round,\n"
    "and the moving bar unbroken. A mark appears under each touch; any key clears them.\n\n"
    "Examples:\n"
    "  rastrum pattern\n"
    "  rastrum pattern --device /dev/fb1 --rotate 270 --hold 10\n",
    PICTURE_OPTIONS,
    0,
    run,
};
