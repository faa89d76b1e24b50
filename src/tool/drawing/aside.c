#include "drawing/aside.h"

#include "drawing/effort.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/epoll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* In seconds. A frame that is painted aside costs the same however little of it has changed. */
#define SLOW_FRAME 0.2

#define NICENESS 5

bool asides_open(struct asides *asides)
{
    *asides = (struct asides){.fd = epoll_create1(EPOLL_CLOEXEC)};
    return asides->fd >= 0;
}

void asides_close(struct asides *asides)
{
    for (int i = 0; i < MOST_ASIDES; i++) {
        if (asides->all[i].stream)
            aside_cancel(asides->all[i].stream);
    }
    close(asides->fd);
}

static size_t size_of(const struct aside *aside)
{
    return sizeof *aside->pixels * (size_t)aside->size.width * (size_t)aside->size.height;
}

static void release(struct aside *aside)
{
    munmap(aside->pixels, size_of(aside));
    /* Another child may hold it too, so closing alone would leave it in the set. */
    epoll_ctl(aside->set_fd, EPOLL_CTL_DEL, aside->fd, NULL);
    close(aside->fd);
    aside->stream->aside = NULL;
    aside->stream = NULL;
}

void aside_cancel(struct stream *stream)
{
    if (!stream->aside)
        return;
    kill(stream->aside->child, SIGKILL);
    waitpid(stream->aside->child, NULL, 0);
    release(stream->aside);
}

/* It leaves clear each pixel that is as it was, so what others paint meanwhile stays. */
static _Noreturn void paint_in_child(const struct aside *aside, struct rastrum_screen *screen)
{
    uint32_t *painted = malloc(size_of(aside));
    struct rastrum_canvas *canvas =
        rastrum_canvas_wrap(painted, aside->size.width, aside->size.height, 4 * aside->size.width,
                            RASTRUM_FORMAT_XRGB8888);

    prctl(PR_SET_PDEATHSIG, SIGKILL);
    rastrum_screen_destroy(screen);
    setpriority(PRIO_PROCESS, 0, NICENESS);
    if (!painted || !canvas)
        _exit(EXIT_FAILURE);
    memcpy(painted, aside->pixels, size_of(aside));
    stream_paint(aside->stream, canvas, aside->end);
    for (size_t i = 0; i < size_of(aside) / sizeof *painted; i++)
        aside->pixels[i] = painted[i] == aside->pixels[i] ? 0 : painted[i];
    _exit(EXIT_SUCCESS);
}

static bool begin(struct aside *aside, struct rastrum_screen *screen)
{
    int ends[2];

    aside->pixels =
        mmap(NULL, size_of(aside), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (aside->pixels == MAP_FAILED)
        return false;
    if (pipe2(ends, O_CLOEXEC) != 0) {
        munmap(aside->pixels, size_of(aside));
        return false;
    }
    aside->fd = ends[0];
    rastrum_read_pixels(rastrum_screen_picture(screen), 0, 0, aside->pixels, aside->size.width,
                        aside->size.height, 4 * aside->size.width);
    aside->child = epoll_ctl(aside->set_fd, EPOLL_CTL_ADD, aside->fd,
                             &(struct epoll_event){EPOLLIN, {.ptr = aside}}) == 0
                       ? fork()
                       : -1;
    if (aside->child == 0)
        paint_in_child(aside, screen);
    close(ends[1]);
    if (aside->child < 0)
        release(aside);
    return aside->child > 0;
}

struct estimate {
    struct size screen;
    double seconds;
};

static void add_effort(void *data, const struct style *style, const struct shape *shape,
                       const struct held_shape *held)
{
    struct estimate *estimate = data;

    estimate->seconds +=
        effort_of(style, shape, view_fit(held->page, estimate->screen).scale, estimate->screen);
}

bool asides_paint(struct asides *asides, struct stream *stream, size_t end,
                  struct rastrum_screen *screen)
{
    struct rastrum_canvas *picture = rastrum_screen_picture(screen);
    struct estimate estimate = {{rastrum_canvas_width(picture), rastrum_canvas_height(picture)}, 0};
    struct aside *aside = asides->all;

    if (stream->aside)
        return false;
    stream_visit(stream, end, add_effort, &estimate);

    /* The copy would not know that the screen has no greys, and such a screen is small. */
    if (estimate.seconds > SLOW_FRAME && !rastrum_canvas_is_monochrome(picture)) {
        while (aside < asides->all + MOST_ASIDES && aside->stream)
            aside++;
        if (aside == asides->all + MOST_ASIDES)
            return false;
        *aside = (struct aside){stream, end, .set_fd = asides->fd, .size = estimate.screen};
        stream->aside = aside;
        if (begin(aside, screen))
            return false;
        stream->aside = NULL;
        aside->stream = NULL;
    }
    stream_paint(stream, picture, end);
    return true;
}

bool asides_collect(struct asides *asides, struct rastrum_screen *screen)
{
    struct rastrum_canvas *picture = rastrum_screen_picture(screen);
    const struct size size = {rastrum_canvas_width(picture), rastrum_canvas_height(picture)};
    struct epoll_event events[MOST_ASIDES];
    const int count = epoll_wait(asides->fd, events, MOST_ASIDES, 0);

    for (int i = 0; i < count; i++) {
        struct aside *aside = events[i].data.ptr;
        int status = 0;

        waitpid(aside->child, &status, 0);
        if (status != 0)
            stream_tell(aside->stream,
                        &(struct problem){"a frame was too large to paint; send less in each", 0});
        /* On a screen that has changed its size meanwhile, it is painted again. */
        if (status != 0 || memcmp(&size, &aside->size, sizeof size) == 0) {
            if (status == 0)
                rastrum_blend_pixels(picture, 0, 0, aside->pixels, size.width, size.height,
                                     4 * size.width);
            stream_pass_over(aside->stream, aside->end, size);
        }
        release(aside);
    }
    return count > 0;
}
