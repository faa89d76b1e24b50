#include "text/safe_file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool complain_of_writing(const struct safe_file *file, struct problem *problem)
{
    problem->line = 0;
    return complain(problem, "cannot write %s: %s", file->name, strerror(errno ? errno : EIO));
}

static FILE *open_draft(struct safe_file *file, const struct stat *old)
{
    mode_t mask = umask(0);

    umask(mask);
    if (old && access(file->target, W_OK) != 0)
        return NULL;
    snprintf(file->draft, sizeof file->draft, "%s.XXXXXX", file->target);

    int fd = mkostemp(file->draft, O_CLOEXEC);
    if (fd < 0)
        return NULL;
    /* Neither can be had on FAT, and only root can give a file away; the contents matter more. */
    if (old && fchown(fd, old->st_uid, old->st_gid) != 0)
        errno = 0;
    fchmod(fd, old ? old->st_mode & 07777 : 0666 & ~mask);

    FILE *stream = fdopen(fd, "w");
    if (!stream) {
        unlink(file->draft);
        close(fd);
    }
    return stream;
}

bool safe_file_open(struct safe_file *file, const char *path, struct problem *problem)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;

    file->name = path;
    file->draft[0] = '\0';
    if (!realpath(path, file->target))
        snprintf(file->target, sizeof file->target, "%s", path);
    if (strcmp(path, "-") == 0)
        file->stream = stdout;
    else if (exists && !S_ISREG(old.st_mode))
        file->stream = fopen(path, "we");
    else
        file->stream = open_draft(file, exists ? &old : NULL);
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

bool safe_file_commit(struct safe_file *file, struct problem *problem)
{
    bool is_written = fflush(file->stream) == 0 && !ferror(file->stream);

    if (is_written && *file->draft) {
        is_written = fsync(fileno(file->stream)) == 0 && rename(file->draft, file->target) == 0;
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
    if (file->stream != stdout)
        fclose(file->stream);
    if (*file->draft)
        unlink(file->draft);
}
