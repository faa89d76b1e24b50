#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void *media_fail(struct rastrum_media_error *error, int number, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    if (error)
        vsnprintf(error->text, sizeof error->text, format, arguments);
    va_end(arguments);
    errno = number;
    return NULL;
}

FILE *media_open(const char *path, struct rastrum_media_error *error)
{
    struct stat status;

    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return media_fail(error, EINVAL, "it is not an ordinary file");

    const int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    FILE *file = fd >= 0 ? fdopen(fd, "rb") : NULL;
    const int number = errno;
    if (!file && fd >= 0)
        close(fd);
    return file ? file : media_fail(error, number, "%s", strerror(number));
}
