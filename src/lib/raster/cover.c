/*
 * Anti-aliasing by signed area. Each edge adds the area to its right to a band's cells, and a
 * kernel sums and paints the quads that were touched. So the time follows the outline's length.
 */
#include "raster/cover.h"

#include "raster/kernels/kernels.h"
#include "raster/overlap.h"

#include <errno.h>

/* A band has at most this many cells, and about this many pieces, to stay in the cache. */
#define BAND_CELLS 32768
#define BAND_PIECES 16384

#define EDGES_AT_ONCE 128

/* About how many pieces the edges make, a pixel at a time. */
static int64_t count_pieces(const struct edge *edges, size_t count)
{
    int64_t length = 0;

    for (const struct edge *edge = edges; edge < edges + count; edge++)
        length += abs_int(edge->x1 - edge->x0) + abs_int(edge->y1 - edge->y0);
    return (length >> EDGE_SHIFT) + (int64_t)count;
}

struct scan {
    struct target *target;
    const struct edge *edges;
    struct box box; /* that they reach, in their own columns */
    int row_shift;  /* a band has 2 to the power of this */
    struct band band;
    struct overlaps *overlaps; /* NULL if they count twice */
    uint32_t *heads, *next;    /* of each band's list of edges, counted from 1 */
};

static bool lay_out_band(struct scan *scan, uint32_t count)
{
    struct band *band = &scan->band;
    const size_t quads = (size_t)(scan->box.right - scan->box.left + 2 + QUAD - 1) / QUAD;
    const int32_t height = scan->box.bottom - scan->box.top;
    int64_t rows = BAND_CELLS / (int64_t)(quads * QUAD);

    if (scan->overlaps && count > EDGES_AT_ONCE)
        rows = min_int(rows, height * (int64_t)BAND_PIECES / count_pieces(scan->edges, count));
    scan->row_shift = 63 - __builtin_clzll((uint64_t)rows | 1);
    band->left = scan->box.left;
    band->columns = (int32_t)quads * QUAD;
    band->rows = (int32_t)min_int(height, INT64_C(1) << scan->row_shift);
    band->mark_shift = 32 - __builtin_clz((uint32_t)(quads - 1) | 1);
    /* Not a multiple of 512 bytes, or a column would crowd into a few of the cache's sets. */
    band->stride = (quads + (quads % 32 == 0 ? 4 : 0)) * QUAD;

    size_t cells = band->stride * (size_t)band->rows, planes = scan->overlaps ? 2 : 1;
    size_t marks = ((size_t)band->rows << band->mark_shift) + MARKS_AT_ONCE;
    struct storage *storage = &scan->target->scratch->cells;
    if (!storage_reserve(storage, planes * cells * sizeof(int32_t) + MARKS_AT_ONCE + marks))
        return false;
    band->cells = storage->data;
    band->marks = (uint8_t *)(band->cells + planes * cells) + MARKS_AT_ONCE;
    if (scan->overlaps)
        scan->overlaps->heads = (uint32_t *)band->cells + cells;
    return true;
}

static void add_edges(const struct scan *scan, const struct edge *edges, size_t count)
{
    if (!scan->overlaps) {
        scan->target->kernels->add_edges(&scan->band, edges, count);
        scan->band.marks[-1] = 0;
    }
    for (size_t i = 0; scan->overlaps && i < count; i++)
        overlaps_add_edge(scan->overlaps, &scan->band, &edges[i]);
}

static void paint_band(const struct scan *scan)
{
    if (scan->overlaps)
        overlaps_correct(scan->overlaps, &scan->band);
    scan->target->kernels->paint_band(scan->target, &scan->band);
}

/* Those that go on below the band are passed to the next. */
static void add_listed_edges(const struct scan *scan, int32_t band)
{
    const int32_t bottom = (scan->band.top + scan->band.rows) * EDGE_ONE;
    uint32_t *const next = scan->next, later = scan->heads[band + 1];
    struct edge some[EDGES_AT_ONCE];

    for (uint32_t link = scan->heads[band], after; link != 0;) {
        size_t count = 0;

        for (; link != 0 && count < EDGES_AT_ONCE; link = after) {
            const struct edge edge = some[count++] = scan->edges[link - 1];

            after = next[link - 1];
            next[link - 1] = later;
            later = max_int(edge.y0, edge.y1) > bottom ? link : later;
        }
        add_edges(scan, some, count);
    }
    scan->heads[band + 1] = later;
}

static bool scan_bands(struct scan *scan, uint32_t count)
{
    const int32_t top = scan->box.top, rows = scan->band.rows;
    const int32_t bands = ((scan->box.bottom - top - 1) >> scan->row_shift) + 1;
    struct storage *links = &scan->target->scratch->links;

    if (!storage_reserve(links, (count + (size_t)bands + 1) * sizeof(uint32_t)))
        return false;
    scan->heads = memset(links->data, 0, ((size_t)bands + 1) * sizeof(uint32_t));
    scan->next = scan->heads + bands + 1;
    for (uint32_t i = count; i-- > 0;) {
        int64_t row = min_int(scan->edges[i].y0, scan->edges[i].y1) >> EDGE_SHIFT;
        uint32_t *head = &scan->heads[min_int(max_int(row - top, 0) >> scan->row_shift, bands)];

        scan->next[i] = *head;
        *head = i + 1;
    }
    for (int32_t band = 0; band < bands; band++) {
        scan->band.top = top + band * rows;
        scan->band.rows = (int32_t)min_int(rows, scan->box.bottom - scan->band.top);
        if (scan->heads[band] == 0)
            continue;
        add_listed_edges(scan, band);
        paint_band(scan);
    }
    return true;
}

int cover_outline(struct target *target, const struct outline *outline)
{
    struct overlaps overlaps = {.scratch = target->scratch, .kernels = target->kernels};
    struct scan scan = {target, outline->edges->data, .band.even_odd = outline->even_odd,
                        .overlaps =
                            !outline->counts_overlaps && !outline->is_simple ? &overlaps : NULL};

    if (outline->status != 0 || outline->count == 0)
        return outline->status;

    const struct box ends = target->kernels->bound_edges(scan.edges, outline->count);
    scan.box = (struct box){ends.left >> EDGE_SHIFT,
                            (int32_t)max_int(ends.top >> EDGE_SHIFT, target->clip.top),
                            (ends.right >> EDGE_SHIFT) + 1,
                            (int32_t)min_int((ends.bottom >> EDGE_SHIFT) + 1, target->clip.bottom)};
    if (box_is_empty(&scan.box) || scan.box.right <= target->clip.left + 1 ||
        scan.box.left > target->clip.right)
        return 0;
    if (!lay_out_band(&scan, outline->count))
        return -ENOMEM;
    if (scan.band.rows < scan.box.bottom - scan.box.top)
        return scan_bands(&scan, outline->count) ? 0 : -ENOMEM;
    scan.band.top = scan.box.top;
    add_edges(&scan, scan.edges, outline->count);
    paint_band(&scan);
    return 0;
}
