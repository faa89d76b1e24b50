/* The points of one series, in bounded memory. */
#ifndef CHART_SERIES_H
#define CHART_SERIES_H

#include "text/array.h"

#include <stdint.h>

/* Past this, neighbouring points are thinned to their extremes. */
#define SERIES_MAX_POINTS 100000

struct sample {
    double x, y;
    uint64_t row : 63;
    uint64_t starts_line : 1; /* a gap comes before it */
};

struct series {
    ARRAY(struct sample) samples;
    size_t first;    /* those before it have scrolled out of the window */
    uint64_t window; /* in rows; 0 keeps all */
    uint64_t rows;
    int bucket_shift; /* thinning works on 2^this rows at a time */
    bool follows_gap;
};

/* It keeps its window, and its memory. */
void series_clear(struct series *series);

/* x or y is NaN for a gap. False if memory is short. */
bool series_add(struct series *series, double x, double y);

/* Puts its points in order of x. Nothing may be added after. */
void series_sort(struct series *series);

/* The step in x that three in four of its neighbours are within. */
double series_usual_step(const struct series *series);

/*
 * Copies the first, the last, and those least and greatest in x and y, in their order, and returns
 * how many. So no spike is lost. `to` may be `from`, or before it.
 */
size_t keep_extremes(struct sample *to, const struct sample *from, size_t count);

#endif
