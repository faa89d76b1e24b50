#ifndef CANVAS_STAMP_H
#define CANVAS_STAMP_H

#include <rastrum/canvas.h>

#include <stdatomic.h>
#include <stdbool.h>

struct rastrum_stamp {
    atomic_int holders; /* its maker, and each recorded call that has yet to draw it */
    int32_t width, height, bytes;
    bool was_drawn, is_opaque;
    uint64_t hash; /* of its pixels; 0 until a record needs it */
    uint32_t pixels[];
};

static inline size_t stamp_size(const struct rastrum_stamp *stamp)
{
    return (size_t)stamp->width * (size_t)stamp->height * (size_t)stamp->bytes;
}

/* Notes what can be known once its pixels are set. */
void stamp_seal(struct rastrum_stamp *stamp);

#endif
