#include "picture/image.h"

#include <errno.h>
#include <limits.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* libpng would print either itself. */
static void on_error(png_structp png, png_const_charp message)
{
    media_fail(png_get_error_ptr(png),
               errno == ENOSPC || errno == EFBIG || errno == EPIPE ? errno : EIO,
               "it is a damaged or unfinished PNG (%.80s); save it again", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png, (void)message;
}

static bool read_rows(png_structp png, png_infop info, struct pixels *pixels, int *orientation,
                      struct rastrum_media_error *error)
{
    png_bytep exif;
    png_uint_32 size;

    png_set_user_limits(png, INT32_MAX, INT32_MAX);
    png_read_info(png, info);
    if (!pixels_make(pixels, png_get_image_width(png, info), png_get_image_height(png, info),
                     error))
        return false;
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_bgr(png);
    png_set_add_alpha(png, 0xFF, PNG_FILLER_AFTER);

    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    for (ptrdiff_t row = 0; row < (ptrdiff_t)passes * pixels->height; row++)
        png_read_row(png, (png_bytep)(pixels->argb + row % pixels->height * pixels->width), NULL);
    png_read_end(png, info);
    if (png_get_eXIf_1(png, info, &size, &exif))
        *orientation = exif_orientation(exif, size);
    return true;
}

bool read_png(FILE *file, struct pixels *pixels, int *orientation,
              struct rastrum_media_error *error)
{
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    volatile bool is_read = false;

    if (!info) {
        media_fail(error, ENOMEM, "out of memory");
    } else if (!setjmp(png_jmpbuf(png))) {
        png_init_io(png, file);
        is_read = read_rows(png, info, pixels, orientation, error);
    }
    png_destroy_read_struct(&png, &info, NULL);
    return is_read;
}

/* From a canvas, `pixels` has room for one row. */
static void write_rows(png_structp png, png_infop info, const struct pixels *pixels,
                       const struct rastrum_canvas *canvas, const char *comment)
{
    char key[] = "Comment", words[256];

    png_set_IHDR(png, info, (png_uint_32)pixels->width, (png_uint_32)pixels->height, 8,
                 canvas ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_RGBA, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    /* Line art gains little from filters or a longer search. */
    png_set_filter(png, 0, canvas ? PNG_FILTER_NONE : PNG_FILTER_PAETH);
    png_set_compression_level(png, 3);
    if (comment) {
        snprintf(words, sizeof words, "%s", comment);
        png_set_text(png, info, &(png_text){PNG_TEXT_COMPRESSION_NONE, .key = key, .text = words},
                     1);
    }
    png_write_info(png, info);
    png_set_bgr(png);
    if (canvas)
        png_set_filler(png, 0, PNG_FILLER_AFTER);
    for (int y = 0; y < pixels->height; y++) {
        if (canvas)
            rastrum_read_pixels(canvas, 0, y, pixels->argb, pixels->width, 1, 4 * pixels->width);
        png_write_row(
            png, (png_const_bytep)(pixels->argb + (canvas ? 0 : (ptrdiff_t)y * pixels->width)));
    }
    png_write_end(png, NULL);
}

static int write_png(FILE *file, const struct pixels *pixels, const struct rastrum_canvas *canvas,
                     const char *comment)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    volatile int status = -ENOMEM;

    if (info && pixels->argb) {
        if (setjmp(png_jmpbuf(png))) {
            status = -errno;
        } else {
            png_init_io(png, file);
            write_rows(png, info, pixels, canvas, comment);
            status = 0;
        }
    }
    png_destroy_write_struct(&png, &info);
    return status;
}

int rastrum_image_write_png(const struct rastrum_image *image, FILE *file)
{
    return write_png(file, &image->pixels, NULL, NULL);
}

int rastrum_write_png(const struct rastrum_canvas *canvas, FILE *file, const char *comment)
{
    const int width = rastrum_canvas_width(canvas);

    if (width == 0)
        return -EINVAL;

    const struct pixels row = {calloc((size_t)width, sizeof *row.argb), width,
                               rastrum_canvas_height(canvas)};
    const int status = write_png(file, &row, canvas, comment);
    free(row.argb);
    return status;
}

int rastrum_save_png(const struct rastrum_canvas *canvas, const char *path)
{
    char real[PATH_MAX], draft[PATH_MAX + 32];
    struct stat old;
    const bool exists = realpath(path, real) && stat(real, &old) == 0,
               is_replaced = !exists || S_ISREG(old.st_mode);

    snprintf(draft, sizeof draft, "%s.%d.part", exists ? real : path, (int)gettid());

    FILE *file = is_replaced ? fopen(draft, "wxe") : fopen(path, "we");
    if (!file)
        return -errno;
    if (exists && is_replaced)
        fchmod(fileno(file), old.st_mode & 0777);

    int status = rastrum_write_png(canvas, file, NULL);
    if (fclose(file) != 0 && status == 0)
        status = -errno;
    if (is_replaced && status == 0 && rename(draft, exists ? real : path) != 0)
        status = -errno;
    if (is_replaced && status != 0)
        unlink(draft);
    return status;
}
