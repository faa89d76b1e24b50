#include "raster/outline.h"

#include "raster/band.h"

#include <errno.h>

void outline_begin(struct outline *outline, struct rastrum_canvas *canvas)
{
    const struct pen *pen = &canvas->pen;
    struct scratch *scratch = canvas->scratch;
    int samples = pen->antialias == RASTRUM_ANTIALIAS_SUPER
                      ? pen->samples
                      : pen->antialias == RASTRUM_ANTIALIAS_OFF;
    int32_t rows = samples ? 1 : BAND_ROWS;
    bool has_room =
        buffer_reserve(&scratch->heads, (size_t)canvas->bounds.bottom * sizeof(uint32_t)) &&
        buffer_reserve(&scratch->cells, area_memory(canvas));

    *outline = (struct outline){
        .canvas = canvas,
        .samples = samples,
        .edges = scratch->edges.data,
        .step_height = samples ? samples : BAND_ROWS,
        .first_shown = canvas->clip.top / rows,
        .end_shown = (canvas->clip.bottom + rows - 1) / rows,
        .first_start = INT32_MAX,
        .heads = scratch->heads.data,
        .status = has_room ? 0 : -ENOMEM,
    };
}

static double to_scan(const struct outline *outline, double coordinate)
{
    int samples = outline->samples;

    return samples ? coordinate * samples + (samples - 1) / 2.0 : coordinate + 0.5;
}

static void keep(struct outline *outline, struct edge edge)
{
    struct buffer *edges = &outline->canvas->scratch->edges;
    double top = outline->first_shown * outline->step_height;

    if (outline->status != 0 || edge.y1 <= top ||
        edge.y0 >= outline->end_shown * outline->step_height ||
        box_is_empty(&outline->canvas->clip))
        return;
    if (outline->count == RASTRUM_MAX_EDGES) {
        outline->status = -E2BIG;
        return;
    }
    if (!buffer_reserve(edges, (outline->count + 1) * sizeof edge)) {
        outline->status = -ENOMEM;
        return;
    }

    int32_t step = (int32_t)max_real(edge.y0, top) / outline->step_height;
    edge.next = outline->heads[step];
    outline->edges = edges->data;
    outline->edges[outline->count++] = edge;
    outline->heads[step] = outline->count;
    outline->first_start = (int32_t)min_int(outline->first_start, step);
    outline->end_start = (int32_t)max_int(outline->end_start, step + 1);
}

/*
 * Area sampling needs a cell for each column that an edge crosses. What lies to the right of the
 * canvas changes nothing, and what lies to its left counts the same if moved onto column -1.
 */
static void keep_within_columns(struct outline *outline, struct edge edge)
{
    double left = -1, right = outline->canvas->bounds.right;
    struct edge inner = edge;

    inner.x0 = clamp_real(edge.x0, left, right);
    inner.x1 = clamp_real(edge.x1, left, right);
    if (inner.x0 == inner.x1) {
        inner.slope = 0;
    } else if (edge.slope != 0) {
        if (inner.x0 != edge.x0)
            inner.y0 = clamp_real(edge.y0 + (inner.x0 - edge.x0) / edge.slope, edge.y0, edge.y1);
        if (inner.x1 != edge.x1)
            inner.y1 = clamp_real(edge.y1 + (inner.x1 - edge.x1) / edge.slope, inner.y0, edge.y1);
        if (edge.x0 < left)
            keep(outline, (struct edge){left, edge.y0, left, inner.y0, .winding = edge.winding});
        if (edge.x1 < left)
            keep(outline, (struct edge){left, inner.y1, left, edge.y1, .winding = edge.winding});
    }
    if (inner.x0 < right || inner.x1 < right)
        keep(outline, inner);
}

void outline_add_edge(struct outline *outline, struct rastrum_point from, struct rastrum_point to)
{
    /* Stored from the top down, so that two shapes that share an edge round it alike. */
    bool down = to.y >= from.y;
    struct rastrum_point upper = down ? from : to, lower = down ? to : from;
    struct edge edge = {to_scan(outline, upper.x), to_scan(outline, upper.y),
                        to_scan(outline, lower.x), to_scan(outline, lower.y),
                        .winding = down ? 1 : -1};

    if (outline->samples) {
        if (ceil_int(edge.y0) < ceil_int(edge.y1))
            keep(outline, edge);
    } else {
        edge.slope = edge.y1 - edge.y0 > 1e-12 ? (edge.x1 - edge.x0) / (edge.y1 - edge.y0) : 0;
        keep_within_columns(outline, edge);
    }
}

static void add_chord(void *outline, struct rastrum_point from, struct rastrum_point to,
                      double length)
{
    (void)length;
    outline_add_edge(outline, from, to);
}

void outline_add_ellipse(struct outline *outline, struct rastrum_point centre, double rx, double ry,
                         bool is_hole)
{
    if (rx <= 0 || ry <= 0)
        return;
    if (outline->samples == 0) {
        struct curve ellipse = {true, 0, is_hole ? -360 : 360, centre, rx, ry, {{0, 0}}};

        curve_flatten(&ellipse, &outline->canvas->bounds, 0, add_chord, outline);
        return;
    }

    /* Point sampling meets the true curve: with chords, a sample close to it could fall wrong. */
    for (int side = -1; side <= 1; side += 2) {
        keep(outline,
             (struct edge){to_scan(outline, centre.x), to_scan(outline, centre.y - ry),
                           side * rx * outline->samples, to_scan(outline, centre.y + ry),
                           .slope = side * rx / ry, .winding = (int8_t)(is_hole ? -side : side),
                           .is_half_ellipse = true});
    }
}

static inline bool comes_after(const struct crossing *a, const struct crossing *b)
{
    return a->key > b->key || (a->key == b->key && a->edge > b->edge);
}

static int compare_crossings(const void *a, const void *b)
{
    return comes_after(a, b) - comes_after(b, a);
}

void crossings_sort(struct crossing *crossings, size_t count)
{
    size_t moves = 0;

    for (size_t i = 1; i < count; i++) {
        struct crossing moving = crossings[i];
        size_t at = i;

        for (; at > 0 && comes_after(&crossings[at - 1], &moving); at--)
            crossings[at] = crossings[at - 1];
        crossings[at] = moving;
        moves += i - at;
        if (moves > 32 * count) {
            qsort(crossings, count, sizeof *crossings, compare_crossings);
            return;
        }
    }
}

static void scan(struct outline *outline, struct crossing *active)
{
    size_t count = 0;

    for (int32_t step = outline->first_start; step < outline->end_shown; step++) {
        for (uint32_t i = outline->heads[step]; i != 0; i = outline->edges[i - 1].next)
            active[count++].edge = &outline->edges[i - 1];
        if (count == 0 && step >= outline->end_start)
            return;
        if (outline->samples)
            sample_row(outline, step, active, count);
        else
            area_band(outline, step * BAND_ROWS, active, count);

        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            active[kept] = active[i];
            kept += active[i].edge->y1 > (step + 1) * outline->step_height;
        }
        count = kept;
    }
}

int outline_paint(struct outline *outline)
{
    struct buffer *crossings = &outline->canvas->scratch->crossings;

    if (outline->count == 0)
        return outline->status;
    if (outline->status == 0 &&
        !buffer_reserve(crossings, 3 * sizeof(struct crossing) * outline->count))
        outline->status = -ENOMEM;
    if (outline->status == 0)
        scan(outline, crossings->data);
    memset(outline->heads + outline->first_start, 0,
           (size_t)(outline->end_start - outline->first_start) * sizeof *outline->heads);
    return outline->status;
}
