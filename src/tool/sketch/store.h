/* A sketch's files. */
#ifndef SKETCH_STORE_H
#define SKETCH_STORE_H

#include "sketch/merge.h"

#include <limits.h>
#include <sys/stat.h>

struct store {
    char path[PATH_MAX];
    char marker[32]; /* for a name that was picked: exists while it is open, or after a crash */
    int marker_fd;
    struct stat seen;      /* the file, as it was last read or written */
    char rescue[PATH_MAX]; /* "" until saving has failed */
};

/* With a NULL path it picks a free name, or takes up an unnamed sketch that was cut short. */
bool store_open(struct store *store, const char *path, struct document *document,
                struct problem *problem);
void store_close(struct store *store);

/* Whether another program has written the file since. One that was only removed has not changed. */
bool store_has_changed(const struct store *store);

/* Merges that into the document. A file that cannot be read leaves the document as it was. */
bool store_take_in(struct store *store, struct document *document, struct size screen,
                   struct conflicts *conflicts, struct problem *problem);

/* Whether saving looks possible. Nothing is changed. */
bool store_check(const struct store *store, struct problem *problem);
bool store_save(struct store *store, struct document *document, struct problem *problem);

/* What cannot go to its own file goes to `rescue`, until it can. */
bool store_rescue(struct store *store, struct document *document);

/* As NAME.png and NAME.svg, or with a number if those are other files. `problem` then says which.
 */
bool store_export(const struct store *store, struct document *document, struct size screen,
                  struct problem *problem);

#endif
