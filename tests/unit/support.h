#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <rastrum/rastrum.h>

#include <errno.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define TEST(name) static void name(__attribute__((unused)) void **state)
#define RUN_TESTS(...)                                                                             \
    int main(void)                                                                                 \
    {                                                                                              \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, NULL, NULL);                                          \
    }
#define T cmocka_unit_test

/* Seeded, and the same on every processor. Calls must not share an expression. */
static inline uint32_t next_random(void)
{
    static uint64_t seed = 20261221;

    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(seed >> 32);
}

static inline int32_t between(int32_t low, int32_t high)
{
    return (int32_t)(low + next_random() % ((int64_t)high - low + 1));
}

static inline double real_between(double low, double high)
{
    return low + (high - low) * next_random() / 4294967296.0;
}

struct sheet {
    int width, height;
    uint32_t *pixels;
    struct rastrum_canvas *canvas;
};

static inline struct sheet sheet_new(int width, int height)
{
    uint32_t *pixels = calloc((size_t)width * height, 4);

    return (struct sheet){
        width, height, pixels,
        rastrum_canvas_wrap(pixels, width, height, 4 * width, RASTRUM_FORMAT_XRGB8888)};
}

static inline void sheet_wipe(struct sheet *sheet)
{
    memset(sheet->pixels, 0, (size_t)sheet->width * sheet->height * 4);
}

static inline void sheet_free(struct sheet *sheet)
{
    rastrum_canvas_destroy(sheet->canvas);
    free(sheet->pixels);
}

static inline int blue(const struct sheet *sheet, int x, int y)
{
    return (int)(sheet->pixels[y * sheet->width + x] & 0xFF);
}

static inline void assert_same_picture(const struct sheet *a, const struct sheet *b)
{
    for (int i = 0; i < a->width * a->height; i++) {
        if ((a->pixels[i] ^ b->pixels[i]) & 0xFFFFFF)
            fail_msg("pixel %d,%d is %06x, not %06x", i % a->width, i / a->width, a->pixels[i],
                     b->pixels[i]);
    }
}

static inline struct rastrum_screen *open_memory(const char *device, int width, int height,
                                                 int rotation)
{
    struct rastrum_screen *screen = rastrum_screen_new();

    rastrum_screen_set_device(screen, device);
    rastrum_screen_set_mode(screen, width, height, 0);
    rastrum_screen_set_rotation(screen, rotation);
    if (rastrum_screen_open(screen, 0) != 0)
        fail_msg("%s", rastrum_screen_error(screen));
    return screen;
}

static inline void assert_shows(struct rastrum_screen *screen, const struct sheet *expected,
                                int frame)
{
    int stride;
    const uint32_t *shown = rastrum_screen_memory(screen, &stride);

    for (int i = 0; i < expected->width * expected->height; i++) {
        const int x = i % expected->width, y = i / expected->width;

        if ((shown[y * stride / 4 + x] ^ expected->pixels[i]) & 0xFFFFFF)
            fail_msg("frame %d: pixel %d,%d", frame, x, y);
    }
}

/* floor((2*i*m + M) / (2*M)) by long multiplication, which needs no 128-bit type. */
static inline int64_t rule_offset(int64_t i, int64_t minor, int64_t major)
{
    int64_t quotient = 0, remainder = 0;

    for (int bit = 32; bit >= 0 && major > 0; bit--) {
        remainder = 2 * remainder + (i >> bit & 1) * 2 * minor;
        quotient = 2 * quotient + remainder / (2 * major);
        remainder %= 2 * major;
    }
    return quotient + (major > 0 && remainder >= major);
}

/* Sets the pixels of a line to white, from the rule alone. */
static inline void rule_line(struct sheet *sheet, struct rastrum_segment line)
{
    int64_t a[2] = {line.x0, line.y0}, b[2] = {line.x1, line.y1},
            size[2] = {sheet->width, sheet->height};
    int major = llabs(b[1] - a[1]) > llabs(b[0] - a[0]), minor = !major;
    const int64_t *from = a[major] <= b[major] ? a : b, *to = from == a ? b : a;

    for (int64_t along = from[major] < 0 ? 0 : from[major];
         along <= to[major] && along < size[major]; along++) {
        int64_t steps = rule_offset(along - from[major], llabs(to[minor] - from[minor]),
                                    to[major] - from[major]);
        int64_t across = from[minor] + (to[minor] < from[minor] ? -steps : steps);

        if (across >= 0 && across < size[minor])
            sheet->pixels[major ? along * size[0] + across : across * size[0] + along] = 0xFFFFFFFF;
    }
}

static inline struct rastrum_segment random_segment(int32_t low, int32_t high)
{
    struct rastrum_segment line;

    line.x0 = between(low, high);
    line.y0 = between(low, high);
    line.x1 = between(low, high);
    line.y1 = between(low, high);
    return line;
}

static inline void random_points(struct rastrum_point *points, int count, double low, double high)
{
    for (int i = 0; i < count; i++) {
        points[i].x = real_between(low, high);
        points[i].y = real_between(low, high);
    }
}

/* A pen of any kind, chosen by `bits`. */
static inline void random_pen(struct rastrum_canvas *canvas, uint32_t bits)
{
    static const double widths[] = {1, 1, 0.6, 2.5, 5, 9, 30, 1}, dashes[] = {5, 3.5};

    rastrum_set_color(canvas, bits * 2654435761U | (bits & 1 ? 0xFF000000 : 0));
    rastrum_set_width(canvas, widths[bits >> 1 & 7]);
    rastrum_set_cap(canvas, (bits >> 4) % 3);
    rastrum_set_join(canvas, (bits >> 8) % 3);
    rastrum_set_antialias(canvas, (bits >> 12) % 4);
    rastrum_set_dash(canvas, dashes, bits >> 20 & 3 ? 0 : 2, 1);
}

static inline int any_shape(struct rastrum_canvas *canvas, uint32_t kind,
                            const struct rastrum_point p[4])
{
    double rx = fabs(p[1].x) / 2, ry = fabs(p[1].y) / 2;

    switch (kind % 12) {
    case 0:
        return rastrum_draw_line(canvas, (int32_t)p[0].x, (int32_t)p[0].y, (int32_t)p[1].x,
                                 (int32_t)p[1].y);
    case 1:
        return rastrum_draw_line(canvas, (int32_t)p[0].x, (int32_t)p[0].y, (int32_t)(p[0].x * 0.9),
                                 (int32_t)(p[0].y * 0.9));
    case 2:
        return rastrum_draw_polyline(canvas, p, 2);
    case 3:
        return rastrum_draw_polyline(canvas, p, 4);
    case 4:
        return rastrum_fill_polygon(canvas, p, 4);
    case 5:
        return rastrum_draw_circle(canvas, p[0].x, p[0].y, rx);
    case 6:
        return rastrum_fill_circle(canvas, p[0].x, p[0].y, rx);
    case 7:
        return rastrum_fill_ellipse(canvas, p[0].x, p[0].y, rx, ry);
    case 8:
        return rastrum_draw_arc(canvas, p[0].x, p[0].y, rx, ry, p[2].x * 4, p[2].y * 4);
    case 9:
        return rastrum_draw_curve(canvas, p, 4);
    case 10:
        return rastrum_draw_polygon(canvas, p, 3);
    default:
        return rastrum_draw_text(canvas, p[0].x, p[0].y, "Qé&°");
    }
}

#endif
