#include "drawing/image.h"

#include <errno.h>
#include <png.h>

bool image_name_is_known(const char *path)
{
    return strcmp(path, "-") == 0 || has_extension(path, ".png") || has_extension(path, ".svg");
}

bool image_open(struct image *image, const char *path, struct size size, const char *note,
                struct problem *problem)
{
    image->note = note;
    image->pixels = NULL;
    if (!safe_file_open(&image->file, path, problem))
        return false;
    if (has_extension(path, ".svg")) {
        svg_begin(&image->svg, image->file.stream, size);
        if (note)
            fprintf(image->file.stream, "<!-- %s -->\n", note);
        image->sink = &image->svg.sink;
        return true;
    }

    uint8_t *pixels = calloc((size_t)size.width * (size_t)size.height, 4);
    struct rastrum_canvas *canvas = rastrum_canvas_wrap(pixels, size.width, size.height,
                                                        4 * size.width, RASTRUM_FORMAT_XRGB8888);
    if (!canvas) {
        free(pixels);
        safe_file_abandon(&image->file);
        return complain(problem, "no memory for a picture of %dx%d; choose a smaller --size",
                        size.width, size.height);
    }
    share_drawing(canvas);
    raster_begin(&image->raster, canvas);
    image->pixels = pixels;
    image->sink = &image->raster.sink;
    return true;
}

/* libpng would print the error itself. */
static void on_png_error(png_structp png, png_const_charp message)
{
    (void)message;
    png_longjmp(png, 1);
}

static bool write_png(FILE *file, const uint8_t *pixels, const struct size *size, const char *note)
{
    char key[] = "Comment", words[80];
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_png_error, NULL);
    png_infop info = png_create_info_struct(png);

    if (!info || setjmp(png_jmpbuf(png))) {
        png_destroy_write_struct(&png, &info);
        return false;
    }
    png_init_io(png, file);
    png_set_IHDR(png, info, (png_uint_32)size->width, (png_uint_32)size->height, 8,
                 PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    /* Line art gains little from filters or a longer search. */
    png_set_filter(png, 0, PNG_FILTER_NONE);
    png_set_compression_level(png, 3);
    if (note) {
        snprintf(words, sizeof words, "%s", note);
        png_set_text(png, info, &(png_text){PNG_TEXT_COMPRESSION_NONE, .key = key, .text = words},
                     1);
    }
    png_write_info(png, info);
    png_set_bgr(png);
    png_set_filler(png, 0, PNG_FILLER_AFTER);
    for (size_t y = 0; y < (size_t)size->height; y++)
        png_write_row(png, pixels + 4 * y * (size_t)size->width);
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    return true;
}

static void end_drawing(struct image *image)
{
    if (!image->pixels) {
        svg_end(&image->svg);
        return;
    }
    raster_end(&image->raster);
    rastrum_canvas_destroy(image->raster.canvas);
}

bool image_save(struct image *image, struct problem *problem)
{
    end_drawing(image);

    bool is_encoded = !image->pixels ||
                      write_png(image->file.stream, image->pixels, &image->sink->size, image->note);
    int error = errno;
    free(image->pixels);
    if (is_encoded)
        return safe_file_commit(&image->file, problem);
    safe_file_abandon(&image->file);
    return complain(problem, "cannot write %s: %s", image->file.name, strerror(error));
}

void image_abandon(struct image *image)
{
    end_drawing(image);
    free(image->pixels);
    safe_file_abandon(&image->file);
}
