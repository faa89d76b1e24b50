/* Built against the headers beside it, and run with today's library. */
#include <rastrum/rastrum.h>

#include <errno.h>
#include <stdio.h>

static uint32_t pixels[40][48];

static void show(struct rastrum_canvas *canvas, const char *what, int status)
{
    uint32_t sum = 0;

    for (int i = 0; i < 40 * 48; i++)
        sum = sum * 31 + rastrum_canvas_pixel(canvas, i % 48, i / 48);
    printf("%s %d %08x\n", what, status, sum);
}

int main(void)
{
    struct rastrum_canvas *canvas =
        rastrum_canvas_wrap(pixels, 48, 40, sizeof *pixels, RASTRUM_FORMAT_XRGB8888);
    const struct rastrum_point points[] = {{3, 30}, {20.5, 2}, {44, 35}, {10, 12}};
    const struct rastrum_segment segments[] = {{-9, 3, 70, 20}, {5, 39, 9, 0}};
    struct rastrum_screen *screen = rastrum_screen_new();
    struct rastrum_walk walk;
    struct rastrum_step step;

    rastrum_clear(canvas, 0xFF102030);
    show(canvas, "lines", rastrum_draw_lines(canvas, segments, 2));
    rastrum_set_color(canvas, 0x80FF8000);
    show(canvas, "polygon", rastrum_fill_polygon(canvas, points, 4));
    show(canvas, "curve", rastrum_draw_curve(canvas, points, 4));
    show(canvas, "arc", rastrum_draw_arc(canvas, 20, 20, 15, 9, 30, 250));
    show(canvas, "text", rastrum_draw_text(canvas, 2, 20, "Ag"));
    rastrum_set_width(canvas, 5);
    rastrum_set_join(canvas, RASTRUM_JOIN_MITER);
    show(canvas, "wide", rastrum_draw_polyline(canvas, points, 4));
    rastrum_set_antialias(canvas, RASTRUM_ANTIALIAS_SUPER);
    rastrum_set_clip(canvas, 5, 5, 30, 20);
    show(canvas, "ring", rastrum_draw_circle(canvas, 20, 20, 11));
    show(canvas, "refused", rastrum_fill_circle(canvas, 1, 1, -1) == -EINVAL);
    for (rastrum_walk_line(&walk, 1, 1, 8, 5); rastrum_walk_next(&walk, &step);)
        printf("%d,%d:%d\n", step.at[0], step.at[1], (int)step.decision);
    printf("%.3f %d\n", rastrum_measure_text("Ag", 12), rastrum_screen_set_rotation(screen, 45));
    printf("%zu %zu %zu %d %d %d\n", sizeof(struct rastrum_event),
           offsetof(struct rastrum_event, repeat), sizeof step, RASTRUM_FORMAT_GREY8,
           RASTRUM_EVENT_KEY_UP, RASTRUM_SCREEN_EVERY_MOTION);
    rastrum_screen_destroy(screen);
    rastrum_canvas_destroy(canvas);
    return 0;
}
