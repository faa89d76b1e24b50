/*
 * A screen is a display, its input devices and the console under them.
 *
 * It has two canvases. The picture is in ordinary memory and lasts; each frame copies to the
 * display only what changed in it. The overlay is the display's own scanout memory and lasts one
 * frame: use it for rubber bands and pointers. Scanout memory is never read.
 *
 * While the program keeps calling rastrum_screen_wait(), the screen follows console switches and
 * displays and devices that come and go. Drawing is always safe, even when nothing is shown.
 *
 * The kernel announces console switches by signal, so while a screen holds a console, SIGURG is
 * blocked in the thread that opened it. Open the screen before starting other threads.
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
    /* Reports each position, as freehand drawing needs. Otherwise waiting motions merge. */
    RASTRUM_SCREEN_EVERY_MOTION = 1 << 4,
    /* Ctrl-C on a keyboard is a key like any other. Signals and Ctrl-Alt-Fn still work. */
    RASTRUM_SCREEN_KIOSK = 1 << 5,
    /* Reports each finger on a touchscreen, up to 16, as RASTRUM_EVENT_FINGER_*. */
    RASTRUM_SCREEN_FINGERS = 1 << 6,
    /* Gives a pen's pressure, and a motion when that alone changes. */
    RASTRUM_SCREEN_PRESSURE = 1 << 7,
    /* Dithers the picture, by a fixed pattern, for a display with under 8 bits a channel. */
    RASTRUM_SCREEN_DITHER = 1 << 8,
};

/* A screen that is not yet open, or NULL if memory is short. */
RASTRUM_API struct rastrum_screen *rastrum_screen_new(void);

/* Gives the display and console back, and frees the screen and its canvases. NULL is allowed. */
RASTRUM_API void rastrum_screen_destroy(struct rastrum_screen *screen);

/* Choices to make before opening. Strings are copied. */

/*
 * /dev/dri/cardN or /dev/fbN. By default, the first card with a connected screen, then fbdev.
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

/* The same canvas for the screen's whole life; its size changes at RASTRUM_EVENT_RESIZE. */
RASTRUM_API struct rastrum_canvas *rastrum_screen_picture(struct rastrum_screen *screen);

/*
 * Begins a frame with the picture as it is now, and gives the canvas that draws over it until
 * rastrum_screen_present(). It has a pen of its own, and blends with the picture, not with itself.
 * If the last frame is still on its way, this waits for it.
 */
RASTRUM_API struct rastrum_canvas *rastrum_screen_overlay(struct rastrum_screen *screen);

/* Shows the frame, beginning one first if need be. */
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
 */
RASTRUM_API void rastrum_screen_request_frame(struct rastrum_screen *screen);

/* Returns 1 with the next event, or 0 after `timeout_ms`, which is negative for no limit. */
RASTRUM_API int rastrum_screen_wait(struct rastrum_screen *screen, struct rastrum_event *event,
                                    int timeout_ms);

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
