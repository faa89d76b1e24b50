/*
 * Keeps scanout buffers equal to the picture, with the overlay on top, by writing only what
 * changed. Each buffer has its own damage, because with two the back one is two frames old.
 */
#ifndef FRAME_COMPOSITOR_H
#define FRAME_COMPOSITOR_H

#include "frame/changes.h"
#include "frame/dither.h"
#include "frame/tracker.h"

struct compositor {
    struct rastrum_canvas *picture, *overlay;
    int32_t width, height; /* of the picture */
    int rotation;
    bool dithers;
    struct dither dither;
    struct tracker tracker; /* of the picture */
    struct damage stale[2]; /* where each buffer differs from the picture */
    struct damage *current; /* NULL between frames */
    int shown;              /* the buffer of the last frame that had any news */
    bool picture_is_new;    /* in the frame that has begun */

    /* With one buffer: the picture as last sent, so that only what differs from it is sent again.
     */
    struct surface sent;
    struct changes changes; /* of the picture, in this frame */
    struct changes erased;  /* where the last frame's overlay was */
    uint64_t erased_fingerprint;
    bool is_unsent; /* the buffer holds nothing of the picture yet */
};

/* See struct tracker for the lock. */
int compositor_init(struct compositor *compositor, struct lock *lock);
void compositor_finish(struct compositor *compositor);

/* For new buffers on a panel of that size. If the picture must change size, it is scaled to fit. */
int compositor_fit(struct compositor *compositor, int32_t width, int32_t height, int rotation,
                   int buffers);

/*
 * Fills a buffer that is not yet fitted with the picture as it was last drawn, scaled if need be.
 * It changes nothing here, so another thread may do it, under the lock, while the program draws.
 */
void compositor_repaint(struct compositor *compositor, const struct surface *buffer, int32_t width,
                        int32_t height, int rotation);

/* Whether a frame with no overlay would differ from the last. */
bool compositor_has_news(struct compositor *compositor);

/* Brings buffer `index` up to date, and points the overlay at it. */
void compositor_begin(struct compositor *compositor, int index, const struct surface *buffer);

/*
 * Takes the overlay off the buffer, and gives what changed, in the panel's coordinates. With two
 * buffers that is everything or nothing. With nothing, the buffer must not be shown.
 */
struct changes compositor_end(struct compositor *compositor);

#endif
