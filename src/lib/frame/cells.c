#include "frame/cells.h"

#include <stdlib.h>

static struct box cells_round(struct box box)
{
    return (struct box){cell_of(box.left), cell_of(box.top), cell_of(box.right + CELL - 1),
                        cell_of(box.bottom + CELL - 1)};
}

/* A cell that the picture's edge cuts short is covered if the rest of it is. */
static struct box cells_within(const struct cells *cells, struct box box)
{
    return (struct box){cell_of(box.left + CELL - 1), cell_of(box.top + CELL - 1),
                        cell_of(box.right + (box.right == cells->bounds.right ? CELL - 1 : 0)),
                        cell_of(box.bottom + (box.bottom == cells->bounds.bottom ? CELL - 1 : 0))};
}

bool cells_init(struct cells *cells, int32_t width, int32_t height)
{
    const struct box bounds = {0, 0, width, height}, all = cells_round(bounds);
    const size_t count = (size_t)box_pixels(&all);

    *cells = (struct cells){
        .bounds = bounds,
        .columns = all.right,
        .rows = all.bottom,
        .recorded = calloc(count, sizeof *cells->recorded),
        .drawn = calloc(count, sizeof *cells->drawn),
        .last_calls = calloc(count, sizeof *cells->last_calls),
    };
    return cells->recorded && cells->drawn && cells->last_calls &&
           bitmap_init(&cells->changed, all.right, all.bottom);
}

void cells_finish(struct cells *cells)
{
    free(cells->recorded);
    free(cells->drawn);
    free(cells->last_calls);
    bitmap_finish(&cells->changed);
    *cells = (struct cells){0};
}

/* The box is of cells, and may be empty. */
static inline void extend_histories(struct cells *cells, struct box box, uint64_t hash)
{
    uint64_t *row = cells->recorded + (ptrdiff_t)box.top * cells->columns;

    for (int32_t y = box.top; y < box.bottom; y++, row += cells->columns) {
        for (int32_t x = box.left; x < box.right; x++)
            row[x] = hash_append(row[x], hash);
    }
}

void cells_mark(struct cells *cells, struct box box, uint64_t hash)
{
    extend_histories(cells, cells_round(box), hash);
}

void cells_cover(struct cells *cells, struct box box, struct box solid, uint64_t hash)
{
    const struct box all = cells_round(box), covered = cells_within(cells, solid);

    if (box_is_empty(&covered)) {
        extend_histories(cells, all, hash);
        return;
    }

    const struct box round_covered[] = {{all.left, all.top, all.right, covered.top},
                                        {all.left, covered.top, covered.left, covered.bottom},
                                        {covered.right, covered.top, all.right, covered.bottom},
                                        {all.left, covered.bottom, all.right, all.bottom}};
    const ptrdiff_t columns = cells->columns, count = covered.right - covered.left;
    uint64_t *const first_row = cells->recorded + covered.top * columns + covered.left;

    for (int i = 0; i < 4; i++)
        extend_histories(cells, round_covered[i], hash);
    for (ptrdiff_t x = 0; x < count; x++)
        first_row[x] = hash;
    for (ptrdiff_t y = 1; y < covered.bottom - covered.top; y++)
        memcpy(first_row + y * columns, first_row, (size_t)count * sizeof *first_row);
}

void cells_begin_call(struct cells *cells)
{
    cells->call++;
}

void cells_mark_piecemeal(struct cells *cells, struct box box, uint64_t hash)
{
    const struct box reached = cells_round(box);
    const uint32_t call = cells->call;

    for (ptrdiff_t y = reached.top; y < reached.bottom; y++) {
        uint64_t *histories = cells->recorded + y * cells->columns;
        uint32_t *last_calls = cells->last_calls + y * cells->columns;

        for (int32_t x = reached.left; x < reached.right; x++) {
            const uint64_t start_of_call = last_calls[x] != call ? 1 : 0;

            histories[x] = hash_append(histories[x], hash + start_of_call);
            last_calls[x] = call;
        }
    }
}

void cells_invalidate(struct cells *cells, struct box box)
{
    const struct box reached = cells_round(box);
    const uint64_t hash = hash_word(0, ++cells->unrecorded);

    for (ptrdiff_t y = reached.top; y < reached.bottom; y++) {
        for (ptrdiff_t x = reached.left; x < reached.right; x++)
            cells->recorded[y * cells->columns + x] = cells->drawn[y * cells->columns + x] = hash;
    }
}

bool cells_differ(const struct cells *cells)
{
    return memcmp(cells->recorded, cells->drawn,
                  (size_t)cells->rows * (size_t)cells->columns * sizeof *cells->drawn) != 0;
}

void cells_begin_record(struct cells *cells)
{
    cells->call_before_record = cells->call;
}

double cells_moved_share(const struct cells *cells, struct box box)
{
    const uint32_t calls = cells->call - cells->call_before_record;
    int32_t marked = 0, moved = 0;

    for (int32_t y = box.top; calls > 0 && y < box.bottom; y++) {
        for (int32_t x = box.left; x < box.right; x++) {
            const bool is_marked = cells->call - cells->last_calls[y * cells->columns + x] < calls;

            marked += is_marked;
            moved += is_marked && bitmap_has(&cells->changed, x, y);
        }
    }
    return marked > 0 ? (double)moved / marked : 0;
}

void cells_compare(struct cells *cells)
{
    const int32_t columns = cells->columns;

    bitmap_clear(&cells->changed);
    for (int32_t y = 0; y < cells->rows; y++) {
        const uint64_t *recorded = cells->recorded + (ptrdiff_t)y * columns;
        uint64_t *drawn = cells->drawn + (ptrdiff_t)y * columns;

        if (memcmp(recorded, drawn, (size_t)columns * sizeof *drawn) == 0)
            continue;
        for (int32_t x = 0; x < columns; x++) {
            const int32_t left = x;

            for (; x < columns && drawn[x] != recorded[x]; x++)
                drawn[x] = recorded[x];
            if (x > left)
                bitmap_add(&cells->changed, (struct box){left, y, x, y + 1});
        }
    }
}
