#include "text/safe_file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/file.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

#define MOST_LINKS 40

static bool complain_of_writing(const struct safe_file *file, struct problem *problem)
{
    problem->line = 0;
    return complain(problem, "cannot write %s: %s", file->name, strerror(errno ? errno : EIO));
}

/* Waits for the lock. False if the file has lost that name meanwhile. */
static bool lock_named(int fd, const char *name)
{
    struct stat held, named;

    while (flock(fd, LOCK_EX) != 0 && errno == EINTR)
        continue;
    return fstat(fd, &held) == 0 && lstat(name, &named) == 0 && held.st_ino == named.st_ino;
}

/* A file has one draft, which writers take in turn. One that a killed writer left is cleared away.
 */
static int take_draft(const char *name)
{
    for (;;) {
        const int made = open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);

        if (made < 0 && errno != EEXIST)
            return -1;

        const int fd =
            made >= 0 ? made : open(name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
        const bool is_held = fd < 0 ? errno != ENOENT : lock_named(fd, name);
        if (is_held && made >= 0)
            return made;

        const bool is_stuck = is_held && unlink(name) != 0;
        if (fd >= 0)
            close(fd);
        if (is_stuck)
            return -1;
    }
}

static FILE *open_draft(struct safe_file *file, const struct stat *old)
{
    if (old && access(file->target, W_OK) != 0)
        return NULL;
    snprintf(file->draft, sizeof file->draft, "%s.rastrum-draft", file->target);

    int fd = take_draft(file->draft);
    if (fd < 0)
        return NULL;
    /* Neither can be had on FAT, and only root can give a file away; the contents matter more. */
    if (old && fchown(fd, old->st_uid, old->st_gid) != 0)
        errno = 0;
    if (old)
        fchmod(fd, old->st_mode & 07777);

    FILE *stream = fdopen(fd, "w");
    if (!stream) {
        unlink(file->draft);
        close(fd);
    }
    return stream;
}

bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');

    return dot && strcasecmp(dot, extension) == 0;
}

void follow_links(const char *path, char target[PATH_MAX])
{
    char link[PATH_MAX];

    snprintf(target, PATH_MAX, "%s", path);
    for (int i = 0; i < MOST_LINKS; i++) {
        ssize_t length = readlink(target, link, sizeof link - 1);
        char *slash = strrchr(target, '/');

        if (length <= 0)
            return;

        char *name = *link != '/' && slash ? slash + 1 : target;
        snprintf(name, PATH_MAX - (size_t)(name - target), "%.*s", (int)length, link);
    }
}

/* The kernel grants a lease for reading only if nobody is writing. */
static bool has_a_writer(const char *path)
{
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    /* Should one come just now, the news must not be SIGIO, which kills. */
    bool is_written = fd >= 0 && fcntl(fd, F_SETSIG, SIGWINCH) == 0 &&
                      fcntl(fd, F_SETLEASE, F_RDLCK) != 0 && errno == EAGAIN;

    if (fd >= 0)
        close(fd);
    return is_written;
}

bool safe_file_open(struct safe_file *file, const char *path, struct problem *problem)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;

    file->name = path;
    file->draft[0] = '\0';
    follow_links(path, file->target);
    if (strcmp(path, "-") == 0)
        file->stream = stdout;
    else if (exists && !S_ISREG(old.st_mode))
        file->stream = fopen(path, "we");
    else
        file->stream = open_draft(file, exists ? &old : NULL);
    /* Only now, since whoever had the draft before may have had the file open. */
    file->stays_in_place =
        file->stream && *file->draft && exists && (old.st_nlink > 1 || has_a_writer(path));
    return file->stream || complain_of_writing(file, problem);
}

/* The new name is on the disk only once its folder is. */
static void sync_folder(char *path)
{
    int fd = open(dirname(path), O_RDONLY | O_DIRECTORY | O_CLOEXEC);

    if (fd >= 0) {
        fsync(fd);
        close(fd);
    }
}

/* Room is claimed first, so that a full disk leaves the old contents. */
static bool copy_over(const struct safe_file *file)
{
    const off_t size = ftello(file->stream);
    int fd = open(file->target, O_WRONLY | O_CLOEXEC);
    off_t done = 0;

    if (fd < 0)
        return false;

    bool is_copied =
        size == 0 || fallocate(fd, FALLOC_FL_KEEP_SIZE, 0, size) == 0 || errno == EOPNOTSUPP;
    while (is_copied && done < size)
        is_copied = sendfile(fd, fileno(file->stream), &done, (size_t)(size - done)) > 0;
    is_copied = is_copied && ftruncate(fd, size) == 0 && fsync(fd) == 0;
    close(fd);
    return is_copied;
}

bool safe_file_commit(struct safe_file *file, struct problem *problem)
{
    bool is_written = fflush(file->stream) == 0 && !ferror(file->stream);

    if (is_written && *file->draft && file->stays_in_place) {
        is_written = fsync(fileno(file->stream)) == 0 && copy_over(file) &&
                     stat(file->target, &file->written) == 0;
    } else if (is_written && *file->draft) {
        is_written = fsync(fileno(file->stream)) == 0 &&
                     fstat(fileno(file->stream), &file->written) == 0 &&
                     rename(file->draft, file->target) == 0;
        if (is_written) {
            sync_folder(file->draft);
            file->draft[0] = '\0';
        }
    }
    if (!is_written)
        complain_of_writing(file, problem);
    safe_file_abandon(file);
    return is_written;
}

void safe_file_abandon(struct safe_file *file)
{
    if (*file->draft)
        unlink(file->draft);
    if (file->stream != stdout)
        fclose(file->stream);
}
