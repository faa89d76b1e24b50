#include "frame/sections.h"

#include "frame/cells.h"
#include "raster/format.h"
#include "shape/transform.h"

/*
 * Shorter sections skip more of what is hidden, but take longer to mark and to look through. That
 * pays best for a wide stroke, whose steps are the dearest to draw.
 */
#define USUAL_STEPS 64
#define USUAL_STEPS_IF_WIDE 16
#define LONG_STEP (2 * CELL)

/* Well over the length below which the stroker passes a step over. */
#define LEAST_STEP 1e-6

struct cutter {
    struct sections *sections;
    const struct figure *figure;
    const struct rastrum_transform *transform;
    double margin;
    uint64_t hashes_that_cut; /* those under this */
    bool has_room;

    size_t verb, point;      /* the next to be taken */
    struct rastrum_point at; /* on the canvas */
    bool wants_cut;          /* before the next step, if there is one */

    struct section section; /* that is being gathered */
    struct extent extent;   /* of that */
};

static void begin_section(struct cutter *cutter, bool starts_part)
{
    /* It starts at its move, or where the last ended. */
    const struct rastrum_point *start = cutter->figure->points + cutter->point - !starts_part;

    cutter->section = (struct section){.hash = hash_word(hash_two_words(start), 1 + starts_part),
                                       .verb = (uint32_t)cutter->verb,
                                       .point = (uint32_t)cutter->point & INT32_MAX,
                                       .starts_part = starts_part};
    cutter->extent = (struct extent){cutter->at, cutter->at};
    cutter->wants_cut = false;
}

static inline void store_section(struct cutter *cutter)
{
    struct sections *sections = cutter->sections;

    cutter->has_room =
        cutter->has_room &&
        storage_reserve(&sections->storage, (sections->count + (size_t)1) * sizeof(struct section));
    if (cutter->has_room)
        ((struct section *)sections->storage.data)[sections->count] = cutter->section;
}

static void end_section(struct cutter *cutter)
{
    struct sections *sections = cutter->sections;

    cutter->section.box = box_round_extent(cutter->extent, cutter->margin);
    store_section(cutter);
    sections->count++;
    sections->hash = hash_append(sections->hash, cutter->section.hash);
    extent_include(&sections->totals.extent, cutter->extent.low);
    extent_include(&sections->totals.extent, cutter->extent.high);
}

static void cut_if_wanted(struct cutter *cutter)
{
    if (cutter->wants_cut) {
        end_section(cutter);
        begin_section(cutter, false);
    }
}

/* No less than the distance. */
static inline double step_between(struct rastrum_point a, struct rastrum_point b)
{
    return fabs(a.x - b.x) + fabs(a.y - b.y);
}

/* Takes lines up to the next cut, but no more than `most`. Gives how many. */
ALWAYS_INLINE size_t add_lines(struct cutter *cutter, size_t most,
                               const struct rastrum_transform *transform)
{
    const struct rastrum_point *const first = cutter->figure->points + cutter->point;
    const struct rastrum_point *point = first;
    struct rastrum_point at = cutter->at;
    struct extent extent = cutter->extent;
    const uint64_t hashes_that_cut = cutter->hashes_that_cut;
    uint64_t hash = cutter->section.hash;
    double length = 0;

    while (point < first + most) {
        const struct rastrum_point to = transform_if_any(transform, *point);
        const uint64_t own_hash = hash_two_words(point++);
        const double step = step_between(at, to);

        at = to;
        extent_include(&extent, to);
        hash = hash_append(hash, own_hash);
        length += step;
        if ((own_hash < hashes_that_cut || step > LONG_STEP) && step > LEAST_STEP) {
            cutter->wants_cut = true;
            break;
        }
    }
    cutter->at = at;
    cutter->extent = extent;
    cutter->section.hash = hash;
    cutter->sections->totals.length += length;
    return (size_t)(point - first);
}

static void add_run_of_lines(struct cutter *cutter, size_t count)
{
    for (size_t taken; count > 0; count -= taken) {
        cut_if_wanted(cutter);
        taken = cutter->transform ? add_lines(cutter, count, cutter->transform)
                                  : add_lines(cutter, count, NULL);
        cutter->verb += taken;
        cutter->point += taken;
    }
}

void totals_add_curve(struct totals *totals, const struct curve *curve, struct extent hull)
{
    totals->curves++;
    totals->chords += curve_most_chords(curve);
    totals->halved_turning += curve_halved_turning(curve);
    /* Along each axis a curve turns back twice at most. */
    totals->length += 3 * step_between(hull.low, hull.high);
    totals->is_far |= curve_is_far(curve);
}

static void add_curve(struct cutter *cutter, enum verb verb)
{
    const struct rastrum_point *points = cutter->figure->points + cutter->point;
    const size_t count = verb_point_count(verb);
    const struct curve curve = curve_of_verb(verb, points, cutter->transform);
    const struct rastrum_point to = transform_if_any(cutter->transform, points[count - 1]);
    const struct extent hull = curve_extent(&curve);

    cut_if_wanted(cutter);
    totals_add_curve(&cutter->sections->totals, &curve, hull);
    extent_include(&cutter->extent, hull.low);
    extent_include(&cutter->extent, hull.high);
    extent_include(&cutter->extent, to);
    cutter->section.hash = hash_bytes(cutter->section.hash, points, count * sizeof *points);
    cutter->wants_cut = step_between(cutter->at, to) > LEAST_STEP;
    cutter->at = to;
    cutter->verb++;
    cutter->point += count;
}

/* Takes the verbs after a move, up to the next one. Gives whether they end with a close. */
static bool add_verbs(struct cutter *cutter)
{
    const uint8_t *const verbs = cutter->figure->verbs;
    const size_t end = cutter->figure->count;

    while (cutter->verb < end && verbs[cutter->verb] != VERB_MOVE) {
        size_t after = cutter->verb;

        if (verbs[after] == VERB_CLOSE) {
            cutter->verb++;
            return true;
        }
        while (after < end && verbs[after] == VERB_LINE)
            after++;
        if (after > cutter->verb)
            add_run_of_lines(cutter, after - cutter->verb);
        else
            add_curve(cutter, verbs[after]);
    }
    return false;
}

static void add_part(struct cutter *cutter, bool is_filled)
{
    const struct figure *figure = cutter->figure;
    const struct rastrum_point start =
        transform_if_any(cutter->transform, figure->points[cutter->point]);
    struct sections *sections = cutter->sections;
    const uint32_t first = sections->count;
    bool is_closed = figure->is_closed;

    cutter->at = start;
    begin_section(cutter, true);
    cutter->verb++;
    cutter->point++;
    if (figure->verbs)
        is_closed = add_verbs(cutter);
    else
        add_run_of_lines(cutter, figure->count - 1);
    /* The closing line, if there is one. If not, this still notices a lone point that is NaN. */
    sections->totals.length += step_between(cutter->at, start);
    if (is_closed || is_filled) {
        /* The closing line joins the first section, and so depends on it. */
        const bool is_first = first == sections->count || !cutter->has_room;

        cutter->section.hash =
            hash_word(cutter->section.hash, is_first ? 1 : sections_first(sections)[first].hash);
        extent_include(&cutter->extent, start);
    }
    end_section(cutter);
    sections->totals.parts++;
}

bool sections_cut(struct sections *sections, const struct figure *figure,
                  const struct manner *manner)
{
    struct cutter cutter;

    cutter.sections = sections;
    cutter.figure = figure;
    cutter.transform = manner->transform;
    cutter.margin = manner->margin;
    cutter.hashes_that_cut =
        manner->is_wide ? UINT64_MAX / USUAL_STEPS_IF_WIDE : UINT64_MAX / USUAL_STEPS;
    cutter.has_room = true;
    cutter.verb = cutter.point = 0;
    sections->count = 0;
    sections->hash = 0;
    sections->totals = (struct totals){.extent = NO_POINTS};
    while (cutter.verb < figure->count)
        add_part(&cutter, manner->is_filled);
    cutter.section = (struct section){.verb = (uint32_t)cutter.verb,
                                      .point = (uint32_t)cutter.point & INT32_MAX,
                                      .starts_part = true};
    store_section(&cutter);
    sections->totals.points = (double)cutter.point;
    sections->totals.is_far |=
        !is_within(sections->totals.extent, NEAR) || isnan(sections->totals.length);
    return cutter.has_room;
}
