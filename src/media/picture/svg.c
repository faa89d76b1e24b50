/* SVG, through librsvg. A document with no address of its own may load no other file or address. */
#include "base/library.h"
#include "picture/decoding.h"
#include "picture/glib.h"

#include <errno.h>
#include <math.h>
#include <string.h>

#define MOST_BYTES (8 << 20)
#define CAIRO_FORMAT_ARGB32 0

/* The size of one that gives none. */
#define USUAL_SIDE 100

struct rsvg_box {
    double x, y, width, height;
};

#define FUNCTIONS(F)                                                                               \
    GLIB_FUNCTIONS(F)                                                                              \
    F(void *, rsvg_handle_new_from_data, const uint8_t *, size_t, struct glib_error **)            \
    F(void, rsvg_handle_set_dpi, void *, double)                                                   \
    F(int, rsvg_handle_get_intrinsic_size_in_pixels, void *, double *, double *)                   \
    F(void, rsvg_handle_get_intrinsic_dimensions, void *, int *, void *, int *, void *, int *,     \
      struct rsvg_box *)                                                                           \
    F(int, rsvg_handle_set_stylesheet, void *, const char *, size_t, struct glib_error **)         \
    F(int, rsvg_handle_render_document, void *, void *, const struct rsvg_box *,                   \
      struct glib_error **)                                                                        \
    F(void *, cairo_image_surface_create_for_data, void *, int, int, int, int)                     \
    F(void, cairo_surface_destroy, void *)                                                         \
    F(void *, cairo_create, void *)                                                                \
    F(void, cairo_translate, void *, double, double)                                               \
    F(void, cairo_scale, void *, double, double)                                                   \
    F(void, cairo_destroy, void *)

struct rsvg {
    FUNCTIONS(LIBRARY_MEMBER)
};

static struct rsvg_box page_of(const struct rsvg *rsvg, void *document)
{
    struct rsvg_box page = {0};
    int has_view = 0;

    rsvg->rsvg_handle_set_dpi(document, 96);
    if (rsvg->rsvg_handle_get_intrinsic_size_in_pixels(document, &page.width, &page.height))
        return page;
    rsvg->rsvg_handle_get_intrinsic_dimensions(document, NULL, NULL, NULL, NULL, &has_view, &page);
    return (struct rsvg_box){0, 0, has_view ? page.width : USUAL_SIDE,
                             has_view ? page.height : USUAL_SIDE};
}

static bool render(const struct rsvg *rsvg, void *document, struct rsvg_box page,
                   struct decoding *decoding, struct glib_error **error)
{
    const struct window window = decoding->window;
    struct pixels *pixels = &decoding->pixels;
    char style[40];

    if (!pixels_make(pixels, window.right - window.left, window.bottom - window.top,
                     decoding->error))
        return false;
    snprintf(style, sizeof style, ":root{color:#%06x%02x}", decoding->color & 0xFFFFFF,
             decoding->color >> 24);
    rsvg->rsvg_handle_set_stylesheet(document, style, strlen(style), NULL);

    void *surface = rsvg->cairo_image_surface_create_for_data(
        memset(pixels->argb, 0, pixels_size(pixels)), CAIRO_FORMAT_ARGB32, pixels->width,
        pixels->height, 4 * pixels->width);
    void *cairo = rsvg->cairo_create(surface);
    rsvg->cairo_translate(cairo, -window.left, -window.top);
    rsvg->cairo_scale(cairo, window.width / page.width, window.height / page.height);

    const bool is_drawn = rsvg->rsvg_handle_render_document(document, cairo, &page, error);
    rsvg->cairo_destroy(cairo);
    rsvg->cairo_surface_destroy(surface);
    pixels_unpremultiply(pixels);
    return is_drawn;
}

/* With no window it finds only the size: each size is drawn afresh, so that it is sharp. */
bool decode_svg(struct decoding *decoding)
{
    static const struct library library = {"librsvg-2.so.2", "librsvg2-2", "an SVG",
                                           FUNCTIONS(LIBRARY_NAMES)};
    const bool has_window = decoding->window.width > 0;
    struct glib_error *error = NULL;
    struct rsvg rsvg;
    bool is_read = false;

    if (decoding->file.size > MOST_BYTES)
        return media_fail(decoding->error, ERANGE,
                          "it is past the limit of %d MiB for an SVG; save it as a PNG",
                          MOST_BYTES >> 20);
    if (!library_load(&library, &rsvg, decoding->error))
        return false;

    void *document =
        rsvg.rsvg_handle_new_from_data(decoding->file.data, decoding->file.size, &error);
    if (document) {
        const struct rsvg_box page = page_of(&rsvg, document);
        /* Its own size is only its shape, so one that is tiny or vast is brought within bounds. */
        const double longer = fmax(page.width, page.height);
        const double scale = fmin(fmax(longer, 8), RASTRUM_MAX_IMAGE_SIDE / 2.0) / longer;

        is_read =
            page.width > 0 && page.height > 0
                ? decoding_size(decoding, lround(fmax(page.width * scale, 1)),
                                lround(fmax(page.height * scale, 1)), RASTRUM_MAX_IMAGE_PIXELS) &&
                      (!has_window || render(&rsvg, document, page, decoding, &error))
                : media_fail(decoding->error, EINVAL,
                             "it is an SVG of no size; give it a viewBox") != NULL;
        rsvg.g_object_unref(document);
    }
    if (error)
        media_fail(decoding->error, EIO, "it is a damaged or unfinished SVG (%.*s); save it again",
                   (int)strcspn(error->message, "\n") % 120, error->message);
    rsvg.g_clear_error(&error);
    return is_read;
}
