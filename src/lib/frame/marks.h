/* Which cells a call marks, and with what. A long shape marks those along it, and not its box. */
#ifndef FRAME_MARKS_H
#define FRAME_MARKS_H

#include "frame/cells.h"
#include "frame/reach.h"
#include "raster/line.h"

/* How many items of a record begin in a row of cells, and how many end there. */
struct row_count {
    uint32_t tops, bottoms;
};

/* What is counted while a record's items are marked. */
struct census {
    int32_t long_marks; /* made by long lines */
    struct row_count rows[MOST_CELLS_ALONG];
};

struct call_hashes {
    uint64_t setting;   /* its kind, pen and colour */
    uint64_t arguments; /* all the rest but the clip */
};

/* `reach` and `sections` are from reach_of(). */
void mark_call(struct cells *cells, const struct rastrum_canvas *canvas, const struct call *call,
               const struct reach *reach, const struct sections *sections,
               struct call_hashes hashes);

/* Each is a call of its own, which only the canvas clips. From line_marks.c. */
void mark_lines(struct cells *cells, struct census *census, const struct short_line *lines,
                size_t count);

#endif
