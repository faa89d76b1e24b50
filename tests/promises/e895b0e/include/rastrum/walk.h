/*
 * Walkers: the pixels of a shape, one at a time, with no canvas and no allocation.
 *
 *     struct rastrum_walk walk;
 *     struct rastrum_step step;
 *     rastrum_walk_line(&walk, 1, 1, 8, 5);
 *     while (rastrum_walk_next(&walk, &step))
 *         visit(step.at[0], step.at[1]);
 */
#ifndef RASTRUM_WALK_H
#define RASTRUM_WALK_H

#include <rastrum/export.h>

#include <stdbool.h>
#include <stdint.h>

#define RASTRUM_MAX_DIMENSIONS 8
#define RASTRUM_MAX_WALK_RADIUS 32767

struct rastrum_step {
    int32_t at[RASTRUM_MAX_DIMENSIONS]; /* x, y, z, ...; unused axes are 0 */
    int64_t decision;                   /* the value that chooses the next pixel */
    float unrounded;                    /* DDA only: the minor coordinate before rounding */
};

/* Keep one anywhere and copy it freely. Its members are private, and its size is final. */
struct rastrum_walk {
    void (*advance)(struct rastrum_walk *walk, struct rastrum_step *step);
    int64_t remaining;
    int64_t at[RASTRUM_MAX_DIMENSIONS];
    int64_t delta[RASTRUM_MAX_DIMENSIONS];
    int64_t decision[RASTRUM_MAX_DIMENSIONS];
    int32_t dimensions, major;
    float position[2], increment[2];
    int64_t reserved[4];
};

/*
 * Bresenham's line, in order from (x0, y0), both ends included. Swapping the ends gives the same
 * pixels in reverse: the minor axis steps when decision >= 0 on a walk that goes up the major
 * axis, and when decision > 0 on one that goes down it.
 */
RASTRUM_API void rastrum_walk_line(struct rastrum_walk *walk, int32_t x0, int32_t y0, int32_t x1,
                                   int32_t y1);

/* The same pixels by the midpoint test. The decision is twice F(x, y) at the midpoint. */
RASTRUM_API void rastrum_walk_midpoint(struct rastrum_walk *walk, int32_t x0, int32_t y0,
                                       int32_t x1, int32_t y1);

/* The textbook DDA in float. It may differ on ties, and drifts on long lines. */
RASTRUM_API void rastrum_walk_dda(struct rastrum_walk *walk, int32_t x0, int32_t y0, int32_t x1,
                                  int32_t y1);

/* Bresenham's line in 2 to 8 dimensions. Any other number gives false and an empty walk. */
RASTRUM_API bool rastrum_walk_voxels(struct rastrum_walk *walk, const int32_t *from,
                                     const int32_t *to, int dimensions);

/*
 * One octant of a circle about the origin, from (0, radius) while x <= y; y falls when
 * decision >= 0. A radius outside 0 to RASTRUM_MAX_WALK_RADIUS gives false and an empty walk.
 */
RASTRUM_API bool rastrum_walk_circle(struct rastrum_walk *walk, int32_t radius);

/*
 * One quadrant of an ellipse, from (0, ry) to (rx, 0), with the same limit. The decision is four
 * times the ellipse's equation at the midpoint that settles the next step: negative inside.
 */
RASTRUM_API bool rastrum_walk_ellipse(struct rastrum_walk *walk, int32_t rx, int32_t ry);

/* Yields the next pixel, or false after the last. */
RASTRUM_API bool rastrum_walk_next(struct rastrum_walk *walk, struct rastrum_step *step);

#endif
