/* A font is its own face, the faces that it falls back on, and what it has set and drawn of late.
 */
#ifndef TYPE_FONT_H
#define TYPE_FONT_H

#include "picture/image.h"
#include "type/face.h"

#include <fontconfig/fontconfig.h>

#define MOST_FACES 32
#define MOST_FEATURES 16

/* When either table is three quarters full, or its contents pass its bytes, it is emptied. */
#define LINE_SLOTS ((size_t)1024)
#define LINE_BYTES ((size_t)512 << 10)
#define GLYPH_SLOTS ((size_t)4096)
#define GLYPH_BYTES ((size_t)1280 << 10)

/* A larger glyph is filled as a path each time, and not kept. */
#define LARGEST_KEPT 256

/* Lengths are in capitals, with y down. */
struct placed_glyph {
    uint32_t face : 8, id : 24;
    uint32_t character; /* the first that it stands for, counted from the text's start */
    float advance, x_offset, y_offset;
};

/* A text's glyphs from left to right, at any size. */
struct line {
    const char *text;
    double width;
    bool is_right_to_left;
    size_t count;
    struct placed_glyph glyphs[];
};

/* Where a glyph starts within a pixel, in quarters; or that it is crisp. */
#define PHASES 4
#define CRISP PHASES

struct glyph {
    uint64_t key;                /* 0 for a free slot */
    struct rastrum_stamp *stamp; /* NULL if it is blank */
    int16_t left, top;
    float slack; /* how much farther a crisp one advances than its design does */
};

struct rastrum_font {
    FT_Library library;
    struct face faces[MOST_FACES];
    int face_count;
    double em; /* in capitals */
    bool is_exact, is_crisp;
    hb_feature_t features[MOST_FEATURES];
    unsigned feature_count;

    FcPattern *pattern;    /* may be NULL */
    FcFontSet *candidates; /* NULL until a character is missing */
    hb_buffer_t *buffer;

    struct line *lines[LINE_SLOTS];
    size_t line_count, line_bytes;
    struct glyph glyphs[GLYPH_SLOTS];
    size_t glyph_count, glyph_bytes;
};

/* From font.c. -1 if no face has it. An emoji is taken in colour if any face has it so. */
int face_for(struct rastrum_font *font, uint32_t character, bool is_emoji);

/* From line.c. It lasts until the next call. NULL, with errno set, on failure. */
const struct line *line_of(struct rastrum_font *font, const char *text);
void lines_forget(struct rastrum_font *font);

/* From glyphs.c. It lasts until the next call, and is blank if it cannot be had. */
const struct glyph *glyph_of(struct rastrum_font *font, const struct placed_glyph *placed,
                             double size, int phase);
void glyphs_forget(struct rastrum_font *font);

/* Which of a face's bitmaps stand for an em, and how many times enlarged; -1 if none do. */
struct strike {
    int index, times;
};

struct strike strike_for(const struct face *face, double em, bool is_crisp);

static inline bool bitmap_has_ink(const FT_Bitmap *bitmap, unsigned x, unsigned y)
{
    const uint8_t *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;

    return bitmap->pixel_mode == FT_PIXEL_MODE_MONO ? row[x / 8] << x % 8 & 0x80 : row[x] >= 128;
}

/* A glyph in colour, at about that em. It has no pixels if the glyph has no colours. */
struct colored {
    struct pixels pixels;
    double em, left, top; /* in those pixels */
};

struct colored colored_glyph(struct face *face, uint32_t id, double em);

/* From outlines.c. `at` is on the baseline, at the line's left. */
int fill_outlines(struct rastrum_font *font, const struct line *line, struct rastrum_canvas *canvas,
                  struct rastrum_point at, double size, bool is_crisp);

/* From draw.c. */

/* Whether its letters stand on whole pixels, at that size on the canvas. */
bool is_crisp_at(const struct rastrum_font *font, const struct rastrum_canvas *canvas, double size);
double advance_of(struct rastrum_font *font, const struct placed_glyph *placed, double size,
                  bool is_crisp);

/* The scale of a transform under which text is set on the canvas's own pixels; else 1. */
double pixel_scale(const struct rastrum_canvas *canvas);

/* In the pen's units, but whole in the canvas's pixels. The font may be NULL. */
struct rastrum_font_metrics metrics_at(struct rastrum_font *font,
                                       const struct rastrum_canvas *canvas, double size,
                                       double scale);
double pen_size(const struct rastrum_font *font, const struct rastrum_canvas *pen);

/* As rastrum_font_draw(), with that size and on that baseline. */
int draw_line(struct rastrum_font *font, struct rastrum_canvas *canvas, struct rastrum_point at,
              double size, const char *text);

#endif
