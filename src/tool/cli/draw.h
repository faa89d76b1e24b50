/* What the parts of `rastrum draw` share. */
#ifndef CLI_DRAW_H
#define CLI_DRAW_H

#include "cli/app.h"
#include "cli/source.h"
#include "drawing/stream.h"

#include <limits.h>

#define EVENT_LINES_SIZE (100 + BUTTON_NAME_SIZE)

/* An app that shows a page. */
struct viewer {
    struct app app;
    struct source source;
    struct size page;
    struct rastrum_event last; /* for the pointer */
    struct buttons buttons;
    char folder[PATH_MAX],
        assets[PATH_MAX + 1]; /* the source's, and --assets; as a parser takes them */
};

/* Returns 0, or the exit status after saying why. */
int viewer_init(struct viewer *viewer, const struct options *options, const struct source *source);

/* A writer that may be another user is confined to --assets. */
void viewer_begin_stream(struct viewer *viewer, struct stream *stream, const char *name,
                         bool is_confined);

/* Does what a `screen` command says. Any other statement is passed over. */
bool viewer_obey(struct viewer *viewer, const struct statement *statement, struct problem *problem);

/* The lines for an event on that page, and for a click, which may be NULL. False if there are none.
 */
bool viewer_describe(const struct viewer *viewer, const struct rastrum_event *event,
                     struct size page, const struct button *clicked, char lines[EVENT_LINES_SIZE]);

/* With --events it prints one, and any click that is `owner`'s. Gives the button clicked, or NULL.
 */
const struct button *viewer_report(struct viewer *viewer, const struct rastrum_event *event,
                                   const void *owner);

int draw_live(const struct viewer *viewer);

/* Presents the picture, with the pointer if events go anywhere and there is a mouse. */
void viewer_present(struct app *app);

#endif
