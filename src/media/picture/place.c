/* An image onto a canvas. Each way in which it is drawn is worked out once, and kept as a stamp. */
#include "picture/image.h"
#include "picture/turn.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A scaled image with more pixels than this is made only where it shows. */
#define MOST_KEPT_PIXELS ((size_t)2560 * 1600)
#define FARTHEST 1e9

/* A rectangle, by its sides. */
struct sides {
    double left, top, right, bottom;
};

static void round_corners(const struct pixels *pixels, const struct look *look)
{
    const struct window frame = look->frame;
    uint8_t *mask = calloc((size_t)pixels->width, (size_t)pixels->height);
    struct rastrum_canvas *canvas = mask ? rastrum_canvas_wrap(mask, pixels->width, pixels->height,
                                                               pixels->width, RASTRUM_FORMAT_GREY8)
                                         : NULL;

    if (canvas) {
        rastrum_set_antialias(canvas, RASTRUM_ANTIALIAS_AREA);
        rastrum_fill_rounded_rect(canvas, frame.left - look->window.left,
                                  frame.top - look->window.top, frame.right - frame.left,
                                  frame.bottom - frame.top, look->radius);
    }
    for (int i = 0; canvas && i < pixels->width * pixels->height; i++)
        pixels->argb[i] =
            ((pixels->argb[i] >> 24) * mask[i] + 127) / 255 << 24 | (pixels->argb[i] & 0xFFFFFF);
    rastrum_canvas_destroy(canvas);
    free(mask);
}

static const struct pixels *rendition(struct rastrum_image *image, const struct look *look);

static struct pixels render(struct rastrum_image *image, const struct look *look)
{
    if (look->turned_box[2] > 0) {
        const struct pixels *upright =
            rendition(image, &(struct look){look->window, look->frame, look->radius,
                                            .color = look->color, .is_nearest = look->is_nearest});

        return upright ? turned(upright, look) : (struct pixels){0};
    }

    const struct pixels pixels = image_render(image, look);
    if (pixels.argb && look->radius > 0)
        round_corners(&pixels, look);
    return pixels;
}

/* It lasts until the next call. NULL, with errno set, on failure. */
static const struct pixels *rendition(struct rastrum_image *image, const struct look *look)
{
    const struct look as_it_is = {window_of(image->width, image->height),
                                  .is_nearest = look->is_nearest};
    struct rendition *const kept = image->kept, found = {*look, {0}};
    size_t place = 0, size = 0;

    if (image->pixels.width == image->width && image->pixels.height == image->height &&
        memcmp(look, &as_it_is, sizeof *look) == 0)
        return &image->pixels;
    while (place < KEPT_RENDITIONS &&
           !(kept[place].pixels.argb && memcmp(&kept[place].look, look, sizeof *look) == 0))
        place++;
    found.pixels = place < KEPT_RENDITIONS ? kept[place].pixels : render(image, look);
    if (!found.pixels.argb)
        return NULL;
    if (place == KEPT_RENDITIONS)
        pixels_free(&kept[--place].pixels);
    memmove(kept + 1, kept, place * sizeof *kept);
    kept[0] = found;

    /* The two newest stay, however large. */
    for (int i = 0; i < KEPT_RENDITIONS; i++) {
        size += pixels_size(&kept[i].pixels);
        if (i > 1 && size > MOST_KEPT_PIXELS * sizeof(uint32_t))
            pixels_free(&kept[i].pixels);
    }
    return &kept->pixels;
}

static int stamp(struct rastrum_image *image, struct rastrum_canvas *canvas,
                 const struct look *look, int32_t x, int32_t y)
{
    const struct pixels *pixels = rendition(image, look);

    if (pixels)
        rastrum_draw_stamp(canvas, x, y, pixels->stamp);
    return pixels ? 0 : -errno;
}

/* The pixels whose centres are inside, as a fill has them. */
static struct sides pixels_inside(const struct rastrum_transform *t, struct sides box)
{
    return (struct sides){ceil(t->a * box.left + t->e), ceil(t->d * box.top + t->f),
                          ceil(t->a * box.right + t->e), ceil(t->d * box.bottom + t->f)};
}

/* `whole` is where all of the image would lie, and `shown` the part of that which is drawn. */
static int draw_upright(struct rastrum_image *image, struct rastrum_canvas *canvas,
                        struct sides whole, struct sides shown, double radius)
{
    const struct rastrum_transform t = rastrum_get_transform(canvas);
    struct look look = image_look(image, canvas);
    int32_t clip[4];

    rastrum_get_clip(canvas, clip);
    whole = pixels_inside(&t, whole);
    shown = pixels_inside(&t, shown);

    const double x = whole.left, y = whole.top, width = shown.right - shown.left,
                 height = shown.bottom - shown.top;
    const struct window all = {(int32_t)(whole.right - x), (int32_t)(whole.bottom - y),
                               (int32_t)(shown.left - x),  (int32_t)(shown.top - y),
                               (int32_t)(shown.right - x), (int32_t)(shown.bottom - y)};
    look.window = (struct window){all.width,
                                  all.height,
                                  (int32_t)fmax(clip[0] - x, all.left),
                                  (int32_t)fmax(clip[1] - y, all.top),
                                  (int32_t)fmin(clip[0] + clip[2] - x, all.right),
                                  (int32_t)fmin(clip[1] + clip[3] - y, all.bottom)};
    if (look.window.left >= look.window.right || look.window.top >= look.window.bottom)
        return 0;
    if ((width * height <= MOST_KEPT_PIXELS && fmax(width, height) <= RASTRUM_MAX_IMAGE_SIDE) ||
        (all.width == image->pixels.width && all.height == image->pixels.height))
        look.window = all;
    if (radius > 0) {
        look.frame = all;
        look.radius = radius * fmin(t.a, t.d);
    }
    return stamp(image, canvas, &look, (int32_t)x + look.window.left, (int32_t)y + look.window.top);
}

/* It takes the unit square to that box on the canvas, measured from the canvas's corner. */
static struct rastrum_transform place_of(const struct rastrum_transform *t, struct sides box)
{
    const double width = box.right - box.left, height = box.bottom - box.top;

    return (struct rastrum_transform){t->a * width,
                                      t->b * width,
                                      t->c * height,
                                      t->d * height,
                                      t->a * box.left + t->c * box.top + t->e + 0.5,
                                      t->b * box.left + t->d * box.top + t->f + 0.5};
}

/* Not by hypot(), whose last bit differs between processors, and would decide a tie. */
static double whole_length(double x, double y)
{
    return fmax(round(sqrt(x * x + y * y)), 1);
}

static int draw_turned(struct rastrum_image *image, struct rastrum_canvas *canvas,
                       struct sides whole, struct sides shown, double radius)
{
    const struct rastrum_transform pen = rastrum_get_transform(canvas), t = place_of(&pen, shown);
    const double width = fmin(whole_length(t.a, t.b), fmax(image->pixels.width, 2048));
    const double height = fmin(whole_length(t.c, t.d), fmax(image->pixels.height, 2048));
    const double across = width / (shown.right - shown.left),
                 down = height / (shown.bottom - shown.top);
    const double left = fmin(round((shown.left - whole.left) * across), FARTHEST);
    const double top = fmin(round((shown.top - whole.top) * down), FARTHEST);
    struct look look = image_look(image, canvas);
    int32_t clip[4], *const box = look.turned_box;

    rastrum_get_clip(canvas, clip);
    look.window = (struct window){
        (int32_t)(width + 2 * left), (int32_t)(height + 2 * top), (int32_t)left, (int32_t)top,
        (int32_t)(left + width),     (int32_t)(top + height)};
    if (radius > 0) {
        look.frame = look.window;
        look.radius = radius * fmin(across, down);
    }
    look.turn = t;
    box[0] = (int32_t)fmax(t.e + fmin(t.a, 0) + fmin(t.c, 0) - 1, clip[0]);
    box[1] = (int32_t)fmax(t.f + fmin(t.b, 0) + fmin(t.d, 0) - 1, clip[1]);
    box[2] = (int32_t)fmin(t.e + fmax(t.a, 0) + fmax(t.c, 0) + 2, clip[0] + clip[2]);
    box[3] = (int32_t)fmin(t.f + fmax(t.b, 0) + fmax(t.d, 0) + 2, clip[1] + clip[3]);
    return box[0] < box[2] && box[1] < box[3] ? stamp(image, canvas, &look, box[0], box[1]) : 0;
}

/* The image's own shape, centred on the box, and just inside it or just outside. */
static struct sides fitted(const struct rastrum_image *image, struct sides box, bool covers)
{
    const double width = box.right - box.left, height = box.bottom - box.top;
    const double spare_width = width - height * image->width / image->height;
    const double spare_height = height - width * image->height / image->width;

    if ((spare_width > 0) != covers)
        return (struct sides){box.left + spare_width / 2, box.top, box.right - spare_width / 2,
                              box.bottom};
    return (struct sides){box.left, box.top + spare_height / 2, box.right,
                          box.bottom - spare_height / 2};
}

int rastrum_image_draw_rounded(struct rastrum_image *image, struct rastrum_canvas *canvas, double x,
                               double y, double width, double height, double radius)
{
    const struct rastrum_transform t = rastrum_get_transform(canvas);
    const enum rastrum_image_fit fit = rastrum_get_image_fit(canvas);
    const struct sides box = {x - 0.5, y - 0.5, x - 0.5 + width, y - 0.5 + height};
    struct sides whole =
        fit == RASTRUM_IMAGE_STRETCH ? box : fitted(image, box, fit == RASTRUM_IMAGE_COVER);
    const struct rastrum_transform place = place_of(&t, whole);

    if (isnan(x + y) || !(width >= 0 && height >= 0 && radius >= 0))
        return -EINVAL;
    if (!(fabs(place.a) + fabs(place.c) + fabs(place.e) < FARTHEST &&
          fabs(place.b) + fabs(place.d) + fabs(place.f) < FARTHEST))
        return -ERANGE;
    if (place.a * place.d == place.b * place.c || width == 0 || height == 0)
        return 0;

    const struct sides shown = {fmax(whole.left, box.left), fmax(whole.top, box.top),
                                fmin(whole.right, box.right), fmin(whole.bottom, box.bottom)};
    const bool is_upright = t.b == 0 && t.c == 0 && t.a > 0 && t.d > 0;
    return (is_upright ? draw_upright : draw_turned)(image, canvas, whole, shown,
                                                     fmin(radius, fmax(width, height)));
}

int rastrum_image_draw(struct rastrum_image *image, struct rastrum_canvas *canvas, double x,
                       double y, double width, double height)
{
    return rastrum_image_draw_rounded(image, canvas, x, y, width, height, 0);
}
