#include "seat/guard.h"

#include "seat/system.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* So that `killall -9 NAME` does not take the guard with the program. */
static void rename_process(void)
{
    static const char name[] = "console-guard";
    size_t room = strlen(program_invocation_name);

    prctl(PR_SET_NAME, name);
    memset(program_invocation_name, 0, room);
    memcpy(program_invocation_name, name, room < sizeof name ? room : sizeof name - 1);
}

static void close_others(int socket, int console, int terminal)
{
    for (int fd = 0; fd < FD_SETSIZE; fd++) {
        if (fd != socket && fd != console && fd != terminal)
            close(fd);
    }
}

/* The kernel leaves a framebuffer that was switched off as it is. */
static void unblank(const struct console *console)
{
    char path[24];

    snprintf(path, sizeof path, "/dev/fb%d", console_framebuffer(console));

    const int fd = open(path, O_RDWR);
    if (fd >= 0)
        ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK);
}

static _Noreturn void keep_watch(int socket, struct console console,
                                 const struct terminal *terminal)
{
    struct console told;

    /* A group of its own escapes a kill of the job, and keeps the right to the terminal. */
    setpgid(0, 0);
    rename_process();
    close_others(socket, console.fd, terminal->fd);
    while (read(socket, &told, sizeof told) == sizeof told) {
        told.fd = console.fd;
        console = told;
    }

    terminal_restore(terminal);
    /* If the program led its session, the console went with it; a new session may adopt it. */
    if (console.is_taken && tcgetpgrp(console.fd) < 0 && geteuid() != 0 && fork() == 0) {
        setsid();
        console.fd = open(console.path, O_RDWR | O_NONBLOCK);
    }
    if (console.is_taken)
        unblank(&console);
    console_restore(&console, true);
    _exit(0);
}

int guard_start(struct guard *guard, const struct console *console, const struct terminal *terminal,
                struct failure *failure)
{
    sigset_t all, before;
    int ends[2];

    if (console->fd < 0 && terminal->fd < 0)
        return 0;
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return fail_errno(failure, "start the console's guard", "");

    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    *guard = (struct guard){fork(), ends[0]};
    if (guard->pid == 0) {
        close(ends[0]);
        keep_watch(ends[1], *console, terminal);
    }

    int status = guard->pid < 0 ? fail_errno(failure, "start the console's guard", "") : 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    close(ends[1]);
    if (status != 0)
        close_fd(&guard->socket);
    return status;
}

void guard_tell(const struct guard *guard, const struct console *console, bool is_taken)
{
    struct console told = *console;

    told.is_taken = is_taken;
    if (guard->socket >= 0)
        send(guard->socket, &told, sizeof told, MSG_NOSIGNAL);
}

void guard_stop(struct guard *guard)
{
    if (guard->socket < 0)
        return;
    guard_tell(guard, &(struct console){.fd = -1}, false);
    shutdown(guard->socket, SHUT_RDWR);
    close_fd(&guard->socket);
    while (waitpid(guard->pid, NULL, 0) < 0 && errno == EINTR)
        continue;
}
