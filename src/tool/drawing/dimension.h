/* Lengths in a drawing's unit, and the label of a dimension line. */
#ifndef DRAWING_DIMENSION_H
#define DRAWING_DIMENSION_H

#include "drawing/model.h"

#define LENGTH_SIZE 64

/* Such as "4.25 m", to the digits that a pixel can tell apart. Returns `text`. */
const char *length_format(char text[LENGTH_SIZE], const struct unit *unit, double pixels);

/* How far from the line its label may reach; 0 if the shape has none. */
double dimension_reach(const struct style *style, const struct shape *shape);

/* Draws any label that the shape has. Returns as a sink does. */
int dimension_draw(struct sink *sink, const struct style *style, const struct shape *shape);

#endif
