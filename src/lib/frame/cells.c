#include "frame/cells.h"

#include "frame/hash.h"

#include <stdlib.h>

static int32_t cell_of(int32_t pixel)
{
    return (int32_t)((uint32_t)pixel / CELL);
}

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

    *cells = (struct cells){bounds, all.right, .recorded = calloc(2 * count, sizeof(uint64_t))};
    cells->drawn = cells->recorded ? cells->recorded + count : NULL;
    return cells->recorded && bitmap_init(&cells->changed, all.right, all.bottom);
}

void cells_finish(struct cells *cells)
{
    free(cells->recorded);
    bitmap_finish(&cells->changed);
    *cells = (struct cells){0};
}

static inline void extend_histories(uint64_t *row, int32_t left, int32_t right, uint64_t hash)
{
    for (int32_t x = left; x < right; x++)
        row[x] = (row[x] ^ row[x] >> 32) * HASH_FACTOR + hash;
}

void cells_add(struct cells *cells, struct box box, struct box solid, uint64_t hash)
{
    const struct box reached = cells_round(box);
    const struct box covered = box_is_empty(&solid) ? solid : cells_within(cells, solid);
    uint64_t *row = cells->recorded + (ptrdiff_t)reached.top * cells->columns;

    cells->reached = box_around(&cells->reached, &reached);
    for (int32_t y = reached.top; y < reached.bottom; y++, row += cells->columns) {
        if (y < covered.top || y >= covered.bottom || covered.left >= covered.right) {
            extend_histories(row, reached.left, reached.right, hash);
            continue;
        }
        extend_histories(row, reached.left, covered.left, hash);
        for (int32_t x = covered.left; x < covered.right; x++)
            row[x] = hash;
        extend_histories(row, covered.right, reached.right, hash);
    }
}

/* In each row of cells, from where it is a pixel above that row to where it is a pixel below. */
void cells_add_line(struct cells *cells, const struct short_line *line, uint64_t hash)
{
    const int32_t left = (int32_t)min_int(line->x0, line->x1),
                  right = (int32_t)max_int(line->x0, line->x1) + 1;
    const int32_t top = (int32_t)max_int(min_int(line->y0, line->y1), 0);
    const int32_t end = (int32_t)min_int(max_int(line->y0, line->y1) + 1, cells->bounds.bottom);
    const bool is_level = line->y0 == line->y1;
    const double slope = is_level ? 0 : (double)(line->x1 - line->x0) / (line->y1 - line->y0);

    for (int32_t y = top / CELL * CELL; y < end; y += CELL) {
        const double above = line->x0 + slope * (y - 1 - line->y0);
        const double below = above + slope * (CELL + 1);
        const double low = slope < 0 ? below : above, high = slope < 0 ? above : below;
        const struct box part =
            box_cut(&cells->bounds, is_level || low - 2 < left ? left : (int32_t)low - 2, y,
                    is_level || high + 3 > right ? right : (int32_t)high + 3, y + 1);

        if (!box_is_empty(&part))
            cells_add(cells, part, (struct box){0}, hash);
    }
}

void cells_spoil(struct cells *cells, struct box box)
{
    const struct box reached = cells_round(box);
    const uint64_t hash = hash_word(0, ++cells->novelty);

    for (ptrdiff_t y = reached.top; y < reached.bottom; y++) {
        for (ptrdiff_t x = reached.left; x < reached.right; x++)
            cells->recorded[y * cells->columns + x] = cells->drawn[y * cells->columns + x] = hash;
    }
}

static bool row_differs(const struct cells *cells, int32_t y)
{
    const ptrdiff_t first = (ptrdiff_t)y * cells->columns + cells->reached.left;

    return memcmp(cells->recorded + first, cells->drawn + first,
                  (size_t)(cells->reached.right - cells->reached.left) * sizeof(uint64_t)) != 0;
}

bool cells_differ(const struct cells *cells)
{
    for (int32_t y = cells->reached.top; y < cells->reached.bottom; y++) {
        if (row_differs(cells, y))
            return true;
    }
    return false;
}

void cells_compare(struct cells *cells)
{
    bitmap_clear(&cells->changed);
    for (int32_t y = cells->reached.top; y < cells->reached.bottom; y++) {
        const uint64_t *recorded = cells->recorded + (ptrdiff_t)y * cells->columns;
        uint64_t *drawn = cells->drawn + (ptrdiff_t)y * cells->columns;

        if (!row_differs(cells, y))
            continue;
        for (int32_t x = cells->reached.left; x < cells->reached.right; x++) {
            if (drawn[x] != recorded[x])
                bitmap_add(&cells->changed, (struct box){x, y, x + 1, y + 1});
            drawn[x] = recorded[x];
        }
    }
    cells->reached = (struct box){0};
}
