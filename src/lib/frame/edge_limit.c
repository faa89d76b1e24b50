#include "frame/edge_limit.h"

#include "shape/transform.h"

/* In the built-in font, with its accent, and with two caps for each stroke. */
#define MOST_CORNERS_OF_LETTER 200

/* An edge is cut where it crosses the canvas's left side, and again at its right. */
#define MOST_CUTS 2

/* How many more points there are, if each counts again for each side that its section crosses. */
static double points_at_sides(const struct sections *sections, const struct box *bounds)
{
    const struct section *const first = sections_first(sections);
    double points = 0;

    for (const struct section *section = first; section < first + sections->count; section++) {
        const struct box *box = &section->box;
        const int crossings = (box->left < bounds->left && box->right >= bounds->left) +
                              (box->left <= bounds->right && box->right > bounds->right);

        /* With the caps or the closing line, in case it ends a part. */
        points += crossings * (double)(section[1].point - section->point + 2);
    }
    return points;
}

/* A skewed stroke is made before it is squashed, when it may be this many times as large. */
static double squashing_of(const struct rastrum_canvas *canvas)
{
    const double scale = canvas->placement.scale;

    return canvas->placement.is_skewed
               ? scale * scale / fabs(transform_determinant(&canvas->pen.transform))
               : 1;
}

/* The edges of chords, cusps and dashes: all but those of the corners at the figure's points. */
static double other_edges_of_stroke(const struct rastrum_canvas *canvas,
                                    const struct totals *totals, double half)
{
    const struct dash *dash = &canvas->pen.stroke.dash;
    const double per_corner = stroke_most_edges_of_corner(half), squashing = squashing_of(canvas);
    double chords = 0, corners = totals->curves * STROKE_MOST_CUSPS;

    if (totals->curves > 0) {
        /* What is a circle on the canvas is none before the skew. */
        const struct curve any_curve = {.is_arc = false};
        const double turning = canvas->placement.is_skewed
                                   ? totals->curves * curve_halved_turning(&any_curve)
                                   : totals->halved_turning;

        chords =
            totals->chords * sqrt(squashing) + most_chords_for_sides(totals->curves, turning, half);
    }
    if (dash->count > 0) {
        const double periods =
            totals->length * squashing / (dash->period * canvas->placement.scale);
        /* Each length of the pattern ends in a cap, and may cut a chord in two. */
        const double caps = (periods + totals->parts) * dash->count;

        corners += caps;
        chords += totals->curves > 0 ? caps : 0;
    }
    return corners * per_corner + chords * STROKE_MOST_EDGES_OF_CHORD;
}

bool may_pass_edge_limit(const struct rastrum_canvas *canvas, const struct call *call, double half,
                         const struct totals *totals, const struct sections *sections)
{
    const bool strokes = call_strokes(call->kind);

    /* A thin stroke has no outline, and an ellipse that is not far has too few chords. */
    if (strokes ? pen_is_thin(canvas) : call->kind == CALL_ELLIPSE)
        return false;

    const double per_corner = strokes ? stroke_most_edges_of_corner(half) : 1;
    if (call->kind == CALL_TEXT)
        return (double)strlen(call->text) * MOST_CORNERS_OF_LETTER * per_corner * (1 + MOST_CUTS) >=
               RASTRUM_MAX_EDGES;

    /* The caps of a part, or its closing line, count as two corners. */
    const double of_corners = (totals->points + 2 * totals->parts) * per_corner;
    const double others = strokes ? other_edges_of_stroke(canvas, totals, half) : totals->chords;
    const double if_all_are_cut = (of_corners + others) * (1 + MOST_CUTS);

    if (if_all_are_cut < RASTRUM_MAX_EDGES || !sections)
        return if_all_are_cut >= RASTRUM_MAX_EDGES;

    /* Sections tell which corners are at a side. Where the other edges lie is not known. */
    const double at_sides = points_at_sides(sections, &canvas->target.bounds);
    const double by_sections =
        of_corners + at_sides * per_corner + others * (at_sides > 0 ? 1 + MOST_CUTS : 1);
    return by_sections >= RASTRUM_MAX_EDGES;
}
