/* Lines into records: a text for each column, whatever the line's form. */
#ifndef TABLE_RECORD_H
#define TABLE_RECORD_H

#include "text/line_reader.h"

#define MAX_COLUMNS 256
#define NAME_SIZE 96

enum form {
    FORM_SEPARATED,
    FORM_LABELLED, /* label: value, or key=value */
    FORM_JSON,
};

struct record {
    enum form form;
    char separator; /* ' ' stands for any run of blanks */

    /* From a header; or the keys, in the order that they first came. */
    char names[MAX_COLUMNS][NAME_SIZE];
    size_t name_count;

    /* The last line. A text is NULL if the line does not have that key. */
    const char *texts[MAX_COLUMNS];
    size_t count;
    int labels; /* how many of them had a label and a number */
    bool is_too_wide;
    ARRAY(char) store;
};

/* False if memory is short. A comment has no texts. */
bool record_read(struct record *record, const char *line);

static inline const char *record_text(const struct record *record, int column)
{
    return column >= 0 && (size_t)column < record->count ? record->texts[column] : NULL;
}

bool record_is_blank(const struct record *record);
bool line_is_comment(const char *line);

/* For the readers of each form. */
void record_put(struct record *record, const char *key, size_t key_length, const char *text,
                size_t length);
void read_separated(struct record *record, char *line);
void read_labelled(struct record *record, const char *line);
void read_json(struct record *record, const char *line);

/* Visits each object of a line that is a whole JSON array of them, or else the line itself. */
bool split_json_array(char *line, line_visit *visit, void *data, struct problem *problem);

#endif
