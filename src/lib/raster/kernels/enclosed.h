/*
 * The share of a pixel that a few pieces enclose. It is cut into slabs in which no piece starts,
 * ends or crosses another, so that each slab's share is that of its middle line. A lane is a slab.
 */
#ifndef RASTER_KERNELS_ENCLOSED_H
#define RASTER_KERNELS_ENCLOSED_H

#include "raster/kernels/vector.h"
#include "raster/piece.h"

#define MOST_CUTS (2 + 3 * FEW_PIECES + FEW_PIECES * (FEW_PIECES - 1) / 2)

/* The pieces that have any height, side by side. */
struct slopes {
    int count;
    float x[FEW_PIECES + LANES], slope[FEW_PIECES + LANES];
    float top[FEW_PIECES + LANES], bottom[FEW_PIECES + LANES];
    int32_t sign[FEW_PIECES];
};

/* The heights strictly inside the pixel at which it is cut. */
struct cuts {
    int count;
    int32_t at[MOST_CUTS + LANES];
};

ALWAYS_INLINE void add_cut(struct cuts *cuts, int32_t y)
{
    cuts->at[cuts->count] = y;
    cuts->count += (uint32_t)(y - 1) < EDGE_ONE - 1;
}

ALWAYS_INLINE reals load_reals(const float *at)
{
    reals loaded;

    memcpy(&loaded, at, sizeof loaded);
    return loaded;
}

ALWAYS_INLINE void cut_at_crossings(struct cuts *cuts, const struct slopes *all)
{
    for (int i = 1; i < all->count; i++) {
        for (int j = 0; j < i; j += LANES) {
            reals other_top = load_reals(all->top + j), other_slope = load_reals(all->slope + j);
            reals top = greater(other_top, splat(all->top[i]));
            reals height = lesser(load_reals(all->bottom + j), splat(all->bottom[i])) - top;
            reals gap = (load_reals(all->x + j) + (top - other_top) * other_slope) -
                        (all->x[i] + (top - all->top[i]) * all->slope[i]);
            reals last_gap = gap + height * (other_slope - all->slope[i]);
            /* Pieces that share an end may seem to cross there by rounding. */
            integers crosses = (lesser(gap, last_gap) < -1) & (greater(gap, last_gap) > 1) &
                               (height > 0) & (lane_numbers() < i - j);

            for (uint32_t lanes = lanes_set(crosses); lanes != 0; lanes &= lanes - 1) {
                int k = __builtin_ctz(lanes);

                add_cut(cuts, (int32_t)(top[k] + height[k] * gap[k] / (gap[k] - last_gap[k])));
            }
        }
    }
}

/* By counting, which has no branch to mispredict. Gives how many slabs `sorted` bounds. */
ALWAYS_INLINE int sort_cuts(struct cuts *cuts, int32_t sorted[MOST_CUTS + 2 * LANES])
{
    const integers end = EDGE_ONE + (integers){0};
    int32_t ranks[MOST_CUTS + LANES], ordered[MOST_CUTS];
    int slabs = 0;

    for (int i = 0; i < cuts->count; i++)
        cuts->at[i] = cuts->at[i] * 128 + i;
    for (int first = 0; first < cuts->count; first += LANES) {
        integers keys, rank = {0};

        memcpy(&keys, cuts->at + first, sizeof keys);
        for (int i = 0; i < cuts->count; i++)
            rank -= keys > cuts->at[i];
        memcpy(ranks + first, &rank, sizeof rank);
    }
    for (int i = 0; i < cuts->count; i++)
        ordered[ranks[i]] = cuts->at[i] / 128;
    sorted[0] = 0;
    for (int i = 0, last = 0; i < cuts->count; last = ordered[i++]) {
        slabs += ordered[i] != last;
        sorted[slabs] = ordered[i];
    }
    memcpy(sorted + slabs + 1, &end, sizeof end);
    return slabs + 1;
}

/* `winding` is at the left side, and `inside` the bits of a winding that put a point inside. */
ALWAYS_INLINE integers length_inside(const struct slopes *all, reals y, integers winding,
                                     int32_t inside)
{
    integers places[FEW_PIECES], signs[FEW_PIECES];
    integers length = ((winding & inside) != 0) & EDGE_ONE;

    /* The index in the low bits settles ties, so the pieces are in one order whatever rounds. */
    for (int i = 0; i < all->count; i++) {
        reals x = clamped(all->x[i] + (y - all->top[i]) * all->slope[i], 0, EDGE_ONE);

        places[i] = truncated(x) << 4 | i;
        signs[i] = (y > all->top[i]) & (y < all->bottom[i]) & all->sign[i];
    }
    for (int i = 0; i < all->count; i++) {
        integers before = winding, rest = EDGE_ONE - (places[i] >> 4);

        for (int j = 0; j < all->count; j++)
            before += (places[i] > places[j]) & signs[j];
        length +=
            (((before & inside) == 0) & rest) - ((((before + signs[i]) & inside) == 0) & rest);
    }
    return length;
}

static int32_t enclosed(const struct piece *pieces, int count, int32_t base, bool even_odd)
{
    struct slopes all = {0};
    struct cuts cuts;
    int32_t sorted[MOST_CUTS + 2 * LANES], share = 0;
    integers shares = {0};

    cuts.count = 0;
    for (const struct piece *piece = pieces; piece < pieces + count; piece++) {
        int height = piece->y1 - piece->y0;

        all.x[all.count] = piece->x0;
        all.slope[all.count] = (float)(piece->x1 - piece->x0) / (float)(height + (height == 0));
        all.top[all.count] = piece->y0;
        all.bottom[all.count] = piece->y1;
        all.sign[all.count] = (int32_t)piece->sign;
        all.count += height > 0;
        add_cut(&cuts, piece->y0);
        add_cut(&cuts, piece->y1);
    }
    cut_at_crossings(&cuts, &all);
    for (int first = 0, slabs = sort_cuts(&cuts, sorted); first < slabs; first += LANES) {
        integers top, bottom, winding = base + (integers){0};

        memcpy(&top, sorted + first, sizeof top);
        memcpy(&bottom, sorted + first + 1, sizeof bottom);
        for (const struct piece *piece = pieces; piece < pieces + count; piece++)
            winding += (top >= piece->step_y) & piece->step;
        shares += length_inside(&all, to_reals(top + bottom) * 0.5F, winding, even_odd ? 1 : -1) *
                  (bottom - top);
    }
    for (int lane = 0; lane < LANES; lane++)
        share += shares[lane];
    return (share + EDGE_ONE / 2) >> EDGE_SHIFT;
}

#endif
