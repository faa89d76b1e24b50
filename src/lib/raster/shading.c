#include "raster/shading.h"

#include "raster/format.h"
#include "shape/transform.h"

/* Two stops at one place make a step. */
#define SHORTEST_RAMP 1e-7

typedef float channels __attribute__((vector_size(16)));
typedef int32_t whole_channels __attribute__((vector_size(16)));

static inline channels channels_of(uint32_t argb)
{
    const whole_channels whole =
        ((int32_t)argb + (whole_channels){0}) >> (whole_channels){0, 8, 16, 24};

    return __builtin_convertvector(whole & 0xFF, channels);
}

void shading_init(struct shading *shading, const struct gradient *gradient,
                  const struct rastrum_transform *transform, float opacity)
{
    const struct rastrum_transform inverse = transform_inverse(transform);
    const double *places = gradient->places;
    const uint32_t *colors = gradient->colors;
    const channels fading = {1, 1, 1, opacity};
    channels from = channels_of(colors[0]), before = from * fading + 0.5F;
    uint32_t common_bits = colors[0];

    shading->is_radial = gradient->is_radial;
    shading->frame = transform_product(&gradient->frame, &inverse);
    shading->count = gradient->count - 1;
    for (int i = 0; i < shading->count; i++) {
        const channels to = channels_of(colors[i + 1]), change = (to - from) * fading;
        struct ramp *ramp = &shading->ramps[i];

        ramp->start = (float)places[i];
        ramp->steepness = (float)(1 / max_real(places[i + 1] - places[i], SHORTEST_RAMP));
        memcpy(ramp->before, &before, sizeof before);
        memcpy(ramp->change, &change, sizeof change);
        before += change;
        from = to;
        common_bits &= colors[i + 1];
    }
    memcpy(shading->ramps[shading->count].before, &before, sizeof before);
    shading->is_opaque = opacity == 1 && common_bits >= OPAQUE;
}
