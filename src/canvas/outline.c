#include "canvas/outline.h"

#include "canvas/paint.h"

#include <errno.h>

void outline_begin(struct outline *outline, struct rastrum_canvas *canvas)
{
    const struct pen *pen = &canvas->pen;
    struct scratch *scratch = canvas->scratch;
    size_t columns = (size_t)canvas->bounds.right + 4;
    bool has_room =
        buffer_reserve(&scratch->row_heads, (size_t)canvas->bounds.bottom * sizeof(uint32_t)) &&
        buffer_reserve(&scratch->cells, columns * sizeof(double)) &&
        buffer_reserve(&scratch->alphas, columns + ALPHA_PADDING);

    *outline = (struct outline){
        .canvas = canvas,
        .samples = pen->antialias == RASTRUM_ANTIALIAS_SUPER
                       ? pen->samples
                       : pen->antialias == RASTRUM_ANTIALIAS_OFF,
        .edges = scratch->edges.data,
        .row_heads = scratch->row_heads.data,
        .top = canvas->clip.bottom,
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
    const struct box *clip = &outline->canvas->clip;
    struct buffer *edges = &outline->canvas->scratch->edges;
    int per_row = outline->samples > 1 ? outline->samples : 1;

    if (outline->status != 0 || edge.y1 <= clip->top * per_row ||
        edge.y0 >= clip->bottom * per_row || box_is_empty(clip))
        return;
    if (outline->count == RASTRUM_MAX_EDGES) {
        outline->status = -E2BIG;
        return;
    }
    if (!buffer_reserve(edges, (outline->count + 1) * sizeof edge)) {
        outline->status = -ENOMEM;
        return;
    }

    int32_t row = (int32_t)max_real(edge.y0, clip->top * per_row);
    if (per_row > 1)
        row /= per_row;
    edge.next = outline->row_heads[row];
    outline->edges = edges->data;
    outline->edges[outline->count++] = edge;
    outline->row_heads[row] = outline->count;
    outline->top = row < outline->top ? row : outline->top;
    outline->bottom = row >= outline->bottom ? row + 1 : outline->bottom;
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
                           .slope = side * rx / ry, .winding = (int16_t)(is_hole ? -side : side),
                           .is_half_ellipse = true});
    }
}

static int compare_crossings(const void *a, const void *b)
{
    double first = ((const struct crossing *)a)->key, second = ((const struct crossing *)b)->key;

    return (first > second) - (first < second);
}

void crossings_sort(struct crossing *crossings, size_t count)
{
    size_t moves = 0;

    for (size_t i = 1; i < count; i++) {
        struct crossing moving = crossings[i];
        size_t at = i;

        for (; at > 0 && crossings[at - 1].key > moving.key; at--)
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
    int per_row = outline->samples > 1 ? outline->samples : 1;
    size_t count = 0;

    for (int32_t y = outline->top; y < outline->canvas->clip.bottom; y++) {
        for (uint32_t i = outline->row_heads[y]; i != 0; i = outline->edges[i - 1].next)
            active[count++].edge = &outline->edges[i - 1];
        if (count == 0 && y >= outline->bottom)
            return;
        if (outline->samples)
            sample_row(outline, y, active, count);
        else
            area_row(outline, y, active, count);

        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            active[kept] = active[i];
            kept += active[i].edge->y1 > (y + 1) * per_row;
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
    memset(outline->row_heads + outline->top, 0,
           (size_t)(outline->bottom - outline->top) * sizeof *outline->row_heads);
    return outline->status;
}
