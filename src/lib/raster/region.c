#include "raster/region.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

int region_init(struct region *region, int32_t width, int32_t height, int shift)
{
    /* At least one spare bit ends every row's last span. */
    size_t words = (size_t)(((width - 1) >> shift) + 1) / 64 + 1;
    uint64_t *bits = calloc((size_t)height, words * sizeof *bits + sizeof(bool));

    if (!bits)
        return -ENOMEM;
    *region =
        (struct region){bits, (bool *)(bits + words * (size_t)height), words, width, height, shift};
    return 0;
}

void region_finish(struct region *region)
{
    free(region->bits);
    *region = (struct region){0};
}

static uint64_t *row_of(const struct region *region, int32_t y)
{
    return region->bits + (size_t)y * region->words;
}

void region_add_span(struct region *region, int32_t y, int32_t left, int32_t right)
{
    uint64_t *row = row_of(region, y);
    uint32_t first = (uint32_t)left >> region->shift, last = (uint32_t)(right - 1) >> region->shift;
    uint64_t mask = UINT64_MAX << first % 64;

    for (uint32_t word = first / 64; word < last / 64; word++, mask = UINT64_MAX)
        row[word] |= mask;
    row[last / 64] |= mask & UINT64_MAX >> (63 - last % 64);
    region->row_used[y] = true;
}

void line_spans(struct line line, region_visit *visit, void *data)
{
    while (line.count > 0) {
        int32_t y = line.y, left = line.x, right = left;

        for (; line.count > 0 && line.y == y; right++)
            line_step(&line);
        visit(data, y, left, right);
    }
}

static void add_visited(void *region, int32_t y, int32_t left, int32_t right)
{
    region_add_span(region, y, left, right);
}

void region_add_line(struct region *region, struct line line)
{
    line_spans(line, add_visited, region);
}

void region_add_all(struct region *region)
{
    for (int32_t y = 0; y < region->height; y++)
        region_add_span(region, y, 0, region->width);
}

/* The first used row from y on, or the height. */
static int32_t next_row(const struct region *region, int32_t y)
{
    const bool *used = memchr(region->row_used + y, true, (size_t)(region->height - y));

    return used ? (int32_t)(used - region->row_used) : region->height;
}

void region_add_region(struct region *region, const struct region *other)
{
    for (int32_t y = next_row(other, 0); y < other->height; y = next_row(other, y + 1)) {
        for (size_t word = 0; word < region->words; word++)
            row_of(region, y)[word] |= row_of(other, y)[word];
        region->row_used[y] = true;
    }
}

void region_clear(struct region *region)
{
    for (int32_t y = next_row(region, 0); y < region->height; y = next_row(region, y + 1)) {
        memset(row_of(region, y), 0, region->words * sizeof *region->bits);
        region->row_used[y] = false;
    }
}

static void visit_row(const struct region *region, int32_t y, region_visit *visit, void *data)
{
    const uint64_t *row = row_of(region, y);
    uint64_t carry = 0;
    int32_t left = -1;

    for (size_t word = 0; word < region->words; word++) {
        uint64_t changes = row[word] ^ (row[word] << 1 | carry);

        for (carry = row[word] >> 63; changes != 0; changes &= changes - 1) {
            int32_t x = ((int32_t)word * 64 + __builtin_ctzll(changes)) << region->shift;

            if (left >= 0)
                visit(data, y, left, (int32_t)min_int(x, region->width));
            left = left >= 0 ? -1 : x;
        }
    }
}

void region_spans(const struct region *region, region_visit *visit, void *data)
{
    for (int32_t y = next_row(region, 0); y < region->height; y = next_row(region, y + 1))
        visit_row(region, y, visit, data);
}
