/* Switching the display off and on, and its backlight. */
#include "screen/screen.h"

#include <errno.h>

static void switch_on(struct rastrum_screen *screen)
{
    if (screen->display && screen->display->backend->set_power)
        screen->display->backend->set_power(screen->display, true);
    lock_take(&screen->input_lock);
    screen_check_display(screen);
    lock_give(&screen->input_lock);
    rastrum_screen_present(screen);
    rastrum_screen_request_frame(screen);
}

void rastrum_screen_set_power(struct rastrum_screen *screen, int is_on)
{
    lock_take(&screen->lock);
    if (screen->is_off != !is_on) {
        screen->is_off = !is_on;
        screen_end_frame(screen);
        (is_on ? switch_on : screen_darken)(screen);
    }
    lock_give(&screen->lock);
}

int rastrum_screen_set_brightness(struct rastrum_screen *screen, double share)
{
    if (!(share >= 0 && share <= 1))
        return fail(&screen->failure, EINVAL, "a brightness is from 0 to 1, not %g", share);
    /* A desktop's backlight is not this screen's. */
    if (!screen->has_devices)
        return 0;
    lock_take(&screen->lock);

    const int status = backlight_set(&screen->backlight, screen->display, share, &screen->failure);
    lock_give(&screen->lock);
    return status;
}
