/* The buttons that are on the picture. One lasts until a `clear` covers it, or its name is used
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
};

/* Starts as {0}, and is ended with free(all.items). */
struct buttons {
    ARRAY(struct button) all; /* the topmost comes last */
    struct button pressed;    /* has no name if none is */
};

/* To be told of every shape that is painted. */
void buttons_note(struct buttons *buttons, const void *owner, const struct style *style,
                  const struct shape *shape, struct size page, struct size screen);
void buttons_forget(struct buttons *buttons, const void *owner);

/* The button that this event clicks, or NULL. */
const struct button *buttons_follow(struct buttons *buttons, const struct rastrum_event *event,
                                    struct size screen);

#endif
