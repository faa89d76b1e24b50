/*
 * Exact coverage where a shape overlaps itself. Edges are added to a band a pixel at a time, and
 * the pieces kept. Then only the pixels with several pieces are looked at, and their cells
 * corrected.
 */
#ifndef RASTER_OVERLAP_H
#define RASTER_OVERLAP_H

#include "raster/piece.h"
#include "raster/target.h"

struct overlaps {
    struct scratch *scratch;
    const struct kernels *kernels;
    uint32_t *heads; /* for each cell, its last piece, counted from 1; zero between bands */
    uint32_t count;
    bool is_full; /* the band has too many pieces to keep, and is not corrected */
};

void overlaps_add_edge(struct overlaps *overlaps, const struct band *band, const struct edge *edge);
void overlaps_correct(struct overlaps *overlaps, const struct band *band);

#endif
