#include "cli/app.h"

#include "drawing/output.h"

static int save(const char *path, const uint32_t *pixels, struct size size)
{
    struct problem problem = {"", 0};
    struct output output;

    if (!output_open(&output, path, size, NULL, &problem))
        return failed("%s", problem.text);
    rastrum_copy_pixels(output.raster.canvas, 0, 0, pixels, size.width, size.height, 4 * size.width,
                        RASTRUM_FORMAT_XRGB8888);
    return output_save(&output, &problem) ? 0 : failed("%s", problem.text);
}

static int run(const struct options *options)
{
    const char *path = options->values[OPTION_OUTPUT];
    uint32_t *pixels = NULL;
    struct size size;

    if (!path || has_extension(path, ".svg"))
        return usage_error(options, "a shot needs a file to go to: -o FILE.png");

    struct rastrum_screen *screen = app_new_screen(options);
    if (!screen)
        return EXIT_FAILURE;

    const int status = rastrum_screen_shot(screen, &pixels, &size.width, &size.height) == 0
                           ? save(path, pixels, size)
                           : failed("%s", rastrum_screen_error(screen));
    free(pixels);
    rastrum_screen_destroy(screen);
    return status;
}

const struct command shot_command = {
    "shot",
    "",
    "save what the display shows now as a PNG",
    "It may be the text console, or any program's picture. While a program holds a DRM display,\n"
    "only root can read it. --rotate undoes the same --rotate of that program.\n\n"
    "Examples:\n"
    "  rastrum shot -o screen.png\n"
    "  ssh kiosk sudo rastrum shot -o - >screen.png\n",
    OPTIONS(OPTION_DEVICE, OPTION_CONNECTOR) | OPTIONS(OPTION_ROTATE, OPTION_ROTATE) |
        OPTIONS(OPTION_OUTPUT, OPTION_OUTPUT),
    0,
    run,
};
