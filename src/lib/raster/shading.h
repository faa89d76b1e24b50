/* A gradient, and the form in which it is worked out for each pixel. */
#ifndef RASTER_SHADING_H
#define RASTER_SHADING_H

#include "shape/geometry.h"
#include "shape/unpadded.h"

BEGIN_UNPADDED
struct gradient {
    int32_t count; /* of stops; 0 for no gradient */
    int32_t is_radial;
    /* To a plane in which the place along the gradient is x, or the distance from the origin. */
    struct rastrum_transform frame;
    double places[RASTRUM_MAX_STOPS];
    uint32_t colors[RASTRUM_MAX_STOPS];
};
END_UNPADDED

/* From the place `start`, each channel moves from `before` by `change` over 1 / `steepness`. */
struct ramp {
    float start, steepness;
    float before[4]; /* blue, green, red and alpha, each with a half added so that it rounds */
    float change[4];
};

struct shading {
    bool is_radial, is_opaque;
    struct rastrum_transform frame; /* from pixels */
    int count;
    struct ramp ramps[RASTRUM_MAX_STOPS]; /* the one after the last has only its `before` */
};

/* Whether each row is of one colour, as it is for a background or under a chart. */
static inline bool shading_is_level(const struct shading *shading)
{
    return !shading->is_radial && shading->frame.a == 0;
}

/* `transform` takes the gradient's coordinates to pixels, and does not flatten them. */
void shading_init(struct shading *shading, const struct gradient *gradient,
                  const struct rastrum_transform *transform, float opacity);

#endif
