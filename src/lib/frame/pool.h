/* Threads that wait to share a job with the caller. */
#ifndef FRAME_POOL_H
#define FRAME_POOL_H

#include "raster/target.h"

typedef void pool_job(void *data, struct scratch *scratch);

struct pool;

/* For two threads or more, the caller's included. */
int pool_create(struct pool **created, int threads);

/* The threads that a job runs on, the caller's included. NULL is a pool of one. */
int pool_size(const struct pool *pool);

/*
 * Runs `job` on the caller and on each thread that wakes in time, and waits for those that began.
 * So the job must take its work from a common queue.
 */
void pool_run(struct pool *pool, pool_job *job, void *data, struct scratch *own);
void pool_destroy(struct pool *pool);

#endif
