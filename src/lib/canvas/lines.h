/* Lines between whole pixels, by the quickest way that the pen allows. */
#ifndef CANVAS_LINES_H
#define CANVAS_LINES_H

#include "canvas/canvas.h"

/* Sets the canvas's draw_line and draw_lines. */
void lines_choose(struct rastrum_canvas *canvas);

#endif
