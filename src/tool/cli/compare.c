#include "cli/app.h"

#include "trace/trace.h"

static void paint(struct app *app, struct sink *sink)
{
    (void)app;
    remedies_draw(sink);
}

static int run(const struct options *options)
{
    if (options->values[OPTION_OUTPUT])
        return app_show(&(struct app){paint, .options = options});
    return compare_print(stdout) ? 0 : failed("out of memory");
}

const struct command compare_command = {
    "compare",
    "",
    "DDA against Bresenham and midpoint: accuracy and speed",
    "Measures the three line algorithms on this machine. With --output it draws the same lines\n"
    "aliased, at double resolution, super-sampled and area-sampled instead.\n\n"
    "Examples:\n"
    "  rastrum compare\n"
    "  rastrum compare -o remedies.png\n",
    OPTIONS(OPTION_OUTPUT, OPTION_SIZE),
    0,
    run,
};
