#include "picture/image.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

struct source {
    int width, height;
    bool has_alpha;
    const char *comment; /* may be NULL */
    const uint32_t *(*row)(const struct source *source, int y);
    const struct rastrum_canvas *canvas;
    uint32_t *argb; /* an image's pixels, or room for one row of the canvas */
};

static const uint32_t *row_of_image(const struct source *source, int y)
{
    return source->argb + (ptrdiff_t)y * source->width;
}

static const uint32_t *row_of_canvas(const struct source *source, int y)
{
    rastrum_read_pixels(source->canvas, 0, y, source->argb, source->width, 1, 4 * source->width);
    return source->argb;
}

/* libpng would print it. */
static void on_error(png_structp png, png_const_charp message)
{
    (void)message;
    errno = errno == ENOSPC || errno == EFBIG || errno == EPIPE ? errno : EIO;
    png_longjmp(png, 1);
}

static void write_rows(png_structp png, png_infop info, const struct source *source)
{
    char key[] = "Comment", words[256];

    png_set_IHDR(png, info, (png_uint_32)source->width, (png_uint_32)source->height, 8,
                 source->has_alpha ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    /* Line art gains little from filters or a longer search. */
    png_set_filter(png, 0, source->canvas ? PNG_FILTER_NONE : PNG_FILTER_PAETH);
    png_set_compression_level(png, 3);
    if (source->comment) {
        snprintf(words, sizeof words, "%s", source->comment);
        png_set_text(png, info, &(png_text){PNG_TEXT_COMPRESSION_NONE, .key = key, .text = words},
                     1);
    }
    png_write_info(png, info);
    png_set_bgr(png);
    if (!source->has_alpha)
        png_set_filler(png, 0, PNG_FILLER_AFTER);
    for (int y = 0; y < source->height; y++)
        png_write_row(png, (png_const_bytep)source->row(source, y));
    png_write_end(png, NULL);
}

static int write_png(FILE *file, const struct source *source)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, NULL);
    png_infop info = png_create_info_struct(png);
    volatile int status = -ENOMEM;

    if (info && source->argb) {
        if (setjmp(png_jmpbuf(png))) {
            status = -errno;
        } else {
            png_init_io(png, file);
            write_rows(png, info, source);
            status = 0;
        }
    }
    png_destroy_write_struct(&png, &info);
    return status;
}

int rastrum_image_write_png(const struct rastrum_image *image, FILE *file)
{
    const struct look look = {window_of(image->width, image->height), .color = 0xFFFFFFFF};
    struct pixels whole = image_render(image, &look);
    const int status =
        whole.argb ? write_png(file, &(struct source){whole.width, whole.height, true,
                                                      .row = row_of_image, .argb = whole.argb})
                   : -errno;

    pixels_free(&whole);
    return status;
}

int rastrum_write_png(const struct rastrum_canvas *canvas, FILE *file, const char *comment)
{
    const int width = rastrum_canvas_width(canvas);

    if (width == 0)
        return -EINVAL;

    const struct source source = {
        width,  rastrum_canvas_height(canvas),          false, comment, row_of_canvas,
        canvas, calloc((size_t)width, sizeof(uint32_t))};
    const int status = write_png(file, &source);
    free(source.argb);
    return status;
}

/* Waits for the lock. False if the file has lost that name meanwhile. */
static bool lock_named(int fd, const char *name)
{
    struct stat held, named;

    while (flock(fd, LOCK_EX) != 0 && errno == EINTR)
        continue;
    return fstat(fd, &held) == 0 && lstat(name, &named) == 0 && held.st_ino == named.st_ino;
}

/* A file has one draft, which writers take in turn. One that a killed writer left is cleared away.
 */
static int take_draft(const char *name)
{
    for (;;) {
        const int made = open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);

        if (made < 0 && errno != EEXIST)
            return -1;

        const int fd =
            made >= 0 ? made : open(name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
        const bool is_held = fd < 0 ? errno != ENOENT : lock_named(fd, name);
        if (is_held && made >= 0)
            return made;

        const bool is_stuck = is_held && unlink(name) != 0;
        if (fd >= 0)
            close(fd);
        if (is_stuck)
            return -1;
    }
}

int rastrum_save_png(const struct rastrum_canvas *canvas, const char *path)
{
    char real[PATH_MAX], draft[PATH_MAX + 32];
    struct stat old;
    const bool exists = realpath(path, real) && stat(real, &old) == 0,
               is_replaced = !exists || S_ISREG(old.st_mode);

    snprintf(draft, sizeof draft, "%s.rastrum-draft", exists ? real : path);

    const int fd = is_replaced ? take_draft(draft) : open(path, O_WRONLY | O_CLOEXEC);
    FILE *file = fd >= 0 ? fdopen(fd, "w") : NULL;
    if (!file)
        return fd >= 0 && close(fd) == 0 ? -ENOMEM : -errno;
    if (exists && is_replaced)
        fchmod(fileno(file), old.st_mode & 0777);

    int status = rastrum_write_png(canvas, file, NULL);
    if (status == 0 &&
        (fflush(file) != 0 ||
         (is_replaced && (fsync(fileno(file)) != 0 || rename(draft, exists ? real : path) != 0))))
        status = -errno;
    if (is_replaced && status != 0)
        unlink(draft);
    fclose(file);
    return status;
}
