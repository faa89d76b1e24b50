/* The command's FILE, or standard input for none or "-". */
#ifndef CLI_SOURCE_H
#define CLI_SOURCE_H

#include "cli/options.h"

struct source {
    const char *name;
    int fd;
    bool is_regular;
    double age; /* of a regular file, in seconds */
};

/* Returns 0 or the exit status. A FIFO is opened without waiting for a writer. */
int source_open(struct source *source, const struct options *options);

/* Whether writing to `path` would overwrite it. */
bool source_is_file(const struct source *source, const char *path);

/* RASTRUM_SCREEN_TERMINAL_KEYS, unless the terminal is the source. */
unsigned source_screen_flags(const struct source *source);

#endif
