#include "raster/damage.h"

#include "raster/format.h"
#include "walk/ellipse.h"

/* Dearer than one tile, so that many small calls give up before they have been slowed by much. */
#define COST_OF_LINE 16

bool damage_init(struct damage *damage, int32_t width, int32_t height)
{
    *damage = (struct damage){.bounds = {0, 0, width, height}};
    return bitmap_init(&damage->tiles, (width + TILE - 1) / TILE, (height + TILE - 1) / TILE);
}

void damage_finish(struct damage *damage)
{
    bitmap_finish(&damage->tiles);
}

void damage_clear(struct damage *damage)
{
    bitmap_clear(&damage->tiles);
    damage->solid = damage->extent = (struct box){0};
    damage->spent = damage->trail.line_count = damage->trail.circle_count = 0;
    damage->fingerprint = 0;
}

static inline struct box tiles_of(struct box box)
{
    return (struct box){(int32_t)((uint32_t)box.left / TILE), (int32_t)((uint32_t)box.top / TILE),
                        (int32_t)((uint32_t)(box.right + TILE - 1) / TILE),
                        (int32_t)((uint32_t)(box.bottom + TILE - 1) / TILE)};
}

static inline struct box pixels_of(struct box tiles)
{
    return (struct box){tiles.left * TILE, tiles.top * TILE, tiles.right * TILE,
                        tiles.bottom * TILE};
}

/* `box` holds what has just been marked. */
static void spend(struct damage *damage, struct box box, int64_t cost)
{
    box = pixels_of(tiles_of(box));
    damage->extent = box_around(&damage->extent, &box);
    damage->spent += cost;
    if (damage->is_exact || damage->spent * TILE * TILE < box_pixels(&damage->extent) ||
        box_holds(&damage->solid, &damage->extent))
        return;
    bitmap_add(&damage->tiles, tiles_of(damage->extent));
    damage->solid = damage->extent;
}

void damage_add_box(struct damage *damage, struct box box)
{
    const struct box tiles = tiles_of(box), whole = pixels_of(tiles);

    bitmap_add(&damage->tiles, tiles);
    if (!damage->is_exact && box_pixels(&whole) > box_pixels(&damage->solid))
        damage->solid = whole;
    spend(damage, box, 1 + box_pixels(&box) / TILE / TILE);
}

void damage_add_quads(struct damage *damage, const struct box *clip, const struct quad *quads,
                      size_t count)
{
    struct bitmap *tiles = &damage->tiles;
    struct box all = {INT32_MAX, INT32_MAX, 0, 0};

    for (const struct quad *quad = quads; quad < quads + count; quad++) {
        const int32_t left = (int32_t)max_int(quad->x, clip->left);
        const int32_t right = (int32_t)min_int(quad->x + QUAD, clip->right);
        const uint32_t first = (uint32_t)left / TILE, last = (uint32_t)(right - 1) / TILE;

        if (left >= right || quad->y < clip->top || quad->y >= clip->bottom)
            continue;

        uint64_t *row = tiles->bits + (size_t)quad->y / TILE * tiles->words;
        row[first / 64] |= UINT64_C(1) << first % 64;
        row[last / 64] |= UINT64_C(1) << last % 64;
        all = (struct box){(int32_t)min_int(all.left, left), (int32_t)min_int(all.top, quad->y),
                           (int32_t)max_int(all.right, right),
                           (int32_t)max_int(all.bottom, quad->y + 1)};
    }
    if (box_is_empty(&all))
        return;
    bitmap_use_rows(tiles, tiles_of(all).top, tiles_of(all).bottom);
    spend(damage, all, (int64_t)count);
}

/* The box round steps `first` to `last` of the line, which are `near` and `far` minor steps on. */
static inline struct box stretch_of(const struct line *line, int32_t first, int32_t last,
                                    int32_t near, int32_t far)
{
    int32_t low = line->minor_sign > 0 ? near : -far, high = line->minor_sign > 0 ? far : -near;

    if (line->steep)
        return (struct box){line->x + low, line->y + first, line->x + high + 1, line->y + last + 1};
    return (struct box){line->x + first, line->y + low, line->x + last + 1, line->y + high + 1};
}

/* Gives the box round them all. */
ALWAYS_INLINE struct box visit_stretches(const struct line *line, box_visit *visit, void *data)
{
    const uint64_t start = line_fixed_ratio(line_remainder(line), line->major);
    const uint64_t slope = line_fixed_ratio(line->minor, line->major);
    const bool is_rounded = line->major > LINE_FIXED_MAX_MAJOR;
    int32_t far = 0;

    for (int32_t first = 0, last = TILE - 1 - (line->steep ? line->y : line->x) % TILE;
         first < line->count; first = last + 1, last += TILE) {
        int32_t near = (int32_t)((start + (uint64_t)first * slope) >> 32);

        last = (int32_t)min_int(last, line->count - 1);
        far = (int32_t)((start + (uint64_t)last * slope) >> 32);
        if (is_rounded) {
            near = (int32_t)((line_remainder(line) + (uint64_t)first * line->minor) / line->major);
            far = (int32_t)((line_remainder(line) + (uint64_t)last * line->minor) / line->major);
        }
        visit(data, stretch_of(line, first, last, near, far));
    }
    return stretch_of(line, 0, line->count - 1, 0, far);
}

/* Each stretch of one octant, in its eight mirror images. */
ALWAYS_INLINE void visit_rim(struct circle circle, box_visit *visit, void *data)
{
    for (struct octant at = octant_start(circle.radius); at.x <= at.y;) {
        const struct octant first = at;
        struct octant last = at;

        for (int i = 0; i < TILE && at.x <= at.y; i++, octant_step(&at))
            last = at;
        for (int image = 0; image < 8; image++) {
            const int32_t near[] = {first.x, last.y}, far[] = {last.x, first.y};
            const int across = image / 4, down = !across;
            const int32_t left = circle.x + (image & 1 ? near[across] : -far[across]);
            const int32_t top = circle.y + (image & 2 ? near[down] : -far[down]);

            visit(data, (struct box){left, top, left + far[across] - near[across] + 1,
                                     top + far[down] - near[down] + 1});
        }
    }
}

void trail_boxes(const struct trail *trail, box_visit *visit, void *data)
{
    for (int i = 0; i < trail->line_count; i++)
        visit_stretches(&trail->lines[i], visit, data);
    for (int i = 0; i < trail->circle_count; i++)
        visit_rim(trail->circles[i], visit, data);
}

void trail_spans(const struct trail *trail, box_visit *visit, void *data)
{
    for (int i = 0; i < trail->line_count; i++)
        line_spans(trail->lines[i], visit, data);
    for (int i = 0; i < trail->circle_count; i++)
        visit_rim(trail->circles[i], visit, data);
}

static inline void mark(void *tiles, struct box box)
{
    bitmap_add(tiles, tiles_of(box));
}

void damage_add_line(struct damage *damage, const struct line *line)
{
    if (damage->keeps_trail && damage->trail.line_count < TRAIL_LINES)
        damage->trail.lines[damage->trail.line_count++] = *line;
    else
        spend(damage, visit_stretches(line, mark, &damage->tiles), COST_OF_LINE + line->count / 4);
}

void damage_add_circle(struct damage *damage, struct circle circle)
{
    if (damage->keeps_trail && damage->trail.circle_count < TRAIL_CIRCLES) {
        damage->trail.circles[damage->trail.circle_count++] = circle;
        return;
    }
    visit_rim(circle, mark, &damage->tiles);
    /* It has about six pixels for each of its radius, and two of them cost a tile's copy. */
    spend(damage, circle_box(circle), COST_OF_LINE + 6 * circle.radius / 2);
}

void line_spans(struct line line, box_visit *visit, void *data)
{
    while (line.count > 0) {
        struct box span = {line.x, line.y, line.x, line.y + 1};

        for (; line.count > 0 && line.y == span.top; span.right++)
            line_step(&line);
        visit(data, span);
    }
}

struct tile_visitor {
    const struct box *bounds;
    box_visit *visit;
    void *data;
};

static void visit_tiles(void *data, struct box tiles)
{
    const struct tile_visitor *visitor = data;
    const struct box box = pixels_of(tiles);

    visitor->visit(visitor->data, box_common(visitor->bounds, &box));
}

void tiles_visit(const struct bitmap *tiles, const struct box *bounds, box_visit *visit, void *data)
{
    bitmap_boxes(tiles, visit_tiles, &(struct tile_visitor){bounds, visit, data});
}
