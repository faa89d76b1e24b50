/* The settings that have a geometry of their own: transforms and gradients. */
#include "drawing/scan.h"
#include "text/number.h"

#include <math.h>

static int apply_transform(struct rastrum_canvas *canvas, struct word command, const double *n,
                           size_t count)
{
    if (word_is(command, "translate"))
        return rastrum_translate(canvas, n[0], count > 1 ? n[1] : 0);
    if (word_is(command, "scale"))
        return rastrum_scale(canvas, n[0], n[count - 1]);
    if (count == 1)
        return rastrum_rotate(canvas, n[0]);
    return rastrum_translate(canvas, n[1], n[2]) || rastrum_rotate(canvas, n[0]) ||
           rastrum_translate(canvas, -n[1], -n[2]);
}

/* A canvas does the arithmetic, so that a drawing and a C program get the same pixels. */
bool read_transform(struct scan *scan, struct style *style)
{
    const struct parser *parser = scan->parser;
    const bool is_turn = word_is(scan->command, "rotate");
    const struct arity arity = {1, is_turn ? 3 : 2,
                                is_turn                           ? "degrees, or degrees x y"
                                : word_is(scan->command, "scale") ? "sx, or sx sy"
                                                                  : "x y",
                                false};
    uint8_t pixel;

    if (!read_numbers(scan, &arity, false))
        return false;
    if (is_turn && parser->numbers.count == 2)
        return complain(scan->problem, "rotate takes %s, but has 2 numbers", arity.usage);

    struct rastrum_canvas *canvas = rastrum_canvas_wrap(&pixel, 1, 1, 1, RASTRUM_FORMAT_GREY8);
    if (!canvas)
        return complain(scan->problem, "out of memory");
    rastrum_set_transform(canvas, &style->transform);

    int status =
        apply_transform(canvas, scan->command, parser->numbers.items, parser->numbers.count);
    style->transform = rastrum_get_transform(canvas);
    rastrum_canvas_destroy(canvas);
    return status == 0 ||
           complain(
               scan->problem,
               "transforms nest, and together these are past the limit of %.0f times; use save "
               "and restore, or reset",
               RASTRUM_MAX_SCALE);
}

/* As in CSS, a colour with no place stands evenly between those that have one. */
static bool spread_stops(struct fade *gradient)
{
    double *stops = gradient->stops;

    stops[0] = isnan(stops[0]) ? 0 : stops[0];
    stops[gradient->count - 1] = isnan(stops[gradient->count - 1]) ? 1 : stops[gradient->count - 1];
    for (int i = 1; i < gradient->count; i++) {
        int next = i;

        while (isnan(stops[next]))
            next++;
        if (next > i)
            stops[i] = stops[i - 1] + (stops[next] - stops[i - 1]) / (next - i + 1);
        if (stops[i] < stops[i - 1])
            return false;
    }
    return stops[0] >= 0 && stops[gradient->count - 1] <= 1;
}

static bool read_stop(struct scan *scan, struct fade *gradient)
{
    double *stop = &gradient->stops[gradient->count];

    *stop = NAN;
    if (!read_color(scan, &gradient->colors[gradient->count++]))
        return false;
    return !has_word(scan) || !is_one_of(*scan->at, "0123456789.+-") || read_number(scan, stop);
}

bool read_gradient(struct scan *scan, struct style *style)
{
    struct fade gradient = {.count = 0};

    if (take_off(scan)) {
        style->gradient = gradient;
        return true;
    }
    if (!read_choice(scan, gradient_words, &gradient.is_radial))
        return false;

    const size_t count = gradient.is_radial ? 3 : 4;
    const char *usage =
        gradient.is_radial ? "radial x y radius, and colours" : "linear x0 y0 x1 y1, and colours";
    if (!read_numbers(scan, &(struct arity){count, count, usage, false}, true))
        return false;
    memcpy(gradient.place, scan->parser->numbers.items, count * sizeof(double));
    if (gradient.is_radial && gradient.place[2] < 0)
        return complain(scan->problem, "gradient cannot have a negative radius");
    while (has_word(scan) && gradient.count < RASTRUM_MAX_STOPS) {
        if (!read_stop(scan, &gradient))
            return false;
    }
    if (has_word(scan) || gradient.count < 2)
        return complain(scan->problem, "gradient takes from 2 to the limit of %d colours",
                        RASTRUM_MAX_STOPS);
    if (!spread_stops(&gradient))
        return complain(scan->problem,
                        "the places after a gradient's colours must rise from 0 to 1");
    style->gradient = gradient;
    return true;
}
