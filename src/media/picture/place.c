/* An image onto a canvas. It is scaled once for each size, and turned each time. */
#include "picture/color.h"
#include "picture/image.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A scaled image with more pixels than this is made only where it shows. */
#define MOST_KEPT_PIXELS (2560 * 1600)
#define FARTHEST 1e9
#define RUN 256

/* NULL if memory is short. */
static const struct pixels *scaled(struct rastrum_image *image, struct window window)
{
    if (window.width == image->pixels.width && window.height == image->pixels.height &&
        window.left == 0 && window.top == 0)
        return &image->pixels;
    for (int i = 0; i < KEPT_SIZES; i++) {
        if (image->scaled[i].pixels.argb &&
            memcmp(&image->scaled[i].window, &window, sizeof window) == 0)
            return &image->scaled[i].pixels;
    }

    const int slot = image->oldest;
    image->oldest = (slot + 1) % KEPT_SIZES;
    free(image->scaled[slot].pixels.argb);
    image->scaled[slot].window = window;
    image->scaled[slot].pixels = resample(&image->pixels, window);
    return image->scaled[slot].pixels.argb ? &image->scaled[slot].pixels : NULL;
}

/* `place` takes the unit square to the canvas, measured from its corner. Edges go to whole pixels.
 */
static int draw_upright(struct rastrum_image *image, struct rastrum_canvas *canvas,
                        struct rastrum_transform place, const int32_t clip[4])
{
    const int32_t x = (int32_t)floor(place.e + 0.5), y = (int32_t)floor(place.f + 0.5);
    const int32_t width = (int32_t)fmax(round(place.a), 1),
                  height = (int32_t)fmax(round(place.d), 1);
    struct window window = {width,
                            height,
                            (int32_t)fmax(clip[0] - x, 0),
                            (int32_t)fmax(clip[1] - y, 0),
                            (int32_t)fmin(clip[0] + clip[2] - x, width),
                            (int32_t)fmin(clip[1] + clip[3] - y, height)};

    if (window.left >= window.right || window.top >= window.bottom)
        return 0;
    if (((double)width * height <= MOST_KEPT_PIXELS &&
         fmax(width, height) <= RASTRUM_MAX_IMAGE_SIDE) ||
        (width == image->pixels.width && height == image->pixels.height))
        window = (struct window){width, height, 0, 0, width, height};

    const struct pixels *pixels = scaled(image, window);
    return pixels ? rastrum_blend_pixels(canvas, x + window.left, y + window.top, pixels->argb,
                                         pixels->width, pixels->height, 4 * pixels->width)
                  : -ENOMEM;
}

/* Between the four nearest pixels; beyond the edge they are clear. */
static uint32_t sample(const struct pixels *pixels, double x, double y)
{
    color sum = {0};

    if (!(x > -1 && y > -1 && x < pixels->width && y < pixels->height))
        return 0;
    for (int i = 0; i < 4; i++) {
        const int column = (int)(x + 1) - 1 + i % 2, row = (int)(y + 1) - 1 + i / 2;

        if (column >= 0 && row >= 0 && column < pixels->width && row < pixels->height)
            sum += color_of(pixels->argb[row * pixels->width + column]) *
                   (float)((1 - fabs(x - column)) * (1 - fabs(y - row)));
    }
    return argb_of(sum);
}

static int draw_turned(struct rastrum_image *image, struct rastrum_canvas *canvas,
                       struct rastrum_transform t, const int32_t clip[4])
{
    const int32_t width =
        (int32_t)fmin(fmax(round(hypot(t.a, t.b)), 1), fmax(image->pixels.width, 2048));
    const int32_t height =
        (int32_t)fmin(fmax(round(hypot(t.c, t.d)), 1), fmax(image->pixels.height, 2048));
    const struct pixels *pixels =
        scaled(image, (struct window){width, height, 0, 0, width, height});
    const double area = t.a * t.d - t.b * t.c;
    const int32_t left = (int32_t)fmax(t.e + fmin(t.a, 0) + fmin(t.c, 0) - 1, clip[0]),
                  top = (int32_t)fmax(t.f + fmin(t.b, 0) + fmin(t.d, 0) - 1, clip[1]);
    const int32_t right = (int32_t)fmin(t.e + fmax(t.a, 0) + fmax(t.c, 0) + 2, clip[0] + clip[2]),
                  bottom = (int32_t)fmin(t.f + fmax(t.b, 0) + fmax(t.d, 0) + 2, clip[1] + clip[3]);
    uint32_t run[RUN];

    for (int32_t y = top; pixels && y < bottom; y++) {
        for (int32_t x = left; x < right; x += RUN) {
            const int count = right - x < RUN ? right - x : RUN;

            for (int i = 0; i < count; i++) {
                const double dx = x + i + 0.5 - t.e, dy = y + 0.5 - t.f;

                run[i] = sample(pixels, (t.d * dx - t.c * dy) / area * width - 0.5,
                                (t.a * dy - t.b * dx) / area * height - 0.5);
            }
            rastrum_blend_pixels(canvas, x, y, run, count, 1, sizeof run);
        }
    }
    return pixels ? 0 : -ENOMEM;
}

int rastrum_image_draw(struct rastrum_image *image, struct rastrum_canvas *canvas, double x,
                       double y, double width, double height)
{
    const struct rastrum_transform t = rastrum_get_transform(canvas);
    const struct rastrum_transform place = {t.a * width,
                                            t.b * width,
                                            t.c * height,
                                            t.d * height,
                                            t.a * (x - 0.5) + t.c * (y - 0.5) + t.e + 0.5,
                                            t.b * (x - 0.5) + t.d * (y - 0.5) + t.f + 0.5};
    int32_t clip[4];

    if (isnan(x + y) || !(width >= 0 && height >= 0))
        return -EINVAL;
    if (!(fabs(place.a) + fabs(place.c) + fabs(place.e) < FARTHEST &&
          fabs(place.b) + fabs(place.d) + fabs(place.f) < FARTHEST))
        return -ERANGE;
    if (place.a * place.d == place.b * place.c)
        return 0;
    rastrum_get_clip(canvas, clip);
    return (t.b == 0 && t.c == 0 && t.a > 0 && t.d > 0 ? draw_upright : draw_turned)(image, canvas,
                                                                                     place, clip);
}
