#include "frame/record.h"

#include "canvas/stamp.h"
#include "frame/hash.h"

#include <stdalign.h>

/* Larger arguments are drawn at once: to copy and hash them would cost as much. */
#define MOST_COPIED_PIXELS (RECORD_SIZE / 8)
#define MOST_COPIED (RECORD_SIZE / 2)

/* Stamps that were destroyed live on in the record, so it holds only so many pictures' worth. */
#define MOST_STAMP_LAYERS 3

/* The first lines each mark the cells along them. Later ones mark one box for a group. */
#define SINGLE_LINES 256

static struct record *record_of(struct rastrum_canvas *canvas)
{
    return (struct record *)canvas->recorder;
}

static size_t aligned(size_t size)
{
    return (size + alignof(double) - 1) & ~(alignof(double) - 1);
}

static void *take_room(struct record *record, size_t size)
{
    void *at = record->room + record->used;

    record->used += aligned(size);
    return at;
}

static void *keep(struct record *record, const void *data, size_t size, uint64_t *hash)
{
    *hash = hash_bytes(*hash, data, size);
    return size > 0 ? memcpy(take_room(record, size), data, size) : NULL;
}

static struct entry *add_entry(struct record *record)
{
    struct entry *entry = take_room(record, sizeof *entry);

    entry->next = NULL;
    entry->line_count = 0;
    *(record->last ? &record->last->next : &record->first) = entry;
    return record->last = entry;
}

static void forget_calls(struct record *record)
{
    for (struct entry *entry = record->stamp_bytes ? record->first : NULL; entry;
         entry = entry->next) {
        if (entry->line_count == 0 && call_has_block(entry->call.kind))
            rastrum_stamp_destroy(entry->call.stamp);
    }
    record->first = record->last = NULL;
    record->next_line = record->lines_end = NULL;
    record->used = record->stamp_bytes = record->line_count = 0;
    record->line_rows = 0;
    record->pen = NULL;
    memset(record->recent_pens, 0, sizeof record->recent_pens);
}

static void mark_lines(struct record *record, const struct short_line *lines, uint32_t count)
{
    int32_t left = INT16_MAX, top = INT16_MAX, right = INT16_MIN, bottom = INT16_MIN;
    uint64_t hash = 0, rows = 0;

    for (const struct short_line *line = lines; line < lines + count; line++) {
        const int32_t upper = min_int(line->y0, line->y1), lower = max_int(line->y0, line->y1);
        uint64_t ends;

        memcpy(&ends, line, sizeof ends);
        hash = hash_word(hash + line->pixel, ends);
        left = min_int(left, min_int(line->x0, line->x1));
        right = max_int(right, max_int(line->x0, line->x1));
        top = min_int(top, upper);
        bottom = max_int(bottom, lower);
        rows += (uint32_t)(lower - upper);
    }

    const struct box box = box_cut(&record->cells.bounds, left, top, right + 1, bottom + 1);
    record->line_count += count;
    record->line_rows += rows;
    if (count == 1)
        cells_add_line(&record->cells, lines, hash);
    else if (!box_is_empty(&box))
        cells_add(&record->cells, box, (struct box){0}, hash);
}

static void close_run(struct record *record)
{
    if (!record->lines_end)
        return;

    const struct short_line *line = entry_lines(record->last), *const end = record->next_line;
    record->last->line_count = (uint32_t)(end - line);
    take_room(record, record->last->line_count * sizeof *line);
    record->next_line = record->lines_end = NULL;
    while (line < end) {
        const uint32_t group = record->line_count < SINGLE_LINES ? 1 : record->line_count / 8;
        const uint32_t count = (uint32_t)min_int(group, (uint32_t)(end - line));

        mark_lines(record, line, count);
        line += count;
    }
}

static void add_changed_cells(void *data, struct box cells)
{
    struct record *record = data;

    damage_add_box(&record->drawn, cells_to_pixels(&record->cells, cells));
}

bool record_has_news(struct record *record)
{
    close_run(record);
    return cells_differ(&record->cells);
}

void record_plan(struct record *record)
{
    close_run(record);
    cells_compare(&record->cells);
    bitmap_boxes(&record->cells.changed, add_changed_cells, record);
}

void record_draw(struct record *record, const struct band_taker *taker)
{
    const int status = bitmap_is_empty(&record->cells.changed) ? 0 : replay(record, taker);

    if (status != 0) {
        record->status = status;
        cells_spoil(&record->cells, record->cells.bounds);
    }
    forget_calls(record);
    scratch_trim(record->canvas->target.scratch);
}

void record_settle(struct record *record)
{
    /* Calls that a later one hid are gone, but that one is still here. */
    if (!record->first)
        return;
    lock_take(record->lock);
    record_plan(record);
    record_draw(record, NULL);
    lock_give(record->lock);
}

static void settle(struct recorder *recorder)
{
    record_settle((struct record *)recorder);
}

static int draw_at_once(struct record *record, const struct call *call, struct box box)
{
    record_settle(record);
    lock_take(record->lock);

    const int status = call_draw(record->canvas, call);
    if (status == 0 && !box_is_empty(&box)) {
        cells_spoil(&record->cells, box);
        damage_add_box(&record->drawn, box);
    }
    lock_give(record->lock);
    return status;
}

static struct pen_hashes hash_pen(const struct pen *pen)
{
    const struct gradient *gradient = &pen->gradient;
    const struct dash *dash = &pen->stroke.dash;
    const uint64_t transform = hash_bytes(0, &pen->transform, sizeof pen->transform);
    const double lengths[] = {pen->stroke.width, pen->text_size, dash->count ? dash->offset : 0};
    uint64_t paint = hash_bytes(0, &pen->opacity, sizeof pen->opacity), fill, stroke;

    if (gradient->count > 0)
        paint = hash_bytes(hash_word(paint, transform), gradient, sizeof *gradient);
    fill = hash_pair(hash_word(paint, transform), pen->antialias << 8 | pen->fill_rule,
                     (uint32_t)pen->samples);
    stroke = hash_pair(fill, pen->stroke.cap << 8 | pen->stroke.join,
                       pen->algorithm << 8 | pen->text_align);
    stroke = hash_bytes(stroke, lengths, sizeof lengths);
    stroke = hash_bytes(stroke, dash->lengths, (size_t)dash->count * sizeof *dash->lengths);
    return (struct pen_hashes){paint, fill, stroke};
}

static void keep_pen(struct record *record)
{
    struct rastrum_canvas *canvas = record->canvas;

    if (canvas->pen_has_changed)
        record->pen_hashes = hash_pen(&canvas->pen);
    else if (record->pen)
        return;
    canvas->pen_has_changed = false;

    const uint64_t hash = record->pen_hashes.stroke;
    const size_t slot = hash % RECENT_PENS;
    if (!record->recent_pens[slot].pen || record->recent_pens[slot].hash != hash) {
        record->recent_pens[slot].hash = hash;
        record->recent_pens[slot].pen =
            memcpy(take_room(record, sizeof canvas->pen), &canvas->pen, sizeof canvas->pen);
    }
    record->pen = record->recent_pens[slot].pen;
}

static size_t row_size(const struct call *call)
{
    return (size_t)(call->block.box.right - call->block.box.left) *
           (size_t)(call->layout ? call->layout->bytes : 1);
}

/* The bytes of its arguments, or SIZE_MAX if they are too many to keep. */
static size_t size_of_arguments(const struct call *call)
{
    size_t size = call_has_curve(call->kind) ? sizeof *call->curve : 0;

    if (call_has_block(call->kind) && !call->stamp) {
        size = row_size(call) * (size_t)(call->block.box.bottom - call->block.box.top);
        return size > MOST_COPIED_PIXELS ? SIZE_MAX : size;
    }
    if (call->kind == CALL_TEXT)
        size = strlen(call->text) + 1;
    if (call_has_figure(call->kind))
        size = figure_point_count(&call->figure) * sizeof(struct rastrum_point) +
               (call->figure.verbs ? call->figure.count : 0);
    return size > MOST_COPIED ? SIZE_MAX : size;
}

static uint64_t keep_block(struct record *record, struct call *call, uint64_t hash)
{
    struct block *block = &call->block;
    struct rastrum_stamp *stamp = call->stamp;

    if (stamp) {
        if (stamp->hash == 0)
            stamp->hash = hash_bytes((uint64_t)stamp->width, stamp->pixels, stamp_size(stamp));
        atomic_fetch_add(&stamp->holders, 1);
        record->stamp_bytes += stamp_size(stamp);
        return hash_word(hash_word(hash, stamp->hash),
                         (uint64_t)(block->pixels - (const uint8_t *)stamp->pixels));
    }

    const size_t row = row_size(call), rows = (size_t)(block->box.bottom - block->box.top);
    uint8_t *copy = take_room(record, row * rows);
    for (size_t i = 0; i < rows; i++)
        memcpy(copy + i * row, block->pixels + (ptrdiff_t)i * block->stride, row);
    block->pixels = copy;
    block->stride = (ptrdiff_t)row;
    return hash_bytes(hash_word(hash, (uintptr_t)call->layout), copy, row * rows);
}

/* Points the call at copies of its arguments, and adds them to the hash. */
static uint64_t keep_arguments(struct record *record, struct call *call, uint64_t hash)
{
    struct figure *figure = &call->figure;

    if (call->kind == CALL_CLEAR)
        return hash_word(hash, call->argb);
    if (call_has_block(call->kind))
        return keep_block(record, call, hash);
    if (call->kind == CALL_TEXT) {
        call->text = keep(record, call->text, strlen(call->text) + 1, &hash);
        return hash_bytes(hash, &call->at, sizeof call->at);
    }
    if (call_has_curve(call->kind)) {
        const struct curve *curve = call->curve;

        call->curve = memcpy(take_room(record, sizeof *curve), curve, sizeof *curve);
        hash = hash_bytes(hash, (double[]){curve->start, curve->end}, 2 * sizeof(double));
        return hash_bytes(hash, curve->control, (curve->is_arc ? 3 : 4) * sizeof *curve->control);
    }
    call->inside = NULL;
    figure->points =
        keep(record, figure->points, figure_point_count(figure) * sizeof *figure->points, &hash);
    if (figure->verbs)
        figure->verbs = keep(record, figure->verbs, figure->count, &hash);
    return hash_word(hash, figure->is_closed);
}

/* The box stands for the clip, which matters only where it cuts that. */
static uint64_t hash_setting(const struct record *record, const struct entry *entry)
{
    const enum call_kind kind = entry->call.kind;
    const struct box *box = &entry->reach.box;
    const bool has_color = kind >= CALL_MASK && entry->pen->gradient.count == 0;
    const uint64_t pen = kind <= CALL_COPY    ? 0
                         : kind <= CALL_MASK  ? record->pen_hashes.paint
                         : call_strokes(kind) ? record->pen_hashes.stroke
                                              : record->pen_hashes.fill;

    return hash_pair(hash_pair(pen, kind + 1, has_color ? entry->color : 0),
                     (uint32_t)(box->left << 16 | box->top),
                     (uint32_t)(box->right << 16 | box->bottom));
}

static void make_room(struct record *record, size_t size)
{
    const size_t most_stamp_bytes = RECORD_SIZE + MOST_STAMP_LAYERS * sizeof(uint32_t) *
                                                      (size_t)box_pixels(&record->cells.bounds);

    close_run(record);
    if (record->used + sizeof(struct entry) + sizeof(struct pen) + size + 4 * alignof(double) >
            RECORD_SIZE ||
        record->stamp_bytes > most_stamp_bytes)
        record_settle(record);
}

static int take(struct rastrum_canvas *canvas, const struct call *call)
{
    struct record *record = record_of(canvas);
    struct reach reach;
    const int status = reach_of(canvas, call, &reach);

    if (status != 0 || (box_is_empty(&reach.box) && !reach.must_not_wait))
        return status;

    const size_t size = size_of_arguments(call);
    if (reach.must_not_wait || size == SIZE_MAX || record->draws_at_once)
        return draw_at_once(record, call, reach.box);
    close_run(record);
    if (box_holds(&reach.solid, &record->cells.bounds))
        forget_calls(record);
    make_room(record, size);
    keep_pen(record);

    struct entry *entry = add_entry(record);
    entry->color = canvas->pen.color;
    entry->pen = record->pen;
    entry->clip = canvas->target.clip;
    entry->reach = reach;
    entry->call = *call;
    cells_add(&record->cells, reach.box, reach.solid,
              keep_arguments(record, &entry->call, hash_setting(record, entry)));
    return 0;
}

static inline void add_line(struct record *record, const struct target *target, int32_t x0,
                            int32_t y0, int32_t x1, int32_t y1)
{
    *record->next_line++ =
        (struct short_line){(int16_t)x0, (int16_t)y0, (int16_t)x1, (int16_t)y1, target->pixel};
}

/* A run has no clip, so it takes only lines that the clip would not cut before the canvas does. */
static __attribute__((noinline)) int take_line_with_care(struct target *target, int32_t x0,
                                                         int32_t y0, int32_t x1, int32_t y1)
{
    static const struct box shorts = {INT16_MIN, INT16_MIN, INT16_MAX, INT16_MAX};
    struct record *record = record_of(canvas_of(target));
    const struct box *clip = &target->clip;

    if (max_int(x0, x1) < clip->left || min_int(x0, x1) >= clip->right ||
        max_int(y0, y1) < clip->top || min_int(y0, y1) >= clip->bottom)
        return 0;
    if (record->draws_at_once ||
        !box_holds_line(box_holds(clip, &target->bounds) ? &shorts : clip, x0, y0, x1, y1))
        return rastrum_draw_polyline(record->canvas, (struct rastrum_point[]){{x0, y0}, {x1, y1}},
                                     2);
    if (record->next_line == record->lines_end) {
        make_room(record, sizeof *record->next_line);
        record->next_line = entry_lines(add_entry(record));
        record->lines_end =
            record->next_line + (RECORD_SIZE - record->used) / sizeof *record->next_line;
    }
    add_line(record, target, x0, y0, x1, y1);
    return 0;
}

static int take_line(struct target *target, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
    struct record *record = record_of(canvas_of(target));

    if (record->next_line == record->lines_end || !box_holds_line(&target->clip, x0, y0, x1, y1))
        return take_line_with_care(target, x0, y0, x1, y1);
    add_line(record, target, x0, y0, x1, y1);
    return 0;
}

bool record_init(struct record *record, struct rastrum_canvas *canvas, struct lock *lock)
{
    *record = (struct record){
        .recorder = {.take = take, .take_line = take_line, .settle = settle},
        .canvas = canvas,
        .lock = lock,
        .room = malloc(RECORD_SIZE),
    };
    canvas->recorder = &record->recorder;
    canvas_refresh(canvas);
    return record->room != NULL;
}

void record_finish(struct record *record)
{
    close_run(record);
    forget_calls(record);
    cells_finish(&record->cells);
    damage_finish(&record->drawn);
    free(record->room);
    free(record->lists.data);
}

bool record_resize(struct record *record, int32_t width, int32_t height)
{
    struct cells cells;
    struct damage drawn = {0};

    if (!cells_init(&cells, width, height) || !damage_init(&drawn, width, height)) {
        cells_finish(&cells);
        damage_finish(&drawn);
        return false;
    }
    cells_finish(&record->cells);
    damage_finish(&record->drawn);
    record->cells = cells;
    record->drawn = drawn;
    record->drawn.is_exact = true;
    return true;
}
