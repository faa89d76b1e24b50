/* Draws a record. Threads take the bands in turn, and draw each box of changed cells in them. */
#include "frame/bands.h"
#include "frame/changes.h"
#include "frame/excerpt.h"
#include "frame/pool.h"
#include "raster/kernels/kernels.h"

#include <errno.h>
#include <stdatomic.h>

struct replay {
    const struct tracker *tracker;
    const struct band_taker *taker;
    struct bands bands;
    atomic_int next_band, status;
};

/* One thread's view of the picture. */
struct painter {
    struct replay *replay;
    const struct record *record;
    struct rastrum_canvas canvas;
    const struct pen *pen;           /* that the canvas has a copy of */
    const uint32_t *list, *list_end; /* of its band */
};

static enum excerpt_kind excerpt_kind_of(const struct call *call, const struct pen *pen)
{
    if (!call_strokes(call->kind))
        return EXCERPT_FILL;
    return pen->stroke.dash.count > 0 ? EXCERPT_DASHES : EXCERPT_STROKE;
}

/* A call's box that reaches a side of the clip may have been cut there. */
static bool is_well_inside(const struct box *box, const struct box *clip)
{
    return box->left > clip->left && box->top > clip->top && box->right < clip->right &&
           box->bottom < clip->bottom;
}

static void draw_call(struct painter *painter, const union item *item, const struct box *box)
{
    const struct box reach = item_box(item);

    if (!boxes_meet(&reach, box))
        return;

    const struct entry *entry = record_entry(painter->record, item);
    const struct pen *pen = record_pen(painter->record, entry->pen);
    struct rastrum_canvas *canvas = &painter->canvas;
    struct call call = entry_call(entry);

    if (pen != painter->pen)
        canvas_set_pen(canvas, painter->pen = pen);
    if (entry->color != canvas->pen.color)
        canvas_set_color(canvas, entry->color);
    canvas->target.safe = canvas->target.clip = box_common(box, &entry->clip);
    if (entry->section_count > 0 && !is_well_inside(&reach, &canvas->target.clip))
        excerpt_take(&call.figure, entry_sections(entry), entry->section_count,
                     excerpt_kind_of(&call, pen), &canvas->target.clip, canvas->target.scratch);

    const int status = call_draw(canvas, &call);
    if (status != 0)
        atomic_store(&painter->replay->status, status);
}

static bool hides_box(const struct record *record, const union item *item, const struct box *box)
{
    const struct box reach = item_box(item);

    return !item_is_line(item) && box_holds(&reach, box) &&
           box_holds(&record_entry(record, item)->solid, box);
}

/* Nothing shows from before the last call that hides the whole box. */
static const uint32_t *first_shown(const struct painter *painter, const struct box *box)
{
    const union item *const items = record_items(painter->record);
    const size_t solid_items = painter->replay->tracker->solid_items;
    const uint32_t *first = painter->list;

    for (const uint32_t *listed = first; listed < painter->list_end && *listed < solid_items;
         listed++) {
        if (hides_box(painter->record, &items[*listed], box))
            first = listed;
    }
    return first;
}

static void draw_box(struct painter *painter, struct box box)
{
    const union item *const items = record_items(painter->record);
    const uint32_t *const end = painter->list_end, *listed = first_shown(painter, &box);
    const struct target *target = &painter->canvas.target;

    while (listed < end) {
        if (item_is_line(&items[*listed]))
            listed += target->kernels->draw_listed(&target->surface, &box, &items->line, listed,
                                                   (size_t)(end - listed));
        else
            draw_call(painter, &items[*listed++], &box);
    }
}

static void add_cells(void *changes, struct box cells)
{
    changes_add(changes, (struct box){cells.left * CELL, cells.top * CELL, cells.right * CELL,
                                      cells.bottom * CELL});
}

static void draw_band(struct painter *painter, int32_t band)
{
    const struct replay *replay = painter->replay;
    const struct bands *bands = &replay->bands;
    const struct cells *cells = &replay->tracker->cells;
    const int32_t top = cell_of(bands->box.top) + band * bands->cell_rows;
    const struct bitmap rows = bitmap_rows(cells->changed, top, top + bands->cell_rows);
    struct changes changes = {.overhead = bands->box_overhead};

    painter->list = bands->listed + (band > 0 ? bands->ends[band - 1] : 0);
    painter->list_end = bands->listed + bands->ends[band];
    bitmap_boxes(&rows, add_cells, &changes);
    changes_settle(&changes);
    changes_join_overlaps(&changes);
    for (int i = 0; i < changes.count; i++)
        draw_box(painter, box_common(&cells->bounds, &changes.boxes[i]));
    if (replay->taker)
        replay->taker->take(replay->taker->data, top * CELL, (top + bands->cell_rows) * CELL);
}

static void draw_bands(void *data, struct scratch *scratch)
{
    struct replay *replay = data;
    struct painter painter = {replay, &replay->tracker->record,
                              .canvas.target = replay->tracker->canvas->target};

    painter.canvas.target.scratch = scratch;
    for (int band; (band = atomic_fetch_add(&replay->next_band, 1)) < replay->bands.count;)
        draw_band(&painter, band);
}

int tracker_replay(struct tracker *tracker, const struct band_taker *taker)
{
    struct scratch *scratch = tracker->canvas->target.scratch;
    struct replay replay;

    replay.tracker = tracker;
    replay.taker = taker;
    atomic_init(&replay.next_band, 0);
    atomic_init(&replay.status, 0);
    if (!bands_plan(&replay.bands, tracker))
        return -ENOMEM;
    if (replay.bands.is_shared)
        pool_run(tracker->canvas->pool, draw_bands, &replay, scratch);
    else
        draw_bands(&replay, scratch);
    return replay.status;
}
