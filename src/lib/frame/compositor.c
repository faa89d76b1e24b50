#include "frame/compositor.h"

#include "raster/kernels/kernels.h"
#include "raster/paint.h"

#include <errno.h>

#define CACHE_LINE_PIXELS 16
#define DITHERED_RUN 256

/* Enough to know a pointer again, and too few to slow a busy overlay. */
#define SIGNS_OF_SMALL_OVERLAY 1024

int compositor_init(struct compositor *compositor, struct lock *lock)
{
    *compositor = (struct compositor){.picture = canvas_create(), .overlay = canvas_create()};
    if (!compositor->picture || !compositor->overlay)
        return -ENOMEM;
    tracker_init(&compositor->tracker, compositor->picture, lock);
    compositor->overlay->target.backdrop = &compositor->picture->target.surface;
    return 0;
}

void compositor_finish(struct compositor *compositor)
{
    if (compositor->picture)
        free(compositor->picture->target.surface.origin);
    free(compositor->sent.origin);
    tracker_finish(&compositor->tracker);
    rastrum_canvas_destroy(compositor->picture);
    rastrum_canvas_destroy(compositor->overlay);
    damage_finish(&compositor->stale[0]);
    damage_finish(&compositor->stale[1]);
    *compositor = (struct compositor){0};
}

/* An odd number of cache lines, or a column would crowd into a few of the cache's sets. */
static int32_t pixels_per_row(int32_t width)
{
    return ((width + CACHE_LINE_PIXELS - 1) / CACHE_LINE_PIXELS | 1) * CACHE_LINE_PIXELS;
}

/* Opaque black, with room for whole tiles. Its origin is NULL if memory is short. */
static struct surface new_picture(int32_t width, int32_t height)
{
    const size_t row = 4 * (size_t)pixels_per_row(width), size = row * (size_t)(height + TILE);
    uint8_t *pixels = aligned_alloc(4 * (size_t)CACHE_LINE_PIXELS, size);

    for (size_t i = 0; pixels && i < size; i += 4)
        pixel_store(pixels + i, OPAQUE, 4);
    return (struct surface){pixels, 4, (ptrdiff_t)row, *layout_of(RASTRUM_FORMAT_XRGB8888)};
}

/* Centred, at the nearest pixel, keeping its shape. It writes every pixel of `to`, and reads none.
 */
static void scale_picture(const struct compositor *old, const struct surface *to, int32_t width,
                          int32_t height)
{
    const int32_t across = (int32_t)min_int(width, (int64_t)old->width * height / old->height);
    const int32_t down = (int32_t)min_int(height, (int64_t)old->height * width / old->width);
    const int32_t left = (width - across) / 2, top = (height - down) / 2;

    for (int32_t y = -top; y < height - top; y++) {
        for (int32_t x = -left; x < width - left; x++) {
            const uint32_t color =
                x < 0 || x >= across || y < 0 || y >= down
                    ? OPAQUE
                    : paint_read(
                          &old->picture->target,
                          (int32_t)((2 * (int64_t)x + 1) * old->width / (2 * (int64_t)across)),
                          (int32_t)((2 * (int64_t)y + 1) * old->height / (2 * (int64_t)down)));

            pixel_store(surface_at(to, left + x, top + y), layout_pack(&to->layout, color),
                        to->layout.bytes);
        }
    }
}

static void forget_sent(struct compositor *compositor)
{
    free(compositor->sent.origin);
    compositor->sent = (struct surface){0};
}

static int resize(struct compositor *compositor, int32_t width, int32_t height)
{
    struct damage damages[2] = {0};
    const struct surface surface = new_picture(width, height);

    tracker_settle(&compositor->tracker);

    const bool has_room = surface.origin && damage_init(&damages[0], width, height) &&
                          damage_init(&damages[1], width, height) &&
                          tracker_resize(&compositor->tracker, width, height);
    for (int i = 0; i < 2; i++) {
        damage_finish(has_room ? &compositor->stale[i] : &damages[i]);
        if (has_room)
            compositor->stale[i] = damages[i];
    }
    if (!has_room) {
        free(surface.origin);
        return -ENOMEM;
    }
    if (compositor->width > 0)
        scale_picture(compositor, &surface, width, height);
    free(compositor->picture->target.surface.origin);
    forget_sent(compositor);
    canvas_attach(compositor->picture, &surface, width, height);
    compositor->width = width;
    compositor->height = height;
    return 0;
}

int compositor_fit(struct compositor *compositor, int32_t width, int32_t height, int rotation,
                   int buffers)
{
    int32_t across = rotation % 180 ? height : width, down = rotation % 180 ? width : height;

    if ((across != compositor->width || down != compositor->height) &&
        resize(compositor, across, down) != 0)
        return -ENOMEM;
    /* Kept across a switch of console, since freeing it each time fragments the heap. */
    if (buffers != 1)
        forget_sent(compositor);
    else if (!compositor->sent.origin)
        compositor->sent = new_picture(across, down);
    if (buffers == 1 && !compositor->sent.origin)
        return -ENOMEM;
    compositor->rotation = rotation;
    compositor->is_unsent = true;
    for (int i = 0; i < 2; i++) {
        damage_clear(&compositor->stale[i]);
        compositor->stale[i].keeps_trail = true;
        compositor->stale[i].is_exact = true;
    }
    compositor->shown = 0;
    damage_add_box(&compositor->tracker.drawn, compositor->tracker.drawn.bounds);
    return 0;
}

/* The buffer as the picture sees it. Turning clockwise puts the picture's top on the right. */
static struct surface turn_panel(struct surface panel, int32_t width, int32_t height, int rotation)
{
    for (int degrees = 0; degrees < rotation; degrees += 90) {
        int32_t was_width = width;

        panel = (struct surface){surface_at(&panel, width - 1, 0), panel.y_step, -panel.x_step,
                                 panel.layout};
        width = height;
        height = was_width;
    }
    return panel;
}

static struct surface turn(const struct compositor *compositor, struct surface panel)
{
    const bool swaps = compositor->rotation % 180;

    return turn_panel(panel, swaps ? compositor->height : compositor->width,
                      swaps ? compositor->width : compositor->height, compositor->rotation);
}

static struct box turn_box(const struct compositor *compositor, struct box box)
{
    for (int degrees = 0; degrees < compositor->rotation; degrees += 90) {
        int32_t height = degrees % 180 ? compositor->width : compositor->height;

        box = (struct box){height - box.bottom, box.left, height - box.top, box.right};
    }
    return box;
}

struct copier {
    struct compositor *compositor;
    const struct kernels *kernels;
    const struct surface *picture;
    struct surface buffer;
    uint32_t shown_bits; /* of a pixel of the picture */
    struct box waiting;  /* changed rows of equal extent are sent together */
};

static void copy_dithered(const struct copier *copier, struct box box)
{
    uint32_t pixels[TILE][DITHERED_RUN];
    const struct surface part = {(uint8_t *)pixels, 4, sizeof *pixels, copier->picture->layout};
    struct surface to = copier->buffer;

    for (int32_t y = box.top; y < box.bottom; y += TILE) {
        for (int32_t x = box.left; x < box.right; x += DITHERED_RUN) {
            const struct box size = {0, 0, (int32_t)min_int(box.right - x, DITHERED_RUN),
                                     (int32_t)min_int(box.bottom - y, TILE)};

            for (int32_t row = 0; row < size.bottom; row++)
                dither_row(&copier->compositor->dither, pixels[row],
                           (const void *)surface_at(copier->picture, x, y + row), x, y + row,
                           size.right);
            to.origin = surface_at(&copier->buffer, x, y);
            copier->kernels->convert(&to, &part, size);
        }
    }
}

static void copy_box(void *data, struct box box)
{
    const struct copier *copier = data;

    if (copier->compositor->dithers)
        copy_dithered(copier, box);
    else
        copier->kernels->convert(&copier->buffer, copier->picture, box);
}

void compositor_repaint(struct compositor *compositor, const struct surface *buffer, int32_t width,
                        int32_t height, int rotation)
{
    const struct target *picture = &compositor->picture->target;
    const int32_t across = rotation % 180 ? height : width, down = rotation % 180 ? width : height;
    struct copier copier = {compositor, picture->kernels, &picture->surface,
                            .buffer = turn_panel(*buffer, width, height, rotation)};

    if (across == compositor->width && down == compositor->height)
        copy_box(&copier, picture->bounds);
    else
        scale_picture(compositor, &copier.buffer, across, down);
}

static void send_waiting(struct copier *copier)
{
    if (box_is_empty(&copier->waiting))
        return;
    copier->kernels->convert(&copier->compositor->sent, copier->picture, copier->waiting);
    copy_box(copier, copier->waiting);
    changes_add(&copier->compositor->changes, copier->waiting);
    copier->waiting = (struct box){0};
}

static void send(struct copier *copier, struct box box)
{
    struct box *waiting = &copier->waiting;

    if (box.left != waiting->left || box.right != waiting->right || box.top != waiting->bottom ||
        waiting->bottom - waiting->top >= 8 * TILE)
        send_waiting(copier);
    *waiting = box_around(waiting, &box);
}

/* Sends each run of tiles that differ from what was sent, cut down to the pixels that do. */
static void send_differences(void *data, struct box box)
{
    struct copier *copier = data;

    for (int32_t y = box.top; y < box.bottom; y += TILE) {
        struct box run = {0};

        for (int32_t x = box.left; x < box.right + TILE; x += TILE) {
            struct box tile = {0};

            if (x < box.right)
                tile = copier->kernels->compare(copier->picture, &copier->compositor->sent, x, y,
                                                copier->shown_bits);
            if (!box_is_empty(&tile)) {
                run = box_around(&run, &tile);
            } else if (!box_is_empty(&run)) {
                send(copier, run);
                run = tile;
            }
        }
    }
}

static void add_change(void *changes, struct box box)
{
    changes_add(changes, box);
}

static void add_damage(struct changes *changes, const struct damage *damage)
{
    trail_boxes(&damage->trail, add_change, changes);
    damage_boxes(damage, add_change, changes);
}

static uint32_t shown_bits_of(const struct layout *layout)
{
    return (0xFF00U >> layout->red.bits & 0xFF) << 16 |
           (0xFF00U >> layout->green.bits & 0xFF) << 8 | (0xFF00U >> layout->blue.bits & 0xFF);
}

static void send_picture(struct compositor *compositor, struct copier *copier)
{
    const struct damage *drawn = &compositor->tracker.drawn;

    tracker_draw(&compositor->tracker, NULL);
    compositor->changes = compositor->erased = changes_of(&drawn->bounds);
    compositor->erased_fingerprint = compositor->stale[0].fingerprint;
    add_damage(&compositor->erased, &compositor->stale[0]);
    if (compositor->is_unsent)
        send(copier, drawn->bounds);
    else
        damage_boxes(drawn, send_differences, copier);
    send_waiting(copier);
}

/* No two bands share a row of tiles, so threads need no lock. */
static void copy_band(void *data, int32_t top, int32_t bottom)
{
    const struct copier *copier = data;
    struct bitmap tiles =
        bitmap_rows(copier->compositor->current->tiles, top / TILE, bottom / TILE);

    tiles_visit(&tiles, &copier->compositor->current->bounds, copy_box, data);
    bitmap_clear(&tiles);
}

bool compositor_has_news(struct compositor *compositor)
{
    const struct damage *shown = &compositor->stale[compositor->shown];

    return !shown->is_exact || shown->fingerprint != 0 ||
           !bitmap_is_empty(&compositor->tracker.drawn.tiles) ||
           tracker_has_changes(&compositor->tracker);
}

void compositor_begin(struct compositor *compositor, int index, const struct surface *buffer)
{
    const struct target *picture = &compositor->picture->target;
    struct tracker *tracker = &compositor->tracker;
    struct damage *stale = &compositor->stale[index];
    struct copier copier = {compositor,
                            picture->kernels,
                            &picture->surface,
                            turn(compositor, *buffer),
                            compositor->dithers ? 0xFFFFFF : shown_bits_of(&buffer->layout),
                            {0}};

    compositor->current = stale;
    tracker_plan(tracker);
    compositor->picture_is_new = !bitmap_is_empty(&tracker->drawn.tiles);
    if (compositor->sent.origin) {
        send_picture(compositor, &copier);
    } else {
        for (int i = 0; i < 2; i++)
            bitmap_add_all(&compositor->stale[i].tiles, &tracker->drawn.tiles);
        tracker_draw(tracker, &(struct band_taker){copy_band, &copier});
    }
    compositor->is_unsent = false;
    tracker->draws_at_once = true;
    damage_clear(&tracker->drawn);

    if (compositor->dithers)
        trail_spans(&stale->trail, copy_box, &copier);
    else
        copier.kernels->convert_trail(&copier.buffer, copier.picture, &stale->trail);
    damage_boxes(stale, copy_box, &copier);
    damage_clear(stale);

    /* What the overlay paints is what this buffer must have restored next time. */
    stale->is_exact = true;
    stale->signs_left = compositor->sent.origin ? INT64_MAX : SIGNS_OF_SMALL_OVERLAY;
    compositor->overlay->target.damage = stale;
    canvas_attach(compositor->overlay, &copier.buffer, compositor->width, compositor->height);
}

static struct changes flip_changes(struct compositor *compositor, const struct damage *painted)
{
    const struct damage *shown = &compositor->stale[compositor->shown];

    if (!compositor->picture_is_new && painted->is_exact && shown->is_exact &&
        painted->fingerprint == shown->fingerprint)
        return (struct changes){0};
    compositor->shown = (int)(painted - compositor->stale);
    return (struct changes){.count = 1, .boxes = {turn_box(compositor, painted->bounds)}};
}

struct changes compositor_end(struct compositor *compositor)
{
    struct target *overlay = &compositor->overlay->target;
    const struct damage *painted = compositor->current;
    struct changes changes = compositor->changes;

    compositor->current = NULL;
    compositor->tracker.draws_at_once = false;
    overlay->safe = overlay->clip = overlay->bounds = (struct box){0};
    if (!painted)
        return (struct changes){0};
    if (!compositor->sent.origin)
        return flip_changes(compositor, painted);
    if (painted->fingerprint != compositor->erased_fingerprint) {
        for (int i = 0; i < compositor->erased.count; i++)
            changes_add(&changes, compositor->erased.boxes[i]);
        add_damage(&changes, painted);
    }
    changes_settle(&changes);
    for (int i = 0; i < changes.count; i++)
        changes.boxes[i] = turn_box(compositor, changes.boxes[i]);
    return changes;
}
