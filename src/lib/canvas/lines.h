/* Single lines, by the quickest way that the pen allows. */
#ifndef CANVAS_LINES_H
#define CANVAS_LINES_H

#include "canvas/canvas.h"

/* Sets the canvas's draw_line and draw_lines. */
void lines_choose(struct rastrum_canvas *canvas);

/* A line whose ends may be fractional, and have passed check_points(). */
int lines_draw_segment(struct rastrum_canvas *canvas, struct rastrum_point from,
                       struct rastrum_point to);

/* A line_function for any pen that is not thin. */
int lines_draw_wide(struct rastrum_canvas *canvas, int32_t x0, int32_t y0, int32_t x1, int32_t y1);

#endif
