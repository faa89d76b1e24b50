/* How a framebuffer device stores its pixels, from what its driver reports. */
#ifndef DISPLAY_FBDEV_LAYOUT_H
#define DISPLAY_FBDEV_LAYOUT_H

#include "display/packed.h"
#include "seat/failure.h"

#include <linux/fb.h>

struct fbdev_info {
    struct fb_fix_screeninfo fix;
    struct fb_var_screeninfo var;
    struct layout
        layout;    /* GREY8 for one with fewer greys, whose pixels are set from a grey copy */
    int grey_bits; /* 1 or 4 for such a device, else 0 */
    char format[24];
};

/* -ENOTSUP, with the layout named, if rastrum cannot draw in it. */
int fbdev_query(int fd, const char *path, struct fbdev_info *info, struct failure *failure);

/* The page on show, in a mapping of the pixels. It can be written only if it has under 8 bits. */
struct packed fbdev_packed(const struct fbdev_info *info, uint8_t *pixels);

/* From the timings, or 0 if it has none. */
int fbdev_hz(const struct fb_var_screeninfo *var);

#endif
