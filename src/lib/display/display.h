/* Scanout memory, from DRM/KMS, fbdev or ordinary memory. No caller asks which. */
#ifndef DISPLAY_DISPLAY_H
#define DISPLAY_DISPLAY_H

#include <rastrum/event.h>

#include "frame/changes.h"
#include "raster/format.h"
#include "seat/seat.h"
#include "seat/system.h"

#define DRM_DEVICE_MAJOR 226

/* Empty strings and zeros leave the choice open. */
struct display_request {
    char device[NODE_PATH_SIZE];
    char connector[32];
    int width, height, hz;
};

struct display;

struct display_backend {
    /* Takes over the screen and fills in the buffers. Until then nothing on it has changed. */
    int (*start)(struct display *display, struct failure *failure);
    /* Called just before a frame is drawn. May be NULL. */
    void (*prepare)(struct display *display);
    /* Shows buffer `back`. With one buffer, the changes hold all that differs from the last time.
     */
    int (*show)(struct display *display, const struct changes *changes);
    /* Reads `event_fd`. May be NULL. */
    void (*dispatch)(struct display *display);
    /* False once the screen has gone, or would now get another mode. May be NULL. */
    bool (*is_current)(struct display *display);
    /* Puts back what was there before, and frees the display. */
    void (*close)(struct display *display);
    /* No frame is shown while it is off. May be NULL. */
    void (*set_power)(struct display *display, bool is_on);
};

struct display {
    const struct display_backend *backend;
    struct seat *seat;
    const struct display_request *request;
    char path[NODE_PATH_SIZE];
    char connector[32];
    char format[24];
    int32_t width, height; /* of the panel, unrotated */
    int hz;                /* as reported: it may be nonsense */
    bool is_unpaced;       /* frames may come as fast as they are drawn */
    int rotation;          /* the panel's own orientation */
    int console_rotation;  /* the part of that which the kernel applies to its text alone */
    bool shows_console;    /* false for a second panel */
    int grey_bits; /* 1 to 4 if the glass has only that many, whatever its buffers have; else 0 */
    int event_fd;  /* -1 if there are no events */

    /* For a display with a mouse and keys of its own. Positions are raw, from 0 to 1. */
    void (*tell)(void *listener, const struct rastrum_event *event);
    void *listener;

    void *shown; /* of a memory display */
    int shown_stride;

    struct surface buffers[2];
    int buffer_count;
    int back;          /* the buffer to draw in next */
    bool is_flipping;  /* `back` is still on the screen */
    int64_t flip_time; /* when that flip was asked for */
    bool has_vblank;   /* showing a frame, or preparing one, keeps time by itself */
};

/* -ENODEV if no screen is connected, -EBUSY if another program has it, -EACCES with no right. */
int display_open(struct display **display, struct seat *seat, const struct display_request *request,
                 struct failure *failure);
/* Whether there is any card or framebuffer. With none, the console need not even be opened. */
bool display_may_exist(void);
void display_survey(survey_report *report, void *data);

/* Whether the name is of a display with no console and no input devices. */
bool display_is_virtual(const char *name);

/* Such a display has whatever size is asked for. */
int display_size_virtual(struct display *display, const struct display_request *request,
                         struct failure *failure);

/* The back ends. -ENXIO means that the device can never display. */
int drm_open(struct display **display, struct seat *seat, const char *path,
             const struct display_request *request, struct failure *failure);
int fbdev_open(struct display **display, struct seat *seat, const char *path,
               const struct display_request *request, struct failure *failure);
int memory_open(struct display **display, const struct display_request *request,
                struct failure *failure);
int window_open(struct display **display, const struct display_request *request,
                struct failure *failure);
void drm_survey(const char *path, survey_report *report, void *data);
void fbdev_survey(const char *path, survey_report *report, void *data);

/* The card whose driver provides /dev/fbN, or -1. */
int card_of_framebuffer(int framebuffer);
bool card_is_busy(int card);
int fail_no_display(struct failure *failure);
int fail_busy(struct failure *failure, const char *path);

#endif
