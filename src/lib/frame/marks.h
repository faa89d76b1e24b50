/* Which cells a call marks, and with what. A long shape marks those along it, and not its box. */
#ifndef FRAME_MARKS_H
#define FRAME_MARKS_H

#include "frame/cells.h"
#include "frame/reach.h"
#include "raster/line.h"

struct call_hashes {
    uint64_t setting;   /* its kind, pen and colour */
    uint64_t arguments; /* all the rest but the clip */
};

/* `reach` and `sections` are from reach_of(). */
void mark_call(struct cells *cells, const struct rastrum_canvas *canvas, const struct call *call,
               const struct reach *reach, const struct sections *sections,
               struct call_hashes hashes);

/* Each is a call of its own, which only the canvas clips. They are counted on the way. */
void mark_lines(struct cells *cells, struct row_count *counts, const struct short_line *lines,
                size_t count);

#endif
