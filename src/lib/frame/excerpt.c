#include "frame/excerpt.h"

#define ALL_SIDES 0xFU

struct excerpt {
    const struct figure *whole;
    struct box clip;
    struct storage *points, *verbs;
    size_t point_count, verb_count;
    bool has_room;
    unsigned skipped_sides; /* that all the sections skipped since the last step lie beyond */
};

/* A bit for each side of the clip that the section lies wholly beyond. 0 if it may show. */
static inline unsigned sides_beyond(const struct section *section, const struct box *clip)
{
    const struct box *box = &section->box;

    return (unsigned)(box->right <= clip->left) | (unsigned)(box->left >= clip->right) << 1 |
           (unsigned)(box->bottom <= clip->top) << 2 | (unsigned)(box->top >= clip->bottom) << 3;
}

/* `verbs` is NULL for a polyline. */
static void add_steps(struct excerpt *excerpt, const struct rastrum_point *points,
                      size_t point_count, const uint8_t *verbs, size_t verb_count)
{
    excerpt->has_room =
        excerpt->has_room &&
        storage_reserve(excerpt->points, (excerpt->point_count + point_count) * sizeof *points) &&
        storage_reserve(excerpt->verbs, excerpt->verb_count + verb_count);
    if (!excerpt->has_room)
        return;
    memcpy((struct rastrum_point *)excerpt->points->data + excerpt->point_count, points,
           point_count * sizeof *points);
    if (verbs)
        memcpy((uint8_t *)excerpt->verbs->data + excerpt->verb_count, verbs, verb_count);
    excerpt->point_count += point_count;
    excerpt->verb_count += verb_count;
}

static void copy_sections(struct excerpt *excerpt, const struct section *first,
                          const struct section *end)
{
    const struct figure *whole = excerpt->whole;

    add_steps(excerpt, whole->points + first->point, (size_t)(end->point - first->point),
              whole->verbs ? whole->verbs + first->verb : NULL, end->verb - first->verb);
}

/* Ends a run of skipped sections, if there is one, with a line to where that one starts. */
static void end_skipping(struct excerpt *excerpt, const struct section *next)
{
    if (excerpt->skipped_sides != 0)
        add_steps(excerpt, &excerpt->whole->points[next->point - 1], 1, &(uint8_t){VERB_LINE}, 1);
    excerpt->skipped_sides = 0;
}

/* Above and left, and then only above, is one run. Then only left begins another. */
static void skip_section(struct excerpt *excerpt, const struct section *section, unsigned sides)
{
    const unsigned common = excerpt->skipped_sides & sides;

    if (common == 0)
        end_skipping(excerpt, section);
    excerpt->skipped_sides = common != 0 ? common : sides;
}

static void add_part(struct excerpt *excerpt, const struct section *first,
                     const struct section *end)
{
    const struct box clip = excerpt->clip;
    unsigned before = sides_beyond(first, &clip), sides = sides_beyond(first + 1, &clip);

    copy_sections(excerpt, first, first + 1);
    for (const struct section *section = first + 1; section < end; section++) {
        const unsigned after = sides_beyond(section + 1, &clip);
        const bool it_or_neighbour_shows = before == 0 || sides == 0 || after == 0;

        if (it_or_neighbour_shows || section + 1 == end) {
            end_skipping(excerpt, section);
            copy_sections(excerpt, section, section + 1);
        } else {
            skip_section(excerpt, section, sides);
        }
        before = sides;
        sides = after;
    }
}

void excerpt_take(struct figure *figure, const struct section *sections, uint32_t count,
                  enum excerpt_kind kind, const struct box *clip, struct scratch *scratch)
{
    const struct section *const end = sections + count;
    struct excerpt excerpt = {figure, *clip, &scratch->points, &scratch->verbs, .has_room = true};

    for (const struct section *first = sections, *next = first; first < end; first = next) {
        unsigned common = ALL_SIDES;
        bool shows = false;

        do {
            const unsigned sides = sides_beyond(next, &excerpt.clip);

            common &= sides;
            shows |= sides == 0;
        } while (!(++next)->starts_part);

        /* A fill may go all round the clip, and touch it nowhere. */
        if (kind == EXCERPT_FILL ? common != 0 : !shows)
            continue;
        if (kind == EXCERPT_DASHES)
            copy_sections(&excerpt, first, next);
        else
            add_part(&excerpt, first, next);
    }
    if (excerpt.has_room)
        *figure = (struct figure){scratch->points.data, excerpt.verb_count,
                                  figure->verbs ? scratch->verbs.data : NULL, figure->is_closed};
}
