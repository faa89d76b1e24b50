#ifndef SEAT_FAILURE_H
#define SEAT_FAILURE_H

#include <stddef.h>
#include <stdint.h>

/* One line for a person: the cause, then the remedy. */
struct failure {
    char text[400];
};

/* Both return -error, so that a caller can pass it straight on. */
int fail(struct failure *failure, int error, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* "cannot ACTION: the text of errno". */
int fail_errno(struct failure *failure, const char *action, const char *path);

/* As fail_errno() for a device node, with the group that would give permission. */
int fail_open(struct failure *failure, const char *path, const char *group);

/* The length of a character of valid UTF-8 that is no control, or 0. */
size_t printable_character(const char *bytes, size_t count, uint32_t *character);

/* Puts ? for each byte of anything else, so that a name cannot drive a terminal. Returns `text`. */
char *make_printable(char *text);

#endif
