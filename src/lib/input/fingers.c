/* Every finger on a touchscreen, for a program that asks. */
#include "input/input.h"

static void tell(struct input *input, struct rastrum_event *finger, enum rastrum_event_type type)
{
    struct rastrum_event *event = input_emit(input, type);

    event->x = finger->x;
    event->y = finger->y;
    event->raw_x = finger->raw_x;
    event->raw_y = finger->raw_y;
    event->pointer = RASTRUM_POINTER_TOUCH;
    event->finger = finger->finger;
    if (type == RASTRUM_EVENT_FINGER_UP || type == RASTRUM_EVENT_FINGER_CANCEL)
        finger->finger = 0;
}

void fingers_report(struct input *input, struct device *device, bool has_gone)
{
    if (!(input->flags & RASTRUM_SCREEN_FINGERS) || device->roles.pointing != POINTING_TOUCHSCREEN)
        return;
    for (int i = 0; i < MAX_CONTACTS; i++) {
        const struct contact *contact = &device->contacts.all[i];
        const bool is_new = contact->serial != device->finger_serials[i];
        struct rastrum_event *finger = &device->fingers[i];

        device->finger_serials[i] = contact->serial;
        if (finger->finger && (is_new || has_gone || contact->is_palm))
            tell(input, finger,
                 has_gone || contact->is_palm ? RASTRUM_EVENT_FINGER_CANCEL
                                              : RASTRUM_EVENT_FINGER_UP);
        if (!contact->is_down || contact->is_palm || has_gone || (!is_new && !finger->finger))
            continue;

        const struct rastrum_point at = pointer_place(input, device, contact->raw);
        if (!is_new && finger->x == (int32_t)at.x && finger->y == (int32_t)at.y)
            continue;
        finger->x = (int32_t)at.x;
        finger->y = (int32_t)at.y;
        finger->raw_x = (float)contact->raw.x;
        finger->raw_y = (float)contact->raw.y;
        finger->finger = is_new ? ++input->fingers : finger->finger;
        tell(input, finger, is_new ? RASTRUM_EVENT_FINGER_DOWN : RASTRUM_EVENT_FINGER_MOTION);
    }
}
