/* A display that is a window on an X11 desktop, or on a Wayland one through Xwayland. */
#include "display/display.h"
#include "display/window_keys.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

/* Every server takes a request of this many pixels. */
#define PIXELS_AT_ONCE 32768
#define FIRST_KEYCODE 8 /* the kernel's codes come after it */

struct window {
    struct display base;
    struct xcb xcb;
    xcb_connection_t *connection;
    xcb_window_t id;
    xcb_gcontext_t context;
    xcb_atom_t close_request;
    struct window_keys keys;
    struct rastrum_event held[UINT8_MAX + 1]; /* by code: how each key that is down was told */
    xcb_key_press_event_t released; /* a held key repeats as a release and a press at one time */
    uint32_t part[PIXELS_AT_ONCE];
};

static void send_box(struct window *window, struct box box)
{
    const int32_t width = box.right - box.left;

    for (int32_t top = box.top, rows; top < box.bottom && width > 0; top += rows) {
        rows = (int32_t)min_int(box.bottom - top, PIXELS_AT_ONCE / width);
        for (int32_t row = 0; row < rows; row++)
            memcpy(window->part + (ptrdiff_t)row * width,
                   surface_at(window->base.buffers, box.left, top + row), 4 * (size_t)width);
        window->xcb.put_image(window->connection, XCB_IMAGE_FORMAT_Z_PIXMAP, window->id,
                              window->context, (uint16_t)width, (uint16_t)rows, (int16_t)box.left,
                              (int16_t)top, 0, 24, (uint32_t)(4 * width * rows),
                              (const uint8_t *)window->part);
    }
}

static uint32_t modifiers_of(unsigned state)
{
    return (state & XCB_MOD_MASK_SHIFT ? RASTRUM_MODIFIER_SHIFT : 0U) |
           (state & XCB_MOD_MASK_CONTROL ? RASTRUM_MODIFIER_CTRL : 0U) |
           (state & XCB_MOD_MASK_1 ? RASTRUM_MODIFIER_ALT : 0U);
}

static void tell(const struct window *window, struct rastrum_event event)
{
    window->base.tell(window->base.listener, &event);
}

static void press_key(struct window *window, const xcb_key_press_event_t *key, bool is_repeat)
{
    bool is_modifier;
    const uint32_t character = window_keys_type(&window->keys, key, &is_modifier);

    window->held[key->detail] = (struct rastrum_event){RASTRUM_EVENT_KEY_DOWN,
                                                       .modifiers = modifiers_of(key->state),
                                                       .key = (uint32_t)key->detail - FIRST_KEYCODE,
                                                       .character = character,
                                                       .repeat = is_repeat,
                                                       .is_modifier = is_modifier};
    tell(window, window->held[key->detail]);
}

static void release_key(struct window *window, int code, unsigned state)
{
    struct rastrum_event event = window->held[code];

    if (event.type != RASTRUM_EVENT_KEY_DOWN)
        return;
    event.type = RASTRUM_EVENT_KEY_UP;
    event.modifiers = modifiers_of(state);
    event.repeat = 0;
    window->held[code] = event;
    tell(window, event);
}

/* Their releases will go to another window. */
static void release_all_keys(struct window *window)
{
    for (int code = 0; code <= UINT8_MAX; code++)
        release_key(window, code, 0);
}

static void take_pointer(const struct window *window, const xcb_button_press_event_t *pointer,
                         int type)
{
    static const uint32_t buttons[] = {0, RASTRUM_BUTTON_LEFT, RASTRUM_BUTTON_MIDDLE,
                                       RASTRUM_BUTTON_RIGHT};
    struct rastrum_event event = {
        RASTRUM_EVENT_MOTION, .modifiers = modifiers_of(pointer->state),
        .raw_x = ((float)pointer->event_x + 0.5F) / (float)window->base.width,
        .raw_y = ((float)pointer->event_y + 0.5F) / (float)window->base.height};

    tell(window, event);
    if (type == XCB_MOTION_NOTIFY || pointer->detail > 5 ||
        (pointer->detail > 3 && type != XCB_BUTTON_PRESS))
        return;
    event.type = pointer->detail > 3        ? RASTRUM_EVENT_WHEEL
                 : type == XCB_BUTTON_PRESS ? RASTRUM_EVENT_PRESS
                                            : RASTRUM_EVENT_RELEASE;
    event.wheel = (pointer->detail == 4) - (pointer->detail == 5);
    event.button = pointer->detail > 3 ? 0 : buttons[pointer->detail];
    tell(window, event);
}

static void take_release(struct window *window)
{
    if (window->released.detail)
        release_key(window, window->released.detail, window->released.state);
    window->released.detail = 0;
}

static void take_event(struct window *window, const void *event, int type)
{
    const xcb_key_press_event_t *key = event;
    const xcb_expose_event_t *bare = event;
    const bool is_repeat = type == XCB_KEY_PRESS && key->detail == window->released.detail &&
                           key->time == window->released.time;

    if (is_repeat)
        window->released.detail = 0;
    take_release(window);
    if (type == XCB_KEY_PRESS)
        press_key(window, key, is_repeat);
    else if (type == XCB_KEY_RELEASE)
        window->released = *key;
    else if (type == XCB_BUTTON_PRESS || type == XCB_BUTTON_RELEASE || type == XCB_MOTION_NOTIFY)
        take_pointer(window, event, type);
    else if (type == XCB_EXPOSE)
        send_box(window, box_cut(&(struct box){0, 0, window->base.width, window->base.height},
                                 bare->x, bare->y, bare->x + bare->width, bare->y + bare->height));
    else if (type == XCB_FOCUS_OUT)
        release_all_keys(window);
    else if (type == XCB_MAPPING_NOTIFY || type == window->keys.event_type)
        window_keys_read_layouts(&window->keys, window->connection);
    else if (type == XCB_DESTROY_NOTIFY ||
             (type == XCB_CLIENT_MESSAGE &&
              ((const xcb_client_message_event_t *)event)->data.data32[0] == window->close_request))
        tell(window, (struct rastrum_event){.type = RASTRUM_EVENT_QUIT});
}

/* Writing may read too, so the queue is emptied after each flush. */
static void dispatch(struct display *display)
{
    struct window *window = (struct window *)display;

    for (;;) {
        window->xcb.flush(window->connection);

        xcb_generic_event_t *event = window->xcb.poll_for_event(window->connection);
        if (!event)
            break;
        take_event(window, event, event->response_type & 0x7F);
        free(event);
    }
    take_release(window);
    if (window->xcb.connection_has_error(window->connection) && !display->is_lost) {
        display->is_lost = true;
        release_all_keys(window);
        tell(window, (struct rastrum_event){.type = RASTRUM_EVENT_QUIT});
    }
}

static int show(struct display *display, const struct changes *changes)
{
    for (int i = 0; i < changes->count; i++)
        send_box((struct window *)display, changes->boxes[i]);
    dispatch(display);
    return display->is_lost ? -EPIPE : 0;
}

static xcb_atom_t atom_named(const struct window *window, const char *name)
{
    xcb_intern_atom_reply_t *reply = window->xcb.intern_atom_reply(
        window->connection,
        window->xcb.intern_atom(window->connection, 0, (uint16_t)strlen(name), name), NULL);
    const xcb_atom_t atom = reply ? reply->atom : XCB_ATOM_NONE;

    free(reply);
    return atom;
}

static int start(struct display *display, struct failure *failure)
{
    struct window *window = (struct window *)display;
    const struct xcb *xcb = &window->xcb;
    const uint32_t width = (uint32_t)display->width, height = (uint32_t)display->height,
                   least_and_most = 1 << 4 | 1 << 5;
    const uint32_t fixed_size[18] = {least_and_most, [5] = width, height, width, height};

    display->buffers[0] =
        (struct surface){display_map(-1, 0, 4 * (size_t)width * height), 4, 4 * (ptrdiff_t)width,
                         *layout_of(RASTRUM_FORMAT_XRGB8888)};
    if (!display->buffers[0].origin)
        return fail_errno(failure, "make a buffer for the", display->path);
    window->close_request = atom_named(window, "WM_DELETE_WINDOW");
    xcb->change_property(window->connection, XCB_PROP_MODE_REPLACE, window->id,
                         atom_named(window, "WM_PROTOCOLS"), XCB_ATOM_ATOM, 32, 1,
                         &window->close_request);
    xcb->change_property(window->connection, XCB_PROP_MODE_REPLACE, window->id, XCB_ATOM_WM_NAME,
                         XCB_ATOM_STRING, 8, (uint32_t)strlen("rastrum"), "rastrum");
    xcb->change_property(window->connection, XCB_PROP_MODE_REPLACE, window->id,
                         XCB_ATOM_WM_NORMAL_HINTS, XCB_ATOM_WM_SIZE_HINTS, 32, 18, fixed_size);
    xcb->create_gc(window->connection, window->context, window->id, 0, NULL);
    xcb->map_window(window->connection, window->id);
    window_keys_open(&window->keys, window->connection);
    return 0;
}

static void close_display(struct display *display)
{
    struct window *window = (struct window *)display;

    if (window->connection)
        window->xcb.disconnect(window->connection);
    window_keys_close(&window->keys);
    display_unmap(display, display->buffers[0].origin,
                  4 * (size_t)display->width * (size_t)display->height);
    free(window);
}

static const struct display_backend backend = {
    .start = start, .show = show, .dispatch = dispatch, .close = close_display};

static int create(struct window *window, struct failure *failure)
{
    const struct xcb *xcb = &window->xcb;
    const uint32_t events = XCB_EVENT_MASK_EXPOSURE | XCB_EVENT_MASK_KEY_PRESS |
                            XCB_EVENT_MASK_KEY_RELEASE | XCB_EVENT_MASK_BUTTON_PRESS |
                            XCB_EVENT_MASK_BUTTON_RELEASE | XCB_EVENT_MASK_POINTER_MOTION |
                            XCB_EVENT_MASK_STRUCTURE_NOTIFY | XCB_EVENT_MASK_FOCUS_CHANGE;
    int number = 0;

    if (!xcb_load(&window->xcb))
        return fail(failure, ENOTSUP, "a window needs libxcb.so.1; install libxcb1");
    window->connection = xcb->connect(NULL, &number);
    if (xcb->connection_has_error(window->connection))
        return fail(failure, ENODEV,
                    "no desktop answers for a window; run this in a desktop's terminal, where "
                    "DISPLAY is set");

    xcb_screen_iterator_t screen = xcb->setup_roots_iterator(xcb->get_setup(window->connection));
    while (number-- > 0 && screen.rem > 1)
        xcb->screen_next(&screen);
    if (screen.data->root_depth != 24)
        return fail(failure, ENOTSUP,
                    "a window needs a desktop of 24 bits a pixel, and this one has %d",
                    screen.data->root_depth);
    window->id = xcb->generate_id(window->connection);
    window->context = xcb->generate_id(window->connection);
    window->base.event_fd = xcb->get_file_descriptor(window->connection);
    xcb->create_window(window->connection, XCB_COPY_FROM_PARENT, window->id, screen.data->root, 0,
                       0, (uint16_t)window->base.width, (uint16_t)window->base.height, 0,
                       XCB_WINDOW_CLASS_INPUT_OUTPUT, XCB_COPY_FROM_PARENT, XCB_CW_EVENT_MASK,
                       &events);
    return 0;
}

int window_open(struct display **display, const struct display_request *request,
                struct failure *failure)
{
    struct window *window = calloc(1, sizeof *window);

    if (!window)
        return fail_errno(failure, "open a", request->device);
    window->base = (struct display){.backend = &backend,
                                    .path = "window",
                                    .format = "XRGB8888",
                                    .is_window = true,
                                    .buffer_count = 1};

    int status = display_size_virtual(&window->base, request, failure);
    if (status == 0)
        status = create(window, failure);
    if (status == 0)
        *display = &window->base;
    else
        close_display(&window->base);
    return status;
}
