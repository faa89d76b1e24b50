/*
 * DRM/KMS with dumb buffers. A display that scans memory out gets two and flips between them. One
 * that copies when told (SPI, USB, virtual) cannot tear, so it gets one and is told what changed.
 */
#include "display/drm_paper.h"
#include "display/drm_rotation.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#define MAX_CLONES 8

/* A sixteenth of a frame takes 2.4 ms on a 32 MHz bus, and a wait at 120 Hz takes 8.3. */
#define SLOW_PART (8 * MILLISECOND)
#define MOST_SLOW_PARTS 3

/* This many quick updates in a row show that the machine was only busy. */
#define QUICK_WHOLES 16

struct dumb_buffer {
    uint32_t handle, framebuffer;
    void *pixels;
    size_t size;
};

struct drm_display {
    struct display base;
    struct node node;
    struct drm_output output;
    struct dumb_buffer dumb[2];
    bool wants_damage, is_off;
    bool is_lit;    /* the mode is set, and shows these buffers */
    int slow_parts; /* how many small updates in a row have seemed to wait for something */
    int quick_wholes;

    drmModeCrtc *before; /* NULL until the mode is set */
    uint32_t connectors_before[MAX_CLONES];
    int count_before;
    struct drm_property rotation_before;
};

static int map_buffer(struct drm_display *drm, int index)
{
    struct display *display = &drm->base;
    const struct layout *layout = layout_of(drm->output.format->format);
    struct drm_mode_create_dumb create = {.width = (uint32_t)display->width,
                                          .height = (uint32_t)display->height,
                                          .bpp = 8 * (uint32_t)layout->bytes};
    struct dumb_buffer *dumb = &drm->dumb[index];
    int fd = drm->node.fd;

    if (drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &create) != 0)
        return -1;
    dumb->handle = create.handle;

    const uint32_t handles[4] = {create.handle}, pitches[4] = {create.pitch}, offsets[4] = {0};
    struct drm_mode_map_dumb map = {.handle = create.handle};
    if (drmModeAddFB2(fd, create.width, create.height, drm->output.format->fourcc, handles, pitches,
                      offsets, &dumb->framebuffer, 0) != 0 ||
        drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &map) != 0)
        return -1;

    void *pixels = display_map(fd, (off_t)map.offset, (size_t)create.size);
    if (!pixels)
        return -1;
    dumb->pixels = pixels;
    dumb->size = (size_t)create.size;
    display->buffers[index] =
        (struct surface){pixels, layout->bytes, (ptrdiff_t)create.pitch, *layout};
    return 0;
}

static void free_buffer(struct drm_display *drm, struct dumb_buffer *dumb)
{
    display_unmap(&drm->base, dumb->pixels, dumb->size);
    if (dumb->framebuffer)
        drmModeRmFB(drm->node.fd, dumb->framebuffer);
    if (dumb->handle)
        drmIoctl(drm->node.fd, DRM_IOCTL_MODE_DESTROY_DUMB,
                 &(struct drm_mode_destroy_dumb){dumb->handle});
    *dumb = (struct dumb_buffer){0};
}

/* The console may be cloned to several screens from this CRTC, and all must get it back. */
static void remember_connectors(struct drm_display *drm)
{
    int fd = drm->node.fd;
    drmModeRes *card = drmModeGetResources(fd);

    for (int i = 0; card && i < card->count_connectors && drm->count_before < MAX_CLONES; i++) {
        drmModeConnector *connector = drmModeGetConnectorCurrent(fd, card->connectors[i]);
        drmModeEncoder *encoder = connector ? drmModeGetEncoder(fd, connector->encoder_id) : NULL;

        if (encoder && encoder->crtc_id == drm->output.crtc)
            drm->connectors_before[drm->count_before++] = card->connectors[i];
        drmModeFreeEncoder(encoder);
        drmModeFreeConnector(connector);
    }
    drmModeFreeResources(card);
}

static int flip(struct drm_display *drm)
{
    struct display *display = &drm->base;

    if (drmModePageFlip(drm->node.fd, drm->output.crtc, drm->dumb[display->back].framebuffer,
                        DRM_MODE_PAGE_FLIP_EVENT, display) != 0)
        return -errno;
    display->is_flipping = true;
    display->flip_time = now_ns();
    display->back = 1 - display->back;
    return 0;
}

/* A first flip is the only sure test that the driver can, and has the memory. */
static void try_second_buffer(struct drm_display *drm)
{
    drm->base.back = 1;
    if (map_buffer(drm, 1) == 0 && flip(drm) == 0) {
        drm->base.buffer_count = 2;
    } else {
        free_buffer(drm, &drm->dumb[1]);
        drm->base.back = 0;
    }
}

/*
 * The card's last master may have let go since it was opened. Only root may then ask to be master,
 * but whoever opens it next simply is.
 */
static bool become_master(struct drm_display *drm)
{
    struct display *display = &drm->base;

    if (drmIsMaster(drm->node.fd) || drmSetMaster(drm->node.fd) == 0)
        return true;
    seat_close_node(display->seat, &drm->node);
    seat_open_node(display->seat, display->path, &drm->node);
    display->event_fd = drm->node.fd;
    return drm->node.fd >= 0 && drmIsMaster(drm->node.fd);
}

static bool light(struct drm_display *drm)
{
    const int fd = drm->node.fd;
    drmModeCrtc *before = drm->before;

    if (!before) {
        remember_connectors(drm);
        before = drmModeGetCrtc(fd, drm->output.crtc);
    }
    drm->is_lit = before && drmModeSetCrtc(fd, drm->output.crtc, drm->dumb[0].framebuffer, 0, 0,
                                           &drm->output.connector, 1, &drm->output.mode) == 0;
    if (drm->before)
        return drm->is_lit;
    if (drm->is_lit) {
        drm->before = before;
        drm_unturn_plane(fd, drm->output.plane, &drm->rotation_before);
    } else {
        const int number = errno;

        drmModeFreeCrtc(before);
        errno = number;
    }
    return drm->is_lit;
}

static int take_screen(struct drm_display *drm, struct failure *failure)
{
    struct display *display = &drm->base;
    const int fd = drm->node.fd;
    uint64_t sequence, time;

    display->buffer_count = 1;
    display->back = 0;
    display->is_flipping = drm->is_lit = false;
    if (map_buffer(drm, 0) != 0)
        return fail_errno(failure, "make a buffer on", display->path);
    /* Setting the mode is an update too, so on paper that waits for the first frame. */
    drm->wants_damage = display->is_paper;
    if (display->is_paper)
        return 0;
    if (!light(drm))
        return fail_errno(failure, "set the mode of", display->connector);
    drm->wants_damage = drmModeDirtyFB(fd, drm->dumb[0].framebuffer, NULL, 0) != -ENOSYS;
    display->has_vblank = drmCrtcGetSequence(fd, drm->output.crtc, &sequence, &time) == 0;
    if (display->has_vblank || !drm->wants_damage)
        try_second_buffer(drm);
    return 0;
}

/* When it is started again in a new mode, the old buffers stay until the new ones show. */
static int start(struct display *display, struct failure *failure)
{
    struct drm_display *drm = (struct drm_display *)display;
    struct dumb_buffer old[] = {drm->dumb[0], drm->dumb[1]};

    if (!become_master(drm))
        return fail_busy(failure, display->path);
    memset(drm->dumb, 0, sizeof drm->dumb);
    display->width = drm->output.mode.hdisplay;
    display->height = drm->output.mode.vdisplay;
    display->hz = (int)drm->output.mode.vrefresh;
    display->is_interlaced = drm->output.mode.flags & DRM_MODE_FLAG_INTERLACE;

    const int status = take_screen(drm, failure);
    free_buffer(drm, &old[1]);
    free_buffer(drm, &old[0]);
    return status;
}

static int report_damage(const struct drm_display *drm, const struct box *boxes, int count)
{
    drmModeClip clips[MOST_CHANGES];

    for (int i = 0; i < count; i++)
        clips[i] = (drmModeClip){(uint16_t)boxes[i].left, (uint16_t)boxes[i].top,
                                 (uint16_t)boxes[i].right, (uint16_t)boxes[i].bottom};
    return drmModeDirtyFB(drm->node.fd, drm->dumb[0].framebuffer, clips, (uint32_t)count);
}

/*
 * Most drivers send the one box round all the clips of an update, so each change is an update of
 * its own. That must not be done where each update waits, whether or not the driver admits to a
 * vblank.
 */
static int show(struct display *display, const struct changes *changes)
{
    struct drm_display *drm = (struct drm_display *)display;
    int done = 0, status = 0;

    if (display->buffer_count == 2)
        return flip(drm);
    if (!drm->is_lit)
        return light(drm) ? 0 : -errno;
    if (!drm->wants_damage)
        return 0;
    for (; done < changes->count && status == 0 && !display->has_vblank && !display->is_paper &&
           drm->slow_parts < MOST_SLOW_PARTS;
         done++) {
        int64_t started = now_ns();

        status = report_damage(drm, &changes->boxes[done], 1);
        if (box_pixels(&changes->boxes[done]) < 16 * changes->overhead)
            drm->slow_parts = now_ns() - started > SLOW_PART ? drm->slow_parts + 1 : 0;
    }
    if (done == changes->count || status != 0)
        return status;

    int64_t started = now_ns();
    status = report_damage(drm, changes->boxes + done, changes->count - done);
    if (now_ns() - started < SLOW_PART / 2)
        drm->quick_wholes++;
    else
        drm->quick_wholes = 0;
    if (drm->quick_wholes >= QUICK_WHOLES)
        drm->slow_parts = drm->quick_wholes = 0;
    return status;
}

static void on_flip(int fd, unsigned sequence, unsigned seconds, unsigned microseconds,
                    void *display)
{
    (void)fd, (void)sequence, (void)seconds, (void)microseconds;
    ((struct display *)display)->is_flipping = false;
}

static void dispatch(struct display *display)
{
    drmHandleEvent(display->event_fd,
                   &(drmEventContext){.version = 2, .page_flip_handler = on_flip});
}

static enum standing standing_of(int fd, const struct drm_output *output)
{
    if (drm_driver_is(fd, "simpledrm") || drm_driver_is(fd, "ofdrm") || drm_driver_is(fd, "efidrm"))
        return STANDING_FIRMWARE;
    if (output->is_unsure || output->kind == DRM_MODE_CONNECTOR_Composite)
        return STANDING_UNSURE;
    return output->kind == DRM_MODE_CONNECTOR_SPI || output->kind == DRM_MODE_CONNECTOR_Unknown
               ? STANDING_SIDE_PANEL
               : STANDING_SCREEN;
}

/* The card is kept while its screen is away, or the console's text would take its place. */
static enum presence check(struct display *display)
{
    struct drm_display *drm = (struct drm_display *)display;
    struct display_request request = *display->request;
    const drmModeModeInfo *mode = &drm->output.mode;
    const int fd = drm->node.fd;
    struct drm_output now;
    struct failure ignored;

    if (display->standing != STANDING_SCREEN &&
        drm_choose_output(fd, display->path, &request, &now, &ignored) == 0 &&
        now.connector != drm->output.connector && standing_of(fd, &now) < display->standing)
        return PRESENCE_OUTRANKED;

    drmModeConnector *connector = drmModeGetConnectorCurrent(fd, drm->output.connector);
    drmModeFreeConnector(connector);
    if (!connector)
        return PRESENCE_LOST;

    /* To set a mode would switch it on, so a new one waits until it is. */
    memcpy(request.connector, display->connector, sizeof request.connector);
    if (drm->is_off || drm_choose_output(fd, display->path, &request, &now, &ignored) != 0 ||
        (!now.link_is_bad && now.mode.hdisplay == mode->hdisplay &&
         now.mode.vdisplay == mode->vdisplay && now.mode.clock == mode->clock &&
         now.mode.flags == mode->flags))
        return PRESENCE_SAME;
    drm->output.mode = now.mode;
    return PRESENCE_RENEWED;
}

static void set_power(struct display *display, bool is_on)
{
    struct drm_display *drm = (struct drm_display *)display;
    struct drm_property power;

    drm->is_off = !is_on;
    if (drm_find_property(drm->node.fd, drm->output.connector, DRM_MODE_OBJECT_CONNECTOR, "DPMS",
                          &power))
        drmModeConnectorSetProperty(drm->node.fd, drm->output.connector, power.id,
                                    is_on ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);
}

static void close_display(struct display *display)
{
    struct drm_display *drm = (struct drm_display *)display;
    drmModeCrtc *before = drm->before;

    if (drm->is_off)
        set_power(display, true);
    if (display->is_paper && drm->is_lit)
        drm_leave_picture(drm->node.fd, display->buffers, display->width, display->height);
    else if (before && before->buffer_id)
        drmModeSetCrtc(drm->node.fd, before->crtc_id, before->buffer_id, before->x, before->y,
                       drm->connectors_before, drm->count_before, &before->mode);
    drm_restore_plane(drm->node.fd, drm->output.plane, &drm->rotation_before);
    drmModeFreeCrtc(before);
    free_buffer(drm, &drm->dumb[1]);
    free_buffer(drm, &drm->dumb[0]);
    seat_close_node(display->seat, &drm->node);
    free(drm);
}

static const struct display_backend backend = {
    .start = start,
    .show = show,
    .dispatch = dispatch,
    .check = check,
    .close = close_display,
    .set_power = set_power,
};

/* If nothing says that the console is elsewhere, it is taken to be here. */
static bool card_shows_console(const struct seat *seat, int fd)
{
    int framebuffer = console_framebuffer(&seat->console);
    struct stat node;

    return framebuffer < 0 || fstat(fd, &node) != 0 || access("/sys/class/graphics", F_OK) != 0 ||
           card_of_framebuffer(framebuffer) == (int)minor(node.st_rdev);
}

int drm_open(struct display **display, struct seat *seat, const char *path,
             const struct display_request *request, struct failure *failure)
{
    struct drm_display *drm = calloc(1, sizeof *drm);

    if (!drm)
        return fail_errno(failure, "open", path);
    drm->base = (struct display){.backend = &backend, .seat = seat, .request = request};

    int status = seat_open_node(seat, path, &drm->node)
                     ? drm_choose_output(drm->node.fd, path, request, &drm->output, failure)
                     : fail_open(failure, path, "video");
    if (status != 0) {
        close_display(&drm->base);
        return status;
    }

    *display = &drm->base;
    snprintf(drm->base.path, sizeof drm->base.path, "%s", path);
    snprintf(drm->base.connector, sizeof drm->base.connector, "%s", drm->output.name);
    snprintf(drm->base.format, sizeof drm->base.format, "%s", drm->output.format->name);
    /* A desktop on another console lets go when this program's own comes to the front. */
    drm->base.is_busy =
        !drmIsMaster(drm->node.fd) && console_active(&seat->console) == seat->console.number;
    drm->base.standing = standing_of(drm->node.fd, &drm->output);
    drm->base.kind = drm->output.kind;
    drm->base.is_paper = drm_driver_is(drm->node.fd, "repaper");
    drm->base.rotation = drm->output.rotation;
    drm->base.console_rotation = drm_console_rotation(drm->output.name);
    drm->base.shows_console = card_shows_console(seat, drm->node.fd);
    drm->base.grey_bits = drm_grey_bits(drm->node.fd);
    drm->base.event_fd = drm->node.fd;
    return 0;
}
