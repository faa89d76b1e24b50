#include "cli/source.h"

#include <rastrum/screen.h>

#include <errno.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

int source_open(struct source *source, const struct options *options)
{
    const char *path = options->argument_count ? options->arguments[0] : "-";
    bool is_stdin = strcmp(path, "-") == 0;
    struct stat file;
    char keyboard;

    *source = (struct source){is_stdin ? "<stdin>" : path,
                              is_stdin ? STDIN_FILENO
                                       : open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC),
                              false, 0};
    if (source->fd < 0 || fstat(source->fd, &file) != 0)
        return failed("cannot read %s: %s", source->name, strerror(errno));
    if (S_ISDIR(file.st_mode))
        return failed("%s is a folder; name a file", path);
    if (isatty(source->fd) &&
        (options->argument_count == 0 ||
         (!options->values[OPTION_OUTPUT] && ioctl(source->fd, KDGKBTYPE, &keyboard) == 0)))
        return usage_error(options, "name a file, or pipe something in");
    source->is_regular = S_ISREG(file.st_mode);
    if (source->is_regular && file.st_mtime < time(NULL))
        source->age = difftime(time(NULL), file.st_mtime) - 1;
    return 0;
}

bool source_is_file(const struct source *source, const char *path)
{
    struct stat ours, named;

    return source->is_regular && fstat(source->fd, &ours) == 0 && stat(path, &named) == 0 &&
           ours.st_dev == named.st_dev && ours.st_ino == named.st_ino;
}

unsigned source_screen_flags(const struct source *source)
{
    return source->fd == STDIN_FILENO ? 0 : RASTRUM_SCREEN_TERMINAL_KEYS;
}
