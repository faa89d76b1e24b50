#include "drawing/dimension.h"

#include "drawing/lettering.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

const char *length_format(char text[LENGTH_SIZE], const struct unit *unit, double pixels)
{
    const double per_pixel = unit->per_pixel > 0 ? unit->per_pixel : 1;
    const int decimals = (int)fmin(fmax(ceil(-log10(per_pixel) - 1e-9), 1), 9);
    int length = snprintf(text, LENGTH_SIZE, "%.*f", decimals, fmin(pixels * per_pixel, 1e15));

    while (text[length - 1] == '0')
        length--;
    length -= text[length - 1] == '.';
    snprintf(text + length, LENGTH_SIZE - (size_t)length, "%s%s", *unit->name ? " " : "",
             unit->name);
    return text;
}

static const char *label_of(const struct style *style, const double *ends, char text[LENGTH_SIZE])
{
    return length_format(text, &style->unit, hypot(ends[2] - ends[0], ends[3] - ends[1]));
}

double dimension_reach(const struct style *style, const struct shape *shape)
{
    char text[LENGTH_SIZE];

    return shape_is_dimension(style, shape)
               ? 2 * style->text_size + text_width(style, label_of(style, shape->numbers, text)) / 2
               : 0;
}

/* It stands on the line's middle, and is read from below or from the right, as on a plan. */
int dimension_draw(struct sink *sink, const struct style *style, const struct shape *shape)
{
    if (!shape_is_dimension(style, shape))
        return 0;

    const double *n = shape->numbers, length = hypot(n[2] - n[0], n[3] - n[1]);
    const double sense = n[2] > n[0] || (n[2] == n[0] && n[3] < n[1]) ? 1 : -1;
    const double dx = sense * (n[2] - n[0]) / length, dy = sense * (n[3] - n[1]) / length;
    const double x = (n[0] + n[2]) / 2, y = (n[1] + n[3]) / 2;
    const struct rastrum_transform t = style->transform;
    const double place[] = {0, -style->text_size / 2 - style->width};
    struct style pen = *style;
    char text[LENGTH_SIZE];

    if (length == 0)
        return 0;
    pen.transform = (struct rastrum_transform){t.a * dx + t.c * dy,     t.b * dx + t.d * dy,
                                               t.c * dx - t.a * dy,     t.d * dx - t.b * dy,
                                               t.a * x + t.c * y + t.e, t.b * x + t.d * y + t.f};
    pen.align = RASTRUM_ALIGN_CENTER;
    pen.valign = RASTRUM_VALIGN_BASELINE;
    pen.width = fmin(style->width, style->text_size / 8);
    pen.arrows = ARROWS_OFF;
    pen.dash_count = 0;
    return sink->draw(sink, &pen,
                      &(struct shape){SHAPE_TEXT, .count = 2, .numbers = place,
                                      .text = label_of(style, n, text)});
}
