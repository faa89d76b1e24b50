/*
 * Point sampling: aliased fills, and super-sampling a row at a time. An edge holds the samples with
 * y0 <= y < y1, and a span those with left <= x < right: the top and left sides count.
 */
#include "raster/cover.h"

#include "raster/paint.h"

#include <errno.h>

#define CROWDED_ROW 128

struct crossing {
    double key;
    const struct fine_edge *edge;
};

struct sampler {
    struct target *target;
    int samples;
    bool even_odd;
};

static bool encloses(const struct sampler *sampler, int winding)
{
    return sampler->even_odd ? winding & 1 : winding != 0;
}

static inline bool comes_after(const struct crossing *a, const struct crossing *b)
{
    return a->key > b->key || (a->key == b->key && a->edge > b->edge);
}

static int compare_crossings(const void *a, const void *b)
{
    return comes_after(a, b) - comes_after(b, a);
}

/* Quick on input that is nearly in order. Ties go by edge, so the clip cannot change the order. */
static void sort_crossings(struct crossing *crossings, size_t count)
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

/* The samples that one pixel row has gathered, as the change from each pixel to the next. */
struct tally {
    double *changes;
    int32_t left, right;
};

static double edge_x(const struct fine_edge *edge, double y)
{
    if (edge->is_half_ellipse)
        return edge->x0 + edge->x1 * sqrt((y - edge->y0) * (edge->y1 - y));
    /* Dividing last is exact when the edge passes through a sample. */
    return edge->x0 + (y - edge->y0) * (edge->x1 - edge->x0) / (edge->y1 - edge->y0);
}

static void tally_from(struct tally *tally, int32_t sample, int samples, int sign)
{
    int32_t pixel = sample / samples, before = sample % samples;

    tally->changes[pixel] += sign * (samples - before);
    tally->changes[pixel + 1] += sign * before;
    tally->left = pixel < tally->left ? pixel : tally->left;
    tally->right = pixel + 2 > tally->right ? pixel + 2 : tally->right;
}

static void add_span(const struct sampler *sampler, struct tally *tally, int32_t y, double left,
                     double right)
{
    int32_t first = (int32_t)ceil_int(left), end = (int32_t)ceil_int(right);

    if (sampler->samples == 1) {
        paint_span(sampler->target, y, first, end);
    } else if (first < end) {
        tally_from(tally, first, sampler->samples, 1);
        tally_from(tally, end, sampler->samples, -1);
    }
}

/* With many edges it is quicker to add up the windings by column than to sort them. */
static void sample_crowded_line(const struct sampler *sampler, int32_t y,
                                const struct crossing *active, size_t count)
{
    const struct box *clip = &sampler->target->clip;
    double *changes = sampler->target->scratch->cells.data;
    int32_t start = clip->left;
    int winding = 0;

    for (size_t i = 0; i < count; i++)
        changes[ceil_int(active[i].key)] += active[i].edge->winding;
    for (int32_t x = clip->left; x <= clip->right; x++) {
        winding += (int)changes[x];
        changes[x] = 0;
        if (x == clip->right || !encloses(sampler, winding)) {
            paint_span(sampler->target, y, start, x);
            start = x + 1;
        }
    }
    changes[clip->right + 1] = 0;
}

static void sample_line(const struct sampler *sampler, struct tally *tally, int32_t y,
                        struct crossing *active, size_t count)
{
    const struct box *clip = &sampler->target->clip;
    double left = clip->left * sampler->samples, right = clip->right * sampler->samples;
    double start = 0;
    int winding = 0;

    /* An edge that misses this line of samples sorts last. */
    for (size_t i = 0; i < count; i++) {
        const struct fine_edge *edge = active[i].edge;
        bool crosses = edge->y0 <= y && y < edge->y1;

        active[i].key = crosses ? clamp_real(edge_x(edge, y), left, right) : right + 1;
    }
    if (sampler->samples == 1 && count > CROWDED_ROW) {
        sample_crowded_line(sampler, y, active, count);
        return;
    }
    sort_crossings(active, count);
    for (size_t i = 0; i < count && active[i].key <= right; i++) {
        bool was_inside = encloses(sampler, winding);

        winding += active[i].edge->winding;
        if (!was_inside)
            start = active[i].key;
        else if (!encloses(sampler, winding))
            add_span(sampler, tally, y, start, active[i].key);
    }
}

static void paint_tally(const struct sampler *sampler, const struct tally *tally, int32_t y)
{
    struct target *target = sampler->target;
    double inside = 0, share = 1.0 / (sampler->samples * sampler->samples);

    for (int32_t x = tally->left; x < tally->right; x += QUAD) {
        struct quad quad = {(int16_t)x, (int16_t)y, 0};

        for (int i = 0; i < QUAD; i++) {
            inside += tally->changes[x + i];
            tally->changes[x + i] = 0;
            if (inside > 0)
                quad.alphas |= (uint32_t)(inside * share * target->alpha + ALPHA_ROUNDING) << 8 * i;
        }
        if (quad.alphas != 0)
            paint_quads(target, &quad, 1);
    }
}

static void sample_row(const struct sampler *sampler, int32_t y, struct crossing *active,
                       size_t count)
{
    struct tally tally = {sampler->target->scratch->cells.data, INT32_MAX, 0};

    for (int line = 0; line < sampler->samples; line++)
        sample_line(sampler, &tally, y * sampler->samples + line, active, count);
    paint_tally(sampler, &tally, y);
}

int sample_outline(struct target *target, const struct outline *outline)
{
    const struct sampler sampler = {target, outline->samples, outline->even_odd};
    const int32_t top = target->clip.top, samples = outline->samples;
    struct scratch *scratch = target->scratch;
    struct fine_edge *edges = outline->edges->data;
    int32_t first = INT32_MAX, last = 0; /* the rows in which edges start */
    size_t count = 0;

    if (outline->status != 0 || outline->count == 0 || box_is_empty(&target->clip))
        return outline->status;
    for (uint32_t i = 0; i < outline->count; i++) {
        edges[i].next = (uint32_t)max_real(edges[i].y0, top * samples) / (uint32_t)samples;
        first = (int32_t)min_int(first, edges[i].next);
        last = (int32_t)max_int(last, edges[i].next);
    }

    const size_t heads_size = (size_t)(last - first + 1) * sizeof(uint32_t);
    if (!storage_reserve(&scratch->links, heads_size) ||
        !storage_reserve(&scratch->crossings, outline->count * sizeof(struct crossing)) ||
        !storage_reserve(&scratch->cells, (size_t)(target->clip.right + 2 * QUAD) * sizeof(double)))
        return -ENOMEM;

    uint32_t *heads = memset(scratch->links.data, 0, heads_size);
    struct crossing *active = scratch->crossings.data;
    for (uint32_t i = 0; i < outline->count; i++) {
        uint32_t *head = &heads[edges[i].next - (uint32_t)first];

        edges[i].next = *head;
        *head = i + 1;
    }
    for (int32_t y = first; y < target->clip.bottom && (y <= last || count > 0); y++) {
        size_t kept = 0;

        for (uint32_t i = y <= last ? heads[y - first] : 0; i != 0; i = edges[i - 1].next)
            active[count++].edge = &edges[i - 1];
        sample_row(&sampler, y, active, count);
        for (size_t i = 0; i < count; i++) {
            active[kept] = active[i];
            kept += active[i].edge->y1 > (y + 1) * samples;
        }
        count = kept;
    }
    return 0;
}
