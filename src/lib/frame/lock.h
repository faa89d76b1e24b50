/*
 * What a program's thread and a screen's own share. It may be taken again by its holder. The
 * screen's thread goes first, or a program that draws without a pause would keep it out for good.
 */
#ifndef FRAME_LOCK_H
#define FRAME_LOCK_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

struct lock {
    pthread_mutex_t mutex;
    int depth;
    atomic_bool is_wanted;
};

#define LOCK_INIT                                                                                  \
    {                                                                                              \
        .mutex = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP                                            \
    }

void lock_take(struct lock *lock);
void lock_give(struct lock *lock);

/* Waits for that long, under a second. If it fails it keeps its place, and must be called again. */
bool lock_take_first(struct lock *lock, long nanoseconds);

/* Starts a thread on which none of the program's signals can land. Gives a negative errno value. */
int thread_start(pthread_t *thread, const char *name, void *(*run)(void *data), void *data);

#endif
