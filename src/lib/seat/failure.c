#include "seat/failure.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

size_t printable_character(const char *bytes, size_t count, uint32_t *character)
{
    static const uint32_t least[] = {0, ' ', 0xA0, 0x800, 0x10000};
    const unsigned char first = (unsigned char)*bytes;
    const size_t length = first < 0x7F   ? 1
                          : first < 0xC2 ? 0
                          : first < 0xE0 ? 2
                          : first < 0xF0 ? 3
                                         : 4;
    uint32_t code = length > 1 ? first & 0x7FU >> length : first;

    if (length == 0 || length > count || first > 0xF4)
        return 0;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3F);
    }
    *character = code;
    return code < least[length] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0
                                                                                        : length;
}

char *make_printable(char *text)
{
    uint32_t ignored;

    for (size_t at = 0, end = strlen(text), length; at < end; at += length ? length : 1) {
        length = printable_character(text + at, end - at, &ignored);
        if (length == 0)
            text[at] = '?';
    }
    return text;
}

int fail(struct failure *failure, int error, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(failure->text, sizeof failure->text, format, arguments);
    va_end(arguments);
    make_printable(failure->text);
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
