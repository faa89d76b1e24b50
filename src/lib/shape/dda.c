/* The digital differential analyser, as the textbooks give it. Its drift is kept, to be seen. */
#include <rastrum/walk.h>

#include "shape/geometry.h"

static void advance_dda(struct rastrum_walk *walk, struct rastrum_step *step)
{
    step->unrounded = walk->position[1 - walk->major];
    for (int axis = 0; axis < 2; axis++) {
        walk->position[axis] += walk->increment[axis];
        walk->at[axis] = nearest_pixel((double)walk->position[axis]);
    }
    /* However far the sum has drifted, the line has both its ends. */
    if (walk->remaining == 1) {
        walk->at[0] = walk->decision[0];
        walk->at[1] = walk->decision[1];
    }
}

void rastrum_walk_dda(struct rastrum_walk *walk, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
    rastrum_walk_line(walk, x0, y0, x1, y1);
    walk->advance = advance_dda;

    float steps = (float)max_int(walk->remaining - 1, 1);
    for (int axis = 0; axis < 2; axis++) {
        walk->position[axis] = (float)walk->at[axis];
        walk->increment[axis] = (float)walk->delta[axis] / steps;
        walk->decision[axis] = walk->at[axis] + walk->delta[axis];
    }
}
