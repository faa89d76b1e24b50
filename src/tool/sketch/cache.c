#include "sketch/cache.h"

#include <sys/param.h>

void cache_finish(struct cache *cache)
{
    free(cache->bytes);
    free(cache->places.items);
}

static size_t text_size_of(const struct shape *shape)
{
    return shape->text ? strlen(shape->text) + 1 : 0;
}

size_t cache_size_of(const struct shape *shape)
{
    return shape->count * sizeof *shape->numbers + text_size_of(shape);
}

static size_t run_count_of(const struct shape *shape)
{
    const size_t points = figure_handle_count(shape);

    return points > RUN_LENGTH + 1 ? howmany(points - 1, RUN_LENGTH) : 0;
}

static struct run measure_run(const struct shape *shape, size_t first)
{
    const size_t last = MIN(first + RUN_LENGTH, figure_handle_count(shape) - 1);
    struct rastrum_point before = figure_handle(shape, first);
    struct run run = {extent_of(before), 0};

    for (size_t i = first + 1; i <= last; i++) {
        const struct rastrum_point point = figure_handle(shape, i);

        run.extent = extent_union(run.extent, extent_of(point));
        run.longest = fmax(run.longest, hypot(point.x - before.x, point.y - before.y));
        before = point;
    }
    return run;
}

/* Only the pages that are written to take up memory. */
static bool make_room(struct cache *cache, size_t size)
{
    if (size > CACHE_BYTES || (!cache->bytes && !(cache->bytes = malloc(CACHE_BYTES))))
        return false;
    if (cache->used + size > CACHE_BYTES) {
        memset(cache->places.items, 0, cache->places.count * sizeof *cache->places.items);
        cache->used = 0;
    }
    return true;
}

const struct parsed *cache_add(struct cache *cache, uint32_t item, const struct shape *shape)
{
    struct entry {
        struct parsed parsed;
        struct run runs[]; /* and then the numbers, and the text */
    } * entry;
    const size_t run_count = run_count_of(shape);
    const size_t size = sizeof *entry + run_count * sizeof(struct run) + cache_size_of(shape);

    if (!make_room(cache, size))
        return NULL;
    entry = (void *)(cache->bytes + cache->used);
    cache->places.items[item] = (uint32_t)cache->used + 1;
    cache->used += roundup(size, _Alignof(struct entry));

    double *numbers = (double *)(entry->runs + run_count);
    entry->parsed = (struct parsed){*shape, run_count > 0 ? entry->runs : NULL};
    for (size_t i = 0; i < run_count; i++)
        entry->runs[i] = measure_run(shape, i * RUN_LENGTH);
    if (shape->count > 0)
        entry->parsed.shape.numbers =
            memcpy(numbers, shape->numbers, shape->count * sizeof *numbers);
    if (shape->text)
        entry->parsed.shape.text = memcpy(numbers + shape->count, shape->text, text_size_of(shape));
    return &entry->parsed;
}

void cache_forget(struct cache *cache, uint32_t item)
{
    cache->places.items[item] = 0;
}
