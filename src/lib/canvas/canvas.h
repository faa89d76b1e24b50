#ifndef CANVAS_CANVAS_H
#define CANVAS_CANVAS_H

#include "raster/format.h"
#include "raster/quad.h"
#include "raster/region.h"
#include "shape/buffer.h"

struct dash {
    double lengths[2 * RASTRUM_MAX_DASHES];
    int count; /* even; 0 is solid */
    double offset, period;
};

struct pen {
    uint32_t color;
    double width;
    enum rastrum_cap cap;
    enum rastrum_join join;
    enum rastrum_antialias antialias;
    int samples;
    enum rastrum_algorithm algorithm;
    enum rastrum_fill_rule fill_rule;
    struct dash dash;
    double text_size;
    enum rastrum_align text_align;
};

#define TRAIL_LINES 64

/* What has been painted. Lines are listed, while there is room, to be walked again. */
struct damage {
    struct region region;
    struct line *lines; /* NULL, or TRAIL_LINES of them */
    int line_count;
};

/* One for each thread. */
struct scratch {
    struct buffer edges, heads, crossings;
    struct buffer cells; /* of a band, a tally or a stencil; all zero between uses */
    struct region once;  /* empty between shapes */
    struct stamps *stamps;
    struct buffer stamp_quads;
};

typedef int line_function(struct rastrum_canvas *canvas, int32_t x0, int32_t y0, int32_t x1,
                          int32_t y1);
typedef int lines_function(struct rastrum_canvas *canvas, const struct rastrum_segment *segments,
                           size_t count);

/* Paints quads, whose places are from (x, y). */
typedef void quads_function(struct rastrum_canvas *canvas, int32_t x, int32_t y,
                            const struct quad *quads, size_t count);

struct rastrum_canvas {
    /* Derived by canvas_refresh(), so that drawing a line tests nothing but the clip. */
    line_function *draw_line;
    lines_function *draw_lines;
    quads_function *paint_quads;
    uint32_t pixel;     /* the pen's colour in the surface's layout */
    uint32_t blend_rgb; /* the same at 8 bits a channel, in the surface's channel order */
    uint32_t alpha;

    struct box clip; /* inside `bounds`; never of negative size */
    struct box bounds;
    struct surface surface;
    bool can_blend; /* the kernels can, in place: unrotated 8888 or 565, with no backdrop */
    bool red_is_low;
    const struct surface *backdrop; /* if set, old pixels are read here: `surface` is write-only */
    struct damage *damage;          /* may be NULL */
    const struct kernels *kernels;
    struct pen pen;
    struct scratch *scratch;
    struct pool *pool; /* NULL for one thread */
};

/* A canvas with no pixels yet. */
struct rastrum_canvas *canvas_create(void);

/* Points the canvas at new memory. The pen stays; a new size resets the clip. */
void canvas_attach(struct rastrum_canvas *canvas, const struct surface *surface, int32_t width,
                   int32_t height);

/* To be called after any change to the pen. */
void canvas_refresh(struct rastrum_canvas *canvas);
void scratch_finish(struct scratch *scratch);

static inline bool pen_is_thin(const struct pen *pen)
{
    return pen->antialias == RASTRUM_ANTIALIAS_OFF && pen->width <= 1;
}

/* A line is then just the pixels of the line rule, set to one value. */
static inline bool pen_is_plain(const struct pen *pen)
{
    return pen_is_thin(pen) && pen->color >= OPAQUE && pen->dash.count == 0 &&
           pen->algorithm == RASTRUM_ALGORITHM_BRESENHAM;
}

#endif
