/* Reading a line of the drawing language, and writing one. docs/language.md is its reference. */
#ifndef DRAWING_LANGUAGE_H
#define DRAWING_LANGUAGE_H

#include "drawing/model.h"
#include "text/array.h"
#include "text/problem.h"

#include <stdio.h>

#define BUTTON_NAME_SIZE 64

/* The words for each enum, in its order, ending with NULL. */
extern const char *const shape_words[];
extern const char *const cap_words[];
extern const char *const join_words[];
extern const char *const antialias_words[];
extern const char *const gradient_words[];
extern const char *const algorithm_words[];
extern const char *const fill_rule_words[];

/* The settings that take one word, and where a style keeps its index. The last has no command. */
extern const struct choice {
    const char *command;
    const char *const *words;
    size_t offset;
} choices[];

/* The index of a word among those, in any letter case, or -1. */
int find_word(const char *const *words, const char *word, size_t length);

struct parser {
    struct style style;
    struct size page;       /* 0 by 0 until `size` */
    bool page_is_fixed;     /* something has been drawn on it */
    bool may_change_page;   /* as a live stream may */
    const char *folder;     /* where relative names start: "", or with a / at its end */
    bool is_confined;       /* only files under that may be named */
    bool is_lenient;        /* a file that cannot be used is no error */
    struct problem excused; /* the first of those */
    ARRAY(struct style) saved;
    struct rastrum_path *path; /* for checking path data; may be NULL */
    ARRAY(double) numbers;
    ARRAY(char) text;
};

enum statement_kind {
    STATEMENT_OTHER, /* a setting, a comment or nothing */
    STATEMENT_SHAPE,
    STATEMENT_PRESENT,
    STATEMENT_SCREEN_OFF,
    STATEMENT_SCREEN_ON,
    STATEMENT_BRIGHTNESS,
    STATEMENT_BYE,
};

struct statement {
    enum statement_kind kind;
    struct shape shape;  /* lasts until the next line is parsed */
    const char *comment; /* the end of the line: "" or from its # on */
    double brightness;   /* to 100 */
    bool has_warning;    /* the line is taken, and the problem is still worth telling */
};

void parser_init(struct parser *parser);
void parser_finish(struct parser *parser);

/* A line that is refused changes nothing. */
bool parse_line(struct parser *parser, const char *line, struct statement *statement,
                struct problem *problem);

/* Explains a sink's failure. Always false. */
bool complain_of_drawing(struct problem *problem, int status);

/* In quotes, so that it reads back as the same text whatever is in it. */
void write_string(FILE *file, const char *text);

/* One command, with no line ending. */
void write_shape(FILE *file, const struct shape *shape);

/* The lines that turn one style into another, whose transform is the same or none. Gives how many.
 */
uint32_t write_style_change(FILE *file, const struct style *from, const struct style *to);

#endif
