/*
 * Shapes that have been parsed, so that their lines need not be read again. The text stays the
 * truth: anything here may be forgotten, and all of it is when it would pass CACHE_BYTES.
 */
#ifndef SKETCH_CACHE_H
#define SKETCH_CACHE_H

#include "sketch/figure.h"

/* A point takes 17 bytes with its share of a run, so this is nearly a million. */
#define CACHE_BYTES ((size_t)16 << 20)

#define RUN_LENGTH 32

/* Run r is a shape's segments from point r * RUN_LENGTH on, for passing over all of them at once.
 */
struct run {
    struct extent extent;
    double longest; /* of those segments */
};

struct parsed {
    struct shape shape;
    const struct run *runs; /* NULL for a shape of one run or less */
};

struct cache {
    char *bytes; /* CACHE_BYTES of them, or NULL until the first shape */
    size_t used;
    ARRAY(uint32_t) places; /* by item: where it is in the bytes, plus 1; or 0 */
};

void cache_finish(struct cache *cache);

/* What its numbers and text take. */
size_t cache_size_of(const struct shape *shape);

/* NULL if it is not there. It lasts until the next is added. */
static inline const struct parsed *cache_find(const struct cache *cache, uint32_t item)
{
    const uint32_t place = cache->places.items[item];

    return place ? (const void *)(cache->bytes + place - 1) : NULL;
}

/* Gives the copy, or NULL if memory is short. There is a place for `item` already. */
const struct parsed *cache_add(struct cache *cache, uint32_t item, const struct shape *shape);
void cache_forget(struct cache *cache, uint32_t item);

#endif
