#include "trace/trace.h"

#include "drawing/language.h"

#include <math.h>
#include <sys/param.h>
#include <time.h>

#define ALGORITHMS 3
#define SIDE 1024
#define TIMED_LINES 2000

struct accuracy {
    double pixels, differing, worst;
};

/* The same lines on every run: `length` along the major axis, at any slope, near the origin. */
static struct rastrum_segment random_line(unsigned short seed[3], int length, int room)
{
    int32_t x = (int32_t)(nrand48(seed) % room), y = (int32_t)(nrand48(seed) % room),
            minor = (int32_t)(nrand48(seed) % (length + 1));

    return nrand48(seed) % 2 ? (struct rastrum_segment){x, y, x + length, y + minor}
                             : (struct rastrum_segment){x, y, x + minor, y + length};
}

static void measure_line(enum rastrum_algorithm algorithm, struct rastrum_segment line,
                         struct accuracy *accuracy)
{
    double dx = line.x1 - line.x0, dy = line.y1 - line.y0, length = hypot(dx, dy);
    struct rastrum_walk walk, reference;
    struct rastrum_step step, expected;

    walk_by(algorithm, &walk, line);
    walk_by(RASTRUM_ALGORITHM_BRESENHAM, &reference, line);
    while (rastrum_walk_next(&walk, &step) && rastrum_walk_next(&reference, &expected)) {
        accuracy->pixels++;
        accuracy->differing += step.at[0] != expected.at[0] || step.at[1] != expected.at[1];
        accuracy->worst =
            fmax(accuracy->worst,
                 fabs((step.at[0] - line.x0) * dy - (step.at[1] - line.y0) * dx) / length);
    }
}

static void print_accuracy(FILE *file)
{
    fprintf(file, "Accuracy, on random lines\n\n%8s  %25s  %37s\n%8s  %12s %12s  %12s %12s %11s\n",
            "", "pixels unlike bresenham's", "worst distance from the true line", "length",
            "midpoint", "dda", "bresenham", "midpoint", "dda");
    for (int length = 10; length <= 100000; length *= 10) {
        struct accuracy of[ALGORITHMS] = {{0}};
        unsigned short seed[3] = {1, 2, 3};

        for (int i = 0; i < MAX(300000 / length, 8); i++) {
            struct rastrum_segment line = random_line(seed, length, 1000);

            for (int algorithm = 0; algorithm < ALGORITHMS; algorithm++)
                measure_line((enum rastrum_algorithm)algorithm, line, &of[algorithm]);
        }
        fprintf(file, "%8d  %11.2f%% %11.2f%%  %12.3f %12.3f %11.3f\n", length,
                100 * of[1].differing / of[1].pixels, 100 * of[2].differing / of[2].pixels,
                of[0].worst, of[1].worst, of[2].worst);
    }
}

/* The best of three, in nanoseconds a pixel. With no canvas it walks the lines. */
static double time_lines(enum rastrum_algorithm algorithm, const struct rastrum_segment *lines,
                         int length, struct rastrum_canvas *canvas)
{
    double best = INFINITY;
    struct rastrum_walk walk;
    struct rastrum_step step;

    for (int round = 0; round < 3; round++) {
        struct timespec start, end;

        clock_gettime(CLOCK_MONOTONIC, &start);
        for (const struct rastrum_segment *line = lines; line < lines + TIMED_LINES; line++) {
            if (canvas)
                rastrum_draw_line(canvas, line->x0, line->y0, line->x1, line->y1);
            else
                for (walk_by(algorithm, &walk, *line); rastrum_walk_next(&walk, &step);)
                    continue;
        }
        clock_gettime(CLOCK_MONOTONIC, &end);
        best = fmin(best, (double)(end.tv_sec - start.tv_sec) * 1e9 +
                              (double)(end.tv_nsec - start.tv_nsec));
    }
    return best / TIMED_LINES / (length + 1);
}

bool compare_print(FILE *file)
{
    uint32_t *pixels = calloc((size_t)SIDE * (SIDE + 16), sizeof *pixels);
    struct rastrum_canvas *canvas =
        rastrum_canvas_wrap(pixels, SIDE, SIDE, 4 * (SIDE + 16), RASTRUM_FORMAT_XRGB8888);
    struct rastrum_segment lines[TIMED_LINES];
    unsigned short seed[3] = {4, 5, 6};

    if (canvas) {
        print_accuracy(file);
        fprintf(file,
                "\nSpeed, in nanoseconds a pixel: each walker alone, and the tuned path (%s) "
                "painting too\n\n%8s  %12s %12s %12s %12s\n",
                rastrum_canvas_simd(canvas), "length", "bresenham", "midpoint", "dda", "tuned");
    }
    for (int length = 10; canvas && length <= 1000; length *= 10) {
        for (int i = 0; i < TIMED_LINES; i++)
            lines[i] = random_line(seed, length, SIDE - length);
        fprintf(file, "%8d ", length);
        for (int algorithm = 0; algorithm < ALGORITHMS; algorithm++)
            fprintf(file, " %12.2f",
                    time_lines((enum rastrum_algorithm)algorithm, lines, length, NULL));
        fprintf(file, " %12.2f\n", time_lines(RASTRUM_ALGORITHM_BRESENHAM, lines, length, canvas));
    }
    if (canvas)
        fputs("\nThe DDA keeps up because today's processors add floats as fast as integers; the "
              "textbooks' did not.\n",
              file);
    rastrum_canvas_destroy(canvas);
    free(pixels);
    return canvas != NULL;
}
