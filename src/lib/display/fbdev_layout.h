/* How a framebuffer device stores its pixels, from what its driver reports. */
#ifndef DISPLAY_FBDEV_LAYOUT_H
#define DISPLAY_FBDEV_LAYOUT_H

#include "raster/format.h"
#include "seat/failure.h"

#include <linux/fb.h>

struct fbdev_info {
    struct fb_fix_screeninfo fix;
    struct fb_var_screeninfo var;
    struct layout layout; /* grey for a monochrome device, whose pixels are set from a grey copy */
    bool is_monochrome;
    char format[24];
};

/* -ENOTSUP, with the layout named, if rastrum cannot draw in it. */
int fbdev_query(int fd, const char *path, struct fbdev_info *info, struct failure *failure);

/* From the timings, or 0 if it has none. */
int fbdev_hz(const struct fb_var_screeninfo *var);

#endif
