/* A camera's frame, scaled between neighbouring pixels in whole numbers: its time is its
 * decoding's. */
#include "picture/image.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define WHOLE 256

/* Four pixels, as pairs of channels. */
typedef uint16_t pairs __attribute__((vector_size(16)));
typedef uint32_t four_pixels __attribute__((vector_size(16)));

/* The pixel before a place, and how near the next one is. */
struct place {
    int first;
    uint16_t share;
};

static struct place place_of(int index, int from, int to)
{
    const double at = fmin(fmax((index + 0.5) * from / to - 0.5, 0), from - 1);

    return (struct place){(int)at, (uint16_t)((at - floor(at)) * WHOLE)};
}

static inline pairs between(pairs a, pairs b, pairs share)
{
    const pairs rest = WHOLE - share;

    return ((a & 255) * rest + (b & 255) * share + 128) >> 8 |
           (((a >> 8) * rest + (b >> 8) * share + 128) & 0xFF00);
}

static void mix_down(uint32_t *to, const uint32_t *upper, const uint32_t *lower, int count,
                     uint16_t share)
{
    for (int x = 0; x < count; x += 4) {
        const size_t size = count - x < 4 ? sizeof *to * (size_t)(count - x) : sizeof(pairs);
        pairs a = {0}, b = {0};

        if (size == sizeof a) {
            memcpy(&a, upper + x, sizeof a);
            memcpy(&b, lower + x, sizeof b);
        } else {
            memcpy(&a, upper + x, size);
            memcpy(&b, lower + x, size);
        }
        a = between(a, b, share + (pairs){0});
        memcpy(to + x, &a, sizeof a);
    }
}

/* For each pixel of a row of the result. All have room for whole fours. */
struct columns {
    uint32_t *firsts, *shares, *row;
};

static void mix_across(const struct columns *columns, const uint32_t *from, int count)
{
    for (int x = 0; x < count; x += 4) {
        const uint32_t *at = columns->firsts + x;
        const four_pixels a = {from[at[0]], from[at[1]], from[at[2]], from[at[3]]};
        const four_pixels b = {from[at[0] + 1], from[at[1] + 1], from[at[2] + 1], from[at[3] + 1]};
        pairs share;

        memcpy(&share, columns->shares + x, sizeof share);
        share = between((pairs)a, (pairs)b, share);
        memcpy(columns->row + x, &share, sizeof share);
    }
}

static struct pixels scale_quickly(const struct pixels *from, int width, int height)
{
    const size_t room = (size_t)width + 4;
    uint32_t *memory = calloc(3 * room + (size_t)from->width + 4, sizeof *memory);
    struct pixels to = {0};

    if (!memory || !pixels_make(&to, width, height, NULL)) {
        free(memory);
        return to;
    }

    const struct columns columns = {memory, memory + room, memory + 2 * room};
    uint32_t *const mixed = memory + 3 * room;
    for (int x = 0; x < width; x++) {
        const struct place place = place_of(x, from->width, width);

        columns.firsts[x] = (uint32_t)place.first;
        columns.shares[x] = place.share * 0x10001U;
    }
    for (int y = 0; y < height; y++) {
        const struct place place = place_of(y, from->height, height);
        const uint32_t *upper = from->argb + (ptrdiff_t)place.first * from->width;

        mix_down(mixed, upper, upper + (place.share ? from->width : 0), from->width, place.share);
        mix_across(&columns, mixed, width);
        memcpy(to.argb + (ptrdiff_t)y * width, columns.row, sizeof *to.argb * (size_t)width);
    }
    free(memory);
    return to;
}

struct rastrum_image *rastrum_image_decode_frame(const void *bytes, size_t size, int width,
                                                 int height, struct rastrum_media_error *error)
{
    struct decoding frame = {
        {(uint8_t *)bytes, size}, error, window_of(width, height), .orientation = 1};
    struct rastrum_image *image = NULL;

    if (width < 1 || height < 1)
        return media_fail(error, EINVAL, "%dx%d is not a size", width, height);
    if (decode_jpeg_quickly(&frame) && pixels_turn(&frame.pixels, frame.orientation, error)) {
        const struct pixels *decoded = &frame.pixels;
        const double scale = fmin((double)width / decoded->width, (double)height / decoded->height);

        image = image_of(scale_quickly(decoded, (int)fmax(round(decoded->width * scale), 1),
                                       (int)fmax(round(decoded->height * scale), 1)));
        if (image)
            profile_apply(frame.profile, &image->pixels, &image->problem);
        else
            media_fail(error, ENOMEM, "out of memory");
    }
    pixels_free(&frame.pixels);
    free(frame.profile.data);
    return image;
}
