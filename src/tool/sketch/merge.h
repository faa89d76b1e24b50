/* Taking in a file that was changed from outside while it was open. */
#ifndef SKETCH_MERGE_H
#define SKETCH_MERGE_H

#include "sketch/document.h"

struct conflicts {
    size_t count;
    size_t first_line; /* in the file as it was */
};

/*
 * Makes `theirs`, just loaded, hold the unsaved changes of `ours` too, and as much of its history
 * as still applies. A shape that both sides changed is kept both ways, with ours added at the end.
 * False if there is no room.
 */
bool document_merge(struct document *theirs, const struct document *ours,
                    struct conflicts *conflicts);

#endif
