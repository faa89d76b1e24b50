/*
 * Point sampling: aliased fills, and super-sampling. An edge holds the samples with y0 <= y < y1,
 * and a span those with left <= x < right: the top and left sides count.
 *
 * The scan goes down the rows of samples with a list of the edges that cross the row, in no order.
 * Each gives a column. Taken from the left, their windings add up to say where spans begin and end.
 * Two columns are one span, a few are sorted, and many are added up in place. All three ways give
 * the same samples. The spans are painted in batches, or with super-sampling tallied by pixel.
 */
#include "raster/cover.h"

#include "raster/crossing.h"
#include "raster/paint.h"

#include <errno.h>

#define WORD_BITS (8 * sizeof(size_t))
#define SPANS_AT_ONCE 64
#define MOST_SORTED 32

/* The samples that one pixel row has gathered, as the change from each pixel to the next. */
struct tally {
    int32_t *changes;
    int32_t left, right;
};

struct sampler {
    struct target *target;
    int samples;
    int32_t left, right;  /* the columns that can show */
    int32_t winding_mask; /* a sample is inside if its winding has any of these bits */

    const struct fine_edge *edges;
    const uint32_t *heads; /* of the list of edges that start in each row, counted from 1 */
    int32_t top;           /* the first of those rows */
    struct crossing *active;
    size_t count;

    /* By column: the change of winding, and a bit if an edge is there. All zero between rows. */
    int32_t *windings;
    size_t *marks;

    struct tally tally;
    size_t span_count;
    struct span spans[SPANS_AT_ONCE + WORD_BITS]; /* it is checked after each word of marks */
};

_Static_assert(MOST_SORTED <= WORD_BITS, "a sorted row's spans fit too");

static void tally_from(struct tally *tally, int32_t sample, int samples, int sign)
{
    int32_t pixel = sample / samples, before = sample % samples;

    tally->changes[pixel] += sign * (samples - before);
    tally->changes[pixel + 1] += sign * before;
    tally->left = pixel < tally->left ? pixel : tally->left;
    tally->right = pixel + 2 > tally->right ? pixel + 2 : tally->right;
}

static void paint_tally(struct sampler *sampler, int32_t y)
{
    const struct tally tally = sampler->tally;
    struct target *target = sampler->target;
    const double share = 1.0 / (sampler->samples * sampler->samples);
    int32_t inside = 0;

    for (int32_t x = tally.left; x < tally.right; x += QUAD) {
        struct quad quad = {(int16_t)x, (int16_t)y, 0};

        for (int i = 0; i < QUAD; i++) {
            inside += tally.changes[x + i];
            tally.changes[x + i] = 0;
            if (inside > 0)
                quad.alphas |= (uint32_t)(inside * share * target->alpha + ALPHA_ROUNDING) << 8 * i;
        }
        if (quad.alphas != 0)
            paint_quads(target, &quad, 1);
    }
    sampler->tally = (struct tally){tally.changes, INT32_MAX, 0};
}

static void flush_spans(struct sampler *sampler)
{
    if (sampler->samples == 1)
        paint_spans(sampler->target, sampler->spans, sampler->span_count);
    for (size_t i = 0; sampler->samples > 1 && i < sampler->span_count; i++) {
        tally_from(&sampler->tally, sampler->spans[i].left, sampler->samples, 1);
        tally_from(&sampler->tally, sampler->spans[i].right, sampler->samples, -1);
    }
    sampler->span_count = 0;
}

/* Takes the spans that have been written up to `end`, and gives the place for the next. */
static inline struct span *queue_spans(struct sampler *sampler, const struct span *end)
{
    sampler->span_count = (size_t)(end - sampler->spans);
    if (sampler->span_count >= SPANS_AT_ONCE)
        flush_spans(sampler);
    return sampler->spans + sampler->span_count;
}

/* A walk along a row from the left. */
struct row_walk {
    struct span *next;
    int32_t y, start, winding, winding_mask;
};

static inline struct row_walk row_walk_of(struct sampler *sampler, int32_t y)
{
    return (struct row_walk){sampler->spans + sampler->span_count, y,
                             .winding_mask = sampler->winding_mask};
}

/* Whether a span ends here is as good as random, so that takes no branch. */
static inline void row_walk_past(struct row_walk *walk, int32_t column, int32_t winding)
{
    walk->start = walk->winding & walk->winding_mask ? walk->start : column;
    walk->winding += winding;
    *walk->next = (struct span){walk->y, walk->start, column};
    walk->next += !(walk->winding & walk->winding_mask) & (walk->start < column);
}

/* Two edges bound every row until one ends or another starts. Gives the row after those. */
static int32_t sample_between_two(struct sampler *sampler, int32_t y, int32_t end)
{
    struct crossing one = sampler->active[0], other = sampler->active[1];
    const int32_t left = sampler->left, right = sampler->right;
    const uint32_t *head = &sampler->heads[y - sampler->top];
    struct span *next = sampler->spans + sampler->span_count;

    end = min_int(end, min_int(one.end, other.end));
    do {
        const int32_t a = crossing_take(&one, y, left, right);
        const int32_t b = crossing_take(&other, y, left, right);

        *next = (struct span){y, min_int(a, b), max_int(a, b)};
        next += a != b;
        if (next == sampler->spans + SPANS_AT_ONCE)
            next = queue_spans(sampler, next);
    } while (++y < end && *++head == 0);
    queue_spans(sampler, next);
    sampler->count = 0;
    if (one.end > y)
        sampler->active[sampler->count++] = one;
    if (other.end > y)
        sampler->active[sampler->count++] = other;
    return y;
}

static void sample_by_sorting(struct sampler *sampler, int32_t y)
{
    const int32_t left = sampler->left, right = sampler->right;
    const size_t count = sampler->count;
    struct crossing *kept = sampler->active;
    int32_t keys[MOST_SORTED]; /* twice the column, and 1 more if the edge runs down */

    for (size_t i = 0; i < count; i++) {
        struct crossing crossing = sampler->active[i];
        const int32_t key = 2 * crossing_take(&crossing, y, left, right) + (crossing.winding > 0);
        size_t at = i;

        for (; at > 0 && keys[at - 1] > key; at--)
            keys[at] = keys[at - 1];
        keys[at] = key;
        *kept = crossing;
        kept += crossing.end > y + 1;
    }
    sampler->count = (size_t)(kept - sampler->active);

    struct row_walk walk = row_walk_of(sampler, y);
    for (size_t i = 0; i < count; i++)
        row_walk_past(&walk, keys[i] >> 1, 2 * (keys[i] & 1) - 1);
    queue_spans(sampler, walk.next);
}

static void sample_by_columns(struct sampler *sampler, int32_t y)
{
    const int32_t left = sampler->left, right = sampler->right;
    int32_t *const windings = sampler->windings;
    size_t *const marks = sampler->marks;
    struct crossing *const active = sampler->active, *end = active + sampler->count;

    for (struct crossing *crossing = end; crossing-- != active;) {
        const size_t column = (uint32_t)crossing_take(crossing, y, left, right);

        windings[column] += crossing->winding;
        marks[column / WORD_BITS] |= (size_t)1 << column % WORD_BITS;
        if (crossing->end == y + 1)
            *crossing = *--end;
    }
    sampler->count = (size_t)(end - active);

    struct row_walk walk = row_walk_of(sampler, y);
    for (size_t word = (size_t)left / WORD_BITS; word <= (size_t)right / WORD_BITS; word++) {
        if (marks[word] == 0)
            continue;
        for (size_t bits = marks[word]; bits != 0; bits &= bits - 1) {
            const size_t column = word * WORD_BITS + (unsigned)__builtin_ctzl(bits);

            row_walk_past(&walk, (int32_t)column, windings[column]);
            windings[column] = 0;
        }
        marks[word] = 0;
        walk.next = queue_spans(sampler, walk.next);
    }
}

/* Sorting n columns takes about n * n / 4 moves, and a move costs about two empty words of marks.
 */
static bool is_crowded(const struct sampler *sampler)
{
    const size_t words = (size_t)(sampler->right - sampler->left) / WORD_BITS;

    return sampler->count > MOST_SORTED || sampler->count * sampler->count > 2 * words;
}

/* Adds the edges that start in a row to the active ones. False if memory is short. */
static inline bool activate(struct sampler *sampler, int32_t y)
{
    struct storage *storage = &sampler->target->scratch->crossings;
    size_t size = sampler->count * sizeof(struct crossing);

    for (uint32_t i = sampler->heads[y - sampler->top]; i != 0; i = sampler->edges[i - 1].next) {
        if (!storage_reserve(storage, size + sizeof(struct crossing)))
            return false;
        *(struct crossing *)((char *)storage->data + size) = crossing_of(&sampler->edges[i - 1]);
        size += sizeof(struct crossing);
    }
    sampler->active = storage->data;
    sampler->count = size / sizeof(struct crossing);
    return true;
}

static int sample_rows(struct sampler *sampler, int32_t y, int32_t end)
{
    while (y < end && activate(sampler, y)) {
        if (sampler->count == 2)
            y = sample_between_two(sampler, y, end);
        else if (is_crowded(sampler))
            sample_by_columns(sampler, y++);
        else
            sample_by_sorting(sampler, y++);
    }
    flush_spans(sampler);
    return y < end ? -ENOMEM : 0;
}

/* Lists the edges by their first rows. Gives the row after the last, or 0 if memory is short. */
static int32_t list_edges(struct sampler *sampler, struct fine_edge *edges, uint32_t count)
{
    struct storage *links = &sampler->target->scratch->links;
    int32_t top = INT32_MAX, bottom = 0;

    for (uint32_t i = 0; i < count; i++) {
        top = min_int(top, edges[i].first);
        bottom = max_int(bottom, edges[i].end);
    }

    const size_t size = (size_t)(bottom - top) * sizeof(uint32_t);
    if (!storage_reserve(links, size))
        return 0;

    uint32_t *heads = memset(links->data, 0, size);
    for (uint32_t i = 0; i < count; i++) {
        edges[i].next = heads[edges[i].first - top];
        heads[edges[i].first - top] = i + 1;
    }
    sampler->edges = edges;
    sampler->heads = heads;
    sampler->top = top;
    return bottom;
}

/* Keeps the rows to the columns that the edges reach, with a sample to spare for rounding. */
static void narrow_rows(struct sampler *sampler, uint32_t edge_count)
{
    double least = INFINITY, most = -INFINITY;

    for (const struct fine_edge *edge = sampler->edges; edge < sampler->edges + edge_count;
         edge++) {
        const double far =
            edge->is_half_ellipse ? edge->x0 + edge->x1 * (edge->y1 - edge->y0) / 2 : edge->x1;

        least = min_real(least, min_real(edge->x0, far));
        most = max_real(most, max_real(edge->x0, far));
    }
    sampler->left = sample_from(least - 1, sampler->left, sampler->right);
    sampler->right = sample_from(most + 1, sampler->left, sampler->right);
}

static int super_sample(struct sampler *sampler, uint32_t edge_count, int32_t bottom)
{
    const int32_t samples = sampler->samples;
    int status = 0;

    narrow_rows(sampler, edge_count); /* only super-sampled rows are long enough to repay it */
    for (int32_t y = sampler->top / samples; y * samples < bottom && status == 0; y++) {
        status = sample_rows(sampler, max_int(y * samples, sampler->top),
                             min_int((y + 1) * samples, bottom));
        paint_tally(sampler, y);
    }
    return status;
}

static bool reserve_rows(struct sampler *sampler)
{
    struct scratch *scratch = sampler->target->scratch;
    const size_t columns = (size_t)sampler->right + 1, words = columns / WORD_BITS + 1;
    const size_t pixels = (size_t)sampler->target->clip.right + 2 + QUAD;

    if (!storage_reserve(&scratch->cells,
                         words * sizeof(size_t) + (columns + pixels) * sizeof(int32_t)))
        return false;
    sampler->marks = scratch->cells.data;
    sampler->windings = (int32_t *)(sampler->marks + words);
    sampler->tally = (struct tally){sampler->windings + columns, INT32_MAX, 0};
    return true;
}

int sample_outline(struct target *target, const struct outline *outline)
{
    const int32_t samples = outline->samples;
    struct sampler sampler; /* set field by field, to spare clearing the spans */

    if (outline->status != 0 || outline->count == 0 || box_is_empty(&target->clip))
        return outline->status;
    sampler.target = target;
    sampler.samples = samples;
    sampler.left = target->clip.left * samples;
    sampler.right = target->clip.right * samples;
    sampler.winding_mask = outline->even_odd ? 1 : ~0;
    sampler.count = sampler.span_count = 0;

    const int32_t bottom = list_edges(&sampler, outline->edges->data, outline->count);
    if (bottom == 0 || !reserve_rows(&sampler))
        return -ENOMEM;
    return samples == 1 ? sample_rows(&sampler, sampler.top, bottom)
                        : super_sample(&sampler, outline->count, bottom);
}
