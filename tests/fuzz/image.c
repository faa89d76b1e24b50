#include <rastrum/media.h>

#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static uint32_t pixels[40 * 30];
    struct rastrum_canvas *canvas =
        rastrum_canvas_wrap(pixels, 40, 30, 160, RASTRUM_FORMAT_XRGB8888);
    const int fd = memfd_create("image", 0);
    char path[32];

    snprintf(path, sizeof path, "/proc/self/fd/%d", fd);

    struct rastrum_image *image =
        write(fd, bytes, size) >= 0 ? rastrum_image_open(path, NULL) : NULL;
    rastrum_rotate(canvas, (double)(size % 3 * 20));
    if (image)
        rastrum_image_draw(image, canvas, -3, 2, (double)(size % 97), (double)(size % 31));
    rastrum_image_destroy(image);
    rastrum_canvas_destroy(canvas);
    close(fd);
    return 0;
}
