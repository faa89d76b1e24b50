#include "seat/switches.h"

#include "seat/console.h"
#include "seat/system.h"

#include <errno.h>
#include <linux/vt.h>
#include <sys/eventfd.h>
#include <sys/ioctl.h>
#include <sys/resource.h>

static long count_sleeps(void)
{
    struct rusage usage = {0};

    getrusage(RUSAGE_THREAD, &usage);
    return usage.ru_nvcsw;
}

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
        const long sleeps = count_sleeps();

        /*
         * A wait that ends with none means that another thread took it, which is news too; unless
         * the process was stopped and continued, which makes a second sleep.
         */
        if (sigwaitinfo(&wanted, NULL) == CONSOLE_SIGNAL || count_sleeps() <= sleeps + 1)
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
