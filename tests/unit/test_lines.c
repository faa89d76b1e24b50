#include "support.h"

static const char *const paths[] = {"scalar", "sse2", "avx2", "neon"};

static void check_table(struct rastrum_segment line, const char *expected)
{
    for (int midpoint = 0; midpoint < 2; midpoint++) {
        struct rastrum_walk walk;
        struct rastrum_step step;
        char text[400] = "";

        (midpoint ? rastrum_walk_midpoint : rastrum_walk_line)(&walk, line.x0, line.y0, line.x1,
                                                               line.y1);
        while (rastrum_walk_next(&walk, &step))
            sprintf(text + strlen(text), "%d,%d:%d ", step.at[0], step.at[1], (int)step.decision);
        assert_string_equal(text, expected);
    }
}

TEST(textbook_examples)
{
    check_table((struct rastrum_segment){1, 1, 8, 5},
                "1,1:1 2,2:-5 3,2:3 4,3:-3 5,3:5 6,4:-1 7,4:7 8,5:1 ");
    check_table((struct rastrum_segment){20, 10, 30, 18},
                "20,10:6 21,11:2 22,12:-2 23,12:14 24,13:10 25,14:6 26,15:2 27,16:-2 28,16:14 "
                "29,17:10 30,18:6 ");
    check_table((struct rastrum_segment){2, 3, 12, 8},
                "2,3:0 3,4:-10 4,4:0 5,5:-10 6,5:0 7,6:-10 8,6:0 9,7:-10 10,7:0 11,8:-10 12,8:0 ");
    check_table((struct rastrum_segment){0, 0, 9, 6},
                "0,0:3 1,1:-3 2,1:9 3,2:3 4,3:-3 5,3:9 6,4:3 7,5:-3 8,5:9 9,6:3 ");
}

static void check_line(struct sheet *got, struct sheet *expected, struct rastrum_segment line)
{
    sheet_wipe(got);
    sheet_wipe(expected);
    assert_int_equal(rastrum_draw_line(got->canvas, line.x0, line.y0, line.x1, line.y1), 0);
    rule_line(expected, line);
    assert_same_picture(got, expected);
}

TEST(every_line_in_a_small_grid)
{
    struct sheet got = sheet_new(8, 8), expected = sheet_new(8, 8);

    for (int i = 0; i < 2 * 12 * 12 * 12 * 12; i++) {
        rastrum_set_algorithm(got.canvas, i / (12 * 12 * 12 * 12));
        check_line(&got, &expected,
                   (struct rastrum_segment){i % 12 - 2, i / 12 % 12 - 2, i / 144 % 12 - 2,
                                            i / 1728 % 12 - 2});
    }
    sheet_free(&got);
    sheet_free(&expected);
}

TEST(every_path_with_near_and_extreme_ends)
{
    for (size_t path = 0; path < sizeof paths / sizeof *paths; path++) {
        setenv("RASTRUM_SIMD", paths[path], 1);
        struct sheet got = sheet_new(150, 30), expected = sheet_new(150, 30);

        for (int i = 0; i < 1500; i++) {
            int32_t reach = (int32_t)(INT32_MAX >> (i % 26));
            struct rastrum_segment line = random_segment(-reach - 1, reach);

            if (i % 3 == 0) {
                line = random_segment(0, 149);
                line.y0 %= 30;
                line.y1 %= 30;
            } else if (line.x0 > INT32_MIN + 300 && line.y0 > INT32_MIN + 300) {
                line.x1 = between(0, 299) - line.x0; /* so that it crosses the canvas */
                line.y1 = between(0, 59) - line.y0;
            }
            rastrum_set_algorithm(got.canvas, i % 7 == 0);
            check_line(&got, &expected, line);
        }
        check_line(&got, &expected,
                   (struct rastrum_segment){INT32_MIN, INT32_MIN, INT32_MAX, INT32_MAX});
        check_line(&got, &expected, (struct rastrum_segment){INT32_MAX, 3, INT32_MIN, 20});
        sheet_free(&got);
        sheet_free(&expected);
    }
    unsetenv("RASTRUM_SIMD");
}

TEST(fixed_point_holds_on_the_largest_canvas)
{
    struct sheet got = sheet_new(5, RASTRUM_MAX_SIZE), expected = sheet_new(5, RASTRUM_MAX_SIZE);

    for (int i = 0; i < 16; i++) {
        check_line(&got, &expected, (struct rastrum_segment){0, i, 1 + i % 4, 32766});
        check_line(&got, &expected, (struct rastrum_segment){0, 32766, 1 + i % 4, i});
    }
    sheet_free(&got);
    sheet_free(&expected);
}

TEST(walkers_follow_the_rule_from_either_end_in_any_dimension)
{
    for (int round = 0; round < 3000; round++) {
        int32_t from[8], to[8], dimensions = 2 + round % 7, major = 0, count = 0;
        struct rastrum_walk walk;
        struct rastrum_step step;

        for (int axis = 0; axis < dimensions; axis++) {
            from[axis] = between(-9, 9);
            to[axis] = between(-9, 9);
            major = abs(to[axis] - from[axis]) > abs(to[major] - from[major]) ? axis : major;
        }
        const int32_t *low = from[major] <= to[major] ? from : to, *high = low == from ? to : from;
        assert_true(rastrum_walk_voxels(&walk, from, to, dimensions));
        if (dimensions == 2 && round % 2)
            rastrum_walk_midpoint(&walk, from[0], from[1], to[0], to[1]);
        for (; rastrum_walk_next(&walk, &step); count++) {
            assert_int_equal(abs(step.at[major] - from[major]), count);
            for (int axis = 0; axis < dimensions; axis++)
                assert_int_equal(abs(step.at[axis] - low[axis]),
                                 rule_offset(step.at[major] - low[major],
                                             abs(high[axis] - low[axis]),
                                             high[major] - low[major]));
        }
        assert_int_equal(count, high[major] - low[major] + 1);
    }
}

TEST(dda_adds_in_float)
{
    struct rastrum_walk walk;
    struct rastrum_step step;
    volatile float y = 3;

    rastrum_walk_dda(&walk, 0, 3, 30000, 10007);
    for (int x = 0; x < 30000 && rastrum_walk_next(&walk, &step); x++, y += 10004.0F / 30000.0F)
        assert_int_equal(step.at[1], (int)floor((double)y + 0.5));
    assert_true(rastrum_walk_next(&walk, &step));
    assert_int_equal(step.at[1], 10007);
}

TEST(formats_hold_the_right_bytes_and_nothing_else_is_touched)
{
    static const struct {
        int bytes;
        const char *orange;
    } formats[] = {
        {4, "\x10\x80\xF8\xFF"}, {4, "\xF8\x80\x10\xFF"}, {3, "\x10\x80\xF8"}, {3, "\xF8\x80\x10"},
        {2, "\x02\xFC"},         {2, "\x1F\x14"},         {1, "\xF0"},         {1, "\x97"}};
    static uint8_t memory[44 * 200];

    for (int format = 0; format < 8; format++) {
        int bytes = formats[format].bytes, stride = 45 * bytes + 7;
        uint8_t *first = memory + 301;
        struct rastrum_canvas *canvas = rastrum_canvas_wrap(first, 45, 40, stride, format);
        struct sheet expected = sheet_new(45, 40);

        memset(memory, 0xA5, sizeof memory);
        rastrum_set_color(canvas, 0xFFF88010);
        for (int i = 0; i < 30; i++) {
            struct rastrum_segment line = random_segment(-10, 55);

            line.y1 = i % 2 ? line.y1 : line.y0 + i % 9;
            rastrum_draw_lines(canvas, &line, 1);
            rule_line(&expected, line);
        }
        for (int i = 0; i < 45 * 40; i++)
            assert_memory_equal(&first[i / 45 * stride + i % 45 * bytes],
                                expected.pixels[i] ? formats[format].orange : "\xA5\xA5\xA5\xA5",
                                bytes);
        for (int i = 0; i < 300; i++) {
            struct rastrum_point points[4];

            random_points(points, 4, -20, 65);
            random_pen(canvas, next_random());
            assert_int_equal(any_shape(canvas, i, points), 0);
        }
        for (int i = 0; i < (int)sizeof memory; i++) {
            if (i < 301 || (i - 301) / stride >= 40 || (i - 301) % stride >= 45 * bytes)
                assert_int_equal(memory[i], 0xA5);
        }
        rastrum_canvas_destroy(canvas);
        sheet_free(&expected);
    }
}

TEST(batches_and_threads_give_the_picture_of_single_calls)
{
    static struct rastrum_segment lines[2000];
    struct sheet one = sheet_new(700, 600), many = sheet_new(700, 600);

    for (int round = 0; round < 8; round++) {
        size_t count = round < 4 ? 2000 : round < 7 ? 120 : 1;

        for (size_t i = 0; i < count; i++)
            lines[i] =
                round == 7 ? (struct rastrum_segment){-5, -5, 720, 610} : random_segment(-50, 750);
        for (struct sheet *sheet = &one; sheet; sheet = sheet == &one ? &many : NULL) {
            sheet_wipe(sheet);
            rastrum_set_color(sheet->canvas, round % 2 ? 0x60FF8040 : 0xFF4080FF);
            rastrum_set_antialias(sheet->canvas, round >= 4);
            rastrum_set_cap(sheet->canvas, round % 3);
            rastrum_set_width(sheet->canvas, round == 7 ? 900 : round >= 5 ? 3 : 1);
        }
        assert_int_equal(rastrum_set_threads(many.canvas, round == 0 ? 1 : 2 + round % 2), 0);
        rastrum_draw_lines(many.canvas, lines, count);
        for (size_t i = 0; i < count; i++)
            rastrum_draw_line(one.canvas, lines[i].x0, lines[i].y0, lines[i].x1, lines[i].y1);
        assert_same_picture(&many, &one);
    }
    sheet_free(&one);
    sheet_free(&many);
}

/* A few lines many times over: enough for a stencil, and sparse enough to show a wrong pixel. */
TEST(large_batches_follow_the_rule)
{
    static const int sizes[][2] = {{301, 203}, {8192, 37}, {37, 8192}, {64, 64}, {8200, 9}};
    static struct rastrum_segment lines[3000];

    for (int round = 0; round < 30; round++) {
        int width = sizes[round % 5][0], height = sizes[round % 5][1], edge = round % 3 * 3;
        struct sheet got = sheet_new(width, height), expected = sheet_new(width, height);
        uint16_t *narrow = calloc((size_t)width * height, 2);
        struct rastrum_canvas *both[] = {
            got.canvas,
            rastrum_canvas_wrap(narrow, width, height, 2 * width, RASTRUM_FORMAT_RGB565)};

        for (int i = 0; i < 3000; i++) {
            int beyond = i % 4 ? 0 : 30 << i % 11;

            lines[i].x0 = between(-beyond, width - 1);
            lines[i].y0 = between(-beyond, height - 1);
            lines[i].x1 =
                i % 7 == 0 ? lines[i].x0 + between(-20, 20) : between(0, width - 1 + beyond);
            lines[i].y1 = i % 5 == 0 ? lines[i].y0 + i % 3 : between(0, height - 1 + beyond);
            if (i < 37)
                rule_line(&expected, lines[i]);
            else
                lines[i] = lines[i % 37];
        }
        for (int i = 0; i < 2; i++) {
            rastrum_set_threads(both[i], 1 + round % 2);
            rastrum_set_clip(both[i], edge, edge, width - edge - 1, height - edge);
            assert_int_equal(rastrum_draw_lines(both[i], lines, 3000), 0);
        }
        for (int i = 0; i < width * height; i++) {
            bool is_shown = i % width >= edge && i % width < width - 1 && i / width >= edge;

            if (got.pixels[i] != (is_shown ? expected.pixels[i] : 0) ||
                narrow[i] != (uint16_t)got.pixels[i])
                fail_msg("round %d, pixel %d,%d", round, i % width, i / width);
        }
        rastrum_canvas_destroy(both[1]);
        free(narrow);
        sheet_free(&got);
        sheet_free(&expected);
    }
}

static uint32_t mixed_channel(uint32_t under, int bits, uint32_t pen, int alpha)
{
    uint32_t wide = (under << (8 - bits) | under >> (2 * bits - 8)) & 0xFF;

    return (uint32_t)lround((pen * alpha + wide * (255 - alpha)) / 255.0) >> (8 - bits);
}

/* White on black gives each pixel's alpha. */
TEST(every_path_blends_565_by_the_formula)
{
    static uint16_t under[50 * 50], narrow[50 * 50];
    struct sheet alphas = sheet_new(50, 50);

    for (uint32_t round = 0; round < 240; round++) {
        setenv("RASTRUM_SIMD", paths[round % 4], 1);
        struct rastrum_canvas *canvas =
            rastrum_canvas_wrap(narrow, 50, 50, 100, RASTRUM_FORMAT_RGB565);
        uint32_t pen = next_random(), color = next_random() | (round % 7 < 3 ? 0xFF000000 : 0);
        struct rastrum_point points[4];

        random_points(points, 4, -10, 60);
        for (int i = 0; i < 50 * 50; i++)
            under[i] = narrow[i] = (uint16_t)next_random();
        sheet_wipe(&alphas);
        random_pen(canvas, pen);
        random_pen(alphas.canvas, pen);
        rastrum_set_color(canvas, color);
        rastrum_set_color(alphas.canvas, color | 0xFFFFFF);
        any_shape(canvas, round, points);
        any_shape(alphas.canvas, round, points);
        for (int i = 0; i < 50 * 50; i++) {
            int alpha = blue(&alphas, i % 50, i / 50);

            assert_int_equal(
                narrow[i], mixed_channel(under[i] >> 11, 5, color >> 16 & 0xFF, alpha) << 11 |
                               mixed_channel(under[i] >> 5 & 63, 6, color >> 8 & 0xFF, alpha) << 5 |
                               mixed_channel(under[i] & 31, 5, color & 0xFF, alpha));
        }
        rastrum_canvas_destroy(canvas);
    }
    unsetenv("RASTRUM_SIMD");
    sheet_free(&alphas);
}

/* Prints a checksum, which the cross builds compare with this processor's. */
TEST(every_vector_path_gives_the_scalar_picture)
{
    struct sheet sheets[4];
    uint32_t sum = 0;

    for (int path = 0; path < 4; path++) {
        setenv("RASTRUM_SIMD", paths[path], 1);
        sheets[path] = sheet_new(120, 100);
    }
    unsetenv("RASTRUM_SIMD");
    for (uint32_t i = 0; i < 600; i++) {
        struct rastrum_point points[4];
        uint32_t pen = next_random();

        random_points(points, 4, -20, 130);
        for (int path = 0; path < 4; path++) {
            random_pen(sheets[path].canvas, pen);
            any_shape(sheets[path].canvas, i, points);
            assert_same_picture(&sheets[path], &sheets[0]);
        }
        for (int pixel = 0; pixel < 120 * 100; pixel++)
            sum = sum * 31 + sheets[0].pixels[pixel];
    }
    printf("picture checksum %08x\nbest path %s\n", sum, rastrum_canvas_simd(sheets[3].canvas));
    for (int path = 0; path < 4; path++)
        sheet_free(&sheets[path]);
}

/* Whether the manual's dash pattern is on at that distance, by the C library's remainder. */
static bool is_on(const double dashes[4], double distance, double pixel_length)
{
    double into = fmod(distance, dashes[0] + dashes[1] + dashes[2] + dashes[3]);
    int entry = 0;

    for (; into > 0 && into >= dashes[entry]; entry = (entry + 1) % 4)
        into -= dashes[entry];
    return entry % 2 == 0 || (dashes[entry - 1] == 0 && into < pixel_length);
}

TEST(a_thin_dashed_line_has_those_of_the_rule_s_pixels_that_the_pattern_shows)
{
    struct sheet drawn = sheet_new(90, 90), expected = sheet_new(90, 90);

    for (int round = 0; round < 3000; round++) {
        const double unit = round % 3 == 0 ? 1 : round % 3 == 1 ? 0.1 : 1.0 / 7;
        struct rastrum_segment line = random_segment(-20, 110);
        double dashes[4];

        for (int i = 0; i < 4; i++)
            dashes[i] = between(i == 3 ? 10 : 0, 12) * unit;
        if (round % 4 == 0)
            line.y0 = line.y1;
        if (round % 5 == 0)
            line.x0 = round % 10 ? -20000 : 2000000000;

        const double dx = (double)line.x1 - line.x0, dy = (double)line.y1 - line.y0;
        const double steps = fmax(fabs(dx), fabs(dy));
        const double pixel_length = steps > 0 ? sqrt(dx * dx + dy * dy) / steps : 1;

        sheet_wipe(&drawn);
        sheet_wipe(&expected);
        assert_int_equal(rastrum_set_dash(drawn.canvas, dashes, 4, 0), 0);
        rastrum_draw_line(drawn.canvas, line.x0, line.y0, line.x1, line.y1);
        rule_line(&expected, line);
        for (int i = 0; i < 90 * 90; i++) {
            const int x = i % 90, y = i / 90;
            const double step = fabs(fabs(dx) >= fabs(dy) ? (double)x - line.x0 : y - line.y0);

            if (expected.pixels[i] && !is_on(dashes, step * pixel_length, pixel_length))
                expected.pixels[i] = 0;
        }
        assert_same_picture(&drawn, &expected);
    }
    sheet_free(&drawn);
    sheet_free(&expected);
}

RUN_TESTS(T(a_thin_dashed_line_has_those_of_the_rule_s_pixels_that_the_pattern_shows),
          T(textbook_examples), T(every_line_in_a_small_grid),
          T(every_path_with_near_and_extreme_ends), T(fixed_point_holds_on_the_largest_canvas),
          T(walkers_follow_the_rule_from_either_end_in_any_dimension), T(dda_adds_in_float),
          T(formats_hold_the_right_bytes_and_nothing_else_is_touched),
          T(batches_and_threads_give_the_picture_of_single_calls), T(large_batches_follow_the_rule),
          T(every_path_blends_565_by_the_formula), T(every_vector_path_gives_the_scalar_picture))
