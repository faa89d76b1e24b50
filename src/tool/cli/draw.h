/* What the parts of `rastrum draw` share. */
#ifndef CLI_DRAW_H
#define CLI_DRAW_H

#include "cli/app.h"
#include "cli/source.h"
#include "drawing/aside.h"

#include "text/jpeg_frames.h"

#include <limits.h>

#define EVENT_LINES_SIZE (100 + sizeof(struct button_news))

/* An app that shows a page. */
struct viewer {
    struct app app;
    struct source source;
    struct size page;
    struct rastrum_event last; /* for the pointer */
    struct buttons buttons;
    struct asides asides;
    bool has_changed;    /* a file that it follows */
    double frame_time;   /* when its present frame gives way, if it is an animation */
    const char *picture; /* its name, if the source is an image and not a drawing */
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

/* Writes the lines for an event on that page, and any of the news that is for `owner`. */
void viewer_send(const struct viewer *viewer, int fd, const struct rastrum_event *event,
                 struct size page, const struct button_news *news, const void *owner);

/* With --events it prints one. Gives what it did to a button. */
struct button_news viewer_report(struct viewer *viewer, const struct rastrum_event *event,
                                 const void *owner);

/* Paints the picture over the whole page, which takes its size. */
bool viewer_paint_picture(struct viewer *viewer, struct sink *sink, struct problem *problem);

/* Has the alarm ring when an animation's next frame is due, and then shows that. */
void viewer_time_picture(struct viewer *viewer);
void viewer_advance_picture(struct viewer *viewer);

/* The first bytes of a pipe, which say what it holds. */
struct opening {
    uint8_t bytes[4096];
    size_t count;
    bool has_ended;
};

/* Reads once. False until it has enough to tell. */
bool opening_fill(struct opening *opening, int fd);
bool opening_is_picture(const struct opening *opening);

int draw_live(const struct viewer *viewer);

/* An image on standard input or in a FIFO, or JPEGs one after another. */
struct piped {
    ARRAY(uint8_t) bytes; /* of any other kind of image, until it ends */
    struct jpeg_frames frames;
    bool is_jpeg, has_ended;
};

void piped_begin(struct piped *piped, const struct opening *opening);
void piped_finish(struct piped *piped);

/* Takes all that has come, so that the newest frame is the one shown. */
void piped_read(struct piped *piped, int fd);

/* Makes the newest good frame the viewer's picture: quickly for that screen, or finely for 0 by 0.
 */
bool piped_decode(struct piped *piped, struct viewer *viewer, struct size screen,
                  struct problem *problem);

/* Presents the picture, with the pointer if events go anywhere and there is a mouse. */
void viewer_present(struct app *app);

#endif
