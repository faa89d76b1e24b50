#ifndef CANVAS_CANVAS_H
#define CANVAS_CANVAS_H

#include "raster/target.h"
#include "shape/path.h"
#include "shape/stroke.h"

#include <errno.h>

BEGIN_UNPADDED
/* For text and images. They are used up before a call is made. */
struct media_settings {
    double font_size;
    enum rastrum_valign text_valign;
    enum rastrum_text_fit text_fit;
    enum rastrum_image_fit image_fit;
    enum rastrum_image_filter image_filter;
};

struct pen {
    double opacity, text_size;
    struct gradient gradient;
    struct stroke stroke;
    struct rastrum_transform transform;
    struct media_settings media;
    uint32_t color;
    enum rastrum_antialias antialias;
    int samples;
    enum rastrum_algorithm algorithm;
    enum rastrum_fill_rule fill_rule;
    enum rastrum_align text_align;
};
END_UNPADDED

/*
 * The transform, ready for use. A stroke needs a round pen, so what distorts shapes is kept apart
 * as the `skew`: the figure is placed, then stroked with a pen `scale` times as wide, then skewed.
 */
struct placement {
    bool is_identity, is_skewed;
    bool is_flat; /* nothing shows */
    double scale;
    struct rastrum_transform before_skew, skew;
};

struct rastrum_canvas {
    struct target target; /* first, so that the line functions can find the rest */

    /* Derived by canvas_refresh(), so that drawing a line tests nothing but the clip. */
    line_function *draw_line;
    lines_function *draw_lines;
    struct shading shading;

    struct pen pen;
    struct placement placement;
    struct storage saved;
    int saved_count;
    struct rastrum_path spare_path;
    struct pool *pool;         /* NULL for one thread */
    struct recorder *recorder; /* NULL if it draws at once */
    bool pen_has_changed;      /* in more than its colour, since the recorder last looked */
    bool is_dry;               /* outlines are made, to see whether they fail, and not painted */
    bool is_monochrome;
};

static inline struct rastrum_canvas *canvas_of(struct target *target)
{
    return (struct rastrum_canvas *)target;
}

/* A canvas with no pixels yet. */
struct rastrum_canvas *canvas_create(void);
void canvas_free(struct rastrum_canvas *canvas);

/* Points the canvas at new memory. The pen stays; a new size resets the clip. */
void canvas_attach(struct rastrum_canvas *canvas, const struct surface *surface, int32_t width,
                   int32_t height);

/* To be called after any change to the pen. */
void canvas_refresh(struct rastrum_canvas *canvas);
void canvas_set_pen(struct rastrum_canvas *canvas, const struct pen *pen);

static inline int check_length(double length)
{
    if (!(length > 0))
        return -EINVAL;
    return length > RASTRUM_MAX_WIDTH ? -ERANGE : 0;
}

/* An alpha, under the pen's opacity. */
static inline uint32_t pen_fade(const struct pen *pen, uint32_t alpha)
{
    return pen->opacity == 1 ? alpha : (uint32_t)(alpha * pen->opacity + 0.5);
}

/* Changes the colour alone. A gradient still paints in its place. */
static inline void canvas_set_color(struct rastrum_canvas *canvas, uint32_t argb)
{
    canvas->pen.color = argb;
    target_set_paint(&canvas->target, pen_fade(&canvas->pen, argb >> 24) << 24 | (argb & ~OPAQUE),
                     canvas->target.shading);
}

/* The transform, or NULL if it changes nothing. */
static inline const struct rastrum_transform *canvas_transform(const struct rastrum_canvas *canvas)
{
    return canvas->placement.is_identity ? NULL : &canvas->pen.transform;
}

static inline bool pen_is_thin(const struct rastrum_canvas *canvas)
{
    return canvas->pen.antialias == RASTRUM_ANTIALIAS_OFF &&
           canvas->pen.stroke.width * canvas->placement.scale <= 1;
}

/* Whether pixels are covered by their share, and not by samples. */
static inline bool pen_is_smooth(const struct pen *pen)
{
    return pen->antialias == RASTRUM_ANTIALIAS_AREA || pen->antialias == RASTRUM_ANTIALIAS_FAST;
}

/* A line is then just the pixels of the line rule, set to one value. */
static inline bool pen_is_plain(const struct rastrum_canvas *canvas)
{
    return pen_is_thin(canvas) && target_is_opaque(&canvas->target) &&
           canvas->placement.is_identity && canvas->pen.stroke.dash.count == 0 &&
           canvas->pen.algorithm == RASTRUM_ALGORITHM_BRESENHAM;
}

#endif
