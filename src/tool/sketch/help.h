/* The pages that explain the icons and the keys. */
#ifndef SKETCH_HELP_H
#define SKETCH_HELP_H

#include "drawing/model.h"

int help_page_count(struct area space, int text_size);

/* Pages count from 1. */
void help_draw(struct sink *sink, struct area space, int text_size, int page);

#endif
