/* What the commands share: the screen, its loop, and pictures that go to a file instead. */
#ifndef CLI_APP_H
#define CLI_APP_H

#include <rastrum/rastrum.h>

#include "cli/notice.h"
#include "cli/options.h"
#include "drawing/raster.h"
#include "text/line_reader.h"

#include <stdio.h>

#define DEFAULT_SIZE ((struct size){1280, 720})

/* A command's own state starts with this. Each function may be NULL. */
struct app {
    void (*paint)(struct app *app, struct sink *sink); /* the whole picture, when asked for */
    void (*frame)(struct app *app);                    /* anything else, before it is presented */
    void (*event)(struct app *app, const struct rastrum_event *event);
    void (*readable)(struct app *app); /* `fd` is */
    void (*alarm)(struct app *app);    /* `alarm_time` has come */
    void (*serve)(struct app *app);    /* one of `serve_fds` is readable */

    const struct options *options;
    struct rastrum_screen *screen;
    int fd, serve_fds[2];
    bool is_paused;              /* `fd` is not read for now */
    struct size window_size;     /* what would suit, if no mode is given; may be 0 by 0 */
    double alarm_time, end_time; /* by app_now(); 0 for never */
    struct notice notice;
    double notice_time;           /* when it next changes */
    double sleep_time, wake_time; /* when the screen will go off; when an event last woke it */
    bool is_off, is_waking;       /* the second until what woke it has let go */
    bool needs_paint;
    bool is_finished;  /* --hold counts from the next frame */
    bool starts_blank; /* so it shows no first frame, which on e-paper would be a flash */
    bool keeps_keys;   /* q, Esc and Ctrl-C do not quit by themselves */
    bool is_done;
    int status;
};

double app_now(void);

/* NULL after saying why. It has the options' choices, and is not yet open. */
struct rastrum_screen *app_new_screen(const struct options *options);

/* False after saying why. */
bool app_open(struct app *app, unsigned flags);
struct size app_size(const struct app *app);

/* Asks for `paint` at the next frame. */
void app_repaint(struct app *app);

/* A touch or a key switches it on again, and does nothing else. */
void app_set_power(struct app *app, bool is_on);

/* The picture has something new, as of `age` seconds ago. */
void app_note_news(struct app *app, double age);

/* A finger needs no pointer, and none is shown until a device has moved it. `last` may be NULL. */
void app_present(struct app *app, const struct rastrum_event *last);

/* Runs until done, then gives the screen back. Returns the exit status. */
int app_run(struct app *app);

/* `paint`, to --output or else to the screen. */
int app_show(struct app *app);

#endif
