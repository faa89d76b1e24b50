/* Questions about a card's connectors, modes and formats. None of them changes anything. */
#ifndef DISPLAY_DRM_OUTPUT_H
#define DISPLAY_DRM_OUTPUT_H

#include "display/display.h"

#include <xf86drm.h>
#include <xf86drmMode.h>

struct drm_format {
    uint32_t fourcc;
    enum rastrum_format format;
    const char *name;
};

struct drm_output {
    uint32_t connector, crtc, plane; /* the primary plane, or 0 */
    drmModeModeInfo mode;
    const struct drm_format *format;
    char name[32];
    int rotation;
    unsigned kind;
    bool is_unsure;   /* whether a screen is there */
    bool link_is_bad; /* the mode must be set again */
};

struct drm_property {
    uint32_t id;
    uint64_t value;
    char word[DRM_PROP_NAME_LEN]; /* an enum's name for the value */
};

bool drm_find_property(int fd, uint32_t object, uint32_t type, const char *name,
                       struct drm_property *found);

/* NULL for one that rastrum cannot draw in. */
const struct drm_format *drm_format_of(uint32_t fourcc);

/* Some drivers take colour, and show only 1, 2 or 4 bits of grey. 0 for any other. */
int drm_grey_bits(int fd);

bool drm_driver_is(int fd, const char *name);

int drm_choose_output(int fd, const char *path, const struct display_request *request,
                      struct drm_output *output, struct failure *failure);

#endif
