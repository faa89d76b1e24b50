/*
 * Which parts of a picture its recorded calls would change.
 *
 * Each cell has a hash of its history: the calls that have reached it, in order, since the last one
 * that covered it whole. Equal histories give equal pixels, so a cell whose hash is as it was when
 * it was last drawn need not be drawn. To draw it all the same does no harm: either no call reaches
 * it, or one of them covers it.
 */
#ifndef FRAME_CELLS_H
#define FRAME_CELLS_H

#include "raster/bitmap.h"
#include "raster/line.h"

#define CELL 32

struct cells {
    struct box bounds; /* in pixels */
    int32_t columns;
    uint64_t *recorded, *drawn; /* each cell's hash, with the calls that wait and without */
    struct box reached;         /* by those calls, in cells */
    struct bitmap changed;      /* see cells_compare() */
    uint64_t novelty;           /* counts what was drawn with no record */
};

bool cells_init(struct cells *cells, int32_t width, int32_t height);
void cells_finish(struct cells *cells);

/* A call reaches `box`, and hides all that was in `solid`, which is a part of it or empty. */
void cells_add(struct cells *cells, struct box box, struct box solid, uint64_t hash);
void cells_add_line(struct cells *cells, const struct short_line *line, uint64_t hash);

/* Gives those cells a history like no other. No call may be waiting. */
void cells_spoil(struct cells *cells, struct box box);

/* Sets `changed` to the cells that must be drawn, and takes it that they will be. */
void cells_compare(struct cells *cells);
bool cells_differ(const struct cells *cells);

static inline struct box cells_to_pixels(const struct cells *cells, struct box box)
{
    return box_common(&cells->bounds, &(struct box){box.left * CELL, box.top * CELL,
                                                    box.right * CELL, box.bottom * CELL});
}

#endif
