/* What can be known of a call without drawing it. */
#ifndef FRAME_REACH_H
#define FRAME_REACH_H

#include "canvas/call.h"
#include "frame/cells.h"
#include "frame/sections.h"

/* In nanoseconds of a desktop processor, roughly. Only their proportions matter. */
struct cost {
    float outline; /* to make all of it once */
    float setup;   /* for each box that it is drawn in, however little of it shows there */
    float seam;    /* for the sections that both sides need, where a band's edge cuts across it */
};

/* A shape whose box is smaller than this marks all of that, and is taken to cost this. */
#define SMALL_SIDE (4 * CELL)
#define SMALL_COST ((struct cost){250, 250, 0})

struct reach {
    struct box box;   /* it paints nothing outside this part of the clip */
    struct box solid; /* it hides all that was in this part of that; may be empty */
    double margin;    /* how far a shape paints from its centre line */
    struct cost cost;
    bool is_long;        /* it is a shape, and its box is not small */
    bool must_not_wait;  /* only drawing it will tell whether it fails, or where it paints */
    bool may_be_too_big; /* only counting will tell whether it has too many edges */
};

/*
 * Gives the error that drawing it would. Memory apart, a call that passes with neither of those
 * doubts cannot fail. Its figure, unless that is a small one of a few points, is cut into
 * `sections`.
 */
int reach_of(const struct rastrum_canvas *canvas, const struct call *call,
             struct sections *sections, struct reach *reach);

/* A call's lone curve on the canvas, with as much of it as the pen may paint. */
struct curve placed_curve(const struct rastrum_canvas *canvas, const struct curve *curve);

#endif
