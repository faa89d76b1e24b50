#ifndef SHAPE_STORAGE_H
#define SHAPE_STORAGE_H

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* Working memory that grows and is kept from one shape to the next. New bytes are zero. */
struct storage {
    void *data;
    size_t size;
};

static inline bool storage_reserve(struct storage *storage, size_t size)
{
    if (size <= storage->size)
        return true;

    size_t grown = size + storage->size / 2;
    char *data = realloc(storage->data, grown);
    if (!data)
        return false;
    memset(data + storage->size, 0, grown - storage->size);
    *storage = (struct storage){data, grown};
    return true;
}

static inline void storage_trim(struct storage *storage, size_t most_kept)
{
    if (storage->size > most_kept) {
        free(storage->data);
        *storage = (struct storage){0};
    }
}

#endif
