/*
 * Keeps scanout buffers equal to the picture, with the overlay on top, by writing only what
 * changed. Each buffer has its own damage, because with two the back one is two frames old.
 */
#ifndef DISPLAY_COMPOSITOR_H
#define DISPLAY_COMPOSITOR_H

#include "canvas/canvas.h"

/* What a frame changed is reported as at most this many bands of the picture. */
#define COMPOSITOR_BANDS 32

struct compositor {
    struct rastrum_canvas *picture, *overlay;
    int32_t width, height; /* of the picture */
    int rotation;
    struct damage drawn;    /* in the picture, since the last frame */
    struct damage stale[2]; /* where each buffer differs from the picture */
    struct line lines[2][TRAIL_LINES];
    struct box bands[COMPOSITOR_BANDS];
    struct damage *current; /* NULL between frames */
};

int compositor_init(struct compositor *compositor);
void compositor_finish(struct compositor *compositor);

/* For new buffers on a panel of that size. If the picture must change size, it is scaled to fit. */
int compositor_fit(struct compositor *compositor, int32_t width, int32_t height, int rotation);

/* Brings buffer `index` up to date, and points the overlay at it. */
void compositor_begin(struct compositor *compositor, int index, const struct surface *buffer);

/* Takes the overlay off the buffer. Gives the boxes that changed, in the panel's coordinates. */
int compositor_end(struct compositor *compositor, struct box changed[COMPOSITOR_BANDS]);

#endif
