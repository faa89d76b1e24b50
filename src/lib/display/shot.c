#include "display/shot.h"

#include "display/drm_rotation.h"
#include "display/fbdev_layout.h"

#include <drm_fourcc.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/major.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

/* Scanout memory is read from `packed` if it has rows, and else from `surface`. */
static int copy_out(struct shot *shot, const struct surface *surface, const struct packed *packed,
                    struct failure *failure)
{
    const int32_t width = shot->width, height = shot->height;
    const int rotation = shot->rotation;

    shot->pixels = malloc(sizeof *shot->pixels * (size_t)width * (size_t)height);
    if (!shot->pixels)
        return fail(failure, ENOMEM, "no memory for a picture of %dx%d", width, height);
    shot->width = rotation % 180 ? height : width;
    shot->height = rotation % 180 ? width : height;
    for (int32_t y = 0; y < height; y++) {
        for (int32_t x = 0; x < width; x++) {
            const int32_t across[] = {x, y, width - 1 - x, height - 1 - y}, turns = rotation / 90;

            shot->pixels[across[(turns + 1) % 4] * shot->width + across[turns]] =
                packed ? OPAQUE | packed_read(packed, x, y) * 0x010101U
                       : layout_unpack(&surface->layout, pixel_load(surface_at(surface, x, y),
                                                                    surface->layout.bytes));
        }
    }
    return 0;
}

static int shoot_buffer(struct shot *shot, int fd, const char *path, const drmModeCrtc *crtc,
                        const drmModeFB2 *buffer, struct failure *failure)
{
    const struct drm_format *format = drm_format_of(buffer->pixel_format);
    struct drm_mode_map_dumb map = {.handle = buffer->handles[0]};
    const size_t size = buffer->offsets[0] + (size_t)buffer->pitches[0] * buffer->height;

    if (map.handle == 0)
        return fail(failure, EACCES,
                    "another program holds %s, and only root may read its picture; use sudo", path);
    if (!format ||
        (buffer->flags & DRM_MODE_FB_MODIFIERS && buffer->modifier != DRM_FORMAT_MOD_LINEAR) ||
        crtc->x + crtc->mode.hdisplay > buffer->width ||
        crtc->y + crtc->mode.vdisplay > buffer->height)
        return fail(failure, ENOTSUP,
                    "%s shows a picture that is tiled, scaled or in another format (%.4s), as a "
                    "desktop's often is; use that program's own screenshot",
                    path, (const char *)&buffer->pixel_format);

    uint8_t *pixels = drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &map) == 0
                          ? mmap(NULL, size, PROT_READ, MAP_SHARED, fd, (off_t)map.offset)
                          : MAP_FAILED;
    if (pixels == MAP_FAILED)
        return fail_errno(failure, "map the picture on", path);

    const struct layout *layout = layout_of(format->format);
    struct surface surface = {pixels + buffer->offsets[0], layout->bytes,
                              (ptrdiff_t)buffer->pitches[0], *layout};
    surface.origin = surface_at(&surface, (int32_t)crtc->x, (int32_t)crtc->y);
    shot->width = crtc->mode.hdisplay;
    shot->height = crtc->mode.vdisplay;

    const int status = copy_out(shot, &surface, NULL, failure);
    munmap(pixels, size);
    return status;
}

static int shoot_card(struct shot *shot, int fd, const char *path,
                      const struct display_request *request, struct failure *failure)
{
    struct drm_output output;
    int status = drm_choose_output(fd, path, request, &output, failure);

    if (status != 0)
        return status;

    drmModeCrtc *crtc = drmModeGetCrtc(fd, output.crtc);
    drmModeFB2 *buffer = crtc && crtc->mode_valid ? drmModeGetFB2(fd, crtc->buffer_id) : NULL;
    if (shot->rotation < 0)
        shot->rotation = fbcon_rotation() >= 0 ? fbcon_rotation() : output.rotation;
    shot->rotation = (shot->rotation + 360 - drm_plane_rotation(fd, output.plane)) % 360;
    status = buffer ? shoot_buffer(shot, fd, path, crtc, buffer, failure)
                    : fail(failure, ENODEV, "%s of %s shows nothing; is the screen on?",
                           output.name, path);
    drmModeFreeFB2(buffer);
    drmModeFreeCrtc(crtc);
    return status;
}

static int shoot_framebuffer(struct shot *shot, int fd, const char *path, struct failure *failure)
{
    struct fbdev_info info;
    int status = fbdev_query(fd, path, &info, failure);

    if (status != 0)
        return status;

    const size_t lead = info.fix.smem_start % (size_t)getpagesize(),
                 size = lead + info.fix.smem_len;
    uint8_t *pixels = mmap(NULL, size, PROT_READ, MAP_SHARED, fd, 0);
    if (pixels == MAP_FAILED)
        return fail_errno(failure, "map", path);

    const struct packed packed = fbdev_packed(&info, pixels + lead);
    const struct layout *layout = info.grey_bits ? layout_of(RASTRUM_FORMAT_RGB565) : &info.layout;
    const struct surface surface = {packed.top_row +
                                        (size_t)info.var.xoffset * (size_t)layout->bytes,
                                    layout->bytes, (ptrdiff_t)packed.stride, *layout};
    shot->width = (int32_t)info.var.xres;
    shot->height = (int32_t)info.var.yres;
    shot->rotation = shot->rotation < 0 ? max_int(fbcon_rotation(), 0) : shot->rotation;
    status = copy_out(shot, &surface, packed.bits < 8 ? &packed : NULL, failure);
    munmap(pixels, size);
    return status;
}

static int shoot_node(struct shot *shot, const char *path, const struct display_request *request,
                      struct failure *failure)
{
    struct stat node;

    if (stat(path, &node) != 0)
        return fail_open(failure, path, "video");
    if (!S_ISCHR(node.st_mode) ||
        (major(node.st_rdev) != FB_MAJOR && major(node.st_rdev) != DRM_DEVICE_MAJOR))
        return fail(failure, EINVAL, "%s is not a display; give /dev/dri/cardN or /dev/fbN", path);

    const bool is_card = major(node.st_rdev) == DRM_DEVICE_MAJOR;
    if (!is_card && card_is_busy(card_of_framebuffer((int)minor(node.st_rdev))))
        return fail(
            failure, EBUSY,
            "%s is hidden by a program that holds its card; name the /dev/dri/cardN, or no device",
            path);

    const int fd = open(path, (is_card ? O_RDWR : O_RDONLY) | O_CLOEXEC);
    if (fd < 0)
        return fail_open(failure, path, "video");

    const int status = is_card ? shoot_card(shot, fd, path, request, failure)
                               : shoot_framebuffer(shot, fd, path, failure);
    close(fd);
    return status;
}

int display_shoot(struct shot *shot, const struct display_request *request, struct failure *failure)
{
    static const char *const places[][2] = {{"/dev/dri", "card"}, {"/dev", "fb"}};
    int numbers[MAX_NODES],
        status = fail(failure, ENODEV,
                      "no display: there is no /dev/dri/card* or /dev/fb* to take a shot of");
    char path[NODE_PATH_SIZE];

    if (display_is_virtual(request->device))
        return fail(
            failure, EINVAL,
            "a %s display belongs to the program that made it; give /dev/dri/cardN or /dev/fbN",
            request->device);
    if (*request->device)
        return shoot_node(shot, request->device, request, failure);

    /* The screen that drawing would choose; or if it would find none, the first that can be read.
     */
    struct display *chosen = NULL;
    struct failure ignored;
    struct seat seat;
    seat_init(&seat);
    if (display_choose(&chosen, &seat, request, &ignored) == 0) {
        snprintf(path, sizeof path, "%s", chosen->path);
        chosen->backend->close(chosen);
        return shoot_node(shot, path, request, failure);
    }
    for (int kind = 0; kind < (*request->connector ? 1 : 2); kind++) {
        for (int i = 0, count = list_nodes(places[kind][0], places[kind][1], numbers);
             i < count && (status == -ENODEV || status == -ENXIO); i++) {
            snprintf(path, sizeof path, "%s/%s%d", places[kind][0], places[kind][1], numbers[i]);
            status = shoot_node(shot, path, request, failure);
        }
    }
    return status;
}
