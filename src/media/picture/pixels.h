/* Pixels in memory, and scaling them. */
#ifndef PICTURE_PIXELS_H
#define PICTURE_PIXELS_H

#include "base/error.h"

/* Rows of 0xAARRGGBB, not premultiplied. They are a stamp's, so a canvas can take them as they are.
 */
struct pixels {
    uint32_t *argb; /* NULL if there are none */
    int width, height;
    struct rastrum_stamp *stamp;
};

/* A part of an image at another size. */
struct window {
    int32_t width, height; /* of the whole, at that size */
    int32_t left, top, right, bottom;
};

static inline struct window window_of(int32_t width, int32_t height)
{
    return (struct window){width, height, 0, 0, width, height};
}

static inline size_t pixels_size(const struct pixels *pixels)
{
    return sizeof *pixels->argb * (size_t)pixels->width * (size_t)pixels->height;
}

/* Refuses a size that is past the limits. The pixels are not set. */
bool pixels_make(struct pixels *pixels, int width, int height, struct rastrum_media_error *error);
void pixels_free(struct pixels *pixels);
void pixels_unpremultiply(const struct pixels *pixels);

/* Takes an image's rows from the top down, and keeps only those that it still needs. */
struct scaler;

/* NULL if memory is short. It fills `to`, which has the window's size. */
struct scaler *scaler_new(int width, int height, struct window window, bool is_nearest,
                          const struct pixels *to);
void scaler_add_row(struct scaler *scaler, const uint32_t *row);
void scaler_destroy(struct scaler *scaler);

/* It has no pixels if memory is short. */
struct pixels resample(const struct pixels *from, struct window window, bool is_nearest);

#endif
