/* A panel's backlight, through /sys/class/backlight. */
#ifndef DISPLAY_BACKLIGHT_H
#define DISPLAY_BACKLIGHT_H

#include "display/display.h"

/* Starts as {0}. */
struct backlight {
    char folder[2 * NODE_PATH_SIZE]; /* "" until it has been changed */
    long before;
};

/* `share` is from 0 to 1. The light is never put out, so that no ending leaves the console dark. */
int backlight_set(struct backlight *backlight, const struct display *display, double share,
                  struct failure *failure);
void backlight_restore(struct backlight *backlight);

#endif
