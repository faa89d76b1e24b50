/* A file that is replaced whole or not at all, even by a power cut. */
#ifndef TEXT_SAFE_FILE_H
#define TEXT_SAFE_FILE_H

#include "text/problem.h"

#include <limits.h>
#include <stdio.h>

struct safe_file {
    FILE *stream;
    const char *name;
    char target[PATH_MAX];
    char draft[PATH_MAX +
               16]; /* "" for what cannot be replaced: standard output, a device, a pipe */
};

/* "-" is standard output. A link is followed, and a file keeps its permissions. */
bool safe_file_open(struct safe_file *file, const char *path, struct problem *problem);

/* Each closes it. */
bool safe_file_commit(struct safe_file *file, struct problem *problem);
void safe_file_abandon(struct safe_file *file);

#endif
