/* A guess at how long shapes take to paint. It is right to a few times, and errs on the slow side.
 */
#ifndef DRAWING_EFFORT_H
#define DRAWING_EFFORT_H

#include "drawing/model.h"

/* In seconds of this machine's time, for a page at that scale on a screen of that size. */
double effort_of(const struct style *style, const struct shape *shape, double scale,
                 struct size screen);

#endif
