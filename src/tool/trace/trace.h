/* An algorithm's steps, taken from the library's own walkers. */
#ifndef TRACE_TRACE_H
#define TRACE_TRACE_H

#include <rastrum/walk.h>

#include "drawing/model.h"

#include <stdio.h>

/* The most pixels across that a magnified picture or a table of coverage shows. */
#define TRACE_MAX_CELLS 256

enum trace_kind {
    TRACE_LINE,
    TRACE_CIRCLE,
    TRACE_ELLIPSE,
};

struct trace {
    enum trace_kind kind;
    enum rastrum_algorithm algorithm;
    int dimensions;
    int32_t from[RASTRUM_MAX_DIMENSIONS], to[RASTRUM_MAX_DIMENSIONS]; /* `to` holds any radii */
    bool shows_coverage, is_y_up;
    bool has_centre;
    int32_t centre[2]; /* of a circle or an ellipse, whose steps are measured from it */
};

void trace_start(const struct trace *trace, struct rastrum_walk *walk);
void walk_by(enum rastrum_algorithm algorithm, struct rastrum_walk *walk,
             struct rastrum_segment line);

/* A step's decision value; for the DDA, its unrounded coordinate. Returns `text`. */
const char *trace_decision(const struct trace *trace, const struct rastrum_step *step,
                           char text[32]);

/* The pixels that it may touch, with a margin of one. False if over TRACE_MAX_CELLS either way. */
bool trace_extent(const struct trace *trace, struct area *extent);

/* The area-sampled shape, 1 wide, a byte for each pixel of `extent`. NULL if memory is short. */
uint8_t *trace_coverage(const struct trace *trace, struct area extent);

void trace_print_csv(const struct trace *trace, FILE *file);
void trace_print_table(const struct trace *trace, FILE *file);

/* A magnified grid of `cells`, laid out on a sink by grid_fit(). */
struct grid {
    struct area cells;
    struct area area;
    int zoom;
    bool is_y_up;
};

struct grid grid_fit(struct area cells, struct size sink);

/* Shows the first `steps` steps, or all if that is negative. `hint` may be "". */
void grid_draw(const struct grid *grid, const struct trace *trace, long steps, const char *hint,
               struct sink *sink);

/* Measures the three line algorithms, here and now. False if memory is short. */
bool compare_print(FILE *file);

/* The same lines under the three remedies for aliasing, and under none. */
void remedies_draw(struct sink *sink);

#endif
