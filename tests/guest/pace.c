/*
 * Usage: pace DEVICE [alone]. Prints the median time between frames, in microseconds. "alone" reads
 * no events, and begins with a slow frame and a pause.
 */
#include <rastrum/rastrum.h>

#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#define FRAMES 121

static int by_length(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

int main(int argc, char **argv)
{
    struct rastrum_screen *screen = rastrum_screen_new();
    struct timespec before = {0}, now;
    struct rastrum_event event;
    int intervals[FRAMES];

    if (argc < 2 || rastrum_screen_set_device(screen, argv[1]) || rastrum_screen_open(screen, 0))
        return puts(rastrum_screen_error(screen)), 1;
    for (int i = -1; i < FRAMES; i++, before = now) {
        rastrum_screen_request_frame(screen);
        while (argc == 2 && rastrum_screen_wait(screen, &event, -1) > 0 &&
               event.type != RASTRUM_EVENT_FRAME)
            continue;
        rastrum_draw_line(rastrum_screen_overlay(screen), 0, 0, 20, i);
        usleep(argc > 2 && i == 0 ? 1200000 : 0);
        rastrum_screen_present(screen);
        usleep(argc > 2 && i == 1 ? 1200000 : 0);
        clock_gettime(CLOCK_MONOTONIC, &now);
        if (i >= 0)
            intervals[i] = (int)((now.tv_sec - before.tv_sec) * 1000000 +
                                 (now.tv_nsec - before.tv_nsec) / 1000);
    }
    rastrum_screen_destroy(screen);
    qsort(intervals, FRAMES, sizeof *intervals, by_length);
    return printf("%d\n", intervals[FRAMES / 2]) < 0;
}
