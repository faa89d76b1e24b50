/* A file's bytes into rows, and those into pixels of the size that is wanted. */
#ifndef PICTURE_DECODING_H
#define PICTURE_DECODING_H

#include "base/file.h"
#include "picture/pixels.h"

/* A larger image is first decoded at a half, a quarter or an eighth of its size. */
#define MOST_WHOLE_PIXELS (INT64_C(2048) * 1152)

struct animation {
    /* Makes the next frame. False after the last. */
    bool (*advance)(struct animation *animation, struct pixels *frame);
    void (*destroy)(struct animation *animation);
    double delay;
    size_t memory;
};

struct decoding {
    struct bytes file;
    struct rastrum_media_error *error;

    /* As the file has it, before it is turned. With a width of 0, decoding_size() chooses. */
    struct window window;
    bool is_nearest;
    uint32_t color; /* for `currentColor` */
    bool wants_animation;

    /* What the decoder finds. The caller frees the last three, even after a failure. */
    int width, height, orientation;
    struct pixels pixels;
    struct bytes profile;
    struct animation *animation;

    struct scaler *scaler;
};

/* A decoder gives its image's size, then that of the rows that it will give, and then each row. */
bool decoding_size(struct decoding *decoding, int64_t width, int64_t height, int64_t most_pixels);
bool decoding_begin(struct decoding *decoding, int width, int height);

static inline void decoding_add_row(struct decoding *decoding, const uint32_t *row)
{
    scaler_add_row(decoding->scaler, row);
}

/* Or it gives all of them at once. */
bool decoding_add_all(struct decoding *decoding, const uint32_t *argb, int width, int height);

void decoding_keep_profile(struct decoding *decoding, const void *profile, size_t size);

/* From 1 to 8, out of EXIF's TIFF structure; 1 if it does not say. */
int exif_orientation(const uint8_t *tiff, size_t size);

/* What browsers make of a frame's delay. */
static inline double delay_of(int milliseconds)
{
    return milliseconds <= 10 ? 0.1 : milliseconds / 1000.0;
}

typedef bool decoder(struct decoding *decoding);
decoder decode_png, decode_jpeg, decode_webp, decode_gif, decode_bmp, decode_svg;

/* From jpeg.c: with no finesse, at a power of two that is no smaller than fits the window. */
decoder decode_jpeg_quickly;

/* From formats.c. NULL after saying what the file is instead. */
decoder *decoder_for(struct bytes file, struct rastrum_media_error *error);

/* From profile.c: into sRGB. False, with the pixels as they were, if that needs a missing library.
 */
bool profile_apply(struct bytes profile, const struct pixels *pixels,
                   struct rastrum_media_error *error);

#endif
