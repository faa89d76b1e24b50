/* The three parts of `rastrum draw`: files, live streams, and events. */
#ifndef CLI_DRAW_H
#define CLI_DRAW_H

#include "cli/app.h"
#include "cli/source.h"

/* An app that shows a page. */
struct viewer {
    struct app app;
    struct source source;
    struct size page;
    struct rastrum_event last; /* for the pointer */
};

int draw_live(const struct options *options, const struct source *source);

/* With --events: prints one, and keeps the pointer moving. */
void viewer_report(struct viewer *viewer, const struct rastrum_event *event);

/* Presents the picture, with the pointer if --events was given and there is a mouse. */
void viewer_present(struct app *app);

#endif
