/* Where the cursor goes: onto an end, a middle or a line, along an angle, or onto the grid. */
#include "sketch/editor.h"

#include <math.h>

/* A polyline with more points is a stroke of the hand or a map, and has only its two ends. */
#define MOST_CORNERS 64

#define ANGLE_STEP (M_PI / 12)

struct search {
    struct rastrum_point at;   /* of the pointer, or of its place on the ray */
    struct rastrum_point base; /* that, on a whole pixel or the grid */
    double reach;
    bool has_ray;
    struct rastrum_point from, along; /* `along` is 1 long */
    struct {
        double distance;
        struct rastrum_point point;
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

static void offer(struct search *search, enum snap snap, struct rastrum_point point,
                  double distance)
{
    if (distance < search->best[snap].distance) {
        search->best[snap].distance = distance;
        search->best[snap].point = point;
    }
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

static void try_segment(struct search *search, struct rastrum_point a, struct rastrum_point b)
{
    const struct rastrum_point way = minus(b, a), at = search->at;

    if (fmin(a.x, b.x) > at.x + search->reach || fmax(a.x, b.x) < at.x - search->reach ||
        fmin(a.y, b.y) > at.y + search->reach || fmax(a.y, b.y) < at.y - search->reach)
        return;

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

static void try_shape(struct search *search, const struct shape *shape)
{
    const size_t count = figure_handle_count(shape);
    const bool is_closed = shape->kind == SHAPE_POLYGON || shape_is_box(shape->kind);
    const bool is_straight = is_closed || shape->kind <= SHAPE_POLYLINE;

    if (shape_has_size(shape->kind) && !is_closed) {
        try_point(search, SNAP_MIDDLE,
                  (struct rastrum_point){shape->numbers[0], shape->numbers[1]});
        return;
    }

    struct rastrum_point before = figure_handle(shape, count - 1);
    for (size_t i = 0; i < count; i++) {
        const struct rastrum_point point = figure_handle(shape, i);

        if (i == 0 || i == count - 1 || (is_straight && count <= MOST_CORNERS))
            try_point(search, SNAP_END, point);
        if (is_straight && (i > 0 || is_closed))
            try_segment(search, before, point);
        before = point;
    }
}

/* An upright or level ray looks right across the screen, for ends to be level with. */
static void try_shapes(struct editor *editor, struct search *search)
{
    const struct rastrum_point shown = view_to_canvas(&editor->view, search->at.x, search->at.y);
    const struct index *index = &editor->document->index;
    const int reach = pick_screen_reach(editor);
    struct area area = {(int)fmin(fmax(shown.x, 0), editor->screen.width) - reach,
                        (int)fmin(fmax(shown.y, 0), editor->screen.height) - reach, 2 * reach + 1,
                        2 * reach + 1};
    struct style style;
    struct shape shape;

    if (search->has_ray && search->along.y == 0)
        area = (struct area){area.x, 0, area.width, editor->screen.height};
    else if (search->has_ray && search->along.x == 0)
        area = (struct area){0, area.y, editor->screen.width, area.height};
    for (size_t i = pick_area(editor, area) ? index->found.count : 0; i > 0; i--) {
        const uint32_t item = index->found.items[i - 1];

        if (!selection_has(editor, item) &&
            document_shape(editor->document, item, &style, &shape) &&
            (shape.kind < SHAPE_TEXT || shape.kind == SHAPE_IMAGE) &&
            !figure_is_fixed(&style, &shape))
            try_shape(search, &shape);
    }
    /* A polyline in progress, but for the corner that it goes on from. */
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
        search.best[i].distance = search.reach;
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
