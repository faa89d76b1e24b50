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

/* One that names the connector, as a Pi's and a laptop's do; else the first. */
static bool find(const char *connector, char *folder, size_t size)
{
    char real[PATH_MAX], name[32];
    glob_t all;

    if (glob("/sys/class/backlight/*", 0, NULL, &all) != 0)
        return false;
    for (size_t i = 0; i < all.gl_pathc; i++) {
        const char *path = all.gl_pathv[i];

        if (i == 0 ||
            (*connector && ((realpath(path, real) && strstr(real, connector)) ||
                            strstr(read_attribute(path, "display_name", name), connector))))
            snprintf(folder, size, "%s", path);
    }
    globfree(&all);
    return true;
}

int backlight_set(struct backlight *backlight, const char *connector, double share,
                  struct failure *failure)
{
    struct backlight found = *backlight;
    char text[32];

    if (!*found.folder && !find(connector, found.folder, sizeof found.folder))
        return fail(
            failure, ENODEV,
            "there is no backlight in /sys/class/backlight; an HDMI screen has its own controls");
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
