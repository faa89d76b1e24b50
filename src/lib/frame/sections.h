/*
 * A figure cut into sections of a few steps, each with its box and its hash. A cell is then marked
 * only by the sections that reach it, and only those need be stroked to paint it.
 *
 *     o--o--o--o|--o--o--o--o--o|--o--o|---------------o|--o--o
 *
 * A cut is made after a curve or a long line, and after any point whose own hash says so. Since no
 * cut depends on counting from the start, a track that loses its oldest point keeps its other cuts.
 *
 * A cut is never made after a step of no length, which has no direction. So the joins at a
 * section's ends depend on the section before and the one after, and on no other.
 */
#ifndef FRAME_SECTIONS_H
#define FRAME_SECTIONS_H

#include "shape/figure.h"
#include "shape/storage.h"

/* It runs up to the next. A part's first section has its move, and its last has its close. */
struct section {
    struct box box; /* that it may paint, on the canvas or beside it */
    uint64_t hash;
    uint32_t verb; /* its first, if the figure has verbs */
    uint32_t point : 31;
    uint32_t starts_part : 1;
};

/* What is learnt of a whole figure on the way. Lengths are on the canvas. */
struct totals {
    struct extent extent; /* of its centre line */
    double length;        /* at most */
    double points, parts, curves;
    double chords; /* that following its curves closely takes, at most; see curve_most_chords() */
    double halved_turning; /* likewise */
    bool is_far;           /* from the origin, or NaN: so that checking the figure may fail */
};

struct sections {
    struct storage storage;
    uint32_t count; /* one more follows, which starts a part and has no steps */
    uint64_t hash;  /* of them all */
    struct totals totals;
};

static inline const struct section *sections_first(const struct sections *sections)
{
    return sections->storage.data;
}

/* How a figure is to be painted. */
struct manner {
    const struct rastrum_transform *transform; /* may be NULL */
    double margin;                             /* how far it reaches from the centre line */
    bool is_filled;                            /* so that every part is closed */
    bool is_wide;                              /* a stroke with an outline */
};

/* The figure need not have been checked; see `is_far`. False if memory is short. */
bool sections_cut(struct sections *sections, const struct figure *figure,
                  const struct manner *manner);

/* For a curve that is on the canvas already. */
void totals_add_curve(struct totals *totals, const struct curve *curve, struct extent hull);

/* The pixels within `margin` of an extent. A side that is far off the canvas is brought nearer. */
static inline struct box box_round_extent(struct extent extent, double margin)
{
    const double far = RASTRUM_MAX_SIZE + 1;

    /* Each is moved right of zero, where a cast rounds down. */
    return (struct box){(int32_t)(clamp_real(extent.low.x - margin, -1, far) + 1) - 1,
                        (int32_t)(clamp_real(extent.low.y - margin, -1, far) + 1) - 1,
                        (int32_t)(clamp_real(extent.high.x + margin, -1, far) + 1),
                        (int32_t)(clamp_real(extent.high.y + margin, -1, far) + 1)};
}

/* What lies within this of the origin is far from every limit. */
#define NEAR 1e8

static inline bool is_within(struct extent extent, double limit)
{
    return extent.low.x > -limit && extent.low.y > -limit && extent.high.x < limit &&
           extent.high.y < limit;
}

static inline bool curve_is_far(const struct curve *curve)
{
    bool is_far = false;

    for (int i = 0; i < curve_point_count(curve); i++)
        is_far |= !is_within((struct extent){curve->control[i], curve->control[i]}, NEAR);
    return is_far;
}

#endif
