/* From a screen's two canvases to its buffers, against a wrapped canvas and a plain conversion. */
#include "support.h"

#include "frame/compositor.h"

#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

#define PANEL_WIDTH 150
#define PANEL_HEIGHT 61

static struct lock lock = LOCK_INIT;

static const char *const devices[] = {"memory",        "memory:xbgr8888", "memory:RGB888",
                                      "memory:BGR888", "memory:RGB565",   "memory:BGR565",
                                      "memory:RGB332", "memory:GREY8"};

/* The bytes of a colour in a format, from its name. Gives how many. */
static int bytes_of(int format, uint32_t rgb, uint8_t bytes[4])
{
    uint32_t r = rgb >> 16 & 0xFF, g = rgb >> 8 & 0xFF, b = rgb & 0xFF;
    uint32_t high = format % 2 ? b : r, low = format % 2 ? r : b;
    uint32_t pixel = format < 4    ? 0xFF000000 | high << 16 | g << 8 | low
                     : format < 6  ? high >> 3 << 11 | g >> 2 << 5 | low >> 3
                     : format == 6 ? r >> 5 << 5 | g >> 5 << 2 | b >> 6
                                   : (77 * r + 150 * g + 29 * b + 128) >> 8;

    memcpy(bytes, &pixel, 4);
    return 4 - format / 2;
}

static void assert_panel_shows(const uint8_t *memory, int stride, int format, int rotation,
                               const struct sheet *expected)
{
    for (int i = 0; i < expected->width * expected->height; i++) {
        int x = i % expected->width, y = i / expected->width;
        const int columns[] = {x, PANEL_WIDTH - 1 - y, PANEL_WIDTH - 1 - x, y};
        const int rows[] = {y, x, PANEL_HEIGHT - 1 - y, PANEL_HEIGHT - 1 - x};
        uint8_t bytes[4];
        int size = bytes_of(format, expected->pixels[i], bytes);

        if (memcmp(&memory[rows[rotation / 90] * stride + columns[rotation / 90] * size], bytes,
                   size) != 0)
            fail_msg("%s at %d degrees: pixel %d,%d", devices[format], rotation, x, y);
    }
}

/* The same for the same numbers, on any canvas. */
static void draw_something(struct rastrum_canvas *canvas, uint32_t kind, uint32_t pen,
                           const struct rastrum_point p[4])
{
    static const struct rastrum_stop stops[] = {
        {0, 0xFFFF8000}, {0.5, 0x400080FF}, {1, 0xFF20FF20}};
    struct rastrum_segment lines[200];
    uint32_t block[23 * 9];

    rastrum_reset(canvas);
    if (kind % 5 == 0)
        rastrum_set_clip(canvas, (int)p[2].x - 30, (int)p[2].y - 30, 61, 53);
    if (kind % 16 == 12) {
        for (int i = 0; i < 200; i++)
            lines[i] = (struct rastrum_segment){(int)p[i % 3].x, (int)p[i % 3].y,
                                                (int)p[3].x + i % 50, (int)p[3].y};
        rastrum_set_color(canvas, pen | 0xFF000000);
        rastrum_draw_lines(canvas, lines, 200);
        return;
    }
    random_pen(canvas, pen);
    if (kind % 7 == 0)
        rastrum_set_radial_gradient(canvas, p[1].x, p[1].y, 60, stops, 3);
    for (uint32_t i = 0; i < 23 * 9; i++)
        block[i] = i % 11 ? (pen + i) * 2654435761U : 0;
    if (kind % 16 == 13)
        rastrum_blend_pixels(canvas, (int)p[0].x, (int)p[0].y, block, 23, 9, 4 * 23);
    else if (kind % 16 == 14)
        rastrum_fill_mask(canvas, (int)p[0].x, (int)p[0].y, (uint8_t *)block, 23, 30, 24);
    else if (kind % 16 == 15)
        rastrum_clear(canvas, pen);
    else
        any_shape(canvas, kind, p);
}

static void draw_on_both(struct rastrum_canvas *canvas, struct sheet *sheet)
{
    uint32_t kind = next_random() >> 8, pen = next_random();
    struct rastrum_point points[4];

    random_points(points, 4, -10, kind % 3 ? 70 : 160);
    draw_something(canvas, kind, pen, points);
    draw_something(sheet->canvas, kind, pen, points);
}

static struct sheet turned_sheet(int rotation)
{
    return rotation % 180 ? sheet_new(PANEL_HEIGHT, PANEL_WIDTH)
                          : sheet_new(PANEL_WIDTH, PANEL_HEIGHT);
}

TEST(every_format_rotation_and_path_shows_the_picture_under_the_overlay)
{
    static const char *const paths[] = {"best", "scalar", "sse2"};

    for (int round = 0; round < 8 * 4 * 3; round++) {
        int format = round % 8, rotation = round / 8 % 4 * 90, stride;

        setenv("RASTRUM_SIMD", paths[round / 32], 1);
        struct rastrum_screen *screen =
            open_memory(devices[format], PANEL_WIDTH, PANEL_HEIGHT, rotation);
        unsetenv("RASTRUM_SIMD");
        struct sheet picture = turned_sheet(rotation), expected = turned_sheet(rotation);

        for (int frame = 0; frame < (round < 32 ? 40 : 12); frame++) {
            for (int i = 0; i < frame % 3; i++)
                draw_on_both(rastrum_screen_picture(screen), &picture);
            memcpy(expected.pixels, picture.pixels, sizeof(uint32_t) * PANEL_WIDTH * PANEL_HEIGHT);
            draw_on_both(rastrum_screen_overlay(screen), &expected);
            assert_int_equal(rastrum_screen_present(screen), 0);

            const uint8_t *memory = rastrum_screen_memory(screen, &stride);
            assert_panel_shows(memory, stride, format, rotation, &expected);
        }
        rastrum_screen_destroy(screen);
        sheet_free(&picture);
        sheet_free(&expected);
    }
}

TEST(a_smooth_line_on_the_overlay_keeps_what_the_overlay_has_beside_it)
{
    struct rastrum_screen *screen = open_memory("memory", 16, 16, 0);
    struct rastrum_canvas *overlay = rastrum_screen_overlay(screen);
    int stride;

    rastrum_clear(overlay, 0xFF0000FF);
    rastrum_set_antialias(overlay, RASTRUM_ANTIALIAS_FAST);
    rastrum_draw_line(overlay, 5, -5, 5, 20);
    rastrum_screen_present(screen);

    const uint32_t *row = rastrum_screen_memory(screen, &stride);
    for (int x = 0; x < 16; x++)
        assert_int_equal(row[x], x == 5 ? 0xFFFFFFFF : 0xFF0000FF);
    rastrum_screen_destroy(screen);
}

static uint16_t scanout[PANEL_HEIGHT][PANEL_WIDTH], glass[PANEL_HEIGHT][PANEL_WIDTH];

static void begin_frame(struct compositor *compositor)
{
    compositor_begin(compositor, 0,
                     &(struct surface){(uint8_t *)scanout, 2, sizeof scanout[0],
                                       *layout_of(RASTRUM_FORMAT_RGB565)});
}

/* As a panel on a bus would. Gives how many pixels were sent. */
static int send_frame(struct compositor *compositor)
{
    const struct changes changes = compositor_end(compositor);
    int sent = 0;

    for (const struct box *box = changes.boxes; box < changes.boxes + changes.count; box++) {
        for (int y = box->top; y < box->bottom; y++) {
            for (int x = box->left; x < box->right; x++, sent++)
                glass[y][x] = scanout[y][x];
        }
    }
    return sent;
}

TEST(one_buffer_is_told_all_that_changed_and_nothing_when_a_frame_is_drawn_again)
{
    for (int rotation = 0; rotation < 360; rotation += 90) {
        struct sheet picture = turned_sheet(rotation), expected = turned_sheet(rotation);
        struct compositor compositor;
        struct rastrum_point points[4];

        assert_true(compositor_init(&compositor, &lock) == 0 &&
                    compositor_fit(&compositor, PANEL_WIDTH, PANEL_HEIGHT, rotation, 1) == 0);
        for (uint32_t frame = 0, kind = 0, pen = 0; frame < 300; frame++) {
            if (frame % 2 == 0) {
                kind = next_random() >> 8;
                pen = next_random();
                random_points(points, 4, -10, 100);
            }
            if (frame % 3 != 0)
                draw_on_both(compositor.picture, &picture);
            else
                rastrum_copy_pixels(compositor.picture, 0, 0, picture.pixels, picture.width,
                                    picture.height, 4 * picture.width, RASTRUM_FORMAT_XRGB8888);
            memcpy(expected.pixels, picture.pixels, sizeof(uint32_t) * PANEL_WIDTH * PANEL_HEIGHT);
            begin_frame(&compositor);
            draw_something(compositor.overlay, kind, pen, points);
            draw_something(expected.canvas, kind, pen, points);

            int sent = send_frame(&compositor);
            assert_panel_shows((uint8_t *)glass, sizeof glass[0], 4, rotation, &expected);
            if (frame % 6 == 3)
                assert_int_equal(sent, 0);
        }
        compositor_finish(&compositor);
        sheet_free(&picture);
        sheet_free(&expected);
    }
}

/* More of each than a trail holds, in patterns that differ in nothing but where the dashes fall. */
static void draw_bands(struct rastrum_canvas *canvas, int frame)
{
    static const double patterns[][2] = {{4, 3}, {3, 4}, {0, 900}, {0, 5}};
    const int count = frame % 40 < 30 ? 1 : 70, turn = frame / 10;

    rastrum_reset(canvas);
    for (int i = 0; i < count; i++) {
        rastrum_set_dash(canvas, NULL, 0, 0);
        rastrum_draw_circle(canvas, 30 + i % 3, 30, (turn + 2 * i + (frame % 10 == 7)) % 29);
        rastrum_set_dash(canvas, patterns[frame % 10 / 2 - frame % 10 / 8],
                         frame % 10 / 2 == 3 ? 0 : 2, 2 + frame % 2);
        rastrum_draw_line(canvas, 70 - turn * 3 % 80, i - 5, turn * 7 % 60, 64 - i);
    }
}

TEST(thin_bands_are_sent_when_they_change_and_erased_whole)
{
    for (int rotation = 0; rotation < 360; rotation += 90) {
        struct sheet expected = turned_sheet(rotation);
        struct compositor compositor;

        assert_true(compositor_init(&compositor, &lock) == 0 &&
                    compositor_fit(&compositor, PANEL_WIDTH, PANEL_HEIGHT, rotation, 1) == 0);
        for (int frame = 0; frame < 200; frame++) {
            for (int i = 0; i < 2; i++) {
                struct rastrum_canvas *canvas = i ? compositor.picture : expected.canvas;

                rastrum_reset(canvas);
                rastrum_set_linear_gradient(
                    canvas, 0, 0, 50, 60, (struct rastrum_stop[]){{0, 0xFFC00000}, {1, 0xFF00C0C0}},
                    2);
                rastrum_fill_rect(canvas, 0, 0, 200, 200);
            }
            begin_frame(&compositor);
            draw_bands(compositor.overlay, frame);
            draw_bands(expected.canvas, frame);
            send_frame(&compositor);
            assert_panel_shows((uint8_t *)glass, sizeof glass[0], 4, rotation, &expected);
        }
        compositor_finish(&compositor);
        sheet_free(&expected);
    }
}

/* Scanout memory with a page for each row, of which only the one last written is writable. */
static struct {
    uint8_t *rows, *open_row;
    size_t page;
    volatile int row_changes;
} watched;

static void open_row(int signal, siginfo_t *fault, void *context)
{
    (void)signal, (void)context;
    if (watched.open_row)
        mprotect(watched.open_row, watched.page, PROT_NONE);
    watched.open_row = watched.rows + (size_t)((uint8_t *)fault->si_addr - watched.rows) /
                                          watched.page * watched.page;
    if (mprotect(watched.open_row, watched.page, PROT_READ | PROT_WRITE) != 0)
        abort();
    watched.row_changes++;
}

#define SIDE 200

static void fill_something(struct rastrum_canvas *canvas, int kind)
{
    static const struct rastrum_stop stops[] = {{0, 0xFFFF8000}, {1, 0x800080FF}};

    rastrum_reset(canvas);
    rastrum_set_color(canvas, kind % 2 ? 0x80FF0000 : 0xFFFF0000);
    if (kind >= 10)
        rastrum_set_linear_gradient(canvas, 0, 0, 150, 90, stops, 2);
    if (kind / 2 % 5 == 0) {
        rastrum_fill_rect(canvas, 10, 20, 180, 170);
    } else if (kind / 2 == 1) {
        rastrum_fill_circle(canvas, 100, 100, 90);
    } else if (kind / 2 == 2) {
        rastrum_fill_polygon(canvas, (struct rastrum_point[]){{5, 9}, {190, 30}, {70, 195}}, 3);
    } else if (kind / 2 == 3) {
        rastrum_clear(canvas, rastrum_get_color(canvas));
    } else {
        rastrum_set_width(canvas, 90);
        rastrum_draw_line(canvas, 50, 60, 150, 140);
    }
}

/* Across the rows, each of the 20,000 pixels or more would be a change of row. */
TEST(a_fill_on_the_overlay_writes_along_scanout_s_rows_however_it_is_turned)
{
    struct sigaction before;

    watched.page = (size_t)sysconf(_SC_PAGESIZE);
    watched.rows =
        mmap(NULL, SIDE * watched.page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    sigaction(SIGSEGV, &(struct sigaction){.sa_sigaction = open_row, .sa_flags = SA_SIGINFO},
              &before);
    for (int round = 0; round < 4 * 11; round++) {
        struct compositor compositor;

        assert_true(compositor_init(&compositor, &lock) == 0 &&
                    compositor_fit(&compositor, SIDE, SIDE, round % 4 * 90, 2) == 0);
        compositor_begin(&compositor, 0,
                         &(struct surface){watched.rows, 4, (ptrdiff_t)watched.page,
                                           *layout_of(RASTRUM_FORMAT_XRGB8888)});
        watched.row_changes = 0;
        mprotect(watched.rows, SIDE * watched.page, PROT_NONE);
        fill_something(compositor.overlay, round / 4);
        mprotect(watched.rows, SIDE * watched.page, PROT_READ | PROT_WRITE);
        /* A gradient's first rows go across, while the overlay may yet prove to be a pointer. */
        assert_in_range(watched.row_changes, 150, round / 4 < 10 ? 2 * SIDE : 6 * SIDE);
        compositor_finish(&compositor);
    }
    sigaction(SIGSEGV, &before, NULL);
    munmap(watched.rows, SIDE * watched.page);
}

TEST(a_change_too_faint_for_the_panel_is_not_sent)
{
    struct compositor compositor;

    assert_true(compositor_init(&compositor, &lock) == 0 &&
                compositor_fit(&compositor, PANEL_WIDTH, PANEL_HEIGHT, 0, 1) == 0);
    for (int frame = 0; frame < 3; frame++) {
        rastrum_clear(compositor.picture, frame == 0 ? 0xFF404040 : 0xFF474347);
        if (frame == 2)
            rastrum_fill_rect(compositor.picture, 13, 5, 9, 6);
        begin_frame(&compositor);
        assert_int_equal(send_frame(&compositor),
                         frame == 0 ? PANEL_WIDTH * PANEL_HEIGHT : (frame - 1) * 9 * 6);
    }
    compositor_finish(&compositor);
}

TEST(a_new_size_scales_and_centres_the_picture)
{
    struct compositor compositor;

    assert_true(compositor_init(&compositor, &lock) == 0 &&
                compositor_fit(&compositor, 30, 20, 0, 2) == 0);
    rastrum_set_color(compositor.picture, 0xFF123456);
    rastrum_draw_line(compositor.picture, 3, 7, 12, 7);

    /* Twice the size, 10 rows down. */
    assert_int_equal(compositor_fit(&compositor, 60, 60, 0, 2), 0);
    for (int y = 0; y < 60; y++) {
        for (int x = 0; x < 60; x++)
            assert_int_equal(rastrum_canvas_pixel(compositor.picture, x, y),
                             x >= 6 && x < 26 && y >= 24 && y < 26 ? 0xFF123456 : 0xFF000000);
    }
    compositor_finish(&compositor);
}

TEST(a_memory_display_refuses_what_it_cannot_be)
{
    struct rastrum_screen *screen = rastrum_screen_new();

    rastrum_screen_set_device(screen, "memory:YUV");
    assert_int_equal(rastrum_screen_open(screen, 0), -EINVAL);
    assert_non_null(strstr(rastrum_screen_error(screen), "RGB565"));
    rastrum_screen_set_device(screen, "memory");
    rastrum_screen_set_mode(screen, 40000, 10, 0);
    assert_int_equal(rastrum_screen_open(screen, 0), -ERANGE);
    rastrum_screen_destroy(screen);
}

TEST(scrolling_moves_a_block_as_a_copy_of_it_would)
{
    for (int round = 0; round < 64; round++) {
        const int format = round % 8, rotation = round / 8 % 4 * 90;
        const int x = between(0, 20), y = between(0, 20), dx = between(-30, 30);
        const int dy = round % 3 ? between(-30, 30) : 0;
        struct rastrum_screen *screen =
            open_memory(devices[format], PANEL_WIDTH, PANEL_HEIGHT, rotation);
        struct rastrum_canvas *picture = rastrum_screen_picture(screen);
        struct sheet before = turned_sheet(rotation), after = turned_sheet(rotation);
        int stride;

        for (int i = 0; i < PANEL_WIDTH * PANEL_HEIGHT; i++)
            after.pixels[i] = before.pixels[i] = next_random();
        rastrum_copy_pixels(picture, 0, 0, before.pixels, before.width, before.height,
                            4 * before.width, RASTRUM_FORMAT_XRGB8888);
        rastrum_screen_present(screen);
        rastrum_screen_present(screen);
        rastrum_set_clip(picture, 3, 5, 50, 50);
        assert_int_equal(rastrum_scroll(picture, x, y, 40, 40, dx, dy), 0);
        assert_int_equal(rastrum_scroll(picture, x, y, 400, 40, dx, dy), -EINVAL);
        rastrum_screen_present(screen);
        for (int i = 0; i < 40 * 40; i++) {
            const int to_x = x + i % 40 + dx, to_y = y + i / 40 + dy;

            if (to_x >= 3 && to_x < 53 && to_y >= 5 && to_y < 55)
                after.pixels[to_y * after.width + to_x] =
                    before.pixels[(to_y - dy) * after.width + to_x - dx];
        }

        const uint8_t *memory = rastrum_screen_memory(screen, &stride);
        assert_panel_shows(memory, stride, format, rotation, &after);
        rastrum_screen_destroy(screen);
        sheet_free(&before);
        sheet_free(&after);
    }
}

/* A pixel's level, from 0 to 1. `shift` is where green is, in a format that has colours. */
static double level_at(const uint8_t *row, int x, int pixel_bits, int shift, int bits)
{
    uint16_t word = 0;

    memcpy(&word, row + x * pixel_bits / 8, (size_t)(pixel_bits + 7) / 8);
    return (word >> (x * pixel_bits % 8 + shift) & ((1 << bits) - 1)) / ((1 << bits) - 1.0);
}

TEST(dithering_keeps_each_grey_s_mean_and_a_change_to_its_own_pixel)
{
    static const struct {
        const char *device;
        int pixel_bits, shift, bits;
    } kinds[] = {{"memory:RGB565", 16, 5, 6},
                 {"memory:RGB332", 8, 2, 3},
                 {"memory:GREY4", 4, 0, 4},
                 {"memory:mono1", 1, 0, 1}};

    for (int kind = 0; kind < 4; kind++) {
        struct rastrum_screen *screen = rastrum_screen_new();
        const double step = 1.0 / ((1 << kinds[kind].bits) - 1);
        double first[64];
        int stride;

        rastrum_screen_set_device(screen, kinds[kind].device);
        rastrum_screen_set_mode(screen, 16, 16, 0);
        assert_int_equal(rastrum_screen_open(screen, RASTRUM_SCREEN_DITHER), 0);
        for (uint32_t frame = 0; frame < 512; frame++) {
            struct rastrum_canvas *picture = rastrum_screen_picture(screen);
            const uint32_t grey = frame / 2;
            double mean = 0;

            if (frame % 2)
                rastrum_draw_point(picture, 7, 7);
            else
                rastrum_clear(picture, 0xFF000000 | grey * 0x010101);
            rastrum_screen_present(screen);

            const uint8_t *memory = rastrum_screen_memory(screen, &stride);
            for (int i = 0; i < 64; i++) {
                const double level =
                    level_at(memory + (ptrdiff_t)(i / 8) * stride, i % 8, kinds[kind].pixel_bits,
                             kinds[kind].shift, kinds[kind].bits);

                assert_true(frame % 2 ? level == (i == 63 ? 1 : first[i])
                                      : fabs(level - grey / 255.0) <= step);
                first[i] = level;
                mean += level / 64;
            }
            assert_true(frame % 2 || fabs(mean - grey / 255.0) <= step / 128 + 0.75 / 255);
        }
        rastrum_screen_destroy(screen);
    }
}

RUN_TESTS(T(every_format_rotation_and_path_shows_the_picture_under_the_overlay),
          T(a_smooth_line_on_the_overlay_keeps_what_the_overlay_has_beside_it),
          T(one_buffer_is_told_all_that_changed_and_nothing_when_a_frame_is_drawn_again),
          T(thin_bands_are_sent_when_they_change_and_erased_whole),
          T(a_fill_on_the_overlay_writes_along_scanout_s_rows_however_it_is_turned),
          T(a_change_too_faint_for_the_panel_is_not_sent),
          T(scrolling_moves_a_block_as_a_copy_of_it_would),
          T(dithering_keeps_each_grey_s_mean_and_a_change_to_its_own_pixel),
          T(a_new_size_scales_and_centres_the_picture),
          T(a_memory_display_refuses_what_it_cannot_be))
