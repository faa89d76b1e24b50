/*
 * How a frame's work is shared out. The rows that changed are cut into bands, and each band gets a
 * list of the items that cross it. Clipping moves no pixel, so the cuts cannot be seen.
 */
#ifndef FRAME_BANDS_H
#define FRAME_BANDS_H

#include "frame/tracker.h"

struct bands {
    struct box box; /* round all that changed, in pixels */
    int32_t count;
    int32_t cell_rows; /* in each */
    bool is_shared;    /* there is work enough to wake the other threads */

    /* What drawing in one more box costs, as the pixels that could be painted in that time. */
    int64_t box_overhead;

    uint32_t *listed; /* the numbers of items, band after band */
    /* Of each list, which starts where the one before ends. */
    uint32_t ends[MOST_CELLS_ALONG];
};

/* For the picture's changed cells, of which there are some. False if memory is short. */
bool bands_plan(struct bands *bands, struct tracker *tracker);

#endif
