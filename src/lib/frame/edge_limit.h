/*
 * A call must itself say -E2BIG, though it is drawn later. A bound on its edges, from the totals of
 * its figure, shows that nearly every shape is within the limit without making its outline.
 */
#ifndef FRAME_EDGE_LIMIT_H
#define FRAME_EDGE_LIMIT_H

#include "canvas/call.h"
#include "frame/sections.h"

/* `half` is half the pen's width on the canvas. `sections` is NULL if the call has no figure. */
bool may_pass_edge_limit(const struct rastrum_canvas *canvas, const struct call *call, double half,
                         const struct totals *totals, const struct sections *sections);

#endif
