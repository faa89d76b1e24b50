/*
 * Exact area sampling, a band of rows at a time.
 *
 * Each edge adds the area to its right to the band's cells. Where a shape overlaps itself that
 * would count twice, so only the pieces of edge that part inside from outside are added. To find
 * them, edges whose columns overlap are taken as a cluster, which is cut into slabs in which no
 * edges cross.
 */
#include "raster/outline.h"

#include "raster/kernels/kernels.h"

/* Anything thinner changes no pixel. */
#define THINNEST_SLAB (1.0 / 65536)

/* Edges times slabs, in a row. A tangle that needs more gets thicker slabs, to bound the time. */
#define EXACT_WORK 16384

/* A cluster of more edges is taken a row at a time, where it falls into smaller ones. */
#define CROWDED_CLUSTER 64

struct area {
    const struct outline *outline;
    struct band band;
    struct crossing *spare; /* room for twice the band's edges */
};

struct cluster {
    struct crossing *crossings;
    size_t count;
    int32_t top, bottom;
    int winding; /* just left of it */
};

static inline double edge_x(const struct edge *edge, double y)
{
    double x = edge->x0 + (max_real(y, edge->y0) - edge->y0) * edge->slope;

    return y >= edge->y1 ? edge->x1 : x;
}

static float row_in_band(const struct band *band, double y)
{
    return (float)(int32_t)((y - band->top) * BAND_WHOLE + 0.5) / BAND_WHOLE;
}

static void add_piece(const struct area *area, const struct edge *edge, double top, double bottom,
                      int sign)
{
    const struct rastrum_canvas *canvas = area->outline->canvas;
    /* Rounding can carry a nearly level edge past its own ends, and so out of the cells. */
    double top_x = clamp_real(edge_x(edge, top), -1, canvas->bounds.right) + BAND_MARGIN;
    double bottom_x = clamp_real(edge_x(edge, bottom), -1, canvas->bounds.right) + BAND_MARGIN;
    struct boundary piece = {.column = (int32_t)min_real(top_x, bottom_x),
                             .sign = sign,
                             .top = row_in_band(&area->band, top),
                             .bottom = row_in_band(&area->band, bottom)};

    if (piece.top < piece.bottom) {
        piece.x = (float)(top_x - piece.column);
        piece.slope = (float)(bottom_x - top_x) / (piece.bottom - piece.top);
        canvas->kernels->add_boundary(canvas, &area->band, &piece);
    }
}

/* A piece is added when it ends, so that it is one piece however many slabs it crosses. */
static inline void set_sign(const struct area *area, struct edge *edge, double y, int sign)
{
    if (sign == edge->sign)
        return;
    if (edge->sign != 0)
        add_piece(area, edge, edge->since, y, edge->sign);
    edge->sign = (int8_t)sign;
    edge->since = y;
}

/* Sorts the edges from left to right at `probe`, and gives the next y at which that changes. */
static double order_slab(struct crossing *live, size_t count, double probe, double bottom)
{
    for (size_t i = 0; i < count; i++) {
        live[i].key = edge_x(live[i].edge, probe);
        bottom = min_real(bottom, live[i].edge->y1);
    }
    crossings_sort(live, count);
    for (size_t i = 1; i < count; i++) {
        double closing = live[i - 1].edge->slope - live[i].edge->slope;
        double gap = live[i].key - live[i - 1].key;

        if (closing * (bottom - probe) > gap + 1e-7)
            bottom = probe + gap / closing;
    }
    return bottom;
}

static void sign_slab(const struct area *area, const struct crossing *live, size_t count,
                      int winding, double top)
{
    bool was_inside = outline_encloses(area->outline, winding);

    for (size_t i = 0; i < count; i++) {
        winding += live[i].edge->winding;

        bool is_inside = outline_encloses(area->outline, winding);
        set_sign(area, live[i].edge, top, is_inside - was_inside);
        was_inside = is_inside;
    }
}

static void sweep(const struct area *area, const struct cluster *cluster)
{
    struct crossing *waiting = area->spare, *live = waiting + cluster->count;
    size_t budget = EXACT_WORK * (size_t)(cluster->bottom - cluster->top) + 4 * cluster->count;
    size_t started = 0, alive = 0, work = 0;

    for (size_t i = 0; i < cluster->count; i++) {
        struct edge *edge = cluster->crossings[i].edge;

        waiting[i] = (struct crossing){max_real(edge->y0, cluster->top), edge};
    }
    crossings_sort(waiting, cluster->count);

    for (double top = cluster->top; top < cluster->bottom; work += alive) {
        double least =
            work < budget ? THINNEST_SLAB : clamp_real((double)alive / 4096, 1.0 / 128, 1.0 / 4);
        double least_bottom = min_real(top + least, cluster->bottom);
        double probe = (top + least_bottom) / 2;
        size_t kept = 0;

        while (started < cluster->count && waiting[started].key <= probe)
            live[alive++] = waiting[started++];
        for (size_t i = 0; i < alive; i++) {
            if (live[i].edge->y1 > probe)
                live[kept++] = live[i];
            else
                set_sign(area, live[i].edge, top, 0);
        }
        alive = kept;

        double next_start = started < cluster->count ? waiting[started].key : cluster->bottom;
        double bottom = order_slab(live, alive, probe, next_start);
        sign_slab(area, live, alive, cluster->winding, top);
        top = max_real(bottom, least_bottom);
    }
    for (size_t i = 0; i < alive; i++)
        set_sign(area, live[i].edge, cluster->bottom, 0);
}

static void split_into_clusters(const struct area *area, const struct cluster *whole);

static void split_into_rows(const struct area *area, const struct cluster *whole)
{
    const struct box *clip = &area->outline->canvas->clip;
    struct crossing *all = whole->crossings;

    for (int32_t y = (int32_t)max_int(whole->top, clip->top); y < whole->bottom && y < clip->bottom;
         y++) {
        struct cluster row = {all, 0, y, y + 1, whole->winding};

        for (size_t i = 0; i < whole->count; i++) {
            struct crossing crossing = all[i];

            if (crossing.edge->y0 < y + 1 && crossing.edge->y1 > y) {
                all[i] = all[row.count];
                all[row.count++] = crossing;
            }
        }
        split_into_clusters(area, &row);
    }
}

static void split_into_clusters(const struct area *area, const struct cluster *whole)
{
    struct crossing *next = whole->crossings, *end = next + whole->count;
    struct cluster cluster = *whole;
    const double top = whole->top, bottom = whole->bottom;

    for (struct crossing *each = next; each < end; each++)
        each->key = min_real(edge_x(each->edge, top), edge_x(each->edge, bottom));
    crossings_sort(next, whole->count);

    while (next < end && next->key < area->outline->canvas->clip.right + 1) {
        double right = next->key, change = 0;

        for (cluster.crossings = next; next < end && next->key <= right + 1.0 / 64; next++) {
            const struct edge *edge = next->edge;

            right = max_real(right, max_real(edge_x(edge, top), edge_x(edge, bottom)));
            change += edge->winding * (min_real(edge->y1, bottom) - max_real(edge->y0, top));
        }
        cluster.count = (size_t)(next - cluster.crossings);
        if (cluster.count > CROWDED_CLUSTER && bottom - top > 1)
            split_into_rows(area, &cluster);
        else
            sweep(area, &cluster);
        cluster.winding += (int)floor_int(change / (bottom - top) + 0.5);
    }
}

/* With the last quad's, and one more for the change after it. */
static size_t cell_columns(const struct rastrum_canvas *canvas)
{
    return (size_t)canvas->bounds.right + BAND_MARGIN + 2 * (size_t)QUAD;
}

static size_t touched_words(const struct rastrum_canvas *canvas)
{
    return cell_columns(canvas) / QUAD / 64 + 1;
}

size_t area_memory(const struct rastrum_canvas *canvas)
{
    return BAND_ALIGNMENT + BAND_ROWS * (cell_columns(canvas) * sizeof(int32_t) +
                                         touched_words(canvas) * sizeof(uint64_t));
}

void area_band(const struct outline *outline, int32_t top, struct crossing *active, size_t count)
{
    struct rastrum_canvas *canvas = outline->canvas;
    uint8_t *memory = canvas->scratch->cells.data;
    int32_t *cells = (void *)(memory + -(uintptr_t)memory % BAND_ALIGNMENT);
    size_t columns = cell_columns(canvas);
    const struct area area = {
        outline,
        {top, columns, touched_words(canvas), cells, (void *)(cells + BAND_ROWS * columns)},
        active + count,
    };

    if (outline->is_simple) {
        for (size_t i = 0; i < count; i++) {
            const struct edge *edge = active[i].edge;

            add_piece(&area, edge, max_real(edge->y0, top), min_real(edge->y1, top + BAND_ROWS),
                      edge->winding);
        }
    } else {
        split_into_clusters(&area, &(struct cluster){active, count, top, top + BAND_ROWS, 0});
    }
    canvas->kernels->paint_band(canvas, &area.band);
}
