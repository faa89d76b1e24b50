/* Aliased shapes against brute force, and properties that hold for every shape. */
#include "support.h"

static bool on_circle(int64_t dx, int64_t dy, int64_t radius)
{
    int64_t x = llabs(dx) < llabs(dy) ? llabs(dx) : llabs(dy), y = llabs(dx) + llabs(dy) - x;

    return x <= radius && y == llround(sqrt((double)(radius * radius - x * x)));
}

TEST(circles_small_huge_clipped_and_filled)
{
    struct sheet sheet = sheet_new(90, 90), filled = sheet_new(90, 90);

    for (int round = 0; round < 300; round++) {
        int64_t radius = round < 120 ? round / 2 : between(50, INT32_MAX >> round % 24);
        double angle = round % 2 ? M_PI / 4 : real_between(0, 7),
               away = round < 120 ? 0 : (double)radius - 40;
        int64_t cx = 45 - llround(away * cos(angle)), cy = 45 - llround(away * sin(angle));

        sheet_wipe(&sheet);
        sheet_wipe(&filled);
        rastrum_set_color(sheet.canvas, round % 2 ? 0x80FFFFFF : 0xFF808080);
        rastrum_draw_circle(sheet.canvas, (double)cx, (double)cy, (double)radius);
        rastrum_fill_circle(filled.canvas, (double)cx, (double)cy, (double)radius);
        for (int i = 0; i < 90 * 90; i++) {
            int64_t dx = i % 90 - cx, dy = i / 90 - cy;

            assert_int_equal(sheet.pixels[i] & 0xFF, on_circle(dx, dy, radius) ? 128 : 0);
            assert_int_equal(filled.pixels[i] != 0,
                             on_circle(dx, dy, radius) || dx * dx + dy * dy < radius * radius);
        }
    }
    sheet_free(&sheet);
    sheet_free(&filled);
}

TEST(ellipses_are_connected_close_and_reach_their_tips)
{
    struct sheet got = sheet_new(81, 81), walked = sheet_new(81, 81);

    for (int i = 0; i < 41 * 41; i++) {
        int rx = i % 41, ry = i / 41;
        struct rastrum_step step, before = {.at = {0, ry}};
        struct rastrum_walk walk;

        sheet_wipe(&got);
        sheet_wipe(&walked);
        for (rastrum_walk_ellipse(&walk, rx, ry); rastrum_walk_next(&walk, &step); before = step) {
            double x = step.at[0], y = step.at[1];

            assert_in_range(step.at[0] - before.at[0], 0, 1);
            assert_in_range(before.at[1] - step.at[1], 0, 1);
            assert_true(!rx || !ry || fabs(y - ry * sqrt(1 - x * x / rx / rx)) <= 0.5001 ||
                        fabs(x - rx * sqrt(1 - y * y / ry / ry)) <= 0.5001);
            for (int corner = 0; corner < 4; corner++)
                walked.pixels[(40 + (corner & 1 ? 1 : -1) * step.at[1]) * 81 + 40 +
                              (corner & 2 ? 1 : -1) * step.at[0]] = 0xFFFFFF;
        }
        assert_true(before.at[0] == rx && before.at[1] == 0 && blue(&walked, 40, 40 - ry));
        rastrum_draw_ellipse(got.canvas, 40, 40, rx, ry);
        assert_same_picture(&got, &walked);
        sheet_wipe(&got);
        rastrum_draw_arc(got.canvas, 40, 40, rx, ry, 30, 200);
        rastrum_draw_arc(got.canvas, 40, 40, rx, ry, 30, -160);
        assert_same_picture(&got, &walked);
    }
    sheet_free(&got);
    sheet_free(&walked);
}

static void erase_connected(struct sheet *sheet, int x, int y)
{
    if (x < 0 || y < 0 || x >= sheet->width || y >= sheet->height || !blue(sheet, x, y))
        return;
    sheet->pixels[y * sheet->width + x] = 0;
    for (int i = 0; i < 9; i++)
        erase_connected(sheet, x + i % 3 - 1, y + i / 3 - 1);
}

TEST(curves_are_connected_close_and_hit_both_ends)
{
    struct sheet sheet = sheet_new(64, 64), empty = sheet_new(64, 64);
    struct rastrum_point p[4], samples[1001];

    for (int round = 0; round < 200; round++) {
        int count = 3 + round % 2;

        random_points(p, 4, 1, 62);
        for (int i = 0; i <= 1000; i++) {
            struct rastrum_point q[4] = {p[0], p[1], p[2], p[3]};

            for (int left = count - 1; left > 0; left--) {
                for (int k = 0; k < left; k++)
                    q[k] = (struct rastrum_point){q[k].x + (q[k + 1].x - q[k].x) * i / 1000,
                                                  q[k].y + (q[k + 1].y - q[k].y) * i / 1000};
            }
            samples[i] = q[0];
        }
        rastrum_draw_curve(sheet.canvas, p, count);
        for (int i = 0; i < 64 * 64; i++) {
            int k = 0, x = i % 64, y = i / 64;

            while (sheet.pixels[i] && k <= 1000 &&
                   pow(samples[k].x - x, 2) + pow(samples[k].y - y, 2) > 1)
                k++;
            assert_in_range(k, 0, 1000);
        }
        assert_true(blue(&sheet, (int)lround(p[count - 1].x), (int)lround(p[count - 1].y)));
        erase_connected(&sheet, (int)lround(p[0].x), (int)lround(p[0].y));
        assert_same_picture(&sheet, &empty);
    }
    sheet_free(&sheet);
    sheet_free(&empty);
}

/* In whole numbers, so the ties on edges are exact. */
TEST(fills_follow_the_winding_and_top_left_rules)
{
    struct sheet sheet = sheet_new(24, 24);
    struct rastrum_point p[500];

    for (int round = 0; round < 600; round++) {
        int count = round < 6 ? 500 : 3 + round % 5;

        for (int i = 0; i < count; i++) {
            p[i].x = between(-6, 30);
            p[i].y = between(-6, 30);
        }
        sheet_wipe(&sheet);
        rastrum_set_fill_rule(sheet.canvas, round % 2);
        rastrum_fill_polygon(sheet.canvas, p, count);
        for (int i = 0; i < 24 * 24; i++) {
            int x = i % 24, y = i / 24, winding = 0;

            for (int k = 0; k < count; k++) {
                struct rastrum_point a = p[k], b = p[(k + 1) % count];
                int down = b.y > a.y ? 1 : -1;

                if ((a.y <= y) != (b.y <= y) &&
                    down * ((x - a.x) * (b.y - a.y) - (y - a.y) * (b.x - a.x)) >= 0)
                    winding += down;
            }
            assert_int_equal(sheet.pixels[i] != 0, round % 2 ? winding & 1 : winding != 0);
        }
    }
    sheet_free(&sheet);
}

/* In whole numbers alone. An edge counts from its top row, and from its own column rightwards. */
static int winding_at(const struct rastrum_point *points, int count, int64_t x, int64_t y)
{
    int winding = 0;

    for (int i = 0; i < count; i++) {
        const struct rastrum_point from = points[i], to = points[(i + 1) % count];
        const struct rastrum_point upper = from.y < to.y ? from : to,
                                   lower = from.y < to.y ? to : from;
        const int64_t x0 = (int64_t)upper.x, y0 = (int64_t)upper.y;
        const int64_t x1 = (int64_t)lower.x, y1 = (int64_t)lower.y;

        if (y0 <= y && y < y1 && (y - y0) * (x1 - x0) <= (x - x0) * (y1 - y0))
            winding += from.y < to.y ? 1 : -1;
    }
    return winding;
}

/* Whole corners put many centres on an edge. A row has two edges, a few, or a crowd. */
TEST(fills_are_exact_with_any_number_of_edges_near_or_far)
{
    static const int counts[] = {3, 4, 6, 12, 150};
    struct sheet sheet = sheet_new(530, 70);
    struct rastrum_point points[150];

    for (int round = 0; round < 120; round++) {
        const int count = counts[round % 5], far = round % 3 == 0 ? 20000 : 1;
        const bool is_even_odd = round & 1;

        for (int i = 0; i < count; i++) {
            points[i].x = between(-5, 58) * 10 * (i == 1 ? far : 1);
            points[i].y = between(-2, 25) * 3;
        }
        sheet_wipe(&sheet);
        rastrum_set_color(sheet.canvas, round & 2 ? 0xFF000080 : 0x800000FF);
        rastrum_set_fill_rule(sheet.canvas,
                              is_even_odd ? RASTRUM_FILL_EVENODD : RASTRUM_FILL_NONZERO);
        rastrum_fill_polygon(sheet.canvas, points, count);
        for (int i = 0; i < 530 * 70; i++) {
            const int winding = winding_at(points, count, i % 530, i / 530);

            assert_int_equal(sheet.pixels[i] & 0xFF,
                             (is_even_odd ? winding & 1 : winding) ? 128 : 0);
        }
    }
    sheet_free(&sheet);
}

/* The rounding of a slope adds up down an edge, and must not move it across a centre. */
TEST(the_tallest_edge_keeps_the_centres_that_lie_on_it)
{
    struct sheet sheet = sheet_new(12, RASTRUM_MAX_SIZE);

    for (int rows = 3270; rows < 3277; rows++) {
        const struct rastrum_point points[] = {{0, 0}, {10, 10 * rows}, {11, 0}};

        sheet_wipe(&sheet);
        rastrum_fill_polygon(sheet.canvas, points, 3);
        for (int x = 1; x < 10; x++) {
            assert_int_equal(blue(&sheet, x, x * rows), 255);
            assert_int_equal(blue(&sheet, x, x * rows + 1), 0);
        }
    }
    sheet_free(&sheet);
}

static double distance_to_segment(struct rastrum_point a, struct rastrum_point b, int x, int y)
{
    const double dx = b.x - a.x, dy = b.y - a.y;
    const double way = fmin(fmax(((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy), 0), 1);

    return hypot(a.x + way * dx - x, a.y + way * dy - y);
}

TEST(a_noisy_trace_2_wide_is_the_centres_within_1_of_it)
{
    struct sheet sheet = sheet_new(200, 40);
    struct rastrum_point points[250];

    rastrum_set_width(sheet.canvas, 2);
    for (int count = 2; count <= 250; count *= 5) {
        for (int i = 0; i < count; i++)
            points[i] = (struct rastrum_point){210.0 * i / (count - 1) - 5, real_between(-3, 43)};
        sheet_wipe(&sheet);
        rastrum_draw_polyline(sheet.canvas, points, count);
        for (int pixel = 0; pixel < 200 * 40; pixel++) {
            double least = INFINITY;

            for (int i = 1; i < count; i++)
                least = fmin(
                    least, distance_to_segment(points[i - 1], points[i], pixel % 200, pixel / 200));
            assert_int_equal(sheet.pixels[pixel] & 0xFF, least < 1 ? 255 : 0);
        }
    }
    sheet_free(&sheet);
}

static void assert_rows(struct sheet *sheet, const char *expected)
{
    char got[200] = "", *to = got;

    for (int i = 0; i < sheet->width * sheet->height; i++)
        to += sprintf(to, "%c%s", sheet->pixels[i] ? '#' : '.', (i + 1) % sheet->width ? "" : "\n");
    assert_string_equal(got, expected);
    sheet_wipe(sheet);
}

TEST(rectangles_and_dashes)
{
    const struct rastrum_point corner[] = {{0, 0}, {6, 0}, {6, 3}};
    struct sheet sheet = sheet_new(8, 4);

    rastrum_draw_rect(sheet.canvas, 1, 0, 4, 3);
    rastrum_fill_rect(sheet.canvas, 6, 1, 2, 3);
    assert_rows(&sheet, ".####...\n.#..#.##\n.####.##\n......##\n");
    rastrum_set_dash(sheet.canvas, (double[]){3, 2}, 2, 0);
    rastrum_draw_polyline(sheet.canvas, corner, 3);
    assert_rows(&sheet, "###..##.\n......#.\n........\n........\n");
    rastrum_draw_line(sheet.canvas, -2000000001, 0, 2000000000, 0);
    assert_rows(&sheet, "##..###.\n........\n........\n........\n");
    rastrum_set_width(sheet.canvas, 2);
    rastrum_set_cap(sheet.canvas, RASTRUM_CAP_BUTT);
    rastrum_draw_polyline(sheet.canvas, (struct rastrum_point[]){{-2000000001.5, 1}, {2e9, 1}}, 2);
    assert_rows(&sheet, "##..###.\n##..###.\n........\n........\n");
    sheet_free(&sheet);
}

TEST(a_clip_only_hides_and_no_pixel_is_painted_twice)
{
    struct sheet whole = sheet_new(70, 70), parts = sheet_new(70, 70);
    struct rastrum_point points[4];

    for (uint32_t i = 0; i < 1200; i++) {
        uint32_t pen = next_random();
        int x = between(1, 69), y = between(1, 69);

        random_points(points, 4, -20, 90);
        sheet_wipe(&whole);
        sheet_wipe(&parts);
        random_pen(whole.canvas, pen);
        random_pen(parts.canvas, pen);
        any_shape(whole.canvas, i, points);
        for (int corner = 0; corner < 4; corner++) {
            rastrum_set_clip(parts.canvas, corner & 1 ? x : x - 99, corner & 2 ? y : y - 99, 99,
                             99);
            any_shape(parts.canvas, i, points);
        }
        assert_same_picture(&parts, &whole);
        sheet_wipe(&whole);
        rastrum_set_color(whole.canvas, 0x80FFFFFF);
        any_shape(whole.canvas, i, points);
        for (int pixel = 0; pixel < 70 * 70; pixel++)
            assert_in_range(whole.pixels[pixel] & 0xFF, 0, 128);
    }
    sheet_free(&whole);
    sheet_free(&parts);
}

/* What runs beside the canvas is merged, and may then lie wholly outside the clip's rows. */
TEST(a_narrow_clip_on_shapes_that_wander_off_the_canvas)
{
    struct sheet whole = sheet_new(40, 200), strips = sheet_new(40, 200);
    struct rastrum_point points[4];

    for (uint32_t i = 0; i < 1200; i++) {
        const uint32_t pen = next_random();

        for (int k = 0; k < 4; k++) {
            points[k].x = 20 * between(-3, 4);
            points[k].y = 40 * between(0, 5);
        }
        sheet_wipe(&whole);
        sheet_wipe(&strips);
        random_pen(whole.canvas, pen);
        random_pen(strips.canvas, pen);
        any_shape(whole.canvas, i, points);
        for (int top = 0; top < 200; top += 13) {
            rastrum_set_clip(strips.canvas, 0, top, 40, 13);
            any_shape(strips.canvas, i, points);
        }
        assert_same_picture(&strips, &whole);
    }
    sheet_free(&whole);
    sheet_free(&strips);
}

/* Work that followed the hidden part would take hours here. */
TEST(degenerate_and_extreme_shapes_are_drawn_or_refused)
{
    static const double values[] = {0, 0, 7, 7, 1e-9, 20.5, -3, 2e9, -2e9, 1e5};
    struct sheet sheet = sheet_new(32, 32);
    struct rastrum_point p[4];

    for (uint32_t i = 0; i < 1500; i++) {
        for (int k = 0; k < 4; k++) {
            p[k].x = values[next_random() % 10];
            p[k].y = values[next_random() % 10];
        }
        random_pen(sheet.canvas, next_random());
        if (i % 7 == 0 && i % 12 < 8)
            rastrum_set_width(sheet.canvas, 5000);
        assert_int_equal(any_shape(sheet.canvas, i, p), 0);
    }
    random_pen(sheet.canvas, 1 << 20 | 1);
    rastrum_set_color(sheet.canvas, 0xFF123456);
    rastrum_set_width(sheet.canvas, RASTRUM_MAX_WIDTH);
    rastrum_draw_line(sheet.canvas, -2000000000, 5, 2000000000, 9);
    assert_int_equal(rastrum_draw_circle(sheet.canvas, NAN, 0, 1), -EINVAL);
    assert_int_equal(rastrum_fill_circle(sheet.canvas, 0, 0, -1), -EINVAL);
    assert_int_equal(rastrum_draw_point(sheet.canvas, 1e10, 0), -ERANGE);
    assert_int_equal(rastrum_set_width(sheet.canvas, NAN), -EINVAL);
    assert_int_equal(rastrum_set_dash(sheet.canvas, (double[]){0.001}, 1, 0), -ERANGE);
    for (int i = 0; i < 32 * 32; i++)
        assert_int_equal(sheet.pixels[i], 0xFF123456);
    sheet_free(&sheet);
}

TEST(text_has_latin_1_and_a_box_for_the_rest)
{
    struct sheet box = sheet_new(40, 50), letter = sheet_new(40, 50);

    /* Hershey's H is 22 units wide, and a capital 21 tall. */
    assert_float_equal(rastrum_measure_text("HH", 21), 44, 1e-9);
    rastrum_draw_text(box.canvas, 5, 35, "\xE4\xB8\xAD");
    rastrum_draw_text(letter.canvas, 5, 35, "\xFF");
    assert_same_picture(&letter, &box);
    for (int code = 0xB0; code <= 0xFF; code += code == 0xB1 ? 4 : code == 0xB5 ? 11 : 1) {
        sheet_wipe(&letter);
        rastrum_draw_text(letter.canvas, 5, 35,
                          (char[]){(char)(0xC0 | code >> 6), (char)(0x80 | (code & 63)), 0});
        assert_memory_not_equal(letter.pixels, box.pixels, sizeof(uint32_t) * 40 * 50);
    }
    sheet_free(&box);
    sheet_free(&letter);
}

RUN_TESTS(T(circles_small_huge_clipped_and_filled),
          T(ellipses_are_connected_close_and_reach_their_tips),
          T(curves_are_connected_close_and_hit_both_ends),
          T(fills_follow_the_winding_and_top_left_rules),
          T(fills_are_exact_with_any_number_of_edges_near_or_far),
          T(the_tallest_edge_keeps_the_centres_that_lie_on_it),
          T(a_noisy_trace_2_wide_is_the_centres_within_1_of_it), T(rectangles_and_dashes),
          T(a_clip_only_hides_and_no_pixel_is_painted_twice),
          T(a_narrow_clip_on_shapes_that_wander_off_the_canvas),
          T(degenerate_and_extreme_shapes_are_drawn_or_refused),
          T(text_has_latin_1_and_a_box_for_the_rest))
