#ifndef SHAPE_DASH_H
#define SHAPE_DASH_H

#include <rastrum/canvas.h>

#include <math.h>
#include <stdbool.h>

struct dash {
    double lengths[2 * RASTRUM_MAX_DASHES];
    double offset, period;
    int count;  /* even; 0 is solid */
    int unused; /* in place of padding, since it is part of the pen */
};

static inline void dash_scale(struct dash *dash, double scale)
{
    dash->offset *= scale;
    dash->period = 0;
    for (int i = 0; i < dash->count; i++)
        dash->period += dash->lengths[i] *= scale;
}

/* A place in a dash pattern. Even entries are on. */
struct dash_place {
    int entry;
    double into; /* how far into that entry */
};

/* `distance` is from the start of the shape, so that clipping cannot shift the pattern. */
static inline struct dash_place dash_locate(const struct dash *dash, double distance)
{
    struct dash_place place = {0, fmod(distance + dash->offset, dash->period)};

    while (place.into > 0 && place.into >= dash->lengths[place.entry]) {
        place.into -= dash->lengths[place.entry];
        place.entry = (place.entry + 1) % dash->count;
    }
    return place;
}

/* For one-pixel lines, on which a dash of length 0 is the one pixel that follows it. */
static inline bool dash_shows_pixel(const struct dash *dash, double distance, double pixel_length)
{
    if (dash->count == 0)
        return true;

    struct dash_place place = dash_locate(dash, distance);
    return place.entry % 2 == 0 ||
           (dash->lengths[place.entry - 1] == 0 && place.into < pixel_length);
}

#endif
