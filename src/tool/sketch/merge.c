/* A shape is known again by its text, wherever its line has moved to. */
#include "sketch/merge.h"

struct known_line {
    const char *text;
    uint32_t index;
};

static int compare_lines(const void *first, const void *second)
{
    const struct known_line *a = first, *b = second;
    int order = strcmp(a->text, b->text);

    return order != 0 ? order : (a->index > b->index) - (a->index < b->index);
}

/* The shapes that its file has, in the order of their texts. The caller frees them. */
static struct known_line *list_filed(const struct document *document, size_t *count)
{
    struct known_line *lines = calloc(document->items.count + 1, sizeof *lines);

    *count = 0;
    for (uint32_t i = 0; lines && i < document->items.count; i++) {
        const struct filing *filing = &document->filings.items[i];

        if (filing->text != NOT_FILED)
            lines[(*count)++] = (struct known_line){document->text.items + filing->text, i};
    }
    if (lines)
        qsort(lines, *count, sizeof *lines, compare_lines);
    return lines;
}

/* For each of our items, theirs that has its filed text, or NO_ITEM. */
static bool match(const struct document *theirs, const struct document *ours, uint32_t *places)
{
    size_t old_count, new_count;
    struct known_line *old = list_filed(ours, &old_count), *new = list_filed(theirs, &new_count);
    const bool has_room = old && new;

    for (size_t i = 0; i < ours->items.count; i++)
        places[i] = NO_ITEM;
    for (size_t i = 0, j = 0; has_room && i < old_count && j < new_count;) {
        int order = strcmp(old[i].text, new[j].text);

        if (order == 0)
            places[old[i].index] = new[j].index;
        i += order <= 0;
        j += order >= 0;
    }
    places[ours->backdrop] = theirs->backdrop;
    free(old);
    free(new);
    return has_room;
}

static bool copy_item(struct document *theirs, const struct document *ours, struct item *item)
{
    struct style style = ours->styles.items[item->style];

    style.color = item->color;
    return document_keep(theirs, ours->text.items + item->text, &style, item);
}

static bool carry_over(struct document *theirs, const struct document *ours, uint32_t index,
                       uint32_t *place, struct conflicts *conflicts)
{
    const struct filing *filing = &ours->filings.items[index];
    struct item item = ours->items.items[index];

    if (!filing->is_edited || (*place == NO_ITEM && item.kind != ITEM_SHAPE))
        return true;
    if (*place == NO_ITEM && filing->text != NOT_FILED && conflicts->count++ == 0)
        conflicts->first_line = filing->line;
    if (!copy_item(theirs, ours, &item))
        return false;
    if (*place == NO_ITEM) {
        *place = (uint32_t)theirs->items.count;
        if (!document_append(theirs, item))
            return false;
    }
    theirs->items.items[*place] = item;
    cache_forget(&theirs->cache, *place);
    theirs->filings.items[*place].is_edited = theirs->is_unsaved = true;
    return true;
}

/* An edit swaps one item, so those of an item that has gone can simply be left out. */
static bool carry_history(struct document *theirs, const struct document *ours,
                          const uint32_t *places)
{
    for (size_t i = 0; i < ours->edits.count; i++) {
        struct edit edit = ours->edits.items[i];

        edit.index = places[edit.index];
        if (edit.index == NO_ITEM)
            continue;
        if (!copy_item(theirs, ours, &edit.other) || !ARRAY_PUSH(theirs->edits, edit))
            return false;
        theirs->done += i < ours->done;
    }
    return true;
}

bool document_merge(struct document *theirs, const struct document *ours,
                    struct conflicts *conflicts)
{
    uint32_t *places = calloc(ours->items.count + 1, sizeof *places);
    bool has_room = places && match(theirs, ours, places);

    *conflicts = (struct conflicts){0};
    theirs->step = ours->step;
    for (uint32_t i = 0; has_room && i < ours->items.count; i++)
        has_room = carry_over(theirs, ours, i, &places[i], conflicts);
    has_room = has_room && carry_history(theirs, ours, places);
    free(places);
    return has_room;
}
