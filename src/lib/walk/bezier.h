#ifndef WALK_BEZIER_H
#define WALK_BEZIER_H

#include "walk/box.h"

#define BEZIER_SHIFT 16
#define BEZIER_ONE (INT64_C(1) << BEZIER_SHIFT) /* one pixel */
#define BEZIER_END (INT64_C(1) << 48)           /* the parameter at the far end */

struct bezier {
    int64_t x[4], y[4];
};

typedef void bezier_visit(void *data, int32_t x, int32_t y, int64_t parameter);

/*
 * Visits a cubic's pixels inside `bounds`, in order: 8-connected, with both ends, each within a
 * pixel of the curve. Parts far outside cost nothing. A pixel may come twice where the curve loops.
 */
void bezier_walk(const struct bezier *curve, const struct box *bounds, bezier_visit *visit,
                 void *data);

#endif
