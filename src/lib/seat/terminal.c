#include "seat/terminal.h"

#include "seat/system.h"

#include <fcntl.h>
#include <unistd.h>

void terminal_open(struct terminal *terminal)
{
    /* A descriptor of its own, so that standard input does not become non-blocking. */
    terminal->fd = tcgetpgrp(STDIN_FILENO) == getpgrp()
                       ? open("/dev/tty", O_RDWR | O_NONBLOCK | O_CLOEXEC)
                       : -1;
    if (terminal->fd < 0 || tcgetattr(terminal->fd, &terminal->before) != 0) {
        close_fd(&terminal->fd);
        return;
    }
    terminal->during = terminal->before;
    terminal->during.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    terminal->during.c_lflag |= ISIG;
    terminal->during.c_iflag &= ~(tcflag_t)IXON; /* Ctrl-S is a key */
    terminal->during.c_cc[VMIN] = 1;
    terminal->during.c_cc[VTIME] = 0;
}

void terminal_take(const struct terminal *terminal)
{
    if (terminal->fd >= 0)
        tcsetattr(terminal->fd, TCSANOW, &terminal->during);
}

void terminal_restore(const struct terminal *terminal)
{
    struct termios now;

    if (terminal->fd >= 0 && tcgetattr(terminal->fd, &now) == 0 &&
        now.c_lflag == terminal->during.c_lflag && now.c_iflag == terminal->during.c_iflag) {
        tcflush(terminal->fd, TCIFLUSH);
        tcsetattr(terminal->fd, TCSANOW, &terminal->before);
    }
}
