/* Arrowheads, which are the same two strokes in every sink. */
#ifndef DRAWING_ARROW_H
#define DRAWING_ARROW_H

#include "drawing/model.h"

/* Of each stroke of a head, before the transform; 0 if the shape gets none. */
double arrow_length(const struct style *style, const struct shape *shape);

/* Draws any that the shape gets. Returns as a sink does. */
int arrow_draw(struct sink *sink, const struct style *style, const struct shape *shape);

#endif
