/* A set of pixels, kept as one bit for each cell of 2^shift pixels in a row. */
#ifndef RASTER_REGION_H
#define RASTER_REGION_H

#include "walk/line.h"

#include <stddef.h>

/* Rows share no word, so threads may add to different rows at once. */
struct region {
    uint64_t *bits;
    bool *row_used;
    size_t words; /* in a row */
    int32_t width, height;
    int shift;
};

typedef void region_visit(void *data, int32_t y, int32_t left, int32_t right);

int region_init(struct region *region, int32_t width, int32_t height, int shift);
void region_finish(struct region *region);

/* Adds left <= x < right, which is inside the region's size and not empty. */
void region_add_span(struct region *region, int32_t y, int32_t left, int32_t right);
void region_add_line(struct region *region, struct line line);
void region_add_all(struct region *region);

/* `other` has the same size and shift. */
void region_add_region(struct region *region, const struct region *other);
void region_clear(struct region *region);

/* Visits each span, from the top down. */
void region_spans(const struct region *region, region_visit *visit, void *data);

/* Visits a line's pixels as spans. */
void line_spans(struct line line, region_visit *visit, void *data);

#endif
