/* A PNG or SVG file being drawn. */
#ifndef DRAWING_IMAGE_H
#define DRAWING_IMAGE_H

#include "drawing/raster.h"
#include "drawing/svg.h"
#include "text/safe_file.h"

struct image {
    struct sink *sink; /* starts black */
    const char *note;  /* NULL, or plain words for a comment near the start of the file */
    struct safe_file file;
    uint8_t *pixels; /* NULL for SVG */
    struct raster raster;
    struct svg svg;
};

/* Whether it ends in .png or .svg, or is "-" for PNG on standard output. */
bool image_name_is_known(const char *path);
bool image_open(struct image *image, const char *path, struct size size, const char *note,
                struct problem *problem);

/* Each frees it. An abandoned image leaves an existing file as it was. */
bool image_save(struct image *image, struct problem *problem);
void image_abandon(struct image *image);

#endif
