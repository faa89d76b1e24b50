#include "display/drm_output.h"

#include "display/drm_rotation.h"

#include <drm_fourcc.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#define FORMAT_COUNT 8
#define MAX_MODES 128

static const struct drm_format known_formats[FORMAT_COUNT] = {
    {DRM_FORMAT_XRGB8888, RASTRUM_FORMAT_XRGB8888, "XRGB8888"},
    {DRM_FORMAT_XBGR8888, RASTRUM_FORMAT_XBGR8888, "XBGR8888"},
    {DRM_FORMAT_ARGB8888, RASTRUM_FORMAT_XRGB8888, "ARGB8888"},
    {DRM_FORMAT_ABGR8888, RASTRUM_FORMAT_XBGR8888, "ABGR8888"},
    {DRM_FORMAT_RGB888, RASTRUM_FORMAT_RGB888, "RGB888"},
    {DRM_FORMAT_BGR888, RASTRUM_FORMAT_BGR888, "BGR888"},
    {DRM_FORMAT_RGB565, RASTRUM_FORMAT_RGB565, "RGB565"},
    {DRM_FORMAT_BGR565, RASTRUM_FORMAT_BGR565, "BGR565"},
};

const struct drm_format *drm_format_of(uint32_t fourcc)
{
    for (int i = 0; i < FORMAT_COUNT; i++) {
        if (known_formats[i].fourcc == fourcc)
            return &known_formats[i];
    }
    return NULL;
}

struct driver {
    char name[64];
};

/* Not drmGetVersion(), which crashes if an allocation fails. The name is empty if it is unknown. */
static struct driver driver_of(int fd)
{
    struct driver driver = {""};

    drmIoctl(fd, DRM_IOCTL_VERSION,
             &(struct drm_version){.name = driver.name, .name_len = sizeof driver.name - 1});
    return driver;
}

bool drm_driver_is(int fd, const char *name)
{
    const struct driver driver = driver_of(fd);

    return strcmp(driver.name, name) == 0;
}

int drm_grey_bits(int fd)
{
    const struct driver driver = driver_of(fd);
    const char *name = driver.name;
    char path[NODE_PATH_SIZE], chip[NODE_PATH_SIZE] = "";
    struct stat node = {0};
    int bits = strcmp(name, "repaper") == 0 || strcmp(name, "sharp_memory") == 0 ? 1
               : strcmp(name, "st7586") == 0                                     ? 2
                                                                                 : 0;

    /* One driver serves three families. */
    if (strcmp(name, "ssd130x") == 0 && fstat(fd, &node) == 0) {
        snprintf(path, sizeof path, "/sys/class/drm/card%u/device/modalias", minor(node.st_rdev));
        read_text(path, chip, sizeof chip);
        bits = strstr(chip, "ssd133") ? 0 : strstr(chip, "ssd132") ? 4 : 1;
    }
    return bits;
}

bool drm_find_property(int fd, uint32_t object, uint32_t type, const char *name,
                       struct drm_property *found)
{
    drmModeObjectProperties *all = drmModeObjectGetProperties(fd, object, type);

    *found = (struct drm_property){0};
    for (uint32_t i = 0; all && i < all->count_props && !found->id; i++) {
        drmModePropertyRes *property = drmModeGetProperty(fd, all->props[i]);

        if (property && strcmp(property->name, name) == 0)
            *found = (struct drm_property){.id = all->props[i], .value = all->prop_values[i]};
        for (int e = 0; found->id && property->enums && e < property->count_enums; e++) {
            if (property->enums[e].value == found->value)
                memcpy(found->word, property->enums[e].name, sizeof found->word);
        }
        drmModeFreeProperty(property);
    }
    drmModeFreeObjectProperties(all);
    return found->id != 0;
}

static bool property_is(int fd, uint32_t object, uint32_t type, const char *name, const char *word)
{
    struct drm_property property;

    return drm_find_property(fd, object, type, name, &property) && strcmp(property.word, word) == 0;
}

static void name_connector(const drmModeConnector *connector, char name[32])
{
    const char *type = drmModeGetConnectorTypeName(connector->connector_type);

    snprintf(name, 32, "%s-%u", type ? type : "Unknown", connector->connector_type_id);
}

/* Composite and some panels cannot tell whether a screen is there, but offer modes. */
static bool is_connected(const drmModeConnector *connector)
{
    return connector->connection != DRM_MODE_DISCONNECTED && connector->count_modes > 0;
}

/* The index of the CRTC that drives the connector now, else of the first that can, else -1. */
static int choose_crtc(int fd, const drmModeRes *card, const drmModeConnector *connector)
{
    int chosen = -1;

    for (int e = 0; e < connector->count_encoders; e++) {
        drmModeEncoder *encoder = drmModeGetEncoder(fd, connector->encoders[e]);

        for (int i = 0; encoder && i < card->count_crtcs; i++) {
            bool is_in_use =
                encoder->encoder_id == connector->encoder_id && encoder->crtc_id == card->crtcs[i];

            if (is_in_use || (chosen < 0 && encoder->possible_crtcs & 1U << i))
                chosen = i;
        }
        drmModeFreeEncoder(encoder);
    }
    return chosen;
}

/* A bit for each known format that the CRTC's primary plane takes. */
static unsigned plane_formats(int fd, int crtc, uint32_t *primary)
{
    drmModePlaneRes *planes = drmSetClientCap(fd, DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1) == 0
                                  ? drmModeGetPlaneResources(fd)
                                  : NULL;
    unsigned taken = 0;
    bool found = false;

    for (uint32_t i = 0; planes && i < planes->count_planes && !found; i++) {
        drmModePlane *plane = drmModeGetPlane(fd, planes->planes[i]);

        found = plane && plane->possible_crtcs & 1U << crtc &&
                property_is(fd, plane->plane_id, DRM_MODE_OBJECT_PLANE, "type", "Primary");
        *primary = found ? plane->plane_id : 0;
        for (uint32_t f = 0; found && f < plane->count_formats; f++) {
            for (int known = 0; known < FORMAT_COUNT; known++)
                taken |= (unsigned)(plane->formats[f] == known_formats[known].fourcc) << known;
        }
        drmModeFreePlane(plane);
    }
    drmModeFreePlaneResources(planes);
    return found ? taken : 1;
}

/* Best first. A 16-bit panel would have its driver convert every frame of anything deeper. */
static int list_formats(int fd, int crtc, const struct drm_format *formats[FORMAT_COUNT],
                        uint32_t *primary)
{
    unsigned taken = plane_formats(fd, crtc, primary);
    uint64_t depth = 0;
    int count = 0;

    drmGetCap(fd, DRM_CAP_DUMB_PREFERRED_DEPTH, &depth);
    for (int i = 0; i < FORMAT_COUNT; i++) {
        int known = (i + (depth == 16 ? FORMAT_COUNT - 2 : 0)) % FORMAT_COUNT;

        if (taken & 1U << known)
            formats[count++] = &known_formats[known];
    }
    return count;
}

static bool is_interlaced(const drmModeModeInfo *mode)
{
    return mode->flags & DRM_MODE_FLAG_INTERLACE;
}

/* A size that is asked for is progressive unless it says otherwise, or there is no such mode. */
static const drmModeModeInfo *choose_mode(const drmModeConnector *connector,
                                          const struct display_request *request)
{
    const drmModeModeInfo *chosen = NULL;

    for (const drmModeModeInfo *mode = connector->modes;
         mode < connector->modes + connector->count_modes; mode++) {
        if ((request->width &&
             (mode->hdisplay != request->width || mode->vdisplay != request->height)) ||
            (request->hz && (int)mode->vrefresh != request->hz) ||
            (request->is_interlaced && !is_interlaced(mode)))
            continue;
        if (request->width && chosen && is_interlaced(mode) != is_interlaced(chosen)) {
            chosen = is_interlaced(mode) ? chosen : mode;
            continue;
        }
        if (mode->type & DRM_MODE_TYPE_USERDEF) /* video= on the kernel's command line */
            return mode;
        if (!chosen || (mode->type & ~chosen->type & DRM_MODE_TYPE_PREFERRED))
            chosen = mode;
    }
    return chosen;
}

static int describe_output(int fd, const drmModeRes *card, const drmModeConnector *connector,
                           const struct display_request *request, struct drm_output *output,
                           struct failure *failure)
{
    const drmModeModeInfo *mode = choose_mode(connector, request);
    const struct drm_format *formats[FORMAT_COUNT];
    int crtc = choose_crtc(fd, card, connector);

    name_connector(connector, output->name);
    if (!mode)
        return fail(failure, EINVAL, "%s has no mode %dx%d%s%s%.0d; `rastrum info` lists its modes",
                    output->name, request->width, request->height,
                    request->is_interlaced ? "i" : "", request->hz ? "@" : "", request->hz);
    if (crtc < 0)
        return fail(failure, EIO, "the card has nothing that can drive %s", output->name);
    if (list_formats(fd, crtc, formats, &output->plane) == 0)
        return fail(failure, ENOTSUP, "%s takes no 16, 24 or 32-bit RGB format; try its /dev/fbN",
                    output->name);

    output->connector = connector->connector_id;
    output->kind = connector->connector_type;
    output->is_unsure = connector->connection != DRM_MODE_CONNECTED;
    output->crtc = card->crtcs[crtc];
    output->mode = *mode;
    output->format = formats[0];
    output->rotation = drm_rotation(fd, output->connector, output->name);
    output->link_is_bad =
        property_is(fd, output->connector, DRM_MODE_OBJECT_CONNECTOR, "link-status", "Bad");
    return 0;
}

/* A connector that is sure of its screen comes before one that cannot tell. */
static drmModeConnector *choose_connector(int fd, const drmModeRes *card, const char *wanted)
{
    drmModeConnector *chosen = NULL;

    for (int i = 0;
         i < card->count_connectors && !(chosen && chosen->connection == DRM_MODE_CONNECTED); i++) {
        drmModeConnector *connector = drmModeGetConnector(fd, card->connectors[i]);
        char name[32];

        if (!connector)
            continue;
        name_connector(connector, name);
        if (is_connected(connector) && (!*wanted || strcasecmp(wanted, name) == 0) &&
            (!chosen || connector->connection == DRM_MODE_CONNECTED)) {
            drmModeFreeConnector(chosen);
            chosen = connector;
        } else {
            drmModeFreeConnector(connector);
        }
    }
    return chosen;
}

static int fail_cannot_display(struct failure *failure, const char *path)
{
    return fail(failure, ENXIO, "%s has no connectors, so it cannot display; use another card",
                path);
}

int drm_choose_output(int fd, const char *path, const struct display_request *request,
                      struct drm_output *output, struct failure *failure)
{
    drmModeRes *card = drmModeGetResources(fd);
    drmModeConnector *connector = card ? choose_connector(fd, card, request->connector) : NULL;
    int status;

    if (connector)
        status = describe_output(fd, card, connector, request, output, failure);
    else if (!card || card->count_connectors == 0)
        status = fail_cannot_display(failure, path);
    else
        status = fail(failure, ENODEV,
                      "no screen is connected to %s; check the cable, see `rastrum info`, or wait "
                      "for one with --wait",
                      *request->connector ? request->connector : path);
    drmModeFreeConnector(connector);
    drmModeFreeResources(card);
    return status;
}

static void survey_connector(int fd, const drmModeRes *card, const drmModeConnector *connector,
                             struct rastrum_device device, survey_report *report, void *data)
{
    const struct drm_format *formats[FORMAT_COUNT];
    const drmModeModeInfo *preferred = choose_mode(connector, &(struct display_request){.hz = 0});
    struct rastrum_mode modes[MAX_MODES];
    bool interlaced[MAX_MODES];
    char name[32], names[FORMAT_COUNT * 10] = "";
    int crtc = choose_crtc(fd, card, connector);
    uint32_t plane;

    for (int i = 0, length = 0, count = crtc < 0 ? 0 : list_formats(fd, crtc, formats, &plane);
         i < count; i++)
        length += snprintf(names + length, sizeof names - (size_t)length, i ? " %s" : "%s",
                           formats[i]->name);
    device.mode_count = (size_t)min_int(connector->count_modes, MAX_MODES);
    for (size_t i = 0; i < device.mode_count; i++) {
        const drmModeModeInfo *mode = &connector->modes[i];

        modes[i] = (struct rastrum_mode){mode->hdisplay, mode->vdisplay, (int)mode->vrefresh,
                                         mode == preferred};
        interlaced[i] = is_interlaced(mode);
    }
    name_connector(connector, name);
    device.connector = name;
    device.connected = is_connected(connector);
    device.rotation = drm_rotation(fd, connector->connector_id, name);
    device.modes = modes;
    device.interlaced = interlaced;
    device.formats = names;
    report(data, &device);
}

void drm_survey(const char *path, survey_report *report, void *data)
{
    struct rastrum_device device = survey_blank(RASTRUM_DEVICE_DRM, path);
    struct failure failure = {""};
    int fd = open(path, O_RDWR | O_CLOEXEC);

    device.problem = failure.text;
    if (fd < 0) {
        fail_open(&failure, path, "video");
        report(data, &device);
        return;
    }

    const struct driver driver = driver_of(fd);
    drmModeRes *card = drmModeGetResources(fd);
    device.name = driver.name;
    if (!card || card->count_connectors == 0) {
        fail_cannot_display(&failure, path);
        report(data, &device);
    } else if (!drmIsMaster(fd)) {
        fail_busy(&failure, path);
    }
    for (int i = 0; card && i < card->count_connectors; i++) {
        drmModeConnector *connector = drmModeGetConnector(fd, card->connectors[i]);

        if (connector)
            survey_connector(fd, card, connector, device, report, data);
        drmModeFreeConnector(connector);
    }
    drmModeFreeResources(card);
    close_fd(&fd);
}

bool card_is_busy(int card)
{
    char path[NODE_PATH_SIZE];

    snprintf(path, sizeof path, "/dev/dri/card%d", card);
    int fd = open(path, O_RDWR | O_CLOEXEC);
    bool is_busy = fd >= 0 && !drmIsMaster(fd);
    close_fd(&fd);
    return is_busy;
}
