#include "display/fbdev_layout.h"

#include <errno.h>
#include <stdio.h>
#include <sys/ioctl.h>

static bool take_channel(struct channel *channel, const struct fb_bitfield *field, unsigned depth)
{
    *channel = (struct channel){(uint8_t)field->offset, (uint8_t)field->length};
    return field->length >= 1 && field->length <= 8 && field->offset + field->length <= depth &&
           !field->msb_right;
}

/* As in drm_fourcc.h: the channels from the high bits to the low, then their sizes. */
static void name_true_color(struct fbdev_info *info)
{
    const struct layout *layout = &info->layout;
    bool red_is_high = layout->red.shift > layout->blue.shift;
    const struct channel *high = red_is_high ? &layout->red : &layout->blue;
    const struct channel *low = red_is_high ? &layout->blue : &layout->red;
    int above = 8 * layout->bytes - high->shift - high->bits, below = low->shift;

    snprintf(info->format, sizeof info->format, "%s%s%s%.0d%d%d%d%.0d", above ? "X" : "",
             red_is_high ? "RGB" : "BGR", below ? "X" : "", above & 0x1F, high->bits & 0xF,
             layout->green.bits & 0xF, low->bits & 0xF, below & 0x1F);
}

static bool take_true_color(struct fbdev_info *info)
{
    const struct fb_var_screeninfo *var = &info->var;
    struct layout *layout = &info->layout;
    unsigned depth = var->bits_per_pixel;

    *layout = (struct layout){.bytes = (int)depth / 8};
    if (depth % 8 != 0 || depth > 32 || !take_channel(&layout->red, &var->red, depth) ||
        !take_channel(&layout->green, &var->green, depth) ||
        !take_channel(&layout->blue, &var->blue, depth))
        return false;
    layout->opaque = ~layout_pack(layout, 0xFFFFFF) & UINT32_MAX >> (32 - depth);
    name_true_color(info);
    return true;
}

static bool take_named(struct fbdev_info *info, enum rastrum_format format, const char *name)
{
    info->layout = *layout_of(format);
    snprintf(info->format, sizeof info->format, "%s", name);
    return true;
}

/* These fbtft drivers take RGB565, and light every pixel that is not 0. */
static bool only_seems_to_have_color(const struct fbdev_info *info)
{
    static const char *const drivers[] = {"fb_ssd1305", "fb_ssd1306", "fb_sh1106",
                                          "fb_pcd8544", "fb_tls8204", "fb_uc1701"};

    for (size_t i = 0; i < sizeof drivers / sizeof *drivers; i++) {
        if (strcmp(info->fix.id, drivers[i]) == 0)
            return info->var.bits_per_pixel == 16;
    }
    return false;
}

static bool take_layout(struct fbdev_info *info)
{
    unsigned visual = info->fix.visual, depth = info->var.bits_per_pixel;

    if (info->fix.type != FB_TYPE_PACKED_PIXELS || info->var.grayscale > 1)
        return false;
    info->grey_bits = depth == 1 || only_seems_to_have_color(info) ? 1 : depth == 4 ? 4 : 0;
    if (info->grey_bits)
        return take_named(info, RASTRUM_FORMAT_GREY8, depth == 4 ? "GREY4" : "MONO1");
    if (depth == 8 && info->var.grayscale)
        return take_named(info, RASTRUM_FORMAT_GREY8, "GREY8");
    if (depth == 8 && visual == FB_VISUAL_PSEUDOCOLOR)
        return take_named(info, RASTRUM_FORMAT_RGB332, "PALETTE8");
    return (visual == FB_VISUAL_TRUECOLOR || visual == FB_VISUAL_DIRECTCOLOR) &&
           take_true_color(info);
}

int fbdev_query(int fd, const char *path, struct fbdev_info *info, struct failure *failure)
{
    const struct fb_var_screeninfo *var = &info->var;

    if (ioctl(fd, FBIOGET_FSCREENINFO, &info->fix) != 0 ||
        ioctl(fd, FBIOGET_VSCREENINFO, &info->var) != 0)
        return fail_errno(failure, "query", path);
    info->fix.id[sizeof info->fix.id - 1] = '\0';
    make_printable(info->fix.id);
    if (info->fix.line_length == 0)
        info->fix.line_length = (var->xres_virtual * var->bits_per_pixel + 7) / 8;
    if (!take_layout(info))
        return fail(
            failure, ENOTSUP,
            "%s has a pixel layout that rastrum cannot draw in (%u bits, %s, visual %u, red "
            "%u at %u, green %u at %u, blue %u at %u); choose another, as with `fbset -depth 16`",
            path, var->bits_per_pixel,
            info->fix.type == FB_TYPE_PACKED_PIXELS ? "packed" : "planar", info->fix.visual,
            var->red.length, var->red.offset, var->green.length, var->green.offset,
            var->blue.length, var->blue.offset);
    if (var->xres == 0 || var->yres == 0 || var->xres > RASTRUM_MAX_SIZE ||
        var->yres > RASTRUM_MAX_SIZE ||
        ((uint64_t)var->xoffset + var->xres) * var->bits_per_pixel >
            8 * (uint64_t)info->fix.line_length ||
        ((uint64_t)var->yoffset + var->yres) * info->fix.line_length > info->fix.smem_len)
        return fail(
            failure, ENOTSUP,
            "%s reports a %ux%u screen that its memory does not hold; set a mode with fbset", path,
            var->xres, var->yres);
    return 0;
}

/* As in the kernel's own drawing on a little-endian machine, the low bits are the left pixel. */
struct packed fbdev_packed(const struct fbdev_info *info, uint8_t *pixels)
{
    return (struct packed){pixels + (size_t)info->var.yoffset * info->fix.line_length,
                           info->fix.line_length,
                           (int)info->var.bits_per_pixel,
                           (int32_t)info->var.xoffset,
                           (int32_t)info->var.xres,
                           info->fix.visual == FB_VISUAL_MONO01,
                           info->var.nonstd & FB_NONSTD_REV_PIX_IN_B};
}

int fbdev_hz(const struct fb_var_screeninfo *var)
{
    double picoseconds = (double)var->pixclock *
                         (var->left_margin + var->xres + var->right_margin + var->hsync_len) *
                         (var->upper_margin + var->yres + var->lower_margin + var->vsync_len);

    return picoseconds > 1e6 ? (int)(1e12 / picoseconds + 0.5) : 0;
}
