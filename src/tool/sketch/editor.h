/* The sketchpad as a state machine from events to changes. It knows no device and no file. */
#ifndef SKETCH_EDITOR_H
#define SKETCH_EDITOR_H

#include <rastrum/event.h>

#include "sketch/document.h"
#include "sketch/toolbar.h"

enum gesture {
    GESTURE_NONE,
    GESTURE_DRAW,
    GESTURE_BEND, /* a curve's second step */
    GESTURE_MOVE,
    GESTURE_RESHAPE,
};

/* What only the caller can do. It clears each when it has. */
struct requests {
    bool save, export, quit;
};

struct editor {
    struct document *document;
    struct size screen;
    struct view view;
    struct toolbar toolbar;

    enum action tool;
    size_t color, width; /* places in the palettes */
    bool fills, is_smooth, has_grid, has_loupe, shows_help;
    char message[512]; /* in place of the read-out, until the next action */
    bool is_alarm;     /* it stays until replaced, and shows even with no toolbar */

    int x, y; /* the pointer on the screen */
    enum rastrum_pointer pointer;
    uint32_t modifiers;
    bool by_keys; /* the arrow keys moved it last */
    bool is_down;
    enum action pressed; /* the button under a press that has not ended */
    double time;         /* in seconds, for the caller to set before each event */
    double chosen_time;  /* when a menu's button was last used, and where */
    int chosen_x;

    enum gesture gesture;
    ARRAY(double) points;        /* those fixed so far, on the page */
    ARRAY(double) band;          /* the numbers of the shape that the gesture would give */
    struct rastrum_point cursor; /* the pointer on the page, after snapping */
    uint32_t selected;
    size_t handle;

    struct requests requests;
    bool needs_repaint; /* all of the picture */
    bool toolbar_is_stale;
    char shown_status[512];
};

void editor_init(struct editor *editor, struct document *document, struct size screen,
                 bool has_toolbar);
void editor_finish(struct editor *editor);
void editor_resize(struct editor *editor, struct size screen);
void editor_handle(struct editor *editor, const struct rastrum_event *event);
void editor_say(struct editor *editor, bool is_alarm, const char *message);

/* From gesture.c: what the tools do with the pointer. */
void gesture_press(struct editor *editor);
void gesture_move(struct editor *editor);
void gesture_release(struct editor *editor);
void gesture_finish(struct editor *editor);

/* The style that a new shape gets. */
struct style gesture_style(const struct editor *editor);

/* The shape that the gesture would give if it ended now. False if there is none. */
bool gesture_band(struct editor *editor, struct style *style, struct shape *shape);

/* From pick.c. */

/* Sets `cursor`. An `anchor`, if not NULL, is where Shift measures angles from. */
void pick_cursor(struct editor *editor, const struct rastrum_point *anchor, bool snaps);

/* The topmost shape at or near the pointer, or NO_ITEM. */
uint32_t pick_shape(struct editor *editor);

/* The distance on the page that counts as near. */
double pick_reach(const struct editor *editor);
double grid_step(const struct editor *editor);

/* Fills the index's `found` with the shapes that may paint an area of the screen. */
bool pick_area(struct editor *editor, struct area area);

/* From picture.c, help.c and overlay.c. */

/* The part of the screen that shows the drawing. */
struct area paper_of(const struct editor *editor);
void help_draw(struct sink *sink, struct area space);

/* Each frame, the first brings the picture up to date, and the second goes over it. */
void editor_paint_picture(struct editor *editor, struct rastrum_canvas *picture);
void editor_paint_overlay(struct editor *editor, struct rastrum_canvas *overlay);

#endif
