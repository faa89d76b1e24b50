/*
 * Exact area sampling, a row at a time.
 *
 * Edges that share a column form a cluster; between clusters, pixels are wholly inside or outside.
 * Each edge adds the area to its right to a row of cells, whose running sum is the coverage. Where
 * a shape overlaps itself that sum would count twice, so a cluster is first cut into slabs in which
 * no edges cross, and only those that part inside from outside are added.
 */
#include "canvas/outline.h"

#include "canvas/paint.h"

/* Anything thinner changes no pixel. */
#define THINNEST_SLAB (1.0 / 4096)

/* Edges times slabs. A tangle that needs more is finished in thicker slabs, to bound the time. */
#define EXACT_WORK 16384

struct cluster {
    struct crossing *crossings;
    size_t count;
    int32_t left, right; /* columns, both included */
    int winding;         /* just left of it */
};

static inline double edge_x(const struct edge *edge, double y)
{
    if (y >= edge->y1)
        return edge->x1;
    return edge->x0 + (max_real(y, edge->y0) - edge->y0) * edge->slope;
}

/* Edges lie within x >= -1, up to rounding. */
static inline int32_t column_of(double x)
{
    return (int32_t)(x + 1) - 1;
}

/* Adds the area right of a straight piece, `height` tall, to cells that hold changes in coverage.
 */
static inline void accumulate(double *cells, double xa, double xb, double height)
{
    double low = min_real(xa, xb), high = max_real(xa, xb);
    int32_t column = column_of(low), last = column_of(high);

    if (column != last) {
        double per_column = height / (high - low);

        for (; column < last; low = ++column) {
            double width = column + 1 - low, part = width * per_column;

            cells[column] += part * width / 2;
            cells[column + 1] += part - part * width / 2;
            height -= part;
        }
    }

    double left_share = (low + high) / 2 - last;
    cells[last] += height - height * left_share;
    cells[last + 1] += height * left_share;
}

/* Sorts the edges alive at `probe` from left to right, and gives the next y at which that changes.
 */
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

static void accumulate_slab(const struct outline *outline, double *cells,
                            const struct crossing *live, size_t count, int winding, double top,
                            double bottom)
{
    for (size_t i = 0; i < count; i++) {
        const struct edge *edge = live[i].edge;
        bool was_inside = outline_encloses(outline, winding);

        winding += edge->winding;
        if (outline_encloses(outline, winding) != was_inside)
            accumulate(cells, edge_x(edge, top), edge_x(edge, bottom),
                       was_inside ? top - bottom : bottom - top);
    }
}

static void sweep(const struct outline *outline, const struct cluster *cluster, double *cells,
                  int32_t y, struct crossing *spare)
{
    struct crossing *waiting = spare, *live = spare + cluster->count;
    size_t started = 0, alive = 0, work = 0;

    for (size_t i = 0; i < cluster->count; i++) {
        const struct edge *edge = cluster->crossings[i].edge;

        waiting[i] = (struct crossing){max_real(edge->y0, y), edge};
    }
    crossings_sort(waiting, cluster->count);

    for (double top = y; top < y + 1; work += alive) {
        double least = work < EXACT_WORK + 4 * cluster->count
                           ? THINNEST_SLAB
                           : clamp_real((double)alive / 4096, 1.0 / 128, 1.0 / 4);
        double least_bottom = min_real(top + least, y + 1), probe = (top + least_bottom) / 2;
        size_t kept = 0;

        while (started < cluster->count && waiting[started].key <= probe)
            live[alive++] = waiting[started++];
        for (size_t i = 0; i < alive; i++) {
            live[kept] = live[i];
            kept += live[i].edge->y1 > probe;
        }
        alive = kept;

        double next_start = started < cluster->count ? waiting[started].key : y + 1;
        double bottom = max_real(order_slab(live, alive, probe, next_start), least_bottom);
        accumulate_slab(outline, cells, live, alive, cluster->winding, top, bottom);
        top = bottom;
    }
}

static double height_in_row(const struct edge *edge, int32_t y)
{
    return min_real(edge->y1, y + 1) - max_real(edge->y0, y);
}

/* As most are: every edge crosses the whole row, and they keep their order. */
static bool is_one_slab(const struct cluster *cluster, int32_t y)
{
    double top = -2, bottom = -2;

    for (size_t i = 0; i < cluster->count; i++) {
        const struct edge *edge = cluster->crossings[i].edge;

        if (edge->y0 > y || edge->y1 < y + 1 || edge_x(edge, y) < top ||
            edge_x(edge, y + 1) < bottom)
            return false;
        top = edge_x(edge, y);
        bottom = edge_x(edge, y + 1);
    }
    return true;
}

static void paint_cluster(const struct outline *outline, const struct cluster *cluster, int32_t y,
                          struct crossing *spare)
{
    struct rastrum_canvas *canvas = outline->canvas;
    double *cells = (double *)canvas->scratch->cells.data + 1;
    uint8_t *alphas = canvas->scratch->alphas.data;
    double coverage = cluster->winding;

    if (outline->is_simple) {
        for (size_t i = 0; i < cluster->count; i++) {
            const struct edge *edge = cluster->crossings[i].edge;

            accumulate(cells, edge_x(edge, y), edge_x(edge, y + 1),
                       edge->winding * height_in_row(edge, y));
        }
    } else {
        coverage = outline_encloses(outline, cluster->winding);
        if (is_one_slab(cluster, y))
            accumulate_slab(outline, cells, cluster->crossings, cluster->count, cluster->winding, y,
                            y + 1);
        else
            sweep(outline, cluster, cells, y, spare);
    }

    for (int32_t x = cluster->left; x <= cluster->right; x++) {
        coverage += cells[x];
        cells[x] = 0;
        alphas[x - cluster->left] = paint_alpha(canvas, fabs(coverage));
    }
    cells[cluster->right + 1] = 0;
    paint_alphas(canvas, y, cluster->left, alphas, cluster->right - cluster->left + 1);
}

void area_row(const struct outline *outline, int32_t y, struct crossing *active, size_t count)
{
    const struct box *clip = &outline->canvas->clip;
    int32_t painted = -1;
    int winding = 0;

    for (size_t i = 0; i < count; i++)
        active[i].key = min_real(edge_x(active[i].edge, y), edge_x(active[i].edge, y + 1));
    crossings_sort(active, count);

    for (size_t i = 0; i < count && painted < clip->right;) {
        int32_t left = column_of(active[i].key);
        struct cluster cluster = {active + i, 0, left, left, winding};
        double change = 0;

        for (; i < count && column_of(active[i].key) <= cluster.right; i++, cluster.count++) {
            const struct edge *edge = active[i].edge;
            int32_t right = column_of(max_real(edge_x(edge, y), edge_x(edge, y + 1)));

            cluster.right = right > cluster.right ? right : cluster.right;
            change += edge->winding * height_in_row(edge, y);
        }
        if (outline_encloses(outline, winding))
            paint_span(outline->canvas, y, painted, cluster.left);
        if (cluster.right >= clip->left)
            paint_cluster(outline, &cluster, y, active + count);
        painted = cluster.right + 1;
        winding += (int)floor_int(change + 0.5);
    }
    if (outline_encloses(outline, winding))
        paint_span(outline->canvas, y, painted, clip->right);
}
