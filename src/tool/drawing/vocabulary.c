/* The words for each enum. */
#include "drawing/language.h"

#include <strings.h>

const char *const shape_words[] = {"line",    "polyline", "polygon", "point", "rect",  "circle",
                                   "ellipse", "sector",   "arc",     "quad",  "cubic", "text",
                                   "path",    "image",    "button",  "clear", NULL};
const char *const cap_words[] = {"butt", "round", "square", NULL};
const char *const join_words[] = {"round", "miter", "bevel", NULL};
const char *const antialias_words[] = {"off", "area", "super", "fast", NULL};
const char *const gradient_words[] = {"linear", "radial", NULL};
const char *const algorithm_words[] = {"bresenham", "midpoint", "dda", NULL};
const char *const fill_rule_words[] = {"nonzero", "evenodd", NULL};
const char *const align_words[] = {"left", "center", "right", NULL};
const char *const arrow_words[] = {"off", "end", "both", NULL};

int find_word(const char *const *words, const char *word, size_t length)
{
    for (int i = 0; words[i] && length > 0; i++) {
        if ((*words[i] | 0x20) == (*word | 0x20) && strncasecmp(words[i], word, length) == 0 &&
            words[i][length] == '\0')
            return i;
    }
    return -1;
}
