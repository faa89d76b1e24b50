#include "input/contacts.h"

#include "shape/geometry.h"

double axis_share(const struct libevdev *evdev, unsigned axis, int value)
{
    double low = libevdev_get_abs_minimum(evdev, axis),
           high = libevdev_get_abs_maximum(evdev, axis);

    return (value - low + 0.5) / max_real(high - low + 1, 1);
}

static bool has_axis(const struct libevdev *evdev, unsigned axis)
{
    return libevdev_has_event_code(evdev, EV_ABS, axis);
}

static bool has_slots(const struct libevdev *evdev)
{
    return libevdev_get_num_slots(evdev) > 0 && has_axis(evdev, ABS_MT_POSITION_X);
}

static void gather_listed(struct contacts *contacts, const struct libevdev *evdev,
                          const struct input_event *event)
{
    struct contact *next = &contacts->listed[contacts->listed_count];

    if (event->type == EV_SYN) {
        contacts->listed_count += next->is_down && contacts->listed_count < MAX_CONTACTS;
        contacts->listed[contacts->listed_count] = (struct contact){.tracking_id = -1};
    } else if (event->code == ABS_MT_TRACKING_ID) {
        next->tracking_id = event->value;
    } else if (event->code == ABS_MT_POSITION_X || event->code == ABS_MT_POSITION_Y) {
        *(event->code == ABS_MT_POSITION_X ? &next->raw.x : &next->raw.y) =
            axis_share(evdev, event->code, event->value);
        next->is_down = true;
    }
}

void contacts_gather(struct contacts *contacts, const struct libevdev *evdev,
                     const struct input_event *event)
{
    const bool is_axis = event->type == EV_ABS;
    const bool is_x_or_y = is_axis && (event->code == ABS_X || event->code == ABS_Y);
    const bool is_z_or_rx =
        is_axis && (event->code == ABS_Z || event->code == ABS_RX) && has_axis(evdev, ABS_RX);

    contacts->sends_touch |= event->type == EV_KEY && event->code == BTN_TOUCH;
    contacts->sends_x_or_y |= is_x_or_y;
    contacts->sends_z_or_rx |= is_z_or_rx;
    contacts->sends_fingers |= is_axis && event->code >= ABS_MT_POSITION_X &&
                               event->code <= ABS_MT_TRACKING_ID &&
                               has_axis(evdev, ABS_MT_POSITION_X);
    contacts->has_position |= is_x_or_y || (is_z_or_rx && !contacts->sends_x_or_y);
    if (!has_slots(evdev) && (is_axis || (event->type == EV_SYN && event->code == SYN_MT_REPORT)))
        gather_listed(contacts, evdev, event);
}

static struct contact read_slot(const struct libevdev *evdev, unsigned slot)
{
    const int id = libevdev_get_slot_value(evdev, slot, ABS_MT_TRACKING_ID);

    /* Some panels keep the id, and tell of a lift as a distance. */
    return (struct contact){id >= 0 && libevdev_get_slot_value(evdev, slot, ABS_MT_DISTANCE) <= 0,
                            libevdev_get_slot_value(evdev, slot, ABS_MT_TOOL_TYPE) == MT_TOOL_PALM,
                            id,
                            0,
                            {axis_share(evdev, ABS_MT_POSITION_X,
                                        libevdev_get_slot_value(evdev, slot, ABS_MT_POSITION_X)),
                             axis_share(evdev, ABS_MT_POSITION_Y,
                                        libevdev_get_slot_value(evdev, slot, ABS_MT_POSITION_Y))}};
}

/* eGalax's resistive panels name each axis twice, and the kernel moves the second pair along. */
static struct contact read_single(const struct contacts *contacts, const struct libevdev *evdev)
{
    const bool is_moved =
        !has_axis(evdev, ABS_X) || (contacts->sends_z_or_rx && !contacts->sends_x_or_y);
    const unsigned x = is_moved ? ABS_Z : ABS_X, y = is_moved ? ABS_RX : ABS_Y;
    const bool has_touch =
        libevdev_has_event_code(evdev, EV_KEY, BTN_TOUCH) && contacts->sends_touch;

    return (struct contact){
        libevdev_get_event_value(evdev, EV_KEY, has_touch ? BTN_TOUCH : BTN_LEFT) != 0,
        .raw = {axis_share(evdev, x, libevdev_get_event_value(evdev, EV_ABS, x)),
                axis_share(evdev, y, libevdev_get_event_value(evdev, EV_ABS, y))}};
}

/* Infinite if their ids say that they differ. */
static double mismatch(const struct contact *old, const struct contact *new)
{
    if (!old->is_down || !new->is_down || old->tracking_id != new->tracking_id)
        return INFINITY;
    return point_length(point_minus(old->raw, new->raw));
}

/* The order of a list means nothing, so the nearest pairs are taken to be the same fingers. */
static void place_listed(struct contacts *contacts, struct contact now[MAX_CONTACTS])
{
    struct contact *listed = contacts->listed;
    const int count = contacts->listed_count;

    for (int paired = 0; paired < count; paired++) {
        double least = INFINITY;
        int place = -1, best = 0;

        for (int i = 0; i < MAX_CONTACTS * count; i++) {
            double distance = now[i / count].is_down
                                  ? INFINITY
                                  : mismatch(&contacts->all[i / count], &listed[i % count]);

            if (distance < least) {
                least = distance;
                place = i / count;
                best = i % count;
            }
        }
        if (place < 0)
            break;
        now[place] = listed[best];
        listed[best].is_down = false;
    }
    for (int i = 0, place = 0; i < count; i++) {
        while (place < MAX_CONTACTS && (now[place].is_down || contacts->all[place].is_down))
            place++;
        if (listed[i].is_down && place < MAX_CONTACTS)
            now[place] = listed[i];
    }
}

void contacts_update(struct contacts *contacts, const struct libevdev *evdev)
{
    const bool has_lifted =
        contacts->sends_touch && !libevdev_get_event_value(evdev, EV_KEY, BTN_TOUCH);
    struct contact now[MAX_CONTACTS] = {{0}};

    if (!contacts->sends_fingers) {
        now[0] = read_single(contacts, evdev);
    } else if (has_slots(evdev)) {
        for (int slot = 0; slot < MAX_CONTACTS && slot < libevdev_get_num_slots(evdev); slot++)
            now[slot] = read_slot(evdev, (unsigned)slot);
    } else {
        gather_listed(contacts, evdev, &(struct input_event){.type = EV_SYN});
        place_listed(contacts, now);
    }
    for (int i = 0; i < MAX_CONTACTS; i++) {
        const struct contact old = contacts->all[i];

        now[i].is_down &= !has_lifted;
        now[i].serial = !now[i].is_down ? 0
                        : old.is_down && old.tracking_id == now[i].tracking_id
                            ? old.serial
                            : ++contacts->serials;
        contacts->all[i] = now[i];
    }
    contacts->listed_count = 0;
    contacts->listed[0] = (struct contact){.tracking_id = -1};
    contacts->has_position = false;
}

void contacts_init(struct contacts *contacts, const struct libevdev *evdev)
{
    bool has_id = false;

    for (int slot = 0; has_slots(evdev) && slot < libevdev_get_num_slots(evdev); slot++)
        has_id |= libevdev_get_slot_value(evdev, (unsigned)slot, ABS_MT_TRACKING_ID) >= 0;
    *contacts = (struct contacts){
        .sends_fingers = has_id,
        .sends_touch = libevdev_has_event_code(evdev, EV_KEY, BTN_TOUCH) &&
                       (has_id || libevdev_get_event_value(evdev, EV_KEY, BTN_TOUCH)),
    };
    contacts_update(contacts, evdev);
}
