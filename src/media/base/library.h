/* Libraries that are loaded only when a file needs them, so that a small kiosk can do without. */
#ifndef BASE_LIBRARY_H
#define BASE_LIBRARY_H

#include "base/error.h"

struct library {
    const char *file, *package;
    const char *purpose;   /* such as "a WebP" */
    const char *functions; /* each ends with a space */
};

/*
 * A module lists its functions once, as LIST(F), where each is F(result, name, parameters...). This
 * makes a struct of pointers from that list, and LIBRARY_NAMES the string that fills it.
 */
#define LIBRARY_MEMBER(result, name, ...) result (*name)(__VA_ARGS__);
#define LIBRARY_NAMES(result, name, ...) #name " "

/* Fills such a struct. A library stays loaded, since GLib cannot be unloaded. */
bool library_load(const struct library *library, void *functions,
                  struct rastrum_media_error *error);

#endif
