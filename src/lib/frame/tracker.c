#include "frame/tracker.h"

static void settle(struct recorder *recorder)
{
    tracker_settle((struct tracker *)recorder);
}

void tracker_init(struct tracker *tracker, struct rastrum_canvas *canvas, struct lock *lock)
{
    *tracker = (struct tracker){
        .recorder = {.take = tracker_take, .take_line = tracker_take_line, .settle = settle},
        .canvas = canvas,
        .lock = lock,
    };
    canvas->recorder = &tracker->recorder;
    canvas_refresh(canvas);
}

void tracker_finish(struct tracker *tracker)
{
    record_finish(&tracker->record);
    cells_finish(&tracker->cells);
    damage_finish(&tracker->drawn);
    free(tracker->sections.storage.data);
    free(tracker->lists.data);
}

bool tracker_resize(struct tracker *tracker, int32_t width, int32_t height)
{
    struct cells cells;
    struct damage drawn = {0};

    if (!cells_init(&cells, width, height) || !damage_init(&drawn, width, height)) {
        cells_finish(&cells);
        damage_finish(&drawn);
        return false;
    }
    cells_finish(&tracker->cells);
    damage_finish(&tracker->drawn);
    tracker->cells = cells;
    tracker->drawn = drawn;
    tracker->drawn.is_exact = true;
    memset(tracker->counted, 0, sizeof tracker->counted);
    return true;
}

void tracker_forget(struct tracker *tracker)
{
    record_clear(&tracker->record);
    cells_begin_record(&tracker->cells);
    tracker->pens = (struct pens){0};
    tracker->marked_items = tracker->solid_items = 0;
    tracker->census.long_marks = 0;
    memset(tracker->census.rows, 0, (size_t)tracker->cells.rows * sizeof *tracker->census.rows);
}

void tracker_mark_lines(struct tracker *tracker)
{
    const size_t count = record_item_count(&tracker->record);

    if (tracker->marked_items < count)
        mark_lines(&tracker->cells, &tracker->census,
                   &record_items(&tracker->record)[tracker->marked_items].line,
                   count - tracker->marked_items);
    tracker->marked_items = count;
}

bool tracker_has_changes(struct tracker *tracker)
{
    tracker_mark_lines(tracker);
    return tracker->marked_items > 0 && cells_differ(&tracker->cells);
}

static void add_changed_cells(void *data, struct box cells)
{
    struct tracker *tracker = data;

    damage_add_box(&tracker->drawn, cells_to_pixels(&tracker->cells, cells));
}

void tracker_plan(struct tracker *tracker)
{
    tracker_mark_lines(tracker);
    if (tracker->marked_items > 0)
        cells_compare(&tracker->cells);
    bitmap_boxes(&tracker->cells.changed, add_changed_cells, tracker);
}

void tracker_draw(struct tracker *tracker, const struct band_taker *taker)
{
    const int status =
        bitmap_is_empty(&tracker->cells.changed) ? 0 : tracker_replay(tracker, taker);

    if (status != 0) {
        tracker->status = status;
        cells_invalidate(&tracker->cells, tracker->cells.bounds);
    }
    bitmap_clear(&tracker->cells.changed);
    tracker_forget(tracker);
    storage_trim(&tracker->lists, MOST_KEPT_BYTES);
    scratch_trim(tracker->canvas->target.scratch);
}

void tracker_settle(struct tracker *tracker)
{
    if (record_item_count(&tracker->record) == 0)
        return;
    lock_take(tracker->lock);
    tracker_plan(tracker);
    tracker_draw(tracker, NULL);
    lock_give(tracker->lock);
}
