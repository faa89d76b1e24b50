/* A screen's picture records its calls. A wrapped canvas, which draws at once, is the reference. */
#include "support.h"

#include <rastrum/media.h>

#include <dirent.h>
#include <unistd.h>

#define WIDTH 333
#define HEIGHT 250
#define SCRIPT_LENGTH 24

/* One call and its pen, all made from a seed, so that it can be made again or on another canvas. */
struct dice {
    uint64_t state;
};

static uint32_t roll(struct dice *dice)
{
    dice->state = dice->state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(dice->state >> 32);
}

static double roll_place(struct dice *dice)
{
    static const double strange[] = {NAN, 3e9, -1e7, 40000, -2e9};
    const uint32_t bits = roll(dice);

    return bits % 150 == 0 ? strange[bits / 150 % 5] : (bits >> 8) % 1500 / 4.0 - 30;
}

static int32_t whole(double place)
{
    return fabs(place) < 2.1e9 ? (int32_t)place : 7;
}

static void roll_pen(struct rastrum_canvas *canvas, struct dice *dice,
                     const struct rastrum_point *p)
{
    const uint32_t bits = roll(dice), pen = roll(dice);
    const struct rastrum_stop stops[] = {{0, 0xFFFF8000}, {1, pen | (bits & 1 ? 0xFF000000 : 0)}};

    rastrum_reset(canvas);
    rastrum_set_color(canvas, pen | 0xFF000000);
    if (bits % 4 > 0)
        random_pen(canvas, pen);
    if (bits % 5 == 0)
        rastrum_set_clip(canvas, whole(p[2].x) % 400, whole(p[2].y) % 400, 91, 73);
    if (bits % 7 == 0)
        rastrum_set_linear_gradient(canvas, p[1].x, p[1].y, p[3].x, p[3].y, stops, 2);
    if (bits % 11 == 0)
        rastrum_rotate(canvas, bits % 80);
    if (bits % 13 < 2)
        rastrum_scale(canvas, bits % 97 ? 1.28 : 0, bits % 13 ? 1.28 : 0.4);
    if (bits % 17 == 0)
        rastrum_set_opacity(canvas, 0.6);
    if (bits % 19 < 2)
        rastrum_set_algorithm(canvas, RASTRUM_ALGORITHM_MIDPOINT + bits % 19);
    rastrum_set_fill_rule(canvas, pen >> 30 & 1);
    rastrum_set_text_size(canvas, 6 + pen % 50);
    rastrum_set_text_align(canvas, (pen >> 24) % 3);
}

static int draw_many_lines(struct rastrum_canvas *canvas, struct dice *dice, uint32_t reach)
{
    int status = 0;

    for (int i = 0; i < (reach < 40 ? 300 : 12); i++) {
        const int32_t x = (int32_t)(roll(dice) % 360) - 9, y = (int32_t)(roll(dice) % 270) - 9;
        const int32_t dx = (int32_t)(roll(dice) % reach - reach / 2);

        status |= rastrum_draw_line(
            canvas, x, y, x + dx, y + (int32_t)(roll(dice) % reach - reach / 2) / (1 + i % 2 * 7));
    }
    return status;
}

/* The pixels are spoilt as soon as the call returns. */
static int draw_block(struct rastrum_canvas *canvas, uint32_t kind, int32_t x, int32_t y)
{
    uint32_t block[70 * 70];
    void *pixels;
    int status = 0;

    for (uint32_t i = 0; i < 70 * 70; i++)
        block[i] = (kind + i) * 2654435761U | (kind & 8 ? 0xFF000000 : 0);
    if (kind % 5 == 0) {
        status = rastrum_blend_pixels(canvas, x, y, block, 61, 70, 4 * 70);
    } else if (kind % 5 == 1) {
        status = rastrum_fill_mask(canvas, x, y, (uint8_t *)block + 69 * 70L, 61, 70, -70);
    } else if (kind % 5 == 2) {
        status = rastrum_copy_pixels(canvas, x, y, block, 70, 70, 4 * 70, kind / 5 % 8);
    } else {
        struct rastrum_stamp *stamp = rastrum_stamp_new(70, 70, kind % 5 == 3 ? 1 : 4, &pixels);

        memcpy(pixels, block, kind % 5 == 3 ? sizeof block / 4 : sizeof block);
        rastrum_draw_stamp(canvas, x, y, stamp);
        rastrum_stamp_destroy(stamp);
    }
    memset(block, 0x55, sizeof block);
    __asm__("" : : "r"(block) : "memory");
    return status;
}

static int draw_path(struct rastrum_canvas *canvas, uint32_t kind, const struct rastrum_point *p)
{
    struct rastrum_path *path = rastrum_path_new();

    rastrum_path_move(path, p[0].x, p[0].y);
    rastrum_path_quadratic(path, p[1].x, p[1].y, p[2].x, p[2].y);
    rastrum_path_parse(path, "M90 90a40 25 30 1 0 30 10z", NULL);

    const int status = (kind % 2 ? rastrum_draw_path : rastrum_fill_path)(canvas, path);
    rastrum_path_destroy(path);
    return status;
}

static int make_call(struct rastrum_canvas *canvas, uint32_t seed)
{
    struct dice dice = {seed};
    const uint32_t kind = (roll(&dice), roll(&dice)), more = kind / 32;
    struct rastrum_point p[4];

    for (int i = 0; i < 4; i++) {
        p[i].x = roll_place(&dice);
        p[i].y = roll_place(&dice);
    }
    roll_pen(canvas, &dice, p);
    switch (kind % 32) {
    case 0:
        rastrum_clear(canvas, more % 3 ? kind & 0x7FFFFFFF : kind | 0xFF000000);
        return 0;
    case 1:
        return more % 4 ? 0 : rastrum_scroll(canvas, 9, 20, 200, 150, whole(p[0].x) % 40, -5);
    case 2:
    case 3:
        return draw_many_lines(canvas, &dice, kind % 2 ? 3 + more % 30 : 700);
    case 4:
    case 5:
    case 6:
        return draw_block(canvas, more, whole(p[0].x), whole(p[0].y));
    case 7:
    case 8:
    case 9:
        return rastrum_fill_rounded_rect(canvas, floor(p[0].x / 32) * 32, p[0].y, p[1].x, p[1].y,
                                         more % 3 * 9);
    case 10:
        return draw_path(canvas, more, p);
    case 11:
        return rastrum_draw_point(canvas, p[0].x, p[0].y);
    case 12:
        return rastrum_draw_sector(canvas, p[0].x, p[0].y, 60, p[1].x, p[1].y);
    case 13:
        return rastrum_draw_text(canvas, p[0].x, p[0].y, "(ÅÇ|j_@}");
    default:
        /* Its lines take whole numbers. */
        for (int i = 0; more % 12 < 2 && i < 2; i++)
            p[i] = (struct rastrum_point){whole(p[i].x), whole(p[i].y)};
        return any_shape(canvas, more, p);
    }
}

/* A script is drawn again and again with a few changes, as programs do, or with no clearing. */
TEST(no_program_can_tell_a_picture_from_a_wrapped_canvas)
{
    const char *length = getenv("RASTRUM_SOAK");
    uint32_t script[SCRIPT_LENGTH] = {0};

    for (int threads = 1; threads <= 3; threads += 2) {
        struct rastrum_screen *screen = open_memory("memory", WIDTH, HEIGHT, 0);
        struct rastrum_canvas *picture = rastrum_screen_picture(screen);
        struct sheet sheet = sheet_new(WIDTH, HEIGHT);

        rastrum_set_threads(picture, threads);
        for (int frame = 0; frame < (length ? strtol(length, NULL, 10) : 100); frame++) {
            const uint32_t habits = next_random() >> 8;

            for (int i = frame % 10 ? (int)(habits % 3) : SCRIPT_LENGTH; i > 0; i--) {
                const int changed = frame % 10 ? between(0, SCRIPT_LENGTH - 1) : i - 1;

                script[changed] = next_random();
            }
            for (int i = 0; i < 2 && habits % 7 != 0; i++) {
                rastrum_reset(i ? picture : sheet.canvas);
                rastrum_clear(i ? picture : sheet.canvas, 0xFF203040);
            }
            for (int i = 0; i < SCRIPT_LENGTH; i++) {
                assert_int_equal(make_call(picture, script[i]), make_call(sheet.canvas, script[i]));
                if (habits % 5 == 0 && i % 7 == 3)
                    assert_int_equal(rastrum_canvas_pixel(picture, 9 * i, 99),
                                     rastrum_canvas_pixel(sheet.canvas, 9 * i, 99));
            }
            if (habits % 11 == 0)
                continue;
            assert_int_equal(rastrum_screen_present(screen), 0);
            assert_shows(screen, &sheet, frame);
        }
        rastrum_screen_destroy(screen);
        sheet_free(&sheet);
    }
}

TEST(a_frame_with_no_change_is_not_flipped_to_or_written)
{
    struct rastrum_screen *screen = open_memory("memory", WIDTH, HEIGHT, 0);
    struct rastrum_canvas *picture = rastrum_screen_picture(screen);
    struct rastrum_font *font = rastrum_font_find("sans", NULL);
    struct rastrum_image *image = rastrum_image_new((uint32_t[]){0x80FF0000, 0xFF00FF00}, 2, 1);
    uint32_t *before = NULL;
    int stride;

    for (int frame = 0; frame < 8; frame++) {
        rastrum_reset(picture);
        rastrum_clear(picture, 0xFF102030);
        rastrum_image_draw(image, picture, 10, 10, 300, 200);
        rastrum_font_draw(font, picture, 20, 50, frame < 6 ? "21.5" : "21.6");
        rastrum_draw_line(picture, 0, 0, 300, 200);
        if (frame >= 3)
            rastrum_fill_circle(rastrum_screen_overlay(screen), 200, 200, 3);
        rastrum_screen_present(screen);

        uint32_t *shown = rastrum_screen_memory(screen, &stride);
        if (!shown)
            abort();
        assert_int_equal(shown != before, frame % 3 == 0);
        /* A pixel far from the digit and the overlay is written once in each buffer. */
        assert_int_equal(shown[5 * stride / 4 + 330] != 0, frame == 0 || frame == 3);
        shown[5 * stride / 4 + 330] = 0;
        before = shown;
    }
    rastrum_image_destroy(image);
    rastrum_font_destroy(font);
    rastrum_screen_destroy(screen);
}

TEST(an_overlay_sees_what_the_picture_gets_after_it_has_begun)
{
    struct rastrum_screen *screen = open_memory("memory", 40, 40, 0);
    struct rastrum_canvas *overlay = rastrum_screen_overlay(screen);

    rastrum_draw_line(rastrum_screen_picture(screen), 0, 5, 39, 5);
    assert_int_equal(rastrum_canvas_pixel(overlay, 9, 5), 0xFFFFFFFF);
    rastrum_screen_destroy(screen);
}

/* How often the threads but this one have been given a processor. */
static long count_wakings(void)
{
    DIR *tasks = opendir("/proc/self/task");
    char path[300], line[100];
    long count = 0;

    for (const struct dirent *task; (task = readdir(tasks));) {
        const long id = strtol(task->d_name, NULL, 10);

        snprintf(path, sizeof path, "/proc/self/task/%s/status", task->d_name);
        FILE *file = id > 0 && id != getpid() ? fopen(path, "r") : NULL;
        bool is_ours = false;
        while (file && fgets(line, sizeof line, file)) {
            is_ours |= strcmp(line, "Name:\trastrum-draw\n") == 0;
            if (is_ours && strncmp(line, "voluntary", 9) == 0)
                count += strtol(strchr(line, ':') + 1, NULL, 10);
        }
        if (file)
            fclose(file);
    }
    closedir(tasks);
    return count;
}

TEST(a_small_frame_wakes_no_thread)
{
    struct rastrum_screen *screen = open_memory("memory", 1920, 1080, 0);
    struct rastrum_canvas *picture = rastrum_screen_picture(screen);
    long wakings[3];

    rastrum_set_threads(picture, 2);
    for (int frame = 0; frame < 150; frame++) {
        rastrum_clear(picture, frame < 100 ? 0xFF000040 : 0xFF000000 | frame);
        rastrum_fill_circle(picture, 500 + frame, 500, 20);
        rastrum_screen_present(screen);
        if (frame % 50 == 49) {
            usleep(50000);
            wakings[frame / 50] = count_wakings();
        }
    }
    assert_in_range(wakings[1], wakings[0], wakings[0] + 2);
    assert_true(wakings[2] > wakings[1]);
    rastrum_screen_destroy(screen);
}

RUN_TESTS(T(no_program_can_tell_a_picture_from_a_wrapped_canvas),
          T(a_frame_with_no_change_is_not_flipped_to_or_written),
          T(an_overlay_sees_what_the_picture_gets_after_it_has_begun),
          T(a_small_frame_wakes_no_thread))
