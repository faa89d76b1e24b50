/* Keeping edges: those that can show, in the form that their scan converter takes. */
#include "shape/outline.h"

#include "shape/transform.h"

#include <errno.h>

static uint32_t room_for(const struct outline *outline, size_t edge_size)
{
    const size_t room = outline->edges->size / edge_size;

    return (uint32_t)(room < RASTRUM_MAX_EDGES ? room : RASTRUM_MAX_EDGES);
}

static void find_room(struct outline *outline)
{
    outline->room = outline->fine_room = 0;
    if (outline->status == 0 && outline->samples)
        outline->fine_room = room_for(outline, sizeof(struct fine_edge));
    else if (outline->status == 0 && !outline->skew)
        outline->room = room_for(outline, sizeof(struct edge));
}

void outline_begin(struct outline *outline, struct storage *edges, const struct box *bounds,
                   const struct box *clip, int samples, const struct rastrum_transform *skew)
{
    outline->edges = edges;
    outline->count = 0;
    outline->samples = samples;
    outline->bounds = *bounds;
    outline->clip = *clip;
    outline->skew = skew;
    outline->view = extent_of_box(bounds);
    outline->clip_view = extent_of_box(clip);
    outline->status = 0;
    outline->top = (uint32_t)clip->top * EDGE_ONE;
    outline->width = ((uint32_t)bounds->right + 1) * EDGE_ONE;
    outline->height = (uint32_t)(clip->bottom - clip->top) * EDGE_ONE;
    outline->counts_overlaps = outline->even_odd = outline->is_simple = false;
    if (skew) {
        struct rastrum_transform inverse = transform_inverse(skew);

        outline->view = transform_extent(&inverse, outline->view);
        outline->clip_view = transform_extent(&inverse, outline->clip_view);
    }
    find_room(outline);
}

static void keep(struct outline *outline, const void *edge, size_t size)
{
    if (outline->status != 0)
        return;
    if (outline->count == RASTRUM_MAX_EDGES)
        outline->status = -E2BIG;
    else if (!storage_reserve(outline->edges, (outline->count + 1) * size))
        outline->status = -ENOMEM;
    else
        memcpy((char *)outline->edges->data + outline->count++ * size, edge, size);
    find_room(outline);
}

static double to_samples(const struct outline *outline, double coordinate)
{
    return coordinate * outline->samples + (outline->samples - 1) / 2.0;
}

static inline void keep_fine(struct outline *outline, struct fine_edge edge)
{
    const int32_t top = outline->clip.top * outline->samples;
    const int32_t bottom = outline->clip.bottom * outline->samples;

    edge.first = sample_from(edge.y0, top, bottom);
    edge.end = sample_from(edge.y1, top, bottom);
    if (edge.first >= edge.end)
        return;
    if (outline->count < outline->fine_room)
        ((struct fine_edge *)outline->edges->data)[outline->count++] = edge;
    else
        keep(outline, (struct fine_edge[]){edge}, sizeof edge);
}

static void keep_fixed(struct outline *outline, struct rastrum_point upper,
                       struct rastrum_point lower, bool is_down)
{
    struct rastrum_point from = is_down ? upper : lower, to = is_down ? lower : upper;
    struct edge edge = {(int32_t)fixed_of(from.x, 1.5), (int32_t)fixed_of(from.y, 0.5),
                        (int32_t)fixed_of(to.x, 1.5), (int32_t)fixed_of(to.y, 0.5)};

    if (edge.x0 != edge.x1 || edge.y0 != edge.y1)
        keep(outline, &edge, sizeof edge);
}

/* The point of an edge at a y that lies strictly between those of its ends. */
static struct rastrum_point at_height(struct rastrum_point upper, struct rastrum_point lower,
                                      double y)
{
    return (struct rastrum_point){
        upper.x + (y - upper.y) * (lower.x - upper.x) / (lower.y - upper.y), y};
}

static void cut_to_canvas(struct outline *outline, struct rastrum_point upper,
                          struct rastrum_point lower, bool is_down)
{
    const double left = -1.5, right = outline->bounds.right - 0.5;
    const double top = -0.5, bottom = outline->bounds.bottom - 0.5;
    struct rastrum_point a = upper.y < top ? at_height(upper, lower, top) : upper;
    struct rastrum_point b = lower.y > bottom ? at_height(upper, lower, bottom) : lower;
    const struct rastrum_point first = {clamp_real(a.x, left, right), a.y};
    const struct rastrum_point last = {clamp_real(b.x, left, right), b.y};
    struct rastrum_point enters = first, leaves = last;

    if (first.x != last.x) {
        double rise = (b.y - a.y) / (b.x - a.x);

        if (first.x != a.x)
            enters.y = clamp_real(a.y + (first.x - a.x) * rise, a.y, b.y);
        if (last.x != b.x)
            leaves.y = clamp_real(b.y + (last.x - b.x) * rise, enters.y, b.y);
    }
    keep_fixed(outline, first, enters, is_down);
    keep_fixed(outline, enters, leaves, is_down);
    keep_fixed(outline, leaves, last, is_down);
}

/* Whether it lies on one of the two columns beside the canvas. */
static bool is_beside(const struct outline *outline, const struct edge *edge)
{
    return edge->x0 == edge->x1 && (edge->x0 == 0 || (uint32_t)edge->x0 == outline->width);
}

/* A chain that runs beside the canvas becomes one edge, so a hidden part takes no memory. */
static void merge_beside(struct outline *outline)
{
    struct edge *edges = outline->edges->data;

    if (outline->count < 2 || !is_beside(outline, &edges[outline->count - 1]))
        return;

    const struct edge *last = &edges[outline->count - 1];
    for (uint32_t back = 2; back <= 4 && back <= outline->count; back++) {
        struct edge *other = &edges[outline->count - back];

        if (!is_beside(outline, other) || other->x0 != last->x0 ||
            (other->y1 != last->y0 && other->y0 != last->y1))
            continue;
        if (other->y1 == last->y0)
            other->y1 = last->y1;
        else
            other->y0 = last->y0;
        outline->count--;
        return;
    }
}

void outline_add_any_edge(struct outline *outline, struct rastrum_point from,
                          struct rastrum_point to)
{
    if (outline->skew) {
        from = transform_point(outline->skew, from);
        to = transform_point(outline->skew, to);
    }

    /* From the top down, so that two shapes that share an edge round it alike. */
    bool is_down = to.y >= from.y;
    struct rastrum_point upper = is_down ? from : to, lower = is_down ? to : from;

    if (outline->samples) {
        keep_fine(outline,
                  (struct fine_edge){to_samples(outline, upper.x), to_samples(outline, upper.y),
                                     to_samples(outline, lower.x), to_samples(outline, lower.y),
                                     .winding = is_down ? 1 : -1});
    } else if (lower.y > outline->clip.top - 0.5 && upper.y < outline->clip.bottom - 0.5) {
        cut_to_canvas(outline, upper, lower, is_down);
        merge_beside(outline);
    }
}

/* Stores edges as they are for as long as it can. Gives how many. */
static inline size_t add_plain_chain(struct outline *outline, struct rastrum_point start,
                                     const struct rastrum_point *points, size_t count)
{
    const struct outline limits = {
        .top = outline->top, .width = outline->width, .height = outline->height};
    struct vertex from = outline_vertex(&limits, start);
    size_t done = 0;

    if (!from.is_plain || outline->count + count > outline->room)
        return 0;
    for (struct edge *edges = (struct edge *)outline->edges->data + outline->count; done < count;
         done++) {
        const struct vertex to = outline_vertex(&limits, points[done]);

        if (!to.is_plain)
            break;
        edges[done] = (struct edge){from.x, from.y, to.x, to.y};
        from = to;
    }
    outline->count += (uint32_t)done;
    return done;
}

void outline_add_chain(struct outline *outline, struct rastrum_point start,
                       const struct rastrum_point *points, size_t count)
{
    for (size_t done = 0; done < count; start = points[done++]) {
        const size_t plain = add_plain_chain(outline, start, points + done, count - done);

        done += plain;
        if (done == count)
            return;
        outline_add_edge(outline, plain > 0 ? points[done - 1] : start, points[done]);
    }
}

/* Point sampling meets the true curve: with chords, a sample close to it could fall wrong. */
static void keep_true_ellipse(struct outline *outline, struct rastrum_point centre, double rx,
                              double ry, bool is_hole)
{
    for (int side = -1; side <= 1; side += 2)
        keep_fine(outline, (struct fine_edge){to_samples(outline, centre.x),
                                              to_samples(outline, centre.y - ry), side * rx / ry,
                                              to_samples(outline, centre.y + ry),
                                              .winding = (int8_t)(is_hole ? -side : side),
                                              .is_half_ellipse = true});
}

void outline_add_ellipse(struct outline *outline, struct rastrum_point centre, double rx, double ry,
                         bool is_hole)
{
    if (rx <= 0 || ry <= 0)
        return;
    if (outline->samples && !outline->skew) {
        keep_true_ellipse(outline, centre, rx, ry, is_hole);
    } else if (rx == ry) {
        outline_add_circle(outline, centre, rx, is_hole);
    } else {
        struct curve ellipse = curve_arc(centre, rx, ry, 0, is_hole ? -360 : 360);
        struct curve_room room;
        struct figure figure = figure_of_curve(&ellipse, &room);

        outline_add_figure(outline, &figure, NULL);
    }
}
