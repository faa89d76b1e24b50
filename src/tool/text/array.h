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

/* Makes room for `more` items after the last. Both are false if memory is short. */
#define ARRAY_RESERVE(array, more)                                                                 \
    ((array).count + (more) <= (array).capacity ||                                                 \
     array_grow(&(array).items, &(array).capacity, (array).count + (more), sizeof *(array).items))
#define ARRAY_PUSH(array, item)                                                                    \
    (ARRAY_RESERVE(array, 1) && ((array).items[(array).count++] = (item), true))

#endif
