/* Finding the display to use. */
#include "display/display.h"

#include <errno.h>
#include <linux/major.h>
#include <stdio.h>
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

bool display_is_virtual(const char *name)
{
    return strcmp(name, "window") == 0 || strcmp(name, "memory") == 0 ||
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
        return (*path == 'w' ? window_open : memory_open)(display, request, failure);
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
};

static bool ends_search(struct search *search, int status, const struct failure *failure)
{
    bool says_more = search->status == -ENXIO || (search->status == -ENODEV && status != -ENODEV);

    if (status == 0 || status == -EBUSY || (status != -ENXIO && says_more)) {
        search->status = status;
        *search->failure = *failure;
    }
    return status == 0 || status == -EBUSY;
}

/* A card's own framebuffer is no way round what is wrong with the card. */
static bool belongs_to_a_card(int framebuffer)
{
    char path[NODE_PATH_SIZE];

    snprintf(path, sizeof path, "/dev/dri/card%d", card_of_framebuffer(framebuffer));
    return access(path, F_OK) == 0;
}

int display_open(struct display **display, struct seat *seat, const struct display_request *request,
                 struct failure *failure)
{
    struct search search = {failure, -ENXIO};
    struct failure attempt = {""};
    char path[NODE_PATH_SIZE];
    int numbers[MAX_NODES];

    if (*request->device)
        return open_named(display, seat, request, failure);

    for (int i = 0, count = list_nodes("/dev/dri", "card", numbers); i < count; i++) {
        snprintf(path, sizeof path, "/dev/dri/card%d", numbers[i]);
        if (ends_search(&search, drm_open(display, seat, path, request, &attempt), &attempt))
            return search.status;
    }
    for (int i = 0, count = list_nodes("/dev", "fb", numbers); i < count && !*request->connector;
         i++) {
        snprintf(path, sizeof path, "/dev/fb%d", numbers[i]);
        if (!belongs_to_a_card(numbers[i]) &&
            ends_search(&search, fbdev_open(display, seat, path, request, &attempt), &attempt))
            return search.status;
    }
    return search.status != -ENXIO ? search.status : fail_no_display(failure);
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
