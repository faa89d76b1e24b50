/* The buttons on the picture. One lasts until a `clear` covers all of it, or its name is used
 * again. */
#ifndef DRAWING_BUTTONS_H
#define DRAWING_BUTTONS_H

#include <rastrum/event.h>

#include "drawing/language.h"

/* For each writer. Past this its oldest is forgotten. */
#define MAX_BUTTONS_EACH 256

struct button {
    char name[BUTTON_NAME_SIZE];
    const void *owner;
    double box[4];
    struct style style; /* for its transform and clip */
    struct size page;
    bool is_tracked;
};

/* Starts as {0}, and is ended with free(all.items). */
struct buttons {
    ARRAY(struct button) all; /* the topmost comes last */
    struct button pressed;    /* has no name if none is */
    int share[2];             /* where on that the pointer was last, in hundredths */
};

/* To be told of every shape that is painted. */
void buttons_note(struct buttons *buttons, const void *owner, const struct style *style,
                  const struct shape *shape, struct size page, struct size screen);
void buttons_forget(struct buttons *buttons, const void *owner);

bool buttons_are_owned_by(const struct buttons *buttons, const void *owner);

/* What an event does to a button. */
struct button_news {
    const void *owner;
    char lines[2 * BUTTON_NAME_SIZE + 32]; /* "" if it does nothing */
};

struct button_news buttons_follow(struct buttons *buttons, const struct rastrum_event *event,
                                  struct size screen);

#endif
