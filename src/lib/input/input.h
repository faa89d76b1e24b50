/* Every usable evdev device, as one pointer and one keyboard. */
#ifndef INPUT_INPUT_H
#define INPUT_INPUT_H

#include "input/device.h"
#include "input/typing.h"

#define INPUT_MAX_NAMED 16

/* Two seconds of a finger at 1,000 reports a second, each of which moves the pointer too. */
#define INPUT_QUEUE_SIZE 4096

struct queued_event {
    struct rastrum_event event;
    int64_t time; /* when it was read */
};

/* Devices that the user chose. With none, all that fit are used. */
struct input_request {
    char paths[INPUT_MAX_NAMED][NODE_PATH_SIZE];
    int count;
};

struct input {
    struct seat *seat;
    const struct input_request *request;
    int fd, inotify_fd;
    struct device *devices;
    bool is_active;
    bool owns_console;      /* if not, the keyboards are the console's and nothing is grabbed */
    unsigned flags;         /* the screen's */
    struct failure problem; /* why a device could not be used, or "" */
    struct failure calibration_problem;
    bool has_more; /* libevdev holds events that the descriptor does not show */

    int32_t width, height;
    int rotation;
    int console_rotation; /* the part of the panel's own that the kernel applies to its text alone
                           */
    struct rastrum_point position; /* with the fraction that slow motion has built up */
    struct rastrum_event state;    /* what every event carries */
    struct rastrum_event reported; /* that, as of the last event that the program took */
    struct device *last_pressed;
    int64_t last_button_time;
    struct typing typing;
    bool has_typed;
    uint32_t fingers; /* how many have been given an id */

    struct queued_event *queue; /* a ring of INPUT_QUEUE_SIZE */
    int first, count;
    bool may_hold_quit; /* if not, there is no need to search it */
    bool is_unattended; /* the program is not reading, so old events give way to new ones */
};

/* Opens no device yet. */
int input_open(struct input *input, struct seat *seat, const struct input_request *request,
               struct failure *failure);

/* Waits a moment for keys that are down, which would otherwise repeat into the shell. */
void input_close(struct input *input);

void input_set_geometry(struct input *input, int32_t width, int32_t height, int rotation,
                        int console_rotation);

/* Opens every device. It fails only for a named one that is there but cannot be used. */
int input_resume(struct input *input, bool owns_console, struct failure *failure);

/* Closes every device, and cancels a drag. */
void input_suspend(struct input *input);

/* Reads what has come, when `fd` is readable. */
void input_dispatch(struct input *input);

/* No device is then read, unless it is unattended. */
bool input_is_full(const struct input *input);

/* Whether a QUIT waits in the queue. With `takes`, none does afterwards. */
bool input_find_quit(struct input *input, bool takes);

/* In a forked child: closes its descriptors, and changes nothing that the parent would see. */
void input_abandon(struct input *input);

/* Takes the oldest event, passing over motions that the program is too late for. While it
 * `is_ending`, or a QUIT waits, it is never left far behind for a stroke's sake. */
bool input_next(struct input *input, struct rastrum_event *event, bool is_ending);

/* Whether the oldest is a motion or a repeat, of which there may be no end. */
bool input_next_is_passing(const struct input *input);

/* Whether an event that was read by that time still waits. */
bool input_has_older(const struct input *input, int64_t time);

/* Queues an event that came with the display, and not from a device. `input` is a struct input. */
void input_tell(void *input, const struct rastrum_event *told);
const char *input_pointer_problem(struct input *input);

/* For the files of this folder. */

/* Whether a report can be read. If the queue is unattended, its oldest events make way. */
bool input_make_room(struct input *input);

/* Queues an event with the present state, for the caller to finish. */
struct rastrum_event *input_emit(struct input *input, enum rastrum_event_type type);
void pointer_gather(struct device *device, const struct input_event *event);
void pointer_report(struct input *input, struct device *device, int64_t time);
void pointer_cancel(struct input *input, struct device *device);
/* From an absolute device to the picture. */
struct rastrum_point pointer_place(const struct input *input, const struct device *device,
                                   struct rastrum_point raw);

/* Tells what each contact of a touchscreen has done; with `has_gone`, that all were cut short. */
void fingers_report(struct input *input, struct device *device, bool has_gone);
void keyboard_key(struct input *input, struct device *device, unsigned key, int value);

/* Makes a key event that has just been queued a QUIT if it is Ctrl-C, unless Ctrl-C is a key. */
void keyboard_check_quit(struct input *input, struct rastrum_event *event);
void keyboard_update_modifiers(struct input *input);

/* Turns bytes from a terminal into key events. */
void terminal_keys_type(struct input *input, const char *bytes, size_t count);

/* Between the picture and the unrotated panel, each from 0 to 1. */
struct rastrum_point turn_clockwise(struct rastrum_point point, int degrees);

#endif
