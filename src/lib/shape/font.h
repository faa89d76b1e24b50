#ifndef SHAPE_FONT_H
#define SHAPE_FONT_H

#include <stdint.h>

/*
 * Strokes are in Hershey's notation: pairs of letters are points, 'R' is 0, y runs down, and " R"
 * lifts the pen. A letter's first pair is its left and right edge.
 */
#define FONT_ZERO 'R'
#define FONT_BASELINE 9
#define FONT_CAP_HEIGHT 21.0
#define FONT_ASCII_COUNT 95

extern const char *const hershey_simplex[FONT_ASCII_COUNT];

struct glyph {
    const char *letter;
    const char *mark; /* an accent, or "" */
    int mark_rise;
};

/* Decodes one character of UTF-8 and moves past it. What the font lacks is a box. */
struct glyph font_next(const char **text);

#endif
