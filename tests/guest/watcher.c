/* Usage: watcher FLAGS. Opens the screen with those flags, and prints its finger and pen events.
 * With a second argument it shows a white picture and sleeps instead. */
#include <rastrum/rastrum.h>

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int main(int argc, char **argv)
{
    static const char *const names[] = {"down", "motion", "up", "cancel"};
    struct rastrum_screen *screen = rastrum_screen_new();
    struct rastrum_event event;

    if (argc < 2 ||
        rastrum_screen_open(screen, RASTRUM_SCREEN_SIGNALS | strtoul(argv[1], NULL, 0)) != 0)
        return 1;
    if (argc > 2) {
        rastrum_clear(rastrum_screen_picture(screen), 0xFFFFFFFF);
        rastrum_screen_present(screen);
        pause();
    }
    while (rastrum_screen_wait(screen, &event, -1) > 0 && event.type != RASTRUM_EVENT_QUIT) {
        if (event.type >= RASTRUM_EVENT_FINGER_DOWN)
            printf("%s %u %d %d\n", names[event.type - RASTRUM_EVENT_FINGER_DOWN], event.finger,
                   event.x, event.y);
        else if (event.pointer == RASTRUM_POINTER_PEN)
            printf("pen %u %.2f\n", event.buttons, event.pressure);
        else if (event.type == RASTRUM_EVENT_RELEASE)
            puts("release");
        fflush(stdout);
    }
    rastrum_screen_destroy(screen);
}
