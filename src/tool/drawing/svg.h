/* The sink that writes SVG. */
#ifndef DRAWING_SVG_H
#define DRAWING_SVG_H

#include "drawing/model.h"

#include <stdio.h>

struct svg {
    struct sink sink;
    FILE *file;
    int clips, gradients; /* written so far */
    bool is_in_group;
    bool is_in_arrow;   /* its heads go in its own group */
    struct style style; /* of the open group */
    struct view view;
};

void svg_begin(struct svg *svg, FILE *file, struct size size);
void svg_end(struct svg *svg);

/* For svg.c and svg_media.c. Each writes in the style of the open group. */
void svg_write_paint(const struct svg *svg, const char *property);
int svg_write_text(struct svg *svg, const struct shape *shape);
int svg_write_image(struct svg *svg, const struct shape *shape);

#endif
