/* Small things that every kind of device needs from the system. */
#ifndef SEAT_SYSTEM_H
#define SEAT_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MILLISECOND INT64_C(1000000)
#define SECOND (1000 * MILLISECOND)
#define MAX_NODES 256
#define NODE_PATH_SIZE 256
#define COMMAND_LINE_SIZE 4096

/* The numbers N of the files named `prefix`N in a folder, in order. Returns how many. */
int list_nodes(const char *folder, const char *prefix, int numbers[MAX_NODES]);

/* The start of a file, with a 0 after it. Returns its length, or a negative errno value. */
int read_text(const char *path, char *text, size_t size);

int64_t now_ns(void);

/* Adds `fd` to an epoll set. False, with errno set, on failure or if either is negative. */
bool watch_fd(int epoll, int fd, uint32_t events, uint64_t tag);

/* Closes it if it is open, and sets it to -1. */
void close_fd(int *fd);

#endif
