/* Events from a display that has a mouse and keys of its own, as a window does. */
#include "input/input.h"
#include "walk/box.h"

static uint32_t modifier_of(uint32_t key)
{
    return key == KEY_LEFTSHIFT || key == KEY_RIGHTSHIFT ? RASTRUM_MODIFIER_SHIFT
           : key == KEY_LEFTCTRL || key == KEY_RIGHTCTRL ? RASTRUM_MODIFIER_CTRL
           : key == KEY_LEFTALT                          ? RASTRUM_MODIFIER_ALT
                                                         : 0;
}

static bool move_pointer(struct input *input, const struct rastrum_event *told)
{
    const struct rastrum_point at = turn_clockwise((struct rastrum_point){told->raw_x, told->raw_y},
                                                   (360 - input->rotation) % 360);
    const struct rastrum_event before = input->state;

    input->state.x = (int32_t)min_int(max_int((int64_t)(at.x * input->width), 0), input->width - 1);
    input->state.y =
        (int32_t)min_int(max_int((int64_t)(at.y * input->height), 0), input->height - 1);
    input->state.pointer = RASTRUM_POINTER_MOUSE;
    return input->state.x != before.x || input->state.y != before.y || !before.pointer;
}

void input_tell(void *data, const struct rastrum_event *told)
{
    struct input *input = data;
    struct rastrum_event *state = &input->state;
    const bool is_down = told->type == RASTRUM_EVENT_KEY_DOWN || told->type == RASTRUM_EVENT_PRESS;

    state->modifiers = is_down ? told->modifiers | modifier_of(told->key)
                               : told->modifiers & ~modifier_of(told->key);
    state->buttons = is_down ? state->buttons | told->button : state->buttons & ~told->button;
    if (told->type == RASTRUM_EVENT_MOTION && !move_pointer(input, told))
        return;

    struct rastrum_event *event = input_emit(input, told->type);
    event->button = told->button;
    event->wheel = told->wheel;
    event->key = told->key;
    event->character = told->character;
    event->repeat = told->repeat;
    event->is_modifier = told->is_modifier;
    keyboard_check_quit(input, event);
}
