/*
 * Fonts and image files: librastrum-media, or `pkg-config rastrum-media`.
 *
 * Calls fail as in canvas.h. A font or an image keeps what it last drew, so one thread at a time
 * may use it.
 */
#ifndef RASTRUM_MEDIA_H
#define RASTRUM_MEDIA_H

#include <rastrum/path.h>

#include <stdio.h>

#define RASTRUM_MAX_TEXT 65536 /* bytes in one line of type */
#define RASTRUM_MAX_IMAGE_SIDE 16384
#define RASTRUM_MAX_IMAGE_PIXELS (8192 * 8192)

struct rastrum_font;
struct rastrum_image;

/* Why a file could not be opened, and what to do. It does not name the file. */
struct rastrum_media_error {
    char text[200];
};

/*
 * Each gives NULL and sets errno on failure; `error` may be NULL. The first takes a family, such as
 * "DejaVu Sans Bold" or "monospace", or a fontconfig pattern, and gives the nearest that there is.
 * The second takes a TrueType or OpenType file.
 */
RASTRUM_API struct rastrum_font *rastrum_font_find(const char *name,
                                                   struct rastrum_media_error *error);
RASTRUM_API struct rastrum_font *rastrum_font_open(const char *path,
                                                   struct rastrum_media_error *error);

/* NULL is allowed. */
RASTRUM_API void rastrum_font_destroy(struct rastrum_font *font);

RASTRUM_API const char *rastrum_font_family(const struct rastrum_font *font);

/* False if the family that was asked for is not installed, and this one stands in for it. */
RASTRUM_API bool rastrum_font_is_exact(const struct rastrum_font *font);

/* Whether it, or any installed font that it can fall back on, has that Unicode character. */
RASTRUM_API bool rastrum_font_has(struct rastrum_font *font, uint32_t character);

/* Crisp type has whole pixels, and is a little wider or narrower. A 1-bit screen always gets it. */
RASTRUM_API void rastrum_font_set_crisp(struct rastrum_font *font, bool is_crisp);

/*
 * One line of UTF-8 in any script, kerned and joined, as rastrum_draw_text() would place it. The
 * pen gives the colour or gradient, the alignment, the transform and the height of a capital.
 */
RASTRUM_API int rastrum_font_draw(struct rastrum_font *font, struct rastrum_canvas *canvas,
                                  double x, double y, const char *text);

/* How far such a line advances. 0 for one that cannot be drawn. */
RASTRUM_API double rastrum_font_measure(struct rastrum_font *font, const char *text, double size);

/* Writes its outlines as SVG path data, starting at (x, y). Fill them as nonzero. */
RASTRUM_API int rastrum_font_write_path(struct rastrum_font *font, const char *text, double size,
                                        double x, double y, FILE *file);

/* A PNG or JPEG, known by its contents, and turned as its EXIF says. It fails as a font does. */
RASTRUM_API struct rastrum_image *rastrum_image_open(const char *path,
                                                     struct rastrum_media_error *error);

/* A copy of rows of 0xAARRGGBB, not premultiplied; or of another image, at another size. */
RASTRUM_API struct rastrum_image *rastrum_image_new(const uint32_t *argb, int width, int height);
RASTRUM_API struct rastrum_image *rastrum_image_scale(const struct rastrum_image *image, int width,
                                                      int height);

/* NULL is allowed. */
RASTRUM_API void rastrum_image_destroy(struct rastrum_image *image);

RASTRUM_API int rastrum_image_width(const struct rastrum_image *image);
RASTRUM_API int rastrum_image_height(const struct rastrum_image *image);

/* Lays it over the pixels that rastrum_fill_rect() would cover, through the transform. */
RASTRUM_API int rastrum_image_draw(struct rastrum_image *image, struct rastrum_canvas *canvas,
                                   double x, double y, double width, double height);

/* Each writes a PNG. The comment may be NULL. */
RASTRUM_API int rastrum_image_write_png(const struct rastrum_image *image, FILE *file);
RASTRUM_API int rastrum_write_png(const struct rastrum_canvas *canvas, FILE *file,
                                  const char *comment);

/* The file is replaced whole, or not at all. */
RASTRUM_API int rastrum_save_png(const struct rastrum_canvas *canvas, const char *path);

#endif
