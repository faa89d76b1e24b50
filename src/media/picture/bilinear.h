/*
 * Bilinear mixing in fixed point, along a straight line through an image.
 *
 * Where the four pixels round a place have one alpha, each channel is a plain weighted mean. That
 * rounds as it would in floating point unless it lies within a hair of halfway between two values.
 * Such a pixel, and one whose alphas differ, is in doubt, and is left to the caller.
 */
#ifndef PICTURE_BILINEAR_H
#define PICTURE_BILINEAR_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Bits of fraction: in a place, and in a weight, which times a channel fills 32 bits. */
#define PLACE_SHIFT 32
#define WEIGHT_SHIFT 24
#define WEIGHT_ONE (1U << WEIGHT_SHIFT)

/*
 * The hair. Each of two coordinates drifts by 2^-33 in each of up to 2^14 steps, across a contrast
 * under 2^8: 2^-10 in all. Every other rounding together is smaller than that.
 */
#define DOUBT (WEIGHT_ONE >> 9)

/* A mean is raised by this, and is then in doubt if it has none of SURE_BITS. */
#define MEAN_BIAS (WEIGHT_ONE / 2 + DOUBT)
#define SURE_BITS (WEIGHT_ONE - 2 * DOUBT)

struct stepper {
    const uint32_t *pixels;
    ptrdiff_t width;
    int64_t across, down, across_step, down_step;
};

/* The upper left of the four pixels round a place, the place's two fractions, and their product. */
struct pixel_square {
    const uint32_t *at;
    uint32_t across, down, both;
};

static inline struct pixel_square next_square(struct stepper *stepper)
{
    const int64_t across = stepper->across, down = stepper->down;
    const ptrdiff_t row = (ptrdiff_t)(down >> PLACE_SHIFT);

    stepper->across += stepper->across_step;
    stepper->down += stepper->down_step;
    return (struct pixel_square){
        stepper->pixels + row * stepper->width + (across >> PLACE_SHIFT), (uint32_t)across,
        (uint32_t)down, (uint32_t)((uint64_t)(uint32_t)across * (uint32_t)down >> PLACE_SHIFT)};
}

#define WEIGHT_OF(fraction) ((fraction) >> (PLACE_SHIFT - WEIGHT_SHIFT))

/* Each mix_next() sets MIXED_AT_ONCE pixels, and gives a bit for each that is in doubt. */
#if defined(__SSE2__) || defined(__ARM_NEON)

#define MIXED_AT_ONCE 4

typedef uint32_t words __attribute__((vector_size(16)));

#define GATHER(squares, member)                                                                    \
    ((words){(squares)[0].member, (squares)[1].member, (squares)[2].member, (squares)[3].member})

static inline unsigned bits_of(words lanes)
{
    uint64_t halves[2];

    memcpy(halves, &lanes, sizeof halves);
    if (__builtin_expect((halves[0] | halves[1]) == 0, 1))
        return 0;
    lanes = (words)(lanes != 0) & (words){1, 2, 4, 8};
    return lanes[0] | lanes[1] | lanes[2] | lanes[3];
}

static inline unsigned mix_next(struct stepper *stepper, uint32_t *to)
{
    struct pixel_square squares[MIXED_AT_ONCE];

#pragma GCC unroll 4
    for (int i = 0; i < MIXED_AT_ONCE; i++)
        squares[i] = next_square(stepper);

    const words first = GATHER(squares, at[0]), right = GATHER(squares, at[1]);
    const words below = GATHER(squares, at[stepper->width]);
    const words last = GATHER(squares, at[stepper->width + 1]);
    const words across = WEIGHT_OF(GATHER(squares, across)),
                down = WEIGHT_OF(GATHER(squares, down));
    const words both = WEIGHT_OF(GATHER(squares, both));
    words argb = first >> 24, doubts = ((first ^ right) | (first ^ below) | (first ^ last)) >> 24;

#pragma GCC unroll 3
    for (int shift = 16; shift >= 0; shift -= 8) {
        const words a = first >> shift & 0xFF, b = right >> shift & 0xFF;
        const words c = below >> shift & 0xFF, d = last >> shift & 0xFF;
        const words mean = a * WEIGHT_ONE + (b - a) * across + (c - a) * down +
                           (d - c - (b - a)) * both + MEAN_BIAS;

        doubts |= (words)((mean & SURE_BITS) == 0);
        argb = argb << 8 | mean >> WEIGHT_SHIFT;
    }
    argb &= (words)(first >> 24 != 0);
    memcpy(to, &argb, sizeof argb);
    return bits_of(doubts);
}

#else

#define MIXED_AT_ONCE 1

static inline unsigned mix_next(struct stepper *stepper, uint32_t *to)
{
    const struct pixel_square square = next_square(stepper);
    const uint8_t *upper = (const uint8_t *)square.at, *lower = upper + 4 * stepper->width;
    const uint32_t lower_right = WEIGHT_OF(square.both);
    const uint32_t upper_right = WEIGHT_OF(square.across) - lower_right;
    const uint32_t lower_left = WEIGHT_OF(square.down) - lower_right;
    const uint32_t upper_left = WEIGHT_ONE - WEIGHT_OF(square.across) - lower_left;
    uint32_t argb = upper[3];

    if (upper[7] != argb || lower[3] != argb || lower[7] != argb)
        return 1;
    if (argb == 0) {
        *to = 0;
        return 0;
    }
#pragma GCC unroll 3
    for (int i = 2; i >= 0; i--) {
        const uint32_t mean = upper[i] * upper_left + upper[4 + i] * upper_right +
                              lower[i] * lower_left + lower[4 + i] * lower_right + MEAN_BIAS;

        if ((mean & SURE_BITS) == 0)
            return 1;
        argb = argb << 8 | mean >> WEIGHT_SHIFT;
    }
    *to = argb;
    return 0;
}

#endif

#endif
