#ifndef SHAPE_BUFFER_H
#define SHAPE_BUFFER_H

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* Working memory that grows and is kept from one shape to the next. New bytes are zero. */
struct buffer {
    void *data;
    size_t size;
};

static inline bool buffer_reserve(struct buffer *buffer, size_t size)
{
    if (size <= buffer->size)
        return true;

    size_t grown = size + buffer->size / 2;
    char *data = realloc(buffer->data, grown);
    if (!data)
        return false;
    memset(data + buffer->size, 0, grown - buffer->size);
    *buffer = (struct buffer){data, grown};
    return true;
}

#endif
