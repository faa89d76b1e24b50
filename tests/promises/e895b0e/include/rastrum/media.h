/*
 * Fonts and image files: librastrum-media, or `pkg-config rastrum-media`.
 *
 * Calls fail as in canvas.h. A font or an image keeps what it last drew, so one thread at a time
 * may use it; different ones may be used at once. Each has read its file when it is opened, and
 * does not mind what becomes of that.
 */
#ifndef RASTRUM_MEDIA_H
#define RASTRUM_MEDIA_H

#include <rastrum/path.h>

#include <stdio.h>

#define RASTRUM_MAX_TEXT 65536 /* bytes in one line of type */
#define RASTRUM_MAX_IMAGE_SIDE 16384
#define RASTRUM_MAX_IMAGE_PIXELS 67108864  /* 8192 by 8192. A JPEG may have more */
#define RASTRUM_MAX_MEDIA_FILE (256 << 20) /* bytes */

struct rastrum_font;
struct rastrum_image;

/* Why a file could not be opened, and what to do. It does not name the file. */
struct rastrum_media_error {
    char text[200];
};

/*
 * Each gives NULL and sets errno on failure; `error` may be NULL. The first takes a family, such as
 * "DejaVu Sans Bold" or "monospace", or a fontconfig pattern, and gives the nearest that there is.
 * The second takes a file: TrueType, OpenType, WOFF, WOFF2, or a bitmap font (OTB, PCF or BDF).
 */
RASTRUM_API struct rastrum_font *rastrum_font_find(const char *name,
                                                   struct rastrum_media_error *error);
RASTRUM_API struct rastrum_font *rastrum_font_open(const char *path,
                                                   struct rastrum_media_error *error);

/* NULL is allowed. */
RASTRUM_API void rastrum_font_destroy(struct rastrum_font *font);

/*
 * Takes features and variations from a pattern, such as
 * ":fontfeatures=tnum:fontvariations=wght=650". rastrum_font_find() does so with its name. -EINVAL
 * if one of them cannot be read.
 */
RASTRUM_API int rastrum_font_set_features(struct rastrum_font *font, const char *pattern);

/* Whether a file that rastrum_font_find() chose has changed since. Find it again then. */
RASTRUM_API bool rastrum_font_is_stale(const struct rastrum_font *font);

/* The bytes that it holds now: its files, and at most 2 MiB of lines and letters. */
RASTRUM_API size_t rastrum_font_memory(const struct rastrum_font *font);

RASTRUM_API const char *rastrum_font_family(const struct rastrum_font *font);

/* False if the family that was asked for is not installed, and this one stands in for it. */
RASTRUM_API bool rastrum_font_is_exact(const struct rastrum_font *font);

/* Whether it, or any installed font that it can fall back on, has that Unicode character. */
RASTRUM_API bool rastrum_font_has(struct rastrum_font *font, uint32_t character);

/* Crisp type has whole pixels, and is a little wider or narrower. A 1-bit screen always gets it. */
RASTRUM_API void rastrum_font_set_crisp(struct rastrum_font *font, bool is_crisp);

/*
 * One line of UTF-8 in any script, kerned and joined, as rastrum_draw_text() would place it. The
 * pen gives the colour or gradient, the alignment, the transform and the size. A font of NULL is
 * the built-in one.
 */
RASTRUM_API int rastrum_font_draw(struct rastrum_font *font, struct rastrum_canvas *canvas,
                                  double x, double y, const char *text);

/* How far such a line advances, with capitals `size` high. 0 for one that cannot be drawn. */
RASTRUM_API double rastrum_font_measure(struct rastrum_font *font, const char *text, double size);

/* Writes its outlines as SVG path data, starting at (x, y). Fill them as nonzero. */
RASTRUM_API int rastrum_font_write_path(struct rastrum_font *font, const char *text, double size,
                                        double x, double y, FILE *file);

/* Colour emoji have no outlines. This gives each as an image, and the box in which it is drawn. */
typedef int rastrum_image_visit(void *data, struct rastrum_image *image, double x, double y,
                                double width, double height);
RASTRUM_API int rastrum_font_visit_images(struct rastrum_font *font, const char *text, double size,
                                          double x, double y, rastrum_image_visit *visit,
                                          void *data);

/* In the calls from here to the images, a font of NULL is the built-in one. */

/* In pixels. The middle three are whole, as FreeType and Pillow give them. */
struct rastrum_font_metrics {
    double size; /* of a capital */
    double ascent, descent, line_height;
    double em;
};

/* At the pen's size, before its transform. */
RASTRUM_API struct rastrum_font_metrics rastrum_font_metrics(struct rastrum_font *font,
                                                             const struct rastrum_canvas *pen);

/*
 * Text in the pixels of rastrum_fill_rect(). Lines break at a newline and by Unicode's rules, and
 * within a word only if that is wider than the box. They start at its top, unless the pen's valign
 * says middle or bottom. What does not fit is left out, after an ellipsis; one line always shows.
 */
RASTRUM_API int rastrum_font_draw_box(struct rastrum_font *font, struct rastrum_canvas *canvas,
                                      double x, double y, double width, double height,
                                      const char *text);

struct rastrum_text_layout {
    double width, height; /* that its lines take */
    double size;          /* of a capital, after any shrinking */
    int line_count;
    bool is_cut;
};

/* Is given each line, and the x and baseline at which to draw it with the pen's alignment. */
typedef int rastrum_line_visit(void *data, double x, double y, const char *line);

/* Lays out such a box at the origin, and draws nothing. Its sides may be INFINITY; `visit` NULL. */
RASTRUM_API int rastrum_font_measure_box(struct rastrum_font *font,
                                         const struct rastrum_canvas *pen, double width,
                                         double height, const char *text,
                                         struct rastrum_text_layout *layout,
                                         rastrum_line_visit *visit, void *data);

/*
 * PNG, JPEG, WebP, GIF, BMP or SVG, known by its contents. It is turned as its EXIF says, and its
 * colour profile is followed. A large one is decoded only at the sizes at which it is drawn. All
 * but the first two load a library when they are met. An SVG's `currentColor` is the pen's, and
 * what it names outside itself is left out. It fails as a font does. The second copies the bytes.
 */
RASTRUM_API struct rastrum_image *rastrum_image_open(const char *path,
                                                     struct rastrum_media_error *error);
RASTRUM_API struct rastrum_image *rastrum_image_decode(const void *bytes, size_t size,
                                                       struct rastrum_media_error *error);

/* A frame of video: a JPEG, made as large as fits that size by the quickest means that look well.
 */
RASTRUM_API struct rastrum_image *rastrum_image_decode_frame(const void *bytes, size_t size,
                                                             int width, int height,
                                                             struct rastrum_media_error *error);

/* The name of the kind of picture that starts so, such as "WebP", even one that is not read; or
 * NULL. */
RASTRUM_API const char *rastrum_image_format(const void *bytes, size_t size);

/* One line on why it will not look as it should, and what to do; else NULL. */
RASTRUM_API const char *rastrum_image_problem(const struct rastrum_image *image);

/* For how many seconds an animation's present frame is shown. 0 for a still, or once it has ended.
 */
RASTRUM_API double rastrum_image_delay(const struct rastrum_image *image);
RASTRUM_API int rastrum_image_advance(struct rastrum_image *image);

/* The bytes that it holds now: its file, a copy of at most 9 MiB, and the last sizes drawn. */
RASTRUM_API size_t rastrum_image_memory(const struct rastrum_image *image);

/* Frees all but those last sizes. Drawing it in any other way is then -ENODATA. */
RASTRUM_API void rastrum_image_shed(struct rastrum_image *image);

/* A copy of rows of 0xAARRGGBB, not premultiplied; or of another image, at another size. */
RASTRUM_API struct rastrum_image *rastrum_image_new(const uint32_t *argb, int width, int height);
RASTRUM_API struct rastrum_image *rastrum_image_scale(const struct rastrum_image *image, int width,
                                                      int height);

/* NULL is allowed. */
RASTRUM_API void rastrum_image_destroy(struct rastrum_image *image);

RASTRUM_API int rastrum_image_width(const struct rastrum_image *image);
RASTRUM_API int rastrum_image_height(const struct rastrum_image *image);

/* Whether it is an SVG, and so as sharp at any size as at its own. */
RASTRUM_API bool rastrum_image_is_scalable(const struct rastrum_image *image);

/*
 * Lays it over the pixels that rastrum_fill_rect() would cover, through the transform, and with the
 * pen's opacity, image fit and image filter. A radius of half its side makes a square one a disc.
 */
RASTRUM_API int rastrum_image_draw(struct rastrum_image *image, struct rastrum_canvas *canvas,
                                   double x, double y, double width, double height);
RASTRUM_API int rastrum_image_draw_rounded(struct rastrum_image *image,
                                           struct rastrum_canvas *canvas, double x, double y,
                                           double width, double height, double radius);

/* Another image, at that size, as the pen's filter and colour would draw it. NULL on failure. */
RASTRUM_API struct rastrum_image *rastrum_image_render(const struct rastrum_image *image,
                                                       const struct rastrum_canvas *pen, int width,
                                                       int height);

/* Each writes a PNG. The comment may be NULL. */
RASTRUM_API int rastrum_image_write_png(const struct rastrum_image *image, FILE *file);
RASTRUM_API int rastrum_write_png(const struct rastrum_canvas *canvas, FILE *file,
                                  const char *comment);

/* The file is replaced whole, or not at all, even if the power fails. */
RASTRUM_API int rastrum_save_png(const struct rastrum_canvas *canvas, const char *path);

#endif
