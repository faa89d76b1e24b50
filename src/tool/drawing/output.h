/* A PNG or SVG file being drawn. */
#ifndef DRAWING_OUTPUT_H
#define DRAWING_OUTPUT_H

#include "drawing/raster.h"
#include "drawing/svg.h"
#include "text/safe_file.h"

struct output {
    struct sink *sink; /* starts black */
    const char *note;  /* NULL, or plain words for a comment near the start of the file */
    struct safe_file file;
    uint8_t *pixels; /* NULL for SVG */
    struct raster raster;
    struct svg svg;
};

/* Whether it ends in .png or .svg, or is "-" for PNG on standard output. */
bool output_name_is_known(const char *path);
bool output_open(struct output *output, const char *path, struct size size, const char *note,
                 struct problem *problem);

/* Each frees it. an abandoned output leaves an existing file as it was. */
bool output_save(struct output *output, struct problem *problem);
void output_abandon(struct output *output);

#endif
