#include "drawing/model.h"

#include <math.h>
#include <sys/param.h>

_Static_assert(sizeof(struct style) == 15 * sizeof(double) + 10 * sizeof(int32_t), "no padding");

struct view view_fit(struct size page, struct size space)
{
    if (page.width == 0)
        page = space;

    double scale = fmin((double)space.width / page.width, (double)space.height / page.height);
    int width = (int)fmax(round(page.width * scale), 1),
        height = (int)fmax(round(page.height * scale), 1);
    struct area area = {(space.width - width) / 2, (space.height - height) / 2, width, height};

    /* It is the pixels' edges that scale, and they lie half a pixel from the centres. */
    return (struct view){scale, {area.x + (scale - 1) / 2, area.y + (scale - 1) / 2}, area};
}

struct area area_intersect(struct area a, struct area b)
{
    int32_t x = MAX(a.x, b.x), y = MAX(a.y, b.y);
    struct area both = {x, y, MIN(a.x + a.width, b.x + b.width) - x,
                        MIN(a.y + a.height, b.y + b.height) - y};

    return both.width > 0 && both.height > 0 ? both : (struct area){0};
}

struct area area_union(struct area a, struct area b)
{
    int32_t x = MIN(a.x, b.x), y = MIN(a.y, b.y);

    if (a.width == 0 || b.width == 0)
        return a.width ? a : b;
    return (struct area){x, y, MAX(a.x + a.width, b.x + b.width) - x,
                         MAX(a.y + a.height, b.y + b.height) - y};
}
