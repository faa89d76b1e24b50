#ifndef PICTURE_IMAGE_H
#define PICTURE_IMAGE_H

#include "base/error.h"

#define KEPT_SIZES 4

/* Rows of 0xAARRGGBB, not premultiplied. */
struct pixels {
    uint32_t *argb;
    int width, height;
};

/* A part of the image at another size. */
struct window {
    int32_t width, height; /* of the whole, at that size */
    int32_t left, top, right, bottom;
};

struct rastrum_image {
    struct pixels pixels;
    struct {
        struct window window;
        struct pixels pixels;
    } scaled[KEPT_SIZES];
    int oldest;
};

/* Refuses a size that is past the limits. The pixels are not set. */
bool pixels_make(struct pixels *pixels, uint32_t width, uint32_t height,
                 struct rastrum_media_error *error);

/* Each leaves `pixels` for the caller to free, even if it fails. */
bool read_png(FILE *file, struct pixels *pixels, int *orientation,
              struct rastrum_media_error *error);
bool read_jpeg(FILE *file, struct pixels *pixels, int *orientation,
               struct rastrum_media_error *error);

/* From 1 to 8, out of EXIF's TIFF structure; 1 if it does not say. */
int exif_orientation(const uint8_t *tiff, size_t size);

/* Its pixels are NULL if memory is short. */
struct pixels resample(const struct pixels *from, struct window window);

#endif
