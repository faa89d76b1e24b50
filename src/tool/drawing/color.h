#ifndef DRAWING_COLOR_H
#define DRAWING_COLOR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* #rgb, #rgba, #rrggbb, #rrggbbaa or a CSS name, in any letter case, to 0xAARRGGBB. */
bool color_parse(const char *word, size_t length, uint32_t *argb);

#endif
