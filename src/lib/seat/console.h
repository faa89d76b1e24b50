/*
 * A virtual console. As little as possible is changed, so that as little as possible needs undoing
 * after a crash: the keyboard mode is never touched, because a grab dies with its process, and
 * graphics mode is set only for fbdev, because the kernel keeps text off a DRM master's screen.
 */
#ifndef SEAT_CONSOLE_H
#define SEAT_CONSOLE_H

#include "seat/failure.h"
#include "seat/switches.h"

#include <signal.h>
#include <stdbool.h>

/* Ignored by default, so if it strays to another thread it costs a switch and not the process. */
#define CONSOLE_SIGNAL SIGURG

struct console {
    int fd;     /* -1 with no right to it, or with no consoles at all */
    int number; /* 0 with no consoles */
    char path[24];
    int mode_before;
    int active_before;
    bool is_taken;
};

/* The controlling terminal if that is a console, else the one on show. Changes nothing. */
void console_open(struct console *console);

/* -EBUSY if another program has it. Notes the state to return to, so call it just before taking. */
int console_check_free(struct console *console, struct failure *failure);

/* Brings it to the front and has switches announced to `switches`. */
int console_take(struct console *console, struct switches *switches, struct failure *failure);
int console_hide_text(struct console *console, struct failure *failure);

/* Lets a switch go ahead, if one is waiting. */
void console_allow_switch(struct console *console);

/* Safe after fork(). `repaint` makes the kernel show text again even if it thinks it does. */
void console_restore(struct console *console, bool repaint);

/* The console on show, or 0. */
int console_active(const struct console *console);

/* The framebuffer that shows its text, or -1 if none does. */
int console_framebuffer(const struct console *console);

#define CONSOLE_ACTIVE_FILE "/sys/class/tty/tty0/active"

#endif
