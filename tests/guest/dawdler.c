/*
 * Usage: dawdler FLAGS EVENT_MS FRAME_MS PRESENT_MS [drains]. A slow program that always wants a
 * frame. It sleeps that long at each event and frame, and paints until presenting takes about that
 * long. It prints "TYPE SECONDS X Y" for every event. One that drains asks for no frames, and draws
 * whenever it finds no event waiting.
 */
#include <rastrum/rastrum.h>

#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static double now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static void pause_for(long milliseconds)
{
    if (milliseconds > 0)
        usleep((useconds_t)milliseconds * 1000);
}

static void show_frame(struct rastrum_screen *screen, long present_ms)
{
    static int layers;
    static uint32_t frames;
    struct rastrum_canvas *picture = rastrum_screen_picture(screen);

    frames++;
    rastrum_clear(picture, 0xFF000000);
    rastrum_set_color(picture, 0x10FFFF00 | frames % 256);
    for (int i = 0; i < layers; i++)
        rastrum_fill_ellipse(picture, 320, 240, 320, 240);

    const double start = now();
    rastrum_draw_line(rastrum_screen_overlay(screen), 0, 0, 20, (int)(frames % 20));
    rastrum_screen_present(screen);
    layers = (now() - start) * 1000 < (double)present_ms ? 2 * layers + 1 : layers * 3 / 4;
}

static int next_event(struct rastrum_screen *screen, struct rastrum_event *event, int drains)
{
    if (!drains) {
        rastrum_screen_request_frame(screen);
        return rastrum_screen_wait(screen, event, -1);
    }
    if (rastrum_screen_wait(screen, event, 0) == 0)
        event->type = RASTRUM_EVENT_FRAME;
    return 1;
}

int main(int argc, char **argv)
{
    struct rastrum_screen *screen = rastrum_screen_new();
    struct rastrum_event event = {0};

    if (argc < 5 ||
        rastrum_screen_open(screen, RASTRUM_SCREEN_SIGNALS | strtoul(argv[1], NULL, 0)) != 0)
        return 1;
    while (next_event(screen, &event, argc > 5) > 0 && event.type != RASTRUM_EVENT_QUIT) {
        const int is_frame = event.type == RASTRUM_EVENT_FRAME;

        printf("%d %.6f %d %d\n", event.type, now(), event.x, event.y);
        fflush(stdout);
        pause_for(strtol(argv[is_frame ? 3 : 2], NULL, 10));
        if (is_frame)
            show_frame(screen, strtol(argv[4], NULL, 10));
    }
    rastrum_screen_destroy(screen);
}
