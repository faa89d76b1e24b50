/* Noticing that a file has changed, whether it was written in place or replaced. */
#ifndef TEXT_WATCH_H
#define TEXT_WATCH_H

#include <stdbool.h>

/* An editor or a script writes a file in several steps, so wait this many seconds to read it. */
#define SETTLING_TIME 0.05

/* A descriptor to poll, or -1 with errno set. The file need not exist yet. */
int watch_open(const char *path);

/* Reads it, and tells whether the news was of that file. */
bool watch_read(int fd, const char *path);

#endif
