/* The sketchpad as a state machine from events to changes. It knows no device and no file. */
#ifndef SKETCH_EDITOR_H
#define SKETCH_EDITOR_H

#include "sketch/document.h"
#include "sketch/figure.h"
#include "sketch/keypad.h"
#include "sketch/toolbar.h"

#define MAX_TYPED 1024

enum gesture {
    GESTURE_NONE,
    GESTURE_DRAW,
    GESTURE_BEND, /* a curve's second step */
    GESTURE_PAN,
    GESTURE_BOX,
    GESTURE_MOVE,
    GESTURE_RESHAPE,
};

/* What the cursor has snapped to. */
enum snap {
    SNAP_NONE,
    SNAP_LINE,
    SNAP_MIDDLE,
    SNAP_END,
};

struct caption {
    bool is_on;
    uint32_t item; /* that is being edited, and is left off the picture; or NO_ITEM */
    struct style style;
    double place[2];
    char text[MAX_TYPED];
    size_t caret;
    int lift; /* how far the page was moved up, to clear the keypad */
};

enum purpose {
    ENTRY_NONE,
    ENTRY_SIZE,
    ENTRY_SCALE,
};

/* Numbers that are being typed: the size of the shape that is dragged, or the drawing's scale. */
struct typed_entry {
    enum purpose purpose;
    char text[32];
    struct rastrum_point aim; /* where the drag had got to, on the page */
};

struct pinch {
    struct finger {
        uint32_t id; /* 0 for none */
        struct rastrum_point start, at;
    } fingers[2];
    bool is_on, is_zooming;
    struct view view; /* at its start */
};

/* What only the caller can do. It clears each when it has. */
struct requests {
    bool save, export, quit;
};

struct editor {
    struct document *document;
    struct size screen;
    struct view view;
    bool is_view_chosen; /* by zooming or panning */
    struct toolbar toolbar;
    struct keypad keypad;
    bool has_keyboard; /* for the caller to set */
    bool has_typed;    /* on one */

    enum action tool;
    size_t color, width, text_size; /* places in the palettes */
    bool is_color_chosen;
    bool is_on[ACTION_COUNT]; /* the switches */
    int help_page;            /* 0 for none */
    char message[512];        /* in place of the read-out, until the next action */
    bool is_alarm;            /* it stays until replaced, and shows even with no toolbar */

    int x, y; /* the pointer on the screen */
    enum rastrum_pointer pointer;
    uint32_t modifiers;
    bool by_keys; /* the arrow keys moved it last */
    bool is_down;
    enum action pressed; /* the button under a press that has not ended */
    double time;         /* in seconds, for the caller to set before each event */
    double chosen_time;  /* when a menu's button was last used, and where */
    int chosen_x;
    struct pinch pinch;

    enum gesture gesture;
    ARRAY(double) points;        /* those fixed so far, on the page */
    ARRAY(double) band;          /* the numbers of the shape that the gesture would give */
    struct rastrum_point cursor; /* on the page, after snapping */
    enum snap snap;
    struct rastrum_point pressed_at; /* on the screen */
    bool has_dragged;                /* from there, by more than a finger slips */
    struct rastrum_point grip;       /* from the pointer to the point that it drags, on the page */
    uint32_t grabbed;
    bool was_selected; /* that one, before the press */
    size_t handle;
    struct caption caption;
    struct typed_entry entry;

    ARRAY(uint32_t) selection; /* in drawing order */
    struct extent selected;    /* round all of it */
    ARRAY(struct item) copied;
    int pastes;                     /* of that, in one place */
    struct rastrum_point pasted_at; /* the pointer then */

    struct requests requests;
    struct view painted_view;
    bool needs_repaint; /* all of the picture */
    bool toolbar_is_stale, keypad_is_stale;
    char shown_status[512];
};

/* editor.c: events, and the actions that they ask for. */

void editor_init(struct editor *editor, struct document *document, struct size screen,
                 bool has_toolbar);
void editor_finish(struct editor *editor);
void editor_resize(struct editor *editor, struct size screen);
void editor_handle(struct editor *editor, const struct rastrum_event *event);

/* Before the document's items change their places. */
void editor_let_go(struct editor *editor);

/* perform_action.c */

void editor_act(struct editor *editor, enum action action);
void editor_say(struct editor *editor, bool is_alarm, const char *message);
void editor_hint(struct editor *editor, const char *message);

/* Ends a press or a gesture, and changes nothing. */
void editor_cancel(struct editor *editor);

/* Puts a shape in the document, as document_put() does, or says that it could not. */
bool editor_put(struct editor *editor, uint32_t item, const struct style *style,
                const struct shape *shape);

/* pen.c */

/* The style that a new shape of that kind gets. */
struct style pen_style(const struct editor *editor, enum shape_kind kind);

/* Gives a shape the part of the pen that the action sets. */
void pen_restyle(const struct editor *editor, enum action action, struct style *style,
                 struct shape *shape);

/* Whether a shape has what that switch gives. */
bool pen_has(enum action action, const struct style *style, const struct shape *shape);

/* Until the user has chosen or drawn, the pen is black or white, whichever shows on the page. */
void pen_contrast(struct editor *editor, const struct rastrum_canvas *picture);

/* camera.c: where the page is on the screen. */

/* The part of the screen that shows the drawing, and the strip above that for an alarm. */
struct area paper_of(const struct editor *editor);

/* The scale at which the page just fits the whole screen. Pens are sized by it. */
double camera_home_scale(const struct editor *editor);
void camera_settle(struct editor *editor);
void camera_fit(struct editor *editor);
void camera_pan(struct editor *editor, int dx, int dy);

/* Puts a point of the page under one of the screen, as nearly as the limits allow. */
void camera_place(struct editor *editor, double scale, struct rastrum_point on_page,
                  struct rastrum_point on_screen);
void camera_zoom(struct editor *editor, int steps, bool at_pointer);

/* pinch.c. True while two fingers have the page, and the pointer is to be ignored. */
bool pinch_follow(struct editor *editor, const struct rastrum_event *event);

/* gesture.c: what the drawing tools do with the pointer. */

void gesture_press(struct editor *editor);
void gesture_move(struct editor *editor);
void gesture_release(struct editor *editor);
void gesture_finish(struct editor *editor);

/* Takes the cursor as the point that the gesture was waiting for. */
void gesture_accept(struct editor *editor);

/* The new shape that the gesture would give if it ended now. False if there is none. */
bool gesture_band(struct editor *editor, struct style *style, struct shape *shape);

/* grab.c: what the select tool does with it. */

void grab_press(struct editor *editor);
void grab_move(struct editor *editor);
void grab_release(struct editor *editor);

/* A selected shape as it would be if the gesture ended now. False for one that cannot change. */
bool grab_band(struct editor *editor, uint32_t item, struct style *style, struct shape *shape);

/* Whether handles that far apart on the page are too close to be shown. */
bool grab_is_crowded(const struct editor *editor, double spacing);

/* Where a handle is shown on the screen. False if it is not. */
bool grab_handle(const struct editor *editor, const struct shape *shape, struct extent extent,
                 size_t handle, struct rastrum_point *at);

/* selection.c */

bool selection_has(const struct editor *editor, uint32_t item);
void selection_clear(struct editor *editor);
void selection_toggle(struct editor *editor, uint32_t item);

/* Adds the shapes that are wholly inside. */
void selection_add_within(struct editor *editor, struct extent box);

/* To be called after it, or a shape in it, has changed. */
void selection_review(struct editor *editor);
void selection_restyle(struct editor *editor, enum action action);
void selection_delete(struct editor *editor);
void selection_copy(struct editor *editor);
void selection_paste(struct editor *editor);
void selection_duplicate(struct editor *editor);

/* caption.c */

/* Edits a text, or with NO_ITEM starts one at the cursor. */
void caption_begin(struct editor *editor, uint32_t item);
void caption_key(struct editor *editor, const struct rastrum_event *event);
void caption_end(struct editor *editor, bool keeps);
struct shape caption_shape(const struct editor *editor);

/* On the page, before the text's transform. */
double caption_caret_x(const struct editor *editor);

/* entry.c */

/* Whether the key starts a size, as a digit does in the middle of a drag. */
bool entry_starts_with(const struct editor *editor, const struct rastrum_event *event);
bool entry_suits_gesture(const struct editor *editor);
void entry_begin(struct editor *editor, enum purpose purpose);
void entry_key(struct editor *editor, const struct rastrum_event *event);
void entry_end(struct editor *editor, bool keeps);

/* Moves the cursor to where the size that has been typed puts it. */
void entry_place_cursor(struct editor *editor);
void entry_describe(const struct editor *editor, char *text, size_t size);

/* Whether to show the keys on the screen. */
bool editor_wants_keypad(const struct editor *editor);

/* page.c: what belongs to the whole drawing. */

bool is_light(uint32_t color);
void page_next_color(struct editor *editor);
void page_set_unit(struct editor *editor, struct unit unit);

/* After a change from that colour: a pen that would no longer show becomes one that does. */
void page_keep_pen_visible(struct editor *editor, uint32_t before);

/* pick.c: what is under the pointer. */

/* The topmost shape at or near the pointer, or NO_ITEM. */
uint32_t pick_shape(struct editor *editor);

/* The distance that counts as near, on the screen and on the page. */
int pick_screen_reach(const struct editor *editor);
double pick_reach(const struct editor *editor);

/* Whether a shape is too small to have its handles on it. */
bool pick_is_small(const struct editor *editor, struct extent extent);

/* The part of the page whose shapes may paint an area of the screen. */
struct area pick_page_area(const struct editor *editor, struct area area);

/* Fills the index's `found` with those shapes, in drawing order. */
bool pick_area(struct editor *editor, struct area area);

/* snap.c */

/* Sets `cursor` and `snap`. An `anchor`, if not NULL, is where angles are measured from. */
void snap_cursor(struct editor *editor, const struct rastrum_point *anchor, bool snaps);
double grid_step(const struct editor *editor);

/* picture.c and overlay.c. Each frame, the first updates the picture and the second goes over it.
 */

void editor_paint_picture(struct editor *editor, struct rastrum_canvas *picture);
void editor_paint_overlay(struct editor *editor, struct rastrum_canvas *overlay);

/* panels.c: the toolbar, the keypad, the help and an alarm, wherever they are stale. */
void panels_paint(struct editor *editor, struct rastrum_canvas *picture);

#endif
