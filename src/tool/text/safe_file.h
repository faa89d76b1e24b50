/* A file that is replaced whole or not at all, even by a power cut. */
#ifndef TEXT_SAFE_FILE_H
#define TEXT_SAFE_FILE_H

#include "text/problem.h"

#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>

struct safe_file {
    FILE *stream;
    const char *name;
    bool stays_in_place; /* the draft is copied over it, and outlasts a power cut meanwhile */
    struct stat written; /* the file as a commit left it, before any other writer could have it */
    char target[PATH_MAX];
    char draft[PATH_MAX +
               16]; /* "" for what cannot be replaced: standard output, a device, a pipe */
};

/* Such as ".png", in any letter case. */
bool has_extension(const char *path, const char *extension);

/* The name that links lead to, even if there is no such file yet. */
void follow_links(const char *path, char target[PATH_MAX]);

/*
 * "-" is standard output. A link is followed, and a file keeps its permissions. One that has other
 * names, or that another program has open for writing, stays the same file. It waits for any
 * other writer of this kind.
 */
bool safe_file_open(struct safe_file *file, const char *path, struct problem *problem);

/* Each closes it. */
bool safe_file_commit(struct safe_file *file, struct problem *problem);
void safe_file_abandon(struct safe_file *file);

#endif
