/*
 * A picture's calls, kept until it is presented or read. Only then is it known which of them change
 * anything, and they can be drawn a band at a time, in the cache and on every thread.
 */
#ifndef FRAME_RECORD_H
#define FRAME_RECORD_H

#include "frame/cells.h"
#include "frame/lock.h"
#include "frame/reach.h"
#include "raster/damage.h"

/* When the calls and their arguments fill this, they are drawn, and a new record begins. */
#define RECORD_SIZE ((size_t)4 << 20)

#define RECENT_PENS 16

/* A call, with copies of its arguments after it; or a run of plain lines, which follow it. */
struct entry {
    struct entry *next;
    uint32_t line_count; /* 0 for a call */
    uint32_t color;
    const struct pen *pen;
    struct box clip;
    struct reach reach;
    struct call call;
};

/* Of as much of the pen as each kind of call heeds, apart from its colour. */
struct pen_hashes {
    uint64_t paint, fill, stroke;
};

struct record {
    struct recorder recorder; /* first, so that its functions can find the rest */
    struct short_line *next_line,
        *lines_end; /* equal unless the last entry is a run that is open */

    struct rastrum_canvas *canvas;
    struct cells cells;
    struct damage drawn; /* the pixels that have changed, for the owner to take and clear */
    bool draws_at_once;  /* as it must while an overlay reads it */
    int status;          /* the first failure of a call that had waited, which is want of memory */

    /* Held while the picture's pixels change. */
    struct lock *lock;

    uint8_t *room;
    size_t used, stamp_bytes;
    struct entry *first, *last;
    uint32_t line_count;
    uint64_t line_rows; /* that they cross, in all */

    const struct pen *pen; /* a copy of the canvas's; NULL if there is none yet */
    struct pen_hashes pen_hashes;
    struct {
        uint64_t hash;
        const struct pen *pen;
    } recent_pens[RECENT_PENS];

    struct storage lists; /* for replay.c */
};

static inline struct short_line *entry_lines(struct entry *entry)
{
    return (struct short_line *)(entry + 1);
}

/* Takes the canvas's calls from now on. False if memory is short. */
bool record_init(struct record *record, struct rastrum_canvas *canvas, struct lock *lock);
void record_finish(struct record *record);

/* For a canvas that is about to have that size, with nothing waiting. Failure changes nothing. */
bool record_resize(struct record *record, int32_t width, int32_t height);

/* Whether drawing the calls that wait would change anything. */
bool record_has_news(struct record *record);

/* Is given some rows as soon as they are drawn, on the thread that has them in its cache. */
struct band_taker {
    void (*take)(void *data, int32_t top, int32_t bottom);
    void *data;
};

/* Adds to `drawn` what the calls that wait will change. record_draw() must follow. */
void record_plan(struct record *record);

/* `taker` may be NULL. */
void record_draw(struct record *record, const struct band_taker *taker);

/* Both of those, if anything waits. */
void record_settle(struct record *record);

/* From replay.c: draws the entries in the cells that have changed. */
int replay(struct record *record, const struct band_taker *taker);

#endif
