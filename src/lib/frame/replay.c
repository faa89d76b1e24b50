/*
 * Draws a record. The rows that changed are cut into bands, each band gets a list of what crosses
 * it, and threads take the bands in turn. Clipping moves no pixel, so the cuts cannot be seen.
 */
#include "frame/pool.h"
#include "frame/record.h"
#include "raster/kernels/kernels.h"

#include <errno.h>
#include <stdatomic.h>

/* What a core can keep in its second cache, on a Pi as on a desktop. */
#define BAND_BYTES (256 << 10)

/* Costs are in nanoseconds of a desktop processor; only their proportions matter. */
#define COST_OF_PIXEL 0.4
#define COST_OF_LINE 25.0
#define COST_OF_ROW 4.0    /* of a shape or a line */
#define MOST_REPEATED 0.12 /* of those costs, that may go on setting shapes up again */
#define LEAST_SHARED_COST 100000

#define MOST_LISTED ((size_t)1 << 19)

/* Changes in one band that are this many cells apart are drawn apart. */
#define LEAST_GAP 8

struct plan {
    struct record *record;
    const struct band_taker *taker;
    struct box box; /* round all that changed, in pixels */
    int64_t pixels; /* that changed */
    int32_t band_cells, band_count;
    uint32_t *band_of_row; /* for each row of cells, from the box's first */
    uint32_t *ends;        /* of each band's list, which starts where the one before ends */
    uint32_t *listed;      /* the places in the record of entries, and of single lines */
    atomic_int next_band, status;
};

static void add_changes(void *data, struct box cells)
{
    struct plan *plan = data;
    const struct box box = cells_to_pixels(&plan->record->cells, cells);

    plan->box = box_around(&plan->box, &box);
    plan->pixels += box_pixels(&box);
}

static inline bool boxes_meet(const struct box *a, const struct box *b)
{
    return a->left < b->right && b->left < a->right && a->top < b->bottom && b->top < a->bottom;
}

/*
 * A band that fits in the cache is painted soonest, but a shape is set up again for each band that
 * it crosses. So bands grow until that costs no more than the cache saves. Gives how many threads.
 */
static int choose_bands(struct plan *plan)
{
    const struct record *record = plan->record;
    const struct box *box = &plan->box;
    const int32_t cell_rows = (box->bottom - box->top + CELL - 1) / CELL;
    double rows = (double)record->line_rows, setup = record->line_count * COST_OF_LINE;
    double setup_by_rows = rows * COST_OF_LINE;

    for (const struct entry *entry = record->first; entry; entry = entry->next) {
        if (entry->line_count > 0 || !boxes_meet(&entry->reach.box, box))
            continue;

        const int32_t height =
            min_int(entry->reach.box.bottom, box->bottom) - max_int(entry->reach.box.top, box->top);
        rows += height;
        setup += entry->reach.setup;
        setup_by_rows += (double)entry->reach.setup * height;
    }

    const double painting = (double)plan->pixels * COST_OF_PIXEL + rows * COST_OF_ROW;
    const int threads = painting + setup < LEAST_SHARED_COST ? 1 : pool_size(record->canvas->pool);
    const double in_cache = (double)BAND_BYTES / (4 * (box->right - box->left));
    const double least =
        max_real(setup_by_rows / (painting * MOST_REPEATED), rows / (double)MOST_LISTED);
    const int32_t wanted = (int32_t)min_real(max_real(in_cache, least) / CELL + 0.5, cell_rows);
    const int32_t turns = (cell_rows - 1) / (max_int(wanted, 1) * threads) + 1;

    plan->band_cells = (cell_rows - 1) / (turns * threads) + 1;
    plan->band_count = (cell_rows - 1) / plan->band_cells + 1;
    return plan->band_count > 1 ? threads : 1;
}

/*
 * Adds it to the list of each band that its rows cross. With no lists yet, it notes in `ends` how
 * each list's length differs from that of the one before.
 */
ALWAYS_INLINE void list_in_bands(const struct plan *plan, uint32_t *listed, int32_t top,
                                 int32_t last, uint32_t place)
{
    top = max_int(top, plan->box.top) - plan->box.top;
    last = min_int(last, plan->box.bottom - 1) - plan->box.top;
    if (top > last)
        return;

    uint32_t *end = plan->ends + plan->band_of_row[(uint32_t)top / CELL];
    uint32_t *const last_end = plan->ends + plan->band_of_row[(uint32_t)last / CELL];
    if (!listed) {
        ++*end;
        --last_end[1];
        return;
    }

    /* One band or two is as good as random, so both take the same steps. */
    const uint32_t first_at = *end, last_at = *last_end;
    listed[first_at] = listed[last_at] = place;
    *end = first_at + 1;
    *last_end = last_at + 1;
    while (++end < last_end)
        listed[(*end)++] = place;
}

ALWAYS_INLINE void list_all(const struct plan *original, uint32_t *listed)
{
    const struct plan plan = {
        .box = original->box, .band_of_row = original->band_of_row, .ends = original->ends};
    const uint8_t *const room = original->record->room;

    for (struct entry *entry = original->record->first; entry; entry = entry->next) {
        const struct short_line *line = entry_lines(entry), *const end = line + entry->line_count;

        if (entry->line_count == 0 && boxes_meet(&entry->reach.box, &plan.box))
            list_in_bands(&plan, listed, entry->reach.box.top, entry->reach.box.bottom - 1,
                          (uint32_t)((const uint8_t *)entry - room));
        for (; line < end; line++)
            list_in_bands(&plan, listed, min_int(line->y0, line->y1), max_int(line->y0, line->y1),
                          (uint32_t)((const uint8_t *)line - room) | IS_LINE);
    }
}

static bool reserve_lists(struct plan *plan, size_t listed)
{
    const size_t bands = (size_t)plan->band_count, rows = bands * (size_t)plan->band_cells;
    struct storage *lists = &plan->record->lists;

    if (!storage_reserve(lists, (rows + bands + 1 + listed) * sizeof(uint32_t)))
        return false;
    plan->band_of_row = lists->data;
    plan->ends = plan->band_of_row + rows;
    plan->listed = plan->ends + bands + 1;
    return true;
}

static bool make_lists(struct plan *plan)
{
    uint32_t total = 0, count = 0;

    if (!reserve_lists(plan, 0))
        return false;
    for (int32_t band = 0, row = 0; band < plan->band_count; band++) {
        plan->ends[band] = 0;
        while (row < (band + 1) * plan->band_cells)
            plan->band_of_row[row++] = (uint32_t)band;
    }
    list_all(plan, NULL);
    for (int32_t band = 0; band < plan->band_count; band++) {
        count += plan->ends[band];
        plan->ends[band] = total;
        total += count;
    }
    if (!reserve_lists(plan, total))
        return false;
    list_all(plan, plan->listed);
    return true;
}

/* One thread's view of the picture. */
struct painter {
    struct plan *plan;
    struct rastrum_canvas canvas;
    const struct pen *pen;
    const uint32_t *list, *list_end; /* of its band */
};

static void draw_entry(struct painter *painter, const struct entry *entry, const struct box *box)
{
    struct rastrum_canvas *canvas = &painter->canvas;

    if (!boxes_meet(&entry->reach.box, box))
        return;
    if (entry->pen != painter->pen)
        canvas_set_pen(canvas, painter->pen = entry->pen);
    if (entry->color != canvas->pen.color)
        canvas_set_color(canvas, entry->color);
    canvas->target.safe = canvas->target.clip = box_common(box, &entry->clip);

    const int status = call_draw(canvas, &entry->call);
    if (status != 0)
        atomic_store(&painter->plan->status, status);
}

static void draw_box(struct painter *painter, struct box box)
{
    const uint8_t *const room = painter->plan->record->room;
    const uint32_t *const end = painter->list_end, *place = end;
    const struct target *target = &painter->canvas.target;

    /* Nothing shows from before the last call that hides the whole box. */
    while (place > painter->list &&
           (*--place & IS_LINE ||
            !box_holds(&((const struct entry *)(room + *place))->reach.solid, &box)))
        continue;
    while (place < end) {
        const uint32_t *const lines = place;

        while (place < end && *place & IS_LINE)
            place++;
        if (place > lines)
            target->kernels->draw_listed(&target->surface, &box, room, lines,
                                         (size_t)(place - lines));
        else
            draw_entry(painter, (const struct entry *)(room + *place++), &box);
    }
}

/* The changed cells of some rows, gathered into boxes that are far enough apart. */
struct gathering {
    int count;
    struct box boxes[RASTRUM_MAX_SIZE / CELL / LEAST_GAP + 2];
};

static void gather(void *data, struct box box)
{
    struct gathering *all = data;

    for (int i = all->count - 1; i >= 0; i--) {
        if (box.left < all->boxes[i].right + LEAST_GAP &&
            all->boxes[i].left < box.right + LEAST_GAP) {
            box = box_around(&box, &all->boxes[i]);
            all->boxes[i] = all->boxes[--all->count];
        }
    }
    all->boxes[all->count++] = box;
}

static void draw_bands(void *data, struct scratch *scratch)
{
    struct plan *plan = data;
    const struct cells *cells = &plan->record->cells;
    struct painter painter = {plan, .canvas.target = plan->record->canvas->target};
    struct gathering changes;

    painter.canvas.target.scratch = scratch;
    for (int band; (band = atomic_fetch_add(&plan->next_band, 1)) < plan->band_count;) {
        const int32_t top = plan->box.top / CELL + band * plan->band_cells;
        const struct bitmap rows = bitmap_rows(cells->changed, top, top + plan->band_cells);

        painter.list = plan->listed + (band > 0 ? plan->ends[band - 1] : 0);
        painter.list_end = plan->listed + plan->ends[band];
        changes.count = 0;
        bitmap_boxes(&rows, gather, &changes);
        for (int i = 0; i < changes.count; i++)
            draw_box(&painter, cells_to_pixels(cells, changes.boxes[i]));
        if (plan->taker)
            plan->taker->take(plan->taker->data, top * CELL, (top + plan->band_cells) * CELL);
    }
}

int replay(struct record *record, const struct band_taker *taker)
{
    struct plan plan = {.record = record, .taker = taker};
    struct scratch *scratch = record->canvas->target.scratch;

    bitmap_boxes(&record->cells.changed, add_changes, &plan);

    const int threads = choose_bands(&plan);
    if (!make_lists(&plan))
        return -ENOMEM;
    if (threads > 1)
        pool_run(record->canvas->pool, draw_bands, &plan, scratch);
    else
        draw_bands(&plan, scratch);
    return plan.status;
}
