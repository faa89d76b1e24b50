#include "display/compositor.h"

#include <errno.h>

/* Damage is kept for cells of 8 pixels. */
#define CELL_SHIFT 3

/* On a turned panel a row is a column of memory, so rows are copied this many at a time. */
#define BLOCK_ROWS 16

#define CACHE_LINE_PIXELS 16

int compositor_init(struct compositor *compositor)
{
    *compositor = (struct compositor){.picture = canvas_create(), .overlay = canvas_create()};
    if (!compositor->picture || !compositor->overlay)
        return -ENOMEM;
    compositor->picture->damage = &compositor->drawn;
    compositor->overlay->backdrop = &compositor->picture->surface;
    for (int i = 0; i < 2; i++)
        compositor->stale[i].lines = compositor->lines[i];
    return 0;
}

void compositor_finish(struct compositor *compositor)
{
    if (compositor->picture)
        free(compositor->picture->surface.origin);
    rastrum_canvas_destroy(compositor->picture);
    rastrum_canvas_destroy(compositor->overlay);
    region_finish(&compositor->drawn.region);
    region_finish(&compositor->stale[0].region);
    region_finish(&compositor->stale[1].region);
    *compositor = (struct compositor){0};
}

/* An odd number of cache lines, or a column would crowd into a few of the cache's sets. */
static int32_t pixels_per_row(int32_t width)
{
    return ((width + CACHE_LINE_PIXELS - 1) / CACHE_LINE_PIXELS | 1) * CACHE_LINE_PIXELS;
}

/* Centred, at the nearest pixel, keeping its shape. */
static void scale_picture(const struct compositor *old, const struct surface *to, int32_t width,
                          int32_t height)
{
    int64_t across = min_int(width, (int64_t)old->width * height / old->height);
    int64_t down = min_int(height, (int64_t)old->height * width / old->width);
    int32_t left = (int32_t)(width - across) / 2, top = (int32_t)(height - down) / 2;

    for (int32_t y = 0; y < down; y++) {
        for (int32_t x = 0; x < across; x++) {
            int from_x = (int)((2 * (int64_t)x + 1) * old->width / (2 * across));
            int from_y = (int)((2 * (int64_t)y + 1) * old->height / (2 * down));

            pixel_store(surface_at(to, left + x, top + y),
                        rastrum_canvas_pixel(old->picture, from_x, from_y), 4);
        }
    }
}

static int resize(struct compositor *compositor, int32_t width, int32_t height)
{
    struct region *kept[] = {&compositor->drawn.region, &compositor->stale[0].region,
                             &compositor->stale[1].region};
    struct region regions[3] = {{0}};
    int32_t row = pixels_per_row(width);
    uint32_t *pixels = calloc((size_t)row * (size_t)height, sizeof *pixels);
    int status = pixels ? 0 : -ENOMEM;

    for (int i = 0; i < 3 && status == 0; i++)
        status = region_init(&regions[i], width, height, CELL_SHIFT);
    for (int i = 0; i < 3; i++) {
        region_finish(status == 0 ? kept[i] : &regions[i]);
        if (status == 0)
            *kept[i] = regions[i];
    }
    if (status != 0) {
        free(pixels);
        return status;
    }

    struct surface surface = {(uint8_t *)pixels, 4, 4 * (ptrdiff_t)row,
                              *layout_of(RASTRUM_FORMAT_XRGB8888)};
    if (compositor->width > 0)
        scale_picture(compositor, &surface, width, height);
    free(compositor->picture->surface.origin);
    canvas_attach(compositor->picture, &surface, width, height);
    compositor->width = width;
    compositor->height = height;
    return 0;
}

int compositor_fit(struct compositor *compositor, int32_t width, int32_t height, int rotation)
{
    int32_t across = rotation % 180 ? height : width, down = rotation % 180 ? width : height;

    if ((across != compositor->width || down != compositor->height) &&
        resize(compositor, across, down) != 0)
        return -ENOMEM;
    compositor->rotation = rotation;
    for (int i = 0; i < 2; i++) {
        compositor->stale[i].line_count = 0;
        region_add_all(&compositor->stale[i].region);
    }
    return 0;
}

/* The buffer as the picture sees it. Turning clockwise puts the picture's top on the right. */
static struct surface turn(const struct compositor *compositor, struct surface panel)
{
    int32_t width = compositor->rotation % 180 ? compositor->height : compositor->width;
    int32_t height = compositor->rotation % 180 ? compositor->width : compositor->height;

    for (int degrees = 0; degrees < compositor->rotation; degrees += 90) {
        int32_t was_width = width;

        panel = (struct surface){surface_at(&panel, width - 1, 0), panel.y_step, -panel.x_step,
                                 panel.layout};
        width = height;
        height = was_width;
    }
    return panel;
}

static struct box turn_box(const struct compositor *compositor, struct box box)
{
    for (int degrees = 0; degrees < compositor->rotation; degrees += 90) {
        int32_t height = degrees % 180 ? compositor->width : compositor->height;

        box = (struct box){height - box.bottom, box.left, height - box.top, box.right};
    }
    return box;
}

static void note_change(void *data, int32_t y, int32_t left, int32_t right)
{
    struct compositor *compositor = data;
    struct box *band = &compositor->bands[y * COMPOSITOR_BANDS / compositor->height];

    if (box_is_empty(band))
        *band = (struct box){left, y, right, y + 1};
    else
        *band = (struct box){(int32_t)min_int(band->left, left), (int32_t)min_int(band->top, y),
                             (int32_t)max_int(band->right, right),
                             (int32_t)max_int(band->bottom, y + 1)};
}

struct copier {
    struct compositor *compositor;
    struct surface from, to;
    bool is_same_layout;
    struct box block; /* spans of equal extent that wait to be copied together */
};

ALWAYS_INLINE void convert(uint8_t *to, ptrdiff_t to_step, const uint8_t *from, ptrdiff_t from_step,
                           int32_t count, struct layout layout, int bytes)
{
    for (ptrdiff_t i = 0; i < count; i++) {
        uint32_t rgb;

        memcpy(&rgb, from + i * from_step, sizeof rgb);
        pixel_store(to + i * to_step, layout_pack(&layout, rgb), bytes);
    }
}

static void copy_pixels(const struct copier *copier, int32_t x, int32_t y, int32_t count, bool down)
{
    uint8_t *to = surface_at(&copier->to, x, y);
    const uint8_t *from = surface_at(&copier->from, x, y);
    ptrdiff_t to_step = down ? copier->to.y_step : copier->to.x_step;
    ptrdiff_t from_step = down ? copier->from.y_step : copier->from.x_step;
    struct layout layout = copier->to.layout;

    if (copier->is_same_layout && to_step == 4 && from_step == 4) {
        /* Not memcpy: a black picture starts with X bytes of 0, which ARGB would show as clear. */
        for (ptrdiff_t i = 0; i < count; i++)
            pixel_store(to + 4 * i, ((const uint32_t *)(const void *)from)[i] | OPAQUE, 4);
    } else if (layout.bytes == 4) {
        convert(to, to_step, from, from_step, count, layout, 4);
    } else if (layout.bytes == 2) {
        convert(to, to_step, from, from_step, count, layout, 2);
    } else {
        convert(to, to_step, from, from_step, count, layout, layout.bytes);
    }
}

static void copy_block(struct copier *copier)
{
    struct box *block = &copier->block;

    for (int32_t x = block->left; x < block->right; x++)
        copy_pixels(copier, x, block->top, block->bottom - block->top, true);
    *block = (struct box){0};
}

static void copy_span(void *data, int32_t y, int32_t left, int32_t right)
{
    struct copier *copier = data;
    struct box *block = &copier->block;

    note_change(copier->compositor, y, left, right);
    if (copier->compositor->rotation % 180 == 0) {
        copy_pixels(copier, left, y, right - left, false);
    } else if (left == block->left && right == block->right && y == block->bottom &&
               y % BLOCK_ROWS != 0) {
        block->bottom++;
    } else {
        copy_block(copier);
        *block = (struct box){left, y, right, y + 1};
    }
}

static void visit_damage(const struct damage *damage, region_visit *visit, void *data)
{
    for (int i = 0; i < damage->line_count; i++)
        line_spans(damage->lines[i], visit, data);
    region_spans(&damage->region, visit, data);
}

void compositor_begin(struct compositor *compositor, int index, const struct surface *buffer)
{
    struct damage *stale = &compositor->stale[index];
    struct copier copier = {compositor,
                            compositor->picture->surface,
                            turn(compositor, *buffer),
                            layout_equal(&buffer->layout, &compositor->picture->surface.layout),
                            {0}};

    for (int i = 0; i < 2; i++)
        region_add_region(&compositor->stale[i].region, &compositor->drawn.region);
    region_clear(&compositor->drawn.region);

    memset(compositor->bands, 0, sizeof compositor->bands);
    visit_damage(stale, copy_span, &copier);
    copy_block(&copier);
    region_clear(&stale->region);
    stale->line_count = 0;

    /* What the overlay paints is what this buffer must have restored next time. */
    compositor->current = compositor->overlay->damage = stale;
    canvas_attach(compositor->overlay, &copier.to, compositor->width, compositor->height);
}

int compositor_end(struct compositor *compositor, struct box changed[COMPOSITOR_BANDS])
{
    int count = 0;

    if (!compositor->current)
        return 0;
    visit_damage(compositor->current, note_change, compositor);
    compositor->current = NULL;
    compositor->overlay->clip = compositor->overlay->bounds = (struct box){0};
    for (int i = 0; i < COMPOSITOR_BANDS; i++) {
        if (!box_is_empty(&compositor->bands[i]))
            changed[count++] = turn_box(compositor, compositor->bands[i]);
    }
    return count;
}
