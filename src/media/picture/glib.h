/* The little of GLib's stable interface that is used, so that building needs none of its headers.
 */
#ifndef PICTURE_GLIB_H
#define PICTURE_GLIB_H

#include <stdint.h>

struct glib_error {
    uint32_t domain;
    int code;
    char *message;
};

struct glib_time {
    long seconds, microseconds;
};

#define GLIB_FUNCTIONS(F)                                                                          \
    F(void, g_object_unref, void *)                                                                \
    F(void, g_clear_error, struct glib_error **)

#endif
