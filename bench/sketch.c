/*
 * Usage: rastrum-bench-sketch COASTLINE. What `rastrum sketch` spends over a map at 1920x1080, as a
 * table in Markdown: in milliseconds of CPU time, or under COUNT_FILE in millions of instructions.
 */
#include <rastrum/rastrum.h>

#include "sketch/editor.h"

#include <fcntl.h>
#include <time.h>
#include <unistd.h>

#define SCREEN ((struct size){1920, 1080})
#define REPORTS 1000
#define FRAMES 20

enum form {
    AS_POLYLINES,
    AS_ONE_POLYLINE,
    AS_LINES,
    FORM_COUNT
};

static struct document document;
static struct editor editor;
static struct rastrum_screen *screen;

static void give_up(const char *why)
{
    fprintf(stderr, "rastrum-bench-sketch: %s\n", why);
    exit(1);
}

/* In nanoseconds or instructions. */
static double read_clock(void)
{
    const char *count_file = getenv("COUNT_FILE");
    struct timespec now;

    if (count_file) {
        const int fd = open(count_file, O_RDONLY);
        uint64_t count;

        if (pread(fd, &count, sizeof count, 0) != sizeof count)
            give_up("cannot read COUNT_FILE");
        close(fd);
        return (double)count;
    }
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

static void write_map(FILE *drawing, FILE *coastline, enum form form)
{
    struct rastrum_point before = {0};
    bool is_down = false;
    char row[256];

    fprintf(drawing, "size %d %d\ncolor #60c0ff\n%s", SCREEN.width, SCREEN.height,
            form == AS_ONE_POLYLINE ? "polyline" : "");
    while (fgets(row, sizeof row, coastline)) {
        char *rest;
        const double longitude = strtod(row, &rest), latitude = strtod(rest, NULL);
        const struct rastrum_point at = {(longitude + 180) / 360 * (SCREEN.width - 1),
                                         (90 - latitude) / 180 * (SCREEN.height - 1)};
        const bool is_point = rest != row;

        if (is_point && form != AS_LINES)
            fprintf(drawing, "%s %.2f,%.2f", form == AS_POLYLINES && !is_down ? "\npolyline" : "",
                    at.x, at.y);
        else if (is_point && is_down)
            fprintf(drawing, "line %.2f %.2f %.2f %.2f\n", before.x, before.y, at.x, at.y);
        is_down = is_point;
        before = at;
    }
    fputc('\n', drawing);
}

static void open_map(const char *path, enum form form)
{
    FILE *coastline = fopen(path, "r"), *drawing = tmpfile();
    struct problem problem = {"out of memory", 0};

    if (!coastline || !drawing)
        give_up("cannot read the coastline, or write a drawing of it");
    write_map(drawing, coastline, form);
    rewind(drawing);
    if (!document_load(&document, fileno(drawing), "map", &problem) ||
        !document_begin(&document, SCREEN))
        give_up(problem.text);
    document_index(&document, SCREEN);
    fclose(drawing);
    fclose(coastline);
}

static void point(enum rastrum_event_type type, int x, int y, uint32_t modifiers)
{
    editor_handle(&editor,
                  &(struct rastrum_event){type, x, y, RASTRUM_POINTER_MOUSE, .modifiers = modifiers,
                                          .button = RASTRUM_BUTTON_LEFT});
}

static void show_frame(void)
{
    editor_paint_picture(&editor, rastrum_screen_picture(screen));
    editor_paint_overlay(&editor, rastrum_screen_overlay(screen));
    rastrum_screen_present(screen);
}

/* From Alaska to Japan, weaving through the Arctic's islands and Europe, where the map is dense. */
static double sweep(uint32_t modifiers)
{
    const double start = read_clock();

    for (int i = 0; i < REPORTS; i++)
        point(RASTRUM_EVENT_MOTION, 200 + 1500 * i / REPORTS, 80 + abs(i % 400 - 200), modifiers);
    return (read_clock() - start) / REPORTS;
}

static double band(void)
{
    point(RASTRUM_EVENT_PRESS, 900, 800, 0);
    return sweep(0);
}

/* The dearest angle, since it looks right across the map for ends to be level with. */
static double upright_band(void)
{
    point(RASTRUM_EVENT_PRESS, 900, 800, 0);

    const double start = read_clock();
    for (int i = 0; i < REPORTS; i++)
        point(RASTRUM_EVENT_MOTION, 900 + i % 9, 80 + i / 2, RASTRUM_MODIFIER_SHIFT);
    return (read_clock() - start) / REPORTS;
}

static double angled_band(void)
{
    point(RASTRUM_EVENT_PRESS, 900, 800, 0);
    return sweep(RASTRUM_MODIFIER_SHIFT);
}

static double hover(void)
{
    editor_act(&editor, TOOL_SELECT);
    return sweep(0);
}

static double frames_with_steps(int dx, int dy)
{
    show_frame();
    show_frame();

    const double start = read_clock();
    for (int i = 0; i < FRAMES; i++) {
        point(RASTRUM_EVENT_MOTION, editor.x + dx, editor.y + dy, 0);
        show_frame();
    }
    return (read_clock() - start) / FRAMES;
}

/* The shape with the most text is selected. */
static double hover_frame(void)
{
    uint32_t longest = 0;
    size_t most = 0;

    for (uint32_t i = 0; i < document.items.count; i++) {
        const size_t length = strlen(document.text.items + document.items.items[i].text);

        longest = length > most ? i : longest;
        most = length > most ? length : most;
    }
    editor_act(&editor, TOOL_SELECT);
    selection_toggle(&editor, longest);
    return frames_with_steps(5, 3);
}

/* Europe, at 400%. */
static double pan(void)
{
    camera_place(&editor, 4, (struct rastrum_point){1020, 240}, (struct rastrum_point){960, 540});
    editor_act(&editor, TOOL_PAN);
    point(RASTRUM_EVENT_PRESS, 960, 540, 0);
    return frames_with_steps(5, 3);
}

static const struct workload {
    const char *name;
    double (*run)(void);
} workloads[] = {
    {"a mouse report, dragging a line", band},
    {"the same with Shift", angled_band},
    {"the same with Shift, always upright", upright_band},
    {"a mouse report, with the select tool", hover},
    {"that and its frame, with the longest shape selected", hover_frame},
    {"a pan of 5 by 3 pixels at 400%, and its frame", pan},
};

int main(int argc, char **argv)
{
    double costs[COUNT_OF(workloads)][FORM_COUNT];

    if (argc != 2)
        give_up("give it examples/coastline-50m.dat");
    screen = rastrum_screen_new();
    if (!screen || rastrum_screen_set_device(screen, "memory") ||
        rastrum_screen_set_mode(screen, SCREEN.width, SCREEN.height, 0) ||
        rastrum_screen_open(screen, 0))
        give_up(rastrum_screen_error(screen));
    for (int form = 0; form < FORM_COUNT; form++) {
        open_map(argv[1], (enum form)form);
        for (size_t i = 0; i < COUNT_OF(workloads); i++) {
            editor_init(&editor, &document, SCREEN, true);
            costs[i][form] = workloads[i].run() / 1e6;
            editor_finish(&editor);
        }
        document_finish(&document);
    }
    rastrum_screen_destroy(screen);

    printf("\n## Sketch over the coastline\n\n| %s | polylines | one polyline | lines |\n"
           "|---|--:|--:|--:|\n",
           getenv("COUNT_FILE") ? "Millions of instructions" : "Milliseconds");
    for (size_t i = 0; i < COUNT_OF(workloads); i++)
        printf("| %s | %.4f | %.4f | %.4f |\n", workloads[i].name, costs[i][AS_POLYLINES],
               costs[i][AS_ONE_POLYLINE], costs[i][AS_LINES]);
    return 0;
}
