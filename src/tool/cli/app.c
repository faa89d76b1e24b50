#include "cli/app.h"

#include "drawing/output.h"
#include "ui/ui.h"

#include <errno.h>
#include <linux/input-event-codes.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

/* A touch is a motion and then a press, and both belong to the waking. */
#define WAKING_TIME 0.4

#define PATIENCE_OF_EDITOR 30000

double app_now(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

struct rastrum_screen *app_new_screen(const struct options *options)
{
    struct rastrum_screen *screen = rastrum_screen_new();
    const char *const *values = options->values;
    bool is_good =
        screen &&
        (!values[OPTION_DEVICE] || rastrum_screen_set_device(screen, values[OPTION_DEVICE]) == 0) &&
        (!values[OPTION_CONNECTOR] ||
         rastrum_screen_set_connector(screen, values[OPTION_CONNECTOR]) == 0) &&
        (!values[OPTION_MODE] || rastrum_screen_set_mode(screen, options->mode.width,
                                                         options->mode.height, options->hz) == 0) &&
        (!values[OPTION_ROTATE] || rastrum_screen_set_rotation(screen, options->rotation) == 0);

    if (is_good)
        rastrum_screen_set_interlaced(screen, options->is_interlaced);
    for (int i = 0; is_good && i < options->input_count; i++)
        is_good = rastrum_screen_add_input(screen, options->inputs[i]) == 0;
    if (is_good)
        return screen;
    failed("%s", rastrum_screen_error(screen));
    rastrum_screen_destroy(screen);
    return NULL;
}

static int open_window(struct app *app, unsigned flags)
{
    const struct size size = app->window_size;

    if (!app->options->values[OPTION_MODE] && size.width > 0 && size.width <= 1920 &&
        size.height <= 1080 && app->options->rotation % 180 == 0)
        rastrum_screen_set_mode(app->screen, size.width, size.height, 0);
    rastrum_screen_set_device(app->screen, "window");
    return rastrum_screen_open(app->screen, flags & ~(unsigned)RASTRUM_SCREEN_WAIT);
}

/* On a desktop, where the display is taken or barred, a window serves unless a display was named.
 */
static bool open_screen(struct app *app, unsigned flags)
{
    const char *const *values = app->options->values, *desktop = getenv("DISPLAY");
    const bool wants_window = values[OPTION_DEVICE] && strcmp(values[OPTION_DEVICE], "window") == 0;
    const int status =
        wants_window ? open_window(app, flags) : rastrum_screen_open(app->screen, flags);
    struct problem first;

    if (status == 0)
        return true;
    complain(&first, "%s", rastrum_screen_error(app->screen));
    if (desktop && *desktop && !values[OPTION_DEVICE] && !values[OPTION_CONNECTOR] &&
        app->options->input_count == 0 && status != -EINTR && open_window(app, flags) == 0)
        return true;
    failed("%s", first.text);
    return false;
}

bool app_open(struct app *app, unsigned flags)
{
    const struct options *options = app->options;

    flags |= RASTRUM_SCREEN_SIGNALS | RASTRUM_SCREEN_GUARD |
             (options->values[OPTION_WAIT] ? RASTRUM_SCREEN_WAIT : 0U) |
             (options->values[OPTION_DITHER] ? RASTRUM_SCREEN_DITHER : 0U) |
             (options->values[OPTION_KIOSK] ? RASTRUM_SCREEN_KIOSK : 0U);
    signal(SIGPIPE, SIG_IGN);
    app->screen = app_new_screen(options);
    if (!app->screen)
        return false;
    if (!open_screen(app, flags)) {
        rastrum_screen_destroy(app->screen);
        return false;
    }
    for (int i = 0; i < options->input_count; i++) {
        if (access(options->inputs[i], F_OK) != 0)
            failed("%s does not exist; it will be used if it appears", options->inputs[i]);
    }
    app_set_power(app, true);
    app->notice.patience = options->stale;
    if (app->notice.news_time == 0)
        app_note_news(app, 0);
    /* A frame may take long on a slow board, and a sketch must not be killed for a Ctrl-C
     * meanwhile. */
    if (app->keeps_keys)
        rastrum_screen_set_patience(app->screen, PATIENCE_OF_EDITOR);
    share_drawing(rastrum_screen_picture(app->screen));
    if (!app->starts_blank || options->stale > 0)
        app_repaint(app);
    return true;
}

struct size app_size(const struct app *app)
{
    const struct rastrum_canvas *picture = rastrum_screen_picture(app->screen);

    return (struct size){rastrum_canvas_width(picture), rastrum_canvas_height(picture)};
}

void app_repaint(struct app *app)
{
    app->needs_paint = true;
    rastrum_screen_request_frame(app->screen);
}

void app_set_power(struct app *app, bool is_on)
{
    app->is_off = !is_on;
    app->sleep_time = is_on && app->options->sleep > 0 ? app_now() + app->options->sleep : 0;
    rastrum_screen_set_power(app->screen, is_on);
}

void app_note_news(struct app *app, double age)
{
    app->notice.news_time = app_now() - age;
}

void app_present(struct app *app, const struct rastrum_event *last)
{
    const double now = app_now();
    struct raster raster;

    app->notice_time = notice_next_change(&app->notice, now);
    if (notice_is_shown(&app->notice, now))
        notice_draw(&app->notice, now, rastrum_screen_overlay(app->screen));
    if (last && (last->pointer == RASTRUM_POINTER_MOUSE || last->pointer == RASTRUM_POINTER_PEN)) {
        raster_begin(&raster, rastrum_screen_overlay(app->screen));
        ui_pointer(&raster.sink, last->x, last->y);
        raster_end(&raster);
    }
    rastrum_screen_present(app->screen);
}

static void show_frame(struct app *app)
{
    struct raster raster;

    if (app->needs_paint && app->paint) {
        raster_begin(&raster, rastrum_screen_picture(app->screen));
        app->paint(app, &raster.sink);
        raster_end(&raster);
    }
    app->needs_paint = false;
    if (app->frame)
        app->frame(app);
    else
        app_present(app, NULL);
    if (app->is_finished && app->options->hold >= 0 && app->end_time == 0)
        app->end_time = app_now() + app->options->hold;
}

/* Whether the event only wakes the screen. Nobody can have aimed at a button in the dark. */
static bool wakes(struct app *app, const struct rastrum_event *event)
{
    const bool is_start = event->type == RASTRUM_EVENT_PRESS ||
                          (event->type == RASTRUM_EVENT_KEY_DOWN && !event->repeat);
    const bool is_end = event->type == RASTRUM_EVENT_RELEASE ||
                        event->type == RASTRUM_EVENT_CANCEL || event->type == RASTRUM_EVENT_KEY_UP;
    const bool was_waking = app->is_waking;

    /* The finger that tapped "off" must be able to leave. */
    if (event->type < RASTRUM_EVENT_MOTION || (app->is_off && is_end))
        return event->type >= RASTRUM_EVENT_MOTION;
    if (app->is_off)
        app->wake_time = app_now();
    app_set_power(app, true);

    const bool has_just_woken = app_now() < app->wake_time + WAKING_TIME;
    app->is_waking = (was_waking && !is_end) || (has_just_woken && is_start);
    app->wake_time = is_end ? 0 : app->wake_time;
    return was_waking || has_just_woken;
}

static void handle(struct app *app, const struct rastrum_event *event)
{
    bool is_quit_key = event->type == RASTRUM_EVENT_KEY_DOWN &&
                       !app->options->values[OPTION_KIOSK] &&
                       (event->key == KEY_ESC || ui_shortcut(event) == 'q');

    if (event->type == RASTRUM_EVENT_FRAME) {
        show_frame(app);
        return;
    }
    if (wakes(app, event))
        return;
    if (event->type == RASTRUM_EVENT_RESIZE)
        app_repaint(app);
    if (app->event)
        app->event(app, event);
    /* A QUIT with a character is Ctrl-C, which is a key too. */
    if (event->type == RASTRUM_EVENT_QUIT || is_quit_key)
        app->is_done |= !app->keeps_keys || (!is_quit_key && !event->character);
}

static int timeout_of(const struct app *app)
{
    const double times[] = {app->alarm_time, app->end_time, app->notice_time, app->sleep_time};
    double next = INFINITY;

    for (size_t i = 0; i < COUNT_OF(times); i++)
        next = times[i] > 0 ? fmin(next, times[i]) : next;
    return isinf(next) ? -1 : (int)fmin(fmax(ceil((next - app_now()) * 1000), 0), 1e9);
}

/* One turn ends at a frame, so that a stream of events cannot starve the rest of the loop. */
static bool take_events(struct app *app)
{
    struct rastrum_event event = {0};
    int status = 1;

    while (!app->is_done && event.type != RASTRUM_EVENT_FRAME &&
           (status = rastrum_screen_wait(app->screen, &event, 0)) > 0)
        handle(app, &event);
    if (status < 0) {
        app->status = failed("%s", rastrum_screen_error(app->screen));
        app->is_done = true;
    }
    return status > 0;
}

int app_run(struct app *app)
{
    for (bool has_more = take_events(app); !app->is_done; has_more = take_events(app)) {
        struct pollfd fds[] = {{rastrum_screen_fd(app->screen), POLLIN, 0},
                               {app->readable && !app->is_paused ? app->fd : -1, POLLIN, 0},
                               {app->serve ? app->serve_fds[0] : -1, POLLIN, 0},
                               {app->serve ? app->serve_fds[1] : -1, POLLIN, 0}};

        poll(fds, COUNT_OF(fds), has_more ? 0 : timeout_of(app));
        if (app->readable && fds[1].revents)
            app->readable(app);
        if (app->serve && (fds[2].revents || fds[3].revents))
            app->serve(app);
        if (app->sleep_time > 0 && app_now() >= app->sleep_time)
            app_set_power(app, false);
        if (app->alarm && app->alarm_time > 0 && app_now() >= app->alarm_time) {
            app->alarm_time = 0;
            app->alarm(app);
        }
        if (app->notice_time > 0 && app_now() >= app->notice_time) {
            app->notice_time = 0;
            rastrum_screen_request_frame(app->screen);
        }
        app->is_done |= app->end_time > 0 && app_now() >= app->end_time;
    }
    rastrum_screen_destroy(app->screen);
    app->screen = NULL;
    return app->status;
}

int app_show(struct app *app)
{
    const struct options *options = app->options;
    struct problem problem = {"", 0};
    struct output output;

    app->is_finished = true;
    if (!options->values[OPTION_OUTPUT])
        return app_open(app, RASTRUM_SCREEN_TERMINAL_KEYS) ? app_run(app) : EXIT_FAILURE;
    if (!output_open(&output, options->values[OPTION_OUTPUT],
                     options->size.width ? options->size : DEFAULT_SIZE, NULL, &problem))
        return failed("%s", problem.text);
    app->paint(app, output.sink);
    return output_save(&output, &problem) ? 0 : failed("%s", problem.text);
}
