/* A font is its own face, the faces that it falls back on, and what it has set and drawn of late.
 */
#ifndef TYPE_FONT_H
#define TYPE_FONT_H

#include <rastrum/media.h>

#include <fontconfig/fontconfig.h>
#include <ft2build.h>
#include FT_FREETYPE_H
#include <hb.h>

#define MOST_FACES 32
#define KEPT_LINES 512
#define GLYPH_SLOTS ((size_t)4096)
#define GLYPH_BYTES ((size_t)1 << 20)

struct face {
    hb_blob_t *file;
    hb_font_t *shaper;
    FT_Face outlines;
    int candidate; /* its place among those; -1 for the font's own */
    double unit;   /* a design unit, in the font's capitals */
    long size;     /* that `outlines` is set to */
};

/* Lengths are in capitals, with y down. */
struct placed_glyph {
    uint32_t face : 8, id : 24;
    float advance, x_offset, y_offset;
};

/* A text's glyphs from left to right, at any size. */
struct line {
    const char *text;
    double width;
    size_t count;
    struct placed_glyph glyphs[];
};

/* Where a glyph starts within a pixel, in quarters; or that it is crisp. */
#define PHASES 4
#define CRISP PHASES

struct glyph {
    uint64_t key;  /* 0 for a free slot */
    uint32_t mask; /* where it starts in the font's masks */
    int16_t left, top, width, height;
    float slack; /* how much farther a crisp one advances than its design does */
};

struct rastrum_font {
    FT_Library library;
    struct face faces[MOST_FACES];
    int face_count;
    double em; /* in capitals */
    bool is_exact, is_crisp;

    FcPattern *pattern;    /* may be NULL */
    FcFontSet *candidates; /* NULL until a character is missing */
    hb_buffer_t *buffer;

    struct line *lines[KEPT_LINES + 1]; /* the last is for one too long to keep */
    struct glyph glyphs[GLYPH_SLOTS];
    size_t glyph_count, masks_used;
    uint8_t masks[GLYPH_BYTES];
};

/* From faces.c. -1 if no face has it. */
int face_for(struct rastrum_font *font, uint32_t character);

/* From line.c. It lasts until the next call. NULL, with errno set, on failure. */
const struct line *line_of(struct rastrum_font *font, const char *text);

/* From glyphs.c. It lasts until the next call, and is empty if it cannot be had. */
const struct glyph *glyph_of(struct rastrum_font *font, const struct placed_glyph *placed,
                             double size, int phase);

/* A larger glyph is filled as a path each time, and not kept. */
#define LARGEST_KEPT 256

#endif
