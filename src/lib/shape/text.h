/* Sets a line of text in the stroke font. */
#ifndef SHAPE_TEXT_H
#define SHAPE_TEXT_H

#include "shape/geometry.h"

typedef void stroke_visit(void *data, const struct rastrum_point *points, size_t count);

struct setter {
    struct rastrum_point at; /* on the baseline, left of the next character */
    double size;
    bool snaps; /* puts each letter on whole pixels, so that it looks the same anywhere */
    const struct extent *view; /* if set, letters farther than `margin` from it are left out */
    double margin;
    stroke_visit *visit;
    void *data;
};

void text_set(struct setter *setter, const char *text);

#endif
