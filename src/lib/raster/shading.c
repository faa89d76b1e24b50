#include "raster/shading.h"

#include "shape/transform.h"

/* Two stops at one place make a step. */
#define SHORTEST_RAMP 1e-7

static float channel_of(uint32_t argb, int channel)
{
    return (float)(argb >> 8 * channel & 0xFF);
}

void shading_init(struct shading *shading, const struct gradient *gradient,
                  const struct rastrum_transform *transform, float opacity)
{
    const struct rastrum_transform inverse = transform_inverse(transform);
    const double *places = gradient->places;
    const uint32_t *colors = gradient->colors;

    shading->is_radial = gradient->is_radial;
    shading->frame = transform_product(&gradient->frame, &inverse);
    shading->count = gradient->count - 1;
    for (int channel = 0; channel < 4; channel++)
        shading->first[channel] = channel_of(colors[0], channel);
    shading->first[3] *= opacity;
    for (int i = 0; i < shading->count; i++) {
        struct ramp *ramp = &shading->ramps[i];

        ramp->start = (float)places[i];
        ramp->steepness = (float)(1 / max_real(places[i + 1] - places[i], SHORTEST_RAMP));
        for (int channel = 0; channel < 4; channel++)
            ramp->change[channel] =
                channel_of(colors[i + 1], channel) - channel_of(colors[i], channel);
        ramp->change[3] *= opacity;
    }
}
