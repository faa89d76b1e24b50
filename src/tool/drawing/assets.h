/* The fonts and images that drawings name. Each is read once, and kept within a bound. */
#ifndef DRAWING_ASSETS_H
#define DRAWING_ASSETS_H

#include <rastrum/media.h>

#include "drawing/model.h"
#include "text/problem.h"

#define BUILTIN_FONT 0

/* A real path. From now on, no link is followed on the way to a file under it. */
void assets_confine(const char *folder);

/* The number of the font that a drawing calls `name`; `path` is NULL for a family. -1 at the limit.
 */
int32_t font_number(const char *name, const char *path);
const char *font_name(int32_t number);

/* False if its file is no font. A family that is not installed gets a stand-in, and one warning. */
bool font_check(int32_t number, struct problem *problem);

/* The system's sans face, or the built-in one if there is none. */
int32_t font_of_labels(void);

/* Ready to set the style's text, until the next call; NULL for the built-in font. */
struct rastrum_font *font_of(const struct style *style);
double text_width(const struct style *style, const char *text);

/* Says once, on standard error, of each character that will show as a box. */
void report_missing_characters(const struct style *style, const char *text);

/* It lasts until the next call, and is read again if its file has changed. NULL after a complaint.
 */
struct rastrum_image *image_at(const char *path, struct problem *problem);

#endif
