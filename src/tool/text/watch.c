#include "text/watch.h"

#include "text/safe_file.h"

#include <libgen.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

int watch_open(const char *path)
{
    char target[PATH_MAX];
    int fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);

    follow_links(path, target);
    if (fd >= 0 && inotify_add_watch(fd, dirname(target), IN_MODIFY | IN_MOVED_TO) < 0) {
        close(fd);
        return -1;
    }
    return fd;
}

bool watch_read(int fd, const char *path)
{
    _Alignas(struct inotify_event) char notices[4096];
    ssize_t size = read(fd, notices, sizeof notices);
    char target[PATH_MAX];
    bool has_changed = false;

    follow_links(path, target);

    const char *name = basename(target);
    for (ssize_t at = 0; at < size;) {
        const struct inotify_event *notice = (const void *)(notices + at);

        has_changed |= notice->len == 0 || strcmp(notice->name, name) == 0;
        at += (ssize_t)(sizeof *notice + notice->len);
    }
    return has_changed;
}
