#include "display/drm_paper.h"

#include "display/display.h"
#include "display/fbdev_layout.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

static void copy_rows(int fd, const struct fbdev_info *info, const struct surface *buffer,
                      int32_t width, int32_t height)
{
    const int bytes = info->layout.bytes;
    const size_t size = (size_t)width * (size_t)bytes;
    uint8_t *row = malloc(size);

    for (int32_t y = 0; row && y < height; y++) {
        for (int32_t x = 0; x < width; x++) {
            const uint32_t pixel = pixel_load(surface_at(buffer, x, y), buffer->layout.bytes);

            pixel_store(row + (ptrdiff_t)x * bytes,
                        layout_pack(&info->layout, layout_unpack(&buffer->layout, pixel)), bytes);
        }
        if (pwrite(fd, row, size, ((off_t)y + info->var.yoffset) * info->fix.line_length) < 0)
            break;
    }
    free(row);
}

void drm_leave_picture(int fd, const struct surface *buffer, int32_t width, int32_t height)
{
    int numbers[MAX_NODES];
    struct stat card = {0};

    fstat(fd, &card);
    for (int i = 0, count = list_nodes("/dev", "fb", numbers); i < count; i++) {
        char path[NODE_PATH_SIZE];
        struct fbdev_info info;
        struct failure ignored;

        snprintf(path, sizeof path, "/dev/fb%d", numbers[i]);

        int own = card_of_framebuffer(numbers[i]) == (int)minor(card.st_rdev)
                      ? open(path, O_WRONLY | O_CLOEXEC)
                      : -1;
        if (own >= 0 && fbdev_query(own, path, &info, &ignored) == 0 && !info.grey_bits &&
            info.var.xres == (uint32_t)width && info.var.yres == (uint32_t)height)
            copy_rows(own, &info, buffer, width, height);
        close_fd(&own);
    }
}
