/* The bar of buttons. A menu opens in the bar's own place. */
#ifndef SKETCH_TOOLBAR_H
#define SKETCH_TOOLBAR_H

#include "sketch/action.h"

#define MAX_BUTTONS 22

struct toolbar {
    bool is_shown;
    bool sizes_text;    /* the menu of sizes is of text, and not of widths */
    enum action menu;   /* the one that is open, or ACTION_NONE */
    struct area area;   /* all of it */
    struct area status; /* for the read-out */
    struct area first;  /* button; the rest follow it */
    int text_size;
    enum action buttons[MAX_BUTTONS];
    int count;
};

void toolbar_arrange(struct toolbar *toolbar, struct size screen);
enum action toolbar_hit(const struct toolbar *toolbar, int x, int y);

/* `is_on` has each switch, and the tool, colour and sizes that are chosen. */
void toolbar_draw(const struct toolbar *toolbar, const bool is_on[ACTION_COUNT], struct sink *sink);

#endif
