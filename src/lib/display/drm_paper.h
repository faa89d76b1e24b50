/* E-paper keeps its picture with no power, so what it shows at the end is what stays. */
#ifndef DISPLAY_DRM_PAPER_H
#define DISPLAY_DRM_PAPER_H

#include "raster/format.h"

/* Copies the buffer to the card's framebuffer, which the kernel shows when the card is let go. */
void drm_leave_picture(int fd, const struct surface *buffer, int32_t width, int32_t height);

#endif
