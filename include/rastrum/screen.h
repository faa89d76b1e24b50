/*
 * A screen is a display, its input devices and the console under them.
 *
 * It has two canvases. The picture is in ordinary memory and lasts. It records its calls, and when
 * it is presented or read it draws only where they differ from the last frame's; so clear it and
 * draw everything. The record grows as needed, to 16 MiB, and shrinks within 64 smaller frames; one
 * that is full is drawn early. The overlay is the display's own scanout memory, draws at once and
 * lasts one frame: use it for rubber bands and pointers. Scanout memory is never read.
 *
 * The console is never at the program's mercy. A thread of the screen's own follows console
 * switches and devices, and brings the last frame back, whatever the program is doing; and a Ctrl-C
 * that the program does not read becomes SIGINT. No handler is installed, and no signal is blocked
 * unasked.
 *
 * A screen lasts. It keeps its card, its connector and its power while its monitor is away, and
 * moves only if it began on a stand-in. Drawing is always safe, even when nothing is shown.
 *
 * A screen and its two canvases are one object: use them from one thread at a time, though not
 * always the same one. In a forked child, rastrum_screen_destroy() is all that may be called, and
 * it leaves the parent's screen alone.
 */
#ifndef RASTRUM_SCREEN_H
#define RASTRUM_SCREEN_H

#include <rastrum/canvas.h>
#include <rastrum/event.h>

struct rastrum_screen;

enum rastrum_screen_flag {
    /* Opening waits for a display that is absent or busy. */
    RASTRUM_SCREEN_WAIT = 1 << 0,
    /* SIGINT, SIGTERM, SIGHUP and SIGQUIT are blocked and arrive as RASTRUM_EVENT_QUIT, and
       SIGTSTP arrives as the key Ctrl-Z. */
    RASTRUM_SCREEN_SIGNALS = 1 << 1,
    /* Forks a small process that restores the console if this one is killed or crashes. DRM needs
       none, because the kernel does it. On fbdev, without one, text returns at Ctrl-Alt-Fn. */
    RASTRUM_SCREEN_GUARD = 1 << 2,
    /* If standard input is a terminal, such as an SSH session's, its keys arrive as events. */
    RASTRUM_SCREEN_TERMINAL_KEYS = 1 << 3,
    /* Reports each position, as freehand drawing needs. Otherwise waiting motions merge. See
       rastrum_screen_wait() for how far behind the program may fall. */
    RASTRUM_SCREEN_EVERY_MOTION = 1 << 4,
    /* Ctrl-C on a keyboard is a key like any other. Signals and Ctrl-Alt-Fn still work. */
    RASTRUM_SCREEN_KIOSK = 1 << 5,
    /* Reports each finger on a touchscreen, up to 16, as RASTRUM_EVENT_FINGER_*. */
    RASTRUM_SCREEN_FINGERS = 1 << 6,
    /* Gives a pen's pressure, and a motion when that alone changes. */
    RASTRUM_SCREEN_PRESSURE = 1 << 7,
    /* Dithers the picture, by a fixed pattern, for a display with under 8 bits a channel. */
    RASTRUM_SCREEN_DITHER = 1 << 8,
    /* A signal that has a handler ends RASTRUM_SCREEN_WAIT's waiting, with -EINTR. */
    RASTRUM_SCREEN_INTERRUPTIBLE = 1 << 9,
};

/* A screen that is not yet open, or NULL if memory is short. */
RASTRUM_API struct rastrum_screen *rastrum_screen_new(void);

/* Gives the display and console back, and frees the screen and its canvases. NULL is allowed. */
RASTRUM_API void rastrum_screen_destroy(struct rastrum_screen *screen);

/* Choices to make before opening. Strings are copied. */

/*
 * /dev/dri/cardN or /dev/fbN. By default a card with a connected screen, and the same one at
 * every boot. An SPI panel, a connector that cannot tell, and last fbdev stand in until one comes.
 *
 * "memory", or with a format "memory:RGB565", is two buffers in ordinary memory, for tests. It
 * opens no console and no input device. Its size is the mode's, else 1280x720, and its frames are
 * paced only if the mode has a rate. Besides a canvas's formats it has GREY4 and MONO1, with the
 * left pixel in a byte's low bits.
 *
 * "window" is a desktop window of that size, with the desktop's mouse and keys. It loads libxcb.
 */
RASTRUM_API int rastrum_screen_set_device(struct rastrum_screen *screen, const char *path);

/* A name such as HDMI-A-1. By default, the first that is connected. */
RASTRUM_API int rastrum_screen_set_connector(struct rastrum_screen *screen, const char *name);

/* The panel's own size, before rotation; hz may be 0. By default, its preferred mode. */
RASTRUM_API int rastrum_screen_set_mode(struct rastrum_screen *screen, int width, int height,
                                        int hz);

/* Asks for an interlaced mode of that size. By default, one is taken only if there is no other. */
RASTRUM_API void rastrum_screen_set_interlaced(struct rastrum_screen *screen, int is_interlaced);

/* 0, 90, 180 or 270 degrees clockwise. By default, the panel's own orientation. */
RASTRUM_API int rastrum_screen_set_rotation(struct rastrum_screen *screen, int degrees);

/* Uses only the event devices added, at most 16. By default, every pointer, keyboard, set of
 * buttons and knob. */
RASTRUM_API int rastrum_screen_add_input(struct rastrum_screen *screen, const char *path);

/* Takes the display, which starts black. A failure leaves everything as it was. */
RASTRUM_API int rastrum_screen_open(struct rastrum_screen *screen, unsigned flags);

/* One line on the last failure: its cause and its remedy. NULL stands for a failed _new(). */
RASTRUM_API const char *rastrum_screen_error(const struct rastrum_screen *screen);

/*
 * What the chosen display shows now, whoever drew it, as rows of 0xFFRRGGBB for the caller to
 * free(). The screen need not be open. Only root may read a card that another program holds.
 */
RASTRUM_API int rastrum_screen_shot(struct rastrum_screen *screen, uint32_t **pixels, int *width,
                                    int *height);

/* The rest need an open screen. */

/* One line on why there is no pointer, or why its calibration was not used; else NULL. */
RASTRUM_API const char *rastrum_screen_pointer_problem(struct rastrum_screen *screen);

/* 1 if it is a window, or a keyboard with letters is plugged in now; else 0. */
RASTRUM_API int rastrum_screen_has_keyboard(const struct rastrum_screen *screen);

/* Such as "/dev/dri/card1 HDMI-A-1 1920x1080@60 XRGB8888". */
RASTRUM_API const char *rastrum_screen_describe(const struct rastrum_screen *screen);

/* The same canvas for the screen's whole life; its size changes only within a call on the
 * screen, and RASTRUM_EVENT_RESIZE is then the next event. */
RASTRUM_API struct rastrum_canvas *rastrum_screen_picture(struct rastrum_screen *screen);

/*
 * Begins a frame with the picture as it is now, and gives the canvas that draws over it until
 * rastrum_screen_present(). It has a pen of its own, and blends with the picture, not with itself.
 * If the last frame is still on its way, this waits for it.
 */
RASTRUM_API struct rastrum_canvas *rastrum_screen_overlay(struct rastrum_screen *screen);

/*
 * Shows the frame, beginning one first if need be. One that is like the last costs next to nothing,
 * but keeps the display's pace. -ENOMEM if a recorded call could not be drawn.
 */
RASTRUM_API int rastrum_screen_present(struct rastrum_screen *screen);

/*
 * Off is black, and powered down where the driver can. Drawing and input go on meanwhile, and the
 * picture is shown as it then is when the screen is switched on. Giving it back switches it on too.
 */
RASTRUM_API void rastrum_screen_set_power(struct rastrum_screen *screen, int is_on);

/* From 0, the backlight's dimmest, to 1. It is put back at the end. A window ignores it. */
RASTRUM_API int rastrum_screen_set_brightness(struct rastrum_screen *screen, double share);

/*
 * The buffer that a memory display shows, in the panel's own size and format, until the next frame
 * is presented. NULL for any other display.
 */
RASTRUM_API void *rastrum_screen_memory(struct rastrum_screen *screen, int *stride_bytes);

/*
 * Asks for one RASTRUM_EVENT_FRAME. It comes when a frame can begin without waiting and the input
 * so far has been reported, so a frame drawn then has the newest position. One also comes unasked
 * when the screen returns: the picture is already back, and the overlay needs drawing again.
 *
 * Input never starves it. If events come faster than the program takes them, it goes ahead of them
 * once they have had as much time as the program spent on the last frame: at least 1/60 s, and at
 * most 1 s. It then has the position of the last event that was reported.
 */
RASTRUM_API void rastrum_screen_request_frame(struct rastrum_screen *screen);

/*
 * Returns 1 with the next event, or 0 after `timeout_ms`, which is negative for no limit.
 *
 * A program may instead take events with a timeout of 0 until there are none, and then draw. If
 * motions or a key's repeats come faster than it takes them, it gets one 0 when a frame would have
 * gone ahead of them, as above, though events still wait.
 *
 * Devices are read while the program is busy, even in presenting a frame, and 3,900 events can
 * wait. A motion or a key's repeat gives way to the next like it when there are more, or once it
 * has waited 2 s. So motions put a slow program no further behind than that, except that under
 * RASTRUM_SCREEN_EVERY_MOTION the last 256 events are kept however old, unless a QUIT waits behind
 * them. Clicks and keys are lost only if some 2,000 of them wait.
 */
RASTRUM_API int rastrum_screen_wait(struct rastrum_screen *screen, struct rastrum_event *event,
                                    int timeout_ms);

/*
 * For how long a Ctrl-C may wait for the program to ask for events, before it becomes SIGINT. It is
 * 0 until the first rastrum_screen_wait(), and then 3000.
 */
RASTRUM_API void rastrum_screen_set_patience(struct rastrum_screen *screen, int milliseconds);

/*
 * One descriptor for the display and the input, for a loop of your own. When it is readable, call
 * rastrum_screen_wait() with no timeout until that returns 0.
 */
RASTRUM_API int rastrum_screen_fd(const struct rastrum_screen *screen);

/* Touch calibration. It is stored for each device, and applied whenever that device is opened. */

struct rastrum_tap {
    double x, y;         /* where the target was on the picture */
    double raw_x, raw_y; /* from the event of the tap on it */
};

/*
 * Fits, applies and stores a calibration for the absolute device that was pressed last. -EDOM if
 * there are under three taps, or they disagree by more than 4% of the screen. On success `*path`,
 * if `path` is not NULL, names the file until the next call.
 */
RASTRUM_API int rastrum_screen_calibrate(struct rastrum_screen *screen,
                                         const struct rastrum_tap *taps, size_t count,
                                         const char **path);

/*
 * Stores six numbers in libinput's convention for the first input added or, with none, for the only
 * touchscreen. The screen need not be open; if it is, they apply from the next time.
 */
RASTRUM_API int rastrum_screen_store_calibration(struct rastrum_screen *screen,
                                                 const double matrix[6], const char **path);

#endif
