/*
 * A slow frame is painted aside, by a child process on a copy of the picture, so that other
 * writers, clicks and signals do not wait for it. The pixels that it changed are then laid on the
 * picture.
 */
#ifndef DRAWING_ASIDE_H
#define DRAWING_ASIDE_H

#include <rastrum/screen.h>

#include "drawing/stream.h"

#include <sys/types.h>

#define MOST_ASIDES 2

struct aside {
    struct stream *stream; /* NULL if it is free. It must not change meanwhile */
    size_t end;
    pid_t child;
    int fd, set_fd; /* one that hangs up when the child ends, and the epoll set that it is in */
    uint32_t *pixels;
    struct size size;
};

struct asides {
    int fd; /* to poll */
    struct aside all[MOST_ASIDES];
};

bool asides_open(struct asides *asides);
void asides_close(struct asides *asides);

/* Paints the stream up to `end`. False if that is under way aside, or must wait its turn for that.
 */
bool asides_paint(struct asides *asides, struct stream *stream, size_t end,
                  struct rastrum_screen *screen);

/* Lays on the picture each frame that is ready. Gives whether there was any. */
bool asides_collect(struct asides *asides, struct rastrum_screen *screen);

/* Gives up the stream's frame, if it has one aside. */
void aside_cancel(struct stream *stream);

#endif
