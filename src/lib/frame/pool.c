#include "frame/pool.h"

#include "frame/lock.h"

#include <errno.h>
#include <unistd.h>

struct worker {
    struct pool *pool;
    pthread_t thread;
    struct scratch scratch;
};

struct pool {
    pthread_mutex_t lock;
    pthread_cond_t wake, done;
    pool_job *job; /* NULL once the caller has found the queue empty */
    void *data;
    unsigned round;
    int busy;
    bool closing;
    pid_t process; /* a forked child has none of the threads */
    int count;
    struct worker workers[];
};

static void *work(void *data)
{
    struct worker *worker = data;
    struct pool *pool = worker->pool;
    unsigned round = 0;

    pthread_mutex_lock(&pool->lock);
    while (!pool->closing) {
        if (!pool->job || round == pool->round) {
            pthread_cond_wait(&pool->wake, &pool->lock);
            continue;
        }

        pool_job *job = pool->job;
        void *job_data = pool->data;
        round = pool->round;
        pool->busy++;
        pthread_mutex_unlock(&pool->lock);
        job(job_data, &worker->scratch);
        scratch_trim(&worker->scratch);
        pthread_mutex_lock(&pool->lock);
        pool->busy--;
        pthread_cond_signal(&pool->done);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

int pool_size(const struct pool *pool)
{
    return pool ? pool->count + 1 : 1;
}

void pool_run(struct pool *pool, pool_job *job, void *data, struct scratch *own)
{
    if (pool->process != getpid()) {
        job(data, own);
        return;
    }
    pthread_mutex_lock(&pool->lock);
    pool->job = job;
    pool->data = data;
    pool->round++;
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_broadcast(&pool->wake);

    job(data, own);

    pthread_mutex_lock(&pool->lock);
    pool->job = NULL;
    while (pool->busy > 0)
        pthread_cond_wait(&pool->done, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
}

void pool_destroy(struct pool *pool)
{
    if (!pool || pool->process != getpid())
        return;
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    pthread_cond_broadcast(&pool->wake);
    pthread_mutex_unlock(&pool->lock);
    for (int i = 0; i < pool->count; i++) {
        pthread_join(pool->workers[i].thread, NULL);
        scratch_finish(&pool->workers[i].scratch);
    }
    pthread_cond_destroy(&pool->done);
    pthread_cond_destroy(&pool->wake);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

static int start_workers(struct pool *pool, int count)
{
    int status = 0;

    while (pool->count < count && status == 0) {
        struct worker *worker = &pool->workers[pool->count];

        worker->pool = pool;
        status = thread_start(&worker->thread, "rastrum-draw", work, worker);
        pool->count += status == 0;
    }
    return status;
}

int pool_create(struct pool **created, int threads)
{
    struct pool *pool = calloc(1, sizeof *pool + (size_t)(threads - 1) * sizeof *pool->workers);

    if (!pool)
        return -ENOMEM;
    pool->process = getpid();
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->wake, NULL);
    pthread_cond_init(&pool->done, NULL);

    int status = start_workers(pool, threads - 1);
    if (status == 0)
        *created = pool;
    else
        pool_destroy(pool);
    return status;
}
