#include "frame/bands.h"

#include "frame/pool.h"

/* What a core can keep in its second cache, on a Pi as on a desktop. */
#define BAND_BYTES (256 << 10)

/* As in struct cost. */
#define COST_OF_PIXEL 0.4
#define COST_OF_ROW 4.0          /* of a shape or a line */
#define COST_OF_LINE 25.0        /* to set it up */
#define COST_OF_SMALL_CALL 100.0 /* likewise, for one that is no larger than a cell */
#define COST_OF_SKIPPED_ITEM 2.0
#define COST_OF_BOX 1500.0
#define LEAST_SHARED_COST 100000

/* The share of painting's cost that the cache saves, and so that may go on cuts between bands. */
#define MOST_REPEATED 0.12

/* The lists' entries, beyond one for each item. */
#define MOST_REPEATS_LISTED (1 << 19)

/* What drawing all that meets the changes' box would take. */
struct estimate {
    struct box box;
    int64_t changed_pixels;
    double items, rows, outlines;
    double cuts;  /* for a cut under every row of pixels */
    double setup; /* for a small box at any place, on average */
};

static void add_changes(void *data, struct box cells)
{
    struct estimate *estimate = data;

    estimate->box = box_around(&estimate->box, &cells);
    estimate->changed_pixels += box_pixels(&cells) * CELL * CELL;
}

static void add_call(struct estimate *estimate, const struct record *record, const union item *item)
{
    const struct box whole = {item->left, item->top, item->last_column + 1, item->last_row + 1};
    const struct box part = box_common(&estimate->box, &whole);
    const int32_t height = part.bottom - part.top;

    if (box_is_empty(&part))
        return;

    /* A small call's entry is not worth fetching from memory. */
    const bool is_small = whole.right - whole.left <= CELL && whole.bottom - whole.top <= CELL;
    const struct cost cost = is_small ? (struct cost){COST_OF_SMALL_CALL, COST_OF_SMALL_CALL, 0}
                                      : record_entry(record, item)->cost;

    estimate->items++;
    estimate->rows += height;
    estimate->outlines +=
        is_small ? cost.outline
                 : cost.outline * (double)box_pixels(&part) / (double)box_pixels(&whole);
    estimate->cuts += (double)(cost.setup + cost.seam) * height;
    estimate->setup += cost.setup * (double)box_pixels(&part);
}

static struct estimate estimate_of(const struct tracker *tracker)
{
    const struct record *record = &tracker->record;
    const union item *const items = record_items(record);
    const size_t count = record_item_count(record);
    struct estimate estimate = {0};
    size_t lines = count;

    bitmap_boxes(&tracker->cells.changed, add_changes, &estimate);
    estimate.box = cells_to_pixels(&tracker->cells, estimate.box);
    for (size_t i = 0; i < count; i++) {
        if (!item_is_line(&items[i])) {
            add_call(&estimate, record, &items[i]);
            lines--;
        }
    }

    /* Lines are too many to look at here, and are taken to be evenly spread. */
    const double area = (double)box_pixels(&estimate.box);
    const double share = area / (double)box_pixels(&tracker->cells.bounds);
    estimate.items += share * (double)lines;
    estimate.rows += share * (double)tracker->line_rows;
    estimate.outlines += share * (double)lines * COST_OF_LINE;
    estimate.cuts += share * (double)tracker->line_rows * COST_OF_LINE;
    estimate.setup /= area;
    return estimate;
}

/*
 * A band that fits in the cache is painted soonest, but a shape is set up again for each band that
 * it crosses. So bands grow until that costs no more than the cache saves.
 */
static void choose_bands(struct bands *bands, const struct tracker *tracker)
{
    const struct estimate estimate = estimate_of(tracker);
    const struct box *box = &estimate.box;
    const double area = (double)box_pixels(box);
    const double painting = area * COST_OF_PIXEL + estimate.rows * COST_OF_ROW;
    const double per_pixel = (painting + estimate.outlines) / area;
    const bool is_large = per_pixel * (double)estimate.changed_pixels >= LEAST_SHARED_COST;
    const int threads = is_large ? pool_size(tracker->canvas->pool) : 1;

    const double rows_in_cache = (double)BAND_BYTES / (4 * (box->right - box->left));
    const double rows_for_cuts = estimate.cuts / (painting * MOST_REPEATED);
    const double rows_for_lists =
        (estimate.rows + (double)tracker->line_rows) / MOST_REPEATS_LISTED;
    const double rows = max_real(rows_in_cache, max_real(rows_for_cuts, rows_for_lists));

    /* Each thread gets as many bands as each other. */
    const int32_t all = cell_of(box->bottom - box->top + CELL - 1);
    const int32_t wanted = (int32_t)clamp_real(rows / CELL + 0.5, 1, all);
    const int32_t turns = (all - 1) / (wanted * threads) + 1;

    bands->box = *box;
    bands->cell_rows = (all - 1) / (turns * threads) + 1;
    bands->count = (all - 1) / bands->cell_rows + 1;
    bands->is_shared = threads > 1 && bands->count > 1;
    bands->box_overhead = (int64_t)((COST_OF_BOX + estimate.setup +
                                     estimate.items / bands->count * COST_OF_SKIPPED_ITEM) /
                                    per_pixel);
}

struct lister {
    struct box box;
    const uint32_t *band_of_row; /* for each row of cells, from the box's first */
    uint32_t *ends;
};

/*
 * Adds each item to the list of each band that it crosses. With no lists yet, it notes in `ends`
 * how each list's length differs from that of the one before.
 */
ALWAYS_INLINE void list_items(struct lister lister, const struct record *record, uint32_t *listed)
{
    const union item *const items = record_items(record);
    const uint32_t count = (uint32_t)record_item_count(record);
    const struct box box = lister.box;

    for (uint32_t i = 0; i < count; i++) {
        const struct short_line *line = &items[i].line;
        const int32_t top = max_int(min_int(line->y0, line->y1), box.top) - box.top;
        const int32_t last = min_int(max_int(line->y0, line->y1), box.bottom - 1) - box.top;

        if (top > last)
            continue;

        uint32_t *end = lister.ends + lister.band_of_row[cell_of(top)];
        uint32_t *const last_end = lister.ends + lister.band_of_row[cell_of(last)];
        if (!listed) {
            ++*end;
            --last_end[1];
            continue;
        }

        /* One band or two is as good as random, so both take the same steps. */
        const uint32_t first_at = *end, last_at = *last_end;
        listed[first_at] = listed[last_at] = i;
        *end = first_at + 1;
        *last_end = last_at + 1;
        while (++end < last_end)
            listed[(*end)++] = i;
    }
}

bool bands_plan(struct bands *bands, struct tracker *tracker)
{
    uint32_t band_of_row[MOST_CELLS_ALONG], total = 0, length = 0;

    choose_bands(bands, tracker);
    for (int32_t row = 0; row <= cell_of(bands->box.bottom - 1 - bands->box.top); row++)
        band_of_row[row] = (uint32_t)(row / bands->cell_rows);

    const struct lister lister = {bands->box, band_of_row, bands->ends};
    memset(bands->ends, 0, ((size_t)bands->count + 1) * sizeof *bands->ends);
    list_items(lister, &tracker->record, NULL);
    for (int32_t band = 0; band < bands->count; band++) {
        length += bands->ends[band];
        bands->ends[band] = total;
        total += length;
    }
    if (!storage_reserve(&tracker->lists, (total + (size_t)1) * sizeof *bands->listed))
        return false;
    bands->listed = tracker->lists.data;
    list_items(lister, &tracker->record, bands->listed);
    return true;
}
