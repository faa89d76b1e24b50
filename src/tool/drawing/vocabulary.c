/* The words for each enum. */
#include "drawing/language.h"

#include <strings.h>

const char *const shape_words[] = {"line",    "polyline", "polygon", "point",  "rect",  "circle",
                                   "ellipse", "sector",   "arc",     "quad",   "cubic", "text",
                                   "path",    "image",    "textbox", "button", "clear", NULL};
const char *const cap_words[] = {"butt", "round", "square", NULL};
const char *const join_words[] = {"round", "miter", "bevel", NULL};
const char *const antialias_words[] = {"off", "area", "super", "fast", NULL};
const char *const gradient_words[] = {"linear", "radial", NULL};
const char *const algorithm_words[] = {"bresenham", "midpoint", "dda", NULL};
const char *const fill_rule_words[] = {"nonzero", "evenodd", NULL};
static const char *const align_words[] = {"left", "center", "right", NULL};
static const char *const valign_words[] = {"baseline", "top", "middle", "bottom", NULL};
static const char *const text_fit_words[] = {"cut", "shrink", NULL};
static const char *const image_fit_words[] = {"stretch", "contain", "cover", NULL};
static const char *const image_filter_words[] = {"smooth", "nearest", NULL};
static const char *const arrow_words[] = {"off", "end", "both", "dimension", NULL};

const struct choice choices[] = {
    {"cap", cap_words, offsetof(struct style, cap)},
    {"join", join_words, offsetof(struct style, join)},
    {"algorithm", algorithm_words, offsetof(struct style, algorithm)},
    {"fillrule", fill_rule_words, offsetof(struct style, fill_rule)},
    {"align", align_words, offsetof(struct style, align)},
    {"arrow", arrow_words, offsetof(struct style, arrows)},
    {"valign", valign_words, offsetof(struct style, valign)},
    {"textfit", text_fit_words, offsetof(struct style, text_fit)},
    {"imagefit", image_fit_words, offsetof(struct style, image_fit)},
    {"imagefilter", image_filter_words, offsetof(struct style, image_filter)},
    {NULL, NULL, 0},
};

int find_word(const char *const *words, const char *word, size_t length)
{
    for (int i = 0; words[i] && length > 0; i++) {
        if ((*words[i] | 0x20) == (*word | 0x20) && strncasecmp(words[i], word, length) == 0 &&
            words[i][length] == '\0')
            return i;
    }
    return -1;
}
