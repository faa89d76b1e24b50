/*
 * Finds the shapes near a place without looking at the rest. Each is in one cell, of the finest
 * grid whose cells are as large as it is, so the index costs one link for each shape.
 */
#ifndef SKETCH_INDEX_H
#define SKETCH_INDEX_H

#include "drawing/model.h"
#include "text/array.h"

#define INDEX_LEVELS 8
#define INDEX_SIDE (1 << (INDEX_LEVELS - 1))
#define NO_ITEM UINT32_MAX

/* On the page, with both ends included. */
struct bounds {
    int16_t left, top, right, bottom;
};

static inline bool bounds_meet(struct bounds a, struct bounds b)
{
    return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

struct index_entry {
    struct bounds bounds;
    uint32_t next; /* plus 1 */
};

struct index {
    int shift; /* the finest cells are 2^this wide */
    uint32_t heads[INDEX_SIDE * INDEX_SIDE * 4 / 3 + 1];
    ARRAY(struct index_entry) entries; /* by item */
    ARRAY(uint32_t) found;
    size_t visits; /* entries looked at, ever */
};

void index_init(struct index *index, struct size page);
void index_finish(struct index *index);

/* There is an entry for `item` already. */
void index_insert(struct index *index, uint32_t item, struct bounds bounds);
void index_remove(struct index *index, uint32_t item);

/* Fills `found`, in no order. False if memory is short. */
bool index_find(struct index *index, struct area area);

/* Puts `found` in drawing order. */
void index_sort(struct index *index);

#endif
