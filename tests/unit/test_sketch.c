/* The editor with no device, and what its frames cost in scanout memory. */
#include "support.h"

#include "drawing/raster.h"
#include "sketch/editor.h"

#include <linux/input-event-codes.h>
#include <unistd.h>

static struct document document;
static struct editor editor;

static void open_text(const char *text, size_t length, struct size screen, bool has_toolbar)
{
    struct problem problem;
    FILE *file = tmpfile();

    fwrite(text, 1, length, file);
    rewind(file);
    assert_true(document_load(&document, fileno(file), "test", &problem) &&
                document_begin(&document, screen));
    document_index(&document, screen);
    fclose(file);
    editor_init(&editor, &document, screen, has_toolbar);
}

static char *save_and_close(void)
{
    char *text;
    size_t length;
    FILE *file = open_memstream(&text, &length);

    document_write(&document, file);
    fclose(file);
    editor_finish(&editor);
    document_finish(&document);
    return text;
}

static uint32_t held;

static void point(enum rastrum_event_type type, int x, int y)
{
    editor_handle(&editor,
                  &(struct rastrum_event){type, x, y, RASTRUM_POINTER_MOUSE, .modifiers = held,
                                          .button = RASTRUM_BUTTON_LEFT});
}

static void drag(struct rastrum_segment line)
{
    point(RASTRUM_EVENT_PRESS, line.x0, line.y0);
    point(RASTRUM_EVENT_MOTION, line.x1, line.y1);
    point(RASTRUM_EVENT_RELEASE, line.x1, line.y1);
}

static void key(uint32_t code, uint32_t character, uint32_t modifiers)
{
    editor_handle(&editor, &(struct rastrum_event){RASTRUM_EVENT_KEY_DOWN, .modifiers = modifiers,
                                                   .key = code, .character = character});
}

TEST(random_edits_undo_redo_save_and_load)
{
    for (int round = 0; round < 6; round++) {
        const char *start =
            round % 2 ? "size 150 130\nclear navy\ndash 4 2\ntext 20 50 \"a \\\"b\\\"\"\n" : "";
        struct sheet live = sheet_new(200, 200), first = sheet_new(200, 200),
                     last = sheet_new(200, 200);

        open_text(start, strlen(start), (struct size){200, 200}, false);
        editor_paint_picture(&editor, first.canvas);
        editor.needs_repaint = true;
        for (int i = 0; i < 150; i++) {
            key(0, "lprcebfsssssia1234[]dwxomtvk"[next_random() % 28], 0);
            drag(random_segment(0, 199));
            if (editor.caption.is_on) {
                key(0, "Wg\\\""[i % 4], 0);
                key(KEY_ENTER, 0, 0);
            }
            if (i % 7 == 0)
                key(0, "dcvx"[next_random() % 4], RASTRUM_MODIFIER_CTRL);
            if (i % 9 == 0)
                key(i % 2 ? KEY_DELETE : KEY_ENTER, 0, 0);
            editor_paint_picture(&editor, live.canvas);
        }
        key(KEY_ESC, 0, 0);
        key(KEY_ESC, 0, 0);
        editor_paint_picture(&editor, live.canvas);
        assert_true(document.done > 40);
        memcpy(last.pixels, live.pixels, sizeof(uint32_t) * 200 * 200);
        while (document_undo(&document))
            editor_paint_picture(&editor, live.canvas);
        assert_same_picture(&live, &first);
        while (document_redo(&document))
            editor_paint_picture(&editor, live.canvas);
        assert_same_picture(&live, &last);

        char *saved = save_and_close();
        open_text(saved, strlen(saved), (struct size){200, 200}, false);
        editor_paint_picture(&editor, live.canvas);
        assert_same_picture(&live, &last);
        free(save_and_close());
        free(saved);
        sheet_free(&live);
        sheet_free(&first);
        sheet_free(&last);
    }
}

TEST(a_written_drawing_keeps_its_words)
{
    const char *text = "# plan\nCOLOR Red # warm\n\nline 10 10 50 10 # wall\ntext 5 90 \"hi\"\n";

    open_text(text, strlen(text), (struct size){200, 200}, false);
    drag((struct rastrum_segment){52, 12, 100, 100}); /* starts near an end */
    key(0, 's', 0);
    drag((struct rastrum_segment){20, 11, 25, 31});

    char *saved = save_and_close();
    assert_string_equal(saved, "# plan\nCOLOR Red # warm\n\nline 15 30 55 30  # wall\ntext 5 90 "
                               "\"hi\"\ncolor #ffffff\nline 50 10 100 100\n");
    free(saved);
}

static void open_small(const char *text)
{
    open_text(text, strlen(text), (struct size){200, 200}, false);
}

static void assert_saved(const char *expected)
{
    char *saved = save_and_close();

    assert_string_equal(saved, expected);
    free(saved);
}

TEST(a_small_shape_moves_from_anywhere_on_it_and_resizes_by_a_handle)
{
    open_small("rect 100 100 9 9\n");
    key(0, 's', 0);
    drag((struct rastrum_segment){104, 104, 114, 104});
    drag((struct rastrum_segment){118, 108, 118, 118}); /* its very corner */
    drag((struct rastrum_segment){125, 125, 135, 130}); /* ten pixels out from that */
    assert_saved("rect 110 110 19 14\n");
}

TEST(several_change_as_one_step)
{
    const char *text = "line 10 10 50 10\ncircle 30 60 20\nline 10 150 190 150\n";

    open_small(text);
    key(0, 's', 0);
    drag((struct rastrum_segment){100, 160, 2, 2}); /* round two, and half of the third */
    held = RASTRUM_MODIFIER_SHIFT;
    drag((struct rastrum_segment){50, 60, 50, 60});
    drag((struct rastrum_segment){90, 150, 90, 150});
    held = 0;
    drag((struct rastrum_segment){90, 150, 93, 170});
    key(0, 'd', RASTRUM_MODIFIER_CTRL);
    key(0, '2', 0);
    key(KEY_DELETE, 0, 0);
    key(0, 'z', RASTRUM_MODIFIER_CTRL);
    for (int i = 0; i < 6; i++)
        key(0, i < 3 ? 'z' : 'y', RASTRUM_MODIFIER_CTRL);
    assert_saved("line 13 30 53 30\ncircle 30 60 20\nline 13 170 193 170\ncolor #ff453a\nline 23 "
                 "40 63 40\nline 23 180 203 180\n");
}

TEST(snapping_goes_by_the_screen_s_distance)
{
    open_small("size 200 200\nline 20 100 180 100\n");
    drag((struct rastrum_segment){103, 97, 60, 104});
    point(RASTRUM_EVENT_MOTION, 150, 100);
    for (int i = 0; i < 4; i++)
        key(KEY_KPPLUS, 0, 0);
    drag((struct rastrum_segment){150, 104, 150, 112}); /* four times as large */
    assert_saved("size 200 200\nline 20 100 180 100\nline 100 100 60 100\nline 150 100 150 103\n");
}

TEST(what_it_cannot_edit_is_shown_and_saved_whole)
{
    const char *text = "font \"DejaVu Serif\"\nline 5 5 90 5\ntext 9 40 \"smooth\"\nsave\n"
                       "gradient linear 0 0 200 0 red blue\ntranslate 100 100\nrotate 30\n"
                       "fill path \"M0 0h60v40z\"\nrestore\nwidth 9\nchart 9 120 60 60 1 3 2\n"
                       "image 0 0 9 9 \"missing.png\"\nbutton b 0 0 9 9\nscale 2\n";
    struct sheet live = sheet_new(200, 200), again = sheet_new(200, 200);

    open_small(text);
    assert_int_equal(document.parser.excused.line, 12);
    assert_saved(text);
    open_small(text);
    drag((struct rastrum_segment){120, 20, 190, 60});
    key(0, 's', 0);
    drag((struct rastrum_segment){40, 5, 40, 5});
    key(0, 'a', 0); /* after this line, the text must still be smooth */
    drag((struct rastrum_segment){130, 130, 150, 150});
    key(0, '5', 0);
    editor_paint_picture(&editor, live.canvas);
    assert_int_equal(rastrum_canvas_pixel(live.canvas, 130, 130), 0xFF30D158);
    assert_int_equal(rastrum_canvas_pixel(live.canvas, 39, 119), BLACK);

    char *saved = save_and_close();
    open_small(saved);
    editor_paint_picture(&editor, again.canvas);
    assert_same_picture(&live, &again);
    assert_saved(saved);
    free(saved);
    sheet_free(&live);
    sheet_free(&again);
}

TEST(a_pan_paints_only_what_comes_into_sight)
{
    static char text[20000 * 28] = "size 200 200\n";
    struct sheet panned = sheet_new(200, 200), fresh = sheet_new(200, 200);

    for (size_t i = 0, length = strlen(text); i < 20000; i++) {
        struct rastrum_segment at = random_segment(0, 199);

        length += sprintf(text + length, "line %d %d %d %d\n", at.x0, at.y0, at.x0 + at.x1 % 3,
                          at.y0 + at.y1 % 3);
    }
    open_small(text);
    key(0, '+', 0);
    key(0, '+', 0);
    key(0, 'h', 0);
    editor_paint_picture(&editor, panned.canvas);
    for (int i = 0; i < 20; i++) {
        struct rastrum_segment by = random_segment(-9, 9);

        drag((struct rastrum_segment){100, 100, 100 + by.x0, 100 + by.y0});
        editor_paint_picture(&editor, panned.canvas);
        assert_in_range(document.index.found.count, 0, 2000);
    }
    editor.needs_repaint = true;
    editor_paint_picture(&editor, fresh.canvas);
    assert_same_picture(&panned, &fresh);
    free(save_and_close());
    sheet_free(&panned);
    sheet_free(&fresh);
}

static struct rastrum_screen *screen;

/* Every write is opaque, so it shows in memory that was zeroed first. The second buffer is behind.
 */
static int pixels_written_by_frame(void)
{
    int written = 0, stride;

    editor_paint_picture(&editor, rastrum_screen_picture(screen));
    for (int buffer = 0; buffer < 2; buffer++) {
        editor_paint_overlay(&editor, rastrum_screen_overlay(screen));
        /* A frame that is like the last would not be flipped to. */
        rastrum_draw_point(rastrum_screen_overlay(screen), buffer, 0);
        rastrum_screen_present(screen);

        uint32_t *scanout = rastrum_screen_memory(screen, &stride);
        for (int i = 0; buffer == 0 && i < 1920 * 1080; i++)
            written += scanout[i] != 0;
        memset(scanout, 0, (size_t)stride * 1080);
    }
    return written;
}

TEST(a_frame_costs_what_changed_however_many_shapes_there_are)
{
    static char text[100000 * 28];
    int band[2], undo[2];

    for (int many = 0; many < 2; many++) {
        size_t length = 0;

        for (int i = 0; i < (many ? 100000 : 10); i++) {
            struct rastrum_segment at = random_segment(0, 1900);

            length += sprintf(text + length, "line %d %d %d %d\n", at.x0, at.y0 % 1070,
                              at.x0 + at.x1 % 16, at.y0 % 1070 + at.y1 % 16);
        }
        open_text(text, length, (struct size){1920, 1080}, true);
        screen = open_memory("memory", 1920, 1080, 0);
        point(RASTRUM_EVENT_PRESS, 0, 0);
        point(RASTRUM_EVENT_MOTION, 1919, 1020);
        pixels_written_by_frame();
        point(RASTRUM_EVENT_MOTION, 1910, 1000);
        band[many] = pixels_written_by_frame();

        key(KEY_ESC, 0, 0);
        key(0, 'g', 0);
        pixels_written_by_frame();
        drag((struct rastrum_segment){500, 500, 520, 515});
        assert_in_range(pixels_written_by_frame(), 1, 1920 * 1080 / 100); /* not the whole grid */

        const struct rastrum_point end =
            view_to_canvas(&editor.view, editor.cursor.x, editor.cursor.y);
        point(RASTRUM_EVENT_MOTION, (int)lround(end.x), (int)lround(end.y));
        document.index.visits = 0;
        assert_int_equal(pick_shape(&editor) != NO_ITEM, true);
        key(0, 'z', RASTRUM_MODIFIER_CTRL);
        undo[many] = pixels_written_by_frame();
        printf("%d shapes: a band writes %d pixels; an undo %d; picking and undoing look at %zu "
               "shapes\n",
               many ? 100000 : 10, band[many], undo[many], document.index.visits);
        assert_in_range(document.index.visits, 1, 1500);
        rastrum_screen_destroy(screen);
        free(save_and_close());
    }
    assert_in_range(band[0], 1900, 1920 * 1080 / 50);
    assert_in_range(band[1], band[0] * 9 / 10, band[0] * 11 / 10);
    assert_in_range(undo[1], 1, 2 * undo[0]);
}

static void type(const char *text)
{
    for (const char *c = text; *c; c++)
        key(*c == '\n' ? KEY_ENTER : 0, *c == '\n' ? 0 : (uint32_t)*c, 0);
}

static void drag_and_type(struct rastrum_segment line, const char *text)
{
    point(RASTRUM_EVENT_PRESS, line.x0, line.y0);
    point(RASTRUM_EVENT_MOTION, line.x1, line.y1);
    type(text);
    point(RASTRUM_EVENT_RELEASE, line.x1, line.y1);
}

static void assert_file_ends(const char *expected)
{
    char *text = save_and_close();

    assert_string_equal(text + strlen("rastrum 1\nsize 600 600\n"), expected);
    free(text);
}

TEST(digits_in_a_drag_give_its_size_and_at_other_times_a_colour)
{
    open_text("", 0, (struct size){600, 600}, false);
    drag_and_type((struct rastrum_segment){10, 10, 40, 50}, "150\n");
    drag_and_type((struct rastrum_segment){200, 200, 240, 250}, "100 30\n");
    type("r");
    drag_and_type((struct rastrum_segment){500, 500, 480, 490}, "400\n300\n");
    type("2c");
    drag_and_type((struct rastrum_segment){300, 50, 320, 60}, "12.5\n");
    drag_and_type((struct rastrum_segment){400, 50, 420, 60}, "99");
    key(KEY_ESC, 0, 0);
    assert_file_ends("line 10 10 100 130\nline 200 200 286.603 150\nrect 100 200 401 301\n"
                     "color #ff453a\ncircle 300 50 12.5\n");
}

TEST(a_known_wall_sets_the_scale_and_a_white_page_keeps_its_lines)
{
    open_text("", 0, (struct size){600, 600}, false);
    drag((struct rastrum_segment){100, 100, 300, 100});
    type("s");
    drag((struct rastrum_segment){150, 100, 150, 100});
    type("u4 m\nkl");
    drag_and_type((struct rastrum_segment){100, 300, 120, 300}, "1.5\n");
    assert_file_ends("unit 0.02 \"m\"\nclear #ffffff\ncolor #000000\nline 100 100 300 100\n"
                     "line 100 300 175 300\n");
}

TEST(a_paste_lands_at_the_pointer)
{
    open_text("", 0, (struct size){600, 600}, false);
    drag((struct rastrum_segment){10, 10, 30, 50});
    key(0, 'a', RASTRUM_MODIFIER_CTRL);
    key(0, 'c', RASTRUM_MODIFIER_CTRL);
    point(RASTRUM_EVENT_MOTION, 400, 300);
    key(0, 'v', RASTRUM_MODIFIER_CTRL);
    assert_file_ends("line 10 10 30 50\nline 390 280 410 320\n");
}

/* Random walks of all lengths about a run's, on a page of 400 by 400. Every third is closed. */
#define WALKS 24
#define LONGEST_WALK 700
#define REACH 5

static struct walk {
    int count;
    bool is_closed;
    struct rastrum_point points[LONGEST_WALK];
} walks[WALKS];

static void open_walks(void)
{
    static const int counts[] = {3, 2, 32, 33, 34, 35, 64, 65, 66, 97, 200, LONGEST_WALK};
    char *text;
    size_t length;
    FILE *file = open_memstream(&text, &length);

    for (int i = 0; i < WALKS; i++) {
        struct walk *walk = &walks[i];
        struct rastrum_point at = {0, 0};

        walk->count = counts[i % COUNT_OF(counts)];
        walk->is_closed = i % 3 == 0;
        fputs(walk->is_closed ? "polygon" : "polyline", file);
        for (int j = 0; j < walk->count; j++) {
            const double step = j == 0 ? 400 : next_random() % 40 ? 4 : 50;

            at.x = 10 + fabs(fmod(at.x - 10 + real_between(-step, step), 380));
            at.y = 10 + fabs(fmod(at.y - 10 + real_between(-step, step), 380));
            walk->points[j] = at;
            fprintf(file, " %.17g,%.17g", at.x, at.y);
        }
        fputc('\n', file);
    }
    fclose(file);
    open_text(text, length, (struct size){400, 400}, false);
    free(text);
}

/* The nearest of each kind, by looking at every point. SNAP_NONE is a place level with an end. */
static struct nearest {
    double distance;
    struct rastrum_point point;
} nearest[SNAP_END + 1];

static void consider(enum snap snap, double x, double y, double distance)
{
    if (distance < nearest[snap].distance)
        nearest[snap] = (struct nearest){distance, {x, y}};
}

static void consider_side(struct rastrum_point a, struct rastrum_point b, int x, int y,
                          bool is_upright)
{
    const double dx = b.x - a.x, dy = b.y - a.y, length = hypot(dx, dy);
    const double share =
        is_upright ? (x - a.x) / dx : ((x - a.x) * dx + (y - a.y) * dy) / (length * length);
    const struct rastrum_point foot = {a.x + share * dx, a.y + share * dy},
                               middle = {a.x + dx / 2, a.y + dy / 2};

    if (share >= 0 && share <= 1)
        consider(SNAP_LINE, foot.x, foot.y, hypot(foot.x - x, foot.y - y));
    if (length > 4 * REACH && (!is_upright || fabs(middle.x - x) < 0.01))
        consider(SNAP_MIDDLE, middle.x, middle.y, hypot(middle.x - x, middle.y - y));
}

static enum snap snap_by_brute_force(int x, int y, bool is_upright)
{
    for (size_t i = 0; i < COUNT_OF(nearest); i++)
        nearest[i] = (struct nearest){REACH, {x, y}};
    for (const struct walk *walk = walks; walk < walks + WALKS; walk++) {
        for (int i = 0; i < walk->count; i++) {
            const struct rastrum_point point = walk->points[i];
            const bool is_last = i == walk->count - 1,
                       is_end = i == 0 || is_last || walk->count <= 64;

            if (is_end)
                consider(SNAP_END, point.x, point.y, hypot(point.x - x, point.y - y));
            if (is_end && is_upright)
                consider(SNAP_NONE, x, point.y, fabs(point.y - y));
            if (!is_last || walk->is_closed)
                consider_side(point, walk->points[is_last ? 0 : i + 1], x, y, is_upright);
        }
    }

    const bool has_end = nearest[SNAP_END].distance < REACH;
    if (has_end && (!is_upright || fabs(nearest[SNAP_END].point.x - x) <= 0.01))
        return SNAP_END;
    if (nearest[SNAP_MIDDLE].distance < REACH)
        return SNAP_MIDDLE;
    if (nearest[SNAP_LINE].distance < REACH)
        return SNAP_LINE;
    return has_end ? SNAP_END : SNAP_NONE;
}

static void check_snapping(void)
{
    int seen[SNAP_END + 1] = {0};

    for (int i = 0; i < 3000; i++) {
        const struct rastrum_segment at = random_segment(5, 394);
        const bool is_upright = i % 2;
        const enum snap expected = snap_by_brute_force(at.x0, at.y0, is_upright);

        editor.x = at.x0;
        editor.y = at.y0;
        editor.modifiers = is_upright ? RASTRUM_MODIFIER_SHIFT : 0;
        snap_cursor(&editor, &(struct rastrum_point){at.x0, 500}, true);
        assert_int_equal(editor.snap, expected);
        /* The cursor is rounded to thousandths. */
        assert_true(hypot(editor.cursor.x - nearest[expected].point.x,
                          editor.cursor.y - nearest[expected].point.y) < 0.001);
        seen[expected]++;
    }
    assert_true(seen[SNAP_NONE] && seen[SNAP_LINE] && seen[SNAP_MIDDLE] && seen[SNAP_END]);
}

TEST(snapping_finds_what_brute_force_does_before_and_after_edits)
{
    open_walks();
    check_snapping();
    /* The first item is the page's colour. */
    for (uint32_t i = 0; i < WALKS; i += 2) {
        walks[i].count = 0;
        assert_true(document_delete(&document, i + 1));
    }
    check_snapping();
    for (uint32_t i = 1; i < WALKS; i += 2) {
        struct walk *walk = &walks[i];

        for (int j = 0; j < walk->count; j++)
            walk->points[j] = (struct rastrum_point){walk->points[j].y, walk->points[j].x};
        assert_true(document_put(&document, i + 1, &DEFAULT_STYLE,
                                 &(struct shape){walk->is_closed ? SHAPE_POLYGON : SHAPE_POLYLINE,
                                                 .count = 2 * (size_t)walk->count,
                                                 .numbers = &walk->points[0].x}));
    }
    check_snapping();
    free(save_and_close());
}

TEST(of_two_ends_as_near_the_upper_shape_s_is_taken)
{
    /* A long line and a short one are found in the same order, whichever is drawn first. */
    static const char *const texts[] = {"line 97 100 10 100\nline 103 100 110 100\n",
                                        "line 103 100 110 100\nline 97 100 10 100\n"};

    for (int i = 0; i < 2; i++) {
        open_small(texts[i]);
        point(RASTRUM_EVENT_MOTION, 100, 100);
        assert_int_equal(editor.cursor.x, i == 0 ? 103 : 97);
        free(save_and_close());
    }
}

TEST(long_shapes_pan_to_the_pixels_that_their_points_give)
{
    struct sheet panned = sheet_new(400, 400), direct = sheet_new(400, 400);
    struct raster raster;

    open_walks();
    type("++h");
    editor_paint_picture(&editor, panned.canvas);
    for (int i = 0; i < 20; i++) {
        const struct rastrum_segment by = random_segment(-9, 9);

        drag((struct rastrum_segment){100, 100, 100 + by.x0, 100 + by.y0});
        editor_paint_picture(&editor, panned.canvas);
    }
    raster_begin(&raster, direct.canvas);
    raster.sink.view = editor.view;
    for (const struct walk *walk = walks; walk < walks + WALKS; walk++)
        raster.sink.draw(&raster.sink, &DEFAULT_STYLE,
                         &(struct shape){walk->is_closed ? SHAPE_POLYGON : SHAPE_POLYLINE,
                                         .count = 2 * (size_t)walk->count,
                                         .numbers = &walk->points[0].x});
    raster_end(&raster);
    assert_same_picture(&panned, &direct);
    free(save_and_close());
    sheet_free(&panned);
    sheet_free(&direct);
}

TEST(a_long_shape_shows_each_handle_that_has_room)
{
    struct sheet sheet = sheet_new(400, 400);

    open_walks();
    editor.pointer = RASTRUM_POINTER_TOUCH; /* which is not drawn, and reaches twice as far */
    for (uint32_t i = 0; i < WALKS; i++) {
        const struct rastrum_point *p = walks[i].points;
        const int last = walks[i].count - 1;

        selection_clear(&editor);
        selection_toggle(&editor, i + 1);
        sheet_wipe(&sheet);
        editor_paint_overlay(&editor, sheet.canvas);
        for (int j = 0; j <= last && !pick_is_small(&editor, editor.selected); j++) {
            if (j == 0 || j == last ||
                fmax(hypot(p[j].x - p[j - 1].x, p[j].y - p[j - 1].y),
                     hypot(p[j].x - p[j + 1].x, p[j].y - p[j + 1].y)) >= 3 * 2 * REACH)
                assert_int_not_equal(blue(&sheet, (int)lround(p[j].x), (int)lround(p[j].y)), 0);
        }
    }
    free(save_and_close());
    sheet_free(&sheet);
}

TEST(more_points_than_the_cache_holds_are_still_snapped_to)
{
    const int count = CACHE_BYTES / (MAX_POINTS * sizeof(struct rastrum_point)) + 1;
    char *text;
    size_t length;
    FILE *file = open_memstream(&text, &length);

    for (int i = 0; i < count; i++) {
        fputs("polyline", file);
        for (int j = 0; j < MAX_POINTS; j++)
            fprintf(file, " %d,%d", j / 500, 15 * i);
        fputc('\n', file);
    }
    fclose(file);
    open_small(text);
    for (int i = 0; i < count; i++) {
        point(RASTRUM_EVENT_MOTION, 50, 15 * i + 2);
        assert_int_equal(editor.cursor.y, 15 * i);
        assert_in_range(document.cache.used, 1, CACHE_BYTES);
    }
    free(save_and_close());
    free(text);
}

RUN_TESTS(T(snapping_finds_what_brute_force_does_before_and_after_edits),
          T(of_two_ends_as_near_the_upper_shape_s_is_taken),
          T(long_shapes_pan_to_the_pixels_that_their_points_give),
          T(a_long_shape_shows_each_handle_that_has_room),
          T(more_points_than_the_cache_holds_are_still_snapped_to),
          T(digits_in_a_drag_give_its_size_and_at_other_times_a_colour),
          T(a_known_wall_sets_the_scale_and_a_white_page_keeps_its_lines),
          T(a_paste_lands_at_the_pointer), T(random_edits_undo_redo_save_and_load),
          T(a_written_drawing_keeps_its_words),
          T(a_small_shape_moves_from_anywhere_on_it_and_resizes_by_a_handle),
          T(several_change_as_one_step), T(snapping_goes_by_the_screen_s_distance),
          T(what_it_cannot_edit_is_shown_and_saved_whole),
          T(a_pan_paints_only_what_comes_into_sight),
          T(a_frame_costs_what_changed_however_many_shapes_there_are))
