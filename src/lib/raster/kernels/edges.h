/*
 * Adds edges to a band's cells. A lane is a piece: one row of one edge. Most edges are short, so
 * the first rows of several are taken together; the rest of a long one fills the lanes by itself.
 *
 * A piece depends on its edge and row alone, and adds exactly its height in all.
 */
#ifndef RASTER_KERNELS_EDGES_H
#define RASTER_KERNELS_EDGES_H

#include "raster/band.h"
#include "raster/kernels/vector.h"

typedef int32_t edge_ends __attribute__((vector_size(16), aligned(4)));

/* Edges from the top down, with x from the band's left. */
struct descents {
    integers x, y, end;       /* where each starts, and the y at which it leaves the band */
    integers up;              /* all ones for an edge that ran upwards */
    reals slope, least, most; /* dx / dy; the range of x, from the start */
};

/* A piece that runs from `low` to `high` over more than two pixels. */
static __attribute__((noinline)) void add_long_piece(int32_t *cells, uint8_t *marks, int32_t low,
                                                     int32_t high, int32_t height)
{
    const size_t first = (size_t)low >> EDGE_SHIFT, last = (size_t)high >> EDGE_SHIFT;
    const int64_t flatness = (int64_t)((double)height * (1 << SLOPE_SHIFT) / (high - low));
    const int64_t run = EDGE_ONE - (low & EDGE_FRACTION), over = high & EDGE_FRACTION;
    const int32_t beyond = (int32_t)(over * over * flatness >> (SLOPE_SHIFT + EDGE_SHIFT + 1));
    int32_t before = (int32_t)(run * run * flatness >> (SLOPE_SHIFT + EDGE_SHIFT + 1));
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

#if LANES == 1

/* The arithmetic of the vectors below, but each row starts where the one before it ended. */
ALWAYS_INLINE void add_edge(const struct band *band, const struct edge *edge)
{
    const bool is_up = edge->y1 < edge->y0;
    const int32_t y = is_up ? edge->y1 : edge->y0, last_y = is_up ? edge->y0 : edge->y1;
    const int32_t x = is_up ? edge->x1 : edge->x0, run = edge->x0 + edge->x1 - 2 * x;
    const int32_t end = min_int(last_y, (band->top + band->rows) * EDGE_ONE);
    int32_t top = max_int(y, band->top * EDGE_ONE);

    if (top >= end)
        return;

    const float length = (float)abs(run), slope = length / (float)(last_y - y);
    const int32_t most = (int32_t)(length * (1 - 0x1p-23F));
    const int32_t start_x = x - band->left * EDGE_ONE, sign = is_up ? -1 : 1;
    const size_t row = (size_t)((top >> EDGE_SHIFT) - band->top);
    int32_t *row_cells = band->cells + row * band->stride;
    uint8_t *marks = band->marks + (row << band->mark_shift);
    int32_t from = top == y ? 0 : min_int((int32_t)((float)(top - y) * slope), most);

    for (;; row_cells += band->stride, marks += (size_t)1 << band->mark_shift) {
        const int32_t bottom = min_int((top | EDGE_FRACTION) + 1, end);
        const int32_t to = min_int((int32_t)((float)(bottom - y) * slope), most);
        const int32_t low = run < 0 ? start_x - to : start_x + from, width = to - from;
        const int32_t start = low & EDGE_FRACTION, stop = start + width;
        const int32_t height = (bottom - top) * sign, column = low >> EDGE_SHIFT;
        const float half_height = (float)height * (0.5F / EDGE_ONE);
        int32_t *cells = row_cells + column;

        if (stop > 2 * EDGE_ONE) {
            add_long_piece(row_cells, marks, low, low + width, height);
        } else {
            int32_t both = (int32_t)(half_height * (float)(start + stop));

            if (stop > EDGE_ONE) {
                const float over = (float)(stop - EDGE_ONE);
                const int32_t second = (int32_t)(half_height * over * over / (float)(width | 1));

                both -= second;
                cells[1] -= second;
                cells[2] += second;
                marks[(column + 2) >> 2] = 0xFF;
            }
            cells[0] += height - both;
            cells[1] += both;
            marks[column >> 2] = marks[(column + 1) >> 2] = 0xFF;
        }
        if (bottom == end)
            return;
        top = bottom;
        from = to;
    }
}

static void add_edges(const struct band *original, const struct edge *edges, size_t count)
{
    const struct band band = *original;

    for (size_t i = 0; i < count; i++)
        add_edge(&band, &edges[i]);
}

#else

ALWAYS_INLINE reals offset_at(const struct descents *edges, integers y)
{
    return lesser(greater(to_reals(y - edges->y) * edges->slope, edges->least), edges->most);
}

/* Each lane changes three cells in a row. */
ALWAYS_INLINE void add_to_cells(int32_t *cells, integers places, integers first, integers second,
                                integers third)
{
    int32_t at[LANES];

    spill(at, places);
#if defined(KERNELS_neon)
    const int32x4x2_t even = vzipq_s32((int32x4_t)first, (int32x4_t)third);
    const int32x4x2_t odd = vzipq_s32((int32x4_t)second, vdupq_n_s32(0));

#pragma GCC unroll 4
    for (int lane = 0; lane < LANES; lane++)
        vst1q_s32(cells + at[lane],
                  vld1q_s32(cells + at[lane]) +
                      vzipq_s32(even.val[lane / 2], odd.val[lane / 2]).val[lane % 2]);
#else
    int32_t changes[3][LANES];

    spill(changes[0], first);
    spill(changes[1], second);
    spill(changes[2], third);
#pragma GCC unroll 8
    for (int lane = 0; lane < LANES; lane++) {
        cells[at[lane]] += changes[0][lane];
        cells[at[lane] + 1] += changes[1][lane];
        cells[at[lane] + 2] += changes[2][lane];
    }
#endif
}

/*
 * Most pieces stay within two pixels. What such a piece leaves uncovered of both is its height
 * times its mean x, and of the second a triangle, so its three cells need no branch.
 */
ALWAYS_INLINE void add_pieces(const struct band *band, const struct descents *edges, integers row)
{
    const integers top = greater_whole(row << EDGE_SHIFT, edges->y);
    const integers bottom = lesser_whole((row + 1) << EDGE_SHIFT, edges->end);
    const reals from = offset_at(edges, top), to = offset_at(edges, bottom);
    const integers low = edges->x + truncated(lesser(from, to));
    const integers high = edges->x + truncated(greater(from, to));
    const integers is_there = bottom > top, start = low & EDGE_FRACTION, stop = high - low + start;
    const integers is_long = is_there & (stop > 2 * EDGE_ONE), is_short = is_there ^ is_long;
    const integers whole_height = ((bottom - top) ^ edges->up) - edges->up;
    const integers height = whole_height & is_short, column = low >> EDGE_SHIFT;
    const reals over = greater(to_reals(stop - EDGE_ONE), splat(0));
    const reals half_height = to_reals(height) * (0.5F / EDGE_ONE);
    const integers both = truncated(half_height * to_reals(start + stop));
    const integers second = truncated(half_height * over * over / to_reals((high - low) | 1));
    const integers rows = (row - band->top) & is_there, marks = rows << band->mark_shift;
    int32_t marked_at[2][LANES];

    add_to_cells(band->cells, rows * (int32_t)band->stride + column, height - both + second,
                 both - second - second, second);
    /* A lane with nothing to add marks the spare place before the first. */
    spill(marked_at[0], (marks + (column >> 2)) | ~is_short);
    spill(marked_at[1], (marks + ((column + 2) >> 2)) | ~is_short);
#pragma GCC unroll 8
    for (int lane = 0; lane < LANES; lane++)
        band->marks[marked_at[0][lane]] = band->marks[marked_at[1][lane]] = 0xFF;
    for (uint32_t lanes = lanes_set(is_long); lanes != 0; lanes &= lanes - 1) {
        int lane = __builtin_ctz(lanes);

        add_long_piece(band->cells + (size_t)rows[lane] * band->stride, band->marks + marks[lane],
                       low[lane], high[lane], whole_height[lane]);
    }
}

/* Each edge's x0, y0, x1 and y1, a vector of each. */
ALWAYS_INLINE void load_edges(const struct edge *edges, integers ends[4])
{
#if defined(KERNELS_neon)
    const int32x4x4_t loaded = vld4q_s32(&edges->x0);

#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        ends[i] = (integers)loaded.val[i];
#else
    integers rows[4], pairs[4];

    memcpy(rows, edges, sizeof rows);
    for (int i = 0; i < 4; i += 2) {
        pairs[i] = SHUFFLE_FOURS(rows[i], rows[i + 1], 0, LANES, 1, LANES + 1);
        pairs[i + 1] = SHUFFLE_FOURS(rows[i], rows[i + 1], 2, LANES + 2, 3, LANES + 3);
    }
    for (ptrdiff_t i = 0; i < 2; i++) {
        ends[2 * i] = SHUFFLE_FOURS(pairs[i], pairs[i + 2], 0, 1, LANES, LANES + 1);
        ends[2 * i + 1] = SHUFFLE_FOURS(pairs[i], pairs[i + 2], 2, 3, LANES + 2, LANES + 3);
    }
#endif
}

ALWAYS_INLINE void add_some_edges(const struct band *band, const struct edge *edges)
{
    integers ends[4];

    load_edges(edges, ends);

    const integers up = ends[3] < ends[1], swap = (ends[0] ^ ends[2]) & up;
    const integers y = lesser_whole(ends[1], ends[3]), last_y = greater_whole(ends[1], ends[3]);
    const reals run = to_reals((ends[2] ^ swap) - (ends[0] ^ swap));
    const struct descents all = {
        (ends[0] ^ swap) - band->left * EDGE_ONE,
        y,
        lesser_whole(last_y, (band->top + band->rows) * EDGE_ONE + (integers){0}),
        up,
        run / greater(to_reals(last_y - y), splat(1)),
        /* As a float a long run is rounded, and must not be carried past the edge's end. */
        lesser(run * (1 - 0x1p-23F), splat(0)),
        greater(run * (1 - 0x1p-23F), splat(0)),
    };
    integers row = greater_whole(y >> EDGE_SHIFT, band->top + (integers){0});
    uint32_t lanes;

    /* The edges go on side by side while most have rows left, or one has just one. */
    do {
        add_pieces(band, &all, row);
        row += 1;
        lanes = lanes_set(all.end > row << EDGE_SHIFT);
    } while (lanes != 0 && (count_lanes(lanes) >= LANES * 3 / 4 ||
                            (lanes & ~lanes_set(all.end > (row + 1) << EDGE_SHIFT)) != 0));
    for (; lanes != 0; lanes &= lanes - 1) {
        const int i = __builtin_ctz(lanes);
        const integers zero = {0};
        const struct descents one = {all.x[i] + zero,   all.y[i] + zero,     all.end[i] + zero,
                                     all.up[i] + zero,  splat(all.slope[i]), splat(all.least[i]),
                                     splat(all.most[i])};

        for (int32_t first = row[i]; first <= (all.end[i] - 1) >> EDGE_SHIFT; first += LANES)
            add_pieces(band, &one, first + lane_numbers());
    }
}

static void add_edges(const struct band *original, const struct edge *edges, size_t count)
{
    const struct band band = *original;
    struct edge rest[LANES];

    for (size_t done = 0; done < count; done += LANES) {
        const struct edge *some = edges + done;

        if (count - done < LANES) {
            for (size_t i = 0; i < LANES; i++)
                rest[i] = i < count - done ? some[i] : (struct edge){some->x0, 0, some->x0, 0};
            some = rest;
        }
        add_some_edges(&band, some);
    }
}

#endif

/* The least and greatest coordinates. */
static struct box bound_edges(const struct edge *edges, size_t count)
{
#if LANES == 1
    struct box box = {edges->x0, edges->y0, edges->x0, edges->y0};

    for (const struct edge *edge = edges; edge < edges + count; edge++)
        box = (struct box){min_int(box.left, min_int(edge->x0, edge->x1)),
                           min_int(box.top, min_int(edge->y0, edge->y1)),
                           max_int(box.right, max_int(edge->x0, edge->x1)),
                           max_int(box.bottom, max_int(edge->y0, edge->y1))};
    return box;
#else
    edge_ends low, high;

    memcpy(&low, edges, sizeof low);
    high = low;
    for (const struct edge *edge = edges + 1; edge < edges + count; edge++) {
        edge_ends ends;

        memcpy(&ends, edge, sizeof ends);
#if defined(KERNELS_avx2)
        low = (edge_ends)_mm_min_epi32((__m128i)low, (__m128i)ends);
        high = (edge_ends)_mm_max_epi32((__m128i)high, (__m128i)ends);
#else
        low = lesser_whole(low, ends);
        high = greater_whole(high, ends);
#endif
    }
    return (struct box){(int32_t)min_int(low[0], low[2]), (int32_t)min_int(low[1], low[3]),
                        (int32_t)max_int(high[0], high[2]), (int32_t)max_int(high[1], high[3])};
#endif
}

#endif
