#include "frame/lock.h"

#include <signal.h>
#include <unistd.h>

/* The default is 8 MiB, and a 32-bit process has only so many addresses. */
#define STACK_SIZE ((size_t)1 << 20)

#define NANOSECONDS 1000000000

void lock_take(struct lock *lock)
{
    pthread_mutex_lock(&lock->mutex);
    while (lock->depth == 0 && lock->is_wanted) {
        pthread_mutex_unlock(&lock->mutex);
        usleep(50);
        pthread_mutex_lock(&lock->mutex);
    }
    lock->depth++;
}

bool lock_take_first(struct lock *lock, long nanoseconds)
{
    struct timespec until;

    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += nanoseconds;
    until.tv_sec += until.tv_nsec / NANOSECONDS;
    until.tv_nsec %= NANOSECONDS;
    lock->is_wanted = true;
    if (pthread_mutex_timedlock(&lock->mutex, &until) != 0)
        return false;
    lock->is_wanted = false;
    lock->depth++;
    return true;
}

void lock_give(struct lock *lock)
{
    lock->depth--;
    pthread_mutex_unlock(&lock->mutex);
}

int thread_start(pthread_t *thread, const char *name, void *(*run)(void *data), void *data)
{
    pthread_attr_t attributes;
    sigset_t all, before;

    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);

    const int error = pthread_create(thread, &attributes, run, data);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    if (error == 0)
        pthread_setname_np(*thread, name);
    return -error;
}
