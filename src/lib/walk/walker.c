/* The public walkers. Each `advance` reports the current pixel and moves to the next. */
#include <rastrum/walk.h>

#include "walk/ellipse.h"
#include "walk/line.h"

static int64_t sign(int64_t value)
{
    return (value > 0) - (value < 0);
}

/* The rule is stated up the major axis. Going down it, a tie must wait to give the same pixel. */
static bool takes_step(const struct rastrum_walk *walk, int64_t decision)
{
    return walk->delta[walk->major] >= 0 ? decision >= 0 : decision > 0;
}

static void advance_bresenham(struct rastrum_walk *walk, struct rastrum_step *step)
{
    int64_t major = abs_int(walk->delta[walk->major]);

    step->decision = walk->decision[walk->major == 0 ? 1 : 0];
    for (int axis = 0; axis < walk->dimensions; axis++) {
        if (takes_step(walk, walk->decision[axis])) {
            walk->at[axis] += sign(walk->delta[axis]);
            walk->decision[axis] -= 2 * major;
        }
        walk->decision[axis] += 2 * abs_int(walk->delta[axis]);
    }
}

bool rastrum_walk_voxels(struct rastrum_walk *walk, const int32_t *from, const int32_t *to,
                         int dimensions)
{
    walk->remaining = 0;
    if (dimensions < 2 || dimensions > RASTRUM_MAX_DIMENSIONS)
        return false;

    walk->advance = advance_bresenham;
    walk->dimensions = dimensions;
    walk->major = 0;
    for (int axis = 0; axis < dimensions; axis++) {
        walk->at[axis] = from[axis];
        walk->delta[axis] = (int64_t)to[axis] - from[axis];
        if (abs_int(walk->delta[axis]) > abs_int(walk->delta[walk->major]))
            walk->major = axis;
    }

    int64_t major = abs_int(walk->delta[walk->major]);
    for (int axis = 0; axis < dimensions; axis++)
        walk->decision[axis] = 2 * abs_int(walk->delta[axis]) - major;
    walk->remaining = major + 1;
    return true;
}

void rastrum_walk_line(struct rastrum_walk *walk, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
    const int32_t from[] = {x0, y0}, to[] = {x1, y1};

    rastrum_walk_voxels(walk, from, to, 2);
}

/* Carries no error term: `decision` counts the steps taken on each axis. */
static void advance_midpoint(struct rastrum_walk *walk, struct rastrum_step *step)
{
    int major = walk->major, minor = 1 - major;
    int64_t *taken = walk->decision;

    step->decision = line_midpoint_test((uint64_t)abs_int(walk->delta[major]),
                                        (uint64_t)abs_int(walk->delta[minor]),
                                        (uint64_t)taken[major], (uint64_t)taken[minor]);
    if (takes_step(walk, step->decision)) {
        walk->at[minor] += sign(walk->delta[minor]);
        taken[minor]++;
    }
    walk->at[major] += sign(walk->delta[major]);
    taken[major]++;
}

void rastrum_walk_midpoint(struct rastrum_walk *walk, int32_t x0, int32_t y0, int32_t x1,
                           int32_t y1)
{
    rastrum_walk_line(walk, x0, y0, x1, y1);
    walk->advance = advance_midpoint;
    walk->decision[0] = walk->decision[1] = 0;
}

/* `delta` holds the radii. */
static bool start_round(struct rastrum_walk *walk, int32_t rx, int32_t ry)
{
    walk->dimensions = 2;
    walk->at[0] = 0;
    walk->at[1] = ry;
    walk->delta[0] = rx;
    walk->delta[1] = ry;
    walk->remaining =
        rx >= 0 && ry >= 0 && rx <= RASTRUM_MAX_WALK_RADIUS && ry <= RASTRUM_MAX_WALK_RADIUS;
    return walk->remaining != 0;
}

static void advance_circle(struct rastrum_walk *walk, struct rastrum_step *step)
{
    struct octant octant = {step->at[0], step->at[1], (int32_t)walk->decision[0]};

    step->decision = octant.decision;
    octant_step(&octant);
    walk->at[0] = octant.x;
    walk->at[1] = octant.y;
    walk->decision[0] = octant.decision;
    walk->remaining = octant.x <= octant.y;
}

bool rastrum_walk_circle(struct rastrum_walk *walk, int32_t radius)
{
    if (!start_round(walk, radius, radius))
        return false;
    walk->advance = advance_circle;
    walk->decision[0] = octant_start(radius).decision;
    return true;
}

/* 4 f(half_x / 2, half_y / 2). */
static int64_t ellipse_equation(int64_t rx, int64_t ry, int64_t half_x, int64_t half_y)
{
    return ry * ry * (half_x * half_x - 4 * rx * rx) + rx * rx * half_y * half_y;
}

static void advance_ellipse(struct rastrum_walk *walk, struct rastrum_step *step)
{
    int64_t x = walk->at[0], y = walk->at[1], rx = walk->delta[0], ry = walk->delta[1];
    int64_t along = ellipse_equation(rx, ry, 2 * x + 2, 2 * y - 1);
    int64_t down = ellipse_equation(rx, ry, 2 * x + 1, 2 * y - 2);
    bool stays_in_row = y == 0 || along < 0;
    bool is_steep = ry * ry * x >= rx * rx * y;

    step->decision = stays_in_row || (down < 0 && !is_steep) ? along : down;
    walk->at[0] += stays_in_row || down < 0;
    walk->at[1] -= !stays_in_row;
    walk->remaining = y > 0 || x < rx;
}

bool rastrum_walk_ellipse(struct rastrum_walk *walk, int32_t rx, int32_t ry)
{
    walk->advance = advance_ellipse;
    return start_round(walk, rx, ry);
}

bool rastrum_walk_next(struct rastrum_walk *walk, struct rastrum_step *step)
{
    if (walk->remaining == 0)
        return false;

    /* Member by member: an initializer would be a call into libc on some processors. */
    __builtin_memset(&step->unrounded, 0, sizeof step->unrounded);
    for (int axis = 0; axis < RASTRUM_MAX_DIMENSIONS; axis++)
        step->at[axis] = axis < walk->dimensions ? (int32_t)walk->at[axis] : 0;
    walk->remaining--;
    walk->advance(walk, step);
    return true;
}
