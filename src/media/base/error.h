#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include <rastrum/media.h>

/* Sets errno, fills `error` unless it is NULL, and returns NULL. */
void *media_fail(struct rastrum_media_error *error, int number, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
