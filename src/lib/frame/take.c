/* What becomes of a call on a picture: it is refused, drawn at once, or recorded and marked. */
#include "frame/tracker.h"

#include "canvas/stamp.h"
#include "frame/excerpt.h"

/* Larger arguments are drawn at once: to copy and hash so many pixels would cost as much. */
#define MOST_PIXEL_BYTES ((size_t)512 << 10)
#define MOST_ARGUMENT_BYTES (RECORD_ENTRY_BYTES / 2)

/* Stamps that were destroyed live on in the record, so it holds only so many pictures' worth. */
#define MOST_STAMP_LAYERS 3
#define LEAST_STAMP_BYTES ((size_t)4 << 20)

static struct tracker *tracker_of(struct rastrum_canvas *canvas)
{
    return (struct tracker *)canvas->recorder;
}

static int draw_at_once(struct tracker *tracker, const struct call *call, struct box box)
{
    tracker_settle(tracker);
    lock_take(tracker->lock);

    const int status = call_draw(tracker->canvas, call);
    if (status == 0 && !box_is_empty(&box)) {
        cells_invalidate(&tracker->cells, box);
        damage_add_box(&tracker->drawn, box);
    }
    lock_give(tracker->lock);
    return status;
}

static uint64_t hash_block(const struct call *call)
{
    const struct block *block = &call->block;
    struct rastrum_stamp *stamp = call->stamp;
    uint64_t hash = hash_word(0, (uintptr_t)call->layout);

    if (stamp) {
        if (stamp->hash == 0)
            stamp->hash = hash_bytes((uint64_t)stamp->width, stamp->pixels, stamp_size(stamp));
        return hash_word(stamp->hash, (uint64_t)(block->pixels - (const uint8_t *)stamp->pixels));
    }
    for (ptrdiff_t row = 0; row < block->box.bottom - block->box.top; row++)
        hash = hash_bytes(hash, block->pixels + row * block->stride, call_row_size(call));
    return hash;
}

static uint64_t hash_points(uint64_t hash, const struct rastrum_point *points, size_t count)
{
    for (size_t i = 0; i < count; i++)
        hash = hash_append(hash, hash_two_words(&points[i]));
    return hash;
}

static uint64_t hash_curve(const struct curve *curve)
{
    const double range[] = {curve->start, curve->end};

    return hash_points(hash_two_words(range), curve->control, (size_t)curve_point_count(curve));
}

static uint64_t hash_arguments(const struct call *call, const struct sections *sections)
{
    if (sections->count > 0)
        return sections->hash;
    if (call_has_figure(call->kind))
        return hash_points(1 + call->figure.is_closed, call->figure.points, call->figure.count);
    if (call_has_curve(call->kind))
        return hash_curve(call->curve);
    if (call->kind == CALL_TEXT)
        return hash_bytes(hash_two_words(&call->at), call->text, strlen(call->text));
    return call_has_block(call->kind) ? hash_block(call) : hash_word(0, call->argb);
}

static uint64_t hash_setting(const struct rastrum_canvas *canvas, const struct call *call,
                             uint64_t pen_hash)
{
    const bool has_color = call_uses_color(call->kind) && !canvas->target.shading;
    /* A polyline of two points is drawn by another method than a path with the same two. */
    const bool is_path = call_has_figure(call->kind) && call->figure.verbs;

    return hash_word(call_uses_pen(call->kind) ? pen_hash : 0,
                     (uint64_t)(has_color ? canvas->pen.color : 0) << 32 | call->kind << 1 |
                         is_path);
}

/* Makes the outline to see if it has too many edges. A shape that stays the same does so once. */
static int count_edges(struct tracker *tracker, const struct call *call)
{
    struct rastrum_canvas *canvas = tracker->canvas;
    const uint64_t parts[] = {call->kind, hash_without_paint(&canvas->pen, call->kind),
                              hash_arguments(call, &tracker->sections),
                              hash_two_words(&canvas->target.clip)};
    const uint64_t hash = hash_bytes(0, parts, sizeof parts);

    for (int i = 0; i < COUNTED_CALLS; i++) {
        if (tracker->counted[i] == hash)
            return 0;
    }
    canvas->is_dry = true;

    const int status = call_draw(canvas, call);
    canvas->is_dry = false;
    if (status == 0)
        tracker->counted[tracker->next_counted++ % COUNTED_CALLS] = hash;
    return status;
}

/* If the record is full, what it holds is drawn. False if there is still no room. */
static bool make_room(struct tracker *tracker, size_t argument_bytes, uint32_t section_count)
{
    struct record *record = &tracker->record;
    const size_t layer = sizeof(uint32_t) * (size_t)box_pixels(&tracker->cells.bounds);

    if (record->stamp_bytes <= LEAST_STAMP_BYTES + MOST_STAMP_LAYERS * layer &&
        record_reserve_call(record, argument_bytes, section_count))
        return true;
    tracker_settle(tracker);
    return record_reserve_call(record, argument_bytes, section_count);
}

/* False if there is no room for it. */
static bool record_call(struct tracker *tracker, const struct call *call, size_t argument_bytes,
                        const struct reach *reach)
{
    struct rastrum_canvas *canvas = tracker->canvas;
    const struct sections *sections = &tracker->sections;
    const uint32_t section_count =
        sections->count > SECTIONS_OF_LEAST_EXCERPT ? sections->count : 0;

    if (box_holds(&reach->solid, &tracker->cells.bounds))
        tracker_forget(tracker);
    if (!make_room(tracker, argument_bytes, section_count))
        return false;

    const struct kept_pen pen = pens_keep(&tracker->pens, &tracker->record, canvas, call->kind);
    tracker_mark_lines(tracker);
    mark_call(
        &tracker->cells, canvas, call, reach, sections,
        (struct call_hashes){hash_setting(canvas, call, pen.hash), hash_arguments(call, sections)});
    tracker->marked_items++;
    if (!box_is_empty(&reach->solid))
        tracker->solid_items = tracker->marked_items;
    tracker->census.rows[cell_of(reach->box.top)].tops++;
    tracker->census.rows[cell_of(reach->box.bottom - 1)].bottoms++;

    struct entry *entry = record_add_call(&tracker->record, call, argument_bytes,
                                          sections_first(sections), section_count, reach->box);
    entry->pen = pen.offset;
    entry->color = canvas->pen.color;
    entry->clip = canvas->target.clip;
    entry->solid = reach->solid;
    entry->cost = reach->cost;
    return true;
}

static int take_call(struct tracker *tracker, const struct call *call)
{
    const struct rastrum_canvas *canvas = tracker->canvas;
    const size_t bytes = size_of_arguments(call);
    struct reach reach;

    if (call_has_block(call->kind) && bytes > MOST_PIXEL_BYTES)
        return draw_at_once(tracker, call, call->block.box);
    if (bytes > MOST_ARGUMENT_BYTES)
        return draw_at_once(tracker, call, canvas->target.clip);

    int status = reach_of(canvas, call, &tracker->sections, &reach);
    if (status != 0)
        return status;
    if (reach.must_not_wait || tracker->draws_at_once)
        return draw_at_once(tracker, call, reach.box);
    if (reach.may_be_too_big && (status = count_edges(tracker, call)) != 0)
        return status;
    if (box_is_empty(&reach.box) || record_call(tracker, call, bytes, &reach))
        return 0;
    return draw_at_once(tracker, call, reach.box);
}

static inline void add_line(struct tracker *tracker, const struct target *target, int32_t x0,
                            int32_t y0, int32_t x1, int32_t y1)
{
    record_add_line(&tracker->record, (struct short_line){(int16_t)x0, (int16_t)y0, (int16_t)x1,
                                                          (int16_t)y1, target->pixel});
}

/* An item has no clip, so it takes only a line that the clip would not cut before the canvas does.
 */
static __attribute__((noinline)) int take_line_with_care(struct target *target, int32_t x0,
                                                         int32_t y0, int32_t x1, int32_t y1)
{
    static const struct box shorts = {INT16_MIN, INT16_MIN, INT16_MAX, INT16_MAX};
    struct tracker *tracker = tracker_of(canvas_of(target));
    const struct box *clip = &target->clip;

    if (max_int(x0, x1) < clip->left || min_int(x0, x1) >= clip->right ||
        max_int(y0, y1) < clip->top || min_int(y0, y1) >= clip->bottom)
        return 0;
    if (!tracker->draws_at_once &&
        box_holds_line(box_holds(clip, &target->bounds) ? &shorts : clip, x0, y0, x1, y1) &&
        record_reserve_line(&tracker->record)) {
        add_line(tracker, target, x0, y0, x1, y1);
        return 0;
    }

    const struct rastrum_point ends[] = {{x0, y0}, {x1, y1}};
    return take_call(tracker, &(struct call){CALL_STROKE, .figure = {ends, 2, NULL, false}});
}

int tracker_take_line(struct target *target, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
    struct tracker *tracker = tracker_of(canvas_of(target));

    if (!record_has_room_for_line(&tracker->record) || tracker->draws_at_once ||
        !box_holds_line(&target->clip, x0, y0, x1, y1))
        return take_line_with_care(target, x0, y0, x1, y1);
    add_line(tracker, target, x0, y0, x1, y1);
    return 0;
}

int tracker_take(struct rastrum_canvas *canvas, const struct call *call)
{
    const struct figure *figure = &call->figure;

    /* With a plain pen, a point or a segment with fractional ends is one of those lines too. */
    if ((call->kind == CALL_STROKE || call->kind == CALL_DOT) && figure_is_segment(figure) &&
        figure->count > 0 && pen_is_plain(canvas) &&
        check_points(figure->points, figure->count) == 0) {
        const struct rastrum_point from = figure->points[0], to = figure->points[figure->count - 1];

        return tracker_take_line(&canvas->target, nearest_pixel(from.x), nearest_pixel(from.y),
                                 nearest_pixel(to.x), nearest_pixel(to.y));
    }

    struct tracker *tracker = tracker_of(canvas);
    const int status = take_call(tracker, call);

    storage_trim(&tracker->sections.storage, MOST_KEPT_BYTES);
    return status;
}
