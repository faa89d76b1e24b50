#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int file_open(const char *path, struct stat *status, struct rastrum_media_error *error)
{
    if (stat(path, status) == 0 && !S_ISREG(status->st_mode)) {
        media_fail(error, EINVAL, "it is not an ordinary file");
        return -1;
    }

    const int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (fd >= 0 && fstat(fd, status) == 0)
        return fd;

    const int number = errno;
    if (fd >= 0)
        close(fd);
    media_fail(error, number, "%s", strerror(number));
    return -1;
}

struct bytes file_read(int fd, const struct stat *status, struct rastrum_media_error *error)
{
    if (status->st_size > RASTRUM_MAX_MEDIA_FILE)
        return (struct bytes){media_fail(error, ERANGE,
                                         "it is past the limit of %d MiB; make it smaller",
                                         RASTRUM_MAX_MEDIA_FILE >> 20),
                              0};

    struct bytes bytes = {malloc((size_t)status->st_size + 1), 0};
    struct stat after;
    if (!bytes.data)
        return (struct bytes){media_fail(error, ENOMEM, "out of memory"), 0};
    for (ssize_t count = 1; count > 0 && bytes.size < (size_t)status->st_size;) {
        count = pread(fd, bytes.data + bytes.size, (size_t)status->st_size - bytes.size,
                      (off_t)bytes.size);
        bytes.size += count > 0 ? (size_t)count : 0;
    }
    if (bytes.size == (size_t)status->st_size && fstat(fd, &after) == 0 &&
        after.st_size == status->st_size &&
        memcmp(&after.st_mtim, &status->st_mtim, sizeof after.st_mtim) == 0)
        return bytes;
    free(bytes.data);
    return (struct bytes){media_fail(error, EAGAIN,
                                     "it was being written as it was read; write "
                                     "another file and rename that"),
                          0};
}

bool file_is_same(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino && a->st_size == b->st_size &&
           a->st_ctim.tv_sec == b->st_ctim.tv_sec && a->st_ctim.tv_nsec == b->st_ctim.tv_nsec;
}
