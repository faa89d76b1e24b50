/*
 * A path is any number of parts, each a chain of lines, curves and arcs, as in SVG. It is drawn as
 * one shape, so parts make holes in a fill by the fill rule, and no pixel is painted twice.
 *
 * Calls fail as in canvas.h, and with -E2BIG past RASTRUM_MAX_PATH_STEPS. A path starts at (0, 0).
 */
#ifndef RASTRUM_PATH_H
#define RASTRUM_PATH_H

#include <rastrum/canvas.h>

#include <stdbool.h>

#define RASTRUM_MAX_PATH_STEPS 1000000

struct rastrum_path;

/* An empty path, or NULL if memory is short. */
RASTRUM_API struct rastrum_path *rastrum_path_new(void);

/* NULL is allowed. */
RASTRUM_API void rastrum_path_destroy(struct rastrum_path *path);
RASTRUM_API void rastrum_path_clear(struct rastrum_path *path);

/* Begins a part. Each of the steps after it goes on from where the last one ended, to (x, y). */
RASTRUM_API int rastrum_path_move(struct rastrum_path *path, double x, double y);
RASTRUM_API int rastrum_path_line(struct rastrum_path *path, double x, double y);
RASTRUM_API int rastrum_path_quadratic(struct rastrum_path *path, double x1, double y1, double x,
                                       double y);
RASTRUM_API int rastrum_path_cubic(struct rastrum_path *path, double x1, double y1, double x2,
                                   double y2, double x, double y);

/* SVG's arc: of an ellipse turned by `tilt` degrees, and made larger if it cannot reach. */
RASTRUM_API int rastrum_path_arc(struct rastrum_path *path, double rx, double ry, double tilt,
                                 bool is_large, bool is_clockwise, double x, double y);

/* Joins the part's end to its start. A fill closes every part by itself. */
RASTRUM_API int rastrum_path_close(struct rastrum_path *path);

struct rastrum_path_error {
    size_t offset; /* in bytes */
    const char *cause;
};

/*
 * Adds SVG path data, such as "M10 10h20v20z", whatever the locale. If any of it is bad, nothing is
 * added, and `error`, which may be NULL, says where and why.
 */
RASTRUM_API int rastrum_path_parse(struct rastrum_path *path, const char *data,
                                   struct rastrum_path_error *error);

/* Moves all that the path has so far. Unlike a canvas's transform, this leaves the pen as it is. */
RASTRUM_API int rastrum_path_transform(struct rastrum_path *path,
                                       const struct rastrum_transform *transform);

/* The top left and bottom right of a rectangle that holds the path; false if it is empty. */
RASTRUM_API bool rastrum_path_bounds(const struct rastrum_path *path,
                                     struct rastrum_point corners[2]);

/* The dash pattern starts afresh in each part. */
RASTRUM_API int rastrum_draw_path(struct rastrum_canvas *canvas, const struct rastrum_path *path);
RASTRUM_API int rastrum_fill_path(struct rastrum_canvas *canvas, const struct rastrum_path *path);

#endif
