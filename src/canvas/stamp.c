#include "canvas/stamp.h"

#include "canvas/kernels/kernels.h"
#include "canvas/lines.h"
#include "canvas/paint.h"

#include <errno.h>

/* With the widest pen, the stamps average under 30 runs each. */
#define MAX_RUNS (2 * STAMP_SIDE)
#define STAMP_COUNT ((STAMP_REACH + 1) * (2 * STAMP_REACH + 1))

struct stamp {
    uint16_t first, count; /* of its runs; first is 0 until it is made */
};

/* 300 KiB, of which a drawing touches what it uses. */
struct stamps {
    double width;
    enum rastrum_cap cap;
    uint16_t used;
    struct stamp index[STAMP_COUNT];
    struct stamp_run runs[1 + STAMP_COUNT * MAX_RUNS + ALPHA_PADDING];
};

static void collect_runs(struct stamps *stamps, const uint32_t *row, int y, int origin_x)
{
    int right = STAMP_SIDE;

    while (right > 0 && (uint8_t)row[right - 1] == 0)
        right--;
    for (int x = 0; x < right;) {
        if ((uint8_t)row[x] == 0) {
            x++;
            continue;
        }

        struct stamp_run *run = &stamps->runs[stamps->used++];
        *run = (struct stamp_run){.x = (int8_t)(x - origin_x), .y = (int8_t)(y - STAMP_MARGIN)};
        while (run->count < STAMP_RUN && x < right)
            run->coverage[run->count++] = (uint8_t)row[x++];
    }
}

/* Draws the line in white on black, the ordinary way, and keeps what is not black. */
static int make_stamp(const struct rastrum_canvas *canvas, struct stamp *stamp, int dx, int dy)
{
    struct stamps *stamps = canvas->scratch->stamps;
    uint32_t pixels[STAMP_SIDE][STAMP_SIDE] = {{0}};
    int x = STAMP_MARGIN + (dx < 0 ? -dx : 0);
    struct box whole = {0, 0, STAMP_SIDE, STAMP_SIDE};
    struct rastrum_canvas sheet = {
        .clip = whole,
        .bounds = whole,
        .surface = {(uint8_t *)pixels, sizeof **pixels, sizeof *pixels,
                    *layout_of(RASTRUM_FORMAT_XRGB8888)},
        .blend_path = BLEND_32,
        .kernels = canvas->kernels,
        .pen = canvas->pen,
        .scratch = canvas->scratch,
    };

    rastrum_set_color(&sheet, 0xFFFFFFFF);
    int status = lines_draw_wide(&sheet, x, STAMP_MARGIN, x + dx, STAMP_MARGIN + dy);
    if (status != 0)
        return status;

    stamp->first = stamps->used;
    for (int y = 0; y < STAMP_SIDE; y++)
        collect_runs(stamps, pixels[y], y, x);
    stamp->count = (uint16_t)(stamps->used - stamp->first);
    return 0;
}

static int reset_stamps(struct rastrum_canvas *canvas)
{
    struct scratch *scratch = canvas->scratch;

    if (!scratch->stamps)
        scratch->stamps = calloc(1, sizeof *scratch->stamps);
    if (!scratch->stamps)
        return -ENOMEM;
    scratch->stamps->width = canvas->pen.width;
    scratch->stamps->cap = canvas->pen.cap;
    scratch->stamps->used = 1;
    memset(scratch->stamps->index, 0, sizeof scratch->stamps->index);
    return 0;
}

/* The plain path: clipped, translucent, or in a layout that the kernels do not blend. */
static void paint_runs(struct rastrum_canvas *canvas, int32_t x, int32_t y,
                       const struct stamp_run *runs, size_t count)
{
    uint8_t alphas[STAMP_RUN + ALPHA_PADDING] = {0};

    for (const struct stamp_run *run = runs; run < runs + count; run++) {
        for (int i = 0; i < STAMP_RUN; i++)
            alphas[i] = (uint8_t)((run->coverage[i] * canvas->alpha + 127) / 255);
        paint_alphas(canvas, y + run->y, x + run->x, alphas, run->count);
    }
}

int stamp_line(struct rastrum_canvas *canvas, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
    const struct box *clip = &canvas->clip;
    const int reach = STAMP_REACH + STAMP_MARGIN;
    bool swap = (y1 < y0) | ((y1 == y0) & (x1 < x0));
    int64_t x = swap ? x1 : x0, y = swap ? y1 : y0;
    int64_t dx = (int64_t)x0 + x1 - 2 * x, dy = (int64_t)y0 + y1 - 2 * y;

    if (abs_int(dx) > STAMP_REACH || dy > STAMP_REACH)
        return lines_draw_wide(canvas, x0, y0, x1, y1);

    struct stamps *stamps = canvas->scratch->stamps;
    if (!stamps || stamps->width != canvas->pen.width || stamps->cap != canvas->pen.cap) {
        if (reset_stamps(canvas) != 0)
            return -ENOMEM;
        stamps = canvas->scratch->stamps;
    }

    struct stamp *stamp = &stamps->index[dy * (2 * STAMP_REACH + 1) + dx + STAMP_REACH];
    if (stamp->first == 0 && make_stamp(canvas, stamp, (int)dx, (int)dy) != 0)
        return -ENOMEM;

    const struct stamp_run *runs = stamps->runs + stamp->first;
    if (canvas->alpha == 255 && canvas->blend_path != BLEND_GENERAL && !canvas->damage &&
        box_contains(clip, x - reach, y - STAMP_MARGIN) &&
        box_contains(clip, x + reach + STAMP_RUN, y + reach))
        canvas->kernels->stamp(canvas, (int32_t)x, (int32_t)y, runs, stamp->count);
    else if (x + reach >= clip->left && x - reach < clip->right && y + reach >= clip->top &&
             y - reach < clip->bottom)
        paint_runs(canvas, (int32_t)x, (int32_t)y, runs, stamp->count);
    return 0;
}
