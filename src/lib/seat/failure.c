#include "seat/failure.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

int fail(struct failure *failure, int error, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(failure->text, sizeof failure->text, format, arguments);
    va_end(arguments);
    return -error;
}

int fail_errno(struct failure *failure, const char *action, const char *path)
{
    int error = errno ? errno : EIO;

    return fail(failure, error, "cannot %s%s%s: %s", action, *path ? " " : "", path,
                strerror(error));
}

int fail_open(struct failure *failure, const char *path, const char *group)
{
    if (errno == EACCES || errno == EPERM)
        return fail(failure, EACCES,
                    "no permission to open %s; join the %s group (sudo usermod -aG %s $USER) and "
                    "log in again",
                    path, group, group);
    if (errno == ENOENT)
        return fail(failure, ENOENT, "%s does not exist; `rastrum info` lists the devices", path);
    return fail_errno(failure, "open", path);
}
