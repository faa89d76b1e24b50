/*
 * The calls on a picture that have yet to be drawn, in order. Each is an item, which is small
 * enough to look through quickly. A thin opaque line needs no more; any other call has an entry
 * too.
 */
#ifndef FRAME_RECORD_H
#define FRAME_RECORD_H

#include "frame/reach.h"
#include "raster/line.h"

/* The memory grows as it is needed, up to these sizes, which make 16 MiB. */
#define RECORD_ITEM_BYTES ((size_t)4 << 20)
#define RECORD_ENTRY_BYTES ((size_t)12 << 20)

/*
 * A call is stored as a line from one corner of its box to the other, so that items can be sorted
 * by place without asking what they are. In place of the pixel, whose top byte is all ones on a
 * picture, it has the offset of its entry.
 */
union item {
    struct short_line line;
    struct {
        int16_t left, top, last_column, last_row;
        uint32_t entry;
    };
};

static inline bool item_is_line(const union item *item)
{
    return item->entry >= OPAQUE;
}

/* For a call. */
static inline struct box item_box(const union item *item)
{
    return (struct box){item->left, item->top, item->last_column + 1, item->last_row + 1};
}

/* The sections of its figure follow it, and then copies of all that the call points to. */
struct entry {
    uint32_t pen; /* its offset among the entries */
    uint32_t color;
    struct box clip, solid;
    struct cost cost;
    uint32_t section_count; /* 0 if there are too few to be worth keeping */
    struct call call;       /* its pointers are stale; see entry_call() */
};

/* Memory that is handed out in order. Unlike plain storage it has a bound, and is not zeroed. */
struct arena {
    struct storage storage;
    size_t used;
    size_t peak; /* of that, lately */
};

struct record {
    struct arena items, entries;
    size_t stamp_bytes; /* that its calls keep alive */
    unsigned clearings;
};

static inline union item *record_items(const struct record *record)
{
    return record->items.storage.data;
}

static inline size_t record_item_count(const struct record *record)
{
    return record->items.used / sizeof(union item);
}

static inline const struct entry *record_entry(const struct record *record, const union item *item)
{
    return (const void *)((const uint8_t *)record->entries.storage.data + item->entry);
}

static inline const struct pen *record_pen(const struct record *record, uint32_t offset)
{
    return (const void *)((const uint8_t *)record->entries.storage.data + offset);
}

static inline const struct section *entry_sections(const struct entry *entry)
{
    return (const struct section *)(entry + 1);
}

/* It points into the record, and lasts until that next changes. */
struct call entry_call(const struct entry *entry);

/* The bytes of all that the call points to, apart from a stamp. */
size_t size_of_arguments(const struct call *call);

/*
 * Makes room for one more item, with a pen and an entry that has so many bytes of arguments and so
 * many sections. False if the record is full, or memory is short.
 */
bool record_reserve_call(struct record *record, size_t argument_bytes, uint32_t section_count);
bool record_reserve_line(struct record *record);

static inline bool record_has_room_for_line(const struct record *record)
{
    return record->items.used + sizeof(union item) <= record->items.storage.size;
}

/* There must be room for these. */

static inline void record_add_line(struct record *record, struct short_line line)
{
    memcpy((uint8_t *)record->items.storage.data + record->items.used, &line, sizeof line);
    record->items.used += sizeof(union item);
}

/* Gives its offset. */
uint32_t record_add_pen(struct record *record, const struct pen *pen);

/* Copies the call, its sections and its arguments. The caller sets the rest of the entry. */
struct entry *record_add_call(struct record *record, const struct call *call, size_t argument_bytes,
                              const struct section *sections, uint32_t section_count,
                              struct box box);

/* Forgets every call. Now and then it gives back memory that has not been needed lately. */
void record_clear(struct record *record);
void record_finish(struct record *record);

#endif
