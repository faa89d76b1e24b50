#ifndef PICTURE_TURN_H
#define PICTURE_TURN_H

#include "picture/image.h"

/*
 * The pixels of the look's `turned_box`. Its `turn` takes the unit square, which `from` fills, to
 * the canvas, measured from the canvas's corner. There are none, and errno is set, on failure.
 */
struct pixels turned(const struct pixels *from, const struct look *look);

#endif
