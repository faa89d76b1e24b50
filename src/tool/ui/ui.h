/* The look that the applications share, and short ways to draw it. */
#ifndef UI_UI_H
#define UI_UI_H

#include <rastrum/event.h>

#include "drawing/model.h"

#define UI_BACKGROUND 0xFF101418U
#define UI_PANEL 0xFF20262EU
#define UI_RULE 0xFF323B46U
#define UI_MUTED 0xFF9AA6B2U
#define UI_TEXT 0xFFE8ECF0U
#define UI_ACCENT 0xFF2F6FC4U
#define UI_SELECTED 0xFF3D8BF2U
#define UI_WARM 0xFFFFB347U
#define UI_ALARM 0xFFB3261EU

#define UI_LEAST_TEXT 8

/* A height for capitals that suits the screen: 8 at 320x240, 45 at 3840x2160. */
int ui_text_size(struct size screen);

/* `sink` may be NULL, for one with colour. */
double ui_text_width(const struct sink *sink, const char *text, int size);

/* Cuts the end off a text that is too wide, and marks the cut. Returns `text`. */
char *ui_shorten(const struct sink *sink, char *text, int size, double width);

/* The largest size up to `size` at which `text` fits `width`, but not below UI_LEAST_TEXT. */
int ui_fit_text(const char *text, int size, double width);

/* Anti-aliased if `is_smooth`. */
struct style ui_pen(uint32_t color, double width, bool is_smooth);

/* UI_SHAPE(sink, &pen, SHAPE_LINE, false, x0, y0, x1, y1) */
#define UI_SHAPE(sink, style, shape_kind, is_filled, ...)                                          \
    (sink)->draw((sink), (style),                                                                  \
                 &(struct shape){.kind = (shape_kind),                                             \
                                 .filled = (is_filled),                                            \
                                 .count = sizeof((double[]){__VA_ARGS__}) / sizeof(double),        \
                                 .numbers = (double[]){__VA_ARGS__}})

void ui_clear(struct sink *sink, uint32_t color);
void ui_box(struct sink *sink, struct area area, uint32_t color);
void ui_line(struct sink *sink, double x0, double y0, double x1, double y1, uint32_t color);

/* y is the baseline. */
void ui_text(struct sink *sink, double x, double y, int size, enum rastrum_align align,
             uint32_t color, const char *text);

/* A key as a lower-case shortcut, or 0. In another script it is the letter of its place. */
int ui_shortcut(const struct rastrum_event *event);

/* A cross that shows on any colour, and leaves the pixel that it points at visible. */
void ui_pointer(struct sink *sink, int x, int y);

#endif
