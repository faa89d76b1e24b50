/* Round ticks for a range of numbers or of times. */
#ifndef CHART_AXIS_H
#define CHART_AXIS_H

#include "table/cell.h"

#define MAX_TICKS 40
#define LABEL_SIZE 40

struct range {
    double low, high; /* NaN where not known */
};

struct ticks {
    int count;
    double values[MAX_TICKS];
    char labels[MAX_TICKS][LABEL_SIZE];
};

/* 1, 2 or 5 times a power of ten: the least that parts the range into at most `parts`. */
double round_step(struct range range, int parts);

/* About `parts` of them, inside the range. */
void ticks_choose(struct ticks *ticks, struct range range, enum cell_kind kind, int parts);

#endif
