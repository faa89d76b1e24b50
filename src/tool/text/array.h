#ifndef TEXT_ARRAY_H
#define TEXT_ARRAY_H

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* A growing array, which starts as {0} and is ended with free(array.items). */
#define ARRAY(type)                                                                                \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

static inline bool array_grow(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    size_t grown = needed + *capacity / 2 + 16;
    void *memory;

    memcpy(&memory, items, sizeof memory);
    memory = reallocarray(memory, grown, item_size);
    if (!memory)
        return false;
    memcpy(items, &memory, sizeof memory);
    *capacity = grown;
    return true;
}

static inline void array_trim(void *items, size_t *capacity, size_t count, size_t item_size)
{
    const size_t kept_bytes = 16384;

    if (*capacity * item_size > 4 * (count * item_size + kept_bytes)) {
        size_t none = 0;

        if (array_grow(items, &none, count + kept_bytes / item_size, item_size))
            *capacity = none;
    }
}

/* Gives back most of the room that is not in use, if there is much. */
#define ARRAY_TRIM(array)                                                                          \
    array_trim(&(array).items, &(array).capacity, (array).count, sizeof *(array).items)

/* Makes room for `more` items after the last. Both are false if memory is short. */
#define ARRAY_RESERVE(array, more)                                                                 \
    ((array).count + (more) <= (array).capacity ||                                                 \
     array_grow(&(array).items, &(array).capacity, (array).count + (more), sizeof *(array).items))
#define ARRAY_PUSH(array, item)                                                                    \
    (ARRAY_RESERVE(array, 1) && ((array).items[(array).count++] = (item), true))

#endif
