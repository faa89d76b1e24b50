/* Where pixels go, and what they are painted with. */
#ifndef RASTER_TARGET_H
#define RASTER_TARGET_H

#include "raster/damage.h"
#include "raster/format.h"
#include "raster/quad.h"
#include "raster/shading.h"
#include "shape/storage.h"

/* Working memory: one for each thread. */
struct scratch {
    struct storage edges, links, crossings;
    struct storage cells;          /* of a band, a tally or a stencil; all zero between uses */
    struct storage pieces, splits; /* of edges, pixel by pixel */
    struct storage points, verbs;  /* of a figure that is cut down to what shows */
    struct bitmap once;            /* empty between shapes */

    /* See columns.h. */
    struct bitmap columns;
    struct box in_columns;
    struct storage colors;

    unsigned large_frames; /* in a row; see scratch_trim() */
};

struct target;

typedef int line_function(struct target *target, int32_t x0, int32_t y0, int32_t x1, int32_t y1);
typedef int lines_function(struct target *target, const struct rastrum_segment *segments,
                           size_t count);

/* Blending into one kind of surface. None of these records damage. */
struct blender {
    /* Stops at the first quad that is not wholly in `box`, and gives how many came before. */
    size_t (*quads)(const struct target *target, const struct box *box, const struct quad *quads,
                    size_t count);
    void (*span)(const struct target *target, int32_t x, int32_t y, int32_t count, uint32_t alpha);
    /* Pixels of 0xAARRGGBB, in place of the target's own colour. */
    void (*colors)(const struct target *target, int32_t x, int32_t y, int32_t count,
                   const uint32_t *argb);
    void (*box)(const struct target *target, const struct box *box); /* with the target's alpha */
};

struct target {
    struct box safe; /* the part of the clip that needs no damage recorded */
    struct surface surface;
    uint32_t pixel;     /* the colour in the surface's layout */
    uint32_t blend_rgb; /* the same at 8 bits a channel, in the order that the blender reads */
    uint32_t color, alpha;
    const struct shading *shading; /* if set, it paints in place of the colour, and alpha is 255 */

    struct box clip; /* inside `bounds`; never of negative size */
    struct box bounds;
    /* If set, old pixels are read from this XRGB8888 picture: `surface` is write-only. */
    const struct surface *backdrop;
    struct damage *damage; /* may be NULL */
    bool gathers_columns;  /* during a call; see columns.h */
    bool swaps_red_and_blue;
    const struct blender *blender;
    const struct kernels *kernels;
    struct scratch *scratch;
};

/* Points the target at new memory. A new size resets the clip. */
void target_attach(struct target *target, const struct surface *surface, int32_t width,
                   int32_t height);

/* `shading` may be NULL. */
void target_set_paint(struct target *target, uint32_t argb, const struct shading *shading);

/* To be called after any change to the clip or the damage. */
static inline void target_find_safe(struct target *target)
{
    target->safe =
        target->damage ? box_common(&target->clip, &target->damage->solid) : target->clip;
}

/* Records a box that is inside the clip, so that it can be painted as safe. False if it must not.
 */
bool target_claim(struct target *target, struct box box);

/* Each records a thin shape of the target's opaque colour, which is inside the clip. */
void target_record_line(struct target *target, const struct line *line);
void target_record_circle(struct target *target, struct circle circle);

/* A pixel is then set to one value, whatever it was and wherever it is. */
static inline bool target_is_opaque(const struct target *target)
{
    return target->alpha == 255 && !target->shading;
}

void scratch_finish(struct scratch *scratch);

/* For the end of a frame: gives back the memory of an unusually large shape. */
void scratch_trim(struct scratch *scratch);

#endif
