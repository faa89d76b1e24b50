/* Picks the way from a figure to pixels that suits the pen. Every shape comes through here. */
#ifndef CANVAS_FIGURES_H
#define CANVAS_FIGURES_H

#include "canvas/canvas.h"
#include "raster/thin.h"

/* Any number of figures that are stroked as one shape. */
struct strokes {
    struct rastrum_canvas *canvas;
    bool is_thin;
    struct stroke stroke; /* scaled */
    struct thin thin;
    struct outline outline;
};

int strokes_begin(struct strokes *strokes, struct rastrum_canvas *canvas,
                  const struct stroke *stroke, enum rastrum_algorithm algorithm);

/* The figure has been checked. It is on the canvas already if `is_placed`, and there is no skew. */
void strokes_add(struct strokes *strokes, const struct figure *figure, bool is_placed);
int strokes_end(struct strokes *strokes);

int check_figure(const struct rastrum_canvas *canvas, const struct figure *figure);

/* These check the figure, after the transform too. A simple one is known not to cross itself. */
int draw_figure(struct rastrum_canvas *canvas, const struct stroke *stroke,
                const struct figure *figure);
int fill_figure(struct rastrum_canvas *canvas, const struct figure *figure, bool is_simple);
int draw_curve(struct rastrum_canvas *canvas, const struct curve *curve);
int draw_text(struct rastrum_canvas *canvas, struct rastrum_point at, const char *text);
int fill_ellipse(struct rastrum_canvas *canvas, const struct curve *ellipse);

#endif
