#include "raster/overlap.h"

#include "raster/kernels/kernels.h"

/* In one band, which for so dense a shape is one row: 64 MiB. */
#define MOST_PIECES (1 << 22)

/* That leaves squares of 1/128 pixel, in which a wrong share is of no account. */
#define MOST_HALVINGS 14

struct listed_piece {
    struct piece piece;
    uint32_t next;
};

/* An edge from the top down, with x from the band's left. */
struct descent {
    int32_t x0, y0, x1, y1;
    int32_t sign;
    int64_t slope, flatness; /* dx / dy, and dy / |dx| */
};

static inline struct descent descent_of(const struct edge *edge, const struct band *band)
{
    const int32_t left = band->left * EDGE_ONE, up = (edge->y1 - edge->y0) >> 31;
    const int32_t swap_x = (edge->x0 ^ edge->x1) & up, swap_y = (edge->y0 ^ edge->y1) & up;
    struct descent descent = {(edge->x0 ^ swap_x) - left, edge->y0 ^ swap_y,
                              (edge->x1 ^ swap_x) - left, edge->y1 ^ swap_y, .sign = up | 1};
    const int32_t dx = descent.x1 - descent.x0, dy = descent.y1 - descent.y0;

    descent.slope = (int64_t)((double)dx * (1 << SLOPE_SHIFT) / (dy + (dy == 0)));
    descent.flatness = (int64_t)((double)dy * (1 << SLOPE_SHIFT) / (abs(dx) + (dx == 0)));
    return descent;
}

/* It depends on y alone, so where a band starts cannot move an edge. */
static inline int32_t descent_x(const struct descent *descent, int32_t y)
{
    return descent->x0 +
           (int32_t)(((y - descent->y0) * descent->slope + (1 << (SLOPE_SHIFT - 1))) >>
                     SLOPE_SHIFT);
}

/* One row of the band, for one edge. Pieces go to `list`, which moves on by `advance`. */
struct row {
    int32_t *cells;
    uint32_t *heads;
    uint8_t *marks;
    struct listed_piece *list;
    uint32_t count, advance;
};

static inline void add_piece(struct row *row, size_t column, struct piece piece)
{
    int32_t left = piece_left(&piece);

    row->cells[column] += (piece.y1 - piece.y0) * piece.sign - left;
    row->cells[column + 1] += left;
    row->marks[column / QUAD] = row->marks[(column + 1) / QUAD] = 0xFF;
    row->list[row->count] = (struct listed_piece){piece, row->heads[column]};
    row->count += row->advance;
    row->heads[column] = row->count;
}

/* The edge's part in one row, where y is from the row's top. */
static inline void add_row(struct row *row, const struct descent *edge, int32_t x, int32_t y,
                           int32_t last_x, int32_t last_y)
{
    const int32_t first_x = x, first_y = y, leftwards = last_x < x, way = 1 - 2 * leftwards;
    const int8_t sign = (int8_t)edge->sign, step = (int8_t)(-way * sign);
    int32_t column = x >> EDGE_SHIFT, comes_through = 0;

    /* A piece comes through the left side at its top if it goes right, else at its bottom. */
    for (; column != last_x >> EDGE_SHIFT; column += way, comes_through = !leftwards) {
        const int32_t left = column * EDGE_ONE, side = left + (leftwards ? 0 : EDGE_ONE);
        const int32_t next_y = (int32_t)min_int(
            first_y + (abs(side - first_x) * edge->flatness >> SLOPE_SHIFT), last_y);

        add_piece(row, (size_t)column,
                  (struct piece){(uint16_t)(x - left), (uint16_t)y, (uint16_t)(side - left),
                                 (uint16_t)next_y, (uint16_t)(leftwards ? next_y : y), sign,
                                 (int8_t)(step * (leftwards | comes_through))});
        x = side;
        y = next_y;
    }
    add_piece(row, (size_t)column,
              (struct piece){(uint16_t)(x - column * EDGE_ONE), (uint16_t)y,
                             (uint16_t)(last_x & EDGE_FRACTION), (uint16_t)last_y, (uint16_t)y,
                             sign, (int8_t)(step * comes_through)});
}

void overlaps_add_edge(struct overlaps *overlaps, const struct band *band, const struct edge *whole)
{
    const struct descent edge = descent_of(whole, band);
    const int32_t top = band->top * EDGE_ONE, bottom = top + band->rows * EDGE_ONE;
    const int32_t end = (int32_t)min_int(edge.y1, bottom);
    int32_t y = (int32_t)max_int(edge.y0, top), x = descent_x(&edge, y);
    struct listed_piece ignored;

    if (y >= end && (edge.y0 != edge.y1 || y != edge.y0 || y >= bottom))
        return;

    size_t most =
        overlaps->count + 3 + (size_t)((end - y) >> EDGE_SHIFT) +
        (size_t)(abs((end == edge.y1 ? edge.x1 : descent_x(&edge, end)) - x) >> EDGE_SHIFT);
    overlaps->is_full |= most > MOST_PIECES || !storage_reserve(&overlaps->scratch->pieces,
                                                                most * sizeof(struct listed_piece));

    size_t first = (size_t)((y >> EDGE_SHIFT) - band->top);
    struct row row = {band->cells + first * band->stride,
                      overlaps->heads + first * band->stride,
                      band->marks + (first << band->mark_shift),
                      overlaps->is_full ? &ignored : overlaps->scratch->pieces.data,
                      overlaps->is_full ? 0 : overlaps->count,
                      !overlaps->is_full};
    do {
        const int32_t row_top = y & ~EDGE_FRACTION;
        const int32_t next_y = (int32_t)min_int(row_top + EDGE_ONE, end);
        const int32_t next_x = next_y == edge.y1 ? edge.x1 : descent_x(&edge, next_y);

        add_row(&row, &edge, x, y - row_top, next_x, next_y - row_top);
        x = next_x;
        y = next_y;
        row.cells += band->stride;
        row.heads += band->stride;
        row.marks += (size_t)1 << band->mark_shift;
    } while (y < end);
    overlaps->count = row.count;
}

/* A pixel, or a part of one that is stretched to the same square. */
struct square {
    struct piece *pieces;
    size_t count;
    int32_t mean; /* of the winding */
};

static int32_t whole_windings(int32_t mean)
{
    return (mean + EDGE_ONE / 2) >> EDGE_SHIFT;
}

static inline bool is_on_a_side(int32_t x, int32_t y)
{
    return ((x & EDGE_FRACTION) == 0) | ((y & EDGE_FRACTION) == 0);
}

/* A 1 in each byte from that of the strip that holds `y`, where a strip is an eighth of the rows.
 */
static inline uint64_t strips_from(int32_t y)
{
    const int half_shift = (y >> (EDGE_SHIFT - 3)) * 4;

    return UINT64_C(0x0101010101010101) << half_shift << half_shift;
}

static inline uint64_t strips_below(int32_t y)
{
    return strips_from(y + EDGE_ONE / 8 - 1);
}

/* Gives the base, and whether the winding cannot be both 0 and 2, so that its mean tells all. */
static bool is_plain(const struct square *square, bool even_odd, int32_t *base)
{
    const int way = square->mean < 0 ? -1 : 1; /* from 0 */
    uint64_t strips = 0;                       /* the least that the terms add in each, that way */
    int32_t terms = 0, loose_ends = 0;
    unsigned ways = 0;

    for (const struct piece *piece = square->pieces; piece < square->pieces + square->count;
         piece++) {
        const int across = (piece->x1 - piece->x0) * piece->sign;
        const uint64_t lowers = -(uint64_t)((piece->step ? piece->step : piece->sign) != way);
        const uint64_t below = strips_below(piece->y1), has_step = -(uint64_t)(piece->step != 0);

        terms += piece_term(piece);
        strips += (below & (lowers ^ has_step)) - (strips_from(piece->y0) & lowers);
        loose_ends += is_on_a_side(piece->x0, piece->y0) + is_on_a_side(piece->x1, piece->y1);
        ways |= (unsigned)(across > 0) | (unsigned)(across < 0) << 1 | 4U << (piece->sign < 0);
    }
    *base = whole_windings(square->mean - terms);

    /* One chain that never turns back along one of the axes cannot cross itself. */
    if (loose_ends <= 2 && ways != 15)
        return true;

    const int32_t height = *base * way;
    if (even_odd || height > (int64_t)square->count || square->count > 60)
        return !even_odd && height > (int64_t)square->count;
    strips += strips_from(0) * (uint64_t)(127 + max_int(height, -60));
    return (strips >> 7 & strips_from(0)) == strips_from(0);
}

static uint16_t between(int32_t a0, int32_t b0, int32_t a1, int32_t b1, int32_t a)
{
    return (uint16_t)(b0 + (a - a0) * (b1 - b0) / (a1 - a0));
}

/* The top or bottom half. Gives the mean winding along its left side, less the base. */
static int32_t take_rows(const struct square *whole, int32_t top, struct square *half)
{
    const int32_t middle = EDGE_ONE / 2;
    int32_t along_side = 0;

    for (size_t i = 0; i < whole->count; i++) {
        struct piece piece = whole->pieces[i];
        bool step_is_here = (piece.step_y >= middle) == (top > 0);

        along_side += piece.step * 2 * (int32_t)clamp_int(top + middle - piece.step_y, 0, middle);
        if (top > 0 ? piece.y1 < middle : piece.y0 >= middle)
            continue;
        if (piece.y0 < middle && piece.y1 >= middle) {
            *(top > 0 ? &piece.x0 : &piece.x1) =
                between(piece.y0, piece.x0, piece.y1, piece.x1, middle);
            *(top > 0 ? &piece.y0 : &piece.y1) = (uint16_t)middle;
        }
        piece.y0 = (uint16_t)(2 * (piece.y0 - top));
        piece.y1 = (uint16_t)(2 * (piece.y1 - top));
        piece.step_y = (uint16_t)(2 * (piece.step_y - top));
        piece.step = (int8_t)(step_is_here ? piece.step : 0);
        half->pieces[half->count++] = piece;
    }
    return along_side;
}

/* The same for the left or right half. */
static int32_t take_columns(const struct square *whole, int32_t left, struct square *half)
{
    const int32_t middle = EDGE_ONE / 2;
    int32_t along_side = 0;

    for (size_t i = 0; i < whole->count; i++) {
        struct piece piece = whole->pieces[i];
        bool starts_here = (piece.x0 >= middle) == (left > 0);
        bool ends_here = (piece.x1 >= middle) == (left > 0);

        along_side += piece.step * (EDGE_ONE - piece.step_y);
        if (left > 0) {
            along_side += (piece.y1 - piece.y0) * piece.sign;
            piece.step = 0;
        }
        if (!starts_here && !ends_here)
            continue;
        if (starts_here != ends_here) {
            uint16_t y = between(piece.x0, piece.y0, piece.x1, piece.y1, middle);

            *(ends_here ? &piece.x0 : &piece.x1) = (uint16_t)middle;
            *(ends_here ? &piece.y0 : &piece.y1) = y;
            if (left > 0) {
                piece.step_y = y;
                piece.step = (int8_t)(ends_here ? -piece.sign : piece.sign);
            }
        }
        if (left > 0)
            along_side -= (piece.y1 - piece.y0) * piece.sign;
        piece.x0 = (uint16_t)(2 * (piece.x0 - left));
        piece.x1 = (uint16_t)(2 * (piece.x1 - left));
        half->pieces[half->count++] = piece;
    }
    return along_side;
}

/* There is room after the square's pieces for those of each level of halves. */
static int32_t exact_share(const struct overlaps *overlaps, const struct square *square,
                           bool even_odd, int halvings)
{
    int32_t base, sum = 0;

    if (is_plain(square, even_odd, &base) || halvings == MOST_HALVINGS)
        return share_of_winding(square->mean, even_odd);
    if (square->count <= FEW_PIECES)
        return overlaps->kernels->enclosed(square->pieces, (int)square->count, base, even_odd);
    for (int32_t start = 0; start < EDGE_ONE; start += EDGE_ONE / 2) {
        struct square half = {square->pieces + square->count, 0, base * EDGE_ONE};

        half.mean += (halvings % 2 ? take_columns : take_rows)(square, start, &half);
        for (const struct piece *piece = half.pieces; piece < half.pieces + half.count; piece++)
            half.mean += (piece->y1 - piece->y0) * piece->sign - piece_left(piece);
        sum += exact_share(overlaps, &half, even_odd, halvings + 1);
    }
    return sum / 2;
}

/* How much to add to a pixel's mean winding, to make it the share that is truly inside. */
static int32_t correction(const struct overlaps *overlaps, uint32_t head, int32_t mean,
                          bool even_odd)
{
    const struct listed_piece *list = overlaps->scratch->pieces.data;
    struct storage *splits = &overlaps->scratch->splits;
    struct piece few[FEW_PIECES];
    struct square square = {few, 0, mean};
    uint32_t link = head;

    for (; link != 0 && square.count < FEW_PIECES; link = list[link - 1].next)
        few[square.count++] = list[link - 1].piece;
    if (link != 0) {
        size_t count = FEW_PIECES;

        for (uint32_t rest = link; rest != 0; rest = list[rest - 1].next)
            count++;
        if (!storage_reserve(splits, count * (MOST_HALVINGS + 1) * sizeof(struct piece)))
            return 0;
        square.pieces = memcpy(splits->data, few, sizeof few);
        for (; link != 0; link = list[link - 1].next)
            square.pieces[square.count++] = list[link - 1].piece;
    }
    return exact_share(overlaps, &square, even_odd, 0) - mean;
}

void overlaps_correct(struct overlaps *overlaps, const struct band *band)
{
    const struct listed_piece *list = overlaps->scratch->pieces.data;
    const size_t marks = (size_t)band->rows << band->mark_shift;
    int32_t mean = 0, added = 0; /* to the pixel before */

    for (size_t first = 0; first < marks; first += MARKS_AT_ONCE) {
        for (uint64_t bits = overlaps->kernels->marked(band->marks + first); bits != 0;
             bits &= bits - 1) {
            size_t mark = first + (size_t)__builtin_ctzll(bits), row = mark >> band->mark_shift;
            size_t quad = row * band->stride + (mark - (row << band->mark_shift)) * QUAD;

            for (size_t cell = quad; cell < quad + QUAD; cell++) {
                uint32_t head = overlaps->heads[cell];
                bool is_crowded = head != 0 && !overlaps->is_full && list[head - 1].next != 0;

                mean += band->cells[cell];
                band->cells[cell] -= added;
                added = is_crowded ? correction(overlaps, head, mean, band->even_odd) : 0;
                band->cells[cell] += added;
                overlaps->heads[cell] = 0;
            }
        }
    }
    overlaps->count = 0;
    overlaps->is_full = false;
}
