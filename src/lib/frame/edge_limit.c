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

static double most_edges_of_curves(const struct totals *totals, double half, double squashing)
{
    const double chords =
        totals->chords * sqrt(squashing) + totals->curves * curve_most_chords_for_sides(half);

    return chords * STROKE_MOST_EDGES_OF_CHORD;
}

bool may_pass_edge_limit(const struct rastrum_canvas *canvas, const struct call *call, double half,
                         const struct totals *totals, const struct sections *sections)
{
    const struct dash *dash = &canvas->pen.stroke.dash;
    const bool strokes = call_strokes(call->kind);

    /* A thin stroke has no outline, and an ellipse that is not far has too few chords. */
    if (strokes ? pen_is_thin(canvas) : call->kind == CALL_ELLIPSE)
        return false;

    const double per_corner = strokes ? stroke_most_edges_of_corner(half) : 1;
    if (call->kind == CALL_TEXT)
        return (double)strlen(call->text) * MOST_CORNERS_OF_LETTER * per_corner * (1 + MOST_CUTS) >=
               RASTRUM_MAX_EDGES;

    /* The caps of a part, or its closing line, count as two corners. */
    const double corners = (totals->points + 2 * totals->parts) * per_corner;
    double others = totals->chords;

    if (strokes && totals->curves > 0)
        others = most_edges_of_curves(totals, half, squashing_of(canvas)) +
                 totals->curves * STROKE_MOST_CUSPS * per_corner;
    if (strokes && dash->count > 0) {
        const double periods =
            totals->length * squashing_of(canvas) / (dash->period * canvas->placement.scale);

        /* Each length of the pattern ends in a cap, and may cut a chord in two. */
        others += (periods + totals->parts) * dash->count *
                  (per_corner + (totals->curves > 0 ? STROKE_MOST_EDGES_OF_CHORD : 0));
    }
    if ((corners + others) * (1 + MOST_CUTS) < RASTRUM_MAX_EDGES)
        return false;
    if (!sections)
        return true;

    const double at_sides = points_at_sides(sections, &canvas->target.bounds);
    return corners + at_sides * per_corner + others * (at_sides > 0 ? 1 + MOST_CUTS : 1) >=
           RASTRUM_MAX_EDGES;
}
