/* Files are read whole, not mapped: a mapping of one that is then overwritten kills the process. */
#ifndef BASE_FILE_H
#define BASE_FILE_H

#include "base/error.h"

#include <sys/stat.h>

struct bytes {
    uint8_t *data;
    size_t size;
};

/* Only an ordinary file is opened, so that a FIFO or a device cannot hold the caller up. Or -1. */
int file_open(const char *path, struct stat *status, struct rastrum_media_error *error);

/* For the caller to free. Its data is NULL on failure, as when it changes while it is read. */
struct bytes file_read(int fd, const struct stat *status, struct rastrum_media_error *error);

bool file_is_same(const struct stat *a, const struct stat *b);

#endif
