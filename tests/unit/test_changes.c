/*
 * A picture paints all that has changed, and little else. A wrapped canvas, which draws at once, is
 * the reference.
 */
#include "support.h"

#include "frame/changes.h"
#include "shape/stroke.h"

#include <malloc.h>

#define WIDTH 500
#define HEIGHT 380
#define BACKGROUND 0xFF203040

struct pair {
    struct rastrum_screen *screen;
    struct sheet sheet;
    struct rastrum_canvas *canvases[2];
};

static struct pair pair_new(int width, int height)
{
    struct pair pair = {open_memory("memory", width, height, 0), sheet_new(width, height), {0}};

    pair.canvases[0] = rastrum_screen_picture(pair.screen);
    pair.canvases[1] = pair.sheet.canvas;
    return pair;
}

static void pair_free(struct pair *pair)
{
    rastrum_screen_destroy(pair->screen);
    sheet_free(&pair->sheet);
}

static void begin_frame(struct rastrum_canvas *canvas)
{
    rastrum_reset(canvas);
    rastrum_clear(canvas, BACKGROUND);
}

#define MOST_STEPS 400

/* A figure that wanders. Each step has its own seed, so that one can change alone. */
struct wanderer {
    struct rastrum_point points[MOST_STEPS];
    uint32_t kinds[MOST_STEPS];
    int first, end, split; /* steps from `split` on are a second call */
    uint32_t pen, manner;
    bool is_closed;
};

static void wander(struct wanderer *figure)
{
    static const double strides[] = {1.5, 6, 25, 90};
    const double stride = strides[between(0, 3)];
    const bool is_on_pixels = between(0, 3) == 0;
    struct rastrum_point at, heading = {0, 0};

    random_points(&at, 1, 0, HEIGHT);
    for (int i = 0; i < MOST_STEPS; i++) {
        const int oddity = between(0, 40);
        struct rastrum_point turn;

        random_points(&turn, 1, -stride, stride);
        heading.x = 0.7 * heading.x + turn.x + (WIDTH / 2.0 - at.x) * stride / 1500;
        heading.y = 0.7 * heading.y + turn.y + (HEIGHT / 2.0 - at.y) * stride / 1500;
        if (oddity == 0)
            random_points(&at, 1, -200, WIDTH + 200);
        else if (oddity > 4) /* else the point is repeated */
            at = (struct rastrum_point){at.x + heading.x, at.y + heading.y};
        figure->points[i] = is_on_pixels ? (struct rastrum_point){round(at.x), round(at.y)} : at;
        figure->kinds[i] = next_random() >> 8;
    }
    figure->first = 0;
    figure->split = figure->end = between(1, stride > 20 ? 60 : MOST_STEPS - 30);
    figure->pen = next_random();
    figure->manner = next_random() >> 4;
    figure->is_closed = between(0, 1);
}

static void alter(struct wanderer *figure)
{
    const int step = between(figure->first, figure->end - 1), choice = between(0, 9);

    if (choice == 0 && figure->end < MOST_STEPS)
        figure->split = ++figure->end;
    else if (choice == 1 && figure->first + 1 < figure->end)
        figure->first++;
    else if (choice == 2)
        figure->is_closed = !figure->is_closed;
    else if (choice == 3)
        figure->split = figure->split == figure->end ? step : figure->end;
    else if (choice == 4)
        figure->kinds[step] = next_random() >> 8;
    else if (choice == 5)
        figure->points[figure->first + between(0, 1)].y += 9;
    else if (choice < 8)
        figure->points[step].x += real_between(-12, 12);
}

static int draw_as_path(struct rastrum_canvas *canvas, const struct wanderer *figure, int first,
                        int end, bool is_filled)
{
    struct rastrum_path *path = rastrum_path_new();

    for (int i = first; i < end; i++) {
        const struct rastrum_point to = figure->points[i];
        const uint32_t kind = figure->kinds[i] % 64, more = figure->kinds[i] / 64;

        if (kind == 0)
            rastrum_path_close(path);
        if (i == first || kind < 2)
            rastrum_path_move(path, to.x, to.y);
        else if (kind < 5)
            rastrum_path_quadratic(path, to.x + more % 90, to.y - more % 37, to.x, to.y);
        else if (kind < 7)
            rastrum_path_arc(path, 5 + more % 80, 5 + more % 70, 20, more & 1, more & 2, to.x,
                             to.y);
        else
            rastrum_path_line(path, to.x, to.y);
    }
    if (figure->is_closed)
        rastrum_path_close(path);

    const int status = (is_filled ? rastrum_fill_path : rastrum_draw_path)(canvas, path);
    rastrum_path_destroy(path);
    return status;
}

static void draw_steps(struct rastrum_canvas *canvas, const struct wanderer *figure, int first,
                       int end)
{
    const bool is_filled = figure->manner % 4 == 0;
    int (*const draw)(struct rastrum_canvas *, const struct rastrum_point *, size_t) =
        is_filled           ? rastrum_fill_polygon
        : figure->is_closed ? rastrum_draw_polygon
                            : rastrum_draw_polyline;

    if (first < end)
        assert_int_equal(figure->manner & 4
                             ? draw_as_path(canvas, figure, first, end, is_filled)
                             : draw(canvas, figure->points + first, (size_t)(end - first)),
                         0);
}

static void draw_wanderer(struct rastrum_canvas *canvas, const struct wanderer *figure)
{
    const uint32_t manner = figure->manner / 8;
    const int split = figure->split > figure->first ? figure->split : figure->first;

    random_pen(canvas, figure->pen);
    rastrum_set_samples(canvas, 2);
    rastrum_set_fill_rule(canvas, manner & 1);
    if (manner % 5 == 0)
        rastrum_set_clip(canvas, 70, 50, 333, 251);
    if (manner % 7 == 0)
        rastrum_rotate(canvas, 11);
    if (manner % 11 < 2)
        rastrum_scale(canvas, 1.4, manner % 11 ? 1.4 : 0.6);
    if (manner % 13 == 0)
        rastrum_set_algorithm(canvas, RASTRUM_ALGORITHM_DDA);
    draw_steps(canvas, figure, figure->first, split);
    draw_steps(canvas, figure, split, figure->end);
}

/* The specks make it paint small boxes of the figure that have not changed. */
TEST(a_long_figure_is_exact_however_it_changes_and_whatever_moves_over_it)
{
    const char *length = getenv("RASTRUM_SOAK");
    struct pair pair = pair_new(WIDTH, HEIGHT);
    static struct wanderer figure;

    for (int frame = 0; frame < (length ? strtol(length, NULL, 10) : 600); frame++) {
        struct rastrum_point specks[3];

        random_points(specks, 2, 0, HEIGHT);
        (frame % 12 == 0 ? wander : alter)(&figure);
        specks[2] = figure.points[frame % 2 ? figure.first : figure.end - 1];
        if (frame % 300 == 0)
            rastrum_set_threads(pair.canvases[0], 1 + frame / 300 % 2 * 2);
        for (int i = 0; i < 2; i++) {
            begin_frame(pair.canvases[i]);
            for (int j = 0; j < 3 && frame % 3 == 0; j++)
                rastrum_draw_point(pair.canvases[i], specks[j].x, specks[j].y);
            draw_wanderer(pair.canvases[i], &figure);
        }
        assert_int_equal(rastrum_screen_present(pair.screen), 0);
        assert_shows(pair.screen, &pair.sheet, frame);
    }
    pair_free(&pair);
}

/* A corner moves the next one's mitre along its edges, which rounds them anew from end to end. */
TEST(a_point_that_moves_repaints_the_lines_beyond_its_neighbours)
{
    struct pair pair = pair_new(WIDTH, HEIGHT);
    struct rastrum_point corners[6], points[3 * 6];

    for (int frame = 0; frame < 400; frame++) {
        const int repeats = frame < 100 ? 1 : 3; /* which make steps of no length */

        random_points(corners + frame % 6, frame == 0 ? 6 : 1, 10, HEIGHT - 10);
        for (int i = 0; i < repeats * 6; i++)
            points[i] = corners[i / repeats];
        for (int i = 0; i < 2; i++) {
            begin_frame(pair.canvases[i]);
            rastrum_set_antialias(pair.canvases[i], RASTRUM_ANTIALIAS_FAST);
            rastrum_set_join(pair.canvases[i], RASTRUM_JOIN_MITER);
            rastrum_set_width(pair.canvases[i], 2.5);
            (frame / 50 % 2 ? rastrum_draw_polygon
                            : rastrum_draw_polyline)(pair.canvases[i], points, (size_t)repeats * 6);
        }
        rastrum_screen_present(pair.screen);
        assert_shows(pair.screen, &pair.sheet, frame);
    }
    pair_free(&pair);
}

TEST(the_corner_that_closes_a_polygon_does_not_depend_on_a_far_one)
{
    struct rastrum_point points[] = {{30.3, 30.3}, {200, 31},  {330, 30}, {460, 35}, {470, 200},
                                     {460, 350},   {250, 340}, {40, 350}, {35, 240}, {31, 130}};
    struct pair pair = pair_new(WIDTH, HEIGHT);

    for (int frame = 0; frame < 2; frame++) {
        for (int i = 0; i < 2; i++) {
            begin_frame(pair.canvases[i]);
            rastrum_set_antialias(pair.canvases[i], RASTRUM_ANTIALIAS_FAST);
            rastrum_set_width(pair.canvases[i], 6);
            rastrum_draw_polygon(pair.canvases[i], points, 10);
        }
        rastrum_screen_present(pair.screen);
        assert_shows(pair.screen, &pair.sheet, frame);
        points[4] = (struct rastrum_point){459, 36}; /* a corner that is too tight for the pen */
    }
    pair_free(&pair);
}

/* Changes to the top bits of neighbouring words are those that a weak hash lets cancel. */
TEST(an_image_whose_alpha_alone_changes_is_painted_again)
{
    struct pair pair = pair_new(8, 8);

    for (uint32_t frame = 0; frame < 2 * 256 * 256; frame++) {
        const uint32_t alpha = frame % 2 ? frame / 2 % 256 : frame / 512;
        const uint32_t white = alpha << 24 | 0xFFFFFF, pixels[] = {0, white, white, white};

        for (int i = 0; i < 2; i++) {
            begin_frame(pair.canvases[i]);
            rastrum_blend_pixels(pair.canvases[i], 0, 0, pixels, 4, 1, sizeof pixels);
        }
        assert_int_equal(rastrum_canvas_pixel(pair.canvases[0], 2, 0),
                         rastrum_canvas_pixel(pair.canvases[1], 2, 0));
    }
    pair_free(&pair);
}

/* Or a translucent call on a picture that was not cleared would be painted twice there. */
TEST(the_boxes_that_are_painted_hold_every_change_and_share_no_pixel)
{
    for (int round = 0; round < 300; round++) {
        struct changes changes = {.overhead = between(0, 60)};
        bool is_changed[40][40] = {0};

        for (int i = between(1, 60); i > 0; i--) {
            const struct rastrum_segment at = random_segment(0, 35);
            const struct box box = {at.x0, at.y0, at.x0 + 1 + at.x1 % 5, at.y0 + 1 + at.y1 % 5};

            changes_add(&changes, box);
            is_changed[box.top][box.left] = is_changed[box.bottom - 1][box.right - 1] = true;
        }
        changes_join_overlaps(&changes);
        for (int i = 0; i < 40 * 40; i++) {
            int boxes = 0;

            for (int j = 0; j < changes.count; j++)
                boxes += box_contains(&changes.boxes[j], i % 40, i / 40);
            assert_in_range(boxes, is_changed[i / 40][i % 40], 1);
        }
    }
}

/* Scattered, in chains as a map's are, and so many long ones that they are marked in groups. */
TEST(thin_lines_are_exact_as_some_of_them_move_or_change_colour)
{
    static struct rastrum_segment lines[1500];
    static uint32_t colors[1500];
    struct pair pair = pair_new(WIDTH, HEIGHT);

    for (int frame = 0; frame < 240; frame++) {
        const int reach = (int[]){3, 20, 70, 600}[frame / 20 % 4];
        const int first = frame % 20 ? between(1, 1499) : 1, last = frame % 20 ? first : 1499;

        for (int i = first; i <= last; i++) {
            const struct rastrum_segment way = random_segment(-reach, reach);
            struct rastrum_segment line = random_segment(-20, WIDTH + 20);

            colors[i] = next_random() | 0xFF000000;
            if (frame % 2)
                continue;
            if (frame / 80 > 0 && i % 100 != 1)
                line = lines[i - 1];
            lines[i] = (struct rastrum_segment){line.x1, line.y1, (line.x1 + way.x0) % 700,
                                                (line.y1 + way.y0) % 500};
        }
        for (int i = 0; i < 2; i++) {
            begin_frame(pair.canvases[i]);
            for (int j = 1; j < 1500; j++) {
                rastrum_set_color(pair.canvases[i], colors[j]);
                rastrum_draw_lines(pair.canvases[i], &lines[j], 1);
                if (j == 900 && frame >= 160)
                    rastrum_fill_rect(pair.canvases[i], 90, 60, 150, 140);
            }
        }
        rastrum_screen_present(pair.screen);
        assert_shows(pair.screen, &pair.sheet, frame);
    }
    pair_free(&pair);
}

TEST(a_large_arc_is_exact_as_its_end_moves)
{
    struct pair pair = pair_new(WIDTH, HEIGHT);

    for (int round = 0; round < 60; round++) {
        const uint32_t pen = next_random();
        const double rx = real_between(40, 260), start = real_between(-400, 400);
        const double ry = round % 3 ? rx : round % 2 ? real_between(0, 3) : real_between(3, 200);
        double sweep = real_between(-370, 370);

        for (int frame = 0; frame < 4; frame++) {
            sweep += real_between(-9, 9);
            for (int i = 0; i < 2; i++) {
                begin_frame(pair.canvases[i]);
                random_pen(pair.canvases[i], pen);
                if (round % 4 == 3)
                    rastrum_set_antialias(pair.canvases[i], RASTRUM_ANTIALIAS_OFF);
                if (round % 4 == 3)
                    rastrum_set_width(pair.canvases[i], 1);
                rastrum_draw_arc(pair.canvases[i], 250.3, 190.6, rx, ry, start, start + sweep);
            }
            rastrum_screen_present(pair.screen);
            assert_shows(pair.screen, &pair.sheet, 4 * round + frame);
        }
    }
    pair_free(&pair);
}

/* Every number that a frame of the next test depends on. Each has two values. */
enum knob {
    COLOR,
    ALPHA,
    OPACITY,
    PEN_WIDTH,
    CAP,
    JOIN,
    ANTIALIAS,
    SAMPLES,
    ALGORITHM,
    FILL_RULE,
    DASH_ON,
    DASH_OFF,
    DASH_OFFSET,
    TEXT_SIZE,
    TEXT_ALIGN,
    TEXT_VALIGN,
    GRADIENT_KIND,
    GRADIENT_X,
    GRADIENT_Y,
    STOP_PLACE,
    STOP_COLOR,
    TRANSFORM_A,
    TRANSFORM_B,
    TRANSFORM_C,
    TRANSFORM_D,
    TRANSFORM_E,
    TRANSFORM_F,
    CLIP_LEFT,
    CLIP_TOP,
    CLIP_RIGHT,
    CLIP_BOTTOM,
    X,
    Y,
    INNER_X,
    INNER_Y,
    RADIUS,
    START,
    END,
    IS_CLOSED,
    LETTER,
    PIXEL,
    FORMAT,
    UNDER,
    KNOB_COUNT,
};

#define SHAPE_COUNT 15
#define STYLE_COUNT 6

/* `turned` is the one knob that has its second value, or KNOB_COUNT. */
#define VALUE(knob, first, second) (turned == (knob) ? (second) : (first))

static void set_knobs_of_pen(struct rastrum_canvas *canvas, int style, enum knob turned)
{
    const struct rastrum_stop stops[] = {{VALUE(STOP_PLACE, 0, 0.3), 0xFFFF8000},
                                         {1, VALUE(STOP_COLOR, 0xFF0080FF, 0xFF00FF00)}};
    const double dashes[] = {VALUE(DASH_ON, 14, 15), VALUE(DASH_OFF, 12, 11)};
    const bool is_thin = style < 2, is_plain = style == 0;
    const int32_t left = VALUE(CLIP_LEFT, 0, 47), top = VALUE(CLIP_TOP, 0, 47);

    rastrum_set_color(canvas, VALUE(ALPHA, 0xFF000000, 0x80000000) | VALUE(COLOR, 0xC0FF, 0xC0F0));
    rastrum_set_opacity(canvas, VALUE(OPACITY, 1, 0.5));
    rastrum_set_width(canvas, is_thin ? 1 : VALUE(PEN_WIDTH, 5, 5.2));
    rastrum_set_cap(canvas, VALUE(CAP, RASTRUM_CAP_BUTT, RASTRUM_CAP_ROUND));
    rastrum_set_join(canvas, VALUE(JOIN, RASTRUM_JOIN_ROUND, RASTRUM_JOIN_BEVEL));
    rastrum_set_antialias(
        canvas, is_thin      ? RASTRUM_ANTIALIAS_OFF
                : style == 2 ? RASTRUM_ANTIALIAS_SUPER
                             : VALUE(ANTIALIAS, RASTRUM_ANTIALIAS_FAST, RASTRUM_ANTIALIAS_OFF));
    rastrum_set_samples(canvas, VALUE(SAMPLES, 2, 3));
    rastrum_set_algorithm(canvas, VALUE(ALGORITHM, 0, RASTRUM_ALGORITHM_DDA));
    rastrum_set_fill_rule(canvas, VALUE(FILL_RULE, 0, RASTRUM_FILL_EVENODD));
    rastrum_set_dash(canvas, dashes, style == 1 || style == 4 ? 2 : 0, VALUE(DASH_OFFSET, 0, 3));
    rastrum_set_text_size(canvas, VALUE(TEXT_SIZE, 40, 40.4));
    rastrum_set_text_align(canvas, VALUE(TEXT_ALIGN, RASTRUM_ALIGN_LEFT, RASTRUM_ALIGN_CENTER));
    rastrum_set_text_valign(canvas, VALUE(TEXT_VALIGN, 0, RASTRUM_VALIGN_MIDDLE));
    if (style == 5 && turned == GRADIENT_KIND)
        rastrum_set_radial_gradient(canvas, 20, 30, 90, stops, 2);
    else if (style == 5)
        rastrum_set_linear_gradient(canvas, 20, 30, VALUE(GRADIENT_X, 110, 130),
                                    VALUE(GRADIENT_Y, 30, 50), stops, 2);
    if (!is_plain)
        rastrum_set_transform(canvas,
                              &(struct rastrum_transform){
                                  VALUE(TRANSFORM_A, 1, 1.002), VALUE(TRANSFORM_B, 0, 0.002),
                                  VALUE(TRANSFORM_C, 0, 0.002), VALUE(TRANSFORM_D, 1, 1.002),
                                  VALUE(TRANSFORM_E, 0.1, 0.3), VALUE(TRANSFORM_F, 0.1, 0.3)});
    rastrum_set_clip(canvas, left, top, VALUE(CLIP_RIGHT, 200, 57) - left,
                     VALUE(CLIP_BOTTOM, 200, 57) - top);
}

static void draw_block_by_knobs(struct rastrum_canvas *canvas, int kind, enum knob turned)
{
    const int32_t x = VALUE(X, 40, 41), y = VALUE(Y, 40, 41);
    uint32_t block[24 * 24];
    void *pixels;

    for (uint32_t i = 0; i < 24 * 24; i++)
        block[i] = i * 2654435761U;
    block[100] = VALUE(PIXEL, 0xFF102030, 0x80F0E0D0);
    if (kind == 0) {
        rastrum_copy_pixels(canvas, x, y, block, 24, 24, 4 * 24,
                            VALUE(FORMAT, RASTRUM_FORMAT_XRGB8888, RASTRUM_FORMAT_XBGR8888));
    } else if (kind == 1) {
        rastrum_blend_pixels(canvas, x, y, block, 24, 24, 4 * 24);
    } else if (kind == 2) {
        rastrum_fill_mask(canvas, x, y, (uint8_t *)block, 24, 24, 24);
    } else {
        struct rastrum_stamp *stamp = rastrum_stamp_new(24, 24, 4, &pixels);

        memcpy(pixels, block, sizeof block);
        rastrum_draw_stamp(canvas, x, y, stamp);
        rastrum_stamp_destroy(stamp);
    }
}

/* The inner point and the arc's ends move without changing the shape's box. */
static void draw_by_knobs(struct rastrum_canvas *canvas, int shape, enum knob turned)
{
    const double x = VALUE(X, 40, 41), y = VALUE(Y, 40, 41), radius = VALUE(RADIUS, 15, 15.4);
    const double far = shape % 2 ? 170 : 80; /* one that is long marks its cells another way */
    const struct rastrum_point points[] = {
        {x, y},   {far, far}, {VALUE(INNER_X, 70, 72), VALUE(INNER_Y, 45, 47)}, {45, 75}, {far, 60},
        {40, 55}, {60, 40}};

    if (shape < 2)
        VALUE(IS_CLOSED, rastrum_draw_polyline, rastrum_draw_polygon)(canvas, points, 7);
    else if (shape < 4)
        rastrum_fill_polygon(canvas, points, 7);
    else if (shape < 6)
        rastrum_draw_curve(canvas, points, 4);
    else if (shape < 8)
        rastrum_draw_arc(canvas, x, y, radius + shape % 2 * 90, 30, VALUE(START, 10, 14),
                         VALUE(END, 100, 104));
    else if (shape == 8)
        rastrum_fill_circle(canvas, x + 10, y + 10, radius);
    else if (shape == 9)
        rastrum_draw_line(canvas, (int32_t)x, (int32_t)y, 140, 90);
    else if (shape == 10)
        rastrum_draw_text(canvas, x, y + 30, VALUE(LETTER, "25", "52"));
    else
        draw_block_by_knobs(canvas, shape - 11, turned);
}

TEST(a_frame_that_differs_in_one_field_or_argument_is_painted_again)
{
    struct pair pair = pair_new(200, 200);
    struct sheet plain = sheet_new(200, 200);
    bool has_shown[KNOB_COUNT] = {0};

    for (int round = 0; round < SHAPE_COUNT * STYLE_COUNT; round++) {
        for (int frame = 0; frame < 2 * KNOB_COUNT; frame++) {
            const enum knob turned = frame % 2 ? frame / 2 : KNOB_COUNT;

            for (int i = 0; i < 2; i++) {
                rastrum_reset(pair.canvases[i]);
                rastrum_clear(pair.canvases[i], VALUE(UNDER, BACKGROUND, BACKGROUND + 1));
                set_knobs_of_pen(pair.canvases[i], round / SHAPE_COUNT, turned);
                draw_by_knobs(pair.canvases[i], round % SHAPE_COUNT, turned);
            }
            rastrum_screen_present(pair.screen);
            assert_shows(pair.screen, &pair.sheet, 1000 * round + frame);
            if (frame == 0)
                memcpy(plain.pixels, pair.sheet.pixels, sizeof(uint32_t) * 200 * 200);
            else if (turned != KNOB_COUNT)
                has_shown[turned] |=
                    memcmp(plain.pixels, pair.sheet.pixels, sizeof(uint32_t) * 200 * 200) != 0;
        }
    }
    for (int knob = 0; knob < KNOB_COUNT; knob++) {
        if (!has_shown[knob])
            fail_msg("knob %d changed no pixel, and so tests nothing", knob);
    }
    sheet_free(&plain);
    pair_free(&pair);
}

TEST(two_translucent_strokes_are_not_taken_for_one_with_two_parts)
{
    static const char *const frames[][2] = {{"M20 20L300 300M20 300L300 20", ""},
                                            {"M20 20L300 300", "M20 300L300 20"}};
    struct pair pair = pair_new(WIDTH, HEIGHT);
    struct rastrum_path *path = rastrum_path_new();

    for (int frame = 0; frame < 2; frame++) {
        for (int i = 0; i < 2; i++) {
            begin_frame(pair.canvases[i]);
            rastrum_set_color(pair.canvases[i], 0x80FFFFFF);
            rastrum_set_width(pair.canvases[i], 9);
            for (int call = 0; call < 2; call++) {
                rastrum_path_clear(path);
                rastrum_path_parse(path, frames[frame][call], NULL);
                rastrum_draw_path(pair.canvases[i], path);
            }
        }
        rastrum_screen_present(pair.screen);
        assert_shows(pair.screen, &pair.sheet, frame);
    }
    rastrum_path_destroy(path);
    pair_free(&pair);
}

#define TRACK_POINTS 4000

static struct rastrum_point track[TRACK_POINTS + 8];

static void draw_small_change(struct rastrum_canvas *canvas, int kind, int frame)
{
    const struct rastrum_point needle[] = {{20, 20}, {1260, 690 - frame}, {1258, 698 - frame}};
    struct rastrum_stop stops[2];

    /* Neither a stop's padding nor a setting that a shape does not heed may count as a change. */
    memset(stops, frame, sizeof stops);
    for (int i = 0; i < 2; i++) {
        stops[i].at = i;
        stops[i].argb = 0xFFFF0000U + 255U * i;
    }
    rastrum_set_text_size(canvas, 10 + frame);
    rastrum_set_antialias(canvas, kind == 6 ? RASTRUM_ANTIALIAS_OFF : RASTRUM_ANTIALIAS_FAST);
    if (kind < 3) {
        rastrum_set_dash(canvas, (double[]){5}, kind == 2, 0);
        rastrum_draw_polyline(canvas, track + (kind == 1 ? frame : 0), TRACK_POINTS + frame);
    } else if (kind == 3) {
        rastrum_draw_polyline(canvas, needle, 2);
    } else if (kind == 4) {
        rastrum_fill_polygon(canvas, needle, 3);
    } else if (kind == 5) {
        rastrum_set_width(canvas, 30);
        rastrum_set_linear_gradient(canvas, 300, 0, 900, 0, stops, 2);
        rastrum_draw_arc(canvas, 640, 360, 300, 300, 135, 390 + frame);
    } else {
        for (int i = 0; i < 30000; i++) {
            const int x = i * 677 % 1260 + (i == 29000 ? frame : 0), y = i * 389 % 701;

            if (kind == 6)
                rastrum_draw_line(canvas, x, y, x + i % 9, y + i % 7);
            else
                rastrum_fill_circle(canvas, x, y, 2);
        }
    }
}

/* Both buffers are blanked behind the screen's back, to see what the last frame writes. */
TEST(a_small_change_to_a_large_shape_writes_few_pixels)
{
    static const struct {
        const char *change;
        int most_cells; /* of the 920 */
    } kinds[] = {{"a track gains a point", 20},      {"and loses its oldest", 40},
                 {"a dashed one gains a point", 20}, {"a needle turns", 110},
                 {"a filled one does", 110},         {"a gauge moves", 30},
                 {"one of many lines does", 4},      {"one of many dots does", 4}};
    struct pair pair = pair_new(1280, 720);
    int stride;

    for (int i = 0; i < TRACK_POINTS + 8; i++)
        track[i] = (struct rastrum_point){640 + 600 * sin(i / 500.0), 360 + 340 * sin(i / 313.0)};
    for (int kind = 0; kind < 8; kind++) {
        const uint32_t *shown = NULL;
        int written = 0;

        for (int frame = 0; frame < 4; frame++) {
            begin_frame(pair.canvases[0]);
            draw_small_change(pair.canvases[0], kind, frame);
            rastrum_screen_present(pair.screen);
            shown = rastrum_screen_memory(pair.screen, &stride);
            if (frame < 3)
                memset((void *)shown, 0, (size_t)stride * 720);
        }
        for (int i = 0; i < 1280 * 720; i++)
            written += shown[i / 1280 * stride / 4 + i % 1280] != 0;
        if (written == 0 || written > kinds[kind].most_cells * 32 * 32)
            fail_msg("%s: %d pixels", kinds[kind].change, written);
    }
    pair_free(&pair);
}

static size_t bytes_in_use(void)
{
    const struct mallinfo2 heap = mallinfo2();

    return heap.uordblks + heap.hblkhd;
}

TEST(the_record_grows_to_its_bound_and_shrinks_again)
{
    struct pair pair = pair_new(WIDTH, HEIGHT);
    const size_t before = bytes_in_use();
    size_t most = 0;

    for (int i = 0; i < 1000000; i++) {
        const int x = between(0, WIDTH), y = between(0, HEIGHT);

        for (int j = 0; j < 2; j++) {
            if (i % 100 == 0)
                rastrum_set_color(pair.canvases[j], 0xFF000000 | i);
            if (i < 500000 || i % 4)
                rastrum_draw_line(pair.canvases[j], x, y, x + i % 5, y + i % 3);
            else
                rastrum_fill_circle(pair.canvases[j], x, y, 1);
        }
        if (i % 1000 == 0 && bytes_in_use() > most)
            most = bytes_in_use();
    }
    rastrum_screen_present(pair.screen);
    assert_shows(pair.screen, &pair.sheet, 0);
    /* The record's 16 MiB, and 2 of working memory. */
    assert_true(most <= before + (18 << 20));
    for (int frame = 0; frame < 64; frame++) {
        rastrum_draw_line(pair.canvases[0], frame, 0, frame, 9);
        rastrum_screen_present(pair.screen);
    }
    assert_true(bytes_in_use() <= before + (3 << 19));
    pair_free(&pair);
}

/* The edges of a stroke, counted by making them. */
static uint32_t edges_of(const struct rastrum_point *points, size_t count, const uint8_t *verbs,
                         const struct stroke *stroke)
{
    const struct box bounds = {0, 0, WIDTH, HEIGHT};
    struct storage edges = {0};
    struct outline outline;

    outline_begin(&outline, &edges, &bounds, &bounds, 0, NULL);
    stroke_figure(&outline, stroke, &(struct figure){points, count, verbs, false}, NULL);
    free(edges.data);
    return outline.count;
}

/* A part is repeated until it is just past the limit, where a bound that is too low would show. */
TEST(a_picture_refuses_every_shape_that_has_too_many_edges)
{
    static const struct {
        double width, dash, from, to;
        bool is_curved;
    } kinds[] = {{9, 0, 100, 200, false},  {60, 0, 100, 200, false}, {1, 0, -50, 550, false},
                 {1, 0.5, 10, 400, false}, {1, 0, 10, 400, true},    {40, 0, 100, 130, true},
                 {3, 2, -50, 550, true}};
    struct pair pair = pair_new(WIDTH, HEIGHT);
    struct rastrum_path *path = rastrum_path_new();

    for (size_t kind = 0; kind < sizeof kinds / sizeof *kinds; kind++) {
        const double dash = kinds[kind].dash;
        const bool is_curved = kinds[kind].is_curved;
        const struct stroke stroke = {kinds[kind].width,
                                      RASTRUM_CAP_ROUND,
                                      RASTRUM_JOIN_ROUND,
                                      {{dash, dash}, .period = 2 * dash, .count = dash ? 2 : 0}};
        struct rastrum_point p[31];
        uint8_t verbs[31] = {VERB_MOVE};

        for (int i = 0; i < 31; i++)
            p[i] = (struct rastrum_point){i % 2 ? kinds[kind].from : kinds[kind].to, 90 + 3 * i};
        memset(verbs + 1, is_curved ? VERB_CUBIC : VERB_LINE, 30);
        rastrum_path_clear(path);
        for (uint32_t copies =
                 RASTRUM_MAX_EDGES / 100 * 101 / edges_of(p, is_curved ? 11 : 31, verbs, &stroke) +
                 1;
             copies > 0; copies--) {
            rastrum_path_move(path, p[0].x, p[0].y);
            for (int i = 1; i < 31 && !is_curved; i++)
                rastrum_path_line(path, p[i].x, p[i].y);
            for (int i = 1; i < 31 && is_curved; i += 3)
                rastrum_path_cubic(path, p[i].x, p[i].y, p[i + 1].x, p[i + 1].y, p[i + 2].x,
                                   p[i + 2].y);
        }
        for (int i = 0; i < 2; i++) {
            rastrum_set_antialias(pair.canvases[i], RASTRUM_ANTIALIAS_AREA);
            rastrum_set_width(pair.canvases[i], stroke.width);
            rastrum_set_dash(pair.canvases[i], &dash, dash > 0, 0);
            assert_int_equal(rastrum_draw_path(pair.canvases[i], path), -E2BIG);
        }
    }
    assert_int_equal(rastrum_screen_present(pair.screen), 0);
    assert_shows(pair.screen, &pair.sheet, 0);
    rastrum_path_destroy(path);
    pair_free(&pair);
}

RUN_TESTS(T(a_long_figure_is_exact_however_it_changes_and_whatever_moves_over_it),
          T(a_point_that_moves_repaints_the_lines_beyond_its_neighbours),
          T(thin_lines_are_exact_as_some_of_them_move_or_change_colour),
          T(the_corner_that_closes_a_polygon_does_not_depend_on_a_far_one),
          T(an_image_whose_alpha_alone_changes_is_painted_again),
          T(the_boxes_that_are_painted_hold_every_change_and_share_no_pixel),
          T(a_large_arc_is_exact_as_its_end_moves),
          T(a_frame_that_differs_in_one_field_or_argument_is_painted_again),
          T(two_translucent_strokes_are_not_taken_for_one_with_two_parts),
          T(a_small_change_to_a_large_shape_writes_few_pixels),
          T(the_record_grows_to_its_bound_and_shrinks_again),
          T(a_picture_refuses_every_shape_that_has_too_many_edges))
