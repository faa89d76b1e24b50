/*
 * A drawing being edited. It is kept as its lines of text, and a shape is drawn by reading its
 * line: so what is saved is what was shown, and a line that was not edited is saved as it was
 * written.
 */
#ifndef SKETCH_DOCUMENT_H
#define SKETCH_DOCUMENT_H

#include "drawing/language.h"
#include "sketch/cache.h"
#include "sketch/index.h"

#define DOCUMENT_MAX_LINES 2000000
#define DOCUMENT_MAX_BYTES ((size_t)128 << 20)

enum item_kind {
    ITEM_OTHER, /* a setting, a comment or a blank line */
    ITEM_SHAPE,
    ITEM_DELETED,
};

struct item {
    uint32_t text, style; /* places in the document's arrays */
    uint32_t color;       /* kept out of the style, since many drawings change it for every shape */
    uint8_t kind;         /* an enum item_kind */
    bool is_text;
};

#define NOT_FILED UINT32_MAX

/* An item as the file has it. */
struct filing {
    uint32_t text; /* NOT_FILED unless it is a shape there */
    uint32_t line : 31;
    uint32_t is_edited : 1; /* since */
};

/* Undoing and redoing are the same act: swapping `other` with the item. */
struct edit {
    uint32_t index;
    uint32_t step; /* edits with the same one are undone together */
    struct item other;
};

struct document {
    struct size page; /* 0 by 0 if the drawing gives none */
    ARRAY(struct item) items;
    ARRAY(struct filing) filings; /* one for each */
    ARRAY(char) text;
    ARRAY(struct style) styles;
    ARRAY(struct edit) edits;
    uint32_t backdrop; /* the `clear` under all else, or the deleted item that waits to be one */
    struct unit unit;  /* the last that its file gives */
    size_t done;       /* edits before this are in force */
    uint32_t step;
    uint32_t lines; /* that have been read */
    struct index index;
    struct cache cache;
    struct parser parser;
    char *folder; /* where its fonts and images are */

    /* What has happened since the caller last reset these. */
    bool is_unsaved;
    size_t painted;           /* items from this one on are new */
    struct area added, dirty; /* on the page: where they are, and where older items changed */
};

/* Reads `fd`, which is -1 for a new drawing. It must be finished even if it fails. */
bool document_load(struct document *document, int fd, const char *name, struct problem *problem);

/* After loading, in this order. An empty drawing takes the screen's size as its page. */
bool document_begin(struct document *document, struct size screen);
void document_index(struct document *document, struct size screen);
void document_finish(struct document *document);
void document_write(struct document *document, FILE *file);

/* What was last written is now in its file. */
void document_note_saved(struct document *document);

/* For building one. The first sets the item's text and style; both are false with no room. */
bool document_keep(struct document *document, const char *text, const struct style *style,
                   struct item *item);
bool document_append(struct document *document, struct item item);

/* False if the item is no shape. The shape lasts until the next call on the document. */
bool document_shape(struct document *document, uint32_t index, struct style *style,
                    struct shape *shape);

/*
 * The same for a shape that will be asked for again and again, such as one near the pointer. NULL
 * if the item is no shape, or memory is short.
 */
const struct parsed *document_parsed(struct document *document, uint32_t index);

/* The item is a shape. The style lacks its colour, and lasts until the document changes. */
static inline const struct style *document_style(const struct document *document, uint32_t index)
{
    return &document->styles.items[document->items.items[index].style];
}

bool document_read(struct document *document, struct item item, struct style *style,
                   struct shape *shape);

/* The page's colour, and the style of the item that gives it, which holds the drawing's unit. */
struct style document_backdrop(struct document *document, uint32_t *color);
struct unit document_unit(const struct document *document);

/* Notes that where the item is must be painted again. */
void document_soil(struct document *document, uint32_t index);

/* The changes from now to the next call are one step of undo. */
static inline void document_next_step(struct document *document)
{
    document->step++;
}

/* Replaces a shape, or adds one if `index` is NO_ITEM. False, changing nothing, with no room. */
bool document_put(struct document *document, uint32_t index, const struct style *style,
                  const struct shape *shape);

/* Its line stays as it was written. */
bool document_restyle(struct document *document, uint32_t index, const struct style *style);
bool document_delete(struct document *document, uint32_t index);

/* False if there is nothing to undo or redo. */
bool document_undo(struct document *document);
bool document_redo(struct document *document);

/* In the sink's view. */
void document_draw(struct document *document, struct sink *sink);

#endif
