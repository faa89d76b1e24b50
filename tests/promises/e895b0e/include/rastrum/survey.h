/* What this machine has to draw with. A survey changes nothing, and works beside a desktop. */
#ifndef RASTRUM_SURVEY_H
#define RASTRUM_SURVEY_H

#include <rastrum/export.h>

#include <stdbool.h>
#include <stddef.h>

enum rastrum_device_kind {
    RASTRUM_DEVICE_DRM, /* one for each connector, or one for a card with none to show */
    RASTRUM_DEVICE_FBDEV,
    RASTRUM_DEVICE_INPUT,
    RASTRUM_DEVICE_CONSOLE,
};

struct rastrum_mode {
    int width, height, hz; /* hz is 0 if unknown */
    bool preferred;
};

/* Only the library makes these, and it may add members at the end. No string is NULL. */
struct rastrum_device {
    enum rastrum_device_kind kind;
    const char *path;
    const char *name;    /* of the driver or the device */
    const char *problem; /* what is in the way and what to do about it, or "" */

    /* Displays. */
    const char *connector;
    bool connected;
    int rotation;
    const struct rastrum_mode *modes;
    size_t mode_count;
    const char *formats; /* those that rastrum can draw in, separated by spaces, best first */

    /* Inputs. */
    const char
        *roles; /* of keyboard, mouse, touchpad, touchscreen, pen, absolute, buttons, knob; or "" */
    const char *calibration; /* the file that applies, or "" */

    const bool *interlaced; /* for each of a card's modes; NULL for any other device */
};

/* Calls `report` for each device. What it is given lasts for that call only. */
RASTRUM_API void rastrum_survey(void (*report)(void *data, const struct rastrum_device *device),
                                void *data);

#endif
