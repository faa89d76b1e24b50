#ifndef SHAPE_PATH_H
#define SHAPE_PATH_H

#include <rastrum/path.h>

#include "shape/figure.h"
#include "shape/storage.h"

struct rastrum_path {
    struct storage verbs, points;
    size_t verb_count, point_count;
    struct rastrum_point at, first; /* where the last part has got to, and where it began */
    bool is_open;                   /* that part can go on */
};

static inline struct figure path_figure(const struct rastrum_path *path)
{
    return (struct figure){path->points.data, path->verb_count, path->verbs.data, false};
}

/* An arc that starts where the path has got to, and ends at `to`. */
int path_add_arc(struct rastrum_path *path, const struct curve *arc, struct rastrum_point to);
void path_finish(struct rastrum_path *path);

#endif
