/* A style's text: how large it is, and where it stands. */
#ifndef DRAWING_LETTERING_H
#define DRAWING_LETTERING_H

#include "drawing/assets.h"

/* Sets the parts of a pen that place text and images, for a page at that scale. */
void set_placing(struct rastrum_canvas *canvas, const struct style *style, double scale);

/* A canvas of one pixel with such a pen, and the style's colour. It lasts until the next call. */
struct rastrum_canvas *measuring_pen(const struct style *style, double scale);

/* In the page's units. */
struct rastrum_font_metrics text_metrics(const struct style *style);
double text_width(const struct style *style, const char *text);

/* How far below a text's y its baseline is. */
double text_drop(const struct style *style);

/* Says once, on standard error, of each character that will show as a box. */
void report_missing_characters(const struct style *style, const char *text);

#endif
