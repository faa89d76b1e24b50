/* The terminal that the program was started from, read a key at a time. Ctrl-C still signals. */
#ifndef SEAT_TERMINAL_H
#define SEAT_TERMINAL_H

#include <stdbool.h>
#include <termios.h>

struct terminal {
    int fd; /* -1 unless standard input is a terminal with this program in its foreground */
    struct termios before, during;
};

/* Changes nothing. */
void terminal_open(struct terminal *terminal);
void terminal_take(const struct terminal *terminal);

/* Safe after fork(). It leaves alone settings that a shell has made since. */
void terminal_restore(const struct terminal *terminal);

#endif
