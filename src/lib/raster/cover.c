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

/* The triangle that an edge leaves on one side as it goes `run` across, and so down. */
static inline int32_t triangle(int32_t run, int64_t flatness)
{
    return (int32_t)((int64_t)run * run * flatness >> (SLOPE_SHIFT + EDGE_SHIFT + 1));
}

/* One row of an edge, which runs from `low` to `high` over more than two pixels. */
static inline void add_long_piece(int32_t *cells, uint8_t *marks, int32_t low, int32_t high,
                                  int32_t height, const struct descent *edge)
{
    const size_t first = (size_t)low >> EDGE_SHIFT, last = (size_t)high >> EDGE_SHIFT;
    const int32_t run = EDGE_ONE - (low & EDGE_FRACTION);
    const int64_t flatness = edge->flatness * edge->sign;
    const int32_t beyond = triangle(high & EDGE_FRACTION, flatness);
    int32_t before = triangle(run, flatness);
    int64_t sum = (run + EDGE_ONE / 2) * flatness;

    cells[first] += before;
    marks[first / QUAD] = 0xFF;
    for (size_t x = first + 1; x < last; x++, sum += EDGE_ONE * flatness) {
        int32_t covered = (int32_t)(sum >> SLOPE_SHIFT);

        cells[x] += covered - before;
        marks[x / QUAD] = 0xFF;
        before = covered;
    }
    cells[last] += height - beyond - before;
    cells[last + 1] += beyond;
    marks[last / QUAD] = marks[(last + 1) / QUAD] = 0xFF;
}

/*
 * Most pieces stay within two pixels. What such a piece leaves uncovered of both is its height
 * times its mean x, and of the second a triangle, so the three cells need no branch.
 */
static inline void add_edge(const struct band *band, const struct edge *whole)
{
    const struct descent edge = descent_of(whole, band);
    const int32_t end = (int32_t)min_int(edge.y1, (int64_t)(band->top + band->rows) * EDGE_ONE);
    const int64_t flatness = edge.flatness * edge.sign;
    const size_t stride = band->stride, mark_stride = (size_t)1 << band->mark_shift;
    int32_t y = (int32_t)max_int(edge.y0, (int64_t)band->top * EDGE_ONE), x = descent_x(&edge, y);
    size_t row = (size_t)((y >> EDGE_SHIFT) - band->top);
    int32_t *cells = band->cells + row * stride;
    uint8_t *marks = band->marks + row * mark_stride;

    for (; y < end; cells += stride, marks += mark_stride) {
        const int32_t next_y = (int32_t)min_int((y | EDGE_FRACTION) + 1, end);
        const int32_t next_x = descent_x(&edge, next_y), height = (next_y - y) * edge.sign;
        const int32_t low = x < next_x ? x : next_x, high = x ^ next_x ^ low;
        const int32_t start = low & EDGE_FRACTION, stop = high - (low - start);
        const size_t column = (size_t)low >> EDGE_SHIFT;

        x = next_x;
        y = next_y;
        if (stop > 2 * EDGE_ONE) {
            add_long_piece(cells, marks, low, high, height, &edge);
            continue;
        }

        const int32_t both = (int32_t)((int64_t)height * (start + stop) >> (EDGE_SHIFT + 1));
        const int32_t second = triangle(stop > EDGE_ONE ? stop - EDGE_ONE : 0, flatness);
        cells[column] += height - both + second;
        cells[column + 1] += both - 2 * second;
        cells[column + 2] += second;
        marks[column / QUAD] = marks[(column + 2) / QUAD] = 0xFF;
    }
}

/* The pixels that edges reach, in the edges' own columns, and about how many pieces they make. */
static struct box measure(const struct outline *outline, int64_t *pieces)
{
    const struct edge *edges = outline->edges->data;
    struct box box = {INT32_MAX, INT32_MAX, 0, 0};
    int64_t length = 0;

    /* An edge's end is another's start, unless that one is hidden. */
    for (const struct edge *edge = edges; edge < edges + outline->count; edge++) {
        int32_t left = edge->x0 < edge->x1 ? edge->x0 : edge->x1,
                right = edge->x0 ^ edge->x1 ^ left;
        int32_t top = edge->y0 < edge->y1 ? edge->y0 : edge->y1, bottom = edge->y0 ^ edge->y1 ^ top;

        box.left = left < box.left ? left : box.left;
        box.right = right > box.right ? right : box.right;
        box.top = top < box.top ? top : box.top;
        box.bottom = bottom > box.bottom ? bottom : box.bottom;
        length += (int64_t)(right - left) + (bottom - top);
    }
    *pieces = (length >> EDGE_SHIFT) + outline->count;
    return (struct box){box.left >> EDGE_SHIFT,
                        (int32_t)max_int(box.top >> EDGE_SHIFT, outline->clip.top),
                        (box.right >> EDGE_SHIFT) + 1,
                        (int32_t)min_int((box.bottom >> EDGE_SHIFT) + 1, outline->clip.bottom)};
}

struct scan {
    struct target *target;
    const struct edge *edges;
    struct box box;
    int row_shift; /* a band has 2 to the power of this */
    struct band band;
    struct overlaps *overlaps; /* NULL if they count twice */
    uint32_t *heads, *next;    /* of each band's list of edges, counted from 1 */
};

static bool lay_out_band(struct scan *scan, int64_t pieces)
{
    struct band *band = &scan->band;
    const size_t quads = (size_t)(scan->box.right - scan->box.left + 2 + QUAD - 1) / QUAD;
    const int32_t height = scan->box.bottom - scan->box.top;
    int64_t rows = BAND_CELLS / (int64_t)(quads * QUAD);

    if (scan->overlaps && pieces > BAND_PIECES)
        rows = min_int(rows, height * (int64_t)BAND_PIECES / pieces);
    scan->row_shift = 63 - __builtin_clzll((uint64_t)rows | 1);
    band->left = scan->box.left;
    band->rows = (int32_t)min_int(height, INT64_C(1) << scan->row_shift);
    band->mark_shift = 32 - __builtin_clz((uint32_t)(quads - 1) | 1);
    /* Not a multiple of 512 bytes, or a column would crowd into a few of the cache's sets. */
    band->stride = (quads + (quads % 32 == 0 ? 4 : 0)) * QUAD;

    size_t cells = band->stride * (size_t)band->rows, planes = scan->overlaps ? 2 : 1;
    size_t marks = ((size_t)band->rows << band->mark_shift) + MARKS_AT_ONCE;
    struct storage *storage = &scan->target->scratch->cells;
    if (!storage_reserve(storage, planes * cells * sizeof(int32_t) + marks))
        return false;
    band->cells = storage->data;
    band->marks = (uint8_t *)(band->cells + planes * cells);
    if (scan->overlaps)
        scan->overlaps->heads = (uint32_t *)band->cells + cells;
    return true;
}

static void add_edges(const struct scan *scan, const struct edge *edges, size_t count)
{
    const struct band band = scan->band;

    for (const struct edge *edge = edges; edge < edges + count; edge++) {
        if (scan->overlaps)
            overlaps_add_edge(scan->overlaps, &band, edge);
        else
            add_edge(&band, edge);
    }
}

static void paint_band(const struct scan *scan)
{
    if (scan->overlaps)
        overlaps_correct(scan->overlaps, &scan->band);
    scan->target->kernels->paint_band(scan->target, &scan->band);
}

static void link_edge(const struct scan *scan, uint32_t index, int32_t band)
{
    scan->next[index] = scan->heads[band];
    scan->heads[band] = index + 1;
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

        link_edge(scan, i, (int32_t)min_int(max_int(row - top, 0) >> scan->row_shift, bands));
    }
    for (int32_t band = 0; band < bands; band++) {
        scan->band.top = top + band * rows;
        scan->band.rows = (int32_t)min_int(rows, scan->box.bottom - scan->band.top);
        if (scan->heads[band] == 0)
            continue;

        const int32_t bottom = (scan->band.top + scan->band.rows) * EDGE_ONE;
        for (uint32_t link = scan->heads[band], after; link != 0; link = after) {
            const struct edge *edge = &scan->edges[link - 1];

            after = scan->next[link - 1];
            add_edges(scan, edge, 1);
            if (max_int(edge->y0, edge->y1) > bottom)
                link_edge(scan, link - 1, band + 1);
        }
        paint_band(scan);
    }
    return true;
}

int cover_outline(struct target *target, const struct outline *outline, bool is_exact)
{
    struct overlaps overlaps = {.scratch = target->scratch, .kernels = target->kernels};
    struct scan scan = {target, outline->edges->data, .band.even_odd = outline->even_odd,
                        .overlaps = is_exact && !outline->is_simple ? &overlaps : NULL};
    int64_t pieces;

    if (outline->status != 0 || outline->count == 0)
        return outline->status;
    scan.box = measure(outline, &pieces);
    if (box_is_empty(&scan.box) || scan.box.right <= target->clip.left + 1 ||
        scan.box.left > target->clip.right)
        return 0;
    if (!lay_out_band(&scan, pieces))
        return -ENOMEM;
    if (scan.band.rows < scan.box.bottom - scan.box.top)
        return scan_bands(&scan, outline->count) ? 0 : -ENOMEM;
    scan.band.top = scan.box.top;
    add_edges(&scan, scan.edges, outline->count);
    paint_band(&scan);
    return 0;
}
