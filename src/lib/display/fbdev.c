/* fbdev, in the mode and layout that it has. With room to pan it has two buffers, else one. */
#include "display/display.h"
#include "display/fbdev_layout.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

struct palette {
    uint16_t red[256], green[256], blue[256];
};

struct fbdev_display {
    struct display base;
    int fd;
    struct fbdev_info info;
    uint8_t *mapping, *pixels;
    size_t size;
    uint32_t page_top[2];
    uint8_t *grey; /* for a device with grey_bits */
    struct palette palette_before;
    bool has_started, has_saved_palette, has_flush, is_off;
};

static bool exchange_palette(const struct fbdev_display *fb, unsigned long request,
                             struct palette *palette)
{
    const struct layout *layout = &fb->info.layout;
    struct fb_cmap map = {.len = fb->grey             ? 16
                                 : layout->bytes == 1 ? 256
                                                      : 1U << layout->green.bits,
                          .red = palette->red,
                          .green = palette->green,
                          .blue = palette->blue};

    return ioctl(fb->fd, request, &map) == 0;
}

/* Makes each pixel value stand for what the layout says. Direct colour has a table per channel. */
static int set_palette(struct fbdev_display *fb, struct failure *failure)
{
    struct layout layout = fb->info.layout;
    struct palette palette;

    if (fb->info.grey_bits == 1 || (fb->info.fix.visual != FB_VISUAL_PSEUDOCOLOR &&
                                    fb->info.fix.visual != FB_VISUAL_DIRECTCOLOR))
        return 0;
    if (fb->grey)
        layout.red.bits = layout.green.bits = layout.blue.bits = 4;
    if (fb->info.fix.visual == FB_VISUAL_DIRECTCOLOR)
        layout.red.shift = layout.green.shift = layout.blue.shift = 0;
    for (uint32_t i = 0; i < 256; i++) {
        palette.red[i] = (uint16_t)(0x101 * channel_unpack(layout.red, i));
        palette.green[i] = (uint16_t)(0x101 * channel_unpack(layout.green, i));
        palette.blue[i] = (uint16_t)(0x101 * channel_unpack(layout.blue, i));
    }
    fb->has_saved_palette = exchange_palette(fb, FBIOGETCMAP, &fb->palette_before);
    if (!fb->has_saved_palette || !exchange_palette(fb, FBIOPUTCMAP, &palette))
        return fail_errno(failure, "set the palette of", fb->base.path);
    return 0;
}

static bool pan(const struct fbdev_display *fb, int page)
{
    struct fb_var_screeninfo var = fb->info.var;

    var.yoffset = fb->page_top[page];
    var.activate = FB_ACTIVATE_VBL;
    return ioctl(fb->fd, FBIOPAN_DISPLAY, &var) == 0;
}

static bool wait_for_vsync(const struct fbdev_display *fb)
{
    uint32_t crtc = 0;

    return ioctl(fb->fd, FBIO_WAITFORVSYNC, &crtc) == 0;
}

/* Looks for a second page, above or below the one on show. */
static bool find_second_page(struct fbdev_display *fb)
{
    const struct fb_var_screeninfo *var = &fb->info.var;
    uint32_t step = fb->info.fix.ypanstep;
    uint32_t top = var->yoffset >= var->yres ? 0 : var->yoffset + var->yres;

    fb->page_top[1] = top;
    return !fb->grey && step != 0 && top % step == 0 && top + var->yres <= var->yres_virtual &&
           (uint64_t)(top + var->yres) * fb->info.fix.line_length <= fb->info.fix.smem_len &&
           pan(fb, 0);
}

static int map_memory(struct fbdev_display *fb, struct failure *failure)
{
    /* The mapping starts at a page boundary, and the pixels need not. */
    size_t lead = fb->info.fix.smem_start % (size_t)getpagesize();
    void *mapping = display_map(fb->fd, 0, lead + fb->info.fix.smem_len);

    if (!mapping)
        return fail_errno(failure, "map", fb->base.path);
    fb->mapping = mapping;
    fb->pixels = fb->mapping + lead;
    fb->size = lead + fb->info.fix.smem_len;
    if (fb->info.grey_bits &&
        !(fb->grey = display_map(-1, 0, (size_t)fb->info.var.yres * fb->info.var.xres)))
        return fail_errno(failure, "map", fb->base.path);
    return 0;
}

static int start(struct display *display, struct failure *failure)
{
    struct fbdev_display *fb = (struct fbdev_display *)display;
    const struct fbdev_info *info = &fb->info;
    int status = display->shows_console ? seat_hide_text(display->seat, failure) : 0;

    /* Asked again, because the console may have scrolled by panning until now. */
    if (status == 0)
        status = fbdev_query(fb->fd, display->path, &fb->info, failure);
    if (status == 0)
        status = map_memory(fb, failure);
    if (status == 0)
        status = set_palette(fb, failure);
    if (status != 0)
        return status;

    ioctl(fb->fd, FBIOBLANK, FB_BLANK_UNBLANK);
    display->width = (int32_t)info->var.xres;
    display->height = (int32_t)info->var.yres;
    display->grey_bits = info->grey_bits;
    fb->page_top[0] = info->var.yoffset;
    fb->has_started = fb->has_flush = true;
    display->has_vblank = wait_for_vsync(fb);
    display->buffer_count = find_second_page(fb) ? 2 : 1;
    display->back = display->buffer_count - 1;
    for (int page = 0; page < display->buffer_count; page++) {
        uint8_t *origin = fb->pixels + (size_t)fb->page_top[page] * info->fix.line_length +
                          (size_t)info->var.xoffset * (size_t)info->layout.bytes;

        display->buffers[page] =
            fb->grey ? (struct surface){fb->grey, 1, display->width, info->layout}
                     : (struct surface){origin, info->layout.bytes,
                                        (ptrdiff_t)info->fix.line_length, info->layout};
    }
    return 0;
}

/* With one buffer, drawing starts behind the beam. */
static void prepare(struct display *display)
{
    const struct fbdev_display *fb = (struct fbdev_display *)display;

    if (display->buffer_count == 1 && display->has_vblank)
        wait_for_vsync(fb);
}

static void pack_words(const struct fbdev_display *fb, const struct box *box)
{
    for (int32_t y = box->top; y < box->bottom; y++) {
        uint8_t *row =
            fb->pixels + (size_t)(fb->page_top[0] + (uint32_t)y) * fb->info.fix.line_length;
        const uint8_t *grey = fb->grey + (size_t)y * (size_t)fb->base.width;

        for (size_t x = (size_t)box->left; x < (size_t)box->right; x++)
            pixel_store(row + 2 * (x + fb->info.var.xoffset), grey[x] >= 128 ? 0xFFFF : 0, 2);
    }
}

static int show(struct display *display, const struct changes *changes)
{
    struct fbdev_display *fb = (struct fbdev_display *)display;
    const struct packed packed = fbdev_packed(&fb->info, fb->pixels);

    for (int i = 0; fb->grey && i < changes->count; i++) {
        if (packed.bits < 8)
            packed_write(&packed, fb->grey, &changes->boxes[i]);
        else
            pack_words(fb, &changes->boxes[i]);
    }
    if (display->buffer_count == 2) {
        if (!pan(fb, display->back))
            return -errno;
        if (display->has_vblank)
            wait_for_vsync(fb);
        display->back = 1 - display->back;
    }
    /* A driver that copies touched pages on a timer does so now. Others lack the call. */
    if (fb->has_flush)
        fb->has_flush = fsync(fb->fd) == 0;
    return 0;
}

static enum presence check(struct display *display)
{
    const struct fbdev_display *fb = (struct fbdev_display *)display;
    struct fb_var_screeninfo now;

    return ioctl(fb->fd, FBIOGET_VSCREENINFO, &now) == 0 && now.xres == fb->info.var.xres &&
                   now.yres == fb->info.var.yres &&
                   now.bits_per_pixel == fb->info.var.bits_per_pixel
               ? PRESENCE_SAME
               : PRESENCE_LOST;
}

static void set_power(struct display *display, bool is_on)
{
    struct fbdev_display *fb = (struct fbdev_display *)display;

    fb->is_off = !is_on;
    ioctl(fb->fd, FBIOBLANK, is_on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN);
}

static void close_display(struct display *display)
{
    struct fbdev_display *fb = (struct fbdev_display *)display;

    if (fb->is_off)
        set_power(display, true);
    if (fb->has_saved_palette)
        exchange_palette(fb, FBIOPUTCMAP, &fb->palette_before);
    if (display->buffer_count == 2)
        pan(fb, 0);
    /* A console that stayed in text mode repaints only if its mode is set again. */
    if (fb->has_started && display->shows_console && !display->seat->console.is_taken) {
        fb->info.var.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
        ioctl(fb->fd, FBIOPUT_VSCREENINFO, &fb->info.var);
    }
    display_unmap(display, fb->mapping, fb->size);
    display_unmap(display, fb->grey, (size_t)fb->info.var.yres * fb->info.var.xres);
    close_fd(&fb->fd);
    free(fb);
}

static const struct display_backend backend = {
    .start = start,
    .prepare = prepare,
    .show = show,
    .check = check,
    .close = close_display,
    .set_power = set_power,
};

/* Opens and locks the device. `number` is its N in /dev/fbN, whatever it was called. */
static int claim(const char *path, int *fd, int *number, struct fbdev_info *info,
                 struct failure *failure)
{
    struct stat node;

    *fd = open(path, O_RDWR | O_CLOEXEC);
    if (*fd < 0 || fstat(*fd, &node) != 0)
        return fail_open(failure, path, "video");
    *number = (int)minor(node.st_rdev);

    int status = fbdev_query(*fd, path, info, failure);
    if (status == 0 &&
        (flock(*fd, LOCK_EX | LOCK_NB) != 0 || card_is_busy(card_of_framebuffer(*number))))
        status = fail_busy(failure, path);
    return status;
}

static int check_request(const struct display *display, struct failure *failure)
{
    const struct display_request *request = display->request;

    if (*request->connector)
        return fail(failure, EINVAL, "%s has no connectors; name a /dev/dri/cardN, or no connector",
                    display->path);
    if (request->width && (request->width != display->width || request->height != display->height))
        return fail(failure, EINVAL, "%s is in the mode %dx%d, not %dx%d; change it with fbset",
                    display->path, display->width, display->height, request->width,
                    request->height);
    return 0;
}

int fbdev_open(struct display **display, struct seat *seat, const char *path,
               const struct display_request *request, struct failure *failure)
{
    struct fbdev_display *fb = calloc(1, sizeof *fb);
    int number = 0;

    if (!fb)
        return fail_errno(failure, "open", path);

    int status = claim(path, &fb->fd, &number, &fb->info, failure);
    int console = console_framebuffer(&seat->console);
    fb->base = (struct display){
        .backend = &backend,
        .seat = seat,
        .request = request,
        .width = (int32_t)fb->info.var.xres,
        .height = (int32_t)fb->info.var.yres,
        .hz = fbdev_hz(&fb->info.var),
        .shows_console = console < 0 || console == number,
        .standing = STANDING_FBDEV,
        .event_fd = -1,
    };
    snprintf(fb->base.path, sizeof fb->base.path, "%s", path);
    memcpy(fb->base.format, fb->info.format, sizeof fb->base.format);
    if (status == 0)
        status = check_request(&fb->base, failure);
    if (status == 0)
        *display = &fb->base;
    else
        close_display(&fb->base);
    return status;
}

void fbdev_survey(const char *path, survey_report *report, void *data)
{
    struct rastrum_device device = survey_blank(RASTRUM_DEVICE_FBDEV, path);
    struct fbdev_info info = {.format = ""};
    struct failure failure = {""};
    int fd, number;

    claim(path, &fd, &number, &info, &failure);
    close_fd(&fd);

    struct rastrum_mode mode = {(int)info.var.xres, (int)info.var.yres, fbdev_hz(&info.var), true};
    device.name = info.fix.id;
    device.problem = failure.text;
    device.connected = mode.width > 0;
    device.modes = &mode;
    device.mode_count = device.connected;
    device.formats = info.format;
    report(data, &device);
}
