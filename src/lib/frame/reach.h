/* What can be known of a call without drawing it. */
#ifndef FRAME_REACH_H
#define FRAME_REACH_H

#include "canvas/call.h"

struct reach {
    struct box box;     /* it paints nothing outside this part of the clip */
    struct box solid;   /* it hides all that was in this part of that; may be empty */
    float setup;        /* about how many nanoseconds it takes under any clip, before it paints */
    bool must_not_wait; /* only drawing it will tell whether it fails, or where it paints */
};

/* Gives the error that drawing it would. Memory apart, a call that passes and may wait cannot fail.
 */
int reach_of(struct rastrum_canvas *canvas, const struct call *call, struct reach *reach);

#endif
