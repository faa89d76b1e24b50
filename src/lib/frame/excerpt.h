/*
 * A shorter figure that paints the same pixels within a clip. Sections that lie beyond one side of
 * the clip, one after another, give way to a straight line, which lies beyond that side too:
 *
 *        /\  /\/\                    ____
 *       /  \/    \                  /    \
 *     +-|--------|-+     --->    +-|------|-+
 *     | |  clip  | |             | |      | |
 *
 * That changes no winding inside the clip, so it serves for fills as well as for strokes. The
 * neighbours of a section that shows are kept too, for its joins, and so are the ends of its part.
 */
#ifndef FRAME_EXCERPT_H
#define FRAME_EXCERPT_H

#include "frame/sections.h"
#include "raster/target.h"

/* The least that it keeps round a section that shows, in a long part: two ends and two neighbours.
 */
#define SECTIONS_OF_LEAST_EXCERPT 4

enum excerpt_kind {
    EXCERPT_FILL,
    EXCERPT_STROKE,
    EXCERPT_DASHES, /* they are counted from a part's start, so it stays whole or goes whole */
};

/* Replaces the figure with one that lives in `scratch`. If memory is short, it stays as it is. */
void excerpt_take(struct figure *figure, const struct section *sections, uint32_t count,
                  enum excerpt_kind kind, const struct box *clip, struct scratch *scratch);

#endif
