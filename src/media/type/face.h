/* One font file, open in both FreeType and HarfBuzz. */
#ifndef TYPE_FACE_H
#define TYPE_FACE_H

#include "base/file.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include <hb.h>

struct face {
    FT_Face outlines;
    hb_font_t *shaper;
    struct bytes file; /* none if it is read as it is needed, through `stream` */
    FT_StreamRec stream;
    char *path;
    struct stat status;
    size_t memory;
    int candidate;       /* its place among the font's; -1 for the font's own */
    double units_per_em; /* in which it is shaped */
    long size;           /* that `outlines` is set to: the em in 64ths, or -1 less a strike */
};

/* Its letters are pixels alone, as a terminal's are. */
static inline bool face_is_pixels(const struct face *face)
{
    return !FT_IS_SCALABLE(face->outlines) && !FT_HAS_COLOR(face->outlines);
}

/* One of more than `most_read` bytes is left on the disk. It must not move once it is open. */
bool face_open(struct face *face, FT_Library library, const char *path, int index, off_t most_read,
               struct rastrum_media_error *error);
void face_close(struct face *face);

/* A strike is a size for which it has bitmaps. */
double face_strike_em(const struct face *face, int strike);
bool face_select_largest_strike(struct face *face);
bool face_select(struct face *face, long size);

/* The height of a capital, in its units; 0 if it has none. */
double face_capital(struct face *face);

/* Such as "wght=650". False if that cannot be read; an axis that it lacks is passed over. */
bool face_vary(struct face *face, const char *setting);

#endif
