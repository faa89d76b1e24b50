/* Scaling by the Catmull-Rom cubic, widened when it shrinks so that every pixel counts. */
#include "picture/color.h"
#include "picture/pixels.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* For each pixel of the result along one axis: `taps` weights, from pixel `first` of the source. */
struct filter {
    int taps;
    int *first;
    float *weights;
};

struct scaler {
    struct filter across, down;
    struct pixels to;
    int left, width;  /* the columns of the source that are used */
    int taken, given; /* rows */
    uint32_t *ring;   /* the last `down.taps` rows */
    color *mixed;
};

static double cubic(double x)
{
    x = fabs(x);
    return x < 1 ? (1.5 * x - 2.5) * x * x + 1 : x < 2 ? ((2.5 - 0.5 * x) * x - 4) * x + 2 : 0;
}

static bool filter_init(struct filter *filter, int from, int32_t to, int32_t start, int32_t end,
                        bool is_nearest)
{
    const double step = (double)from / to, width = fmax(step, 1);

    filter->taps = (int)fmin(from == to || is_nearest ? 1 : ceil(4 * width), from);
    filter->first = calloc((size_t)(end - start), sizeof *filter->first);
    filter->weights = calloc((size_t)(end - start) * (size_t)filter->taps, sizeof *filter->weights);
    for (int32_t i = 0; filter->first && filter->weights && i < end - start; i++) {
        const double centre = (start + i + 0.5) * step - 0.5;
        float *weights = filter->weights + (ptrdiff_t)i * filter->taps, sum = 0;

        filter->first[i] =
            (int)fmin(fmax(floor(centre - filter->taps / 2.0) + 1, 0), from - filter->taps);
        if (is_nearest)
            filter->first[i] = (int)((2 * (int64_t)(start + i) + 1) * from / (2 * (int64_t)to));
        for (int tap = 0; tap < filter->taps; tap++)
            sum += weights[tap] =
                is_nearest ? 1 : (float)cubic((filter->first[i] + tap - centre) / width);
        for (int tap = 0; tap < filter->taps; tap++)
            weights[tap] /= sum;
    }
    return filter->first && filter->weights;
}

void scaler_destroy(struct scaler *scaler)
{
    if (!scaler)
        return;
    free(scaler->mixed);
    free(scaler->ring);
    free(scaler->across.first);
    free(scaler->across.weights);
    free(scaler->down.first);
    free(scaler->down.weights);
    free(scaler);
}

struct scaler *scaler_new(int width, int height, struct window window, bool is_nearest,
                          const struct pixels *to)
{
    struct scaler *scaler = calloc(1, sizeof *scaler);

    if (scaler &&
        filter_init(&scaler->across, width, window.width, window.left, window.right, is_nearest) &&
        filter_init(&scaler->down, height, window.height, window.top, window.bottom, is_nearest)) {
        scaler->to = *to;
        scaler->left = scaler->across.first[0];
        scaler->width = scaler->across.first[to->width - 1] + scaler->across.taps - scaler->left;
        scaler->ring = calloc((size_t)scaler->width * (size_t)scaler->down.taps, sizeof(uint32_t));
        scaler->mixed = aligned_alloc(sizeof(color), sizeof(color) * (size_t)scaler->width);
        if (scaler->ring && scaler->mixed)
            return scaler;
    }
    scaler_destroy(scaler);
    return NULL;
}

static uint32_t *ring_row(const struct scaler *scaler, int row)
{
    return scaler->ring + (ptrdiff_t)(row % scaler->down.taps) * scaler->width;
}

static void give_mixed_row(const struct scaler *scaler, uint32_t *to)
{
    const struct filter across = scaler->across, down = scaler->down;
    const int width = scaler->width, count = scaler->to.width;
    color *const mixed = memset(scaler->mixed, 0, sizeof *mixed * (size_t)width);

    for (int tap = 0; tap < down.taps; tap++) {
        const uint32_t *source = ring_row(scaler, down.first[scaler->given] + tap);
        const float weight = down.weights[scaler->given * down.taps + tap];

        for (int x = 0; x < width; x++)
            mixed[x] += color_of(source[x]) * weight;
    }
    for (int x = 0; x < count; x++) {
        const color *from = mixed + across.first[x] - scaler->left;
        color sum = {0};

        for (int tap = 0; tap < across.taps; tap++)
            sum += from[tap] * across.weights[x * across.taps + tap];
        to[x] = argb_of(sum);
    }
}

void scaler_add_row(struct scaler *scaler, const uint32_t *row)
{
    const bool only_picks = scaler->across.taps == 1 && scaler->down.taps == 1;

    if (!only_picks)
        memcpy(ring_row(scaler, scaler->taken), row + scaler->left,
               sizeof *row * (size_t)scaler->width);
    scaler->taken++;
    for (; scaler->given < scaler->to.height &&
           scaler->down.first[scaler->given] + scaler->down.taps <= scaler->taken;
         scaler->given++) {
        uint32_t *to = scaler->to.argb + (ptrdiff_t)scaler->given * scaler->to.width;

        if (!only_picks)
            give_mixed_row(scaler, to);
        for (int x = 0, count = only_picks ? scaler->to.width : 0; x < count; x++)
            to[x] = row[scaler->across.first[x]];
    }
}

struct pixels resample(const struct pixels *from, struct window window, bool is_nearest)
{
    struct pixels to = {0};
    struct scaler *scaler =
        pixels_make(&to, window.right - window.left, window.bottom - window.top, NULL)
            ? scaler_new(from->width, from->height, window, is_nearest, &to)
            : NULL;

    for (ptrdiff_t y = 0; scaler && y < from->height; y++)
        scaler_add_row(scaler, from->argb + y * from->width);
    if (!scaler)
        pixels_free(&to);
    scaler_destroy(scaler);
    return to;
}
