#include <rastrum/rastrum.h>
#include <stdio.h>

int main(void)
{
    struct rastrum_screen *screen = rastrum_screen_new();
    struct rastrum_event now, start = {0};

    if (rastrum_screen_open(screen, RASTRUM_SCREEN_SIGNALS | RASTRUM_SCREEN_GUARD) < 0)
        return fprintf(stderr, "%s\n", rastrum_screen_error(screen)), 1;
    while (rastrum_screen_wait(screen, &now, -1) > 0 && now.type != RASTRUM_EVENT_QUIT) {
        if (now.type == RASTRUM_EVENT_RELEASE)
            rastrum_draw_line(rastrum_screen_picture(screen), start.x, start.y, now.x, now.y);
        if (now.type == RASTRUM_EVENT_PRESS || !now.buttons)
            start = now;
        rastrum_draw_line(rastrum_screen_overlay(screen), start.x, start.y, now.x, now.y);
        rastrum_screen_present(screen);
    }
    rastrum_screen_destroy(screen);
}
