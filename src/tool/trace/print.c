#include "trace/trace.h"

#include <stdlib.h>
#include <string.h>

#define PICTURE_COLUMNS 40
#define PICTURE_ROWS 40

/* A circle's step stands for eight pixels, and an ellipse's for four. */
static int mirrored_count(const struct trace *trace)
{
    return !trace->has_centre ? 0 : trace->kind == TRACE_CIRCLE ? 8 : 4;
}

static void print_mirrored(const struct trace *trace, const struct rastrum_step *step, FILE *file,
                           bool is_csv)
{
    for (int i = 0; i < mirrored_count(trace); i++) {
        const long long across = step->at[i / 4], down = step->at[1 - i / 4];

        fprintf(file, is_csv ? ",%lld,%lld" : "  (%lld, %lld)",
                trace->centre[0] + (i & 1 ? -across : across),
                trace->centre[1] + (i & 2 ? -down : down));
    }
}

static void print_rows(const struct trace *trace, FILE *file, bool is_csv)
{
    static const char *const axes[RASTRUM_MAX_DIMENSIONS] = {"x",  "y",  "z",  "w",
                                                             "x5", "x6", "x7", "x8"};
    const char *gap = is_csv ? "," : " ";
    int width = is_csv ? 0 : 6;
    struct rastrum_walk walk;
    struct rastrum_step step;
    char text[32];

    fprintf(file, "%*s", width, "k");
    for (int axis = 0; axis < trace->dimensions; axis++)
        fprintf(file, "%s%*s", gap, width, axes[axis]);
    if (trace->dimensions == 2)
        fprintf(file, "%s%*s", gap, 2 * width, "d");
    for (int i = 1; is_csv && i <= mirrored_count(trace); i++)
        fprintf(file, ",x%d,y%d", i, i);
    if (!is_csv && trace->has_centre)
        fprintf(file, "  pixels about (%d, %d)", trace->centre[0], trace->centre[1]);
    fputc('\n', file);

    trace_start(trace, &walk);
    for (long long k = 0; !ferror(file) && rastrum_walk_next(&walk, &step); k++) {
        fprintf(file, "%*lld", width, k);
        for (int axis = 0; axis < trace->dimensions; axis++)
            fprintf(file, "%s%*d", gap, width, step.at[axis]);
        if (trace->dimensions == 2)
            fprintf(file, "%s%*s", gap, 2 * width, trace_decision(trace, &step, text));
        print_mirrored(trace, &step, file, is_csv);
        fputc('\n', file);
    }
}

void trace_print_csv(const struct trace *trace, FILE *file)
{
    print_rows(trace, file, true);
}

static void print_line_constants(const struct trace *trace, FILE *file)
{
    long long dx = (long long)trace->to[0] - trace->from[0],
              dy = (long long)trace->to[1] - trace->from[1];
    bool is_steep = llabs(dy) > llabs(dx);
    long long major = llabs(is_steep ? dy : dx), minor = llabs(is_steep ? dx : dy);
    const char *test = (is_steep ? dy : dx) >= 0 ? ">=" : ">";
    char minor_axis = is_steep ? 'x' : 'y';

    fprintf(file,
            "Line from %d,%d to %d,%d: dx = %lld, dy = %lld\nThe major axis is %c: M = %lld, m = "
            "%lld\n",
            trace->from[0], trace->from[1], trace->to[0], trace->to[1], dx, dy,
            is_steep ? 'y' : 'x', major, minor);
    if (trace->algorithm == RASTRUM_ALGORITHM_DDA)
        fprintf(file,
                "DDA: each of %lld steps adds %.7g to x and %.7g to y, then rounds\nd is %c before "
                "rounding\n",
                major, major ? (double)dx / (double)major : 0,
                major ? (double)dy / (double)major : 0, minor_axis);
    else if (trace->algorithm == RASTRUM_ALGORITHM_MIDPOINT)
        fprintf(file,
                "Midpoint: after i major and j minor steps, F(i, j) = %lld i - %lld j\nd = 2 F(i + "
                "1, j + 1/2), and %c steps when d %s 0\n",
                minor, major, minor_axis, test);
    else
        fprintf(file,
                "Bresenham: d starts at 2m - M = %lld\nIf d %s 0, %c steps and d gains 2(m - M) = "
                "%lld; else it gains 2m = %lld\n",
                2 * minor - major, test, minor_axis, 2 * (minor - major), 2 * minor);
}

static void print_constants(const struct trace *trace, FILE *file)
{
    if (trace->kind == TRACE_CIRCLE && trace->algorithm == RASTRUM_ALGORITHM_BRESENHAM)
        fprintf(file,
                "Bresenham's circle, radius %d: one octant, to be mirrored eight ways\n"
                "d starts at 3 - 2r = %d\n"
                "x rises; if d >= 0, y falls and d gains 4(x - y) + 10; else it gains 4x + 6\n"
                "There x and y are the old values: those in the same row as d\n",
                trace->to[0], 3 - 2 * trace->to[0]);
    else if (trace->kind == TRACE_CIRCLE)
        fprintf(
            file,
            "Midpoint circle, radius %d: one octant, to be mirrored eight ways\nd starts at 1 - r "
            "= %d\nx rises; if d >= 0, y falls and d gains 2(x - y) + 1; else it gains 2x + 1\n"
            "There x and y are the new values: those in the row below d\n",
            trace->to[0], 1 - trace->to[0]);
    else if (trace->kind == TRACE_ELLIPSE)
        fprintf(file,
                "Midpoint ellipse, radii %d and %d: one quadrant, to be mirrored four ways\nf(x, "
                "y) = ry^2 x^2 + rx^2 y^2 - rx^2 ry^2\nWhere it is flat, d = 4 f(x + 1, y - 1/2), "
                "and y falls when d >= 0\nWhere it is steep, d = 4 f(x + 1/2, y - 1), and x rises "
                "when d < 0\nThere x and y are the old values: those in the same row as d\n",
                trace->to[0], trace->to[1]);
    else if (trace->dimensions > 2)
        fprintf(file,
                "Bresenham in %d dimensions: the longest axis always steps, and each other has its "
                "own d\n",
                trace->dimensions);
    else
        print_line_constants(trace, file);
}

static void print_picture(const struct trace *trace, struct area extent, FILE *file)
{
    bool chosen[PICTURE_ROWS][PICTURE_COLUMNS] = {{false}};
    uint8_t *coverage = trace->shows_coverage ? trace_coverage(trace, extent) : NULL;
    int margin = coverage ? 0 : 1;
    struct rastrum_walk walk;
    struct rastrum_step step;

    for (trace_start(trace, &walk); rastrum_walk_next(&walk, &step);) {
        if (area_contains(extent, step.at[0], step.at[1]))
            chosen[step.at[1] - extent.y][step.at[0] - extent.x] = true;
    }
    fputs(coverage ? "\nCoverage, in percent:\n" : "\n", file);
    for (int row = margin; row < extent.height - margin; row++) {
        const int y = trace->is_y_up ? extent.height - 1 - row : row;

        fprintf(file, "%6lld ", (long long)trace->centre[1] + extent.y + y);
        for (int x = margin; x < extent.width - margin; x++) {
            if (coverage && coverage[y * extent.width + x])
                fprintf(file, "%4.0f", coverage[y * extent.width + x] / 2.55);
            else
                fprintf(file, "%*c", coverage ? 4 : 2, !coverage && chosen[y][x] ? '#' : '.');
        }
        fputc('\n', file);
    }
    free(coverage);
}

void trace_print_table(const struct trace *trace, FILE *file)
{
    struct area extent;

    print_constants(trace, file);
    fputc('\n', file);
    print_rows(trace, file, false);
    if (trace_extent(trace, &extent) && extent.width <= PICTURE_COLUMNS &&
        extent.height <= PICTURE_ROWS)
        print_picture(trace, extent, file);
}
