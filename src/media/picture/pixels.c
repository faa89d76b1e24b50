#include "picture/pixels.h"

#include <errno.h>

bool pixels_make(struct pixels *pixels, int width, int height, struct rastrum_media_error *error)
{
    void *argb = NULL;

    *pixels = (struct pixels){0};
    if (width < 1 || height < 1 || width > RASTRUM_MAX_IMAGE_SIDE ||
        height > RASTRUM_MAX_IMAGE_SIDE || width * height > RASTRUM_MAX_IMAGE_PIXELS)
        return media_fail(error, ERANGE, "%dx%d is past the limits of an image", width, height);

    struct rastrum_stamp *stamp = rastrum_stamp_new(width, height, sizeof *pixels->argb, &argb);
    if (!stamp)
        return media_fail(error, ENOMEM, "there is no memory for its %dx%d pixels; make it smaller",
                          width, height);
    *pixels = (struct pixels){argb, width, height, stamp};
    return true;
}

void pixels_free(struct pixels *pixels)
{
    rastrum_stamp_destroy(pixels->stamp);
    *pixels = (struct pixels){0};
}

void pixels_unpremultiply(const struct pixels *pixels)
{
    for (uint32_t *at = pixels->argb; at < pixels->argb + (ptrdiff_t)pixels->width * pixels->height;
         at++) {
        const uint32_t alpha = *at >> 24;
        uint32_t straight = alpha;

        if (alpha == 0 || alpha == 255)
            continue;
        for (int shift = 16; shift >= 0; shift -= 8) {
            const uint32_t value = ((*at >> shift & 0xFF) * 255 + alpha / 2) / alpha;

            straight = straight << 8 | (value < 255 ? value : 255);
        }
        *at = straight;
    }
}
