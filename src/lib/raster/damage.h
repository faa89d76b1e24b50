/*
 * What an overlay has painted, as a set of tiles. It draws at once, so it notes that as it goes.
 *
 * Drawing inside the `solid` box records nothing, and costs what it does with no damage at all.
 * Outside it, tiles are marked until that has cost about as much as copying everything between them
 * would; then all of that is given up as solid. So a sparse frame stays sparse, and a busy one
 * fast.
 */
#ifndef RASTER_DAMAGE_H
#define RASTER_DAMAGE_H

#include "raster/bitmap.h"
#include "raster/quad.h"
#include "walk/line.h"

#define TILE 8
#define TRAIL_LINES 64

struct damage {
    struct bitmap tiles;
    struct box bounds;
    struct box solid;  /* every tile of it is marked */
    struct box extent; /* no tile outside it is */
    int64_t spent;     /* on marking, in the time that a tile takes to copy */

    /* The first few lines may be listed instead, to be walked again. */
    bool keeps_trail;
    int trail_count;
    struct line trail[TRAIL_LINES];

    /*
     * While it is exact, no tile is given up, and what is painted leaves a hash. That lasts for
     * `signs_left` words of hashing: a pointer's worth, or for ever where tiles go down a bus.
     */
    bool is_exact;
    int64_t signs_left;
    uint64_t fingerprint;
};

bool damage_init(struct damage *damage, int32_t width, int32_t height);
void damage_finish(struct damage *damage);
void damage_clear(struct damage *damage);

/* The box is inside the bounds and not empty. */
void damage_add_box(struct damage *damage, struct box box);
/* Those parts of them that are in `clip`. */
void damage_add_quads(struct damage *damage, const struct box *clip, const struct quad *quads,
                      size_t count);
void damage_add_line(struct damage *damage, const struct line *line);

static inline void damage_sign(struct damage *damage, int64_t high, int64_t low)
{
    uint64_t sum = (damage->fingerprint + ((uint64_t)high << 32) + (uint64_t)low + 1) *
                   UINT64_C(0x9E3779B97F4A7C15);

    damage->fingerprint = sum ^ sum >> 29;
    damage->is_exact &= --damage->signs_left > 0;
}

/* Visits tiles as boxes of pixels, cut to the bounds. */
void tiles_visit(const struct bitmap *tiles, const struct box *bounds, box_visit *visit,
                 void *data);

/* The trail is not among them. */
static inline void damage_boxes(const struct damage *damage, box_visit *visit, void *data)
{
    tiles_visit(&damage->tiles, &damage->bounds, visit, data);
}

/* Visits a line's pixels exactly, a row at a time. */
void line_spans(struct line line, box_visit *visit, void *data);

/* Visits a box round each of its stretches of up to TILE pixels. */
void line_boxes(const struct line *line, box_visit *visit, void *data);

#endif
