/* Joins the seat, the display and the input, which do not know each other. */
#ifndef SCREEN_SCREEN_H
#define SCREEN_SCREEN_H

#include <rastrum/screen.h>

#include "display/backlight.h"
#include "display/display.h"
#include "frame/compositor.h"
#include "input/input.h"
#include "seat/signals.h"

/* What a descriptor in the screen's epoll set belongs to. */
enum source {
    SOURCE_SIGNALS,
    SOURCE_SEAT,
    SOURCE_DISPLAY,
    SOURCE_HOTPLUG,
    SOURCE_INPUT,
    SOURCE_TERMINAL,
    SOURCE_TIMER,
    SOURCE_COUNT,
};

#define RETRY_TIME (250 * MILLISECOND)

struct rastrum_screen {
    struct display_request display_request;
    struct input_request input_request;
    int rotation; /* -1 for the panel's own */

    bool is_open, is_off;
    bool has_devices; /* false for a display that needs no console, and takes no input device */
    int fd, timer_fd, hotplug_fd;
    struct signals signals;
    struct seat seat;
    struct input input;
    pthread_mutex_t lock;
    struct compositor compositor;
    struct backlight backlight;
    struct display *display; /* NULL while switched away, or while the screen is gone */

    int64_t next_frame_time;
    int64_t drawing_time; /* that the last frame took */
    int64_t retry_time;   /* when to look for a screen that is gone; 0 for never */
    int64_t timer_time;   /* what the timer is set to; 0 for never */
    bool wants_frame, was_resized, must_quit;
    bool input_is_fresh; /* it has been read since a frame was last considered */

    struct failure failure;
    char description[NODE_PATH_SIZE + 128];
    char calibration_path[PATH_MAX];
};

/* Opens and starts a display, and the input if it is not yet running. */
int screen_connect(struct rastrum_screen *screen, struct failure *failure);
void screen_disconnect(struct rastrum_screen *screen);

/* When a frame can begin, at the latest. */
int64_t screen_ready_time(const struct rastrum_screen *screen);

void screen_wait_until_ready(struct rastrum_screen *screen);

/* Switches the display off, whether or not it was. */
void screen_darken(struct rastrum_screen *screen);

/* Has the timer wake the loop for whatever is due next, and for nothing else. */
void screen_set_timer(struct rastrum_screen *screen);

#endif
