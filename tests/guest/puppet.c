/*
 * Stages things in the guest.
 *
 *     puppet device NAME SPEC...   a uinput device, fed lines of "CODE VALUE" from standard input
 *     puppet console               tty1's mode, switching mode and keyboard mode
 *     puppet splash                holds tty1 in graphics mode, as a boot splash does, for 3
 *                                  seconds
 *     puppet fb PATH BITS W H VIRTUAL_H Y_OFFSET
 *     puppet user GROUP... -- COMMAND...
 *
 * A device also takes "flood EVENTS", "pause MICROSECONDS", "clock 0", which prints the time, and
 * "unplug 0".
 */
#include <fcntl.h>
#include <grp.h>
#include <libevdev/libevdev-uinput.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

static int number(const char *text)
{
    return (int)strtol(text, NULL, 10);
}

static double now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* It counts from the end of the last, to keep a rate; but a long delay is not made up in a burst.
 */
static void pause_for(double seconds)
{
    static double end;
    const double start = now();

    end = start > end + 4 * seconds ? start : end + seconds;
    if (end > start)
        usleep((useconds_t)((end - start) * 1e6));
}

static void flood(const struct libevdev_uinput *uinput, int count)
{
    for (int i = 0; i < count; i += 2) {
        libevdev_uinput_write_event(uinput, EV_ABS, ABS_X, 200 + i % 302);
        libevdev_uinput_write_event(uinput, EV_SYN, SYN_REPORT, 0);
    }
}

static int device(char **words)
{
    struct libevdev *evdev = libevdev_new();
    struct libevdev_uinput *uinput;
    char name[64], value[16];

    libevdev_set_name(evdev, *words++);
    for (; *words; words++) {
        struct input_absinfo range = {0};
        const char *code = strsep(words, ":");

        if (*words) {
            range.minimum = number(strsep(words, ":"));
            range.maximum = number(*words);
        }
        if (strncmp(code, "INPUT_PROP", 10) == 0)
            libevdev_enable_property(evdev, libevdev_property_from_name(code));
        else
            libevdev_enable_event_code(evdev, libevdev_event_type_from_code_name(code),
                                       libevdev_event_code_from_code_name(code),
                                       *code == 'A' ? &range : NULL);
    }
    if (libevdev_uinput_create_from_device(evdev, LIBEVDEV_UINPUT_OPEN_MANAGED, &uinput) != 0)
        return 1;
    puts(libevdev_uinput_get_devnode(uinput));
    fflush(stdout);
    while (scanf("%63s %15s", name, value) == 2 && strcmp(name, "unplug") != 0) {
        if (strcmp(name, "flood") == 0)
            flood(uinput, number(value));
        else if (strcmp(name, "pause") == 0)
            pause_for(number(value) / 1e6);
        else if (strcmp(name, "clock") == 0)
            dprintf(STDOUT_FILENO, "%.6f\n", now());
        else
            libevdev_uinput_write_event(uinput, libevdev_event_type_from_code_name(name),
                                        libevdev_event_code_from_code_name(name), number(value));
    }
    return 0;
}

static int console(void)
{
    int fd = open("/dev/tty1", O_RDWR | O_NOCTTY), mode = -1, keyboard = -1;
    struct vt_mode switching = {0};

    ioctl(fd, KDGETMODE, &mode);
    ioctl(fd, VT_GETMODE, &switching);
    ioctl(fd, KDGKBMODE, &keyboard);
    return printf("%d %d %d\n", mode, switching.mode, keyboard) < 0;
}

static int splash(void)
{
    int fd = open("/dev/tty1", O_RDWR | O_NOCTTY), card = open("/dev/dri/card0", O_RDWR);

    ioctl(fd, KDSETMODE, KD_GRAPHICS);
    sleep(3);
    ioctl(fd, KDSETMODE, KD_TEXT);
    return close(card) != 0;
}

static int framebuffer(char **words)
{
    struct fb_var_screeninfo var;
    int fd = open(words[0], O_RDWR);

    ioctl(fd, FBIOGET_VSCREENINFO, &var);
    var.bits_per_pixel = number(words[1]);
    var.xres = var.xres_virtual = number(words[2]);
    var.yres = number(words[3]);
    var.yres_virtual = number(words[4]);
    var.yoffset = number(words[5]);
    var.transp.length = 0;
    return ioctl(fd, FBIOPUT_VSCREENINFO, &var) != 0;
}

static int user(char **words)
{
    gid_t groups[8];
    size_t count = 0;

    while (strcmp(*words, "--") != 0)
        groups[count++] = number(*words++);
    return setgroups(count, groups) || setgid(1000) || setuid(1000) || execvp(words[1], words + 1);
}

int main(int argc, char **argv)
{
    if (argc < 2)
        return 2;
    return *argv[1] == 'd'   ? device(argv + 2)
           : *argv[1] == 'c' ? console()
           : *argv[1] == 's' ? splash()
           : *argv[1] == 'f' ? framebuffer(argv + 2)
                             : user(argv + 2);
}
