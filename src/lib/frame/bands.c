/*
 * Two things are chosen here, from a rough forecast of the frame in nanoseconds. A poor choice
 * costs time, and never a pixel.
 *
 * How tall is a band? One that fits in the cache is painted soonest, but all that crosses the edge
 * between two is set up twice. With bands h rows tall that costs `cut_at_every_row` / h, so h is
 * raised until this is no more than the cache saves.
 *
 * When are two boxes of changed cells drawn as one? When the pixels between them cost less than
 * setting up a box does.
 */
#include "frame/bands.h"

#include "frame/pool.h"

/* What a core can keep in its second cache, on a Pi as on a desktop. */
#define BAND_BYTES (256 << 10)

/* As in struct cost. */
#define COST_OF_PIXEL 0.4       /* to paint and copy it */
#define COST_OF_BARE_PIXEL 0.15 /* to clear it again, when it is not copied */
#define COST_OF_ROW 4.0         /* of a shape */
#define COST_OF_LINE_ROW 2.0
#define COST_OF_LINE 20.0 /* to set it up */
#define COST_OF_SKIPPED_ITEM 2.0
#define COST_OF_BOX 600.0
#define LEAST_SHARED_COST 100000

/* The share of the cost of painting that a band saves by fitting in the cache. */
#define SAVED_BY_CACHE 0.12

/* Bands are also raised until the lists have about so many entries beyond one for each item. */
#define REPEATS_WORTH_LISTING (1 << 19)

/* What drawing all that meets the changes' box would take. */
struct forecast {
    struct box box;
    int64_t changed_pixels;
    double moved_share; /* see cells_moved_share() */
    double items;
    double repeats; /* how often they go on from one row of cells into the next */

    /* Costs. */
    double painting, outlines;
    double cut_at_every_row; /* of pixels */
    double setup;            /* of one box at any place, on average */
};

static void add_changes(void *data, struct box cells)
{
    struct forecast *forecast = data;

    forecast->box = box_around(&forecast->box, &cells);
    forecast->changed_pixels += box_pixels(&cells) * CELL * CELL;
}

static void add_call(struct forecast *forecast, const struct record *record, const union item *item)
{
    const struct box whole = item_box(item);

    if (!boxes_meet(&whole, &forecast->box))
        return;
    /* One that is no larger than a cell is not worth a look at its entry. */
    if (whole.right - whole.left <= CELL && whole.bottom - whole.top <= CELL) {
        forecast->painting += (whole.bottom - whole.top) * COST_OF_ROW;
        forecast->outlines += SMALL_COST.outline;
        forecast->cut_at_every_row += (double)SMALL_COST.setup * (whole.bottom - whole.top);
        return;
    }

    const struct cost cost = record_entry(record, item)->cost;
    const struct box part = box_common(&forecast->box, &whole);
    const int32_t height = part.bottom - part.top;
    /* Where it has not changed it is not drawn, and so has no seam. */
    const double setup = cost.setup + cost.seam * forecast->moved_share;

    forecast->painting += height * COST_OF_ROW;
    forecast->outlines += cost.outline * (double)box_pixels(&part) / (double)box_pixels(&whole);
    forecast->cut_at_every_row += setup * height;
    forecast->setup += setup * (double)box_pixels(&part);
}

static struct forecast forecast_of(const struct tracker *tracker)
{
    const struct record *record = &tracker->record;
    const union item *const items = record_items(record);
    struct forecast forecast = {0};
    uint32_t carried_on = 0; /* into a row of cells from the one above */

    bitmap_boxes(&tracker->cells.changed, add_changes, &forecast);
    for (int32_t row = 0; row < forecast.box.bottom; row++) {
        const struct row_count count = tracker->census.rows[row];

        if (row >= forecast.box.top) {
            forecast.items += count.tops;
            forecast.repeats += carried_on;
        }
        carried_on += count.tops - count.bottoms;
    }
    forecast.moved_share = cells_moved_share(&tracker->cells, forecast.box);
    forecast.box = cells_to_pixels(&tracker->cells, forecast.box);

    /* Lines are too many to look at one by one, so every item costs what a line does, at least. */
    const double area = (double)box_pixels(&forecast.box), rows = forecast.repeats * CELL;
    forecast.painting = area * COST_OF_PIXEL + rows * COST_OF_LINE_ROW;
    forecast.outlines = forecast.items * COST_OF_LINE;
    forecast.cut_at_every_row = rows * COST_OF_LINE;
    for (size_t i = 0; i < record_item_count(record); i++) {
        if (!item_is_line(&items[i]))
            add_call(&forecast, record, &items[i]);
    }
    forecast.setup /= area;
    return forecast;
}

/* The cells between two boxes hold their share of the shapes that have stayed still. */
static int64_t box_overhead_of(const struct forecast *forecast, int32_t band_count)
{
    const double of_shapes = forecast->outlines / (double)box_pixels(&forecast->box);
    const double share_still = 1 - forecast->moved_share;
    const double of_box =
        COST_OF_BOX + forecast->setup + forecast->items / band_count * COST_OF_SKIPPED_ITEM;

    return (int64_t)(of_box / (COST_OF_BARE_PIXEL + of_shapes * share_still));
}

static void choose_bands(struct bands *bands, const struct tracker *tracker)
{
    const struct forecast forecast = forecast_of(tracker);
    const struct box *box = &forecast.box;
    const double per_pixel = (forecast.painting + forecast.outlines) / (double)box_pixels(box);
    const bool is_large = per_pixel * (double)forecast.changed_pixels >= LEAST_SHARED_COST;
    const int threads = is_large ? pool_size(tracker->canvas->pool) : 1;

    const double rows_in_cache = (double)BAND_BYTES / (4 * (box->right - box->left));
    const double rows_for_cuts = forecast.cut_at_every_row / (forecast.painting * SAVED_BY_CACHE);
    const double rows_for_lists = forecast.repeats * CELL / REPEATS_WORTH_LISTING;
    const double rows = max_real(rows_in_cache, max_real(rows_for_cuts, rows_for_lists));

    /* Each thread gets as many bands as each other. */
    const int32_t cell_rows = cell_of(box->bottom - box->top + CELL - 1);
    const int32_t wanted = (int32_t)clamp_real(rows / CELL + 0.5, 1, cell_rows);
    const int32_t bands_each = (cell_rows - 1) / (wanted * threads) + 1;

    bands->box = *box;
    bands->cell_rows = (cell_rows - 1) / (bands_each * threads) + 1;
    bands->count = (cell_rows - 1) / bands->cell_rows + 1;
    bands->is_shared = threads > 1 && bands->count > 1;
    /* If nothing was cleared, no call paints in a cell that has not changed, so those are free. */
    bands->box_overhead =
        tracker->solid_items == 0 ? box_pixels(box) : box_overhead_of(&forecast, bands->count);
}

/* Sets `ends` to where each band's list starts, and gives the length of them all. */
static size_t lay_out_lists(struct bands *bands, const struct row_count *counts,
                            uint32_t *band_of_row)
{
    const int32_t first = cell_of(bands->box.top), last = cell_of(bands->box.bottom - 1);
    uint32_t total = 0, carried_on = 0;

    for (int32_t row = 0; row <= last;
         carried_on += counts[row].tops - counts[row].bottoms, row++) {
        if (row < first)
            continue;
        band_of_row[row] = (uint32_t)((row - first) / bands->cell_rows);
        if ((row - first) % bands->cell_rows == 0) {
            bands->ends[band_of_row[row]] = total;
            total += carried_on;
        }
        total += counts[row].tops;
    }
    return total;
}

static inline bool is_in_row(const struct short_line *line, int32_t row)
{
    return ((cell_of(line->y0) ^ row) | (cell_of(line->y1) ^ row)) == 0;
}

/* Adds each item to the list of each band that it crosses. */
static void list_items(struct bands *bands, const struct record *record,
                       const uint32_t *band_of_row)
{
    const union item *const items = record_items(record);
    const uint32_t count = (uint32_t)record_item_count(record);
    const int32_t first_row = bands->box.top, last_row = bands->box.bottom - 1;
    uint32_t *const listed = bands->listed;

    for (uint32_t i = 0; i < count; i++) {
        const struct short_line *line = &items[i].line;
        const int32_t top = max_int(min_int(line->y0, line->y1), first_row);
        const int32_t last = min_int(max_int(line->y0, line->y1), last_row);

        if (top > last)
            continue;

        /* One band or two is as good as random, so both take the same steps. */
        uint32_t *end = bands->ends + band_of_row[cell_of(top)];
        uint32_t *const last_end = bands->ends + band_of_row[cell_of(last)];
        const uint32_t first_at = *end, last_at = *last_end;

        listed[first_at] = listed[last_at] = i;
        *end = first_at + 1;
        *last_end = last_at + 1;
        while (++end < last_end)
            listed[(*end)++] = i;

        /* A map's lines follow one another in one row of cells, and need no sorting. */
        const int32_t row = cell_of(last);
        uint32_t at = *last_end;

        while (i + 1 < count && is_in_row(&items[i + 1].line, row))
            listed[at++] = ++i;
        *last_end = at;
    }
}

bool bands_plan(struct bands *bands, struct tracker *tracker)
{
    uint32_t band_of_row[MOST_CELLS_ALONG];

    choose_bands(bands, tracker);

    const size_t length = lay_out_lists(bands, tracker->census.rows, band_of_row);
    if (!storage_reserve(&tracker->lists, (length + 1) * sizeof *bands->listed))
        return false;
    bands->listed = tracker->lists.data;
    list_items(bands, &tracker->record, band_of_row);
    return true;
}
