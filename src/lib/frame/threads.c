/* A canvas's threads: starting them, and ending them with it. */
#include "canvas/canvas.h"
#include "frame/pool.h"

#include <errno.h>

int rastrum_set_threads(struct rastrum_canvas *canvas, int threads)
{
    struct pool *pool = NULL;

    if (threads < 1 || threads > RASTRUM_MAX_THREADS)
        return -ERANGE;
    if (threads == pool_size(canvas->pool))
        return 0;

    int status = threads > 1 ? pool_create(&pool, threads) : 0;
    if (status != 0)
        return status;
    pool_destroy(canvas->pool);
    canvas->pool = pool;
    canvas_refresh(canvas);
    return 0;
}

void rastrum_canvas_destroy(struct rastrum_canvas *canvas)
{
    if (!canvas)
        return;
    pool_destroy(canvas->pool);
    canvas_free(canvas);
}
