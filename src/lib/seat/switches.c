#include "seat/switches.h"

#include "seat/console.h"
#include "seat/system.h"

#include <errno.h>
#include <linux/vt.h>
#include <sys/eventfd.h>
#include <sys/ioctl.h>

static void *listen_for_switches(void *data)
{
    const struct vt_mode mode = {
        .mode = VT_PROCESS, .relsig = CONSOLE_SIGNAL, .acqsig = CONSOLE_SIGNAL};
    struct switches *switches = data;
    sigset_t wanted;

    sigemptyset(&wanted);
    sigaddset(&wanted, CONSOLE_SIGNAL);
    switches->error = ioctl(switches->console_fd, VT_SETMODE, &mode) == 0 ? 0 : errno;
    sem_post(&switches->has_asked);
    while (!switches->must_stop) {
        /* A wait that ends with none means that another thread took it, which is news too. */
        sigwaitinfo(&wanted, NULL);
        eventfd_write(switches->fd, 1);
    }
    return NULL;
}

int switches_start(struct switches *switches, int console_fd)
{
    switches_stop(switches);
    *switches = (struct switches){eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC), .console_fd = console_fd};
    if (switches->fd < 0)
        return -errno;
    sem_init(&switches->has_asked, 0, 0);

    const int status =
        thread_start(&switches->thread, "rastrum-console", listen_for_switches, switches);
    if (status != 0) {
        close_fd(&switches->fd);
        return status;
    }
    while (sem_wait(&switches->has_asked) != 0)
        continue;
    if (switches->error != 0)
        switches_stop(switches);
    return -switches->error;
}

void switches_stop(struct switches *switches)
{
    if (switches->fd < 0)
        return;
    switches->must_stop = true;
    pthread_kill(switches->thread, CONSOLE_SIGNAL);
    pthread_join(switches->thread, NULL);
    sem_destroy(&switches->has_asked);
    close_fd(&switches->fd);
}

bool switches_read(const struct switches *switches)
{
    eventfd_t count;

    return switches->fd >= 0 && eventfd_read(switches->fd, &count) == 0;
}
