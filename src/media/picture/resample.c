/* Scaling by the Catmull-Rom cubic, widened when it shrinks so that every pixel counts. */
#include "picture/color.h"
#include "picture/image.h"

#include <math.h>
#include <stdlib.h>

/* For each pixel of the result along one axis: `taps` weights, from pixel `first` of the source. */
struct filter {
    int taps;
    int *first;
    float *weights;
};

static double cubic(double x)
{
    x = fabs(x);
    return x < 1 ? (1.5 * x - 2.5) * x * x + 1 : x < 2 ? ((2.5 - 0.5 * x) * x - 4) * x + 2 : 0;
}

static bool filter_init(struct filter *filter, int from, int32_t to, int32_t start, int32_t end)
{
    const double step = (double)from / to, width = fmax(step, 1);

    filter->taps = (int)fmin(from == to ? 1 : ceil(4 * width), from);
    filter->first = calloc((size_t)(end - start), sizeof *filter->first);
    filter->weights = calloc((size_t)(end - start) * (size_t)filter->taps, sizeof *filter->weights);
    for (int32_t i = 0; filter->first && filter->weights && i < end - start; i++) {
        const double centre = (start + i + 0.5) * step - 0.5;
        float *weights = filter->weights + (ptrdiff_t)i * filter->taps, sum = 0;

        filter->first[i] =
            (int)fmin(fmax(floor(centre - filter->taps / 2.0) + 1, 0), from - filter->taps);
        for (int tap = 0; tap < filter->taps; tap++)
            sum += weights[tap] = (float)cubic((filter->first[i] + tap - centre) / width);
        for (int tap = 0; tap < filter->taps; tap++)
            weights[tap] /= sum;
    }
    return filter->first && filter->weights;
}

static void mix_rows(const struct pixels *from, const struct filter *down, int row, int left,
                     int right, color *mixed)
{
    for (int x = left; x < right; x++)
        mixed[x] = (color){0};
    for (int tap = 0; tap < down->taps; tap++) {
        const uint32_t *source = from->argb + (ptrdiff_t)(down->first[row] + tap) * from->width;
        const float weight = down->weights[row * down->taps + tap];

        for (int x = left; x < right; x++)
            mixed[x] += color_of(source[x]) * weight;
    }
}

struct pixels resample(const struct pixels *from, struct window window)
{
    struct filter across = {0}, down = {0};
    struct pixels to = {0};
    color *mixed = aligned_alloc(sizeof *mixed, sizeof *mixed * (size_t)from->width);
    const bool has_room =
        mixed &&
        pixels_make(&to, (uint32_t)(window.right - window.left),
                    (uint32_t)(window.bottom - window.top), NULL) &&
        filter_init(&across, from->width, window.width, window.left, window.right) &&
        filter_init(&down, from->height, window.height, window.top, window.bottom);

    for (int y = 0; has_room && y < to.height; y++) {
        mix_rows(from, &down, y, across.first[0], across.first[to.width - 1] + across.taps, mixed);
        for (int x = 0; x < to.width; x++) {
            color sum = {0};

            for (int tap = 0; tap < across.taps; tap++)
                sum += mixed[across.first[x] + tap] * across.weights[x * across.taps + tap];
            to.argb[y * to.width + x] = argb_of(sum);
        }
    }
    free(mixed);
    free(across.first);
    free(across.weights);
    free(down.first);
    free(down.weights);
    if (has_room)
        return to;
    free(to.argb);
    return (struct pixels){0};
}
