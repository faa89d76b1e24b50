/*
 * The fonts and images that drawings name. A file can change at any moment: each is read again when
 * it has, and while the new one cannot be read the last good one serves. All that is kept of them
 * counts against one bound.
 */
#ifndef DRAWING_ASSETS_H
#define DRAWING_ASSETS_H

#include <rastrum/media.h>

#include "drawing/model.h"
#include "text/problem.h"

#include <sys/stat.h>

#define BUILTIN_FONT 0

/* The two that were used last stay even if they are larger. */
#define ASSET_BYTES ((size_t)24 << 20)

/* A real path. From now on, no link is followed on the way to a file under it. */
void assets_confine(const char *folder);

/* The number of the font that a drawing calls `name`; `path` is NULL for a family. Or -1. */
int32_t font_number(const char *name, const char *path);
const char *font_name(int32_t number);

/*
 * False if its file is no font. A family that is not installed gets a stand-in, and one warning on
 * standard error. `has_warning` is set, with the problem, if an older version of the file serves.
 */
bool font_check(int32_t number, struct problem *problem, bool *has_warning);

/* Once many have been named, a server marks the numbers that it holds, and the rest are used again.
 */
bool fonts_are_many(void);
void font_mark(int32_t number);
void fonts_sweep(void);

/* The system's sans face, or the built-in one if there is none. */
int32_t font_of_labels(void);

/* Ready to set the style's text, until the next call; NULL for the built-in font. */
struct rastrum_font *font_of(const struct style *style);

/* It lasts until the next call. NULL after a complaint. `has_warning` is as above, or NULL. */
struct rastrum_image *image_at(const char *path, struct problem *problem, bool *has_warning);

/* The same, for one that has been shed and is now wanted at another size. */
struct rastrum_image *image_afresh(const char *path);
bool image_is_kept(const char *path);

/* Takes over an image that has no file, as the one of that name. */
bool image_adopt(const char *name, struct rastrum_image *image);

/* The rest is for fonts.c and images.c. */

struct asset {
    char *path;
    struct stat file; /* as it was when it was last tried */
    struct rastrum_font *font;
    struct rastrum_image *image;
    bool is_adopted;
};

/* Counts it as just used, and drops the font or image of those that no longer fit. */
void asset_use(struct asset *asset);
void asset_drop(struct asset *asset);

/* Whether it has changed, or come or gone, since the last time. */
bool asset_has_changed(struct asset *asset);

/* A path by which to open it. `fd` is to be closed afterwards, unless it is negative. NULL on
 * failure. */
const char *asset_reach(const struct asset *asset, char held[32], int *fd,
                        struct rastrum_media_error *error);

#endif
