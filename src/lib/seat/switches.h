/*
 * Hears of console switches, with no handler and no change to the program's signal mask.
 *
 * The kernel sends CONSOLE_SIGNAL to the process by way of the thread that asked for it, and wakes
 * that thread if it is waiting for the signal. So one thread asks, and then does nothing but wait.
 */
#ifndef SEAT_SWITCHES_H
#define SEAT_SWITCHES_H

#include "frame/lock.h"

#include <semaphore.h>

struct switches {
    int fd; /* readable after a signal; -1 until the thread has started */
    pthread_t thread;
    int console_fd, error;
    sem_t has_asked;
    atomic_bool must_stop;
};

/* Puts the console under VT_PROCESS. Gives 0, or a negative errno value. */
int switches_start(struct switches *switches, int console_fd);
void switches_stop(struct switches *switches);

/* Whether any signal has come since the last time. */
bool switches_read(const struct switches *switches);

#endif
