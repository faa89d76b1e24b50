/* Whole reports from mice, touchpads, touchscreens and pens, turned into one pointer. */
#include "input/input.h"

#include "shape/geometry.h"

/* A touchscreen that is also a mouse reports each touch twice, this close together. */
#define ECHO_TIME (30 * MILLISECOND)

/* Steps up to this long are never accelerated, so that every pixel can be reached. */
#define FINE_STEP 3
#define MAX_GAIN 3

struct contact {
    bool is_down, is_palm;
    struct rastrum_point raw; /* 0 to 1 over the declared range */
};

void pointer_gather(struct device *device, const struct input_event *event)
{
    struct finger *finger = &device->finger;

    device->has_news |= event->type != EV_MSC && event->type != EV_LED;
    if (event->type == EV_REL) {
        device->dx += event->code == REL_X ? event->value : 0;
        device->dy += event->code == REL_Y ? event->value : 0;
        device->wheel += event->code == REL_WHEEL ? event->value : 0;
    } else if (event->type == EV_SYN) {
        finger->list_is_past_first |= event->code == SYN_MT_REPORT;
    } else if (event->type != EV_ABS) {
        return;
    } else if (event->code == ABS_MT_TRACKING_ID && event->value >= 0 && finger->landed < 0) {
        finger->landed = libevdev_get_current_slot(device->evdev);
    } else if ((event->code == ABS_MT_POSITION_X || event->code == ABS_MT_POSITION_Y) &&
               !finger->list_is_past_first) {
        *(event->code == ABS_MT_POSITION_X ? &finger->x : &finger->y) = event->value;
        finger->is_listed = true;
    }
}

static bool is_pressed(const struct device *device, unsigned button)
{
    return libevdev_get_event_value(device->evdev, EV_KEY, button) != 0;
}

/* Each value is the middle of an equal share, so a range that equals the pixels maps one to one. */
static double normalise(const struct device *device, unsigned axis, int value)
{
    double low = libevdev_get_abs_minimum(device->evdev, axis);
    double high = libevdev_get_abs_maximum(device->evdev, axis);

    return (value - low + 0.5) / max_real(high - low + 1, 1);
}

static struct rastrum_point finger_position(const struct device *device, int x, int y)
{
    return (struct rastrum_point){normalise(device, ABS_MT_POSITION_X, x),
                                  normalise(device, ABS_MT_POSITION_Y, y)};
}

/* Follows the first finger until it lifts. A finger that landed meanwhile never takes over. */
static struct contact follow_slot(struct device *device)
{
    const struct libevdev *evdev = device->evdev;
    struct finger *finger = &device->finger;

    if (finger->slot < 0 && finger->landed >= 0) {
        finger->slot = finger->landed;
        finger->id = libevdev_get_slot_value(evdev, (unsigned)finger->slot, ABS_MT_TRACKING_ID);
    }
    if (finger->slot < 0)
        return (struct contact){.raw = device->last_raw};

    unsigned slot = (unsigned)finger->slot;
    int id = libevdev_get_slot_value(evdev, slot, ABS_MT_TRACKING_ID);
    bool is_palm = libevdev_get_slot_value(evdev, slot, ABS_MT_TOOL_TYPE) == MT_TOOL_PALM;
    if (id < 0 || id != finger->id || is_palm) {
        finger->slot = -1;
        return (struct contact){false, is_palm, device->last_raw};
    }
    return (struct contact){
        true, false,
        finger_position(device, libevdev_get_slot_value(evdev, slot, ABS_MT_POSITION_X),
                        libevdev_get_slot_value(evdev, slot, ABS_MT_POSITION_Y))};
}

static struct contact read_contact(struct device *device)
{
    const struct libevdev *evdev = device->evdev;
    const struct finger *finger = &device->finger;

    if (libevdev_get_num_slots(evdev) > 0 &&
        libevdev_has_event_code(evdev, EV_ABS, ABS_MT_POSITION_X))
        return follow_slot(device);
    if (!libevdev_has_event_code(evdev, EV_ABS, ABS_X))
        return (struct contact){finger->is_listed, false,
                                finger_position(device, finger->x, finger->y)};

    bool has_touch = libevdev_has_event_code(evdev, EV_KEY, BTN_TOUCH);
    return (struct contact){
        is_pressed(device, has_touch ? BTN_TOUCH : BTN_LEFT),
        false,
        {normalise(device, ABS_X, libevdev_get_event_value(evdev, EV_ABS, ABS_X)),
         normalise(device, ABS_Y, libevdev_get_event_value(evdev, EV_ABS, ABS_Y))}};
}

struct rastrum_point turn_clockwise(struct rastrum_point point, int degrees)
{
    for (; degrees > 0; degrees -= 90)
        point = (struct rastrum_point){1 - point.y, point.x};
    return point;
}

static void move_to(struct input *input, struct rastrum_point position,
                    enum rastrum_pointer pointer)
{
    struct rastrum_event before = input->state;

    input->position.x = clamp_real(position.x, 0, input->width - 0.5);
    input->position.y = clamp_real(position.y, 0, input->height - 0.5);
    input->state.x = (int32_t)input->position.x;
    input->state.y = (int32_t)input->position.y;
    input->state.pointer = pointer;
    if (input->state.x != before.x || input->state.y != before.y || pointer != before.pointer)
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
    move_to(input, point_along(input->position, step, gain), RASTRUM_POINTER_MOUSE);
}

/* A sweep across the pad, unhurried, goes half way across the screen. */
static struct rastrum_point pad_step(const struct input *input, const struct device *device,
                                     struct rastrum_point raw)
{
    bool has_fingers = libevdev_has_event_code(device->evdev, EV_ABS, ABS_MT_POSITION_X);
    unsigned x = has_fingers ? ABS_MT_POSITION_X : ABS_X,
             y = has_fingers ? ABS_MT_POSITION_Y : ABS_Y;
    double aspect = (normalise(device, x, 1) - normalise(device, x, 0)) /
                    (normalise(device, y, 1) - normalise(device, y, 0));
    double reach = input->width / 2.0;

    return (struct rastrum_point){(raw.x - device->last_raw.x) * reach,
                                  (raw.y - device->last_raw.y) * reach * aspect};
}

static void point_at(struct input *input, const struct device *device, struct rastrum_point raw)
{
    bool is_pen = device->pointing == POINTING_PEN;
    /* A tablet on the desk does not turn with the panel. */
    bool is_on_desk = is_pen && libevdev_has_property(device->evdev, INPUT_PROP_POINTER);
    struct rastrum_point at = turn_clockwise(calibration_apply(&device->calibration, raw),
                                             is_on_desk ? 0 : (360 - input->rotation) % 360);

    input->state.raw_x = (float)raw.x;
    input->state.raw_y = (float)raw.y;
    move_to(input, (struct rastrum_point){at.x * input->width, at.y * input->height},
            is_pen                                     ? RASTRUM_POINTER_PEN
            : device->pointing == POINTING_TOUCHSCREEN ? RASTRUM_POINTER_TOUCH
                                                       : RASTRUM_POINTER_MOUSE);
}

static uint32_t read_buttons(const struct device *device, const struct contact *contact)
{
    if (device->pointing == POINTING_TOUCHSCREEN)
        return contact->is_down ? RASTRUM_BUTTON_LEFT : 0;

    bool left =
        is_pressed(device, BTN_LEFT) || (contact->is_down && device->pointing != POINTING_TOUCHPAD);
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
           (other->pointing == POINTING_TOUCHSCREEN || device->pointing == POINTING_TOUCHSCREEN) &&
           (other->reported || time < input->last_button_time + ECHO_TIME);
}

static void act_on(struct input *input, struct device *device, const struct contact *contact,
                   int64_t time)
{
    if (device->pointing == POINTING_TOUCHPAD) {
        if (contact->is_down && device->was_touching)
            move_by(input, device, pad_step(input, device, contact->raw), time);
    } else if (device->pointing == POINTING_TOUCHSCREEN) {
        /* A finger that lifts reports no position worth having, nor does one that was shut out. */
        if (contact->is_down && (device->reported || !device->buttons))
            point_at(input, device, contact->raw);
    } else if (device->pointing == POINTING_PEN) {
        if (contact->is_down || is_pressed(device, BTN_TOOL_PEN) ||
            is_pressed(device, BTN_TOOL_RUBBER))
            point_at(input, device, contact->raw);
    } else if (device->pointing == POINTING_ABSOLUTE && device->dx == 0 && device->dy == 0) {
        point_at(input, device, contact->raw);
    } else {
        move_by(input, device, (struct rastrum_point){(double)device->dx, (double)device->dy},
                time);
    }
    change_buttons(input, device, read_buttons(device, contact), time);
    if (device->wheel != 0)
        input_emit(input, RASTRUM_EVENT_WHEEL)->wheel =
            (int32_t)clamp_int(device->wheel, -1000, 1000);
}

void pointer_report(struct input *input, struct device *device, int64_t time)
{
    if (!device->pointing || !device->has_news)
        return;

    struct contact contact =
        device->pointing == POINTING_MOUSE ? (struct contact){0} : read_contact(device);
    if (contact.is_palm ||
        (device->is_made_up && device->reported & ~read_buttons(device, &contact)))
        pointer_cancel(input, device);
    else if (!is_shut_out(input, device, time))
        act_on(input, device, &contact, time);

    device->buttons = read_buttons(device, &contact);
    device->was_touching = contact.is_down;
    device->last_raw = contact.raw;
    device->dx = device->dy = device->wheel = 0;
    device->finger.landed = -1;
    device->has_news = device->finger.is_listed = device->finger.list_is_past_first = false;
}

void pointer_cancel(struct input *input, struct device *device)
{
    if (device->reported == 0)
        return;
    device->reported = 0;
    input->state.buttons = buttons_held(input);
    input_emit(input, RASTRUM_EVENT_CANCEL);
}

void input_set_geometry(struct input *input, int32_t width, int32_t height, int rotation)
{
    if (width != input->width || height != input->height) {
        input->state.x = width / 2;
        input->state.y = height / 2;
        input->position = (struct rastrum_point){input->state.x + 0.5, input->state.y + 0.5};
    }
    input->width = width;
    input->height = height;
    input->rotation = rotation;
}
