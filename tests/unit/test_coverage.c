/* Anti-aliasing against polygon clipping in double precision, and against counting samples. */
#include "support.h"

#define SIDE 48
#define CORNERS 1440

/* Sutherland-Hodgman against the pixel's square, then the shoelace formula. */
static double overlap(const struct rastrum_point *polygon, int count, int x, int y)
{
    static struct rastrum_point buffers[2][2 * CORNERS];
    double area = 0;

    for (int side = 0; side < 4; side++) {
        struct rastrum_point *kept = buffers[side % 2];
        int size = 0;

        for (int i = 0; i < count; i++) {
            struct rastrum_point a = polygon[i], b = polygon[(i + 1) % count];
            double sign = side % 2 ? 1 : -1, in_a = 0.5 + sign * (side < 2 ? a.x - x : a.y - y),
                   in_b = 0.5 + sign * (side < 2 ? b.x - x : b.y - y);

            if (in_a >= 0)
                kept[size++] = a;
            if ((in_a >= 0) != (in_b >= 0))
                kept[size++] = (struct rastrum_point){a.x + (b.x - a.x) * in_a / (in_a - in_b),
                                                      a.y + (b.y - a.y) * in_a / (in_a - in_b)};
        }
        polygon = kept;
        count = size;
    }
    for (int i = 0; i < count; i++)
        area +=
            polygon[i].x * polygon[(i + 1) % count].y - polygon[i].y * polygon[(i + 1) % count].x;
    return fabs(area) / 2;
}

static void check_area(struct sheet *sheet, const struct rastrum_point *shape, int count,
                       const struct rastrum_point *hole)
{
    for (int i = 0; i < SIDE * SIDE; i++) {
        int x = i % SIDE, y = i / SIDE;
        double exact =
            255 * (overlap(shape, count, x, y) - (hole ? overlap(hole, count, x, y) : 0));

        if (fabs(blue(sheet, x, y) - exact) > 2)
            fail_msg("pixel %d,%d is %d, not %.2f", x, y, blue(sheet, x, y), exact);
    }
    sheet_wipe(sheet);
}

static struct sheet smooth_sheet(void)
{
    struct sheet sheet = sheet_new(SIDE, SIDE);

    rastrum_set_antialias(sheet.canvas, RASTRUM_ANTIALIAS_AREA);
    return sheet;
}

TEST(segments_with_every_cap)
{
    struct sheet sheet = smooth_sheet();
    struct rastrum_point ends[2], shape[402];

    for (int round = 0; round < 400; round++) {
        int cap = round % 13 < 3 ? RASTRUM_CAP_ROUND
                  : round % 3    ? RASTRUM_CAP_BUTT
                                 : RASTRUM_CAP_SQUARE,
            count = 0;
        double half = round % 4 ? real_between(0.1, round % 5 ? 3 : 16) : 0.5,
               reach = round % 7 == 0    ? 2000
                       : round % 11 == 0 ? 1e9
                                         : 30;

        random_points(ends, 2, 24 - reach, 24 + reach);
        if (reach > 30)
            ends[1] = (struct rastrum_point){50 - ends[0].x,
                                             round % 2 ? 45 - ends[0].y : 20 + (ends[0].y = 0.3)};
        for (int i = 0; i < 2 && round % 8 < 4; i++)
            ends[i] = (struct rastrum_point){floor(ends[i].x),
                                             floor(round % 16 == 1 ? ends[0].y : ends[i].y)};

        double angle = atan2(ends[1].y - ends[0].y, ends[1].x - ends[0].x),
               over = cap == RASTRUM_CAP_SQUARE ? half : 0;
        for (int end = 0, steps = cap == RASTRUM_CAP_ROUND ? 200 : 1; end < 2; end++) {
            for (int i = 0; i <= steps; i++) {
                double facing = angle + (end ? 0 : M_PI),
                       turn = facing + M_PI * ((double)i / steps - 0.5);

                shape[count++] =
                    (struct rastrum_point){ends[end].x + half * cos(turn) + over * cos(facing),
                                           ends[end].y + half * sin(turn) + over * sin(facing)};
            }
        }
        rastrum_set_cap(sheet.canvas, cap);
        rastrum_set_width(sheet.canvas, 2 * half);
        rastrum_draw_polyline(sheet.canvas, ends, 2);
        check_area(&sheet, shape, count, NULL);
    }
    sheet_free(&sheet);
}

static void make_ellipse(struct rastrum_point *points, struct rastrum_point centre, double rx,
                         double ry)
{
    for (int i = 0; i < CORNERS; i++)
        points[i] = (struct rastrum_point){centre.x + rx * cos(2 * M_PI * i / CORNERS),
                                           centre.y + ry * sin(2 * M_PI * i / CORNERS)};
}

TEST(discs_rings_and_ellipses)
{
    static struct rastrum_point outer[CORNERS], inner[CORNERS];
    struct sheet sheet = smooth_sheet();

    for (int round = 0; round < 36; round++) {
        double radius = 0.4 + round * 0.6, half = round % 3 == 1 ? real_between(0.2, 1) : 0,
               ry = round % 6 == 2 ? radius / 3 : radius;
        struct rastrum_point centre;

        random_points(&centre, 1, 20, 28);
        make_ellipse(outer, centre, radius + half, ry + half);
        make_ellipse(inner, centre, fmax(radius - half, 0), fmax(radius - half, 0));
        rastrum_set_width(sheet.canvas, 2 * half);
        (half > 0 ? rastrum_draw_ellipse : rastrum_fill_ellipse)(sheet.canvas, centre.x, centre.y,
                                                                 radius, ry);
        check_area(&sheet, outer, CORNERS, half > 0 ? inner : NULL);
    }
    sheet_free(&sheet);
}

TEST(simple_polygons)
{
    struct sheet sheet = smooth_sheet();
    struct rastrum_point star[40];

    for (int round = 0; round < 150; round++) {
        int count = 3 + round % 37;

        for (int i = 0; i < count; i++) {
            double radius = real_between(1, 45), angle = (round % 2 ? 2 : -2) * M_PI * i / count;

            star[i] = (struct rastrum_point){24 + radius * cos(angle), 24 + radius * sin(angle)};
        }
        rastrum_fill_polygon(sheet.canvas, star, count);
        check_area(&sheet, star, count, NULL);
    }
    sheet_free(&sheet);
}

static bool is_near(const struct rastrum_point *points, int count, double half, double x, double y)
{
    for (const struct rastrum_point *a = points; a < points + count - 1; a++) {
        double dx = a[1].x - a->x, dy = a[1].y - a->y,
               t = fmin(fmax(((x - a->x) * dx + (y - a->y) * dy) / (dx * dx + dy * dy), 0), 1);

        if (pow(x - a->x - t * dx, 2) + pow(y - a->y - t * dy, 2) < half * half)
            return true;
    }
    return false;
}

/* Translucent, so that any pixel painted twice shows. Area sampling is held to 16 by 16 samples. */
TEST(a_round_stroke_is_the_points_within_half_a_width)
{
    struct sheet sheet = sheet_new(SIDE, SIDE);
    struct rastrum_point points[6];

    for (int round = 0; round < 90; round++) {
        int mode = round < 45 ? round % 3 : 1, samples = mode == 0   ? 1
                                                         : mode == 1 ? 16
                                                                     : 2 + round % 5;
        int count = round < 45 ? 6 : 3 + round % 4;
        double half = real_between(0.6, round < 45 ? 6 : 2);

        random_points(points, 6, round % 4 ? -5 : 20, round % 4 ? 53 : 26);
        if (round % 7 < 2) /* straight back, half of the way */
            points[2] = (struct rastrum_point){(points[0].x + points[1].x) / 2,
                                               (points[0].y + points[1].y) / 2};
        sheet_wipe(&sheet);
        rastrum_set_color(sheet.canvas, 0x80FFFFFF);
        rastrum_set_antialias(sheet.canvas, mode);
        rastrum_set_samples(sheet.canvas, samples);
        rastrum_set_width(sheet.canvas, 2 * half);
        if (round % 5 < 2) {
            points[count - 1] = points[0];
            rastrum_draw_polygon(sheet.canvas, points, count - 1);
        } else {
            rastrum_draw_polyline(sheet.canvas, points, count);
        }
        for (int i = 0; i < SIDE * SIDE; i++) {
            int x = i % SIDE, y = i / SIDE, inside = 0;

            for (int row = 0; row < samples; row++) {
                for (int column = 0; column < samples; column++)
                    inside += is_near(points, count, half, x + (column + 0.5) / samples - 0.5,
                                      y + (row + 0.5) / samples - 0.5);
            }

            double expected = 128.0 * inside / samples / samples;
            if (fabs(blue(&sheet, x, y) - expected) > (mode == 1 ? 6 : 0.51))
                fail_msg("round %d: pixel %d,%d is %d, not %.2f", round, x, y, blue(&sheet, x, y),
                         expected);
        }
    }
    sheet_free(&sheet);
}

TEST(seven_ninths_of_red_on_grey)
{
    const struct rastrum_point notched[] = {{-1, -1},    {1, -1},   {1, 0.2},
                                            {-0.2, 0.2}, {-0.2, 1}, {-1, 1}};
    struct sheet sheet = sheet_new(1, 1);

    rastrum_clear(sheet.canvas, 0xFF808080);
    rastrum_set_color(sheet.canvas, 0xFFFF0000);
    rastrum_set_antialias(sheet.canvas, RASTRUM_ANTIALIAS_SUPER);
    rastrum_set_samples(sheet.canvas, 3);
    rastrum_fill_polygon(sheet.canvas, notched, 6);
    assert_in_range(sheet.pixels[0] >> 16 & 0xFF, 226, 227);
    assert_in_range(blue(&sheet, 0, 0), 28, 29);
    sheet_free(&sheet);
}

TEST(joins_have_their_shapes)
{
    const struct rastrum_point corner[] = {{8, 10}, {30, 10}, {30, 40}};
    struct rastrum_point shape[] = {{8, 6},   {30, 6},  {34, 6},  {34, 10},
                                    {34, 40}, {26, 40}, {26, 14}, {8, 14}};
    struct sheet sheet = smooth_sheet();

    rastrum_set_width(sheet.canvas, 8);
    rastrum_set_cap(sheet.canvas, RASTRUM_CAP_BUTT);
    for (int join = RASTRUM_JOIN_MITER; join <= RASTRUM_JOIN_BEVEL; join++, shape[2] = shape[1]) {
        rastrum_set_join(sheet.canvas, join);
        rastrum_draw_polyline(sheet.canvas, corner, 3);
        check_area(&sheet, shape, 8, NULL);
    }
    sheet_free(&sheet);
}

/* On quarter pixels, so that some are whole, and some all but one corner or side. */
TEST(four_corners_on_and_off_the_borders_of_pixels)
{
    struct sheet sheet = smooth_sheet();

    for (int round = 0; round < 600; round++) {
        const double left = between(-4, 12) - 0.5, right = left + between(2, 30);
        const double top = between(-4, 12) - 0.5, bottom = top + between(2, 30);
        struct rastrum_point corners[] = {
            {left, top}, {right, top}, {right, bottom}, {left, bottom}};
        const int which = between(0, 3);
        const double nudge = round % 2 ? 0.25 : 1;

        /* One corner moves, or it and the next. */
        for (int i = which; i < which + round % 3; i++)
            *(which % 2 ? &corners[i % 4].x : &corners[i % 4].y) += nudge;
        rastrum_fill_polygon(sheet.canvas, corners, 4);
        check_area(&sheet, corners, 4, NULL);
    }
    sheet_free(&sheet);
}

/* Through a transform that mirrors, turns and scales it back onto those pixels. */
static void fill_pixels_through_transform(struct rastrum_canvas *canvas, const int box[4], int way)
{
    const double scale = way & 1 ? 0.1 : -3, x = box[0] - 0.5, y = box[1] - 0.5;
    const double width = box[2] / fabs(scale), height = box[3] / fabs(scale);

    rastrum_translate(canvas, x + box[2] / 2.0, y + box[3] / 2.0);
    rastrum_scale(canvas, scale, fabs(scale));
    rastrum_rotate(canvas, way & 2 ? 90 : 0);
    if (way & 2)
        rastrum_fill_rect(canvas, 0.5 - height / 2, 0.5 - width / 2, height, width);
    else
        rastrum_fill_rect(canvas, 0.5 - width / 2, 0.5 - height / 2, width, height);
}

TEST(a_rectangle_of_whole_pixels_paints_each_once_on_a_turned_overlay)
{
    static const char *const paths[] = {"scalar", "sse2", "avx2", "neon"};

    for (int round = 0; round < 256; round++) {
        setenv("RASTRUM_SIMD", paths[round / 64], 1);

        const int turns = round % 4, alpha = round & 4 ? 255 : 100, side = 48,
                  clip = between(20, 48);
        const int blended = (200 * alpha + 40 * (255 - alpha) + 127) / 255;
        struct rastrum_screen *screen = open_memory("memory", side, side, 90 * turns);
        int box[4], stride;

        for (int i = 0; i < 4; i++)
            box[i] = i < 2 ? between(-5, 30) : between(1, 40);
        rastrum_clear(rastrum_screen_picture(screen), 0xFF000000 | 40);

        struct rastrum_canvas *canvas =
            round & 8 ? rastrum_screen_picture(screen) : rastrum_screen_overlay(screen);
        rastrum_set_antialias(canvas, between(0, 3));
        rastrum_set_color(canvas, (uint32_t)alpha << 24 | 200);
        rastrum_set_clip(canvas, 0, 0, clip, clip);
        fill_pixels_through_transform(canvas, box, round / 16);
        rastrum_screen_present(screen);

        const uint32_t *shown = rastrum_screen_memory(screen, &stride);
        for (int i = 0; i < side * side; i++) {
            int x = i % side, y = i / side;
            const bool is_inside = x >= box[0] && x < box[0] + box[2] && y >= box[1] &&
                                   y < box[1] + box[3] && x < clip && y < clip;

            for (int turn = 0; turn < turns; turn++) {
                const int old_x = x;

                x = side - 1 - y;
                y = old_x;
            }
            assert_int_equal(shown[y * stride / 4 + x] & 0xFFFFFF, is_inside ? blended : 40);
        }
        rastrum_screen_destroy(screen);
    }
    unsetenv("RASTRUM_SIMD");
}

RUN_TESTS(T(segments_with_every_cap), T(discs_rings_and_ellipses), T(simple_polygons),
          T(a_round_stroke_is_the_points_within_half_a_width), T(seven_ninths_of_red_on_grey),
          T(joins_have_their_shapes), T(four_corners_on_and_off_the_borders_of_pixels),
          T(a_rectangle_of_whole_pixels_paints_each_once_on_a_turned_overlay))
