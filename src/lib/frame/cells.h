/*
 * Which parts of a picture its recorded calls would change.
 *
 * Each cell has a hash of its history: what has marked it, in order, since the last call that
 * covered it whole. Equal histories give equal pixels, so a cell whose hash is as it was when it
 * was last drawn need not be drawn. To draw it all the same does no harm: either no call paints in
 * it, or one of them covers it.
 */
#ifndef FRAME_CELLS_H
#define FRAME_CELLS_H

#include <rastrum/canvas.h>

#include "frame/hash.h"
#include "raster/bitmap.h"

#define CELL 32
#define MOST_CELLS_ALONG (RASTRUM_MAX_SIZE / CELL + 1) /* a side of the picture */

struct cells {
    struct box bounds; /* in pixels */
    int32_t columns, rows;
    uint64_t *recorded, *drawn; /* each cell's history, with the calls that wait and without */
    struct bitmap changed;      /* see cells_compare() */

    uint32_t call;        /* counts calls of cells_begin_call() */
    uint32_t *last_calls; /* for each cell, that count when a piecemeal mark last reached it */
    uint32_t call_before_record; /* that count when the record was last empty */
    uint64_t unrecorded;         /* counts calls of cells_invalidate() */
};

bool cells_init(struct cells *cells, int32_t width, int32_t height);
void cells_finish(struct cells *cells);

/* In these, a box is of pixels, inside the bounds and not empty. */

/* For a whole call. */
void cells_mark(struct cells *cells, struct box box, uint64_t hash);

/* For one that hides all that was in `solid`, a part of the box. Those histories start afresh. */
void cells_cover(struct cells *cells, struct box box, struct box solid, uint64_t hash);

/*
 * For a call that marks in many pieces. The history notes where each call begins, since two
 * translucent strokes that cross are darker than one stroke with the same pieces.
 */
void cells_begin_call(struct cells *cells);
void cells_mark_piecemeal(struct cells *cells, struct box box, uint64_t hash);

/* Gives those cells a history like no other. No call may be waiting. */
void cells_invalidate(struct cells *cells, struct box box);

/* Sets `changed` to the cells that must be drawn, and takes it that they will be. */
void cells_compare(struct cells *cells);
bool cells_differ(const struct cells *cells);

/*
 * In a box of cells, the share that have changed of those with piecemeal marks since
 * cells_begin_record(). It is 1 if a map pans, and small if only a few things move over it.
 */
double cells_moved_share(const struct cells *cells, struct box box);
void cells_begin_record(struct cells *cells);

/* For a pixel that is not negative. */
static inline int32_t cell_of(int32_t pixel)
{
    return (int32_t)((uint32_t)pixel / CELL);
}

static inline struct box cells_to_pixels(const struct cells *cells, struct box box)
{
    return box_common(&cells->bounds, &(struct box){box.left * CELL, box.top * CELL,
                                                    box.right * CELL, box.bottom * CELL});
}

#endif
