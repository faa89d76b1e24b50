#include "seat/system.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <time.h>
#include <unistd.h>

static int compare_numbers(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

int list_nodes(const char *folder, const char *prefix, int numbers[MAX_NODES])
{
    DIR *listing = opendir(folder);
    size_t length = strlen(prefix);
    int count = 0;

    if (!listing)
        return 0;
    for (const struct dirent *entry; count < MAX_NODES && (entry = readdir(listing));) {
        char *end;

        if (strncmp(entry->d_name, prefix, length) != 0)
            continue;
        numbers[count] = (int)strtol(entry->d_name + length, &end, 10);
        count += end != entry->d_name + length && *end == '\0';
    }
    closedir(listing);
    qsort(numbers, (size_t)count, sizeof *numbers, compare_numbers);
    return count;
}

int read_text(const char *path, char *text, size_t size)
{
    int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    int length = fd < 0 ? -1 : (int)read(fd, text, size - 1);

    text[length > 0 ? length : 0] = '\0';
    if (length < 0)
        length = -errno;
    close_fd(&fd);
    return length;
}

int64_t now_ns(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * SECOND + now.tv_nsec;
}

bool watch_fd(int epoll, int fd, uint32_t events, uint64_t tag)
{
    struct epoll_event event = {.events = events, .data.u64 = tag};

    return epoll >= 0 && fd >= 0 && epoll_ctl(epoll, EPOLL_CTL_ADD, fd, &event) == 0;
}

void close_fd(int *fd)
{
    if (*fd >= 0)
        close(*fd);
    *fd = -1;
}
