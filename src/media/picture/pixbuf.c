/* GIF and BMP, through gdk-pixbuf. */
#include "base/library.h"
#include "picture/decoding.h"
#include "picture/glib.h"

#include <errno.h>
#include <stdlib.h>

#define FUNCTIONS(F)                                                                               \
    GLIB_FUNCTIONS(F)                                                                              \
    F(unsigned long, g_signal_connect_data, void *, const char *, void (*)(void), void *, void *,  \
      int)                                                                                         \
    F(void *, gdk_pixbuf_loader_new_with_type, const char *, struct glib_error **)                 \
    F(void, gdk_pixbuf_loader_set_size, void *, int, int)                                          \
    F(int, gdk_pixbuf_loader_write, void *, const uint8_t *, size_t, struct glib_error **)         \
    F(int, gdk_pixbuf_loader_close, void *, struct glib_error **)                                  \
    F(void *, gdk_pixbuf_loader_get_animation, void *)                                             \
    F(void *, gdk_pixbuf_animation_get_iter, void *, const struct glib_time *)                     \
    F(int, gdk_pixbuf_animation_iter_advance, void *, const struct glib_time *)                    \
    F(int, gdk_pixbuf_animation_iter_get_delay_time, void *)                                       \
    F(void *, gdk_pixbuf_animation_iter_get_pixbuf, void *)                                        \
    F(int, gdk_pixbuf_get_width, const void *)                                                     \
    F(int, gdk_pixbuf_get_height, const void *)                                                    \
    F(int, gdk_pixbuf_get_n_channels, const void *)                                                \
    F(int, gdk_pixbuf_get_rowstride, const void *)                                                 \
    F(const uint8_t *, gdk_pixbuf_read_pixels, const void *)

struct pixbuf {
    FUNCTIONS(LIBRARY_MEMBER)
};

/* It counts in milliseconds in an int, so a player is begun again before that overflows. */
#define LONGEST_PLAY (1 << 30)

struct player {
    struct animation base;
    struct pixbuf gdk;
    void *loader, *frames;
    long time;                 /* at which the present frame starts, in milliseconds */
    struct decoding *decoding; /* while it is read */
    bool is_too_large;
};

static void copy_row(const struct pixbuf *gdk, const void *frame, int y, uint32_t *to, int width)
{
    const int channels = gdk->gdk_pixbuf_get_n_channels(frame);
    const uint8_t *from =
        gdk->gdk_pixbuf_read_pixels(frame) + (ptrdiff_t)y * gdk->gdk_pixbuf_get_rowstride(frame);

    for (int x = 0; x < width; x++, from += channels)
        to[x] = (channels == 4 ? (uint32_t)from[3] : 0xFFU) << 24 | (uint32_t)from[0] << 16 |
                (uint32_t)from[1] << 8 | from[2];
}

/* NULL if it has none of that size. */
static const void *present_frame(struct player *player, int width, int height)
{
    const struct pixbuf *gdk = &player->gdk;
    const void *frame = gdk->gdk_pixbuf_animation_iter_get_pixbuf(player->frames);
    const int delay = gdk->gdk_pixbuf_animation_iter_get_delay_time(player->frames);

    player->base.delay = delay < 0 ? 0 : delay_of(delay);
    return frame && gdk->gdk_pixbuf_get_width(frame) == width &&
                   gdk->gdk_pixbuf_get_height(frame) == height
               ? frame
               : NULL;
}

static void rewind_player(struct player *player)
{
    const struct pixbuf *gdk = &player->gdk;
    void *animation = gdk->gdk_pixbuf_loader_get_animation(player->loader);

    if (player->frames)
        gdk->g_object_unref(player->frames);
    player->time = 0;
    player->frames =
        animation ? gdk->gdk_pixbuf_animation_get_iter(animation, &(struct glib_time){0}) : NULL;
}

static bool advance(struct animation *base, struct pixels *to)
{
    struct player *player = (struct player *)base;
    const struct pixbuf *gdk = &player->gdk;

    player->time += gdk->gdk_pixbuf_animation_iter_get_delay_time(player->frames);
    if (player->time > LONGEST_PLAY)
        rewind_player(player);
    gdk->gdk_pixbuf_animation_iter_advance(
        player->frames, &(struct glib_time){player->time / 1000, player->time % 1000 * 1000});

    const void *frame = present_frame(player, to->width, to->height);
    for (int y = 0; frame && y < to->height; y++)
        copy_row(gdk, frame, y, to->argb + (ptrdiff_t)y * to->width, to->width);
    return frame != NULL;
}

static void destroy(struct animation *base)
{
    struct player *player = (struct player *)base;

    if (player->frames)
        player->gdk.g_object_unref(player->frames);
    if (player->loader)
        player->gdk.g_object_unref(player->loader);
    free(player);
}

/* A size of 0 makes the loader stop before it takes the memory. */
static void on_size(void *loader, int width, int height, void *data)
{
    struct player *player = data;

    player->is_too_large =
        !decoding_size(player->decoding, width, height, RASTRUM_MAX_IMAGE_PIXELS);
    if (player->is_too_large)
        player->gdk.gdk_pixbuf_loader_set_size(loader, 0, 0);
}

static bool load(struct player *player, const char *type, const char *name)
{
    const struct pixbuf *gdk = &player->gdk;
    struct decoding *decoding = player->decoding;
    struct glib_error *error = NULL;

    player->loader = gdk->gdk_pixbuf_loader_new_with_type(type, &error);
    if (player->loader) {
        gdk->g_signal_connect_data(player->loader, "size-prepared", (void (*)(void))on_size, player,
                                   NULL, 0);
        /* A write that fails closes it. */
        if (gdk->gdk_pixbuf_loader_write(player->loader, decoding->file.data, decoding->file.size,
                                         &error) &&
            gdk->gdk_pixbuf_loader_close(player->loader, &error) && !player->is_too_large)
            rewind_player(player);
    }

    const void *frame =
        player->frames ? present_frame(player, decoding->width, decoding->height) : NULL;
    if (player->is_too_large)
        errno = ERANGE;
    else if (!frame)
        media_fail(decoding->error, EIO,
                   "it is %s that is damaged, unfinished or unusual (%.80s); save it again", name,
                   error ? error->message : "it has no picture");
    gdk->g_clear_error(&error);

    uint32_t row[RASTRUM_MAX_IMAGE_SIDE];
    if (!frame || !decoding_begin(decoding, decoding->width, decoding->height))
        return false;
    for (int y = 0; y < decoding->height; y++) {
        copy_row(gdk, frame, y, row, decoding->width);
        decoding_add_row(decoding, row);
    }
    return true;
}

static bool decode_as(const char *type, const char *name, struct decoding *decoding)
{
    const struct library library = {"libgdk_pixbuf-2.0.so.0", "libgdk-pixbuf-2.0-0", name,
                                    FUNCTIONS(LIBRARY_NAMES)};
    struct player *player = malloc(sizeof *player);

    if (!player)
        return media_fail(decoding->error, ENOMEM, "out of memory");
    *player =
        (struct player){.base = {.advance = advance, .destroy = destroy}, .decoding = decoding};

    const bool is_read =
        library_load(&library, &player->gdk, decoding->error) && load(player, type, name);
    player->base.memory = decoding->file.size + 2 * pixels_size(&decoding->pixels);
    if (is_read && decoding->wants_animation && player->base.delay > 0 &&
        decoding->pixels.width == decoding->width)
        decoding->animation = &player->base;
    else
        destroy(&player->base);
    return is_read;
}

bool decode_gif(struct decoding *decoding)
{
    return decode_as("gif", "a GIF", decoding);
}

bool decode_bmp(struct decoding *decoding)
{
    return decode_as("bmp", "a BMP", decoding);
}
