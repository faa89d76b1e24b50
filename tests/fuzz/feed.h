#ifndef FUZZ_FEED_H
#define FUZZ_FEED_H

#include "text/line_reader.h"

#include <string.h>

/* In pieces of odd sizes, as a pipe would give them, going on after a bad line. */
static inline void feed(const uint8_t *bytes, size_t size, line_visit *visit, void *data)
{
    struct line_reader reader = {0};
    struct problem problem;
    enum line_status status;
    char *line;

    while ((status = line_reader_next(&reader, &line, &problem)) != LINE_END) {
        size_t piece = size % 37 + (size > 0 && size % 37 == 0);

        if (status == LINE_READY) {
            /* In the reader's own buffer, reading past the line's end would go unseen. */
            line = strdup(line);
            visit(data, line, &problem);
            free(line);
        } else if (status == LINE_WANTS_MORE) {
            line_reader_feed(&reader, bytes, piece);
            bytes += piece;
            size -= piece;
        }
    }
    line_reader_finish(&reader);
}

#endif
