#include "canvas/stamp.h"

#include "canvas/lines.h"

#include <errno.h>

#define REACH 16 /* the greatest |dx| and |dy| */
#define MARGIN 4 /* how far past an end the widest square cap reaches */

/* The sheet that a stamp is made on. The line's upper end is at (START_X, MARGIN). */
#define START_X (REACH + MARGIN)
#define COLUMNS (2 * START_X + QUAD)
#define ROWS (REACH + 1 + 2 * MARGIN)
#define MAX_QUADS (ROWS * COLUMNS / QUAD)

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

    for (uint16_t y = 0; y < ROWS; y++) {
        for (uint16_t x = 0; x + QUAD <= COLUMNS; x++) {
            if (sheet[y][x] == 0)
                continue;
            quads[count++] = (struct quad){x, y, pixel_load(&sheet[y][x], QUAD)};
            x += QUAD - 1;
        }
    }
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
    size_t kept = 0;

    for (size_t i = 0; i < count; i++) {
        faded[kept] =
            (struct quad){quads[i].x, quads[i].y, pixel_blend(0, quads[i].alphas, canvas->alpha)};
        kept += faded[kept].alphas != 0;
    }
    canvas->paint_quads(canvas, x, y, faded, kept);
}

int stamp_line(struct rastrum_canvas *canvas, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
    const struct box *clip = &canvas->clip;
    int64_t dx = (int64_t)x1 - x0, dy = (int64_t)y1 - y0;

    if ((uint64_t)(dx + REACH) > 2 * (uint64_t)REACH ||
        (uint64_t)(dy + REACH) > 2 * (uint64_t)REACH)
        return lines_draw_wide(canvas, x0, y0, x1, y1);
    if (x0 < clip->left - START_X || x0 >= clip->right + START_X || y0 < clip->top - START_X ||
        y0 >= clip->bottom + START_X)
        return 0;

    /* From the upper end, with no branch: which that is, is as good as random. */
    int64_t swap = -(int64_t)(dy * (2 * REACH + 1) + dx < 0);
    int32_t x = (int32_t)(x0 + (dx & swap)) - START_X, y = (int32_t)(y0 + (dy & swap)) - MARGIN;
    dx = (dx ^ swap) - swap;
    dy = (dy ^ swap) - swap;

    struct scratch *scratch = canvas->scratch;
    if ((!scratch->stamps || scratch->stamps->width != canvas->pen.width ||
         scratch->stamps->cap != canvas->pen.cap) &&
        reset_stamps(canvas) != 0)
        return -ENOMEM;

    struct stamp *stamp = &scratch->stamps->index[dy][dx + REACH];
    if (stamp->first == 0 && make_stamp(canvas, stamp, (int)dx, (int)dy) != 0)
        return -ENOMEM;

    const struct quad *quads = (struct quad *)scratch->stamp_quads.data + stamp->first;
    (canvas->alpha == 255 ? canvas->paint_quads : paint_translucent)(canvas, x, y, quads,
                                                                     stamp->count);
    return 0;
}
