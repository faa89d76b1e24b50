/* Thin opaque lines come in their tens of thousands, and so mark their cells by a way of their own.
 */
#include "frame/marks.h"

#include "frame/along.h"

/*
 * Once long lines have crossed each cell this often, on average, a line that moves has much else
 * drawn again with it in any case. Further ones then mark one box for a group, which is quicker.
 */
#define THICKET 12
#define LINES_OF_GROUP 256

/* The bits of a line's four coordinates that say which cells its ends are in. */
#define CELL_BITS (~(UINT64_C(0x0001000100010001) * (CELL - 1)))

static inline uint64_t ends_of(const struct short_line *line)
{
    uint64_t ends;

    memcpy(&ends, line, sizeof ends);
    return ends;
}

static inline uint64_t hash_line(const struct short_line *line)
{
    return hash_word(line->pixel, ends_of(line));
}

static inline void count_rows(struct census *census, const struct box *bounds,
                              const struct short_line *line)
{
    census->rows[cell_of(max_int(min_int(line->y0, line->y1), 0))].tops++;
    census->rows[cell_of(min_int(max_int(line->y0, line->y1), bounds->bottom - 1))].bottoms++;
}

struct row_marker {
    struct cells *cells;
    uint64_t hash;
    int32_t marked;
};

static inline void mark_row(void *data, struct box box)
{
    struct row_marker *marker = data;
    uint64_t *row = marker->cells->recorded + (ptrdiff_t)cell_of(box.top) * marker->cells->columns;

    for (int32_t x = cell_of(box.left); x <= cell_of(box.right - 1); x++, marker->marked++)
        row[x] = hash_append(row[x], marker->hash);
}

static void mark_as_one(struct cells *cells, struct census *census, const struct short_line *lines,
                        size_t count)
{
    struct box box = {INT16_MAX, INT16_MAX, INT16_MIN, INT16_MIN};
    uint64_t hash = 0;

    for (const struct short_line *line = lines; line < lines + count; line++) {
        hash = hash_append(hash, hash_line(line));
        count_rows(census, &cells->bounds, line);
        box = (struct box){min_int(box.left, min_int(line->x0, line->x1)),
                           min_int(box.top, min_int(line->y0, line->y1)),
                           max_int(box.right, max_int(line->x0, line->x1) + 1),
                           max_int(box.bottom, max_int(line->y0, line->y1) + 1)};
    }
    cells_mark(cells, box_common(&cells->bounds, &box), hash_word(hash, count));
}

/* Takes a long line, and in a thicket some that follow it too. Gives how many. */
static __attribute__((noinline)) size_t mark_long(struct cells *cells, struct census *census,
                                                  const struct short_line *line, size_t left)
{
    struct row_marker marker = {cells, hash_line(line), 0};

    if (census->long_marks > THICKET * cells->columns * cells->rows) {
        const size_t count = left < LINES_OF_GROUP ? left : LINES_OF_GROUP;

        mark_as_one(cells, census, line, count);
        return count;
    }
    visit_rows((struct rastrum_segment){line->x0, line->y0, line->x1, line->y1}, 1, &cells->bounds,
               mark_row, &marker);
    census->long_marks += marker.marked;
    count_rows(census, &cells->bounds, line);
    return 1;
}

/* Takes the lines that follow one another in one cell, as a map's do. Gives how many. */
static inline uint32_t mark_in_one_cell(uint64_t *history, const struct short_line *lines,
                                        const struct short_line *end)
{
    const uint64_t cell = ends_of(lines) & CELL_BITS;
    const struct short_line *line = lines;
    uint64_t hash = *history;

    do
        hash = hash_append(hash, hash_line(line));
    while (++line < end && (ends_of(line) & CELL_BITS) == cell);
    *history = hash;
    return (uint32_t)(line - lines);
}

void mark_lines(struct cells *cells, struct census *census, const struct short_line *lines,
                size_t count)
{
    const uint32_t columns = (uint32_t)cells->columns, rows = (uint32_t)cells->rows;
    const struct short_line *const end = lines + count;
    uint64_t *const histories = cells->recorded;

    for (const struct short_line *line = lines; line < end;) {
        /* A negative coordinate gives a cell far past the last. */
        const uint32_t column0 = (uint32_t)line->x0 / CELL, column1 = (uint32_t)line->x1 / CELL;
        const uint32_t row0 = (uint32_t)line->y0 / CELL, row1 = (uint32_t)line->y1 / CELL;
        const uint32_t left = column0 < column1 ? column0 : column1;
        const uint32_t right = column0 < column1 ? column1 : column0;
        const uint32_t top = row0 < row1 ? row0 : row1, bottom = row0 < row1 ? row1 : row0;
        const uint32_t span = (right - left) | (bottom - top);
        uint32_t taken = 1;

        if (span > 1 || right >= columns || bottom >= rows) {
            line += mark_long(cells, census, line, (size_t)(end - line));
            continue;
        }
        if (line + 1 < end && (span | ((ends_of(line) ^ ends_of(line + 1)) & CELL_BITS)) == 0) {
            taken = mark_in_one_cell(&histories[top * columns + left], line, end);
        } else {
            /* The corners of its box. All are read first, so a cell that is two counts once. */
            uint64_t *const upper = histories + (size_t)top * columns;
            uint64_t *const lower = histories + (size_t)bottom * columns;
            const uint64_t before[] = {upper[left], upper[right], lower[left], lower[right]};
            const uint64_t hash = hash_line(line);

            upper[left] = hash_append(before[0], hash);
            upper[right] = hash_append(before[1], hash);
            lower[left] = hash_append(before[2], hash);
            lower[right] = hash_append(before[3], hash);
        }
        census->rows[top].tops += taken;
        census->rows[bottom].bottoms += taken;
        line += taken;
    }
}
