/*
 * Preloaded into a program in the guest.
 *
 * shim_arm(N) fails the Nth allocation or system call. TRAP_READS=1 ends the program with status 99
 * at its first read of scanout memory: the mapping is kept closed, and opened for one store at a
 * time. FLIP_LOG=FILE has the time of each page flip written there.
 */
#include <dlfcn.h>
#include <errno.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>
#include <ucontext.h>
#include <unistd.h>

static long countdown;

/* Lets the program under test stop the failures, and learn whether one happened. */
long shim_disarm(void)
{
    long left = countdown;

    countdown = 0;
    return left;
}

void shim_arm(long calls)
{
    countdown = calls;
}

static bool fails(void)
{
    if (countdown == 0 || --countdown > 0)
        return false;
    errno = ENOMEM;
    return true;
}

/* Defined under other names, so that they need not match the headers' prototypes. */
#define FAILING(function, failure)                                                                 \
    long failing_##function(long a, long b, long c, long d, long e, long f) __asm__(#function);    \
    long failing_##function(long a, long b, long c, long d, long e, long f)                        \
    {                                                                                              \
        return fails() ? (failure)                                                                 \
                       : ((long (*)(long, long, long, long, long, long))dlsym(                     \
                             RTLD_NEXT, #function))(a, b, c, d, e, f);                             \
    }

FAILING(open64, -1)
FAILING(ioctl, -1)
FAILING(epoll_create1, -1)
FAILING(epoll_ctl, -1)
FAILING(timerfd_create, -1)
FAILING(signalfd, -1)
FAILING(inotify_init1, -1)
FAILING(inotify_add_watch, -1)
FAILING(socket, -1)
FAILING(socketpair, -1)
FAILING(bind, -1)
FAILING(fork, -1)
FAILING(flock, -1)
FAILING(fstat64, -1)
FAILING(opendir, 0)

/* libevdev 1.13 loses its copy of a device's name if a later query fails. That leak is its own. */
bool shim_libevdev_failed;

int libevdev_new_from_fd(int fd, void **device)
{
    int status = ((int (*)(int, void **))dlsym(RTLD_NEXT, "libevdev_new_from_fd"))(fd, device);

    shim_libevdev_failed |= status != 0;
    return status;
}

int drmModePageFlip(int fd, uint32_t crtc, uint32_t buffer, uint32_t flags, void *data)
{
    static FILE *log;
    const char *path = getenv("FLIP_LOG");
    struct timespec now;

    if (path && (log || (log = fopen(path, "w")))) {
        clock_gettime(CLOCK_MONOTONIC, &now);
        fprintf(log, "%ld.%09ld\n", (long)now.tv_sec, now.tv_nsec);
        fflush(log);
    }
    return ((int (*)(int, uint32_t, uint32_t, uint32_t, void *))dlsym(
        RTLD_NEXT, "drmModePageFlip"))(fd, crtc, buffer, flags, data);
}

void *libc_malloc(size_t size) __asm__("__libc_malloc");
void *libc_calloc(size_t count, size_t size) __asm__("__libc_calloc");

void *malloc(size_t size)
{
    return fails() ? NULL : libc_malloc(size);
}

void *calloc(size_t count, size_t size)
{
    return fails() ? NULL : libc_calloc(count, size);
}

#ifdef __x86_64__
#define TRAP_FLAG 0x100
#define WRITE_FAULT 2

static char *opened;

static void on_signal(int signal, siginfo_t *info, void *data)
{
    greg_t *registers = ((ucontext_t *)data)->uc_mcontext.gregs;

    if (opened)
        mprotect(opened, 8192, PROT_NONE);
    registers[REG_EFL] &= ~TRAP_FLAG;
    opened = NULL;
    if (signal == SIGTRAP)
        return;
    if (!(registers[REG_ERR] & WRITE_FAULT))
        _exit(99);
    opened = (char *)info->si_addr - (size_t)info->si_addr % 4096;
    mprotect(opened, 8192, PROT_READ | PROT_WRITE);
    registers[REG_EFL] |= TRAP_FLAG;
}

void *mmap(void *address, size_t size, int protection, int flags, int fd, off_t offset)
{
    struct sigaction action = {.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO};

    if (fails())
        return MAP_FAILED;
    if (fd >= 0 && protection & PROT_WRITE && getenv("TRAP_READS")) {
        sigaction(SIGSEGV, &action, NULL);
        sigaction(SIGTRAP, &action, NULL);
        protection = PROT_NONE;
    }
    return ((void *(*)(void *, size_t, int, int, int, off_t))dlsym(RTLD_NEXT, "mmap64"))(
        address, size, protection, flags, fd, offset);
}
#endif
