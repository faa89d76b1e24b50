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
    const struct rastrum_stop *stops = gradient->stops;

    shading->is_radial = gradient->is_radial;
    shading->frame = transform_product(&gradient->frame, &inverse);
    shading->count = gradient->count - 1;
    for (int channel = 0; channel < 4; channel++)
        shading->first[channel] = channel_of(stops[0].argb, channel);
    shading->first[3] *= opacity;
    for (int i = 0; i < shading->count; i++) {
        struct ramp *ramp = &shading->ramps[i];

        ramp->start = (float)stops[i].at;
        ramp->steepness = (float)(1 / max_real(stops[i + 1].at - stops[i].at, SHORTEST_RAMP));
        for (int channel = 0; channel < 4; channel++)
            ramp->change[channel] =
                channel_of(stops[i + 1].argb, channel) - channel_of(stops[i].argb, channel);
        ramp->change[3] *= opacity;
    }
}
