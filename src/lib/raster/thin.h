/* One-pixel aliased shapes: the integer walkers joined to the paint. */
#ifndef RASTER_THIN_H
#define RASTER_THIN_H

#include "raster/target.h"
#include "shape/dash.h"
#include "shape/figure.h"

/* One shape. The caller sets the first three, and leaves the rest zero. */
struct thin {
    struct target *target;
    const struct dash *dash;
    enum rastrum_algorithm algorithm;

    struct bitmap *gathered;        /* NULL when pixels are painted at once */
    struct rastrum_point first, at; /* of this part of a figure */
    double distance;                /* along it so far */
    bool has_moved, is_too_long;
};

/* A shape that may overlap itself is gathered under translucent paint, so no pixel blends twice. */
int thin_begin(struct thin *thin, bool may_overlap);
void thin_end(struct thin *thin);
void thin_span(struct thin *thin, int64_t y, int64_t left, int64_t right);

/* -ERANGE if the algorithm cannot walk a line in reasonable time. A line needs no thin_begin(). */
int thin_line(struct thin *thin, struct rastrum_segment segment);
int thin_check(const struct thin *thin, const struct figure *figure,
               const struct rastrum_transform *transform);

/* The figure has passed thin_check(). */
void thin_figure(struct thin *thin, const struct figure *figure,
                 const struct rastrum_transform *transform);

/* An upright arc that `is_alone` has its centre and radii rounded, and does not overlap itself. */
void thin_curve(struct thin *thin, const struct curve *curve, bool is_alone);

/* Upright, and rounded likewise. */
void thin_fill_ellipse(struct target *target, const struct curve *ellipse);

#endif
