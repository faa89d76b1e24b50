/* Takes the calls on a screen's picture, and later draws them where they change anything. */
#ifndef FRAME_TRACKER_H
#define FRAME_TRACKER_H

#include "frame/lock.h"
#include "frame/marks.h"
#include "frame/pens.h"
#include "raster/damage.h"

#define COUNTED_CALLS 64

/* Working memory that has grown past this is given back after use. */
#define MOST_KEPT_BYTES ((size_t)1 << 20)

struct tracker {
    struct recorder recorder; /* first, so that its functions can find the rest */
    struct rastrum_canvas *canvas;
    struct lock *lock;  /* held while the canvas's pixels change */
    bool draws_at_once; /* as it must while an overlay reads it */

    struct record record;
    struct pens pens;
    struct cells cells;
    size_t marked_items;  /* lines come in runs, and mark their cells when a run ends */
    size_t solid_items;   /* up to the last that hides anything */
    struct census census; /* of the marked items */

    /* The hashes of the last calls whose edges had to be counted, and were not too many. */
    uint64_t counted[COUNTED_CALLS];
    unsigned next_counted;

    /* Working memory. */
    struct sections sections;
    struct storage lists;

    /* For the owner to take and clear. */
    struct damage drawn; /* the pixels that have changed */
    int status;          /* -ENOMEM if a call that had waited could not be drawn */
};

/* Takes the canvas's calls from now on. */
void tracker_init(struct tracker *tracker, struct rastrum_canvas *canvas, struct lock *lock);
void tracker_finish(struct tracker *tracker);

/* For a canvas that is about to have that size, with nothing waiting. Failure changes nothing. */
bool tracker_resize(struct tracker *tracker, int32_t width, int32_t height);

/* Whether drawing the calls that wait would change anything. */
bool tracker_has_changes(struct tracker *tracker);

/* Is given some rows as soon as they are drawn, on the thread that has them in its cache. */
struct band_taker {
    void (*take)(void *data, int32_t top, int32_t bottom);
    void *data;
};

/* Adds to `drawn` what the calls that wait will change. tracker_draw() must follow. */
void tracker_plan(struct tracker *tracker);

/* `taker` may be NULL. */
void tracker_draw(struct tracker *tracker, const struct band_taker *taker);

/* Both of those, if anything waits. */
void tracker_settle(struct tracker *tracker);

/* For the files of this folder. */

/* Forgets the calls that wait. */
void tracker_forget(struct tracker *tracker);

/* Brings the cells up to date with the record. */
void tracker_mark_lines(struct tracker *tracker);

/* From take.c: the recorder's functions. */
int tracker_take(struct rastrum_canvas *canvas, const struct call *call);
int tracker_take_line(struct target *target, int32_t x0, int32_t y0, int32_t x1, int32_t y1);

/* From replay.c: draws the record in the cells that have changed. */
int tracker_replay(struct tracker *tracker, const struct band_taker *taker);

#endif
