#ifndef SHAPE_DASH_H
#define SHAPE_DASH_H

#include <rastrum/canvas.h>

#include "shape/unpadded.h"

#include <math.h>
#include <stdbool.h>

BEGIN_UNPADDED
struct dash {
    double lengths[2 * RASTRUM_MAX_DASHES];
    double offset, period;
    int count;  /* even; 0 is solid */
    int unused; /* in place of padding */
};
END_UNPADDED

static inline void dash_scale(struct dash *dash, double scale)
{
    dash->offset *= scale;
    dash->period = 0;
    for (int i = 0; i < dash->count; i++)
        dash->period += dash->lengths[i] *= scale;
}

/*
 * Exactly fmod(), which takes a turn of a loop for each bit of the quotient. Split in halves of 26
 * bits, the period times a quotient of 26 bits is exact, and so are both differences.
 */
static inline double dash_wrap(double distance, double period)
{
    const double quotient = distance / period;

    if (!(quotient >= 0 && quotient < 0x1p26))
        return fmod(distance, period);

    const double whole = (int32_t)quotient, spread = period * (0x1p27 + 1);
    const double high = spread - (spread - period), low = period - high;
    const double rest = (distance - whole * high) - whole * low;

    /* The quotient may have been rounded up to a whole number. */
    return rest < 0 ? rest + period : rest;
}

/* A place in a dash pattern. Even entries are on. */
struct dash_place {
    int entry;
    double into; /* how far into that entry */
};

/* `distance` is from the start of the shape, so that clipping cannot shift the pattern. */
static inline struct dash_place dash_locate(const struct dash *dash, double distance)
{
    struct dash_place place = {0, dash_wrap(distance + dash->offset, dash->period)};

    while (place.into > 0 && place.into >= dash->lengths[place.entry]) {
        place.into -= dash->lengths[place.entry];
        place.entry = place.entry + 1 < dash->count ? place.entry + 1 : 0;
    }
    return place;
}

/* Whether a pixel of a one-pixel line shows. A dash of length 0 is the one pixel that follows it.
 */
static inline bool dash_shows_place(const struct dash *dash, struct dash_place place,
                                    double pixel_length)
{
    return place.entry % 2 == 0 ||
           (dash->lengths[place.entry - 1] == 0 && place.into < pixel_length);
}

static inline bool dash_shows_pixel(const struct dash *dash, double distance, double pixel_length)
{
    return dash->count == 0 || dash_shows_place(dash, dash_locate(dash, distance), pixel_length);
}

#endif
