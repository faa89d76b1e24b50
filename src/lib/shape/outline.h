/* The boundary of a fill or a wide stroke, as directed edges in any order, cut to a canvas. */
#ifndef SHAPE_OUTLINE_H
#define SHAPE_OUTLINE_H

#include "shape/figure.h"
#include "shape/storage.h"

#define EDGE_SHIFT 15
#define EDGE_ONE (1 << EDGE_SHIFT) /* a pixel's side */

/*
 * For coverage, in fixed point. Row k runs from k to k + 1, and column k from k + 1 to k + 2. What
 * lies beside the canvas counts the same if moved onto the column next to it, and so it is.
 */
struct edge {
    int32_t x0, y0, x1, y1;
};

#define MOST_SAMPLES 16 /* along a pixel's side */

/* For point sampling, where the samples are the whole numbers, `samples` to a pixel. */
struct fine_edge {
    double x0, y0, x1, y1; /* y0 < y1. Half an ellipse has its centre in x0, and rx / ry in x1 */
    int32_t first, end;    /* it crosses the rows with first <= y < end, within the clip */
    uint32_t next;         /* for the scan's own use */
    int8_t winding;        /* 1 downwards, -1 upwards */
    bool is_half_ellipse;
};

/* The first sample at or after a coordinate, kept from `low`, which is not negative, to `high`. */
static inline int32_t sample_from(double coordinate, int32_t low, int32_t high)
{
    const double kept = clamp_real(coordinate, low, high);
    const int32_t whole = (int32_t)kept;

    return whole + (whole < kept);
}

struct outline {
    struct storage *edges; /* fine ones if `samples` is not 0 */
    uint32_t count;
    int samples;
    struct box bounds, clip;
    const struct rastrum_transform *skew; /* NULL, or what each edge goes through first */
    struct extent view;                   /* the canvas, before that */
    struct extent clip_view;              /* the clip, likewise */
    int status;

    /* Up to `room` edges with both ends in this part of the canvas are stored as they are. */
    uint32_t room;
    uint32_t top, width, height;
    uint32_t fine_room; /* how many fine edges fit before the storage must grow */

    bool counts_overlaps; /* its scan converter counts twice what overlaps within a pixel */
    bool even_odd;
    bool is_simple; /* the winding is known to be 0, or one other value, everywhere */
};

/* The clip only leaves edges out, and never moves one. */
void outline_begin(struct outline *outline, struct storage *edges, const struct box *bounds,
                   const struct box *clip, int samples, const struct rastrum_transform *skew);

/* Adding 1.5 * 2^37 leaves the rounded fixed-point value in a double's low bits. */
static inline int64_t fixed_of(double value, double offset)
{
    const double sums[] = {value + (0x1.8p37 + offset), 0x1.8p37};
    int64_t bits[2];

    memcpy(bits, sums, sizeof bits);
    return (int64_t)((uint64_t)bits[0] - (uint64_t)bits[1]);
}

void outline_add_any_edge(struct outline *outline, struct rastrum_point from,
                          struct rastrum_point to);

/* A point, and where it is in fixed point if it is in the part whose edges are stored as they are.
 */
struct vertex {
    int32_t x, y;
    bool is_plain;
};

static inline struct vertex outline_vertex(const struct outline *outline, struct rastrum_point at)
{
    const uint64_t x = (uint64_t)fixed_of(at.x, 1.5), y = (uint64_t)fixed_of(at.y, 0.5);

    return (struct vertex){(int32_t)x, (int32_t)y,
                           (x | y) >> 32 == 0 && (uint32_t)x <= outline->width &&
                               (uint32_t)y - outline->top <= outline->height};
}

/* False if it cannot be stored as it is. Which way it runs is as good as random: no branch. */
static inline bool outline_add_plain_edge(struct outline *outline, struct rastrum_point from,
                                          struct rastrum_point to, bool is_backwards)
{
    if (outline->count >= outline->room)
        return false;

    const struct vertex first = outline_vertex(outline, from), last = outline_vertex(outline, to);
    if (!first.is_plain || !last.is_plain)
        return false;

    int32_t(*ends)[2] = (int32_t(*)[2])outline->edges->data + 2 * (size_t)outline->count++;
    ends[is_backwards][0] = first.x;
    ends[is_backwards][1] = first.y;
    ends[!is_backwards][0] = last.x;
    ends[!is_backwards][1] = last.y;
    return true;
}

static inline void outline_add_edge_either_way(struct outline *outline, struct rastrum_point from,
                                               struct rastrum_point to, bool is_backwards)
{
    if (!outline_add_plain_edge(outline, from, to, is_backwards))
        outline_add_any_edge(outline, is_backwards ? to : from, is_backwards ? from : to);
}

static inline void outline_add_edge(struct outline *outline, struct rastrum_point from,
                                    struct rastrum_point to)
{
    outline_add_edge_either_way(outline, from, to, false);
}

/* An edge from `start` to the first point, and from each to the next. */
void outline_add_chain(struct outline *outline, struct rastrum_point start,
                       const struct rastrum_point *points, size_t count);

/* A circle, and how finely it must be followed. */
struct rim {
    double radius, chords_per_radian;
};

struct rim rim_of(double radius);

/* That outline_add_arc() makes. */
double rim_most_edges(struct rim rim, double radians);

/* An arc between two unit directions from a centre; clockwise if `radians` is positive. */
void outline_add_arc(struct outline *outline, struct rastrum_point centre, const struct rim *rim,
                     struct rastrum_point from, struct rastrum_point to, double radians);

void outline_add_circle(struct outline *outline, struct rastrum_point centre, double radius,
                        bool is_hole);

/* A whole upright ellipse, clockwise like a stroke's boundary; a hole runs the other way. */
void outline_add_ellipse(struct outline *outline, struct rastrum_point centre, double rx, double ry,
                         bool is_hole);

/* Each part of a figure, closed. `transform` may be NULL. */
void outline_add_figure(struct outline *outline, const struct figure *figure,
                        const struct rastrum_transform *transform);

#endif
