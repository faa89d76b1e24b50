#include "screen/screen.h"

#include <errno.h>
#include <stdio.h>

#define MAX_TAPS 64

static int store(struct rastrum_screen *screen, struct device *device,
                 const struct calibration *calibration, const char **path)
{
    struct identity identity = device_identity(device);
    int status =
        calibration_store(calibration, &identity, screen->calibration_path, &screen->failure);

    if (status == 0) {
        device->calibration = *calibration;
        device->by_system = CALIBRATION_IDENTITY;
    }
    if (status == 0 && path)
        *path = screen->calibration_path;
    return status;
}

static int calibrate(struct rastrum_screen *screen, const struct rastrum_tap *taps, size_t count,
                     const char **path)
{
    const struct input *input = &screen->input;
    struct rastrum_tap on_panel[MAX_TAPS];
    struct calibration calibration;

    if (count > MAX_TAPS)
        return fail(&screen->failure, E2BIG, "a calibration takes at most %d taps", MAX_TAPS);
    if (!input->last_pressed || !device_is_absolute(input->last_pressed))
        return fail(&screen->failure, ENODEV, "the taps did not come from a touchscreen or a pen");

    /* Stored for the panel itself, the result holds at every rotation. */
    for (size_t i = 0; i < count; i++) {
        struct rastrum_point target = {(taps[i].x + 0.5) / input->width,
                                       (taps[i].y + 0.5) / input->height};

        target = turn_clockwise(target, input->rotation);
        on_panel[i] = (struct rastrum_tap){target.x, target.y, taps[i].raw_x, taps[i].raw_y};
    }
    if (!calibration_fit(&calibration, on_panel, count))
        return fail(&screen->failure, EDOM,
                    "the taps do not agree with each other; tap each target's centre");
    return store(screen, input->last_pressed, &calibration, path);
}

int rastrum_screen_calibrate(struct rastrum_screen *screen, const struct rastrum_tap *taps,
                             size_t count, const char **path)
{
    screen_lock(screen);

    const int status = calibrate(screen, taps, count, path);
    screen_unlock(screen);
    return status;
}

struct candidates {
    char path[NODE_PATH_SIZE];
    int count;
    bool is_touchscreen;
    struct failure *failure;
};

/* A pen or another absolute pointer counts only where there is no touchscreen. */
static void consider(void *data, const struct rastrum_device *device)
{
    struct candidates *found = data;
    bool is_touchscreen = strstr(device->roles, "touchscreen") != NULL;

    if (!*device->name && *device->problem)
        fail(found->failure, EACCES, "%s", device->problem);
    if (is_touchscreen && !found->is_touchscreen)
        found->count = 0;
    if (is_touchscreen || (!found->is_touchscreen &&
                           (strstr(device->roles, "pen") || strstr(device->roles, "absolute")))) {
        snprintf(found->path, sizeof found->path, "%s", device->path);
        found->count++;
        found->is_touchscreen = is_touchscreen;
    }
}

int rastrum_screen_store_calibration(struct rastrum_screen *screen, const double matrix[6],
                                     const char **path)
{
    struct candidates found = {.failure = &screen->failure};
    struct calibration calibration;
    struct device *device = NULL;
    struct seat seat;

    memcpy(calibration.m, matrix, sizeof calibration.m);
    if (!calibration_is_usable(&calibration))
        return fail(&screen->failure, EINVAL,
                    "that matrix does not map an area to an area; 1 0 0 0 1 0 changes nothing");
    if (screen->input_request.count == 0) {
        int status = fail(&screen->failure, ENODEV,
                          "no touchscreen was found; `rastrum info` lists the devices");

        device_survey(consider, &found);
        if (found.count > 1)
            return fail(&screen->failure, EINVAL,
                        "there are several touch devices; choose one with --input");
        if (found.count == 0)
            return status;
    }

    seat_init(&seat);
    int status =
        device_open(&device, &seat, found.count ? found.path : screen->input_request.paths[0], true,
                    &screen->failure);
    if (!device)
        return status;
    status = device_is_absolute(device)
                 ? store(screen, device, &calibration, path)
                 : fail(&screen->failure, EINVAL, "%s is not a touchscreen or a pen", device->path);
    device_close(device, &seat);
    return status;
}
