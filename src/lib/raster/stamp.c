#include "raster/stamp.h"

#include "canvas/lines.h"

#include <errno.h>

#define REACH 16 /* the greatest |dx| and |dy| */
#define MARGIN 4 /* how far past an end the widest square cap reaches */

/* The sheet that a stamp is made on. The line's upper end is at (START_X, MARGIN). */
#define START_X (REACH + MARGIN)
#define COLUMNS (2 * START_X + QUAD)
#define ROWS (REACH + 1 + 2 * MARGIN)
#define MAX_QUADS (ROWS * COLUMNS / QUAD)

/* Most lines of a map have two or fewer. A blank quad costs less than a mispredicted count. */
#define LEAST_QUADS 2

struct stamp {
    uint16_t first, count; /* of the scratch's stamp_quads; first is 0 until it is made */
};

struct stamps {
    double width;
    enum rastrum_cap cap;
    uint16_t used; /* the widest pen needs under 20,000 quads */
    struct stamp index[REACH + 1][2 * REACH + 1];
};

static uint16_t collect_quads(struct quad *quads, uint8_t sheet[ROWS][COLUMNS])
{
    uint16_t count = 0;

    for (int y = 0; y < ROWS; y++) {
        for (int x = 0; x + QUAD <= COLUMNS; x++) {
            if (sheet[y][x] == 0)
                continue;
            quads[count++] =
                (struct quad){(uint16_t)x, (uint16_t)y, pixel_load(&sheet[y][x], QUAD)};
            x += QUAD - 1;
        }
    }
    for (; count < LEAST_QUADS; count++)
        quads[count] = (struct quad){START_X, (uint16_t)(MARGIN + 1 + count), 0};
    return count;
}

/* Draws the line in white on black, the ordinary way, and keeps what is not black. */
static int make_stamp(const struct rastrum_canvas *canvas, struct stamp *stamp, int dx, int dy)
{
    struct scratch *scratch = canvas->scratch;
    uint8_t pixels[ROWS][COLUMNS] = {{0}};
    struct box whole = {0, 0, COLUMNS, ROWS};
    struct rastrum_canvas sheet = {
        .clip = whole,
        .bounds = whole,
        .surface = {*pixels, 1, COLUMNS, *layout_of(RASTRUM_FORMAT_GREY8)},
        .kernels = canvas->kernels,
        .pen = canvas->pen,
        .scratch = scratch,
    };
    uint16_t used = scratch->stamps->used;

    rastrum_set_color(&sheet, 0xFFFFFFFF);
    if (!buffer_reserve(&scratch->stamp_quads, (size_t)(used + MAX_QUADS) * sizeof(struct quad)) ||
        lines_draw_wide(&sheet, START_X, MARGIN, START_X + dx, MARGIN + dy) != 0)
        return -ENOMEM;
    *stamp = (struct stamp){used,
                            collect_quads((struct quad *)scratch->stamp_quads.data + used, pixels)};
    scratch->stamps->used += stamp->count;
    return 0;
}

static bool are_for_pen(const struct stamps *stamps, const struct pen *pen)
{
    return stamps && stamps->width == pen->width && stamps->cap == pen->cap;
}

static int reset_stamps(struct rastrum_canvas *canvas)
{
    struct scratch *scratch = canvas->scratch;

    if (!scratch->stamps)
        scratch->stamps = malloc(sizeof *scratch->stamps);
    if (!scratch->stamps)
        return -ENOMEM;
    *scratch->stamps = (struct stamps){canvas->pen.width, canvas->pen.cap, .used = 1};
    return 0;
}

static void paint_translucent(struct rastrum_canvas *canvas, int32_t x, int32_t y,
                              const struct quad *quads, size_t count)
{
    struct quad faded[MAX_QUADS];

    for (size_t i = 0; i < count; i++)
        faded[i] =
            (struct quad){quads[i].x, quads[i].y, pixel_blend(0, quads[i].alphas, canvas->alpha)};
    canvas->paint_quads(canvas, x, y, faded, count);
}

/* A short line is most often followed by one from its end, so the pixels beyond are fetched. */
ALWAYS_INLINE void prefetch_around(const struct rastrum_canvas *canvas, int32_t x, int32_t y)
{
    const uint8_t *at = surface_at(&canvas->surface, x, y);
    const ptrdiff_t row = canvas->surface.y_step, half = (ptrdiff_t)canvas->pen.width / 2;

    __builtin_prefetch(at - 32, 1);
    __builtin_prefetch(at + 32, 1);
#pragma GCC unroll 3
    for (ptrdiff_t beyond = 2; beyond <= 4; beyond++) {
        __builtin_prefetch(at - (half + beyond) * row, 1);
        __builtin_prefetch(at + (half + beyond) * row, 1);
    }
}

static __attribute__((noinline)) int make_and_stamp(struct rastrum_canvas *canvas, int32_t x,
                                                    int32_t y, int32_t dx, int32_t dy)
{
    if (!are_for_pen(canvas->scratch->stamps, &canvas->pen) && reset_stamps(canvas) != 0)
        return -ENOMEM;
    if (make_stamp(canvas, &canvas->scratch->stamps->index[dy][dx + REACH], dx, dy) != 0)
        return -ENOMEM;
    return stamp_line(canvas, x, y, x + dx, y + dy);
}

int stamp_line(struct rastrum_canvas *canvas, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
    const struct box *clip = &canvas->clip;
    const struct scratch *scratch = canvas->scratch;

    if (abs_int((int64_t)x1 - x0) > REACH || abs_int((int64_t)y1 - y0) > REACH)
        return lines_draw_wide(canvas, x0, y0, x1, y1);
    if (x0 < clip->left - START_X || x0 >= clip->right + START_X || y0 < clip->top - START_X ||
        y0 >= clip->bottom + START_X)
        return 0;
    if (canvas->can_blend)
        prefetch_around(canvas, x1, y1);

    /* From the upper end, with no branch: which that is, is as good as random. */
    int32_t swap = -((y1 - y0) * (2 * REACH + 1) + x1 - x0 < 0);
    int32_t x = x0 + ((x1 - x0) & swap), y = y0 + ((y1 - y0) & swap);
    int32_t dx = x0 + x1 - 2 * x, dy = y0 + y1 - 2 * y;
    if (!are_for_pen(scratch->stamps, &canvas->pen) ||
        scratch->stamps->index[dy][dx + REACH].first == 0)
        return make_and_stamp(canvas, x, y, dx, dy);

    struct stamp stamp = scratch->stamps->index[dy][dx + REACH];
    quads_function *paint = canvas->alpha == 255 ? canvas->paint_quads : paint_translucent;
    paint(canvas, x - START_X, y - MARGIN, (struct quad *)scratch->stamp_quads.data + stamp.first,
          stamp.count);
    return 0;
}
