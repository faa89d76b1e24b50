/* Every public drawing call comes down to one of these, which a canvas draws or has recorded. */
#ifndef CANVAS_CALL_H
#define CANVAS_CALL_H

#include "canvas/canvas.h"
#include "raster/block.h"

enum call_kind {
    CALL_CLEAR,
    CALL_SCROLL,
    CALL_COPY, /* these three take a block */
    CALL_BLEND,
    CALL_MASK,
    CALL_FILL, /* these four a figure */
    CALL_SIMPLE_FILL,
    CALL_STROKE,
    CALL_DOT,
    CALL_ELLIPSE, /* these two a curve */
    CALL_CURVE,
    CALL_TEXT,
};

/* It owns nothing. */
struct call {
    enum call_kind kind;
    union {
        uint32_t argb; /* of a clear */
        struct {
            struct box to;
            int32_t dx, dy;
        } scroll;
        struct {
            struct block block;
            const struct layout *layout; /* NULL for a mask */
            struct rastrum_stamp *stamp; /* if that is where its pixels are */
        };
        struct {
            struct figure figure;
            const struct extent *inside; /* a rectangle that a fill covers whole; may be NULL */
        };
        const struct curve *curve;
        struct {
            const char *text;
            struct rastrum_point at;
        };
    };
};

/* What takes a canvas's calls, if it does not draw them at once. */
struct recorder {
    int (*take)(struct rastrum_canvas *canvas, const struct call *call);
    line_function *take_line;                  /* for a plain pen */
    void (*settle)(struct recorder *recorder); /* draws all that it has taken */
};

static inline bool call_has_block(enum call_kind kind)
{
    return kind >= CALL_COPY && kind <= CALL_MASK;
}

static inline bool call_is_shape(enum call_kind kind)
{
    return kind >= CALL_FILL;
}

static inline bool call_has_figure(enum call_kind kind)
{
    return kind >= CALL_FILL && kind <= CALL_DOT;
}

static inline bool call_has_curve(enum call_kind kind)
{
    return kind == CALL_ELLIPSE || kind == CALL_CURVE;
}

static inline bool call_fills_figure(enum call_kind kind)
{
    return kind == CALL_FILL || kind == CALL_SIMPLE_FILL;
}

static inline bool call_uses_pen(enum call_kind kind)
{
    return kind >= CALL_BLEND;
}

static inline bool call_uses_color(enum call_kind kind)
{
    return kind >= CALL_MASK;
}

/* The bytes in a row of its block. */
static inline size_t call_row_size(const struct call *call)
{
    return (size_t)(call->block.box.right - call->block.box.left) *
           (size_t)(call->layout ? call->layout->bytes : 1);
}

/* Whether it follows a line with the pen. */
static inline bool call_strokes(enum call_kind kind)
{
    return kind == CALL_STROKE || kind == CALL_DOT || kind >= CALL_CURVE;
}

/* Draws it now, within the canvas's present clip. */
int call_draw(struct rastrum_canvas *canvas, const struct call *call);

static inline int call_make(struct rastrum_canvas *canvas, const struct call *call)
{
    return canvas->recorder ? canvas->recorder->take(canvas, call) : call_draw(canvas, call);
}

/* To be called before pixels are read. */
static inline void canvas_settle(const struct rastrum_canvas *canvas)
{
    if (canvas->recorder)
        canvas->recorder->settle(canvas->recorder);
}

#endif
