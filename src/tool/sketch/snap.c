/* Where the cursor goes: onto an end, a middle or a line, along an angle, or onto the grid. */
#include "sketch/editor.h"

#include <math.h>
#include <sys/param.h>

/* A polyline with more points is a stroke of the hand or a map, and has only its two ends. */
#define MOST_CORNERS 64

#define ANGLE_STEP (M_PI / 12)

struct search {
    struct rastrum_point at;   /* of the pointer, or of its place on the ray */
    struct rastrum_point base; /* that, on a whole pixel or the grid */
    double reach;
    bool has_ray;
    struct rastrum_point from, along; /* `along` is 1 long */
    uint32_t item;                    /* that is being tried */
    struct candidate {
        double distance;
        struct rastrum_point point;
        uint32_t item;
    } best[SNAP_END + 1];
};

static double dot(struct rastrum_point a, struct rastrum_point b)
{
    return a.x * b.x + a.y * b.y;
}

static double cross(struct rastrum_point a, struct rastrum_point b)
{
    return a.x * b.y - a.y * b.x;
}

static struct rastrum_point minus(struct rastrum_point a, struct rastrum_point b)
{
    return (struct rastrum_point){a.x - b.x, a.y - b.y};
}

static struct rastrum_point onward(struct rastrum_point from, struct rastrum_point way,
                                   double share)
{
    return (struct rastrum_point){from.x + way.x * share, from.y + way.y * share};
}

double grid_step(const struct editor *editor)
{
    double step = 10;

    while (step * editor->view.scale < fmax(editor->screen.height / 50.0, 8))
        step *= 2;
    return step;
}

/* Of the page, or of the screen if the page's pixels are the coarser. */
static struct rastrum_point on_whole_pixel(const struct editor *editor, struct rastrum_point point)
{
    const struct view *view = &editor->view;
    const struct area page = view->page;
    const struct rastrum_point shown = view_to_canvas(view, point.x, point.y);
    const struct rastrum_point at =
        view_to_page(view, fmin(fmax(round(shown.x), page.x), page.x + page.width - 1),
                     fmin(fmax(round(shown.y), page.y), page.y + page.height - 1));

    return camera_home_scale(editor) <= 1
               ? (struct rastrum_point){floor(at.x + 0.5), floor(at.y + 0.5)}
               : at;
}

/* Shapes are tried in no order, and of two that are as near the upper one wins. */
static void offer(struct search *search, enum snap snap, struct rastrum_point point,
                  double distance)
{
    struct candidate *best = &search->best[snap];

    if (distance < best->distance || (distance == best->distance && search->item > best->item))
        *best = (struct candidate){distance, point, search->item};
}

/* With a ray, SNAP_NONE is the place on it that is level with some end. */
static void try_point(struct search *search, enum snap snap, struct rastrum_point point)
{
    const struct rastrum_point off = minus(point, search->at);
    const double length = dot(minus(point, search->from), search->along);

    if (search->has_ray && length < search->reach / 2)
        return;
    if (snap == SNAP_END || !search->has_ray || fabs(cross(off, search->along)) < 0.01)
        offer(search, snap, point, sqrt(dot(off, off)));
    if (snap == SNAP_END && search->has_ray)
        offer(search, SNAP_NONE, onward(search->from, search->along, length),
              fabs(dot(off, search->along)));
}

/* `a` and `b` are opposite corners of a box: the ends of a segment, or the extent of a run. */
static inline bool is_out_of_reach(const struct search *search, struct rastrum_point a,
                                   struct rastrum_point b)
{
    const struct rastrum_point at = search->at;
    const double reach = search->reach;

    return (a.y > at.y + reach && b.y > at.y + reach) ||
           (a.y < at.y - reach && b.y < at.y - reach) ||
           (a.x > at.x + reach && b.x > at.x + reach) || (a.x < at.x - reach && b.x < at.x - reach);
}

static void try_segment(struct search *search, struct rastrum_point a, struct rastrum_point b)
{
    const struct rastrum_point way = minus(b, a), at = search->at;

    /* A share that is NaN, for a segment of no length or one along the ray, fails both tests. */
    const double share =
        search->has_ray ? cross(minus(search->from, a), search->along) / cross(way, search->along)
                        : dot(minus(search->base, a), way) / dot(way, way);
    const struct rastrum_point point = onward(a, way, share), off = minus(point, at);
    if (share >= -1e-9 && share <= 1 + 1e-9 &&
        (!search->has_ray || dot(minus(point, search->from), search->along) >= search->reach / 2))
        offer(search, SNAP_LINE, point,
              search->has_ray ? sqrt(dot(off, off))
                              : fabs(cross(minus(at, a), way)) / sqrt(dot(way, way)));
    if (dot(way, way) > 16 * search->reach * search->reach)
        try_point(search, SNAP_MIDDLE, onward(a, way, 0.5));
}

/* Those that join its handles from `first` to `last`. */
static void try_segments(struct search *search, const struct shape *shape, size_t first,
                         size_t last)
{
    struct rastrum_point before = figure_handle(shape, first);

    for (size_t i = first + 1; i <= last; i++) {
        const struct rastrum_point point = figure_handle(shape, i);

        if (!is_out_of_reach(search, before, point))
            try_segment(search, before, point);
        before = point;
    }
}

static void try_sides(struct search *search, const struct parsed *parsed, bool is_closed)
{
    const struct shape *shape = &parsed->shape;
    const size_t last = figure_handle_count(shape) - 1;
    const struct run *run = parsed->runs;

    if (is_closed && !is_out_of_reach(search, figure_handle(shape, last), figure_handle(shape, 0)))
        try_segment(search, figure_handle(shape, last), figure_handle(shape, 0));
    if (!run) {
        try_segments(search, shape, 0, last);
        return;
    }
    for (size_t first = 0; first < last; first += RUN_LENGTH, run++) {
        if (!is_out_of_reach(search, run->extent.corners[0], run->extent.corners[1]))
            try_segments(search, shape, first, MIN(first + RUN_LENGTH, last));
    }
}

static void try_shape(struct search *search, const struct parsed *parsed)
{
    const struct shape *shape = &parsed->shape;
    const size_t count = figure_handle_count(shape);
    const bool is_closed = shape->kind == SHAPE_POLYGON || shape_is_box(shape->kind);
    const bool is_straight = is_closed || shape->kind <= SHAPE_POLYLINE;
    const size_t to_next_end = is_straight && count <= MOST_CORNERS ? 1 : MAX(count - 1, 1);

    if (shape_has_size(shape->kind) && !is_closed) {
        try_point(search, SNAP_MIDDLE,
                  (struct rastrum_point){shape->numbers[0], shape->numbers[1]});
        return;
    }
    for (size_t i = 0; i < count; i += to_next_end)
        try_point(search, SNAP_END, figure_handle(shape, i));
    if (is_straight)
        try_sides(search, parsed, is_closed);
}

static void try_item(struct editor *editor, struct search *search, uint32_t item)
{
    const struct parsed *parsed =
        selection_has(editor, item) ? NULL : document_parsed(editor->document, item);

    search->item = item;
    if (parsed && (parsed->shape.kind < SHAPE_TEXT || parsed->shape.kind == SHAPE_IMAGE) &&
        !figure_is_fixed(document_style(editor->document, item), &parsed->shape))
        try_shape(search, parsed);
}

/* Where an end would be as nearly level as the best so far. It narrows as the search goes on. */
static struct bounds level_strip(const struct search *search)
{
    const struct bounds strip =
        extent_bounds(extent_of(search->at), search->best[SNAP_NONE].distance);

    if (search->has_ray && search->along.x == 0)
        return (struct bounds){INT16_MIN, strip.top, INT16_MAX, strip.bottom};
    if (search->has_ray && search->along.y == 0)
        return (struct bounds){strip.left, INT16_MIN, strip.right, INT16_MAX};
    return strip;
}

static void try_found(struct editor *editor, struct search *search)
{
    const struct index *index = &editor->document->index;
    const struct bounds near = extent_bounds(extent_of(search->at), search->reach);
    struct bounds strip = level_strip(search);

    for (size_t i = 0; i < index->found.count; i++) {
        const uint32_t item = index->found.items[i];
        const struct bounds bounds = index->entries.items[item].bounds;

        if (bounds_meet(bounds, near) || bounds_meet(bounds, strip)) {
            try_item(editor, search, item);
            strip = level_strip(search);
        }
    }
}

/* An upright or level ray looks right across the screen, for ends to be level with. */
static void try_shapes(struct editor *editor, struct search *search)
{
    const struct rastrum_point shown = view_to_canvas(&editor->view, search->at.x, search->at.y);
    const int reach = pick_screen_reach(editor);
    struct area area = {(int)fmin(fmax(shown.x, 0), editor->screen.width) - reach,
                        (int)fmin(fmax(shown.y, 0), editor->screen.height) - reach, 2 * reach + 1,
                        2 * reach + 1};

    if (search->has_ray && search->along.y == 0)
        area = (struct area){area.x, 0, area.width, editor->screen.height};
    else if (search->has_ray && search->along.x == 0)
        area = (struct area){0, area.y, editor->screen.width, area.height};
    if (index_find(&editor->document->index, pick_page_area(editor, area)))
        try_found(editor, search);

    /* A polyline in progress, but for the corner that it goes on from. It loses every tie. */
    search->item = 0;
    for (size_t i = 0; editor->gesture == GESTURE_DRAW && editor->tool == TOOL_POLYLINE &&
                       i + 2 < editor->points.count;
         i += 2)
        try_point(search, SNAP_END,
                  (struct rastrum_point){editor->points.items[i], editor->points.items[i + 1]});
}

/* To a multiple of 15 degrees, or for a box to a square. */
static void aim_ray(const struct editor *editor, struct search *search, struct rastrum_point anchor,
                    bool is_box, double grid)
{
    const struct rastrum_point off = minus(search->at, anchor);
    const double free = atan2(off.y, off.x), angle = is_box ? (floor(free / M_PI_2) + 0.5) * M_PI_2
                                                            : round(free / ANGLE_STEP) * ANGLE_STEP;
    const struct rastrum_point along = {fabs(cos(angle)) < 1e-9 ? 0 : cos(angle),
                                        fabs(sin(angle)) < 1e-9 ? 0 : sin(angle)};

    search->has_ray = true;
    search->from = anchor;
    search->along = along;
    search->at = onward(anchor, along, dot(off, along) + 1e-6);
    search->base = on_whole_pixel(editor, search->at);
    if (grid > 0 && (along.x == 0 || along.y == 0))
        search->base = (struct rastrum_point){round(search->at.x / grid) * grid,
                                              round(search->at.y / grid) * grid};
    search->base = (struct rastrum_point){along.x == 0 ? anchor.x : search->base.x,
                                          along.y == 0 ? anchor.y : search->base.y};
}

/* Along a ray, meeting a line squarely comes before bending to reach an end. */
static enum snap choose(const struct search *search)
{
    const struct rastrum_point off = minus(search->best[SNAP_END].point, search->from);
    const bool is_bent = search->has_ray && fabs(cross(off, search->along)) > 0.01;

    for (int snap = SNAP_END - is_bent; snap > SNAP_NONE; snap--) {
        if (search->best[snap].distance < search->reach)
            return (enum snap)snap;
    }
    return search->best[SNAP_END].distance < search->reach ? SNAP_END : SNAP_NONE;
}

void snap_cursor(struct editor *editor, const struct rastrum_point *anchor, bool snaps)
{
    const bool is_box = editor->tool == TOOL_RECT || editor->tool == TOOL_ELLIPSE,
               is_held = editor->gesture >= GESTURE_MOVE;
    struct search search = {view_to_page(&editor->view, editor->x, editor->y),
                            .reach = pick_reach(editor)};

    snaps &= !(editor->modifiers & RASTRUM_MODIFIER_ALT);
    for (size_t i = 0; i < COUNT_OF(search.best); i++)
        search.best[i] = (struct candidate){search.reach, .item = NO_ITEM};
    search.base = on_whole_pixel(editor, search.at);
    /* What is held moves by whole pixels, though it may not be on one. */
    if (is_held) {
        const struct rastrum_point start = {editor->points.items[0], editor->points.items[1]};

        search.base = onward(
            start, minus(search.base, on_whole_pixel(editor, minus(start, editor->grip))), 1);
        search.at = onward(search.at, editor->grip, 1);
    }

    const double grid = snaps && editor->is_on[SWITCH_GRID] ? grid_step(editor) : 0;
    if (anchor &&
        (editor->modifiers & RASTRUM_MODIFIER_SHIFT || (editor->is_on[SWITCH_ANGLE] && !is_box)))
        aim_ray(editor, &search, *anchor, is_box, grid);
    else if (grid > 0)
        search.base = (struct rastrum_point){round(search.at.x / grid) * grid,
                                             round(search.at.y / grid) * grid};
    if (snaps && editor->is_on[SWITCH_SNAP] && !editor->by_keys && !(is_box && search.has_ray))
        try_shapes(editor, &search);
    editor->snap = choose(&search);

    const bool is_level =
        search.best[SNAP_NONE].distance < search.reach && search.along.x * search.along.y == 0;
    const struct rastrum_point point =
        editor->snap != SNAP_NONE || is_level ? search.best[editor->snap].point : search.base;
    editor->cursor = editor->snap == SNAP_END
                         ? point
                         : (struct rastrum_point){figure_round(point.x), figure_round(point.y)};
}
