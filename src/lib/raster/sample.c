/*
 * Point sampling: aliased fills, and super-sampling a row at a time. An edge holds the samples with
 * y0 <= y < y1, and a span those with left <= x < right: the top and left sides count.
 */
#include "raster/outline.h"

#include "raster/paint.h"

#define CROWDED_ROW 128

/* The samples that one pixel row has gathered, as the change from each pixel to the next. */
struct tally {
    double *changes;
    int32_t left, right;
};

static double edge_x(const struct edge *edge, double y)
{
    if (edge->is_half_ellipse)
        return edge->x0 + edge->slope * sqrt((y - edge->y0) * (edge->y1 - y));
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

static void add_span(const struct outline *outline, struct tally *tally, int32_t y, double left,
                     double right)
{
    int32_t first = (int32_t)ceil_int(left), end = (int32_t)ceil_int(right);

    if (outline->samples == 1) {
        paint_span(outline->canvas, y, first, end);
    } else if (first < end) {
        tally_from(tally, first, outline->samples, 1);
        tally_from(tally, end, outline->samples, -1);
    }
}

/* With many edges it is quicker to add up the windings by column than to sort them. */
static void sample_crowded_line(const struct outline *outline, int32_t y,
                                const struct crossing *active, size_t count)
{
    const struct box *clip = &outline->canvas->clip;
    double *changes = outline->canvas->scratch->cells.data;
    int32_t start = clip->left;
    int winding = 0;

    for (size_t i = 0; i < count; i++)
        changes[ceil_int(active[i].key)] += active[i].edge->winding;
    for (int32_t x = clip->left; x <= clip->right; x++) {
        winding += (int)changes[x];
        changes[x] = 0;
        if (x == clip->right || !outline_encloses(outline, winding)) {
            paint_span(outline->canvas, y, start, x);
            start = x + 1;
        }
    }
    changes[clip->right + 1] = 0;
}

static void sample_line(const struct outline *outline, struct tally *tally, int32_t y,
                        struct crossing *active, size_t count)
{
    const struct box *clip = &outline->canvas->clip;
    double left = clip->left * outline->samples, right = clip->right * outline->samples;
    double start = 0;
    int winding = 0;

    /* An edge that misses this line of samples sorts last. */
    for (size_t i = 0; i < count; i++) {
        const struct edge *edge = active[i].edge;
        bool crosses = edge->y0 <= y && y < edge->y1;

        active[i].key = crosses ? clamp_real(edge_x(edge, y), left, right) : right + 1;
    }
    if (outline->samples == 1 && count > CROWDED_ROW) {
        sample_crowded_line(outline, y, active, count);
        return;
    }
    crossings_sort(active, count);
    for (size_t i = 0; i < count && active[i].key <= right; i++) {
        bool was_inside = outline_encloses(outline, winding);

        winding += active[i].edge->winding;
        if (!was_inside)
            start = active[i].key;
        else if (!outline_encloses(outline, winding))
            add_span(outline, tally, y, start, active[i].key);
    }
}

static void paint_tally(const struct outline *outline, const struct tally *tally, int32_t y)
{
    struct rastrum_canvas *canvas = outline->canvas;
    double inside = 0, share = 1.0 / (outline->samples * outline->samples);

    for (int32_t x = tally->left; x < tally->right; x += QUAD) {
        struct quad quad = {0};

        for (int i = 0; i < QUAD; i++) {
            inside += tally->changes[x + i];
            tally->changes[x + i] = 0;
            if (inside > 0)
                quad.alphas |= (uint32_t)(inside * share * canvas->alpha + ALPHA_ROUNDING) << 8 * i;
        }
        if (quad.alphas != 0)
            canvas->paint_quads(canvas, x, y, &quad, 1);
    }
}

void sample_row(const struct outline *outline, int32_t y, struct crossing *active, size_t count)
{
    struct tally tally = {outline->canvas->scratch->cells.data, INT32_MAX, 0};

    for (int line = 0; line < outline->samples; line++)
        sample_line(outline, &tally, y * outline->samples + line, active, count);
    paint_tally(outline, &tally, y);
}
