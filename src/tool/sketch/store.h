/* A sketch's files. */
#ifndef SKETCH_STORE_H
#define SKETCH_STORE_H

#include "sketch/document.h"

#include <limits.h>

struct store {
    char path[PATH_MAX];
    char marker[32]; /* for a name that was picked: exists while it is open, or after a crash */
    int marker_fd;
};

/* With a NULL path it picks a free name, or takes up an unnamed sketch that was cut short. */
bool store_open(struct store *store, const char *path, struct document *document,
                struct problem *problem);
void store_close(struct store *store);

bool store_save(const char *path, struct document *document, struct problem *problem);

/* As NAME.png and NAME.svg. On success `problem` says so. */
bool store_export(const struct store *store, struct document *document, struct size screen,
                  struct problem *problem);

#endif
