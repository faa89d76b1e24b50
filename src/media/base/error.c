#include "base/error.h"

#include <errno.h>
#include <stdarg.h>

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
