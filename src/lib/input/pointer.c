/* Whole reports from mice, touchpads, touchscreens and pens, turned into one pointer. */
#include "input/input.h"

#include "shape/geometry.h"

/* A touchscreen that is also a mouse reports each touch twice, this close together. */
#define ECHO_TIME (30 * MILLISECOND)

/* Steps up to this long are never accelerated, so that every pixel can be reached. */
#define FINE_STEP 3
#define MAX_GAIN 3

/* A longer or a farther touch of a pad is no tap. The distance is a share of the pad. */
#define TAP_TIME (250 * MILLISECOND)
#define TAP_DISTANCE 0.02

/* An absolute knob may go round, from its greatest value to its least. */
static void gather_knob(struct device *device, const struct input_event *event)
{
    int64_t turn = event->value;

    if (event->type == EV_ABS) {
        int64_t round = (int64_t)libevdev_get_abs_maximum(device->evdev, event->code) -
                        libevdev_get_abs_minimum(device->evdev, event->code);

        turn -= device->knob_position;
        if (round > 2 && 2 * abs_int(turn) > round)
            turn = (turn > 0 ? -1 : 1) * max_int(round - abs_int(turn), 1);
        device->knob_position = event->value;
    }
    device->wheel += turn;
}

void pointer_gather(struct device *device, const struct input_event *event)
{
    const struct roles *roles = &device->roles;

    device->has_news |= event->type != EV_MSC && event->type != EV_LED;
    if (roles->is_knob && event->type == roles->knob_type && event->code == roles->knob_code) {
        gather_knob(device, event);
    } else if (event->type == EV_REL) {
        device->dx += event->code == REL_X ? event->value : 0;
        device->dy += event->code == REL_Y ? event->value : 0;
        device->wheel += event->code == REL_WHEEL ? event->value : 0;
    } else {
        contacts_gather(&device->contacts, device->evdev, event);
    }
}

static bool is_pressed(const struct device *device, unsigned button)
{
    return libevdev_get_event_value(device->evdev, EV_KEY, button) != 0;
}

/* Follows the first finger until it lifts. A finger that landed meanwhile never takes over. */
static struct contact read_contact(struct device *device)
{
    const unsigned older = device->contacts.serials, followed = device->followed.serial;
    const struct contact *all = device->contacts.all;

    contacts_update(&device->contacts, device->evdev);
    for (const struct contact *contact = all; contact < all + MAX_CONTACTS; contact++) {
        if (!contact->is_down ||
            (followed ? contact->serial != followed : contact->serial <= older))
            continue;
        return contact->is_palm ? (struct contact){.is_palm = true, .raw = device->followed.raw}
                                : *contact;
    }
    return (struct contact){.raw =
                                device->contacts.sends_fingers ? device->followed.raw : all->raw};
}

struct rastrum_point turn_clockwise(struct rastrum_point point, int degrees)
{
    for (; degrees > 0; degrees -= 90)
        point = (struct rastrum_point){1 - point.y, point.x};
    return point;
}

static void move_to(struct input *input, struct rastrum_point position,
                    enum rastrum_pointer pointer, float pressure)
{
    struct rastrum_event before = input->state;

    input->position.x = clamp_real(position.x, 0, input->width - 0.5);
    input->position.y = clamp_real(position.y, 0, input->height - 0.5);
    input->state.x = (int32_t)input->position.x;
    input->state.y = (int32_t)input->position.y;
    input->state.pointer = pointer;
    input->state.pressure = pressure;
    if (input->state.x != before.x || input->state.y != before.y || pointer != before.pointer ||
        pressure != before.pressure)
        input_emit(input, RASTRUM_EVENT_MOTION);
}

static void move_by(struct input *input, struct device *device, struct rastrum_point step,
                    int64_t time)
{
    double distance = point_length(step);
    double milliseconds = max_real((double)(time - device->last_motion_time) / MILLISECOND, 1);
    double gain =
        distance <= FINE_STEP ? 1 : clamp_real(0.6 + 0.6 * distance / milliseconds, 1, MAX_GAIN);

    if (distance == 0)
        return;
    device->last_motion_time = time;
    move_to(input, point_along(input->position, step, gain), RASTRUM_POINTER_MOUSE, 0);
}

/* A sweep across the pad, unhurried, goes half way across the screen. */
static struct rastrum_point pad_step(const struct input *input, const struct device *device,
                                     struct rastrum_point raw)
{
    bool has_fingers = libevdev_has_event_code(device->evdev, EV_ABS, ABS_MT_POSITION_X);
    unsigned x = has_fingers ? ABS_MT_POSITION_X : ABS_X,
             y = has_fingers ? ABS_MT_POSITION_Y : ABS_Y;
    double aspect = (axis_share(device->evdev, x, 1) - axis_share(device->evdev, x, 0)) /
                    (axis_share(device->evdev, y, 1) - axis_share(device->evdev, y, 0));
    double reach = input->width / 2.0;

    return (struct rastrum_point){(raw.x - device->followed.raw.x) * reach,
                                  (raw.y - device->followed.raw.y) * reach * aspect};
}

/*
 * Where the kernel turns only its text, the usual recipe has udev or the device tree turn touch
 * to match. The picture follows that turn by itself, so it is taken out again.
 */
static int turn_to_undo(const struct input *input, const struct device *device)
{
    const struct rastrum_point origin =
        calibration_apply(&device->by_system, (struct rastrum_point){0, 0});
    struct rastrum_point across =
        calibration_apply(&device->by_system, (struct rastrum_point){1, 0});
    struct rastrum_point down = calibration_apply(&device->by_system, (struct rastrum_point){0, 1});
    const struct rastrum_point turn = direction_of(input->console_rotation);

    across = point_turned(point_minus(across, origin), turn);
    down = point_turned(point_minus(down, origin), turn);
    return across.x > fabs(across.y) && down.y > fabs(down.x) ? input->console_rotation : 0;
}

struct rastrum_point pointer_place(const struct input *input, const struct device *device,
                                   struct rastrum_point raw)
{
    /* A tablet on the desk does not turn with the panel. */
    bool is_on_desk = device->roles.pointing == POINTING_PEN &&
                      libevdev_has_property(device->evdev, INPUT_PROP_POINTER);
    struct rastrum_point at = turn_clockwise(
        calibration_apply(&device->calibration, raw),
        is_on_desk ? 0 : (360 - input->rotation + turn_to_undo(input, device)) % 360);

    return (struct rastrum_point){clamp_real(at.x * input->width, 0, input->width - 0.5),
                                  clamp_real(at.y * input->height, 0, input->height - 0.5)};
}

/* A pen with no pressure axis presses fully. */
static float pressure_of(const struct device *device, bool is_down)
{
    const struct input_absinfo *axis = libevdev_get_abs_info(device->evdev, ABS_PRESSURE);

    if (device->roles.pointing != POINTING_PEN || !is_down)
        return 0;
    if (!axis || axis->maximum <= axis->minimum)
        return 1;
    return (float)clamp_real(
        ((double)axis->value - axis->minimum) / ((double)axis->maximum - axis->minimum), 0, 1);
}

static void point_at(struct input *input, const struct device *device,
                     const struct contact *contact)
{
    const enum pointing pointing = device->roles.pointing;

    input->state.raw_x = (float)contact->raw.x;
    input->state.raw_y = (float)contact->raw.y;
    move_to(input, pointer_place(input, device, contact->raw),
            pointing == POINTING_PEN           ? RASTRUM_POINTER_PEN
            : pointing == POINTING_TOUCHSCREEN ? RASTRUM_POINTER_TOUCH
                                               : RASTRUM_POINTER_MOUSE,
            input->flags & RASTRUM_SCREEN_PRESSURE ? pressure_of(device, contact->is_down) : 0);
}

static uint32_t read_buttons(const struct device *device, const struct contact *contact)
{
    if (device->roles.pointing == POINTING_TOUCHSCREEN)
        return contact->is_down ? RASTRUM_BUTTON_LEFT : 0;

    bool left = is_pressed(device, BTN_LEFT) ||
                (contact->is_down && device->roles.pointing != POINTING_TOUCHPAD);
    bool right = is_pressed(device, BTN_RIGHT) || is_pressed(device, BTN_STYLUS);
    bool middle = is_pressed(device, BTN_MIDDLE) || is_pressed(device, BTN_STYLUS2);
    return (left ? RASTRUM_BUTTON_LEFT : 0U) | (right ? RASTRUM_BUTTON_RIGHT : 0U) |
           (middle ? RASTRUM_BUTTON_MIDDLE : 0U);
}

static uint32_t buttons_held(const struct input *input)
{
    uint32_t held = 0;

    for (const struct device *device = input->devices; device; device = device->next)
        held |= device->reported;
    return held;
}

static void change_buttons(struct input *input, struct device *device, uint32_t buttons,
                           int64_t time)
{
    device->reported = (device->reported | (buttons & ~device->buttons)) & buttons;

    uint32_t held = buttons_held(input);
    for (uint32_t button = RASTRUM_BUTTON_LEFT; button <= RASTRUM_BUTTON_MIDDLE; button <<= 1) {
        if (!((held ^ input->state.buttons) & button))
            continue;
        input->state.buttons ^= button;
        input_emit(input, held & button ? RASTRUM_EVENT_PRESS : RASTRUM_EVENT_RELEASE)->button =
            button;
        input->last_pressed = device;
        input->last_button_time = time;
    }
}

/* Mice share a drag, one moving while another clicks. A touch shares with nothing. */
static bool is_shut_out(const struct input *input, const struct device *device, int64_t time)
{
    const struct device *other = input->last_pressed;

    return other && other != device && !device->reported &&
           (other->roles.pointing == POINTING_TOUCHSCREEN ||
            device->roles.pointing == POINTING_TOUCHSCREEN) &&
           (other->reported || time < input->last_button_time + ECHO_TIME);
}

static int fingers_down(const struct device *device)
{
    int count = 0;

    for (int i = 0; i < MAX_CONTACTS; i++)
        count += device->contacts.all[i].is_down;
    return (int)max_int(count, is_pressed(device, BTN_TOOL_TRIPLETAP)
                                   ? 3
                                   : 2 * is_pressed(device, BTN_TOOL_DOUBLETAP));
}

/* A short touch of a pad clicks: the left button with one finger, the right with two. */
static void watch_for_tap(struct input *input, struct device *device, const struct contact *contact,
                          int64_t time)
{
    if (contact->is_down && !device->followed.is_down) {
        device->tap_time = time;
        device->tap_start = contact->raw;
        device->tap_fingers = 1;
    }
    if (time > device->tap_time + TAP_TIME || device->buttons || read_buttons(device, contact) ||
        (contact->is_down &&
         point_length(point_minus(contact->raw, device->tap_start)) > TAP_DISTANCE))
        device->tap_fingers = 0;
    if (device->tap_fingers == 0)
        return;
    device->tap_fingers = (int)max_int(device->tap_fingers, fingers_down(device));
    if (contact->is_down)
        return;
    input->state.pointer = RASTRUM_POINTER_MOUSE;
    change_buttons(input, device, 1U << min_int(device->tap_fingers - 1, 2), time);
    device->tap_fingers = 0;
}

static void act_on(struct input *input, struct device *device, const struct contact *contact,
                   bool has_position, int64_t time)
{
    if (device->roles.pointing == POINTING_TOUCHPAD) {
        if (contact->is_down && device->followed.is_down)
            move_by(input, device, pad_step(input, device, contact->raw), time);
        watch_for_tap(input, device, contact, time);
    } else if (device->roles.pointing == POINTING_TOUCHSCREEN) {
        /* A finger that lifts reports no position worth having, nor does one that was shut out. */
        if (contact->is_down && (device->reported || !device->buttons))
            point_at(input, device, contact);
    } else if (device->roles.pointing == POINTING_PEN) {
        if (contact->is_down || is_pressed(device, BTN_TOOL_PEN) ||
            is_pressed(device, BTN_TOOL_RUBBER))
            point_at(input, device, contact);
    } else if (device->roles.pointing == POINTING_ABSOLUTE && has_position && device->dx == 0 &&
               device->dy == 0) {
        point_at(input, device, contact);
    } else {
        move_by(input, device, (struct rastrum_point){(double)device->dx, (double)device->dy},
                time);
    }
    change_buttons(input, device, read_buttons(device, contact), time);
}

static void report_contact(struct input *input, struct device *device, int64_t time)
{
    /* A tablet that clicks before anything has moved is where its axes last said. */
    const bool has_position = device->contacts.has_position || device->contacts.sends_fingers ||
                              (!input->state.pointer && is_pressed(device, BTN_LEFT) &&
                               !libevdev_has_event_code(device->evdev, EV_REL, REL_X));
    const struct contact contact =
        device->roles.pointing == POINTING_MOUSE ? (struct contact){0} : read_contact(device);

    if (contact.is_palm ||
        (device->is_made_up && device->reported & ~read_buttons(device, &contact)))
        pointer_cancel(input, device);
    else if (!is_shut_out(input, device, time))
        act_on(input, device, &contact, has_position, time);
    fingers_report(input, device, device->is_made_up);
    device->buttons = read_buttons(device, &contact);
    device->followed = contact;
}

void pointer_report(struct input *input, struct device *device, int64_t time)
{
    if (device->roles.pointing && device->has_news)
        report_contact(input, device, time);
    if (device->wheel != 0 && (device->roles.pointing || device->roles.is_knob))
        input_emit(input, RASTRUM_EVENT_WHEEL)->wheel =
            (int32_t)clamp_int(device->wheel, -1000, 1000);
    device->dx = device->dy = device->wheel = 0;
    device->has_news = false;
}

void pointer_cancel(struct input *input, struct device *device)
{
    if (device->reported == 0)
        return;
    device->reported = 0;
    input->state.buttons = buttons_held(input);
    input_emit(input, RASTRUM_EVENT_CANCEL);
}

void input_set_geometry(struct input *input, int32_t width, int32_t height, int rotation,
                        int console_rotation)
{
    if (width != input->width || height != input->height) {
        input->state.x = width / 2;
        input->state.y = height / 2;
        input->position = (struct rastrum_point){input->state.x + 0.5, input->state.y + 0.5};
        input->reported = input->state;
    }
    input->width = width;
    input->height = height;
    input->rotation = rotation;
    input->console_rotation = console_rotation;
}
