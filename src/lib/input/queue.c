/* The events that wait for the program, and which of them give way when it falls behind. */
#include "input/input.h"

#define MOST_OF_ONE_REPORT 128
#define FULL_QUEUE (INPUT_QUEUE_SIZE - MOST_OF_ONE_REPORT)

/* A program that is slower than its mouse can only lose positions or fall ever further behind. */
#define LONGEST_LAG (2 * SECOND)

/* A short stroke is worth waiting for, however slow the program: this much of one is kept whole. */
#define SHORT_BACKLOG 256

static struct queued_event *queued(const struct input *input, int index)
{
    return &input->queue[(input->first + index) % INPUT_QUEUE_SIZE];
}

static bool is_quit(const struct input *input, int index)
{
    return queued(input, index)->event.type == RASTRUM_EVENT_QUIT;
}

static bool is_not_quit(const struct input *input, int index)
{
    return !is_quit(input, index);
}

static bool is_motion_or_repeat(const struct rastrum_event *event)
{
    return event->type == RASTRUM_EVENT_MOTION || event->type == RASTRUM_EVENT_FINGER_MOTION ||
           event->repeat;
}

static bool is_passing(const struct input *input, int index)
{
    return is_motion_or_repeat(&queued(input, index)->event);
}

/* Whether the same pointer or finger moves again, or key repeats, before anything else happens. */
static bool is_superseded(const struct input *input, int index)
{
    const struct rastrum_event *event = &queued(input, index)->event;

    if (!is_motion_or_repeat(event))
        return false;
    for (int i = index + 1; i < input->count; i++) {
        const struct rastrum_event *later = &queued(input, i)->event;

        if (!is_motion_or_repeat(later))
            return false;
        if (later->type == event->type && later->finger == event->finger &&
            later->key == event->key)
            return true;
    }
    return false;
}

/* The oldest go first. */
static void drop_events(struct input *input, bool (*may_go)(const struct input *, int index),
                        int most)
{
    int kept = 0;

    for (int i = 0; i < input->count; i++) {
        if (i - kept >= most || !may_go(input, i))
            *queued(input, kept++) = *queued(input, i);
    }
    input->count = kept;
}

bool input_find_quit(struct input *input, bool takes)
{
    bool is_found = false;

    for (int i = 0; input->may_hold_quit && i < input->count; i++)
        is_found |= is_quit(input, i);
    input->may_hold_quit = is_found;
    if (takes)
        drop_events(input, is_quit, input->count);
    return is_found;
}

bool input_is_full(const struct input *input)
{
    return input->count >= FULL_QUEUE;
}

bool input_make_room(struct input *input)
{
    if (input_is_full(input) && input->is_unattended) {
        drop_events(input, is_passing, input->count - INPUT_QUEUE_SIZE / 2);
        drop_events(input, is_not_quit, input->count - INPUT_QUEUE_SIZE / 2);
        drop_events(input, is_quit, input->count - INPUT_QUEUE_SIZE / 2);
    }
    return !input_is_full(input);
}

struct rastrum_event *input_emit(struct input *input, enum rastrum_event_type type)
{
    const bool merges = type == RASTRUM_EVENT_MOTION && input->count > 0 &&
                        queued(input, input->count - 1)->event.type == type &&
                        !(input->flags & RASTRUM_SCREEN_EVERY_MOTION);

    /* Motions never fill the queue, or the kernel would drop clicks and keys to make room. */
    if (input->count + 1 >= FULL_QUEUE)
        drop_events(input, is_superseded, INPUT_QUEUE_SIZE / 8);
    if (!merges && input->count < INPUT_QUEUE_SIZE)
        input->count++;

    struct queued_event *last = queued(input, input->count - 1);
    *last = (struct queued_event){input->state, now_ns()};
    last->event.type = type;
    input->may_hold_quit |= type == RASTRUM_EVENT_QUIT;
    return &last->event;
}

bool input_has_older(const struct input *input, int64_t time)
{
    return input->count > 0 && queued(input, 0)->time <= time;
}

bool input_next_is_passing(const struct input *input)
{
    return input->count > 0 && is_passing(input, 0);
}

static void remove_oldest(struct input *input)
{
    input->count--;
    /* So a program that keeps up touches only the ring's first page. */
    input->first = input->count == 0 ? 0 : (input->first + 1) % INPUT_QUEUE_SIZE;
}

static struct rastrum_event state_after(const struct rastrum_event *event)
{
    return (struct rastrum_event){.x = event->x,
                                  .y = event->y,
                                  .pointer = event->pointer,
                                  .buttons = event->buttons,
                                  .modifiers = event->modifiers,
                                  .raw_x = event->raw_x,
                                  .raw_y = event->raw_y,
                                  .pressure = event->pressure};
}

bool input_next(struct input *input, struct rastrum_event *event, bool is_ending)
{
    const bool keeps_backlog =
        input->flags & RASTRUM_SCREEN_EVERY_MOTION && !is_ending && !input->may_hold_quit;
    const int kept = keeps_backlog ? SHORT_BACKLOG : 0;

    if (input->count == 0) {
        input->reported = input->state;
        return false;
    }

    const int64_t too_old = now_ns() - LONGEST_LAG;
    while (input->count > kept && input_has_older(input, too_old) && is_superseded(input, 0))
        remove_oldest(input);
    *event = queued(input, 0)->event;
    remove_oldest(input);
    if (!event->finger)
        input->reported = state_after(event);
    return true;
}
