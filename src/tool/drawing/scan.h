/* The words, numbers, colours and strings of one line. Each read_ is false after a complaint. */
#ifndef DRAWING_SCAN_H
#define DRAWING_SCAN_H

#include "drawing/language.h"

struct word {
    const char *text;
    size_t length;
};

/* For "%.*s". */
#define QUOTED(word) (int)((word).length < 40 ? (word).length : 40), (word).text

/* A line being read. */
struct scan {
    struct parser *parser;
    const char *at;
    struct word command;
    struct problem *problem;
    bool has_warning;
};

struct arity {
    size_t least, most;
    const char *usage;
    bool can_fill;
};

bool word_is(struct word word, const char *wanted);

/* Moves to the next word, if there is one before the end or a comment. */
bool has_word(struct scan *scan);
struct word next_word(struct scan *scan);

/* Takes "off", "none" or nothing at all, if that comes next. It never complains. */
bool take_off(struct scan *scan);

bool read_end(struct scan *scan);

/* Fills parser->numbers. With `stops`, more words may follow the last. */
bool read_numbers(struct scan *scan, const struct arity *arity, bool stops);
bool read_fixed(struct scan *scan, double *values, size_t count, const char *usage);
bool read_number(struct scan *scan, double *value);
bool read_choice(struct scan *scan, const char *const *words, int32_t *choice);
bool read_color(struct scan *scan, uint32_t *color);

/* In quotes, with the escapes \", \\ and \u{HEX}; or, with none, the rest of the line. */
bool read_string(struct scan *scan);

/* From settings.c: any command that is not a shape or `present`. */
bool read_setting(struct scan *scan, struct style *style);

/* From files.c. */
bool read_font(struct scan *scan, struct style *style);
bool read_image(struct scan *scan, struct shape *shape);

/* From dashboard.c. */
bool read_button_name(struct scan *scan);
bool read_chart(struct scan *scan, struct statement *statement);
bool read_screen(struct scan *scan, struct statement *statement);

/* From placing.c. */
bool read_gradient(struct scan *scan, struct style *style);
bool read_transform(struct scan *scan, struct style *style);

#endif
