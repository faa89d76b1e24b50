/* Finding the display to use. */
#include "display/display.h"

#include <errno.h>
#include <limits.h>
#include <linux/major.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

int card_of_framebuffer(int framebuffer)
{
    char folder[NODE_PATH_SIZE];
    int cards[MAX_NODES];

    snprintf(folder, sizeof folder, "/sys/class/graphics/fb%d/device/drm", framebuffer);
    return list_nodes(folder, "card", cards) > 0 ? cards[0] : -1;
}

int fail_busy(struct failure *failure, const char *path)
{
    return fail(failure, EBUSY,
                "%s is busy: a desktop or another program holds the display; switch to a text "
                "console (Ctrl-Alt-F3) and run this there, or stop that program",
                path);
}

int fail_no_display(struct failure *failure)
{
    return fail(failure, ENODEV,
                "no display: there is no /dev/dri/card* or /dev/fb* that can show a picture; load "
                "the display's driver, or draw to a file with -o");
}

void *display_map(int fd, off_t offset, size_t size)
{
    void *start = mmap(NULL, size, PROT_READ | PROT_WRITE,
                       fd < 0 ? MAP_PRIVATE | MAP_ANONYMOUS : MAP_SHARED, fd, offset);

    if (start == MAP_FAILED)
        return NULL;
    madvise(start, size, MADV_DONTFORK);
    return start;
}

void display_unmap(struct display *display, void *start, size_t size)
{
    struct orphans *orphans = display->orphans;
    const bool is_kept =
        start && orphans &&
        (size_t)orphans->count < sizeof orphans->mappings / sizeof *orphans->mappings;

    if (is_kept &&
        mmap(start, size, PROT_READ | PROT_WRITE,
             MAP_FIXED | MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0) != MAP_FAILED) {
        orphans->mappings[orphans->count].start = start;
        orphans->mappings[orphans->count++].size = size;
    } else if (start) {
        munmap(start, size);
    }
}

void orphans_free(struct orphans *orphans)
{
    for (; orphans->count > 0; orphans->count--)
        munmap(orphans->mappings[orphans->count - 1].start,
               orphans->mappings[orphans->count - 1].size);
}

int fbcon_rotation(void)
{
    char line[COMMAND_LINE_SIZE], *rest = line;
    int rotation = -1;

    read_text("/proc/cmdline", line, sizeof line);
    for (const char *word; (word = strsep(&rest, " \t\n\""));) {
        const char *option =
            strncmp(word, "fbcon=", strlen("fbcon=")) == 0 ? strstr(word, "rotate:") : NULL;

        if (option)
            rotation = (int)(strtoul(option + strlen("rotate:"), NULL, 10) % 4) * 90;
    }
    return rotation;
}

bool display_is_window(const char *name)
{
    return strcmp(name, "window") == 0;
}

bool display_is_virtual(const char *name)
{
    return display_is_window(name) || strcmp(name, "memory") == 0 ||
           strncmp(name, "memory:", strlen("memory:")) == 0;
}

int display_size_virtual(struct display *display, const struct display_request *request,
                         struct failure *failure)
{
    if (*request->connector)
        return fail(failure, EINVAL, "%s has no connectors; name none", request->device);
    if (request->width > RASTRUM_MAX_SIZE || request->height > RASTRUM_MAX_SIZE ||
        (int64_t)request->width * request->height > INT32_MAX / 8)
        return fail(failure, ERANGE, "%dx%d is too large; a side is at most %d, and the whole %d",
                    request->width, request->height, RASTRUM_MAX_SIZE, INT32_MAX / 8);
    display->request = request;
    display->width = request->width ? request->width : 1280;
    display->height = request->width ? request->height : 720;
    display->hz = request->hz;
    return 0;
}

static int open_named(struct display **display, struct seat *seat,
                      const struct display_request *request, struct failure *failure)
{
    const char *path = request->device;
    struct stat node;

    if (display_is_virtual(path))
        return (display_is_window(path) ? window_open : memory_open)(display, request, failure);
    if (stat(path, &node) != 0)
        return fail_open(failure, path, "video");
    if (S_ISCHR(node.st_mode) && major(node.st_rdev) == DRM_DEVICE_MAJOR)
        return drm_open(display, seat, path, request, failure);
    if (S_ISCHR(node.st_mode) && major(node.st_rdev) == FB_MAJOR)
        return fbdev_open(display, seat, path, request, failure);
    return fail(failure, EINVAL,
                "%s is not a display; give /dev/dri/cardN, /dev/fbN, window or memory", path);
}

/* A search keeps the failure that says most: anything else beats "no screen", which beats none. */
struct search {
    struct failure *failure;
    int status;
    struct display *best;
};

/* Cards are numbered in the order in which they were probed, but their places on the bus are fixed.
 */
static void find_place(const struct display *display, char place[PATH_MAX])
{
    char path[2 * NODE_PATH_SIZE];

    snprintf(path, sizeof path, "/sys/class/drm%s/device", strrchr(display->path, '/'));
    if (!realpath(path, place))
        *place = '\0';
}

static bool comes_before(const struct display *a, const struct display *b)
{
    char first[PATH_MAX], second[PATH_MAX];

    if (a->standing != b->standing || a->kind != b->kind)
        return a->standing != b->standing ? a->standing < b->standing : a->kind < b->kind;
    find_place(a, first);
    find_place(b, second);
    return strcmp(first, second) < 0;
}

static void consider(struct search *search, int status, struct display *found,
                     const struct failure *failure)
{
    const bool says_more = search->status == -ENXIO || status == -EBUSY ||
                           (search->status == -ENODEV && status != -ENODEV);

    if (status == 0 && (!search->best || comes_before(found, search->best))) {
        struct display *beaten = search->best;

        search->best = found;
        found = beaten;
    }
    if (found)
        found->backend->close(found);
    if (status != 0 && status != -ENXIO && says_more) {
        search->status = status;
        *search->failure = *failure;
    }
}

static void search_cards(struct search *search, struct seat *seat,
                         const struct display_request *request, const char *passed_over)
{
    int numbers[MAX_NODES];

    for (int i = 0, count = list_nodes("/dev/dri", "card", numbers); i < count; i++) {
        struct failure attempt = {""};
        struct display *found = NULL;
        char path[NODE_PATH_SIZE];

        snprintf(path, sizeof path, "/dev/dri/card%d", numbers[i]);

        const int status = strcmp(path, passed_over) == 0
                               ? -ENXIO
                               : drm_open(&found, seat, path, request, &attempt);
        consider(search, status, found, &attempt);
    }
}

bool display_is_outranked(const struct display *display)
{
    struct failure ignored;
    struct search search = {&ignored, -ENXIO, NULL};

    if (display->standing == STANDING_SCREEN || *display->request->device ||
        *display->request->connector)
        return false;
    search_cards(&search, display->seat, display->request, display->path);

    const bool is_outranked =
        search.best && !search.best->is_busy && search.best->standing < display->standing;
    if (search.best)
        search.best->backend->close(search.best);
    return is_outranked;
}

/* A card's own framebuffer is no way round what is wrong with the card. */
static bool belongs_to_a_card(int framebuffer)
{
    char path[NODE_PATH_SIZE];

    snprintf(path, sizeof path, "/dev/dri/card%d", card_of_framebuffer(framebuffer));
    return access(path, F_OK) == 0;
}

int display_choose(struct display **display, struct seat *seat,
                   const struct display_request *request, struct failure *failure)
{
    struct search search = {failure, -ENXIO, NULL};
    int numbers[MAX_NODES];

    search_cards(&search, seat, request, "");
    for (int i = 0, count = list_nodes("/dev", "fb", numbers);
         i < count && !*request->connector && !search.best && search.status != -EBUSY; i++) {
        struct failure attempt = {""};
        struct display *found = NULL;
        char path[NODE_PATH_SIZE];

        snprintf(path, sizeof path, "/dev/fb%d", numbers[i]);

        const int status = belongs_to_a_card(numbers[i])
                               ? -ENXIO
                               : fbdev_open(&found, seat, path, request, &attempt);
        consider(&search, status, found, &attempt);
    }
    *display = search.best;
    return search.best ? 0 : search.status != -ENXIO ? search.status : fail_no_display(failure);
}

int display_open(struct display **display, struct seat *seat, const struct display_request *request,
                 struct failure *failure)
{
    int status = (*request->device ? open_named : display_choose)(display, seat, request, failure);

    if (status == 0 && *display && (*display)->is_busy) {
        status = fail_busy(failure, (*display)->path);
        (*display)->backend->close(*display);
        *display = NULL;
    }
    return status;
}

bool display_may_exist(void)
{
    int numbers[MAX_NODES];

    return list_nodes("/dev/dri", "card", numbers) > 0 || list_nodes("/dev", "fb", numbers) > 0;
}

void display_survey(survey_report *report, void *data)
{
    char path[NODE_PATH_SIZE];
    int numbers[MAX_NODES];

    for (int i = 0, count = list_nodes("/dev/dri", "card", numbers); i < count; i++) {
        snprintf(path, sizeof path, "/dev/dri/card%d", numbers[i]);
        drm_survey(path, report, data);
    }
    for (int i = 0, count = list_nodes("/dev", "fb", numbers); i < count; i++) {
        snprintf(path, sizeof path, "/dev/fb%d", numbers[i]);
        fbdev_survey(path, report, data);
    }
}
