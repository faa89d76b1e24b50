/* Scanout memory, from DRM/KMS, fbdev or ordinary memory. No caller asks which. */
#ifndef DISPLAY_DISPLAY_H
#define DISPLAY_DISPLAY_H

#include <rastrum/event.h>

#include "frame/changes.h"
#include "raster/format.h"
#include "seat/seat.h"
#include "seat/system.h"

#include <sys/types.h>

#define DRM_DEVICE_MAJOR 226

/* Empty strings and zeros leave the choice open. */
struct display_request {
    char device[NODE_PATH_SIZE];
    char connector[32];
    int width, height, hz;
    bool is_interlaced;
};

/* How likely a screen is to be the one that is meant. All but the first only stand in for one. */
enum standing {
    STANDING_SCREEN,
    STANDING_SIDE_PANEL, /* a small one, on a bus such as SPI */
    STANDING_UNSURE,     /* its connector cannot tell whether anything is there */
    STANDING_FIRMWARE,   /* until the real driver is loaded */
    STANDING_FBDEV,
};

/* What has become of a display's screen. */
enum presence {
    PRESENCE_SAME,      /* or it has gone for now, and the display waits for it */
    PRESENCE_RENEWED,   /* it has another mode, and must be started again */
    PRESENCE_OUTRANKED, /* by another screen of the same device */
    PRESENCE_LOST,
};

/* Mappings that a program may still be drawing in, and which now lead nowhere. */
struct orphans {
    int count;
    struct {
        void *start;
        size_t size;
    } mappings[4];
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
    /* After a hotplug, and after it is switched on. May be NULL. */
    enum presence (*check)(struct display *display);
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
    bool is_interlaced;
    bool is_unpaced;      /* frames may come as fast as they are drawn */
    int rotation;         /* the panel's own orientation */
    int console_rotation; /* the part of that which the kernel applies to its text alone */
    enum standing standing;
    unsigned kind; /* of connector, which orders screens of one standing */
    bool is_busy;  /* another program holds it, so it cannot be started */
    bool is_window;
    bool is_lost;  /* for good, as a window is with its desktop */
    bool is_paper; /* each update is slow and flashes, and the picture lasts with no power */
    struct orphans *orphans; /* while a program may draw in the buffers; else NULL */
    bool shows_console;      /* false for a second panel */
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

/* The best screen of any device, even if it is busy. */
int display_choose(struct display **display, struct seat *seat,
                   const struct display_request *request, struct failure *failure);

/* Whether another device now has a screen of better standing. */
bool display_is_outranked(const struct display *display);

/* Maps scanout memory, which a forked child then lacks. With no descriptor, ordinary memory. */
void *display_map(int fd, off_t offset, size_t size);
void display_unmap(struct display *display, void *start, size_t size);
void orphans_free(struct orphans *orphans);

/* Whether there is any card or framebuffer. With none, the console need not even be opened. */
bool display_may_exist(void);
void display_survey(survey_report *report, void *data);

bool display_is_window(const char *name);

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

/* Clockwise, from `fbcon=rotate:` on the kernel's command line; -1 if that is not there. */
int fbcon_rotation(void);

/* The card whose driver provides /dev/fbN, or -1. */
int card_of_framebuffer(int framebuffer);
bool card_is_busy(int card);
int fail_no_display(struct failure *failure);
int fail_busy(struct failure *failure, const char *path);

#endif
