/* A child process that sleeps until this one dies, then restores the console and the terminal. */
#ifndef SEAT_GUARD_H
#define SEAT_GUARD_H

#include "seat/console.h"
#include "seat/terminal.h"

#include <sys/types.h>

struct guard {
    pid_t pid;
    int socket; /* -1 with no guard */
};

/* Start it before any display is opened: a child would keep the display's memory mapped. */
int guard_start(struct guard *guard, const struct console *console, const struct terminal *terminal,
                struct failure *failure);

/* Says whether the console is now this process's to restore. */
void guard_tell(const struct guard *guard, const struct console *console, bool is_taken);
void guard_stop(struct guard *guard);

#endif
