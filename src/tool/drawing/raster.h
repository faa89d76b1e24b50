/* The sink that paints a canvas. */
#ifndef DRAWING_RASTER_H
#define DRAWING_RASTER_H

#include "drawing/model.h"
#include "text/array.h"

struct raster {
    struct sink sink;
    struct rastrum_canvas *canvas;
    struct area limit; /* nothing is painted outside it; set it before the first shape */

    /* What the canvas's pen was last set from. */
    bool pen_is_set;
    struct style style;
    struct view view;

    ARRAY(struct rastrum_segment) lines; /* waiting to go as a batch */
    ARRAY(struct rastrum_point) points;
    struct rastrum_path *path; /* may be NULL */
};

/* With the page the size of the canvas. Nothing else may use the canvas until raster_end(). */
void raster_begin(struct raster *raster, struct rastrum_canvas *canvas);

/* Paints what is waiting, and frees the raster's memory. */
void raster_end(struct raster *raster);

/* A style's width in canvas pixels, before its transform. */
double scaled_width(const struct style *style, double scale);

/* A style's clip on the canvas, within the page. */
struct area scaled_clip(const struct style *style, const struct view *view);

/* Lets a canvas use the processors that there are, as far as that pays. */
void share_drawing(struct rastrum_canvas *canvas);

#endif
