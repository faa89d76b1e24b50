/* Signals as a descriptor, so that no handler is installed. */
#ifndef SEAT_SIGNALS_H
#define SEAT_SIGNALS_H

#include "seat/failure.h"

#include <signal.h>
#include <stdbool.h>

struct signals {
    int fd;
    sigset_t blocked_here;
};

/* Takes those that would end or stop the program. */
int signals_open(struct signals *signals, struct failure *failure);

/* The next signal that came, or 0. */
int signals_next(const struct signals *signals);
void signals_close(struct signals *signals);

/* Blocks every signal on this thread but those of a crash. */
void signals_hold(void);

/* Whether a SIGINT has come that nobody has read. */
bool signals_has_interrupt(void);

/* Does what Ctrl-C does at a terminal, even to a program that has blocked SIGINT to read it. */
void signals_interrupt(const struct signals *signals);
bool signals_interrupt_is_ignored(void);

#endif
