/* Reading back what a display shows, whoever drew it. Nothing else here reads scanout memory. */
#ifndef DISPLAY_SHOT_H
#define DISPLAY_SHOT_H

#include "display/display.h"

struct shot {
    uint32_t *pixels; /* for the caller to free */
    int32_t width, height;
    int rotation; /* as the picture was turned to suit the panel; -1 for the panel's own */
};

int display_shoot(struct shot *shot, const struct display_request *request,
                  struct failure *failure);

#endif
