/*
 * A canvas is pixel memory and a pen.
 *
 * The origin is the top left, y runs down, and whole coordinates are pixel centres. One call paints
 * a pixel at most once, and clipping never moves a pixel. A call that fails changes nothing:
 *
 *     -EINVAL  an argument makes no sense (NaN, a negative radius, an unknown enum value)
 *     -ERANGE  an argument is past a limit below, or a coordinate is outside int32_t
 *     -E2BIG   the visible outline has more than RASTRUM_MAX_EDGES edges
 *     -ENOMEM  out of memory; a one-pixel aliased line allocates nothing
 */
#ifndef RASTRUM_CANVAS_H
#define RASTRUM_CANVAS_H

#include <rastrum/export.h>

#include <stddef.h>
#include <stdint.h>

#define RASTRUM_MAX_SIZE 32767 /* a canvas's width or height */
#define RASTRUM_MAX_STRIDE (1 << 27)
#define RASTRUM_MAX_WIDTH 1000000     /* a pen's width, and the size of text */
#define RASTRUM_MAX_DASHES 8          /* lengths in a dash pattern */
#define RASTRUM_MIN_DASH 0.25         /* the mean of those lengths */
#define RASTRUM_MAX_DDA_STEPS 1048576 /* a DDA cannot skip the hidden part of a line */
#define RASTRUM_MAX_EDGES 2000000
#define RASTRUM_MAX_THREADS 64
#define RASTRUM_MAX_SAVES 64  /* the depth of rastrum_save() */
#define RASTRUM_MAX_STOPS 8   /* colours in a gradient */
#define RASTRUM_MAX_SCALE 1e9 /* how much a transform may stretch */

/* Of the built-in font, in capitals. Its em is the two together. */
#define RASTRUM_BUILTIN_ASCENT (25.0 / 21)
#define RASTRUM_BUILTIN_DESCENT (7.0 / 21)

struct rastrum_canvas;
struct rastrum_stamp;

/* Named as in drm_fourcc.h: from the high bit to the low bit of a little-endian pixel. */
enum rastrum_format {
    RASTRUM_FORMAT_XRGB8888,
    RASTRUM_FORMAT_XBGR8888,
    RASTRUM_FORMAT_RGB888,
    RASTRUM_FORMAT_BGR888,
    RASTRUM_FORMAT_RGB565,
    RASTRUM_FORMAT_BGR565,
    RASTRUM_FORMAT_RGB332,
    RASTRUM_FORMAT_GREY8,
};

enum rastrum_cap {
    RASTRUM_CAP_BUTT,
    RASTRUM_CAP_ROUND,
    RASTRUM_CAP_SQUARE,
};

enum rastrum_join {
    RASTRUM_JOIN_ROUND,
    RASTRUM_JOIN_MITER, /* bevelled where the mitre would be longer than 4 widths, as in SVG */
    RASTRUM_JOIN_BEVEL,
};

enum rastrum_antialias {
    RASTRUM_ANTIALIAS_OFF,
    RASTRUM_ANTIALIAS_AREA,  /* the exact share of each pixel */
    RASTRUM_ANTIALIAS_SUPER, /* N by N samples; see rastrum_set_samples() */
    RASTRUM_ANTIALIAS_FAST,  /* as AREA, but a shape's edge is heavier where it overlaps itself */
};

enum rastrum_algorithm {
    RASTRUM_ALGORITHM_BRESENHAM,
    RASTRUM_ALGORITHM_MIDPOINT,
    RASTRUM_ALGORITHM_DDA,
};

enum rastrum_fill_rule {
    RASTRUM_FILL_NONZERO,
    RASTRUM_FILL_EVENODD,
};

enum rastrum_align {
    RASTRUM_ALIGN_LEFT,
    RASTRUM_ALIGN_CENTER,
    RASTRUM_ALIGN_RIGHT,
};

/* What a text's y is: its baseline, its font's ascent, halfway down that, or its descent. */
enum rastrum_valign {
    RASTRUM_VALIGN_BASELINE,
    RASTRUM_VALIGN_TOP,
    RASTRUM_VALIGN_MIDDLE,
    RASTRUM_VALIGN_BOTTOM,
};

/* What a box does with too much text: ends it with an ellipsis, or first makes it smaller. */
enum rastrum_text_fit {
    RASTRUM_TEXT_CUT,
    RASTRUM_TEXT_SHRINK,
};

/* An image fills its box, is centred inside it, or is centred and cropped to it. */
enum rastrum_image_fit {
    RASTRUM_IMAGE_STRETCH,
    RASTRUM_IMAGE_CONTAIN,
    RASTRUM_IMAGE_COVER,
};

enum rastrum_image_filter {
    RASTRUM_IMAGE_SMOOTH,
    RASTRUM_IMAGE_NEAREST,
};

struct rastrum_segment {
    int32_t x0, y0, x1, y1;
};

struct rastrum_point {
    double x, y;
};

/* A gradient has the colour `argb` at `at`, from 0 to 1 of its way. */
struct rastrum_stop {
    double at;
    uint32_t argb;
};

/* As in SVG, (x, y) goes to (a*x + c*y + e, b*x + d*y + f). */
struct rastrum_transform {
    double a, b, c, d, e, f;
};

/*
 * Makes a canvas on the caller's memory, which must outlive it. `pixels` is the top row; the stride
 * may be any that holds a row, and is negative for a bottom-up image. Returns NULL and sets errno
 * on failure. Pixels are in memory when a drawing call returns. If the stride is yours to choose,
 * an odd multiple of 64 bytes makes vertical lines quickest.
 */
RASTRUM_API struct rastrum_canvas *rastrum_canvas_wrap(void *pixels, int width, int height,
                                                       int stride_bytes,
                                                       enum rastrum_format format);

/* Frees the canvas, not its pixels. NULL is allowed. */
RASTRUM_API void rastrum_canvas_destroy(struct rastrum_canvas *canvas);

RASTRUM_API int rastrum_canvas_width(const struct rastrum_canvas *canvas);
RASTRUM_API int rastrum_canvas_height(const struct rastrum_canvas *canvas);

/* A pixel as 0xFFRRGGBB, or 0 outside the canvas. An overlay gives the picture under it. */
RASTRUM_API uint32_t rastrum_canvas_pixel(const struct rastrum_canvas *canvas, int x, int y);

/* Copies a block that is inside the canvas out of it, as such pixels. */
RASTRUM_API int rastrum_read_pixels(const struct rastrum_canvas *canvas, int32_t x, int32_t y,
                                    uint32_t *argb, int width, int height, int stride_bytes);

/* 1 if it is a screen's, and that shows only black and white; else 0. */
RASTRUM_API int rastrum_canvas_is_monochrome(const struct rastrum_canvas *canvas);

/* The vector path in use. The environment variable RASTRUM_SIMD can choose a plainer one. */
RASTRUM_API const char *rastrum_canvas_simd(const struct rastrum_canvas *canvas);

/* The pen. It starts opaque white, 1 wide, solid and aliased, with round caps and joins. */

/* 0xAARRGGBB, not premultiplied. It replaces a gradient. */
RASTRUM_API void rastrum_set_color(struct rastrum_canvas *canvas, uint32_t argb);
RASTRUM_API uint32_t rastrum_get_color(const struct rastrum_canvas *canvas);

/* Reads #rgb, #rgba, #rrggbb, #rrggbbaa or a CSS name, in any letter case. */
RASTRUM_API int rastrum_parse_color(const char *text, size_t length, uint32_t *argb);

/*
 * Paints with a gradient in place of the colour: from (x0, y0) to (x1, y1), or from a centre out to
 * a radius. The stops are in rising order, and the outer two carry on for ever. A gradient goes
 * through the same transform as the shape that it paints.
 */
RASTRUM_API int rastrum_set_linear_gradient(struct rastrum_canvas *canvas, double x0, double y0,
                                            double x1, double y1, const struct rastrum_stop *stops,
                                            size_t count);
RASTRUM_API int rastrum_set_radial_gradient(struct rastrum_canvas *canvas, double x, double y,
                                            double radius, const struct rastrum_stop *stops,
                                            size_t count);

/* From 0 to 1, at first 1. It fades the colour, a gradient, and pixels that are laid over. */
RASTRUM_API int rastrum_set_opacity(struct rastrum_canvas *canvas, double opacity);

/* Measured across the line. Without anti-aliasing, a width up to 1 draws one-pixel lines. */
RASTRUM_API int rastrum_set_width(struct rastrum_canvas *canvas, double width);
RASTRUM_API int rastrum_set_cap(struct rastrum_canvas *canvas, enum rastrum_cap cap);
RASTRUM_API int rastrum_set_join(struct rastrum_canvas *canvas, enum rastrum_join join);
RASTRUM_API int rastrum_set_antialias(struct rastrum_canvas *canvas, enum rastrum_antialias mode);

/* N for RASTRUM_ANTIALIAS_SUPER: 2 to 16, at first 4. */
RASTRUM_API int rastrum_set_samples(struct rastrum_canvas *canvas, int samples);

/* Chooses how one-pixel aliased lines are walked. */
RASTRUM_API int rastrum_set_algorithm(struct rastrum_canvas *canvas,
                                      enum rastrum_algorithm algorithm);
RASTRUM_API int rastrum_set_fill_rule(struct rastrum_canvas *canvas, enum rastrum_fill_rule rule);

/*
 * Lengths along the line, alternately on and off; an odd list is used twice over, and an empty one
 * is solid. Each shape starts `offset` into the pattern and carries it round its corners.
 */
RASTRUM_API int rastrum_set_dash(struct rastrum_canvas *canvas, const double *lengths, size_t count,
                                 double offset);

/* Hides everything outside a rectangle of whole pixels, in place of any earlier one. */
RASTRUM_API int rastrum_set_clip(struct rastrum_canvas *canvas, int32_t x, int32_t y, int32_t width,
                                 int32_t height);
RASTRUM_API void rastrum_reset_clip(struct rastrum_canvas *canvas);

/* The part of the canvas that can be painted: x, y, width and height. */
RASTRUM_API void rastrum_get_clip(const struct rastrum_canvas *canvas, int32_t clip[4]);

/* The height of a capital letter in pixels, at first 12. */
RASTRUM_API int rastrum_set_text_size(struct rastrum_canvas *canvas, double size);
RASTRUM_API int rastrum_set_text_align(struct rastrum_canvas *canvas, enum rastrum_align align);
RASTRUM_API double rastrum_get_text_size(const struct rastrum_canvas *canvas);
RASTRUM_API enum rastrum_align rastrum_get_text_align(const struct rastrum_canvas *canvas);

/* The em in pixels, as in CSS. It and the text size replace each other: it is 0 while that holds.
 */
RASTRUM_API int rastrum_set_font_size(struct rastrum_canvas *canvas, double em);
RASTRUM_API double rastrum_get_font_size(const struct rastrum_canvas *canvas);

/* Each starts as the first of its enum. All but the first are for the calls in media.h. */
RASTRUM_API int rastrum_set_text_valign(struct rastrum_canvas *canvas, enum rastrum_valign valign);
RASTRUM_API int rastrum_set_text_fit(struct rastrum_canvas *canvas, enum rastrum_text_fit fit);
RASTRUM_API int rastrum_set_image_fit(struct rastrum_canvas *canvas, enum rastrum_image_fit fit);
RASTRUM_API int rastrum_set_image_filter(struct rastrum_canvas *canvas,
                                         enum rastrum_image_filter filter);
RASTRUM_API enum rastrum_valign rastrum_get_text_valign(const struct rastrum_canvas *canvas);
RASTRUM_API enum rastrum_text_fit rastrum_get_text_fit(const struct rastrum_canvas *canvas);
RASTRUM_API enum rastrum_image_fit rastrum_get_image_fit(const struct rastrum_canvas *canvas);
RASTRUM_API enum rastrum_image_filter rastrum_get_image_filter(const struct rastrum_canvas *canvas);

/*
 * Lets drawing be shared between this many threads, the caller's included; at first 1. A screen's
 * picture shares all of its drawing, and any other canvas its batches of lines. The pixels do not
 * change, and a job too small to gain wakes no thread.
 */
RASTRUM_API int rastrum_set_threads(struct rastrum_canvas *canvas, int threads);

/*
 * The transform. As in SVG, each call acts on shapes before the earlier ones do, and the pen's
 * width and dashes are transformed too. It acts on pixel centres, so pixel (0, 0) is what stays
 * put. The clip, and blocks of pixels, are placed without it. One that flattens the plane hides
 * every shape.
 */
RASTRUM_API int rastrum_translate(struct rastrum_canvas *canvas, double x, double y);
RASTRUM_API int rastrum_rotate(struct rastrum_canvas *canvas, double degrees_clockwise);
RASTRUM_API int rastrum_scale(struct rastrum_canvas *canvas, double x, double y);
RASTRUM_API int rastrum_set_transform(struct rastrum_canvas *canvas,
                                      const struct rastrum_transform *transform);
RASTRUM_API struct rastrum_transform rastrum_get_transform(const struct rastrum_canvas *canvas);

/* Keeps the pen, clip and transform, to bring back later. Restoring with none kept is -EINVAL. */
RASTRUM_API int rastrum_save(struct rastrum_canvas *canvas);
RASTRUM_API int rastrum_restore(struct rastrum_canvas *canvas);

/* Gives the pen, clip and transform of a new canvas, and forgets those that were saved. */
RASTRUM_API void rastrum_reset(struct rastrum_canvas *canvas);

/* Drawing. */

/* Paints everything inside the clip rectangle with `argb`. The pen keeps its own colour. */
RASTRUM_API void rastrum_clear(struct rastrum_canvas *canvas, uint32_t argb);

/* A line between any two points, both included. It costs only its visible length. */
RASTRUM_API int rastrum_draw_line(struct rastrum_canvas *canvas, int32_t x0, int32_t y0, int32_t x1,
                                  int32_t y1);

/*
 * The picture that one call each would give, sooner. A line that fails does not stop the rest.
 * A large batch may take two bits for each pixel as working memory, and does without if it must.
 */
RASTRUM_API int rastrum_draw_lines(struct rastrum_canvas *canvas,
                                   const struct rastrum_segment *segments, size_t count);

/* A dot as wide as the pen: round if the cap is round, else square. */
RASTRUM_API int rastrum_draw_point(struct rastrum_canvas *canvas, double x, double y);

/* Two points make a line with fractional ends. */
RASTRUM_API int rastrum_draw_polyline(struct rastrum_canvas *canvas,
                                      const struct rastrum_point *points, size_t count);

/* Three points make a triangle. Fills that share an edge have no gap and no overlap. */
RASTRUM_API int rastrum_draw_polygon(struct rastrum_canvas *canvas,
                                     const struct rastrum_point *points, size_t count);
RASTRUM_API int rastrum_fill_polygon(struct rastrum_canvas *canvas,
                                     const struct rastrum_point *points, size_t count);

/* `width` by `height` pixels, from (x, y) at the top left. The outline runs on the outermost. */
RASTRUM_API int rastrum_draw_rect(struct rastrum_canvas *canvas, double x, double y, double width,
                                  double height);
RASTRUM_API int rastrum_fill_rect(struct rastrum_canvas *canvas, double x, double y, double width,
                                  double height);

/* A radius that does not fit is made smaller. */
RASTRUM_API int rastrum_draw_rounded_rect(struct rastrum_canvas *canvas, double x, double y,
                                          double width, double height, double radius);
RASTRUM_API int rastrum_fill_rounded_rect(struct rastrum_canvas *canvas, double x, double y,
                                          double width, double height, double radius);

/* An aliased fill is the one-pixel outline and all inside it. */
RASTRUM_API int rastrum_draw_circle(struct rastrum_canvas *canvas, double x, double y,
                                    double radius);
RASTRUM_API int rastrum_fill_circle(struct rastrum_canvas *canvas, double x, double y,
                                    double radius);
RASTRUM_API int rastrum_draw_ellipse(struct rastrum_canvas *canvas, double x, double y, double rx,
                                     double ry);
RASTRUM_API int rastrum_fill_ellipse(struct rastrum_canvas *canvas, double x, double y, double rx,
                                     double ry);

/*
 * The points (x + rx cos t, y + ry sin t) for t from `start` to `end` degrees. 0 is three o'clock,
 * and the arc runs clockwise when end > start.
 */
RASTRUM_API int rastrum_draw_arc(struct rastrum_canvas *canvas, double x, double y, double rx,
                                 double ry, double start, double end);

/* A slice of a pie: such an arc of a circle, and the two radii to its ends. */
RASTRUM_API int rastrum_draw_sector(struct rastrum_canvas *canvas, double x, double y,
                                    double radius, double start, double end);
RASTRUM_API int rastrum_fill_sector(struct rastrum_canvas *canvas, double x, double y,
                                    double radius, double start, double end);

/* A Bezier curve: quadratic with 3 points, cubic with 4. */
RASTRUM_API int rastrum_draw_curve(struct rastrum_canvas *canvas,
                                   const struct rastrum_point *points, size_t count);

/*
 * One line of UTF-8, standing on the baseline y, in the pen's colour and width. It is always solid
 * and round. The font has ASCII and Latin-1's letters; a character that it lacks shows as a box.
 */
RASTRUM_API int rastrum_draw_text(struct rastrum_canvas *canvas, double x, double y,
                                  const char *text);

/* How wide `text` is at that size. Accents rise to 1.4 sizes, and descenders fall 0.34. */
RASTRUM_API double rastrum_measure_text(const char *text, double size);

/* Calls `stroke` with each polyline of `text` set at the origin, for a plotter or vector file. */
RASTRUM_API void rastrum_trace_text(const char *text, double size,
                                    void (*stroke)(void *data, const struct rastrum_point *points,
                                                   size_t count),
                                    void *data);

/* Blocks of pixels. Each is `width` by `height`, and its first pixel lands on (x, y). */

/* Replaces what is there. The block may be a part of the canvas's own memory. */
RASTRUM_API int rastrum_copy_pixels(struct rastrum_canvas *canvas, int32_t x, int32_t y,
                                    const void *pixels, int width, int height, int stride_bytes,
                                    enum rastrum_format format);

/* Copies a block that is inside the canvas to (x + dx, y + dy), as far as the clip allows. */
RASTRUM_API int rastrum_scroll(struct rastrum_canvas *canvas, int32_t x, int32_t y, int width,
                               int height, int32_t dx, int32_t dy);

/* Lays 0xAARRGGBB pixels, not premultiplied, over what is there. */
RASTRUM_API int rastrum_blend_pixels(struct rastrum_canvas *canvas, int32_t x, int32_t y,
                                     const uint32_t *argb, int width, int height, int stride_bytes);

/* Paints the pen's colour or gradient, each pixel as much as its byte says, from 0 to 255. */
RASTRUM_API int rastrum_fill_mask(struct rastrum_canvas *canvas, int32_t x, int32_t y,
                                  const uint8_t *mask, int width, int height, int stride_bytes);

/*
 * A stamp is a block that never changes, such as a photo or a letter, so a screen can tell without
 * reading it that it is drawn as it was in the last frame. Its pixels are as rastrum_blend_pixels()
 * takes them (4 bytes each) or as rastrum_fill_mask() does (1 byte), with no gap between rows. Set
 * them through `*pixels` before it is first drawn. Returns NULL and sets errno on failure.
 */
RASTRUM_API struct rastrum_stamp *rastrum_stamp_new(int width, int height, int bytes_per_pixel,
                                                    void **pixels);

/* It may be destroyed as soon as it has been drawn. NULL is allowed. */
RASTRUM_API void rastrum_stamp_destroy(struct rastrum_stamp *stamp);
RASTRUM_API void rastrum_draw_stamp(struct rastrum_canvas *canvas, int32_t x, int32_t y,
                                    struct rastrum_stamp *stamp);

#endif
