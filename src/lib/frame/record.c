#include "frame/record.h"

#include "canvas/stamp.h"

#include <stdalign.h>

#define LEAST_ARENA ((size_t)16 << 10)

/* A record is cleared once or twice for each frame. */
#define CLEARINGS_BEFORE_SHRINKING 32

_Static_assert(sizeof(union item) == sizeof(struct short_line), "lines are drawn from the items");
_Static_assert(RECORD_ENTRY_BYTES <= OPAQUE, "an offset must not pass for a pixel");

static size_t aligned(size_t size)
{
    return (size + alignof(double) - 1) & ~(alignof(double) - 1);
}

static bool arena_resize(struct arena *arena, size_t size)
{
    void *data = realloc(arena->storage.data, size);

    if (data)
        arena->storage = (struct storage){data, size};
    return data != NULL;
}

static bool arena_reserve(struct arena *arena, size_t more, size_t most)
{
    const size_t needed = arena->used + more;

    if (needed <= arena->storage.size)
        return true;

    const size_t roomy = needed + needed / 2 + LEAST_ARENA;
    return needed <= most && arena_resize(arena, roomy < most ? roomy : most);
}

static void *arena_take(struct arena *arena, size_t size)
{
    void *at = (uint8_t *)arena->storage.data + arena->used;

    arena->used += size;
    return at;
}

static void arena_clear(struct arena *arena, bool may_shrink)
{
    arena->peak = arena->used > arena->peak ? arena->used : arena->peak;
    arena->used = 0;
    if (!may_shrink)
        return;
    if (arena->storage.size > 2 * (arena->peak + LEAST_ARENA))
        arena_resize(arena, arena->peak + LEAST_ARENA);
    arena->peak = 0;
}

/* With the one that ends them. */
static size_t size_of_sections(uint32_t count)
{
    return count > 0 ? (count + (size_t)1) * sizeof(struct section) : 0;
}

static size_t size_of_verbs(const struct figure *figure)
{
    return figure->verbs ? figure->count : 0;
}

size_t size_of_arguments(const struct call *call)
{
    if (call_has_figure(call->kind))
        return figure_point_count(&call->figure) * sizeof(struct rastrum_point) +
               size_of_verbs(&call->figure);
    if (call_has_curve(call->kind))
        return sizeof *call->curve;
    if (call->kind == CALL_TEXT)
        return strlen(call->text) + 1;
    if (call_has_block(call->kind) && !call->stamp)
        return call_row_size(call) * (size_t)(call->block.box.bottom - call->block.box.top);
    return 0;
}

bool record_reserve_line(struct record *record)
{
    return arena_reserve(&record->items, sizeof(union item), RECORD_ITEM_BYTES);
}

bool record_reserve_call(struct record *record, size_t argument_bytes, uint32_t section_count)
{
    /* A figure's verbs are padded, and so is the end. */
    const size_t size = sizeof(struct pen) + sizeof(struct entry) +
                        size_of_sections(section_count) + argument_bytes + 2 * alignof(double);

    return record_reserve_line(record) && arena_reserve(&record->entries, size, RECORD_ENTRY_BYTES);
}

uint32_t record_add_pen(struct record *record, const struct pen *pen)
{
    const size_t offset = record->entries.used;

    memcpy(arena_take(&record->entries, sizeof *pen), pen, sizeof *pen);
    return (uint32_t)offset;
}

static void keep(struct record *record, const void *data, size_t size)
{
    if (size > 0)
        memcpy(arena_take(&record->entries, aligned(size)), data, size);
}

static void keep_block(struct record *record, struct call *call, size_t size)
{
    struct block *block = &call->block;
    const size_t row_size = call_row_size(call);

    if (call->stamp) {
        atomic_fetch_add(&call->stamp->holders, 1);
        record->stamp_bytes += stamp_size(call->stamp);
        return;
    }

    uint8_t *copy = arena_take(&record->entries, aligned(size));
    for (ptrdiff_t row = 0; row < block->box.bottom - block->box.top; row++, copy += row_size)
        memcpy(copy, block->pixels + row * block->stride, row_size);
    block->stride = (ptrdiff_t)row_size;
}

struct entry *record_add_call(struct record *record, const struct call *call, size_t argument_bytes,
                              const struct section *sections, uint32_t section_count,
                              struct box box)
{
    *(union item *)arena_take(&record->items, sizeof(union item)) =
        (union item){.left = (int16_t)box.left,
                     .top = (int16_t)box.top,
                     .last_column = (int16_t)(box.right - 1),
                     .last_row = (int16_t)(box.bottom - 1),
                     .entry = (uint32_t)record->entries.used};

    struct entry *entry = arena_take(&record->entries, sizeof *entry);
    entry->call = *call;
    entry->section_count = section_count;
    keep(record, sections, size_of_sections(section_count));
    if (call_has_figure(call->kind)) {
        keep(record, call->figure.verbs, size_of_verbs(&call->figure));
        keep(record, call->figure.points, argument_bytes - size_of_verbs(&call->figure));
    } else if (call_has_curve(call->kind)) {
        keep(record, call->curve, sizeof *call->curve);
    } else if (call->kind == CALL_TEXT) {
        keep(record, call->text, argument_bytes);
    } else if (call_has_block(call->kind)) {
        keep_block(record, &entry->call, argument_bytes);
    }
    return entry;
}

struct call entry_call(const struct entry *entry)
{
    const uint8_t *kept = (const uint8_t *)(entry + 1) + size_of_sections(entry->section_count);
    struct call call = entry->call;

    if (call_has_figure(call.kind)) {
        call.figure.points = (const void *)(kept + aligned(size_of_verbs(&call.figure)));
        call.figure.verbs = call.figure.verbs ? kept : NULL;
        call.inside = NULL;
    } else if (call_has_curve(call.kind)) {
        call.curve = (const void *)kept;
    } else if (call.kind == CALL_TEXT) {
        call.text = (const char *)kept;
    } else if (call_has_block(call.kind) && !call.stamp) {
        call.block.pixels = kept;
    }
    return call;
}

static void release_stamps(struct record *record)
{
    const union item *const items = record_items(record);

    for (size_t i = 0; record->stamp_bytes > 0 && i < record_item_count(record); i++) {
        const struct call *call =
            item_is_line(&items[i]) ? NULL : &record_entry(record, &items[i])->call;

        if (call && call_has_block(call->kind))
            rastrum_stamp_destroy(call->stamp);
    }
    record->stamp_bytes = 0;
}

void record_clear(struct record *record)
{
    const bool may_shrink = ++record->clearings % CLEARINGS_BEFORE_SHRINKING == 0;

    release_stamps(record);
    arena_clear(&record->items, may_shrink);
    arena_clear(&record->entries, may_shrink);
}

void record_finish(struct record *record)
{
    release_stamps(record);
    free(record->items.storage.data);
    free(record->entries.storage.data);
    *record = (struct record){0};
}
