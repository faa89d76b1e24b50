#include "drawing/model.h"

#include <math.h>
#include <sys/param.h>

_Static_assert(sizeof(struct style) == 37 * sizeof(double) + 28 * sizeof(int32_t), "no padding");

double style_stretch(const struct style *style)
{
    const struct rastrum_transform *t = &style->transform;
    double stretch = (hypot(t->a + t->d, t->b - t->c) + hypot(t->a - t->d, t->b + t->c)) / 2;

    return fabs(stretch - 1) < 1e-9 || stretch == 0 ? 1 : stretch;
}

void style_place_corners(const struct style *style, struct rastrum_point corners[2])
{
    const struct rastrum_transform *t = &style->transform;
    const struct rastrum_point low = corners[0], high = corners[1];

    for (int i = 0; i < 2; i++) {
        double (*pick)(double, double) = i ? fmax : fmin;

        corners[i].x = pick(t->a * low.x, t->a * high.x) + pick(t->c * low.y, t->c * high.y) + t->e;
        corners[i].y = pick(t->b * low.x, t->b * high.x) + pick(t->d * low.y, t->d * high.y) + t->f;
    }
}

struct rastrum_point style_unplace(const struct style *style, struct rastrum_point at)
{
    const struct rastrum_transform *t = &style->transform;
    const double area = t->a * t->d - t->b * t->c, x = at.x - t->e, y = at.y - t->f;

    return area == 0
               ? (struct rastrum_point){NAN, NAN}
               : (struct rastrum_point){(t->d * x - t->c * y) / area, (t->a * y - t->b * x) / area};
}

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
