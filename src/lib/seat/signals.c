#include "seat/signals.h"

#include "seat/system.h"

#include <pthread.h>
#include <sys/signalfd.h>
#include <unistd.h>

int signals_open(struct signals *signals, struct failure *failure)
{
    /* A stopped program would keep the keyboard grabbed, so the stopping signals are taken too. */
    static const int all[] = {SIGINT, SIGTERM, SIGQUIT, SIGHUP, SIGTSTP, SIGTTIN, SIGTTOU};
    const size_t count = sizeof all / sizeof *all;
    struct sigaction hangup;
    sigset_t wanted, before;

    sigemptyset(&wanted);
    for (size_t i = 0; i < count; i++)
        sigaddset(&wanted, all[i]);
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler == SIG_IGN)
        sigdelset(&wanted, SIGHUP); /* under nohup */

    signals->fd = signalfd(-1, &wanted, SFD_NONBLOCK | SFD_CLOEXEC);
    if (signals->fd < 0)
        return fail_errno(failure, "watch for signals", "");
    pthread_sigmask(SIG_BLOCK, &wanted, &before);
    signals->blocked_here = wanted;
    for (size_t i = 0; i < count; i++) {
        if (sigismember(&before, all[i]))
            sigdelset(&signals->blocked_here, all[i]);
    }
    return 0;
}

int signals_next(const struct signals *signals)
{
    struct signalfd_siginfo info;

    return read(signals->fd, &info, sizeof info) == sizeof info ? (int)info.ssi_signo : 0;
}

void signals_close(struct signals *signals)
{
    if (signals->fd < 0)
        return;
    while (signals_next(signals) != 0)
        continue;
    close_fd(&signals->fd);
    pthread_sigmask(SIG_UNBLOCK, &signals->blocked_here, NULL);
}

void signals_hold(void)
{
    static const int crashes[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGTRAP, SIGSYS};
    sigset_t held;

    sigfillset(&held);
    for (size_t i = 0; i < sizeof crashes / sizeof *crashes; i++)
        sigdelset(&held, crashes[i]);
    pthread_sigmask(SIG_BLOCK, &held, NULL);
}

bool signals_has_interrupt(void)
{
    sigset_t pending;

    return sigpending(&pending) == 0 && sigismember(&pending, SIGINT);
}

bool signals_interrupt_is_ignored(void)
{
    struct sigaction action;

    return sigaction(SIGINT, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

void signals_interrupt(const struct signals *signals)
{
    sigset_t chosen;

    /* A shell has its background jobs ignore SIGINT, but this one has the keyboard. */
    const int signal = signals_interrupt_is_ignored() ? SIGTERM : SIGINT;
    kill(getpid(), signal);
    if (signals->fd < 0)
        return;
    sigemptyset(&chosen);
    sigaddset(&chosen, signal);
    pthread_sigmask(SIG_UNBLOCK, &chosen, NULL);
    pthread_sigmask(SIG_BLOCK, &chosen, NULL);
}
