/* Opening an image, and setting it upright. */
#include "picture/image.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define ORIENTATION_TAG 0x0112

bool pixels_make(struct pixels *pixels, uint32_t width, uint32_t height,
                 struct rastrum_media_error *error)
{
    if (width < 1 || height < 1 || width > RASTRUM_MAX_IMAGE_SIDE ||
        height > RASTRUM_MAX_IMAGE_SIDE || width * height > RASTRUM_MAX_IMAGE_PIXELS) {
        media_fail(
            error, ERANGE,
            "it is %ux%u, past the limit of %d a side or 8192x8192 pixels in all; make it smaller",
            width, height, RASTRUM_MAX_IMAGE_SIDE);
        return false;
    }
    *pixels =
        (struct pixels){malloc(sizeof *pixels->argb * width * height), (int)width, (int)height};
    if (!pixels->argb)
        media_fail(error, ENOMEM, "there is no memory for its %ux%u pixels; make it smaller", width,
                   height);
    return pixels->argb;
}

static uint32_t tiff_number(const uint8_t *tiff, size_t size, uint64_t at, unsigned bytes)
{
    uint32_t number = 0;

    for (unsigned i = 0; i < bytes && at + bytes <= size; i++)
        number = number << 8 | tiff[at + (*tiff == 'M' ? i : bytes - 1 - i)];
    return number;
}

int exif_orientation(const uint8_t *tiff, size_t size)
{
    const uint64_t directory = tiff_number(tiff, size, 4, 4);

    for (uint64_t i = 0; i < tiff_number(tiff, size, directory, 2); i++) {
        const uint64_t entry = directory + 2 + 12 * i;
        const uint32_t value = tiff_number(tiff, size, entry + 8, 2);

        if (tiff_number(tiff, size, entry, 2) == ORIENTATION_TAG && value >= 1 && value <= 8)
            return (int)value;
    }
    return 1;
}

static bool set_upright(struct pixels *pixels, int orientation, struct rastrum_media_error *error)
{
    const struct pixels stored = *pixels;
    const bool swaps = orientation > 4;
    const bool flips_x = orientation == 2 || orientation == 3 || orientation >= 7;
    const bool flips_y =
        orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    struct pixels upright;

    if (orientation == 1)
        return true;
    if (!pixels_make(&upright, (uint32_t)(swaps ? stored.height : stored.width),
                     (uint32_t)(swaps ? stored.width : stored.height), error))
        return false;
    for (int y = 0; y < stored.height; y++) {
        for (int x = 0; x < stored.width; x++) {
            const int across = flips_x ? stored.width - 1 - x : x,
                      down = flips_y ? stored.height - 1 - y : y;

            upright.argb[swaps ? across * upright.width + down : down * upright.width + across] =
                stored.argb[y * stored.width + x];
        }
    }
    free(stored.argb);
    *pixels = upright;
    return true;
}

/* It takes the pixels over. */
static struct rastrum_image *image_of(struct pixels pixels)
{
    struct rastrum_image *image = pixels.argb ? calloc(1, sizeof *image) : NULL;

    if (image)
        image->pixels = pixels;
    else
        free(pixels.argb);
    return image;
}

struct rastrum_image *rastrum_image_open(const char *path, struct rastrum_media_error *error)
{
    FILE *file = media_open(path, error);
    struct pixels pixels = {0};
    int orientation = 1;

    if (!file)
        return NULL;

    const int first = ungetc(getc(file), file);
    const bool is_read =
        first == 0x89   ? read_png(file, &pixels, &orientation, error)
        : first == 0xFF ? read_jpeg(file, &pixels, &orientation, error)
                        : media_fail(error, EINVAL,
                                     "it is not a PNG or a JPEG; save it as one of those") != NULL;
    const int number = errno;
    fclose(file);
    errno = number;
    if (!is_read || !set_upright(&pixels, orientation, error)) {
        free(pixels.argb);
        return NULL;
    }

    struct rastrum_image *image = image_of(pixels);
    return image ? image : media_fail(error, ENOMEM, "out of memory");
}

struct rastrum_image *rastrum_image_new(const uint32_t *argb, int width, int height)
{
    struct pixels pixels = {0};

    if (pixels_make(&pixels, (uint32_t)width, (uint32_t)height, NULL))
        memcpy(pixels.argb, argb, sizeof *argb * (size_t)width * (size_t)height);
    return image_of(pixels);
}

struct rastrum_image *rastrum_image_scale(const struct rastrum_image *image, int width, int height)
{
    return image_of(resample(&image->pixels, (struct window){width, height, 0, 0, width, height}));
}

void rastrum_image_destroy(struct rastrum_image *image)
{
    if (!image)
        return;
    for (int i = 0; i < KEPT_SIZES; i++)
        free(image->scaled[i].pixels.argb);
    free(image->pixels.argb);
    free(image);
}

int rastrum_image_width(const struct rastrum_image *image)
{
    return image->pixels.width;
}

int rastrum_image_height(const struct rastrum_image *image)
{
    return image->pixels.height;
}
