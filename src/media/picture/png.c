#include "picture/decoding.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

/* libpng would print either itself. */
static void on_error(png_structp png, png_const_charp message)
{
    media_fail(png_get_error_ptr(png), EIO,
               "it is a damaged or unfinished PNG (%.80s); save it again", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png, (void)message;
}

static void take_bytes(png_structp png, png_bytep to, size_t size)
{
    struct bytes *rest = png_get_io_ptr(png);

    if (size > rest->size)
        png_error(png, "it ends too soon");
    memcpy(to, rest->data, size);
    *rest = (struct bytes){rest->data + size, rest->size - size};
}

/* `rows` is left for the caller to free. An interlaced image needs all of them at once. */
static bool read_rows(png_structp png, png_infop info, struct decoding *decoding,
                      uint32_t *volatile *rows)
{
    png_bytep data;
    png_charp name;
    png_uint_32 size;
    int compression;

    png_set_user_limits(png, INT32_MAX, INT32_MAX);
    png_read_info(png, info);
    if (!decoding_size(decoding, png_get_image_width(png, info), png_get_image_height(png, info),
                       RASTRUM_MAX_IMAGE_PIXELS) ||
        !decoding_begin(decoding, decoding->width, decoding->height))
        return false;
    if (png_get_iCCP(png, info, &name, &compression, &data, &size))
        decoding_keep_profile(decoding, data, size);
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_bgr(png);
    png_set_add_alpha(png, 0xFF, PNG_FILLER_AFTER);

    const int passes = png_set_interlace_handling(png), kept = passes > 1 ? decoding->height : 1;
    png_read_update_info(png, info);
    *rows = calloc((size_t)decoding->width * (size_t)kept, sizeof **rows);
    if (!*rows)
        return media_fail(decoding->error, ENOMEM, "out of memory");
    for (int i = 0; i < passes * decoding->height; i++) {
        uint32_t *row = *rows + (ptrdiff_t)(i % kept) * decoding->width;

        png_read_row(png, (png_bytep)row, NULL);
        if (i >= (passes - 1) * decoding->height)
            decoding_add_row(decoding, row);
    }
    png_read_end(png, info);
    if (png_get_eXIf_1(png, info, &size, &data))
        decoding->orientation = exif_orientation(data, size);
    return true;
}

bool decode_png(struct decoding *decoding)
{
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, decoding->error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    struct bytes rest = decoding->file;
    uint32_t *volatile rows = NULL;
    volatile bool is_read = false;

    if (!info) {
        media_fail(decoding->error, ENOMEM, "out of memory");
    } else if (!setjmp(png_jmpbuf(png))) {
        png_set_read_fn(png, &rest, take_bytes);
        is_read = read_rows(png, info, decoding, &rows);
    }
    png_destroy_read_struct(&png, &info, NULL);
    free(rows);
    return is_read;
}
