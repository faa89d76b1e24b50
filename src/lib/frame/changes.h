/* What a frame changed, as a few boxes that are each worth an update of their own. */
#ifndef FRAME_CHANGES_H
#define FRAME_CHANGES_H

#include "walk/box.h"

#define MOST_CHANGES 32

struct changes {
    int64_t overhead; /* of an update, in the pixels that could be sent in that time */
    int count;
    struct box boxes[MOST_CHANGES];
};

/* None yet, on a screen of that size. */
struct changes changes_of(const struct box *screen);
void changes_add(struct changes *changes, struct box box);

/* Joins boxes that have grown together. */
void changes_settle(struct changes *changes);

/* Joins those that overlap, so that no pixel is in two. */
void changes_join_overlaps(struct changes *changes);

#endif
