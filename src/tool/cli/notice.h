/* Saying over a picture that it is out of date, so that a dead dashboard does not look alive. */
#ifndef CLI_NOTICE_H
#define CLI_NOTICE_H

#include <rastrum/canvas.h>

#include <stdbool.h>

/* Times are in seconds, by app_now(). */
struct notice {
    double patience;  /* 0 for a picture that never goes stale */
    double news_time; /* when it last got anything new */
    bool has_ended;
};

/* When what it shows next changes, or 0 for never. */
double notice_next_change(const struct notice *notice, double now);
bool notice_is_shown(const struct notice *notice, double now);
void notice_draw(const struct notice *notice, double now, struct rastrum_canvas *overlay);

#endif
