/* Switching the display off and on, and its backlight. */
#include "screen/screen.h"

#include <errno.h>

/* Many drivers cannot switch off, so a black frame goes first. The picture itself is kept. */
void screen_darken(struct rastrum_screen *screen)
{
    screen->is_off = false;
    rastrum_reset_clip(rastrum_screen_overlay(screen));
    rastrum_clear(screen->compositor.overlay, OPAQUE);
    rastrum_screen_present(screen);
    screen->is_off = true;
    if (!screen->display)
        return;
    screen_wait_until_ready(screen);
    if (screen->display->backend->set_power)
        screen->display->backend->set_power(screen->display, false);
}

void rastrum_screen_set_power(struct rastrum_screen *screen, int is_on)
{
    if (screen->is_off == !is_on)
        return;
    if (!is_on) {
        screen_darken(screen);
        return;
    }
    screen->is_off = false;
    if (screen->display && screen->display->backend->set_power)
        screen->display->backend->set_power(screen->display, true);
    rastrum_screen_present(screen);
    rastrum_screen_request_frame(screen);
}

int rastrum_screen_set_brightness(struct rastrum_screen *screen, double share)
{
    if (!(share >= 0 && share <= 1))
        return fail(&screen->failure, EINVAL, "a brightness is from 0 to 1, not %g", share);
    /* A desktop's backlight is not this screen's. */
    if (!screen->has_devices)
        return 0;
    return backlight_set(&screen->backlight, screen->display ? screen->display->connector : "",
                         share, &screen->failure);
}
