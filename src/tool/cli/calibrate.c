#include "cli/app.h"

#include "text/number.h"
#include "ui/ui.h"

#include <errno.h>

#define TARGETS 5

/* With no keyboard there must still be a way out. */
#define PATIENCE 60

struct calibrator {
    struct app app;
    struct rastrum_tap taps[TARGETS];
    int count;
    int samples; /* of the touch in progress, whose mean is taken */
    bool is_retry, is_stored;
};

static struct rastrum_point target_at(int index, struct size size)
{
    static const int eighths[TARGETS][2] = {{1, 1}, {7, 1}, {7, 7}, {1, 7}, {4, 4}};
    int x = size.width * eighths[index][0] / 8, y = size.height * eighths[index][1] / 8;

    return (struct rastrum_point){x, y};
}

static void paint(struct app *app, struct sink *sink)
{
    const struct calibrator *calibrator = (struct calibrator *)app;
    struct rastrum_point at = target_at(calibrator->count, sink->size);
    int size = ui_text_size(sink->size);
    struct style pen = ui_pen(UI_WARM, 2, true);
    char text[64];

    ui_clear(sink, BLACK);
    UI_SHAPE(sink, &pen, SHAPE_CIRCLE, false, at.x, at.y, 1.2 * size);
    ui_line(sink, at.x - 2 * size, at.y, at.x + 2 * size, at.y, WHITE);
    ui_line(sink, at.x, at.y - 2 * size, at.x, at.y + 2 * size, WHITE);
    snprintf(text, sizeof text, "Tap the centre of the cross: %d of %d", calibrator->count + 1,
             TARGETS);
    ui_text(sink, sink->size.width / 2.0, sink->size.height * 0.32, size, RASTRUM_ALIGN_CENTER,
            UI_TEXT, text);
    ui_text(sink, sink->size.width / 2.0, sink->size.height * 0.7, size, RASTRUM_ALIGN_CENTER,
            UI_MUTED,
            calibrator->is_retry ? "Those taps did not agree. Once more."
                                 : "Esc, or a minute's wait, gives up.");
}

static void give_up(struct app *app)
{
    app->is_done = true;
}

static void finish(struct calibrator *calibrator)
{
    struct app *app = &calibrator->app;
    const char *path = NULL;
    int status = rastrum_screen_calibrate(app->screen, calibrator->taps, TARGETS, &path);

    calibrator->count = 0;
    calibrator->is_retry = status == -EDOM;
    calibrator->is_stored = status == 0;
    app->is_done = !calibrator->is_retry;
    if (calibrator->is_stored)
        print_line(stdout, "%s", path);
    else if (app->is_done)
        app->status = failed("%s", rastrum_screen_error(app->screen));
}

static void handle(struct app *app, const struct rastrum_event *event)
{
    struct calibrator *calibrator = (struct calibrator *)app;
    struct rastrum_tap *tap = &calibrator->taps[calibrator->count];

    if (event->type == RASTRUM_EVENT_PRESS)
        calibrator->samples = 0;
    if (event->buttons & RASTRUM_BUTTON_LEFT) {
        calibrator->samples++;
        tap->raw_x += ((double)event->raw_x - tap->raw_x) / calibrator->samples;
        tap->raw_y += ((double)event->raw_y - tap->raw_y) / calibrator->samples;
    } else if (event->type == RASTRUM_EVENT_RELEASE && event->button == RASTRUM_BUTTON_LEFT) {
        struct rastrum_point target = target_at(calibrator->count, app_size(app));

        tap->x = target.x;
        tap->y = target.y;
        if (++calibrator->count == TARGETS)
            finish(calibrator);
        app->alarm_time = app_now() + PATIENCE;
        app_repaint(app);
    }
}

static int store_matrix(const struct options *options)
{
    const char *text = options->values[OPTION_MATRIX], *path = NULL;
    double matrix[6];

    for (int i = 0; i < 6 && text; i++)
        text = number_parse(text + strspn(text, " ,\t"), &matrix[i]);
    if (!text || text[strspn(text, " \t")])
        return bad_value(options, OPTION_MATRIX);

    struct rastrum_screen *screen = app_new_screen(options);
    int status = EXIT_FAILURE;
    if (screen && rastrum_screen_store_calibration(screen, matrix, &path) == 0) {
        print_line(stdout, "%s", path);
        status = EXIT_SUCCESS;
    } else if (screen) {
        failed("%s", rastrum_screen_error(screen));
    }
    rastrum_screen_destroy(screen);
    return status;
}

static int run(const struct options *options)
{
    struct calibrator calibrator = {
        .app = {paint, NULL, handle, NULL, give_up, .options = options}};

    if (options->values[OPTION_MATRIX])
        return store_matrix(options);
    if (!app_open(&calibrator.app, RASTRUM_SCREEN_TERMINAL_KEYS))
        return EXIT_FAILURE;

    const char *trouble = rastrum_screen_pointer_problem(calibrator.app.screen);
    if (trouble)
        failed("%s", trouble);
    calibrator.app.alarm_time = app_now() + PATIENCE;

    int status = app_run(&calibrator.app);
    return status != 0 || calibrator.is_stored
               ? status
               : failed("calibration was not finished, so nothing has changed");
}

const struct command calibrate_command = {
    "calibrate",
    "",
    "touch calibration",
    "Tap five targets, and a swapped, mirrored, offset or misdeclared touchscreen is right from\n"
    "then on, at any rotation. It prints the file that keeps the result; delete that to undo "
    "it.\n\n"
    "Examples:\n"
    "  rastrum calibrate\n"
    "  rastrum calibrate --matrix '0 1 0 1 0 0' --input /dev/input/event2\n",
    SCREEN_OPTIONS | OPTIONS(OPTION_MATRIX, OPTION_MATRIX),
    0,
    run,
};
