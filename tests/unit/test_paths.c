/* Overlaps, strokes, paths, transforms, gradients and blocks, each against its own definition. */
#include "support.h"

#define SIDE 24
#define SUBROWS 1024

struct crossing {
    double x;
    int winding;
};

static int by_x(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Exact along each of many rows of each pixel. */
static void add_span(double row[SIDE], double left, double right)
{
    for (int x = 0; x < SIDE; x++)
        row[x] += fmax(fmin(right, x + 0.5) - fmax(left, x - 0.5), 0) / SUBROWS;
}

static void assert_row(const struct sheet *sheet, int y, const double row[SIDE], int round)
{
    for (int x = 0; x < SIDE; x++) {
        if (fabs(blue(sheet, x, y) - 255 * row[x]) > 2)
            fail_msg("round %d: pixel %d,%d is %d, not %.2f", round, x, y, blue(sheet, x, y),
                     255 * row[x]);
    }
}

/* A walk of small steps, or a scribble; on a grid of halves in some rounds, to force ties. */
static void random_walk(struct rastrum_point *points, int count, int round)
{
    const double step = round % 3 == 0 ? 0.6 : round % 3 == 1 ? 2.5 : 30;

    random_points(points, count, -step, step);
    for (int i = 0; i < count; i++) {
        struct rastrum_point from = i && step < 9 ? points[i - 1] : (struct rastrum_point){6, 6};

        points[i] = (struct rastrum_point){from.x + points[i].x, from.y + points[i].y};
        if (round % 4 == 0)
            points[i] =
                (struct rastrum_point){rint(2 * points[i].x) / 2, rint(2 * points[i].y) / 2};
        if (round % 5 == 0 && i >= 3 && i % 7 < 4)
            points[i] = points[i - 2]; /* over the same line again */
    }
}

TEST(area_is_exact_where_a_fill_crosses_itself)
{
    struct sheet sheet = sheet_new(SIDE, 12);
    struct rastrum_point p[200];
    struct crossing crossings[200];

    rastrum_set_antialias(sheet.canvas, RASTRUM_ANTIALIAS_AREA);
    for (int round = 0; round < 60; round++) {
        const int count = round % 7 == 0 ? 200 : 4 + round / 2, even_odd = round / 4 % 2;

        random_walk(p, count, round);
        sheet_wipe(&sheet);
        rastrum_set_fill_rule(sheet.canvas, even_odd);
        assert_int_equal(rastrum_fill_polygon(sheet.canvas, p, count), 0);
        for (int y = 0; y < sheet.height; y++) {
            double row[SIDE] = {0};

            for (int line = 0; line < SUBROWS; line++) {
                double at = y - 0.5 + (line + 0.5) / SUBROWS;
                int found = 0, winding = 0;

                for (int i = 0; i < count; i++) {
                    struct rastrum_point a = p[i], b = p[(i + 1) % count];

                    if ((a.y < at) != (b.y < at))
                        crossings[found++] = (struct crossing){
                            a.x + (at - a.y) * (b.x - a.x) / (b.y - a.y), a.y < at ? 1 : -1};
                }
                qsort(crossings, found, sizeof *crossings, by_x);
                for (int i = 0; i + 1 < found; i++) {
                    winding += crossings[i].winding;
                    if (even_odd ? winding % 2 : winding)
                        add_span(row, crossings[i].x, crossings[i + 1].x);
                }
            }
            assert_row(&sheet, y, row, round);
        }
    }
    sheet_free(&sheet);
}

struct interval {
    double left, right;
};

/* Where a row meets the points within `half` of a segment: two discs, and the sides between. */
static struct interval meet_capsule(struct rastrum_point a, struct rastrum_point b, double half,
                                    double y)
{
    struct interval met = {INFINITY, -INFINITY};
    double length = hypot(b.x - a.x, b.y - a.y);

    for (int sign = -1; sign <= 1; sign += 2) {
        struct rastrum_point end = sign < 0 ? a : b;
        double chord = sqrt(half * half - (y - end.y) * (y - end.y));
        double t = (y - a.y - sign * half * (b.x - a.x) / length) / (b.y - a.y);
        double x =
            t >= 0 && t <= 1 ? a.x - sign * half * (b.y - a.y) / length + t * (b.x - a.x) : NAN;

        met = (struct interval){fmin(met.left, fmin(end.x - chord, x)),
                                fmax(met.right, fmax(end.x + chord, x))};
    }
    return met;
}

TEST(area_is_exact_where_a_round_stroke_crosses_itself)
{
    struct sheet sheet = sheet_new(SIDE, 12);
    struct rastrum_point p[81];
    struct interval met[80];

    rastrum_set_antialias(sheet.canvas, RASTRUM_ANTIALIAS_AREA);
    for (int round = 0; round < 60; round++) {
        const int count = round % 7 == 0 ? 80 : 3 + round % 11, closed = round % 2;
        const double half = real_between(0.15, round % 6 ? 1.2 : 5);

        random_walk(p, count, round);
        p[count] = p[0];
        sheet_wipe(&sheet);
        rastrum_set_width(sheet.canvas, 2 * half);
        (closed ? rastrum_draw_polygon : rastrum_draw_polyline)(sheet.canvas, p, count);
        for (int y = 0; y < sheet.height; y++) {
            double row[SIDE] = {0};

            for (int line = 0; line < SUBROWS; line++) {
                double at = y - 0.5 + (line + 0.5) / SUBROWS, reached = -1;
                int found = 0;

                for (int i = 0; i + 1 < count + closed; i++) {
                    if (fmin(p[i].y, p[i + 1].y) - half < at &&
                        fmax(p[i].y, p[i + 1].y) + half > at)
                        met[found++] = meet_capsule(p[i], p[i + 1], half, at);
                }
                qsort(met, found, sizeof *met, by_x);
                for (int i = 0; i < found; reached = fmax(reached, met[i++].right))
                    add_span(row, fmax(met[i].left, reached), met[i].right);
            }
            assert_row(&sheet, y, row, round);
        }
    }
    sheet_free(&sheet);
}

static void assert_close(const struct sheet *a, const struct sheet *b, int slack)
{
    for (int i = 0; i < a->width * a->height; i++) {
        if (abs((int)(a->pixels[i] & 0xFF) - (int)(b->pixels[i] & 0xFF)) > slack)
            fail_msg("pixel %d,%d is %d, not %d", i % a->width, i / a->width, a->pixels[i] & 0xFF,
                     b->pixels[i] & 0xFF);
    }
}

static struct sheet smooth_sheet(int side, enum rastrum_antialias mode)
{
    struct sheet sheet = sheet_new(side, side);

    rastrum_set_antialias(sheet.canvas, mode);
    return sheet;
}

static void draw_data(struct sheet *sheet, const char *data, bool filled)
{
    struct rastrum_path *path = rastrum_path_new();

    assert_int_equal(rastrum_path_parse(path, data, NULL), 0);
    assert_int_equal((filled ? rastrum_fill_path : rastrum_draw_path)(sheet->canvas, path), 0);
    rastrum_path_destroy(path);
}

/* A quarter circle that is narrower than its pen sweeps a quarter of a disc on either side. */
TEST(a_butt_capped_arc_is_what_its_cross_section_sweeps)
{
    for (int round = 0; round < 24; round++) {
        struct sheet got =
            smooth_sheet(100, round % 2 ? RASTRUM_ANTIALIAS_AREA : RASTRUM_ANTIALIAS_FAST);
        struct sheet expected = smooth_sheet(100, RASTRUM_ANTIALIAS_AREA);
        double radius = round < 2 ? 5 : round < 4 ? 20 : real_between(1, 20);
        double half = round < 2 ? 30 : round < 4 ? 20 : radius + real_between(2, 9);
        double start = round < 4 ? 0 : real_between(0, 360), sweep = round % 8 < 4 ? 90 : -70;

        rastrum_set_width(got.canvas, 2 * half);
        rastrum_set_cap(got.canvas, RASTRUM_CAP_BUTT);
        rastrum_draw_arc(got.canvas, 50, 50, radius, radius, start, start + sweep);
        rastrum_fill_sector(expected.canvas, 50, 50, half + radius, start, start + sweep);
        rastrum_fill_sector(expected.canvas, 50, 50, half - radius, start + 180,
                            start + 180 + sweep);
        if (round < 2)
            assert_int_equal(blue(&got, 35, 35), 255);
        if (round == 2 || round == 3)
            assert_true(abs(blue(&got, 50, 50) - 64) <= 1 && abs(blue(&got, 51, 50) - 128) <= 1);
        got.pixels[50 * 100 + 50] = expected.pixels[50 * 100 + 50]; /* painted twice there */
        assert_close(&got, &expected, 3);
        sheet_free(&got);
        sheet_free(&expected);
    }
}

TEST(dashes_join_at_a_closed_start_and_turn_with_their_line)
{
    for (int mode = 0; mode < 4; mode++) {
        struct sheet sheet = smooth_sheet(40, mode);

        rastrum_set_width(sheet.canvas, 8);
        rastrum_set_cap(sheet.canvas, RASTRUM_CAP_BUTT);
        rastrum_set_join(sheet.canvas, RASTRUM_JOIN_MITER);
        rastrum_set_dash(sheet.canvas, (double[]){10, 10}, 2, 5);
        rastrum_draw_rect(sheet.canvas, 10, 10, 21, 21);
        assert_int_equal(blue(&sheet, 7, 7), 255);

        sheet_wipe(&sheet);
        rastrum_set_width(sheet.canvas, 10);
        rastrum_set_cap(sheet.canvas, RASTRUM_CAP_SQUARE);
        rastrum_set_dash(sheet.canvas, (double[]){0, 100}, 2, 0);
        rastrum_draw_line(sheet.canvas, 10, 10, 30, 30);
        assert_true(blue(&sheet, 6, 6) <= (mode != 0) && blue(&sheet, 10, 4) == 255);
        sheet_free(&sheet);
    }
}

TEST(path_data_means_the_same_however_it_is_spelt)
{
    static const char *const pairs[][2] = {
        {"M10 10L30 10L30 30L10 30Z", "m 10,10 20,0 v20\th-2e1z"},
        {"M5.5 0.5L20 10L-3 25", "M5.5.5 2E+1+10-3 25"},
        {"M5 20C5 5 15 5 15 20C15 35 30 30 30 10", "M5 20c0-15 10-15 10 0s15 10 15-10"},
        {"M5 20Q10 5 15 20Q20 35 30 10", "M5 20q5-15 10 0t15-10"},
        {"M5 20L9 9C9 9 20 5 30 20", "M5 20L9 9S20 5 30 20"},
        {"M10 20A10 10 0 0 1 30 20", "M10 20a1 1 0 0120 0"},
        {"M10 20L30 25", "M10 20A0 5 0 1 1 30 25M3 3"},
        {"M9 9L20 9L20 20ZM9 9L9 30", "M9 9h11v11zv21"},
    };
    struct sheet plain = smooth_sheet(40, RASTRUM_ANTIALIAS_AREA);
    struct sheet terse = smooth_sheet(40, RASTRUM_ANTIALIAS_AREA);

    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
        sheet_wipe(&plain);
        sheet_wipe(&terse);
        draw_data(&plain, pairs[i][0], false);
        assert_memory_not_equal(plain.pixels, terse.pixels, sizeof(uint32_t) * 40 * 40);
        draw_data(&terse, pairs[i][1], false);
        assert_close(&terse, &plain, 1);
    }
    sheet_free(&plain);
    sheet_free(&terse);
}

TEST(bad_path_data_is_refused_with_its_place_and_adds_nothing)
{
    static const struct {
        const char *data;
        size_t offset;
        int status;
    } cases[] = {{"L1 1", 0, -EINVAL},         {"M1", 2, -EINVAL},
                 {"M1 1 X", 5, -EINVAL},       {"M1 1L2 2,", 9, -EINVAL},
                 {"M1 1z 2", 6, -EINVAL},      {"M1 1A1 1 0 2 0 3 3", 11, -EINVAL},
                 {"M1 1L1e99 0", 5, -ERANGE},  {"M0 0L1,,2", 7, -EINVAL},
                 {"M0 0Linf nan", 5, -EINVAL}, {"M0 0L9 9 \xC3\xA9", 9, -EINVAL}};
    struct rastrum_path *path = rastrum_path_new();
    struct rastrum_path_error error;
    struct rastrum_point corners[2];

    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_int_equal(rastrum_path_parse(path, cases[i].data, &error), cases[i].status);
        assert_int_equal(error.offset, cases[i].offset);
        assert_false(rastrum_path_bounds(path, corners));
    }
    for (int i = 0; i < RASTRUM_MAX_PATH_STEPS; i++)
        assert_int_equal(rastrum_path_move(path, 1, 1), 0);
    assert_int_equal(rastrum_path_line(path, 2, 2), -E2BIG);
    rastrum_path_destroy(path);
}

/* Whole steps and quarter turns only rearrange pixels. */
TEST(a_transform_moves_the_picture)
{
    struct sheet still = sheet_new(61, 61), moved = sheet_new(61, 61), expected = sheet_new(61, 61);
    struct rastrum_point points[4];

    for (uint32_t i = 0; i < 360; i++) {
        uint32_t pen = next_random() | 1;

        random_points(points, 4, 0, 60);
        for (struct sheet *sheet = &still; sheet; sheet = sheet == &still ? &moved : NULL) {
            sheet_wipe(sheet);
            rastrum_reset(sheet->canvas);
            random_pen(sheet->canvas, pen);
            rastrum_set_antialias(sheet->canvas, RASTRUM_ANTIALIAS_AREA);
        }
        rastrum_translate(moved.canvas, 60, 0);
        if (i / 12 % 2)
            rastrum_rotate(moved.canvas, 90);
        else
            rastrum_scale(moved.canvas, -1, 1);
        any_shape(still.canvas, i, points);
        any_shape(moved.canvas, i, points);
        for (int x = 0; x < 61; x++) {
            for (int y = 0; y < 61; y++)
                expected.pixels[i / 12 % 2 ? x * 61 + 60 - y : y * 61 + 60 - x] =
                    still.pixels[y * 61 + x];
        }
        assert_close(&moved, &expected, 3);
    }
    sheet_free(&still);
    sheet_free(&moved);
    sheet_free(&expected);
}

TEST(saving_has_a_depth_and_keeps_the_pen_clip_and_transform)
{
    struct sheet sheet = sheet_new(4, 1);

    assert_int_equal(rastrum_restore(sheet.canvas), -EINVAL);
    for (int i = 0; i < RASTRUM_MAX_SAVES; i++) {
        assert_int_equal(rastrum_save(sheet.canvas), 0);
        rastrum_set_color(sheet.canvas, 0xFF000001 + i);
        rastrum_translate(sheet.canvas, 1, 0);
        rastrum_set_clip(sheet.canvas, 0, 0, 3 * (i == 0), 1);
    }
    assert_int_equal(rastrum_save(sheet.canvas), -ERANGE);
    for (int i = 1; i < RASTRUM_MAX_SAVES; i++)
        assert_int_equal(rastrum_restore(sheet.canvas), 0);
    rastrum_draw_line(sheet.canvas, 0, 0, 9, 0);
    assert_memory_equal(sheet.pixels, ((uint32_t[]){0, 0xFF000001, 0xFF000001, 0}), 16);

    rastrum_scale(sheet.canvas, 0, 1);
    assert_int_equal(rastrum_fill_rect(sheet.canvas, -9, -9, 99, 99), 0);
    assert_int_equal(rastrum_scale(sheet.canvas, 1, 1e10), -ERANGE);
    assert_int_equal(rastrum_rotate(sheet.canvas, NAN), -EINVAL);
    rastrum_reset(sheet.canvas);
    rastrum_draw_point(sheet.canvas, 3, 0);
    assert_memory_equal(sheet.pixels, ((uint32_t[]){0, 0xFF000001, 0xFF000001, 0xFFFFFFFF}), 16);
    assert_int_equal(rastrum_restore(sheet.canvas), -EINVAL);
    rastrum_scale(sheet.canvas, 1e6, 1e6);
    assert_int_equal(rastrum_draw_point(sheet.canvas, 1e6, 0), -ERANGE);
    sheet_free(&sheet);
}

TEST(gradients_follow_their_stops)
{
    const struct rastrum_stop stops[] = {{0.1, 0xFF000010}, {0.5, 0xFF0000FF}, {0.9, 0x000000FF}};
    struct sheet sheet = sheet_new(300, 9);

    for (int is_radial = 0; is_radial < 2; is_radial++) {
        sheet_wipe(&sheet);
        rastrum_reset(sheet.canvas);
        rastrum_scale(sheet.canvas, 2, 1);
        if (is_radial)
            rastrum_set_radial_gradient(sheet.canvas, 10, 4, 125, stops, 3);
        else
            rastrum_set_linear_gradient(sheet.canvas, 10, 4, 130, 39, stops, 3);
        rastrum_fill_rect(sheet.canvas, -9, -9, 999, 99);
        for (int i = 0; i < 300 * 9; i++) {
            int row = i / 300;
            double x = i % 300 / 2.0 - 10, y = row - 4;
            double at = is_radial ? hypot(x, y) / 125 : (120 * x + 35 * y) / 125 / 125;
            double expected =
                at < 0.5 ? 16 + 239 * fmax(at - 0.1, 0) / 0.4 : 255 * fmax(0.9 - at, 0) / 0.4;

            assert_float_equal(blue(&sheet, i % 300, row), expected, 0.51);
        }
    }
    assert_int_equal(rastrum_set_radial_gradient(sheet.canvas, 0, 0, 1,
                                                 (struct rastrum_stop[]){{1, 0}, {0, 0}}, 2),
                     -EINVAL);
    sheet_free(&sheet);
}

static double channel_along(const struct rastrum_stop *stops, int count, double at, int shift)
{
    int next = 0;

    while (next < count && stops[next].at < at)
        next++;

    const struct rastrum_stop from = stops[next > 0 ? next - 1 : 0];
    const struct rastrum_stop to = stops[next < count ? next : count - 1];
    const double way = to.at > from.at ? (at - from.at) / (to.at - from.at) : 0;
    return (from.argb >> shift & 0xFF) * (1 - way) + (to.argb >> shift & 0xFF) * way;
}

/* Some lie at one place, and so make a step. */
static int random_stops(struct rastrum_stop *stops, bool is_opaque)
{
    const int count = between(1, RASTRUM_MAX_STOPS);
    int at = 0;

    for (int i = 0; i < count; i++) {
        at += between(0, 2);
        stops[i].at = at / 16.0;
        stops[i].argb = next_random() | (is_opaque ? 0xFF000000 : 0);
    }
    return count;
}

TEST(any_gradient_is_its_stops_mixed_in_a_long_row_as_in_single_pixels)
{
    static const char *const paths[] = {"scalar", "sse2", "avx2", "neon"};
    struct rastrum_stop stops[RASTRUM_MAX_STOPS];

    for (int round = 0; round < 400; round++) {
        setenv("RASTRUM_SIMD", paths[round / 8 % 4], 1);

        struct sheet whole = sheet_new(333, 4), columns = sheet_new(333, 4);
        const bool is_radial = round & 1;
        const int count = random_stops(stops, round & 2);
        const double opacity = round & 4 ? 0.75 : 1, length = real_between(20, 400);
        const double x0 = real_between(0, 333), y0 = real_between(-9, 9),
                     angle = real_between(0, 7);

        for (int i = 0; i < 2; i++) {
            struct rastrum_canvas *canvas = i ? columns.canvas : whole.canvas;

            rastrum_set_opacity(canvas, opacity);
            if (is_radial)
                rastrum_set_radial_gradient(canvas, x0, y0, length, stops, count);
            else
                rastrum_set_linear_gradient(canvas, x0, y0, x0 + length * cos(angle),
                                            y0 + length * sin(angle), stops, count);
        }
        rastrum_fill_rect(whole.canvas, round % 70, 0, 333, 4);
        for (int x = round % 70; x < 333; x++)
            rastrum_fill_rect(columns.canvas, x, 0, 1, 4);
        assert_same_picture(&whole, &columns);
        for (int x = round % 70; x < 333; x++) {
            const double at =
                (is_radial ? hypot(x - x0, y0) : (x - x0) * cos(angle) - y0 * sin(angle)) / length;
            const double alpha = channel_along(stops, count, at, 24) * opacity / 255;

            /* The colour, its alpha and the blend are each rounded. At a step either side will do.
             */
            for (int shift = 0; shift < 24 && fabs(remainder(at, 1.0 / 16)) > 1e-5; shift += 8)
                assert_float_equal((whole.pixels[x] >> shift & 0xFF),
                                   channel_along(stops, count, at, shift) * alpha,
                                   (alpha == 1 ? 0.51 : 1.51));
        }
        sheet_free(&whole);
        sheet_free(&columns);
    }
    unsetenv("RASTRUM_SIMD");
}

TEST(blocks_are_copied_blended_and_painted_through)
{
    static uint32_t before[600 * 7], argb[600 * 7];
    static uint8_t mask[600 * 7];
    struct sheet sheet = sheet_new(600, 7);

    for (int round = 0; round < 60; round++) {
        const int dx = between(-9, 9), dy = between(-2, 2);

        for (int i = 0; i < 600 * 7; i++) {
            before[i] = sheet.pixels[i] = next_random() | 0xFF000000;
            argb[i] = next_random();
            mask[i] = (uint8_t)next_random();
        }
        rastrum_set_color(sheet.canvas, 0xFF0000C8);
        if (round % 3 == 0)
            rastrum_copy_pixels(sheet.canvas, dx, dy, sheet.pixels, 600, 7, 2400,
                                RASTRUM_FORMAT_XRGB8888);
        else if (round % 3 == 1)
            rastrum_blend_pixels(sheet.canvas, dx, dy, argb, 600, 7, 2400);
        else
            rastrum_fill_mask(sheet.canvas, dx, dy, mask, 600, 7, 600);
        for (int i = 0; i < 600 * 7; i++) {
            int x = i % 600 - dx, y = i / 600 - dy, from = y * 600 + x;
            uint32_t over = x < 0 || x >= 600 || y < 0 || y >= 7 ? 0
                            : round % 3 == 0                     ? before[from]
                            : round % 3 == 1                     ? argb[from]
                                             : (uint32_t)mask[from] << 24 | 0xC8;
            double share = (over >> 24) / 255.0;

            assert_int_equal(sheet.pixels[i] & 0xFF,
                             lround((over & 0xFF) * share + (before[i] & 0xFF) * (1 - share)));
        }
    }
    rastrum_copy_pixels(sheet.canvas, 0, 0, (uint16_t[]){0xF81F}, 1, 1, 2, RASTRUM_FORMAT_RGB565);
    assert_int_equal(sheet.pixels[0], 0xFFFF00FF);
    assert_int_equal(rastrum_fill_mask(sheet.canvas, 0, 0, mask, 9, 1, 8), -EINVAL);
    assert_int_equal(rastrum_fill_mask(sheet.canvas, INT32_MAX, INT32_MIN, mask, 9, 1, 9), 0);
    sheet_free(&sheet);
}

RUN_TESTS(T(area_is_exact_where_a_fill_crosses_itself),
          T(area_is_exact_where_a_round_stroke_crosses_itself),
          T(a_butt_capped_arc_is_what_its_cross_section_sweeps),
          T(dashes_join_at_a_closed_start_and_turn_with_their_line),
          T(path_data_means_the_same_however_it_is_spelt),
          T(bad_path_data_is_refused_with_its_place_and_adds_nothing),
          T(a_transform_moves_the_picture),
          T(saving_has_a_depth_and_keeps_the_pen_clip_and_transform),
          T(gradients_follow_their_stops),
          T(any_gradient_is_its_stops_mixed_in_a_long_row_as_in_single_pixels),
          T(blocks_are_copied_blended_and_painted_through))
