#include "display/backlight.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *read_attribute(const char *folder, const char *name, char text[32])
{
    char path[PATH_MAX];

    snprintf(path, sizeof path, "%s/%s", folder, name);
    return read_text(path, text, 32) > 0 ? text : "";
}

static bool write_level(const char *folder, long level)
{
    char path[PATH_MAX];

    snprintf(path, sizeof path, "%s/brightness", folder);

    const int fd = open(path, O_WRONLY | O_CLOEXEC);
    if (fd < 0)
        return false;

    const bool is_written = dprintf(fd, "%ld\n", level) > 0;
    close(fd);
    return is_written;
}

static bool is_built_in(const char *connector)
{
    return strncmp(connector, "DSI", 3) == 0 || strncmp(connector, "DPI", 3) == 0 ||
           strncmp(connector, "eDP", 3) == 0 || strncmp(connector, "LVDS", 4) == 0;
}

/* By its name, its place among the devices, or the device tree's word. */
static bool is_surely_its_own(const char *light, const struct display *display)
{
    char path[PATH_MAX], real[PATH_MAX] = "", device[PATH_MAX] = "", name[32], handle[32];

    snprintf(path, sizeof path, "/sys/class/%s%s/device", *display->connector ? "drm" : "graphics",
             strrchr(display->path, '/'));
    if (!realpath(light, real) || !realpath(path, device))
        return false;
    if (*display->connector &&
        (strstr(real, display->connector) ||
         strstr(read_attribute(light, "display_name", name), display->connector)))
        return true;
    if (display->standing != STANDING_SCREEN && strncmp(real, device, strlen(device)) == 0)
        return true;

    /* A handle is four bytes, which may be zeros. */
    memset(name, 0, sizeof name);
    memset(handle, 0, sizeof handle);
    read_attribute(device, "of_node/backlight", name);
    read_attribute(light, "device/of_node/phandle", handle);
    return memcmp(name, handle, 4) == 0 && memcmp(name, "\0\0\0", 4) != 0;
}

/* Failing that, a panel takes one that names no screen, if there is no other panel to own it. */
static bool find(const struct display *display, char *folder, size_t size)
{
    int numbers[MAX_NODES];
    const bool may_guess =
        is_built_in(display->connector) ||
        (display->standing != STANDING_SCREEN && display->standing != STANDING_UNSURE &&
         list_nodes("/sys/class/graphics", "fb", numbers) <= 1);
    char name[32];
    glob_t all;

    if (glob("/sys/class/backlight/*", 0, NULL, &all) != 0)
        return false;
    for (size_t i = 0; i < all.gl_pathc; i++) {
        const char *path = all.gl_pathv[i];

        if (is_surely_its_own(path, display) ||
            (may_guess && !*folder && *read_attribute(path, "display_name", name) <= ' '))
            snprintf(folder, size, "%s", path);
    }
    globfree(&all);
    return *folder;
}

int backlight_set(struct backlight *backlight, const struct display *display, double share,
                  struct failure *failure)
{
    struct backlight found = *backlight;
    char text[32];

    if (!*found.folder && !(display && find(display, found.folder, sizeof found.folder)))
        return fail(failure, ENODEV,
                    "this screen has no backlight in /sys/class/backlight; an HDMI screen has its "
                    "own controls");
    if (!*backlight->folder)
        found.before = strtol(read_attribute(found.folder, "brightness", text), NULL, 10);

    const long level = lround(
        share * (double)strtol(read_attribute(found.folder, "max_brightness", text), NULL, 10));
    if (!write_level(found.folder, level > 0 ? level : 1))
        return fail(failure, errno,
                    "cannot set %s/brightness: %s; a udev rule can give it to the video group",
                    found.folder, strerror(errno));
    *backlight = found;
    return 0;
}

void backlight_restore(struct backlight *backlight)
{
    if (*backlight->folder)
        write_level(backlight->folder, backlight->before);
    backlight->folder[0] = '\0';
}
