#include "display/drm_rotation.h"

#include <stdlib.h>

int drm_console_rotation(const char *connector_name)
{
    const size_t length = strlen(connector_name);
    char line[COMMAND_LINE_SIZE], *rest = line;
    const char *own = NULL, *any = "";

    read_text("/proc/cmdline", line, sizeof line);
    for (const char *word; (word = strsep(&rest, " \t\n\""));) {
        if (strncmp(word, "video=", strlen("video=")) != 0)
            continue;
        word += strlen("video=");
        if (strncmp(word, connector_name, length) == 0 && word[length] == ':')
            own = word;
        else if (!strchr(word, ':'))
            any = word;
    }

    const char *option = strstr(own ? own : any, "rotate=");
    const long anticlockwise = option ? strtol(option + strlen("rotate="), NULL, 10) : 0;
    return anticlockwise == 90 || anticlockwise == 180 || anticlockwise == 270
               ? 360 - (int)anticlockwise
               : 0;
}

/* The panel's side that is up is where the top of the picture must go. */
int drm_rotation(int fd, uint32_t connector, const char *connector_name)
{
    static const char *const sides[] = {"Right Side Up", "Upside Down", "Left Side Up"};
    struct drm_property orientation;
    int rotation = drm_console_rotation(connector_name);

    drm_find_property(fd, connector, DRM_MODE_OBJECT_CONNECTOR, "panel orientation", &orientation);
    for (int i = 0; i < 3; i++)
        rotation += strcmp(orientation.word, sides[i]) == 0 ? 90 * (i + 1) : 0;
    return rotation % 360;
}

int drm_plane_rotation(int fd, uint32_t plane)
{
    struct drm_property turn;

    if (!plane || !drm_find_property(fd, plane, DRM_MODE_OBJECT_PLANE, "rotation", &turn))
        return 0;
    return turn.value & DRM_MODE_ROTATE_90    ? 270
           : turn.value & DRM_MODE_ROTATE_180 ? 180
           : turn.value & DRM_MODE_ROTATE_270 ? 90
                                              : 0;
}

void drm_unturn_plane(int fd, uint32_t plane, struct drm_property *before)
{
    /* A mirror stays: nothing else would supply it. */
    if (!plane || !drm_find_property(fd, plane, DRM_MODE_OBJECT_PLANE, "rotation", before) ||
        before->value & DRM_MODE_ROTATE_0 ||
        drmModeObjectSetProperty(fd, plane, DRM_MODE_OBJECT_PLANE, before->id,
                                 (before->value & DRM_MODE_REFLECT_MASK) | DRM_MODE_ROTATE_0) != 0)
        before->id = 0;
}

void drm_restore_plane(int fd, uint32_t plane, const struct drm_property *before)
{
    if (before->id)
        drmModeObjectSetProperty(fd, plane, DRM_MODE_OBJECT_PLANE, before->id, before->value);
}
