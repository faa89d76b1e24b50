/* Opens a screen again and again, failing each allocation and system call of start-up in turn. */
#include <rastrum/rastrum.h>

#include <dirent.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <malloc.h>
#include <stdio.h>
#include <sys/ioctl.h>

void shim_arm(long calls) __attribute__((weak));
long shim_disarm(void) __attribute__((weak));

extern bool shim_libevdev_failed __attribute__((weak));

static size_t resources(void)
{
    DIR *folder = opendir("/proc/self/fd");
    size_t count = 0;

    while (folder && readdir(folder))
        count++;
    if (folder)
        closedir(folder);
    return count * 1000000000 + mallinfo2().uordblks + mallinfo2().hblkhd;
}

static bool thin_lines_allocate(void)
{
    static uint32_t pixels[64 * 64];
    struct rastrum_canvas *canvas =
        rastrum_canvas_wrap(pixels, 64, 64, 256, RASTRUM_FORMAT_XRGB8888);

    shim_arm(1);
    for (int i = 0; i < 6; i++) {
        rastrum_set_color(canvas, i % 2 ? 0x80FFFFFF : 0xFFFFFFFF);
        rastrum_set_algorithm(canvas, i / 2);
        rastrum_draw_lines(canvas, (struct rastrum_segment[]){{1, 2, 60, 9}, {-99, 5, 99, 70}}, 2);
    }

    bool has_allocated = shim_disarm() == 0;
    rastrum_canvas_destroy(canvas);
    return has_allocated;
}

int main(void)
{
    int console = open("/dev/tty1", O_RDWR | O_NOCTTY), refused = 0;
    size_t before = 0;
    long call = 0;

    if (thin_lines_allocate())
        return puts("a thin line allocated");
    for (long left = 0; left == 0; call++) {
        struct vt_mode switching = {0};
        int mode = -1;

        shim_arm(call);
        struct rastrum_screen *screen = rastrum_screen_new();
        int status = rastrum_screen_open(screen, RASTRUM_SCREEN_SIGNALS | RASTRUM_SCREEN_GUARD);
        left = shim_disarm();
        refused += status != 0;
        if (status != 0 && (call == 0 || left > 0 || !*rastrum_screen_error(screen)))
            return printf("call %ld: %s\n", call, rastrum_screen_error(screen));
        rastrum_screen_destroy(screen);

        ioctl(console, KDGETMODE, &mode);
        ioctl(console, VT_GETMODE, &switching);
        if (call == 0 || (shim_libevdev_failed && resources() - before <= 160))
            before = resources();
        shim_libevdev_failed = false;
        if (mode != KD_TEXT || switching.mode != VT_AUTO || resources() != before)
            return printf("call %ld: modes %d %d, resources %zu to %zu\n", call, mode,
                          switching.mode, before, resources());
    }
    return printf("clean after %ld calls, %d refused\n", call, refused) < 0;
}
