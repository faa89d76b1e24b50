#ifndef PICTURE_IMAGE_H
#define PICTURE_IMAGE_H

#include "picture/decoding.h"

#define KEPT_RENDITIONS 4

/* How an image is to look. It has no padding, so that it can be compared as bytes. */
struct look {
    struct window window;
    struct window frame; /* its last four are the part whose corners are rounded */
    double radius;
    struct rastrum_transform turn; /* all 0 if it is upright; else see turn.h */
    int32_t turned_box[4];
    uint32_t color, is_nearest;
};

struct rendition {
    struct look look;
    struct pixels pixels;
};

struct rastrum_image {
    int width, height;    /* upright */
    struct pixels pixels; /* upright, and perhaps smaller. None for an SVG, or once it is shed */
    struct bytes file;    /* if more can be had from it than that */
    struct bytes profile;
    decoder *decode;
    int orientation;
    struct animation *animation;
    struct rendition kept[KEPT_RENDITIONS]; /* the last drawn comes first */
    struct rastrum_media_error problem;
};

/* It takes the pixels over. NULL if there are none. */
struct rastrum_image *image_of(struct pixels pixels);

/* Replaces them with the same, turned as EXIF says. */
bool pixels_turn(struct pixels *pixels, int orientation, struct rastrum_media_error *error);

/* Heeds the look's window, filter and colour. On failure it has no pixels, and errno is set. */
struct pixels image_render(const struct rastrum_image *image, const struct look *look);

/* A look with the pen's filter, and its colour if the image has a use for that. */
struct look image_look(const struct rastrum_image *image, const struct rastrum_canvas *pen);

#endif
