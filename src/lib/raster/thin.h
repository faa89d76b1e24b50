/* One-pixel aliased shapes: the integer walkers joined to the paint. */
#ifndef RASTER_THIN_H
#define RASTER_THIN_H

#include "canvas/canvas.h"
#include "shape/curve.h"

/* The parts of one shape. Under a translucent pen they are gathered, so no pixel blends twice. */
struct thin {
    struct rastrum_canvas *canvas;
    struct region *gathered; /* NULL when parts are painted at once */
};

int thin_begin(struct thin *thin, struct rastrum_canvas *canvas);
void thin_end(struct thin *thin);
void thin_span(struct thin *thin, int64_t y, int64_t left, int64_t right);

/* The points have passed thin_check(). */
void thin_polyline(struct thin *thin, const struct rastrum_point *points, size_t count,
                   bool closed);

/* -ERANGE if the pen's algorithm cannot walk one of the lines in reasonable time. */
int thin_check(const struct pen *pen, const struct rastrum_point *points, size_t count,
               bool closed);

/* A whole shape by itself. It allocates nothing. */
int thin_line(struct rastrum_canvas *canvas, int32_t x0, int32_t y0, int32_t x1, int32_t y1);

int thin_curve(struct rastrum_canvas *canvas, const struct curve *curve);
void thin_fill_ellipse(struct rastrum_canvas *canvas, const struct curve *ellipse);

#endif
