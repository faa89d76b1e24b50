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
#define TRAIL_CIRCLES 8

/* A one-pixel outline. */
struct circle {
    int32_t x, y, radius;
};

static inline struct box circle_box(struct circle circle)
{
    return (struct box){circle.x - circle.radius, circle.y - circle.radius,
                        circle.x + circle.radius + 1, circle.y + circle.radius + 1};
}

/* The first few thin shapes are listed in place of their tiles, and erased by walking them again.
 */
struct trail {
    int line_count, circle_count;
    struct line lines[TRAIL_LINES];
    struct circle circles[TRAIL_CIRCLES];
};

struct damage {
    struct bitmap tiles;
    struct box bounds;
    struct box solid;  /* every tile of it is marked */
    struct box extent; /* no tile outside it is */
    int64_t spent;     /* on marking, in the time that a tile takes to copy */

    bool keeps_trail;
    struct trail trail;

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
/* It is inside the bounds. */
void damage_add_circle(struct damage *damage, struct circle circle);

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

/* The first visits a box round each stretch of up to TILE pixels; the second takes lines by spans.
 */
void trail_boxes(const struct trail *trail, box_visit *visit, void *data);
void trail_spans(const struct trail *trail, box_visit *visit, void *data);

#endif
