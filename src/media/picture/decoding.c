#include "picture/decoding.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define ORIENTATION_TAG 0x0112

bool decoding_size(struct decoding *decoding, int64_t width, int64_t height, int64_t most_pixels)
{
    int64_t part = 1;

    if (width < 1 || height < 1 || width > RASTRUM_MAX_IMAGE_SIDE ||
        height > RASTRUM_MAX_IMAGE_SIDE || width * height > most_pixels) {
        media_fail(decoding->error, ERANGE,
                   "it is %lldx%lld, past the limit of %d a side or 8192x8192 pixels in all; make "
                   "it smaller",
                   (long long)width, (long long)height, RASTRUM_MAX_IMAGE_SIDE);
        return false;
    }
    decoding->width = (int)width;
    decoding->height = (int)height;
    while (width * height > MOST_WHOLE_PIXELS * part * part)
        part *= 2;
    if (decoding->window.width == 0)
        decoding->window =
            window_of((int32_t)((width + part - 1) / part), (int32_t)((height + part - 1) / part));
    return true;
}

bool decoding_begin(struct decoding *decoding, int width, int height)
{
    const struct window window = decoding->window;

    if (!pixels_make(&decoding->pixels, window.right - window.left, window.bottom - window.top,
                     decoding->error))
        return false;
    decoding->scaler = scaler_new(width, height, window, decoding->is_nearest, &decoding->pixels);
    return decoding->scaler || media_fail(decoding->error, ENOMEM, "out of memory");
}

bool decoding_add_all(struct decoding *decoding, const uint32_t *argb, int width, int height)
{
    if (!decoding_begin(decoding, width, height))
        return false;
    for (ptrdiff_t y = 0; y < height; y++)
        decoding_add_row(decoding, argb + y * width);
    return true;
}

/* Most profiles say only that the image is sRGB already: they have its red and its name. */
static bool is_srgb(const void *profile, size_t size)
{
    static const char red[] = "XYZ \0\0\0\0\0\0\x6F", wide_name[] = "s\0R\0G\0B";

    return memmem(profile, size, red, sizeof red - 1) &&
           (memmem(profile, size, "sRGB", 4) ||
            memmem(profile, size, wide_name, sizeof wide_name - 1));
}

void decoding_keep_profile(struct decoding *decoding, const void *profile, size_t size)
{
    const size_t space_at = 16, header_size = 128;

    if (size < header_size || memcmp((const char *)profile + space_at, "RGB ", 4) != 0 ||
        decoding->profile.data || is_srgb(profile, size))
        return;
    decoding->profile = (struct bytes){malloc(size), size};
    if (decoding->profile.data)
        memcpy(decoding->profile.data, profile, size);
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
