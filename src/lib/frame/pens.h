/*
 * The pens of recorded calls. A call is drawn with a copy of the canvas's pen in which the fields
 * that it does not heed are blank. That copy is hashed as bytes, so a field cannot be left out of
 * the hash and still reach the picture; and a new field counts until it is blanked here.
 */
#ifndef FRAME_PENS_H
#define FRAME_PENS_H

#include "frame/record.h"

#define RECENT_PENS 16

/* Each heeds all that those before it do. */
enum pen_use {
    USE_PAINT,
    USE_FILL,
    USE_STROKE,
    USE_TEXT,
    USE_COUNT,
};

struct kept_pen {
    uint64_t hash;
    uint32_t offset; /* in the record */
    bool is_kept;
};

/* All zero for a record that is empty. */
struct pens {
    struct kept_pen current[USE_COUNT]; /* the canvas's */
    struct kept_pen recent[RECENT_PENS];
};

/* Of all in a pen that shapes the outline of such a call. */
uint64_t hash_without_paint(const struct pen *pen, enum call_kind kind);

/* The record has room for a pen. The colour is no part of it, since that changes so often. */
struct kept_pen pens_keep(struct pens *pens, struct record *record, struct rastrum_canvas *canvas,
                          enum call_kind kind);

#endif
