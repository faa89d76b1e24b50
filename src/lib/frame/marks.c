#include "frame/marks.h"

#include "frame/along.h"
#include "shape/transform.h"

/* A centre line whose box is no thicker than this reaches most cells of that box. */
#define NARROW (2 * CELL)

/* A curve is followed by chords that stray from it by about this many pixels. */
#define STRAY 4

/* A huge one has this many chords, which stray further. */
#define MOST_CHORDS 64

/* Visits boxes that hold all that is within `margin` of a shape's centre line, and in `limit`. */
struct tracer {
    const struct rastrum_transform *transform; /* may be NULL */
    double margin;
    struct box limit;
    box_visit *visit;
    void *data;
};

static void trace_box(const struct tracer *tracer, struct box box)
{
    box = box_common(&tracer->limit, &box);
    if (!box_is_empty(&box))
        tracer->visit(tracer->data, box);
}

static bool is_narrow(const struct box *box, double margin)
{
    return min_int(box->right - box->left, box->bottom - box->top) <= NARROW + 2 * margin;
}

static void trace_line(const struct tracer *tracer, struct rastrum_point from,
                       struct rastrum_point to, double margin)
{
    struct extent extent = {from, from};

    extent_include(&extent, to);
    if (!is_within(extent, INT16_MAX) || margin > INT16_MAX) {
        trace_box(tracer, box_round_extent(extent, margin));
        return;
    }
    /* The casts move each end by less than a pixel, and take less than one off the margin. */
    visit_rows(
        (struct rastrum_segment){(int32_t)from.x, (int32_t)from.y, (int32_t)to.x, (int32_t)to.y},
        (int32_t)margin + 2, &tracer->limit, tracer->visit, tracer->data);
}

/* The curve is on the canvas. */
static void trace_curve(const struct tracer *tracer, const struct curve *curve)
{
    const double stray_of_one = curve_stray(curve);
    const int chords = (int)min_real(sqrt(stray_of_one / STRAY) + 1, MOST_CHORDS);
    const double step = (curve->end - curve->start) / chords;
    struct rastrum_point from = curve_point(curve, curve->start);

    for (int i = 1; i <= chords; i++) {
        const struct rastrum_point to = curve_point(curve, curve->start + i * step);

        trace_line(tracer, from, to, tracer->margin + stray_of_one / (chords * chords));
        from = to;
    }
}

/* `part` is the first section of the part that this one is in. */
static void trace_section(const struct tracer *tracer, const struct figure *figure,
                          const struct section *section, const struct section *part, bool is_filled)
{
    const int64_t points = section[1].point - section->point;

    /* With no more cells than points, its box is marked sooner than its steps are followed. */
    if (is_narrow(&section->box, tracer->margin) ||
        box_pixels(&section->box) <= points * CELL * CELL) {
        trace_box(tracer, section->box);
        return;
    }

    const struct rastrum_point *point = figure->points + section->point + section->starts_part;
    struct rastrum_point at = transform_if_any(tracer->transform, point[-1]);
    bool is_closed = section[1].starts_part && (is_filled || figure->is_closed);

    for (uint32_t i = section->verb + section->starts_part; i < section[1].verb; i++) {
        const enum verb verb = figure->verbs ? figure->verbs[i] : VERB_LINE;
        const struct rastrum_point from = at;

        if (verb == VERB_CUBIC || verb == VERB_ARC) {
            const struct curve curve = curve_of_verb(verb, point, tracer->transform);

            trace_curve(tracer, &curve);
        }
        point += verb_point_count(verb);
        at = transform_if_any(tracer->transform, point[-1]);
        if (verb == VERB_LINE)
            trace_line(tracer, from, at, tracer->margin);
        is_closed |= verb == VERB_CLOSE;
    }
    if (is_closed)
        trace_line(tracer, at, transform_if_any(tracer->transform, figure->points[part->point]),
                   tracer->margin);
}

struct cell_marker {
    struct cells *cells;
    uint64_t hash;
};

static void mark_piece(void *data, struct box box)
{
    const struct cell_marker *marker = data;

    cells_mark_piecemeal(marker->cells, box, marker->hash);
}

/* The clip matters only where it cuts a box, so the box that is left stands for it. */
static uint64_t hash_box(uint64_t hash, const struct box *box)
{
    return hash_word(hash, hash_two_words(box));
}

/* A section's pixels depend on its neighbours, and its dashes on all of the part before it. */
static void mark_stroke(struct cells *cells, struct tracer tracer, const struct figure *figure,
                        const struct sections *sections, uint64_t setting, bool is_dashed)
{
    const struct section *const first = sections_first(sections), *part = first;
    const struct box clip = tracer.limit;
    struct cell_marker marker = {cells, 0};
    uint64_t before = 0; /* the hash of the last section or, with dashes, of all so far */

    tracer.visit = mark_piece;
    tracer.data = &marker;
    for (const struct section *section = first; section < first + sections->count; section++) {
        const uint64_t after = section[1].starts_part ? 0 : section[1].hash;

        if (section->starts_part) {
            part = section;
            before = 0;
        }

        const uint64_t so_far = hash_append(before, section->hash);
        tracer.limit = box_common(&clip, &section->box);
        if (!box_is_empty(&tracer.limit)) {
            marker.hash = hash_box(hash_append(hash_append(setting, so_far), after), &tracer.limit);
            trace_section(&tracer, figure, section, part, false);
        }
        before = is_dashed ? so_far : section->hash;
    }
}

/* In each row of cells, the pixels from the first that an outline reaches to the last. */
struct row_ends {
    struct {
        int32_t left, right;
    } rows[MOST_CELLS_ALONG];
};

static void widen_rows(void *data, struct box box)
{
    struct row_ends *ends = data;

    for (int32_t row = cell_of(box.top); row <= cell_of(box.bottom - 1); row++) {
        ends->rows[row].left = min_int(ends->rows[row].left, box.left);
        ends->rows[row].right = max_int(ends->rows[row].right, box.right);
    }
}

/* Any edge may change what is inside, so every cell gets the hash of the whole fill. */
static void mark_fill(struct cells *cells, struct tracer tracer, const struct figure *figure,
                      const struct sections *sections, uint64_t hash)
{
    const struct section *const first = sections_first(sections), *part = first;
    const struct box box = tracer.limit;
    const int32_t first_row = cell_of(box.top), last_row = cell_of(box.bottom - 1);
    struct row_ends ends;

    for (int32_t row = first_row; row <= last_row; row++) {
        ends.rows[row].left = INT32_MAX;
        ends.rows[row].right = INT32_MIN;
    }
    /* An edge beside the clip still bounds what is in it. */
    tracer.limit.left = INT32_MIN;
    tracer.limit.right = INT32_MAX;
    tracer.visit = widen_rows;
    tracer.data = &ends;
    for (const struct section *section = first; section < first + sections->count; section++) {
        part = section->starts_part ? section : part;
        trace_section(&tracer, figure, section, part, true);
    }
    for (int32_t row = first_row; row <= last_row; row++) {
        const struct box span =
            box_common(&box, &(struct box){ends.rows[row].left, row * CELL, ends.rows[row].right,
                                           (row + 1) * CELL});

        if (!box_is_empty(&span))
            cells_mark(cells, span, hash);
    }
}

void mark_call(struct cells *cells, const struct rastrum_canvas *canvas, const struct call *call,
               const struct reach *reach, const struct sections *sections,
               struct call_hashes hashes)
{
    const struct box *box = &reach->box;
    const uint64_t whole = hash_box(hash_append(hashes.setting, hashes.arguments), box);

    if (!box_is_empty(&reach->solid)) {
        cells_cover(cells, *box, reach->solid, whole);
        return;
    }
    if (!reach->is_long) {
        cells_mark(cells, *box, whole);
        return;
    }

    struct tracer tracer = {canvas_transform(canvas), reach->margin, *box, NULL, NULL};

    if (call->kind == CALL_STROKE) {
        cells_begin_call(cells);
        mark_stroke(cells, tracer, &call->figure, sections, hashes.setting,
                    canvas->pen.stroke.dash.count > 0);
    } else if (call->kind == CALL_CURVE) {
        const struct curve curve = placed_curve(canvas, call->curve);
        struct cell_marker marker = {cells, whole};

        tracer.visit = mark_piece;
        tracer.data = &marker;
        cells_begin_call(cells);
        trace_curve(&tracer, &curve);
    } else if (call_fills_figure(call->kind) && !is_narrow(box, reach->margin)) {
        mark_fill(cells, tracer, &call->figure, sections, whole);
    } else {
        cells_mark(cells, *box, whole);
    }
}
