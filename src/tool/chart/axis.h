/* Round ticks for a range of numbers or of times. */
#ifndef CHART_AXIS_H
#define CHART_AXIS_H

#include "table/cell.h"

#define MAX_TICKS 40
#define LABEL_SIZE 100

struct range {
    double low, high; /* NaN where not known */
};

struct axis {
    struct range range;
    enum cell_kind kind;
    double grain; /* every value is a multiple of it, so no tick is finer; 0 if there is none */
    bool is_log;
};

struct ticks {
    int count;
    double values[MAX_TICKS];
    char labels[MAX_TICKS][LABEL_SIZE];
};

/* Makes a grain, which starts as INFINITY, fine enough for one more value. */
double refine_grain(double grain, double value, enum cell_kind kind);

/* Makes the data's range one that can be drawn, with the ends that the user fixed. */
void axis_settle(struct axis *axis, struct range fixed);
void axis_round_outwards(struct axis *axis, struct range fixed, int parts);

/* 0 at its low end, and 1 at its high end. */
double axis_place(const struct axis *axis, double value);

/* About `parts` of them, inside the range. */
void ticks_choose(struct ticks *ticks, const struct axis *axis, int parts);

/* With the digits that tell the values in that range apart, and no more than they have. */
void axis_format(const struct axis *axis, double value, char label[LABEL_SIZE]);

#endif
