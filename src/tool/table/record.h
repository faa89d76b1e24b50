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
    FORM_REPORT, /* columns under a header that comes again, as free and iostat print them */
};

/* What the lines above say of the present one. */
struct context {
    char stamp[NAME_SIZE];   /* the last line that held only a time */
    char heading[NAME_SIZE]; /* the first of the last run of lines with only words */
    char header[1024];       /* and the last of that run */
    bool is_in_words;
};

/* Where a line of labels says whose readings it has. */
enum lead {
    LEAD_NONE,
    LEAD_WORDS,      /* hall temp=21.5 */
    LEAD_LABEL_HEAD, /* Rotation X: 0.1, Y: 0.2 */
    LEAD_HEADING,    /* a line of words above it */
};

struct record {
    enum form form;
    char separator; /* ' ' stands for any run of blanks */

    enum lead lead;
    bool uses_stamps;
    struct context above;
    int lead_column; /* that holds such words, a topic or a report's first cell; or -1 */

    /* From a header; or the keys, in the order that they first came. */
    char names[MAX_COLUMNS][NAME_SIZE];
    size_t name_count;

    /* The last line. A text is NULL if the line does not have that key. */
    const char *texts[MAX_COLUMNS];
    size_t count;
    int labels; /* how many of them had a label and a number */
    bool is_too_wide;
    bool is_context; /* it only tells of the lines below */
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
void record_put_lead(struct record *record, const char *key, const char *text, size_t length);
void read_separated(struct record *record, char *line);
void read_labelled(struct record *record, const char *line);
void read_json(struct record *record, const char *line);
void read_report(struct record *record, const char *line);

/* Visits each object of a line that is several JSON objects, or else the line itself. */
bool split_json_objects(char *line, line_visit *visit, void *data, struct problem *problem);

#endif
