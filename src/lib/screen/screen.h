/*
 * Joins the seat, the display and the input, which do not know each other.
 *
 * Two threads use a screen, under its lock: the program's, and a keeper that minds the devices
 * while the program is elsewhere. Only the program's own may change the compositor or the canvases.
 *
 * Painting and sending a frame hold that lock for as long as they take, and the kernel keeps only
 * a few dozen reports of a mouse. So the input and the seat have a second lock, which is taken
 * after the first, and the keeper reads the devices under that alone while it waits for the first.
 */
#ifndef SCREEN_SCREEN_H
#define SCREEN_SCREEN_H

#include <rastrum/screen.h>

#include "display/backlight.h"
#include "display/display.h"
#include "frame/compositor.h"
#include "input/input.h"
#include "seat/signals.h"

/* What a descriptor belongs to. */
enum source {
    /* In the program's epoll set. */
    SOURCE_NEWS,
    SOURCE_SIGNALS,
    SOURCE_FLIP,
    SOURCE_TERMINAL,
    SOURCE_TIMER,
    /* In the devices'. */
    SOURCE_SEAT,
    SOURCE_WINDOW,
    SOURCE_HOTPLUG,
    SOURCE_COUNT,
};

#define RETRY_TIME (250 * MILLISECOND)

struct keeper {
    pthread_t thread;
    int wake_fd; /* -1 with no thread */
    bool must_stop;
    bool is_held_up;        /* it reads no input until the program has taken some */
    int64_t interrupt_time; /* since when a Ctrl-C has waited for the program; 0 if none does */
};

struct rastrum_screen {
    struct display_request display_request;
    struct display_request home; /* that, narrowed to the screen that it has had */
    struct input_request input_request;
    int rotation;     /* -1 for the panel's own */
    int64_t patience; /* negative until it is set, or the program first waits */

    bool is_open, is_off;
    bool has_devices; /* false for a display that needs no console, and takes no input device */
    pid_t process;
    int fd, news_fd, timer_fd; /* the program's set, and two of its members */
    int devices_fd, hotplug_fd;
    struct lock lock, input_lock;
    struct keeper keeper;
    struct signals signals;
    struct seat seat;
    struct input input;
    struct compositor compositor;
    struct backlight backlight;
    struct display *display; /* NULL while switched away, or while its device is gone */
    bool is_fitted;          /* the compositor is set up for the display's buffers */
    struct orphans orphans;

    int64_t next_frame_time;
    int64_t drawing_time;    /* that the last frame took */
    int64_t retry_time;      /* when to look for a screen that is gone; 0 for never */
    int64_t timer_time;      /* what the timer is set to; 0 for never */
    int64_t taken_time;      /* when the program last asked for an event */
    int64_t quit_time;       /* since when a signal or a lost seat has asked it to end; or 0 */
    int64_t turn_length;     /* for how long input may keep a frame waiting; see events.c */
    int64_t turn_start;      /* when it began to; 0 after a frame or an empty queue */
    int64_t events_in_a_row; /* taken since a frame or an empty queue */
    bool wants_frame, was_resized;
    bool is_drawing;     /* the program has been given its turn to */
    bool has_news;       /* `news_fd` is readable */
    bool input_is_fresh; /* it has been read since a frame was last considered */

    struct failure failure, pointer_problem;
    char description[NODE_PATH_SIZE + 128];
    char calibration_path[PATH_MAX];
};

/* Takes both locks, and gives them back. */
void screen_lock(struct rastrum_screen *screen);
void screen_unlock(struct rastrum_screen *screen);

/* From link.c, for either thread. */

/* Opens and starts a display, and the input if it is not yet running. */
int screen_connect(struct rastrum_screen *screen, struct failure *failure);
void screen_disconnect(struct rastrum_screen *screen);

/* Lets go of a display that has failed, and looks for it again later. */
void screen_lose_display(struct rastrum_screen *screen);

/* Follows the display into a new mode, or to a better screen. */
void screen_check_display(struct rastrum_screen *screen);

/* Reads every device that has something, without waiting. */
void screen_mind_devices(struct rastrum_screen *screen);

/* Makes every pixel black, and switches the display off if its driver can. */
void screen_darken(struct rastrum_screen *screen);
int screen_rotation(const struct rastrum_screen *screen);

/* From frame.c. */

/* For the program's thread: sets the compositor up for a new display, unless a frame has begun. */
int screen_fit(struct rastrum_screen *screen, struct failure *failure);

/* Also for that thread. It does nothing if no frame has begun. */
struct changes screen_end_frame(struct rastrum_screen *screen);

/* When a frame can begin, at the latest. */
int64_t screen_ready_time(const struct rastrum_screen *screen);
void screen_wait_until_ready(struct rastrum_screen *screen);

/* From events.c. */

/* Makes the program's descriptor readable when something is due, and only then. */
void screen_announce(struct rastrum_screen *screen);

/* A QUIT will follow the input that has been read so far. */
void screen_ask_to_quit(struct rastrum_screen *screen);

/* From keeper.c. */
int keeper_start(struct rastrum_screen *screen);
void keeper_wake(const struct rastrum_screen *screen);
void keeper_stop(struct rastrum_screen *screen);

#endif
