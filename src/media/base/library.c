#include "base/library.h"

#include <dlfcn.h>
#include <errno.h>
#include <string.h>

bool library_load(const struct library *library, void *functions, struct rastrum_media_error *error)
{
    void *handle = dlopen(library->file, RTLD_LAZY | RTLD_NODELETE), *function = handle;
    char *next = functions;

    for (const char *rest = library->functions; function && *rest; next += sizeof function) {
        const int length = (int)strcspn(rest, " ");
        char name[64];

        snprintf(name, sizeof name, "%.*s", length, rest);
        function = dlsym(handle, name);
        memcpy(next, &function, sizeof function);
        rest += length + 1;
    }
    if (handle)
        dlclose(handle);
    if (!function)
        media_fail(error, ENOTSUP, "%s needs %s; install the package %s", library->purpose,
                   library->file, library->package);
    return function != NULL;
}
