#include "drawing/output.h"

#include <rastrum/media.h>

bool output_name_is_known(const char *path)
{
    return strcmp(path, "-") == 0 || has_extension(path, ".png") || has_extension(path, ".svg");
}

bool output_open(struct output *output, const char *path, struct size size, const char *note,
                 struct problem *problem)
{
    output->note = note;
    output->pixels = NULL;
    if (!safe_file_open(&output->file, path, problem))
        return false;
    if (has_extension(path, ".svg")) {
        svg_begin(&output->svg, output->file.stream, size);
        if (note)
            fprintf(output->file.stream, "<!-- %s -->\n", note);
        output->sink = &output->svg.sink;
        return true;
    }

    uint8_t *pixels = calloc((size_t)size.width * (size_t)size.height, 4);
    struct rastrum_canvas *canvas = rastrum_canvas_wrap(pixels, size.width, size.height,
                                                        4 * size.width, RASTRUM_FORMAT_XRGB8888);
    if (!canvas) {
        free(pixels);
        safe_file_abandon(&output->file);
        return complain(problem, "no memory for a picture of %dx%d; choose a smaller --size",
                        size.width, size.height);
    }
    share_drawing(canvas);
    raster_begin(&output->raster, canvas);
    output->pixels = pixels;
    output->sink = &output->raster.sink;
    return true;
}

static void end_drawing(struct output *output)
{
    if (!output->pixels) {
        svg_end(&output->svg);
        return;
    }
    raster_end(&output->raster);
}

static void free_pixels(struct output *output)
{
    if (output->pixels)
        rastrum_canvas_destroy(output->raster.canvas);
    free(output->pixels);
}

bool output_save(struct output *output, struct problem *problem)
{
    end_drawing(output);

    const int status =
        output->pixels ? rastrum_write_png(output->raster.canvas, output->file.stream, output->note)
                       : 0;
    free_pixels(output);
    if (status == 0)
        return safe_file_commit(&output->file, problem);
    safe_file_abandon(&output->file);
    return complain(problem, "cannot write %s: %s", output->file.name, strerror(-status));
}

void output_abandon(struct output *output)
{
    end_drawing(output);
    free_pixels(output);
    safe_file_abandon(&output->file);
}
