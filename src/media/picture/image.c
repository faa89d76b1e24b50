/* An image's life, and its pixels at any size: from those that it keeps, or from its file again. */
#include "picture/image.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* What EXIF's orientation does to the stored image: first the flips, then the swap. */
struct turn {
    bool flips_x, flips_y, swaps;
};

static struct turn turn_of(int orientation)
{
    return (struct turn){orientation == 2 || orientation == 3 || orientation >= 7,
                         orientation == 3 || orientation == 4 || orientation == 6 ||
                             orientation == 7,
                         orientation > 4};
}

bool pixels_turn(struct pixels *pixels, int orientation, struct rastrum_media_error *error)
{
    const struct pixels stored = *pixels;
    const struct turn turn = turn_of(orientation);
    struct pixels upright;

    if (orientation <= 1)
        return true;
    if (!pixels_make(&upright, turn.swaps ? stored.height : stored.width,
                     turn.swaps ? stored.width : stored.height, error))
        return false;
    for (int y = 0; y < stored.height; y++) {
        for (int x = 0; x < stored.width; x++) {
            const int across = turn.flips_x ? stored.width - 1 - x : x,
                      down = turn.flips_y ? stored.height - 1 - y : y;

            upright
                .argb[turn.swaps ? across * upright.width + down : down * upright.width + across] =
                stored.argb[y * stored.width + x];
        }
    }
    pixels_free(pixels);
    *pixels = upright;
    return true;
}

static struct window stored_window(struct window w, int orientation)
{
    const struct turn turn = turn_of(orientation);

    if (turn.swaps)
        w = (struct window){w.height, w.width, w.top, w.left, w.bottom, w.right};
    if (turn.flips_x)
        w = (struct window){w.width, w.height,         w.width - w.right,
                            w.top,   w.width - w.left, w.bottom};
    if (turn.flips_y)
        w = (struct window){w.width, w.height,        w.left, w.height - w.bottom,
                            w.right, w.height - w.top};
    return w;
}

/* Leaves it with upright pixels, or with none. */
static bool run_decoder(decoder *decode, struct decoding *decoding)
{
    const bool is_read =
        decode(decoding) && pixels_turn(&decoding->pixels, decoding->orientation, decoding->error);
    const int number = errno;

    scaler_destroy(decoding->scaler);
    if (!is_read)
        pixels_free(&decoding->pixels);
    errno = number;
    return is_read;
}

struct rastrum_image *image_of(struct pixels pixels)
{
    struct rastrum_image *image = pixels.argb ? calloc(1, sizeof *image) : NULL;

    if (image)
        *image = (struct rastrum_image){pixels.width, pixels.height, .pixels = pixels};
    else
        pixels_free(&pixels);
    return image;
}

static void free_bytes(struct bytes *bytes)
{
    free(bytes->data);
    *bytes = (struct bytes){0};
}

/* It takes the bytes over. Decoding all of them now is what shows that they are whole. */
static struct rastrum_image *image_of_file(struct bytes file, struct rastrum_media_error *error)
{
    struct rastrum_image *image = file.data ? calloc(1, sizeof *image) : NULL;
    struct decoding first = {file, error, .wants_animation = true, .orientation = 1};

    if (!image) {
        free(file.data);
        return file.data ? media_fail(error, ENOMEM, "out of memory") : NULL;
    }
    image->decode = decoder_for(file, error);

    const bool is_read = image->decode && run_decoder(image->decode, &first);
    const bool swaps = turn_of(first.orientation).swaps;
    const int number = errno;
    image->width = swaps ? first.height : first.width;
    image->height = swaps ? first.width : first.height;
    image->pixels = first.pixels;
    image->file = file;
    image->profile = first.profile;
    image->orientation = first.orientation;
    image->animation = first.animation;
    if (!is_read) {
        rastrum_image_destroy(image);
        errno = number;
        return NULL;
    }
    profile_apply(image->profile, &image->pixels, &image->problem);
    if (image->pixels.width == image->width && image->pixels.height == image->height &&
        !image->animation)
        free_bytes(&image->file);
    return image;
}

struct rastrum_image *rastrum_image_open(const char *path, struct rastrum_media_error *error)
{
    struct stat status;
    const int fd = file_open(path, &status, error);

    if (fd < 0)
        return NULL;

    const struct bytes file = file_read(fd, &status, error);
    const int number = errno;
    close(fd);
    errno = number;
    return image_of_file(file, error);
}

struct rastrum_image *rastrum_image_decode(const void *bytes, size_t size,
                                           struct rastrum_media_error *error)
{
    uint8_t *copy = size <= RASTRUM_MAX_MEDIA_FILE ? malloc(size + 1) : NULL;

    if (!copy)
        return media_fail(error, ENOMEM, "it is too large; make it smaller");
    return image_of_file((struct bytes){memcpy(copy, bytes, size), size}, error);
}

struct rastrum_image *rastrum_image_new(const uint32_t *argb, int width, int height)
{
    struct pixels pixels = {0};

    if (pixels_make(&pixels, width, height, NULL))
        memcpy(pixels.argb, argb, pixels_size(&pixels));
    return image_of(pixels);
}

struct pixels image_render(const struct rastrum_image *image, const struct look *look)
{
    const struct pixels *kept = &image->pixels;
    const bool is_whole = kept->width == image->width && kept->height == image->height;
    struct decoding again = {
        image->file,      NULL,        stored_window(look->window, image->orientation),
        look->is_nearest, look->color, .orientation = 1};

    if (kept->argb && (is_whole || (!look->is_nearest && kept->width >= look->window.width &&
                                    kept->height >= look->window.height)))
        return resample(kept, look->window, look->is_nearest);
    errno = ENODATA;
    if (image->file.data && run_decoder(image->decode, &again))
        profile_apply(image->profile, &again.pixels, NULL);
    free(again.profile.data);
    return again.pixels;
}

struct look image_look(const struct rastrum_image *image, const struct rastrum_canvas *pen)
{
    return (struct look){.color = rastrum_image_is_scalable(image) ? rastrum_get_color(pen) : 0,
                         .is_nearest = rastrum_get_image_filter(pen) == RASTRUM_IMAGE_NEAREST};
}

struct rastrum_image *rastrum_image_render(const struct rastrum_image *image,
                                           const struct rastrum_canvas *pen, int width, int height)
{
    struct look look = pen ? image_look(image, pen) : (struct look){.color = 0xFFFFFFFF};

    look.window = window_of(width, height);
    errno = ERANGE;
    return width > 0 && height > 0 ? image_of(image_render(image, &look)) : NULL;
}

struct rastrum_image *rastrum_image_scale(const struct rastrum_image *image, int width, int height)
{
    return rastrum_image_render(image, NULL, width, height);
}

static void forget_renditions(struct rastrum_image *image)
{
    for (int i = 0; i < KEPT_RENDITIONS; i++)
        pixels_free(&image->kept[i].pixels);
}

double rastrum_image_delay(const struct rastrum_image *image)
{
    return image->animation ? image->animation->delay : 0;
}

int rastrum_image_advance(struct rastrum_image *image)
{
    struct pixels frame;

    if (rastrum_image_delay(image) == 0)
        return 0;
    if (!pixels_make(&frame, image->width, image->height, NULL))
        return -ENOMEM;
    if (!image->animation->advance(image->animation, &frame)) {
        image->animation->delay = 0;
        pixels_free(&frame);
        return 0;
    }
    profile_apply(image->profile, &frame, NULL);
    forget_renditions(image);
    pixels_free(&image->pixels);
    image->pixels = frame;
    return 0;
}

size_t rastrum_image_memory(const struct rastrum_image *image)
{
    size_t size = sizeof *image + pixels_size(&image->pixels) + image->file.size +
                  image->profile.size + (image->animation ? image->animation->memory : 0);

    for (int i = 0; i < KEPT_RENDITIONS; i++)
        size += pixels_size(&image->kept[i].pixels);
    return size;
}

void rastrum_image_shed(struct rastrum_image *image)
{
    if (image->animation)
        image->animation->destroy(image->animation);
    image->animation = NULL;
    /* If it was only ever drawn as it is, those are its last pixels. */
    if (!image->kept[0].pixels.argb && !image->file.data)
        image->kept[0] =
            (struct rendition){{.window = window_of(image->width, image->height)}, image->pixels};
    else
        pixels_free(&image->pixels);
    image->pixels = (struct pixels){0};
    free_bytes(&image->file);
    free_bytes(&image->profile);
}

void rastrum_image_destroy(struct rastrum_image *image)
{
    if (!image)
        return;
    rastrum_image_shed(image);
    forget_renditions(image);
    free(image);
}

const char *rastrum_image_problem(const struct rastrum_image *image)
{
    return *image->problem.text ? image->problem.text : NULL;
}

int rastrum_image_width(const struct rastrum_image *image)
{
    return image->width;
}

int rastrum_image_height(const struct rastrum_image *image)
{
    return image->height;
}

bool rastrum_image_is_scalable(const struct rastrum_image *image)
{
    return image->decode == decode_svg;
}
