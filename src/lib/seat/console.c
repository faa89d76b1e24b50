#include "seat/console.h"

#include "seat/system.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/major.h>
#include <linux/vt.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

#define OPEN_FLAGS (O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)

static bool open_if_console(struct console *console, const char *path)
{
    unsigned device;

    console->fd = open(path, OPEN_FLAGS);
    if (console->fd >= 0 && ioctl(console->fd, TIOCGDEV, &device) == 0 &&
        major(device) == TTY_MAJOR && minor(device) <= MAX_NR_CONSOLES) {
        console->number = (int)minor(device);
        return true;
    }
    close_fd(&console->fd);
    return false;
}

/* The signal marks the mode as this library's. */
static bool is_marked(const struct vt_mode *mode)
{
    return mode->mode == VT_PROCESS && mode->relsig == CONSOLE_SIGNAL;
}

void console_open(struct console *console)
{
    *console = (struct console){.fd = -1, .mode_before = KD_TEXT};
    if (!open_if_console(console, "/dev/tty") && !open_if_console(console, "/dev/tty0"))
        console->number = console_active(console);
    snprintf(console->path, sizeof console->path, "/dev/tty%d", console->number);
}

int console_active(const struct console *console)
{
    struct vt_stat state;
    char name[16];

    if (console->fd >= 0 && ioctl(console->fd, VT_GETSTATE, &state) == 0)
        return state.v_active;
    return read_text(CONSOLE_ACTIVE_FILE, name, sizeof name) > 3 ? (int)strtol(name + 3, NULL, 10)
                                                                 : 0;
}

int console_framebuffer(const struct console *console)
{
    struct fb_con2fbmap map = {.console = (unsigned)console->number};
    int numbers[MAX_NODES], count = list_nodes("/dev", "fb", numbers), found = -1;

    for (int i = 0; i < count && found < 0 && console->number > 0; i++) {
        char path[24];

        snprintf(path, sizeof path, "/dev/fb%d", numbers[i]);
        int fd = open(path, O_RDONLY | O_CLOEXEC);
        if (fd >= 0 && ioctl(fd, FBIOGET_CON2FBMAP, &map) == 0)
            found = (int)map.framebuffer;
        close_fd(&fd);
    }
    for (int i = 0; i < count; i++) {
        if (numbers[i] == found)
            return found;
    }
    return -1;
}

/* A logout hangs up every descriptor of a console, which must then be opened again by name. */
static int control(struct console *console, unsigned long request, unsigned long argument)
{
    int result = ioctl(console->fd, request, argument);

    if (result != 0 && errno == EIO) {
        close_fd(&console->fd);
        console->fd = open(console->path, OPEN_FLAGS);
        result = ioctl(console->fd, request, argument);
    }
    return result;
}

int console_check_free(struct console *console, struct failure *failure)
{
    struct vt_mode mode;

    if (control(console, VT_GETMODE, (unsigned long)&mode) != 0)
        return fail_errno(failure, "query", console->path);
    /* Graphics mode that a killed rastrum left behind is not one to return to. */
    console->mode_before = KD_TEXT;
    if (!is_marked(&mode))
        ioctl(console->fd, KDGETMODE, &console->mode_before);
    console->active_before = console_active(console);
    /* A marked console may be a dead process's, and seatd keeps an idle one under VT_PROCESS. */
    if (mode.mode == VT_PROCESS && !is_marked(&mode) && console->mode_before == KD_GRAPHICS)
        return fail(failure, EBUSY,
                    "a desktop or another program is using the console %s; switch to a text "
                    "console (Ctrl-Alt-F3) and run this there, or stop that program",
                    console->path);
    return 0;
}

static int bring_to_front(struct console *console, struct failure *failure)
{
    int64_t deadline = now_ns() + 3 * SECOND;

    if (console_active(console) != console->number &&
        ioctl(console->fd, VT_ACTIVATE, console->number) != 0)
        return fail_errno(failure, "switch to", console->path);
    /* VT_WAITACTIVE would wait for ever on a program that does not let go. */
    while (console_active(console) != console->number) {
        if (now_ns() > deadline)
            return fail(failure, EBUSY,
                        "the program on the screen does not allow a switch to %s; stop it",
                        console->path);
        poll(NULL, 0, 10);
    }
    return 0;
}

int console_take(struct console *console, struct switches *switches, struct failure *failure)
{
    errno = -switches_start(switches, console->fd);
    if (errno != 0)
        return fail_errno(failure, "take over", console->path);
    console->is_taken = true;
    return bring_to_front(console, failure);
}

int console_hide_text(struct console *console, struct failure *failure)
{
    return control(console, KDSETMODE, KD_GRAPHICS) == 0
               ? 0
               : fail_errno(failure, "hide the text on", console->path);
}

void console_allow_switch(struct console *console)
{
    control(console, VT_RELDISP, 1);
}

void console_restore(struct console *console, bool repaint)
{
    const struct vt_mode automatic = {.mode = VT_AUTO};
    int now = KD_TEXT;

    if (!console->is_taken)
        return;
    console->is_taken = false;
    control(console, KDGETMODE, (unsigned long)&now);
    if (repaint && now == KD_TEXT)
        control(console, KDSETMODE, KD_GRAPHICS);
    /* Graphics mode is left only to a program that had set it, and has not given it up since. */
    if (console->mode_before == KD_TEXT || now == KD_TEXT)
        control(console, KDSETMODE, KD_TEXT);
    console_allow_switch(console);
    control(console, VT_SETMODE, (unsigned long)&automatic);

    /* Keys from a keyboard that could not be grabbed have queued up for the shell. */
    tcflush(console->fd, TCIFLUSH);
    if (console->active_before != console->number && console_active(console) == console->number)
        control(console, VT_ACTIVATE, (unsigned long)console->active_before);
}
