#include "sketch/index.h"

#include <sys/param.h>

void index_init(struct index *index, struct size page)
{
    index->shift = 4;
    while (INDEX_SIDE << index->shift < MAX(page.width, page.height))
        index->shift++;
}

void index_finish(struct index *index)
{
    free(index->entries.items);
    free(index->found.items);
}

static int cell_of(const struct index *index, int level, int coordinate)
{
    return MIN(MAX(coordinate, 0) >> (index->shift + level), (INDEX_SIDE >> level) - 1);
}

/* The grids lie one after another, from the coarsest. */
static uint32_t *head_of(struct index *index, int level, int column, int row)
{
    int side = INDEX_SIDE >> level;

    return &index->heads[side * side / 3 + row * side + column];
}

static uint32_t *head_for(struct index *index, struct bounds bounds)
{
    int extent = MAX(bounds.right - bounds.left, bounds.bottom - bounds.top), level = 0;

    while (level < INDEX_LEVELS - 1 && extent > 1 << (index->shift + level))
        level++;
    return head_of(index, level, cell_of(index, level, bounds.left),
                   cell_of(index, level, bounds.top));
}

void index_insert(struct index *index, uint32_t item, struct bounds bounds)
{
    uint32_t *head = head_for(index, bounds);

    index->entries.items[item] = (struct index_entry){bounds, *head};
    *head = item + 1;
}

void index_remove(struct index *index, uint32_t item)
{
    uint32_t *link = head_for(index, index->entries.items[item].bounds);

    while (*link != item + 1)
        link = &index->entries.items[*link - 1].next;
    *link = index->entries.items[item].next;
}

static bool search_cell(struct index *index, uint32_t link, struct area area)
{
    for (; link != 0; link = index->entries.items[link - 1].next, index->visits++) {
        struct bounds bounds = index->entries.items[link - 1].bounds;

        if (bounds.left < area.x + area.width && bounds.right >= area.x &&
            bounds.top < area.y + area.height && bounds.bottom >= area.y &&
            !ARRAY_PUSH(index->found, link - 1))
            return false;
    }
    return true;
}

static int compare_items(const void *a, const void *b)
{
    return (int)*(const uint32_t *)a - (int)*(const uint32_t *)b;
}

bool index_find(struct index *index, struct area area)
{
    index->found.count = 0;
    for (int level = 0; level < INDEX_LEVELS; level++) {
        /* A shape is filed by its top left corner, which may be a cell before the area. */
        int cell = 1 << (index->shift + level);

        for (int row = cell_of(index, level, area.y - cell);
             row <= cell_of(index, level, area.y + area.height); row++) {
            for (int column = cell_of(index, level, area.x - cell);
                 column <= cell_of(index, level, area.x + area.width); column++) {
                if (!search_cell(index, *head_of(index, level, column, row), area))
                    return false;
            }
        }
    }
    return true;
}

void index_sort(struct index *index)
{
    if (index->found.count > 1)
        qsort(index->found.items, index->found.count, sizeof(uint32_t), compare_items);
}
