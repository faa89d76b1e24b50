/* What touches an absolute device, however its driver tells of it. */
#ifndef INPUT_CONTACTS_H
#define INPUT_CONTACTS_H

#include <rastrum/canvas.h>

#include <libevdev/libevdev.h>
#include <stdbool.h>

#define MAX_CONTACTS 16

struct contact {
    bool is_down, is_palm;
    int tracking_id;          /* the driver's, or -1 */
    unsigned serial;          /* new for each touch */
    struct rastrum_point raw; /* 0 to 1 over the declared range */
};

struct contacts {
    struct contact all[MAX_CONTACTS]; /* a touch keeps its place while it lasts */
    unsigned serials;

    /* Drivers declare what they never send, so these go by what has come. */
    bool sends_fingers, sends_x_or_y, sends_z_or_rx, sends_touch;

    /* A device without slots lists its contacts afresh in each report. */
    struct contact listed[MAX_CONTACTS + 1];
    int listed_count;
    bool has_position; /* in this report */
};

/* A touch that is already there counts as begun. */
void contacts_init(struct contacts *contacts, const struct libevdev *evdev);
void contacts_gather(struct contacts *contacts, const struct libevdev *evdev,
                     const struct input_event *event);

/* At the end of a report. A device with one position has it in the first contact, down or not. */
void contacts_update(struct contacts *contacts, const struct libevdev *evdev);

/* From 0 to 1. Each value is the middle of an equal share, so pixels map one to one. */
double axis_share(const struct libevdev *evdev, unsigned axis, int value);

#endif
